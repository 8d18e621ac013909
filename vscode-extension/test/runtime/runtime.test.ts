/** The server under Pyodide, against the same server under the machine's Python. */
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { startInChild } from "../../src/runtime/in-child";
import type { Choices } from "../../src/shared/protocol";
import { FILES } from "../editor/files";
import { inChild, inWorker, natively, Peer, RUNTIME } from "./peers";

const REQUEST_CANCELLED = -32800;
const nested = (depth: number, open: string, middle: string, close: string) =>
  open.repeat(depth) + middle + close.repeat(depth);
const base64 = (text: string) => Buffer.from(text).toString("base64");

const PASSWORDS = String.raw`regex Old = /(?=.*\d)(?=.*[a-z]).{4,}/
regex New = /(?=.*\d)(?!.*\bx\b)\p{Ll}.{3,}(?<!-)/
assert Old == New
`;

/** The project's own, and the optional samples beside it. */
function specs(): [string, string][] {
  const folders = ["../examples", "../tests", "../../shared/cases"].filter((folder) => existsSync(folder));
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const saved = paths.filter((path) => path.endsWith(".fsa"));
  return [
    ...saved.map((path): [string, string] => [path, readFileSync(path, "utf8")]),
    ...Object.entries(FILES).filter(([name]) => name.endsWith(".fsa")),
    ["passwords.fsa", PASSWORDS],
  ];
}

const DEEP_SPECS = [
  `regex R = ${nested(990, "(", '"a"', ")*")}\n`,
  `regex R = /${nested(990, "(a|", "b", ")c")}/\n`,
  `regex R = ${nested(5_000, "(", '"a"', ")")}\n`,
  `regex R = "a"${"?".repeat(5_000)}\n`,
];

const DEEP_FILES = [999, 200_000].flatMap((depth) => [
  { name: "deep.json", base64: base64(nested(depth, "[", "", "]")) },
  { name: "deep.json", base64: base64(nested(depth, '{"kind":', '"\\"]"', "}")) },
  { name: "deep.jff", base64: base64(`<structure>${nested(depth, "<a>", "", "</a>")}</structure>`) },
]);

const native = new Peer();
const runtimes = { "a Node child": new Peer(), "a web worker": new Peer() };
before(() =>
  Promise.all([
    native.start(natively),
    runtimes["a Node child"].start(inChild),
    runtimes["a web worker"].start(inWorker),
  ]),
);
after(() => Promise.all([native, ...Object.values(runtimes)].map((peer) => peer.stop())));

for (const [place, peer] of Object.entries(runtimes)) {
  const same = async <T>(ask: (peer: Peer) => Promise<T>, about: string): Promise<T> => {
    const [found, expected] = await Promise.all([ask(peer), ask(native)]);
    assert.deepEqual({ about, answer: found }, { about, answer: expected });
    return found;
  };

  describe(`in ${place}`, () => {
    test("the findings are the same as natively", async () => {
      let count = 0;
      for (const [name, text] of specs()) {
        const findings = await same((each) => each.findings(`untitled:${name}`, text), name);
        assert.ok(findings, name);
        count += findings.length;
      }
      assert.ok(count > 10);
    });

    test("so is every form, export and import", async () => {
      const choices = (await same((each) => each.result("fsa/choices", {}), "choices")) as Choices;
      const textDocument = { uri: "untitled:forms" };
      await same(
        (each) => each.findings(textDocument.uri, FILES["ends.fsa"] + FILES["long.fsa"]),
        "findings",
      );
      const target = { textDocument, subject: "EndsInAB" };
      for (const { name: form } of choices.forms)
        await same((each) => each.result("fsa/view", { ...target, form }), form);
      for (const { name: format, importable } of choices.formats) {
        const file = await same((each) => each.result("fsa/export", { ...target, format }), format);
        const { name, text } = file as { name: string; text: string };
        assert.ok(text, format);
        if (importable) await same((each) => each.result("fsa/import", { name, base64: base64(text) }), name);
      }
      // A layout of this size is timed, on a clock that Pyodide lacks.
      const long = { textDocument, subject: "Long", format: "svg" };
      assert.match(JSON.stringify(await peer.result("fsa/export", long)), /<svg/);
    });

    test("deep nesting gets the same answer, and does not kill it", async () => {
      for (const file of DEEP_FILES) {
        const answer = (await peer.result("fsa/import", file)) as object;
        assert.ok("error" in answer);
      }
      for (const text of DEEP_SPECS)
        await same((each) => each.findings("untitled:deep", text), text.slice(0, 20));
      const message = JSON.parse(nested(500, "[", "", "]")) as object;
      assert.match((await peer.request("fsa/choices", message)).error?.message ?? "", /nested more than/);
    });

    test("an fsa.toml holds once the client has sent it, and a bad one is passed over", async () => {
      const uri = "memory:/folder/untidy.fsa";
      const hasFindingWith = async (settings: string) => {
        peer.notify("fsa/settingsFile", { uri, file: { name: "fsa.toml", base64: base64(settings) } });
        return JSON.stringify(await peer.findings(uri, FILES["untidy.fsa"])).includes("unreachable-state");
      };
      assert.equal(await hasFindingWith('[rules]\nunreachable-state = "off"'), false);
      assert.equal(await hasFindingWith(`rules = ${nested(20_000, "[", "", "]")}`), true);
    });
  });
}

test("where the engine can pause, long work lets a hover pass, and can be cancelled", async () => {
  const peer = runtimes["a web worker"];
  const textDocument = { uri: "untitled:long" };
  // With these limits, the export would take hours.
  const limits = base64("[limits]\nmax-states = 1000000000\n");
  peer.notify("fsa/settingsFile", { ...textDocument, file: { name: "fsa.toml", base64: limits } });
  await peer.findings(textDocument.uri, `${FILES["ends.fsa"]}regex Huge = /(a|b)*a(a|b){40}/\n`);
  const long = peer.request("fsa/export", { textDocument, subject: "Huge", form: "dfa", format: "json" });
  const id = peer.lastId;
  for (let count = 0; count < 5; count++) {
    const hover = await peer.result("textDocument/hover", {
      textDocument,
      position: { line: 0, character: 6 },
    });
    assert.match(JSON.stringify(hover), /EndsInAB/);
  }
  peer.notify("$/cancelRequest", { id });
  assert.equal((await long).error?.code, REQUEST_CANCELLED);
});

test("the death of a child is reported", async () => {
  const reason = await new Promise<string>((onDeath) => {
    const { pid } = startInChild(RUNTIME, { onMessage: () => undefined, onDeath });
    assert.ok(pid);
    process.kill(pid, "SIGKILL");
  });
  assert.match(reason, /SIGKILL/);
});
