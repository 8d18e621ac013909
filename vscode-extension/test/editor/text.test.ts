/** The editor, the Testing view and the commands. */
import assert from "node:assert/strict";
import { FILES } from "./files";
import { scenarios } from "./scenario";
import { ATTEMPT, becomes, comesToMatch, eventually } from "./waiting";

const MISTAKE =
  "dfa Ends {\n  start q0\n  accept q2\n  q0 -a-> q1 -b-> q2 -a-> q2\n" +
  "  q0, q2 -b-> q0\n  q1 -a-> q1\n}\nassert Ends == /[ab]*ab/\n";

const scenario = scenarios({ ...FILES, "mistake.fsa": MISTAKE });

scenario("the first spec opens with its diagram, and an error gets a squiggle", async (vscode) => {
  await vscode.open("untidy.fsa");
  await vscode.editor.locator(".squiggly-error").first().waitFor();
  await becomes(() => vscode.states(), ["lost", "p", "q", "r", "stuck"]);
});

scenario("hover on an automaton shows its table", async (vscode) => {
  await vscode.open("ends.fsa");
  await vscode.goTo(1, 7);
  const table = vscode.page.locator(".monaco-hover table");
  await eventually(async () => {
    await vscode.command("Show or Focus Hover");
    await table.waitFor(ATTEMPT);
  });
  assert.match(await table.innerText(), /q1\s+q1\s+q2/);
});

scenario("a quick fix removes an unreachable state", async (vscode) => {
  await vscode.open("untidy.fsa");
  await vscode.goTo(7, 4);
  await vscode.codeAction(/Remove.*lost/, vscode.page.locator(".tab.dirty"));
  await comesToMatch(() => vscode.text(), /stuck.*\n\}/);
});

scenario("a failed assertion marks its mistake in the diagram, and a quick fix mends it", async (vscode) => {
  await vscode.draw("mistake.fsa");
  await vscode.panel.locator(".failures", { hasText: "q2 -a-> q2 should be q2 -a-> q1" }).waitFor();
  await vscode.panel.locator(".move.mistaken").waitFor();
  await vscode.screenshot("mistake");
  await vscode.goTo(8, 10);
  await vscode.codeAction(/q2 -a-> q1/, vscode.page.locator(".tab.dirty"));
  await vscode.editor.locator(".codicon-testing-passed-icon").waitFor();
  await vscode.panel.locator(".mistaken").waitFor({ state: "detached" });
});

scenario("a conversion opens beside its source, highlighted and read-only", async (vscode) => {
  await vscode.open("ends.fsa");
  await vscode.goTo(10, 8);
  await vscode.codeAction("Preview minimal DFA", vscode.tab(/Pairs.*\.fsa/));
  const preview = vscode.page.locator('.monaco-editor[data-uri^="fsa-preview:"]');
  await comesToMatch(() => vscode.text(preview), /dfa Pairs \{/);
  await preview.locator(".view-line span:not(.mtk1)").getByText("start", { exact: true }).waitFor();
  await preview.locator(".view-line").first().click();
  await vscode.page.keyboard.type("x");
  await vscode.page.getByText("Cannot edit in read-only editor").first().waitFor();
  assert.match(await vscode.text(), /regex Pairs = \/\(ab\)\*\//);
});

scenario("the working opens as a rendered page", async (vscode) => {
  await vscode.open("ends.fsa");
  await vscode.goTo(10, 8);
  await vscode.codeAction("Show the working: minimal DFA", vscode.tab(/Pairs.*\.md/));
  const page = vscode.page.frameLocator('iframe.webview[src*="markdown"]').frameLocator("#active-frame");
  await page.getByRole("heading", { name: "Subset construction" }).waitFor();
});

scenario("a fence in Markdown is highlighted", async (vscode) => {
  await vscode.open("notes.md");
  await vscode.editor.locator(".view-line span:not(.mtk1)").getByText("start", { exact: true }).waitFor();
  await vscode.editor.locator(".mtk1", { hasText: /^start\sagain$/ }).waitFor();
});

scenario("the Testing view follows the text, and runs files that are not open", async (vscode) => {
  await vscode.open("ends.fsa");
  await vscode.command("Testing: Focus on Test Explorer View");
  const item = (name: RegExp) => vscode.page.locator(".test-explorer").getByRole("treeitem", { name });
  const file = item(/^ends\.fsa/);
  // Rows move as files are discovered, so a click can land on another.
  await eventually(async () => {
    if ((await file.getAttribute("aria-expanded")) !== "true")
      await file.locator(".monaco-tl-twistie").click();
    await item(/EndsInAB accepts "ab".*Passed/).waitFor(ATTEMPT);
  });
  await item(/EndsInAB rejects "b".*Failed/).waitFor();

  await vscode.goTo(13, 27);
  await vscode.page.keyboard.type("a");
  await item(/EndsInAB == .*ab\/.*Passed/).waitFor();

  await item(/^unopened\.fsa/).waitFor();
  await vscode.command("Test: Run All Tests");
  await item(/^unopened\.fsa.*Passed/).waitFor();
});

scenario("New Automaton opens an example whose assertions hold", async (vscode) => {
  await vscode.command("FSA: New Automaton");
  await becomes(() => vscode.states(), ["q0", "q1", "q2"]);
  await becomes(() => vscode.editor.locator(".codicon-testing-passed-icon").count(), 3);
});

scenario("a JFLAP file is imported", async (vscode) => {
  await vscode.command("FSA: Import");
  await comesToMatch(() => vscode.quickInput.inputValue(), /automata\/$/);
  await eventually(() => vscode.pick("door.jff"));
  await comesToMatch(() => vscode.text(), /shut.* -o-> ajar/);
});

scenario("an import offers to split labels at their commas", async (vscode) => {
  const readings = { "Split at the commas": /shut.* -a, b-> ajar/, "Keep them": /-','->/ };
  for (const [reading, text] of Object.entries(readings)) {
    await vscode.command("FSA: Import");
    await comesToMatch(() => vscode.quickInput.inputValue(), /automata\/$/);
    await eventually(() => vscode.pick("commas.jff"));
    await vscode.page.getByText("has labels with commas").waitFor();
    await vscode.screenshot("commas");
    await vscode.pick(reading);
    await comesToMatch(() => vscode.text(), text);
  }
});

scenario("a forgotten transition and a letter for a digit stand out", async (vscode) => {
  await vscode.draw("slips.fsa");
  await vscode.editor.locator(".squiggly-info").first().waitFor();
  await vscode.editor.locator(".squiggly-warning").first().waitFor();
  await vscode.panel.locator(".missing", { hasText: "odd has no transition on 1" }).waitFor();
  assert.deepEqual(await vscode.states(":has(.badge)"), ["odd"]);
  await vscode.screenshot("slips");
  await vscode.goTo(5, 15);
  await vscode.page.keyboard.type(" -1-> even");
  await vscode.panel.locator(".missing").waitFor({ state: "hidden" });
  assert.deepEqual(await vscode.states(":has(.badge)"), []);
});

scenario("the definition under the cursor is exported", async (vscode) => {
  await vscode.open("ends.fsa");
  await vscode.goTo(10, 8);
  await vscode.command("FSA: Export");
  await eventually(() => vscode.pick("TikZ"));
  await vscode.save("Pairs.tex");
  assert.match(vscode.server.read("Pairs.tex").toString(), /\\begin\{tikzpicture\}/);
});
