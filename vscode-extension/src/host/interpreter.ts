/** Finds the program that runs the language server. It knows nothing of VS Code, so tests can run it. */
import { execFile } from "node:child_process";
import { lstatSync } from "node:fs";
import * as path from "node:path";

const OLDEST_MINOR = 11;
const PROBE_SECONDS = 30;
// Neither the user's packages nor their PYTHON* variables can then break or replace the bundled ones.
const ISOLATED = ["-I", "-S"];
const PRINT_VERSION = "import sys; print('Python %d.%d' % sys.version_info[:2])";

export interface Surroundings {
  setting: string;
  workspaceFolder: string | undefined;
  trusted: boolean;
  pythonExtension: () => Promise<string | undefined>;
  searchPath: string;
  home: string;
  /** The extension's `bundled` folder. Programs start there, since version managers read the working folder. */
  bundled: string;
}

export interface Launch {
  command: string;
  args: string[];
}

export interface Search {
  launch: Launch | undefined;
  /** Why the path in the setting was passed over. */
  settingProblem: string | undefined;
  /** Why each other program was. */
  problems: string[];
}

export async function findServer(surroundings: Surroundings): Promise<Search> {
  const search: Search = { launch: undefined, settingProblem: undefined, problems: [] };
  if (surroundings.setting.trim()) {
    const outcome = await trySetting(surroundings);
    if (typeof outcome !== "string") return { ...search, launch: outcome };
    search.settingProblem = outcome;
  }
  for await (const program of candidates(surroundings)) {
    const outcome = await tryProgram(program, surroundings.bundled);
    if (typeof outcome !== "string") return { ...search, launch: outcome };
    search.problems.push(outcome);
  }
  return search;
}

async function trySetting(surroundings: Surroundings): Promise<Launch | string> {
  const { setting, trusted, home, searchPath, bundled } = surroundings;
  const folder = trusted ? surroundings.workspaceFolder : undefined;
  let program: string | undefined = setting.trim().replace(/^~(?=[\\/])/, () => home);
  if (folder !== undefined) program = program.replaceAll("${workspaceFolder}", () => folder);
  if (path.basename(program) === program) {
    program = onPath(program, searchPath)[0];
    if (program === undefined) return `${setting} is not on the PATH`;
  } else if (!path.isAbsolute(program)) {
    if (folder === undefined) return `${setting} is a relative path, which needs a trusted workspace folder`;
    program = path.resolve(folder, program);
  }
  return tryProgram(program, bundled);
}

async function* candidates({ trusted, pythonExtension, searchPath }: Surroundings): AsyncGenerator<string> {
  // The Python extension picks up environments inside the workspace.
  const selected = trusted ? await pythonExtension() : undefined;
  if (selected !== undefined && path.isAbsolute(selected)) yield selected;
  for (const name of ["fsa", "python3", "python", "py"]) yield* onPath(name, searchPath);
}

/** Every match, as an old system Python often hides a newer one. Relative entries are never searched. */
function onPath(name: string, searchPath: string): string[] {
  const file = process.platform === "win32" && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  const folders = new Set(searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder)));
  return [...folders].map((folder) => path.join(folder, file)).filter(exists);
}

function exists(file: string): boolean {
  try {
    // Not stat, which fails on the aliases of the Windows Store's Python.
    return !lstatSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** How to start the server with this program, or why it will not do. */
async function tryProgram(command: string, bundled: string): Promise<Launch | string> {
  const isFsa = path.parse(command).name === "fsa";
  const answer = await ask(command, isFsa ? ["--version"] : [...ISOLATED, "-c", PRINT_VERSION], bundled);
  if (answer === undefined)
    return `${command} ${exists(command) ? "did not run as expected" : "does not exist"}`;
  if (isFsa) {
    // A sequence aligner goes by the same name.
    return /^fsa \d/.test(answer) ? { command, args: ["lsp"] } : `${command} is another program`;
  }
  const minor = /^Python 3\.(\d+)$/m.exec(answer)?.[1];
  if (minor === undefined) return `${command} is not Python 3`;
  if (Number(minor) < OLDEST_MINOR) return `${command} is Python 3.${minor}, which is too old`;
  return { command, args: [...ISOLATED, "-X", "utf8", path.join(bundled, "server.py")] };
}

function ask(command: string, args: string[], cwd: string): Promise<string | undefined> {
  return new Promise<string | undefined>((resolve) => {
    const options = { cwd, timeout: PROBE_SECONDS * 1000, windowsHide: true };
    execFile(command, args, options, (error, stdout) => resolve(error ? undefined : stdout)).stdin?.end();
    // Some files, such as Windows batch files, make execFile throw instead.
  }).catch(() => undefined);
}
