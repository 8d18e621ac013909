/** Imports in a workspace that is not trusted, under the built-in Python, which asks VS Code for each file. */
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { scenarios } from "./scenario";
import { becomes, comesToMatch } from "./waiting";

const door = (state: string) =>
  `dfa Door {\n  start ${state}\n  accept ${state}\n  ${state} -a-> ${state}\n}\n`;
const files = {
  "main.fsa": 'import Door from "door.fsa"\nimport Out from "link.fsa"\n\nassert Door accepts "a"\n',
  "door.fsa": door("shut"),
};
const scenario = scenarios(files, { engine: "built-in", trusted: false });

scenario("an import is drawn, follows the disk, stays in the workspace and is renamed", async (vscode) => {
  vscode.server.write("../outside.fsa", door("outside"));
  symlinkSync("../outside.fsa", join(vscode.server.workspace, "link.fsa"));
  await vscode.open("main.fsa");
  await becomes(() => vscode.states(), ["shut"]);
  vscode.server.write("door.fsa", door("open"));
  await becomes(() => vscode.states(), ["open"]);

  await vscode.command("Problems: Focus on Problems View");
  await vscode.page
    .getByText(/link.fsa: it lies outside this workspace/)
    .first()
    .waitFor();
  await vscode.screenshot("an imported automaton");

  await vscode.open("main.fsa");
  await vscode.goTo(4, 9);
  await vscode.page.keyboard.press("F2");
  await vscode.page.locator(".rename-input").fill("Gate");
  await vscode.page.keyboard.press("Enter");
  await comesToMatch(() => vscode.text(), /import Gate from/);
  await vscode.open("door.fsa");
  assert.match(await vscode.text(), /dfa Gate/);
});
