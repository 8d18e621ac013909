/** A folder of files on the disk, which a server under Pyodide reads through its client. */
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export class Folder {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), "fsa imports ")));

  uri(name: string): string {
    return pathToFileURL(join(this.path, name)).href;
  }

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.path, name)), { recursive: true });
      writeFileSync(join(this.path, name), text);
    }
  }
}

/** What `src/host/imported-files.ts` answers, without VS Code. */
export function fileAnswer(method: string, uri: string): object {
  const path = fileURLToPath(uri);
  if (method === "fsa/readFile") return { base64: readFileSync(path, "base64") };
  if (method === "fsa/readFolder") {
    const entries = readdirSync(path, { withFileTypes: true });
    return { names: entries.map((each) => (each.isDirectory() ? `${each.name}/` : each.name)) };
  }
  const stat = statSync(path, { throwIfNoEntry: false });
  if (!stat) return { uri, kind: "missing", size: 0 };
  const kind = stat.isDirectory() ? "folder" : "file";
  return { uri: pathToFileURL(realpathSync(path)).href, kind, size: stat.size };
}
