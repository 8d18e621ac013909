/** The import and export commands. */
import * as vscode from "vscode";
import { exportSections } from "../panel/export-menu";
import { messageOf } from "../shared/errors";
import { showUntitled } from "./documents";
import { notify } from "./notifications";
import type { DiagramPanel } from "./panel";
import { baseName, toBase64 } from "./portable";
import { saveBeside } from "./saving";
import type { Server } from "./server";

const COMMA_READINGS = [
  { splitCommas: true, label: "Split at the commas", description: "a,b means a or b" },
  {
    splitCommas: false,
    label: "Keep them, as JFLAP does",
    description: "a,b means three characters in a row",
  },
];

export async function exportSubject(server: Server, panel: DiagramPanel): Promise<void> {
  const target = panel.target();
  if (!target) return notify("info", "Open a .fsa file, and put the cursor in the definition to export.");
  const sections = await exportSections(server, target).catch(messageOf);
  if (typeof sections === "string") return notify("error", sections);
  const entries = sections.flatMap(({ title, items }): (vscode.QuickPickItem & { format?: string })[] => [
    { label: title, kind: vscode.QuickPickItemKind.Separator },
    ...items,
  ]);
  const picked = await vscode.window.showQuickPick(entries, { placeHolder: "Export as" });
  const format = picked?.format;
  if (format === undefined) return;
  const result = await server.request("fsa/export", { ...target, format: format === "png" ? "svg" : format });
  if (!result || "error" in result) return notify("error", result?.error ?? "The file is no longer open.");
  if (format === "png") return panel.exportPng(result.name.replace(/\.svg$/, ".png"), result.text);
  await saveBeside(
    vscode.Uri.parse(target.textDocument.uri),
    result.name,
    new TextEncoder().encode(result.text),
  );
  for (const warning of result.warnings ?? []) notify("warning", `${result.name}: ${warning}`);
}

async function pickFileToImport(server: Server): Promise<vscode.Uri | undefined> {
  const formats = (await server.choices()).formats.filter(({ importable }) => importable);
  const label = formats.map(({ title }) => title).join(", ");
  const extensions = formats.flatMap(({ suffixes }) => suffixes).map((suffix) => suffix.slice(1));
  const filters = { [label]: extensions };
  return (await vscode.window.showOpenDialog({ filters, title: "Import", openLabel: "Import" }))?.[0];
}

export async function importFile(server: Server, given: vscode.Uri | undefined): Promise<void> {
  const uri = given ?? (await pickFileToImport(server));
  if (!uri) return;
  const name = baseName(uri.path);
  const base64 = toBase64(await vscode.workspace.fs.readFile(uri));
  let result = await server.request("fsa/import", { name, base64 });
  if (!("error" in result) && result.canSplitCommas) {
    const title = `${name} has labels with commas, such as a,b. What do they mean?`;
    const reading = await vscode.window.showQuickPick(COMMA_READINGS, { title, ignoreFocusOut: true });
    if (!reading) return;
    if (reading.splitCommas) result = await server.request("fsa/import", { name, base64, splitCommas: true });
  }
  if ("error" in result) return notify("error", `${name} cannot be imported. ${result.error}`);
  await showUntitled(result.text);
  for (const warning of result.warnings) server.output.warn(`${name}: ${warning}`);
  const [first, ...others] = result.warnings;
  if (first === undefined) return;
  const more = others.length > 0 ? { [`Show ${others.length} More`]: () => server.output.show() } : {};
  notify("warning", `${name}: ${first}`, more);
}
