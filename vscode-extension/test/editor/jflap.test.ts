/** A `.jff` file, opened as a diagram. */
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { scenarios } from "./scenario";
import { ATTEMPT, becomes, comesToMatch, eventually } from "./waiting";
import type { Workbench } from "./workbench";

const DOOR = `<structure><type>fa</type><automaton>
  <state id="0" name="shut"><x>300</x><y>100</y><initial/></state>
  <state id="1" name="ajar"><x>100</x><y>100</y><final/></state>
  <state id="2" name="lost"><x>200</x><y>250</y></state>
  <transition><from>0</from><to>1</to><read>o</read></transition>
  <transition><from>2</from><to>1</to><read>o</read></transition>
</automaton></structure>`;
const STATES = ["ajar", "lost", "shut"];

const scenario = scenarios({
  "door.jff": DOOR,
  "changing [1].jff": DOOR,
  "commas.jff": DOOR.replace("<read>o<", "<read>a,b<"),
  "unstarted.jff": DOOR.replace("<initial/>", ""),
  "stack.jff": DOOR.replace(">fa<", ">pda<"),
  "pattern.jff": "<structure><type>re</type><expression>(a+b)*a</expression></structure>",
});

/** While a new window loads, VS Code opens the file as XML, before any code of ours can run. */
async function view(vscode: Workbench, name: string): Promise<void> {
  await vscode.knowsExtension();
  await eventually(async () => {
    await vscode.reset();
    await vscode.file(name).dblclick(ATTEMPT);
    await vscode.page.locator(".tab.active", { hasText: name }).waitFor(ATTEMPT);
    await vscode.page.locator("iframe.webview").first().waitFor(ATTEMPT);
  });
}

const failure = (vscode: Workbench) => vscode.panel.getByRole("alert").innerText();

scenario("a JFLAP file opens as its diagram and findings, and can be edited as .fsa", async (vscode) => {
  await view(vscode, "door.jff");
  await becomes(() => vscode.states(), STATES);
  const [shut, ajar] = [await vscode.state("shut").boundingBox(), await vscode.state("ajar").boundingBox()];
  assert.ok(shut && ajar && ajar.x < shut.x, "The start is on the right, as in JFLAP.");
  await vscode.panel.getByRole("button", { name: /unreachable-state/ }).click();
  await becomes(() => vscode.states(".under-cursor"), ["lost"]);
  await vscode.panel.getByLabel("Word", { exact: true }).fill("o");
  await comesToMatch(() => vscode.panel.locator(".verdict").innerText(), /^Accepted/);
  await vscode.screenshot("a JFLAP file");
  await vscode.button("Minimal DFA").click();
  await becomes(() => vscode.states(), ["ajar", "shut"]);

  await vscode.button("Edit as .fsa").click();
  await comesToMatch(() => vscode.text(), /dfa door \{[^]*shut -o-> ajar/);
  await vscode.tab(/^Diagram/).waitFor();
  assert.equal(vscode.server.read("door.jff").toString(), DOOR);
});

scenario("a file with no start state is drawn, and can be edited", async (vscode) => {
  await view(vscode, "unstarted.jff");
  await becomes(() => vscode.states(), STATES);
  await vscode.panel.getByText("unstarted has no start state").waitFor();
  await vscode.panel.getByLabel("Word", { exact: true }).fill("o");
  await comesToMatch(() => vscode.panel.locator(".verdict").innerText(), /no word can be run/);
  await vscode.screenshot("no start state");
  await vscode.button("Edit as .fsa").click();
  await comesToMatch(() => vscode.text(), /dfa unstarted \{[^]*-o-> ajar/);
});

scenario("it asks what a comma means, and keeps the answer", async (vscode) => {
  await view(vscode, "commas.jff");
  await becomes(() => vscode.states(), [...STATES, "shut_1", "shut_2"]);
  await vscode.screenshot("the question on commas");
  await vscode.button("a or b").click();
  await becomes(() => vscode.states(), STATES);
  await vscode.reset();
  await view(vscode, "commas.jff");
  await becomes(() => vscode.states(), STATES);
  await vscode.button("Edit as .fsa").click();
  await comesToMatch(() => vscode.text(), /shut -a, b-> ajar/);
});

scenario("it follows the file on disk, through damage and deletion", async (vscode) => {
  const name = "changing [1].jff";
  await view(vscode, name);
  await becomes(() => vscode.states(), STATES);
  vscode.server.write(name, DOOR.slice(0, -20));
  await comesToMatch(() => failure(vscode), /cannot be shown[^]*Line 7: .*XML/);
  vscode.server.write(name, DOOR.replace("ajar", "wide"));
  await becomes(() => vscode.states(), ["lost", "shut", "wide"]);
  assert.equal(await vscode.panel.getByRole("alert").isVisible(), false);
  rmSync(join(vscode.server.workspace, name));
  await comesToMatch(() => failure(vscode), /deleted or moved/);
});

scenario("a pushdown automaton is explained, and opens as text", async (vscode) => {
  await view(vscode, "stack.jff");
  await comesToMatch(() => failure(vscode), /holds a pushdown automaton[^]*Only finite automata/);
  await vscode.screenshot("a pushdown automaton");
  await vscode.button("Open as text").click();
  await comesToMatch(() => vscode.text(), /^<structure><type>pda/);
});

scenario("a regex is shown with its automaton, and Reopen With gives the XML", async (vscode) => {
  await view(vscode, "pattern.jff");
  await comesToMatch(() => vscode.panel.locator(".regex code").innerText(), /^\(a ?\+ ?b\)\* ?a$/);
  await vscode.panel.locator(".move.epsilon").first().waitFor({ state: "attached" });
  await vscode.screenshot("a JFLAP regex");
  await vscode.command("View: Reopen Editor With...");
  await eventually(() => vscode.pick("Text Editor"));
  await comesToMatch(() => vscode.text(), /^<structure><type>re/);
});
