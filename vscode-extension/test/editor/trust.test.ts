import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { FILES } from "./files";
import { scenarios } from "./scenario";
import { becomes } from "./waiting";

const settings = JSON.stringify({ "fsaspec.pythonPath": "python-of-the-workspace" });
const scenario = scenarios({ ...FILES, ".vscode/settings.json": settings }, { trusted: false });

scenario("a workspace chooses the program only once it is trusted", async (vscode) => {
  const program = "../bin/python-of-the-workspace";
  const hasRun = () => Promise.resolve(existsSync(join(vscode.server.workspace, `${program}.ran`)));
  vscode.server.write(program, '#!/bin/sh\n: > "$0.ran"\n', 0o755);
  await vscode.open("ends.fsa");
  await becomes(() => vscode.states(), ["q0", "q1", "q2"]);
  assert.equal(await hasRun(), false);

  await vscode.command("Workspaces: Manage Workspace Trust");
  await vscode.page
    .locator(".workspace-trust-editor")
    .getByRole("button", { name: /^Trust/ })
    .first()
    .click();
  await becomes(hasRun, true);
  await vscode.notification("fsaspec.pythonPath is not used").waitFor();
});
