// Fills bundled/libs with the language server and the pure-Python packages that it imports.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import process from "node:process";

const LIBS = join("bundled", "libs");
const SOURCES = { fsaspec: "fsaspec", lsp_server: "lsp_server", grammar: join("fsaspec", "grammar") };

function fail(message) {
  process.stderr.write(`${message}\n`);
  process.exit(1);
}

function pythonWithPip() {
  const names = process.env.PYTHON ? [process.env.PYTHON] : ["python3", "python", "py"];
  const found = names.find((name) => spawnSync(name, ["-m", "pip", "--version"]).status === 0);
  return (
    found ?? fail(`Packaging needs a Python with pip. Tried ${names.join(", ")}; set PYTHON to another.`)
  );
}

function installPackages() {
  const options = [
    "--quiet --disable-pip-version-check --no-compile --no-deps --no-user",
    // Only wheels that run on every platform, whichever Python does the packaging.
    "--only-binary=:all: --platform=any --implementation=py --python-version=3.11",
    `--requirement=bundled/requirements.txt --target=${LIBS}`,
  ].flatMap((group) => group.split(" "));
  const env = { ...process.env, PIP_ROOT_USER_ACTION: "ignore", PIP_REQUIRE_VIRTUALENV: "false" };
  const pip = spawnSync(pythonWithPip(), ["-m", "pip", "install", ...options], { stdio: "inherit", env });
  if (pip.status !== 0) fail("pip could not fetch the packages in bundled/requirements.txt.");
  // Launchers name the interpreter of the machine that made them.
  rmSync(join(LIBS, "bin"), { recursive: true, force: true });
}

function copyProject() {
  const filter = (path) => basename(path) !== "__pycache__";
  for (const [source, target] of Object.entries(SOURCES)) {
    cpSync(join("..", source), join(LIBS, target), { recursive: true, filter });
  }
}

rmSync(LIBS, { recursive: true, force: true });
installPackages();
copyProject();
const native = readdirSync(LIBS, { recursive: true }).filter((path) => /\.(so|pyd|dll|dylib)$/.test(path));
if (native.length > 0) fail(`The bundle must hold no native code, but has ${native.join(", ")}.`);
