/** The built-in Python sees no disk. This sends it each file that a message needs, just before the message. */
import * as vscode from "vscode";
import type { Message } from "vscode-languageclient";
import { messageOf } from "../shared/errors";
import { isEditable } from "./documents";
import { toBase64 } from "./portable";

interface Call {
  method?: string;
  params?: { uri?: string; textDocument?: { uri: string }; changes?: { uri: string }[] };
}

type SettingsFile = { name: string } & ({ base64: string } | { error: string });

/** The server refuses a larger fsa.toml, and searches no larger spec. */
const LARGEST_FILE = 1_000_000;
const MOST_SPECS = 2_000;
const NEED_SETTINGS = ["textDocument/didOpen", "fsa/fence", "fsa/inspect", "fsa/viewText"];
const NEED_SAVED_SPECS = ["workspace/symbol", "textDocument/references", "textDocument/rename"];

export class FileSender {
  private queue = Promise.resolve();
  /** The documents whose fsa.toml the server has. */
  private readonly known = new Set<string>();
  private specs = new Map<string, { stamp: string; base64: string }>();

  constructor(private readonly post: (message: object) => void) {}

  /** Messages keep their order, however long the reading takes. */
  send(message: Message): Promise<void> {
    const sent = this.queue.then(() => this.sendWithFiles(message as Call));
    this.queue = sent.catch(() => undefined);
    return sent;
  }

  private async sendWithFiles(message: Call): Promise<void> {
    const { method = "", params } = message;
    const uri = params?.textDocument?.uri ?? params?.uri;
    if (NEED_SAVED_SPECS.includes(method)) {
      // Reading a whole workspace must not hold up the keystrokes behind it.
      void this.sendSavedSpecs().finally(() => this.post(message));
      return;
    }
    if (settingsMayDiffer(message)) {
      await Promise.all([...this.known].map((each) => this.sendSettingsFile(each)));
    } else if (uri && NEED_SETTINGS.includes(method) && !this.known.has(uri)) {
      await this.sendSettingsFile(uri);
    } else if (uri && method === "textDocument/didClose") {
      this.known.delete(uri);
    }
    this.post(message);
  }

  private async sendSettingsFile(uri: string): Promise<void> {
    this.known.add(uri);
    const found = await findSettingsFile(vscode.Uri.parse(uri));
    this.notify("fsa/settingsFile", { uri, file: found ? await readSettingsFile(found) : null });
  }

  private async sendSavedSpecs(): Promise<void> {
    const before = this.specs;
    const specs: typeof before = new Map();
    const read = async (uri: vscode.Uri) => {
      const { size, mtime } = await vscode.workspace.fs.stat(uri);
      if (size > LARGEST_FILE) return;
      const stamp = `${size} ${mtime}`;
      const old = before.get(uri.toString());
      const base64 = old?.stamp === stamp ? old.base64 : toBase64(await vscode.workspace.fs.readFile(uri));
      specs.set(uri.toString(), { stamp, base64 });
    };
    const found = await vscode.workspace.findFiles("**/*.fsa", "**/{node_modules,.*}/**", MOST_SPECS);
    // As on a disk, a file that cannot be read is left out.
    await Promise.allSettled(found.map(read));
    this.specs = specs;
    const isSame = [...specs].every(([uri, { stamp }]) => before.get(uri)?.stamp === stamp);
    if (isSame && specs.size === before.size) return;
    this.notify("fsa/savedSpecs", { files: [...specs].map(([uri, { base64 }]) => ({ uri, base64 })) });
  }

  private notify(method: string, params: object): void {
    this.post({ jsonrpc: "2.0", method, params });
  }
}

function settingsMayDiffer({ method, params }: Call): boolean {
  if (method !== "workspace/didChangeWatchedFiles") return method === "workspace/didChangeConfiguration";
  // With imports, every file is watched. An empty list means that anything may have changed.
  const changes = params?.changes ?? [];
  return changes.length === 0 || changes.some(({ uri }) => uri.endsWith("/fsa.toml"));
}

/** The nearest fsa.toml beside or above a file. A text that is no file counts as being in the workspace. */
async function findSettingsFile(document: vscode.Uri): Promise<vscode.Uri | undefined> {
  const isFile =
    isEditable(document) && vscode.workspace.fs.isWritableFileSystem(document.scheme) !== undefined;
  let folder = isFile ? vscode.Uri.joinPath(document, "..") : vscode.workspace.workspaceFolders?.[0]?.uri;
  while (folder) {
    const candidate = vscode.Uri.joinPath(folder, "fsa.toml");
    const stat = await vscode.workspace.fs.stat(candidate).then(undefined, () => undefined);
    if (stat && stat.type & vscode.FileType.File) return candidate;
    const parent = vscode.Uri.joinPath(folder, "..");
    folder = parent.path.length < folder.path.length ? parent : undefined;
  }
  return undefined;
}

async function readSettingsFile(uri: vscode.Uri): Promise<SettingsFile> {
  const name = uri.scheme === "file" ? uri.fsPath : uri.path;
  try {
    const bytes = await vscode.workspace.fs.readFile(uri);
    return { name, base64: toBase64(bytes.subarray(0, LARGEST_FILE + 1)) };
  } catch (error) {
    return { name, error: messageOf(error) };
  }
}
