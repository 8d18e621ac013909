/** The built-in Python sees no disk, so it asks for each file that a spec imports. It decides what may be read. */
import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { toBase64 } from "./portable";

/** Where a file's links lead, or undefined if that cannot be found out. Only Node can tell. */
export type FollowLinks = (uri: vscode.Uri) => Promise<vscode.Uri | undefined>;

interface FileInfo {
  /** With links followed. Null where that matters and is not known. */
  uri: string | null;
  kind: "file" | "folder" | "other" | "missing";
  size: number;
}

export function serveImportedFiles(client: BaseLanguageClient, followLinks?: FollowLinks): void {
  const serve = (method: string, answer: (uri: vscode.Uri) => Promise<object>) =>
    client.onRequest(method, ({ uri }: { uri: string }) =>
      answer(vscode.Uri.parse(uri)).catch(() => ({ error: "the editor cannot read it" })),
    );
  serve("fsa/fileInfo", (uri) => fileInfo(uri, followLinks));
  serve("fsa/readFile", async (uri) => ({ base64: toBase64(await vscode.workspace.fs.readFile(uri)) }));
  serve("fsa/readFolder", async (uri) => {
    const entries = await vscode.workspace.fs.readDirectory(uri);
    return { names: entries.map(([name, type]) => (type & vscode.FileType.Directory ? `${name}/` : name)) };
  });
}

async function fileInfo(uri: vscode.Uri, followLinks?: FollowLinks): Promise<FileInfo> {
  const real = await followLinks?.(uri);
  if (!real && !vscode.workspace.isTrusted && (await passesThroughLink(uri)))
    return { uri: null, kind: "other", size: 0 };
  const stat = await statOf(uri);
  return { uri: (real ?? uri).toString(), kind: kindOf(stat), size: stat?.size ?? 0 };
}

function kindOf(stat: vscode.FileStat | undefined): FileInfo["kind"] {
  if (!stat) return "missing";
  if (stat.type & vscode.FileType.File) return "file";
  return stat.type & vscode.FileType.Directory ? "folder" : "other";
}

/** Links above the workspace are the user's own, and do not count. */
async function passesThroughLink(uri: vscode.Uri): Promise<boolean> {
  const top = vscode.workspace.getWorkspaceFolder(uri)?.uri.path ?? "/";
  for (let part = uri; part.path.length > top.length; part = vscode.Uri.joinPath(part, "..")) {
    const type = (await statOf(part))?.type ?? vscode.FileType.Unknown;
    if (type & vscode.FileType.SymbolicLink) return true;
  }
  return false;
}

async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  return vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
}
