import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, relative } from "node:path";
import { after, describe, test } from "node:test";
import { findServer, type Surroundings } from "../../src/host/interpreter";

const root = mkdtempSync(join(tmpdir(), "fsaspec-interpreter-"));
after(() => rmSync(root, { recursive: true }));

/** A program that prints `answer`, and leaves a file beside it to show that it ran. */
function program(path: string, answer: string): string {
  const file = join(root, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\n: > "$0.ran"\necho "${answer}"\n`, { mode: 0o755 });
  return file;
}

function search(folders: string[], changes: Partial<Surroundings> = {}) {
  return findServer({
    setting: "",
    workspaceFolder: join(root, "workspace"),
    trusted: true,
    pythonExtension: () => Promise.resolve(undefined),
    searchPath: folders.map((folder) => join(root, folder)).join(delimiter),
    home: join(root, "home"),
    bundled: root,
    ...changes,
  });
}

async function chosen(folders: string[], changes: Partial<Surroundings> = {}) {
  return (await search(folders, changes)).launch?.command;
}

describe("finding the server", { skip: process.platform === "win32" }, () => {
  const py = program("a/py", "Python 3.13");
  const python = program("b/python", "Python 3.12");
  const python3 = program("c/python3", "Python 3.11");
  const fsa = program("d/fsa", "fsa 0.1.0");
  const selected = program("selected/python", "Python 3.14");
  const pythonExtension = () => Promise.resolve(selected);

  test("tries the setting, the Python extension, fsa, python3, python and py, in that order", async () => {
    const all = ["a", "b", "c", "d"];
    assert.equal(await chosen(all, { setting: python, pythonExtension }), python);
    assert.equal(await chosen(all, { pythonExtension }), selected);
    assert.equal(await chosen(all), fsa);
    assert.equal(await chosen(["a", "b", "c"]), python3);
    assert.equal(await chosen(["a", "b"]), python);
    assert.equal(await chosen(["a"]), py);
  });

  test("runs the bundle in an isolated Python, and fsa as it is", async () => {
    assert.deepEqual((await search(["c"])).launch?.args, ["-I", "-S", "-X", "utf8", join(root, "server.py")]);
    assert.deepEqual((await search(["d"])).launch?.args, ["lsp"]);
  });

  test("passes over an old Python and another program called fsa, and says why", async () => {
    const old = program("old/python3", "Python 3.9");
    const aligner = program("old/fsa", "FSA - Fast Statistical Alignment");
    const { launch, problems } = await search(["old", "c"]);
    assert.equal(launch?.command, python3);
    assert.deepEqual(problems, [`${aligner} is another program`, `${old} is Python 3.9, which is too old`]);
  });

  test("finds nothing where there is nothing", async () => {
    assert.equal(await chosen(["empty"]), undefined);
  });

  test("reports a setting that does not work, and goes on", async () => {
    const { launch, settingProblem } = await search(["c"], { setting: join(root, "missing") });
    assert.equal(launch?.command, python3);
    assert.match(settingProblem ?? "", /missing does not exist/);
  });

  test("reads ~, ${workspaceFolder}, a relative path and a bare name in the setting", async () => {
    const own = program("home/my bin/python", "Python 3.11");
    const local = program("workspace/.venv/python", "Python 3.11");
    assert.equal(await chosen([], { setting: "~/my bin/python" }), own);
    assert.equal(await chosen([], { setting: "${workspaceFolder}/.venv/python" }), local);
    assert.equal(await chosen([], { setting: ".venv/python" }), local);
    assert.equal(await chosen(["a", "c"], { setting: "py" }), py);
  });

  test("runs nothing from an untrusted workspace", async () => {
    const local = program("workspace/tools/python3", "Python 3.11");
    for (const setting of ["", "tools/python3", "${workspaceFolder}/tools/python3"]) {
      const changes = { trusted: false, setting, pythonExtension: () => Promise.resolve(local) };
      assert.equal(await chosen(["c"], changes), python3);
    }
    assert.equal(existsSync(`${local}.ran`), false);
  });

  test("ignores relative entries of the PATH", async () => {
    const searchPath = relative(process.cwd(), dirname(python3));
    assert.equal(await chosen([], { searchPath, bundled: process.cwd() }), undefined);
  });
});
