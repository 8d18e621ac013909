/** Imports under Pyodide, where each file comes through the client, against the same under the machine's Python. */
import assert from "node:assert/strict";
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { FILES } from "../editor/files";
import { Folder } from "./folder";
import { inChild, natively, Peer } from "./peers";

const MAIN = `alphabet from "lib/events.fsa"
import Session as Allowed from "lib/rules.fsa"
import Door from "door.jff"
import Lost from "lib/rule.fsa"
import Out from "../outside.fsa"
import Linked from "link.fsa"
assert Allowed accepts <open close>
import Learned from "learned.dot"
`;
const RULES = 'alphabet from "events.fsa"\nregex Session = <open close>\n';
const folder = new Folder();
const uri = folder.uri("ws/main.fsa");
const [native, pyodide] = [new Peer(), new Peer()];

async function same<T>(ask: (peer: Peer) => Promise<T>): Promise<string> {
  const expected = await ask(native);
  assert.deepEqual(await ask(pyodide), expected);
  return JSON.stringify(expected);
}

before(async () => {
  folder.write({
    "ws/lib/events.fsa": "alphabet open, close\n",
    "ws/lib/rules.fsa": RULES,
    "ws/door.jff": FILES["door.jff"],
    "ws/learned.dot": "digraph { __start0 -> p }",
    "outside.fsa": "regex Out = /x/\n",
  });
  symlinkSync("../outside.fsa", join(folder.path, "ws/link.fsa"));
  const fields = { rootUri: folder.uri("ws"), initializationOptions: { readsFiles: true, trusted: false } };
  await Promise.all([native.start(natively, fields), pyodide.start(inChild, fields)]);
});

after(async () => {
  await Promise.all([native.stop(), pyodide.stop()]);
  rmSync(folder.path, { recursive: true });
});

test("findings, names and paths are the same, and stay inside a workspace that is not trusted", async () => {
  const findings = await same((peer) => peer.findings(uri, MAIN));
  assert.match(findings, /did you mean \\"lib\/rules.fsa/);
  assert.equal(findings.match(/lies outside this workspace/g)?.length, 2);
  assert.match(findings, /no Graphviz to read DOT/);
  assert.doesNotMatch(findings, /assertion-failed/);

  const at = (method: string, line: number, character: number) =>
    same((peer) =>
      peer.result(method, { textDocument: { uri }, position: { line, character }, newName: "Run" }),
    );
  assert.match(await at("textDocument/definition", 6, 8), /lib\/rules.fsa/);
  assert.match(await at("textDocument/rename", 1, 8), /lib\/rules.fsa/);
  assert.match(await at("textDocument/completion", 0, 19), /events.fsa/);
  assert.doesNotMatch(await at("textDocument/completion", 4, 20), /outside/);
  assert.equal(pyodide.filesRead.includes(folder.uri("outside.fsa")), false);
});

test("a keystroke reads no file, and a change on the disk reads only that one", async () => {
  pyodide.filesRead.length = 0;
  await pyodide.findings(uri, `${MAIN}#`);
  assert.deepEqual(pyodide.filesRead, []);

  folder.write({ "ws/lib/rules.fsa": RULES.replace("<open close>", "<close>") });
  const changes = [{ uri: folder.uri("ws/lib/rules.fsa"), type: 2 }];
  const results = await same((peer) => {
    peer.notify("workspace/didChangeWatchedFiles", { changes });
    return peer.result("fsa/assertions", { textDocument: { uri } });
  });
  assert.match(results, /Allowed rejects/);
  assert.deepEqual(pyodide.filesRead, [changes[0]?.uri]);
});
