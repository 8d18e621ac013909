import assert from "node:assert/strict";
import { test } from "node:test";
import { Overtype } from "../../src/host/overtype";

/** Inserts each key at the `|`, and only then deletes what is doubled, as when the typist is the faster. */
function typed(before: string, ...keys: string[]): string {
  let offset = before.indexOf("|");
  let text = before.replace("|", "");
  const overtype = new Overtype();
  for (const key of keys) {
    text = text.slice(0, offset) + key + text.slice(offset);
    overtype.edited([{ offset, length: 0, text: key }], () => text);
    offset += key.length;
  }
  for (const { start, end } of overtype.doubled.sort((one, other) => other.start - one.start))
    text = text.slice(0, start) + text.slice(end);
  return text;
}

const CASES: Record<string, [string, string[], string]> = {
  "a second closing brace goes": ["dfa M {\n|\n}", ["}"], "dfa M {\n}"],
  "also past blank lines": ["dfa M {\n|\n\n}\nx", ["}"], "dfa M {\n}\n\nx"],
  "also when typing has gone on": ["dfa M {\n|\n}", ["}", "\n", "x"], "dfa M {\n}\nx"],
  "the brace of a later block stays": ["|\ndfa N {\n}", ["}"], "}\ndfa N {\n}"],
  "a brace with a comment stays": ["|\n} # end", ["}"], "}\n} # end"],
  "a count closes no block": ["token T = a{2|\n}", ["}"], "token T = a{2}\n}"],
  "pasted text is left alone": ["|\n}", ["x\n}"], "x\n}\n}"],
  "typed indentation replaces the editor's": ["  a|\n}", ["\n  ", " ", " ", "b"], "  a\n  b\n}"],
  "the editor's indentation stays otherwise": ["  a|\n}", ["\n  ", "b", " "], "  a\n  b \n}"],
  "a line that is left blank loses its indentation": ["  a|\n}", ["\n  ", "\n  ", "b"], "  a\n\n  b\n}"],
  "a brace loses the editor's indentation": ["{\n  a|\n}", ["\n  ", "}"], "{\n  a\n}"],
  "so do the lines below it": ["{\n  a|\n}", ["\n  ", "}", "\n  ", "b"], "{\n  a\n}\nb"],
  "a spare brace is deleted only once": ["{\n|\n}", ["}", "\n", "{", "\n", "}", "\n", "b"], "{\n}\n{\n}\nb"],
  "a space that follows no Enter stays": ["  |\n", [" "], "   \n"],
  "a line with text can be indented further": ["  a|b", ["\n  ", " "], "  a\n   b"],
};

for (const [title, [before, keys, after]] of Object.entries(CASES)) {
  test(title, () => {
    for (const lineEnd of ["\n", "\r\n"]) {
      const ended = (text: string) => text.replaceAll("\n", lineEnd);
      assert.equal(typed(ended(before), ...keys.map(ended)), ended(after));
    }
  });
}

test("what the user has edited since is not deleted", () => {
  const overtype = new Overtype();
  overtype.edited([{ offset: 0, length: 0, text: "}" }], () => "}\n}");
  assert.deepEqual(overtype.doubled, [{ start: 1, end: 3 }]);
  overtype.edited([{ offset: 2, length: 0, text: "x" }], () => "}\nx}");
  assert.deepEqual(overtype.doubled, []);
});
