import assert from "node:assert/strict";
import { test } from "node:test";
import { scoped } from "./tokenizer";

const KEYWORD = "keyword.control";
const STATE = "variable.other.state";
const SYMBOL = "string.unquoted.symbol";
const NAME = "entity.name.type";
const CLASS = "constant.other.character-class";

/** Each text, with all that it should have in each of some scopes. */
const CASES: [string, Record<string, string[]>][] = [
  ["complete dfa Tür { # note", { storage: ["complete", "dfa"], [NAME]: ["Tür"], comment: ["# note"] }],
  ["  start q0, q1'", { [KEYWORD]: ["start"], [STATE]: ["q0", "q1'"], string: [] }],
  ["start start", { [KEYWORD]: ["start"], [STATE]: ["start"] }],
  ["start -open-> accept", { [KEYWORD]: [], [STATE]: ["start", "accept"], [SYMBOL]: ["open"] }],
  ["alphabet, dfa -a-> regex", { [KEYWORD]: [], storage: [], [STATE]: ["alphabet", "dfa", "regex"] }],
  ["starter -a-> assert'", { [KEYWORD]: [], [STATE]: ["starter", "assert'"] }],
  ["else -> trap", { [KEYWORD]: ["else"], [STATE]: ["trap"] }],
  ["else -else-> p", { [KEYWORD]: [], [STATE]: ["else", "p"], "constant.language": ["else"] }],
  ["place p (0, -1.5), 7 (2, 0) # c", { [STATE]: ["p", "7"], "constant.numeric": ["0", "-1.5", "2", "0"] }],
  ["place -a-> place", { [KEYWORD]: [], [STATE]: ["place", "place"] }],
  ["p -a, ε-> q --epsilon, epsx--> r", { [SYMBOL]: ["a", "epsx"], "constant.language": ["ε", "epsilon"] }],
  ["p -[a-z#]-> q", { [CLASS]: ["[a-z#]"], comment: [], "keyword.operator.arrow": ["-", "->"] }],
  ["p -[]a]-> q", { [CLASS]: ["[]a]"], [STATE]: ["p", "q"] }],
  [
    "'a:b' -'#', '->'-> '<b>&\"' # c",
    { [STATE]: ["'a:b'", "'<b>&\"'"], "string.quoted": ["'#'", "'->'"], comment: ["# c"] },
  ],
  [String.raw`p -'\''-> 'x\\' # c`, { "constant.character.escape": ["\\'", "\\\\"], comment: ["# c"] }],
  ['import A as B, as from "x#.fsa"', { [KEYWORD]: ["import", "as", "from"], [NAME]: ["A", "B", "as"] }],
  ['alphabet from "x.fsa"', { [KEYWORD]: ["alphabet", "from"], "string.quoted": ['"x.fsa"'] }],
  ["alphabet from, to", { [KEYWORD]: ["alphabet"], [SYMBOL]: ["from", "to"] }],
  ["import -a-> from", { [KEYWORD]: [], [STATE]: ["import", "from"] }],
  ["alphabet a, [0-9], any", { [SYMBOL]: ["a"], [CLASS]: ["[0-9]"], "constant.language": ["any"] }],
  [
    'regex R = A - ("if#" | reverse(B))* # c',
    { [NAME]: ["R", "A", "B"], support: ["reverse"], comment: ["# c"] },
  ],
  [
    String.raw`regex R = /a#[/]\/|b{2}/ix B`,
    { comment: [], [CLASS]: ["[/]"], "keyword.other.flag": ["ix"], [NAME]: ["R", "B"] },
  ],
  ['sealed A = "v1.a-_"', { storage: ["sealed"], [NAME]: ["A"], "string.quoted": ['"v1.a-_"'] }],
  ["sealed -a-> p", { storage: [], [STATE]: ["sealed", "p"] }],
  ["assert A <= <open close>*", { "keyword.operator.comparison": ["<="], [SYMBOL]: ["open", "close"] }],
  ['assert A accepts "", <>', { [KEYWORD]: ["assert", "accepts"], "string.quoted": ['""'] }],
  ["lexer L {\n  skip Space = / +/\n}", { storage: ["lexer", "skip"], [NAME]: ["L", "Space"] }],
];

for (const [text, expected] of CASES) {
  test(`highlights ${JSON.stringify(text)}`, async () => {
    for (const [scope, stretches] of Object.entries(expected)) {
      assert.deepEqual(await scoped(text, scope), stretches, scope);
    }
  });
}

test("a half-typed line never colours the next", async () => {
  for (const [text] of CASES) {
    for (let length = 0; length < text.length; length++) {
      const keywords = await scoped(`${text.slice(0, length)}\nstates p`, KEYWORD);
      assert.equal(keywords.at(-1), "states", text.slice(0, length));
    }
  }
});

const inMarkdown = (text: string) => scoped(text, KEYWORD, "text.html.markdown");

for (const [opening, closing] of [
  ["```fsa", "```"],
  ["```fsa file=a.fsa", "```"],
  ["~~~ FSA", "~~~~"],
]) {
  test(`highlights inside ${opening}, and stops at its end`, async () => {
    assert.deepEqual(await inMarkdown(`${opening}\nstart p\n\nassert A == "\n${closing}\naccept q`), [
      "start",
      "assert",
    ]);
  });
}

test("leaves other fences alone", async () => {
  assert.deepEqual(await inMarkdown("```fsat\nstart p\n```"), []);
  assert.deepEqual(await inMarkdown("````text\n```fsa\nstart p\n```\n````"), []);
});
