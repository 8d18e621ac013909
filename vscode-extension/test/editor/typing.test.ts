/** Whole files, typed key by key with VS Code's own settings for typing. They must arrive as typed. */
import assert from "node:assert/strict";
import { scenarios } from "./scenario";
import { becomes } from "./waiting";
import type { Workbench } from "./workbench";

// Milliseconds between keys: a brisk typist, and the look at the screen before Enter.
const KEY_PAUSE = 60;
const LINE_PAUSE = 400;

const DFA = `# Binary numbers that are divisible by 3.
dfa Div3 {
  alphabet 0, 1
  start q0
  accept q0, q10

  q10 -0-> q0
  q0 -0-> q10
  q0, q10 -1-> q1
  q1 -1-> q0
  q1 -0-> q2
  q2 -0-> q1
  q2 -1-> q2
}

assert Div3 accepts "", "110"
assert Div3 rejects "10"
`;

const PUNCTUATED = String.raw`nfa Door {
  start '(', '"'
  accept '{'
  '(' -open, [(["], '['-> '{' -[^\]]-> '"'
}

lexer Tokens {
  token Text = /"[^"]*"\(/ | "\\" | "\"("
  token Pair = ("a" | [)]){2}
}

regex Twice = (<open close>){1,2} reverse(Door)  # ("[{
assert Twice != Door
`;

const NAMES = ["dfa", "unindented", "unclosed", "punctuated", "hasty", "replaced", "suggested", "undone"];
const scenario = scenarios(Object.fromEntries(NAMES.map((name) => [`${name}.fsa`, ""])));

const suggestions = (vscode: Workbench) => vscode.editor.locator(".suggest-widget.visible");

async function begin(vscode: Workbench, name: string): Promise<void> {
  await vscode.open(name);
  await vscode.command("FSA: Show Diagram");
  // The server is running, so it has suggestions to get in the way.
  await vscode.panel.getByText("Double-click anywhere").waitFor();
  await vscode.goTo(1, 1);
}

/** Resolves to how often Enter was pressed with suggestions showing. */
async function typeLines(vscode: Workbench, text: string): Promise<number> {
  const [first = "", ...others] = text.split("\n");
  let entersOverSuggestions = 0;
  await vscode.page.keyboard.type(first, { delay: KEY_PAUSE });
  for (const line of others) {
    await vscode.page.waitForTimeout(LINE_PAUSE);
    entersOverSuggestions += await suggestions(vscode).count();
    await vscode.page.keyboard.type(`\n${line}`, { delay: KEY_PAUSE });
  }
  return entersOverSuggestions;
}

/** The file itself is compared, since the editor shows hints within its lines. */
async function arrives(vscode: Workbench, name: string, text: string): Promise<void> {
  await vscode.page.keyboard.press("Control+s");
  await becomes(() => Promise.resolve(vscode.server.read(name).toString()), text);
}

scenario("a whole DFA arrives as typed", async (vscode) => {
  await begin(vscode, "dfa.fsa");
  assert.ok((await typeLines(vscode, DFA)) > 0, "no suggestion was in the way of Enter");
  await arrives(vscode, "dfa.fsa", DFA);
  await becomes(() => vscode.states(), ["q0", "q1", "q10", "q2"]);
  await becomes(() => vscode.editor.locator(".codicon-testing-passed-icon").count(), 2);
  await vscode.editor.getByText("4 states, 8 transitions").waitFor();
});

scenario("a DFA arrives with its indentation left to the editor", async (vscode) => {
  await begin(vscode, "unindented.fsa");
  await typeLines(vscode, DFA.replace(/^ +/gm, ""));
  await arrives(vscode, "unindented.fsa", DFA);
});

scenario("a DFA is drawn, and arrives whole, with its closing brace left to the editor", async (vscode) => {
  await begin(vscode, "unclosed.fsa");
  await typeLines(vscode, "dfa M {");
  await vscode.panel.getByText("Waiting for the rest of line 1").waitFor();
  await typeLines(vscode, "\nstart p\naccept q\np -a-> q");
  await becomes(() => vscode.states(), ["p", "q"]);
  await arrives(vscode, "unclosed.fsa", "dfa M {\n  start p\n  accept q\n  p -a-> q\n}");
});

scenario("quotes, brackets and patterns arrive as typed", async (vscode) => {
  await begin(vscode, "punctuated.fsa");
  await typeLines(vscode, PUNCTUATED);
  await arrives(vscode, "punctuated.fsa", PUNCTUATED);
});

scenario("a file arrives as typed with no pause between keys", async (vscode) => {
  await begin(vscode, "hasty.fsa");
  await vscode.page.keyboard.type(DFA + PUNCTUATED);
  await arrives(vscode, "hasty.fsa", DFA + PUNCTUATED);
});

scenario("a pattern that is typed over a selection replaces it", async (vscode) => {
  await begin(vscode, "replaced.fsa");
  await vscode.page.keyboard.type("regex R = empty");
  await vscode.page.keyboard.press("Control+Shift+ArrowLeft");
  await vscode.page.keyboard.type("/(aa|b)*/");
  await arrives(vscode, "replaced.fsa", "regex R = /(aa|b)*/");
});

scenario("Tab takes a suggestion", async (vscode) => {
  await begin(vscode, "suggested.fsa");
  await typeLines(vscode, "dfa M {\nstart waiting\naccept wai");
  await suggestions(vscode).getByText("waiting").first().waitFor();
  await vscode.page.keyboard.press("Tab");
  await arrives(vscode, "suggested.fsa", "dfa M {\n  start waiting\n  accept waiting\n}");
});

scenario("undo brings back a brace that was typed over", async (vscode) => {
  await begin(vscode, "undone.fsa");
  await typeLines(vscode, "dfa M {\nstart p\n}");
  await arrives(vscode, "undone.fsa", "dfa M {\n  start p\n}");
  await vscode.page.keyboard.press("Control+z");
  // Whether the typed brace goes in the same step is up to VS Code.
  await becomes(() => vscode.editor.locator(".view-line").count(), 4);
});
