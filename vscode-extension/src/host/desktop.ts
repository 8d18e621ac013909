/** The entry for VS Code with Node. It prefers a Python on the machine, which is faster than ours. */
import { realpath } from "node:fs/promises";
import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { startInChild } from "../runtime/in-child";
import { activateWith } from "./extension";
import { findServer, type Launch } from "./interpreter";
import { notify } from "./notifications";
import { selectedInterpreter } from "./python-extension";
import { RuntimeClient } from "./runtime-client";
import { PATH_SETTING } from "./server";

export { deactivate } from "./extension";

export function activate(context: vscode.ExtensionContext): ReturnType<typeof activateWith> {
  const bundled = context.asAbsolutePath("bundled");
  return activateWith(context, async (options) => {
    const output = options.outputChannel;
    // A Python on the machine could not read the fsa.toml of such a workspace.
    const launch = isVirtualWorkspace() ? undefined : await findLaunch(bundled, output);
    if (!launch) {
      output.info("Starting the built-in Python.");
      const folder = context.asAbsolutePath("bundled/runtime");
      return new RuntimeClient((listener) => startInChild(folder, listener), options, followLinks);
    }
    output.info(`Starting ${[launch.command, ...launch.args].join(" ")}`);
    return new LanguageClient("fsaspec", "fsaspec", { ...launch, options: { cwd: bundled } }, options);
  });
}

async function followLinks(uri: vscode.Uri): Promise<vscode.Uri | undefined> {
  if (uri.scheme !== "file") return undefined;
  return realpath(uri.fsPath).then(
    (path) => vscode.Uri.file(path),
    () => undefined,
  );
}

function isVirtualWorkspace(): boolean {
  return vscode.workspace.workspaceFolders?.some(({ uri }) => uri.scheme !== "file") ?? false;
}

async function findLaunch(bundled: string, output: vscode.LogOutputChannel): Promise<Launch | undefined> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const { launch, settingProblem, problems } = await findServer({
    // VS Code leaves out the value of an untrusted workspace, as package.json asks.
    setting: vscode.workspace.getConfiguration(undefined, folder).get<string | null>(PATH_SETTING) ?? "",
    workspaceFolder: folder?.fsPath,
    trusted: vscode.workspace.isTrusted,
    pythonExtension: () => selectedInterpreter(folder),
    searchPath: process.env.PATH ?? "",
    home: homedir(),
    bundled,
  });
  for (const problem of problems) output.info(`Passed over: ${problem}.`);
  if (settingProblem) {
    notify("warning", `${PATH_SETTING} is not used: ${settingProblem}.`, {
      "Open Setting": () => vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING),
    });
  }
  return launch;
}
