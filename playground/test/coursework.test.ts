/** A student's way from a question to a file to hand in. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { becomes, comesToMatch } from "../../vscode-extension/test/editor/waiting";
import { openSharedTab } from "./shared-tab";

const NFA = "nfa M {\n  start given\n  accept q, r\n  given -a-> q, r\n  given -b-> r\n}\n";
const JFLAP = `<structure><type>fa</type><automaton><state id="0"><initial/><final/></state>
  <transition><from>0</from><to>0</to><read>other</read></transition></automaton></structure>`;

const tab = await openSharedTab();

const press = (name: string) => tab.panel.getByRole("button", { name, exact: true }).first().click();
const stateCount = () => tab.panel.locator(".automaton .state").count();

/** From the panel's own menu, with the heading that the item stands under. */
async function exported(label: string): Promise<{ heading: string; name: string; text: string }> {
  await press("Export…");
  const item = tab.page.getByRole("menuitem", { name: new RegExp(`^${label} `) });
  const heading = await item.locator("xpath=preceding-sibling::p[1]").innerText();
  await tab.screenshot(`export ${heading}`);
  const [download] = await Promise.all([tab.page.waitForEvent("download"), item.click()]);
  return { heading, name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

test("a paste after New goes into the text", async () => {
  await tab.page.evaluate((text) => navigator.clipboard.writeText(text), NFA);
  await tab.button("New").click();
  await tab.page.keyboard.press("Control+v");
  await tab.state("given").waitFor();
  await tab.screenshot("pasted");
});

test("a download is named and headed as what it holds", async () => {
  await press("Minimal DFA");
  await press("Working");
  for (const [stage, state, heading, stem] of [
    ["Given", "given", "The given automaton, not the result", "M-given"],
    ["Result", "{B,C}", "The minimal DFA of M", "M-min"],
  ] as const) {
    await press(stage);
    await tab.state(state).waitFor();
    for (const [label, suffix] of Object.entries({ PNG: "png", JFLAP: "jff", Markdown: "md" })) {
      const file = await exported(label);
      assert.deepEqual([file.heading, file.name], [heading, `${stem}.${suffix}`]);
      if (label !== "PNG") assert.ok(file.text.includes(state), file.text);
    }
  }
});

test("the working is downloaded and previewed by the chosen method", async () => {
  await tab.panel.getByLabel("Method").selectOption("hopcroft");
  await tab.panel.locator("article", { hasText: "Hopcroft" }).waitFor();
  const file = await exported("Working in Markdown");
  assert.equal(file.name, "M-min-working.md");
  assert.match(file.text, /Hopcroft/);
  assert.match((await exported("Working in LaTeX")).text, /Hopcroft.*tikzpicture/s);
  await tab.choose("Convert…", "Show the working: minimal DFA");
  await tab.page.locator("dialog article", { hasText: "Hopcroft" }).waitFor();
  await tab.screenshot("working-by-method");
  await tab.button("Close").click();
});

test("the trap state is kept in every view, preview and download", async () => {
  await tab.panel.locator("article", { hasText: "The switch “Trap state”" }).waitFor();
  await becomes(stateCount, 2);
  await tab.panel.getByLabel("Trap state").check();
  await becomes(stateCount, 3);
  await press("Table");
  await becomes(() => tab.panel.locator("main tbody tr").count(), 3);
  await press("Diagram");
  await becomes(stateCount, 3);
  await tab.screenshot("trap");
  const file = await exported("JFLAP");
  assert.deepEqual([file.name, file.text.match(/<state /g)?.length], ["M-min-complete.jff", 3]);
  await tab.choose("Convert…", "Preview minimal DFA");
  await tab.page.locator("dialog pre", { hasText: "trap" }).waitFor();
  await tab.button("Close").click();
  await tab.choose("Convert…", "Insert below: minimal DFA");
  await comesToMatch(() => tab.text(), /dfa MMin.*trap/s);
  await tab.button("Undo").click();
  await press("As written");
  await tab.panel.getByLabel("Trap state").waitFor({ state: "hidden" });
});

test("spaces separate the words of the list", async () => {
  await tab.panel.getByText("Word list").click();
  await tab.panel.locator(".word-list input").fill("a aab b");
  await tab.page.keyboard.press("Enter");
  await comesToMatch(() => tab.panel.locator(".word-list summary").innerText(), /2 accepted.*1 rejected/s);
  await tab.screenshot("spaced-words");
});

test("notices about a file cover nothing, and leave with it", async () => {
  await tab.openFile("labels.jff", JFLAP);
  const notice = tab.notice("labels.jff");
  assert.doesNotMatch(await notice.innerText(), /Line \d|--/);
  await tab.openFile("stack.jff", JFLAP.replace(">fa<", ">pda<"));
  await tab.notice("stack.jff cannot be opened. This JFLAP file").waitFor();
  await tab.state("q0").waitFor();
  await tab.screenshot("notices");
  const [editor, box] = [await tab.page.locator("#editor").boundingBox(), await notice.boundingBox()];
  assert.ok(editor && box && editor.y + editor.height <= box.y);
  await tab.openFile("next.fsa", NFA);
  await becomes(() => tab.page.locator(".notice").count(), 0);
});

test("a teacher's link opens the starter file, which gives counterexamples until it is solved", async () => {
  const command = ["assign", "../examples/assignment/assignment.toml", "--link", tab.page.url()];
  const link = execFileSync("../.venv/bin/fsa", command, { encoding: "utf8" }).trim();
  await tab.page.goto(link);
  await becomes(() => tab.name(), "assignment.fsa");
  const finding = tab.page.locator(".finding", { hasText: "EvenA" });
  await finding.click();
  await tab.word("empty").dblclick();
  await tab.page.keyboard.type("/(aa|b)*/");
  await comesToMatch(() => finding.innerText(), /"aba"/);
  await tab.screenshot("handout");
  await tab.page.keyboard.press("ArrowLeft");
  for (let step = 0; step < "a|b)*".length; step++) await tab.page.keyboard.press("ArrowLeft");
  await tab.page.keyboard.type("b*");
  await finding.waitFor({ state: "detached" });
  await tab.page.locator(".finding", { hasText: "HasAAB" }).first().waitFor();

  await tab.page.goto(link);
  await becomes(() => tab.name(), "assignment-2.fsa");
  await Promise.all([tab.page.waitForEvent("load"), tab.button("Go on with assignment.fsa").click()]);
  await becomes(() => tab.name(), "assignment.fsa");
});
