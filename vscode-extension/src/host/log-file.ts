import * as vscode from "vscode";
import type { LogFile } from "../panel/host";
import { baseName } from "./portable";

// VS Code can read a file only as a whole.
const MOST_MEGABYTES = 500;

/** Asks for a log, starting from the spec's folder. Rejects with a message for the user. */
export async function chooseLog(spec: vscode.Uri): Promise<LogFile | undefined> {
  const hasFolder = vscode.workspace.fs.isWritableFileSystem(spec.scheme);
  const defaultUri = hasFolder ? vscode.Uri.joinPath(spec, "..") : undefined;
  const [uri] = (await vscode.window.showOpenDialog({ defaultUri, title: "Load a log" })) ?? [];
  if (!uri) return undefined;
  const name = baseName(uri.path);
  if ((await vscode.workspace.fs.stat(uri)).size > MOST_MEGABYTES * 1_000_000) {
    throw new Error(`${name} is larger than ${MOST_MEGABYTES} MB. fsa run --log checks a log of any size.`);
  }
  const bytes = await vscode.workspace.fs.readFile(uri);
  return { name, size: bytes.length, read: (start, end) => Promise.resolve(bytes.subarray(start, end)) };
}
