/** The built package's server, in each place where it can run, behind one small client. */
import { buildSync } from "esbuild";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join, resolve } from "node:path";
import { chromium } from "playwright-core";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver-protocol/node";
import type * as Api from "../../src/runtime";
import { startInChild } from "../../src/runtime/in-child";
import { required } from "../editor/code-server";
import { fileAnswer } from "./folder";

export const RUNTIME = resolve("bundled/runtime");

export interface Answer {
  result?: unknown;
  error?: { code: number; message: string };
}

interface Incoming extends Answer {
  id?: number;
  method?: string;
  params?: { uri: string; diagnostics: unknown[] };
}

interface Link {
  postMessage(message: object): void;
  stop(): unknown;
}

export type Start = (listener: Api.Listener) => Link | Promise<Link>;

export class Peer {
  private link: Link | undefined;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private readonly published = new Map<string, unknown[]>();
  private death: Answer | undefined;
  lastId = 0;
  /** The URI of each file whose bytes the server has asked for. */
  readonly filesRead: string[] = [];

  /** `fields` go into the request `initialize`. */
  async start(start: Start, fields: object = {}): Promise<void> {
    this.link = await start({
      onMessage: (message) => this.receive(message as Incoming),
      onLog: (line) => console.error(line),
      onDeath: (reason) => {
        this.death = { error: { code: 0, message: `The server died: ${reason}` } };
        for (const answer of this.waiting.values()) answer(this.death);
      },
    });
    await this.result("initialize", {
      capabilities: {},
      initializationOptions: { previewNotifications: true, readsFiles: true },
      ...fields,
    });
  }

  async stop(): Promise<void> {
    await this.link?.stop();
  }

  notify(method: string, params: object): void {
    this.link?.postMessage({ jsonrpc: "2.0", method, params });
  }

  request(method: string, params: object): Promise<Answer> {
    if (this.death) return Promise.resolve(this.death);
    const id = ++this.lastId;
    this.link?.postMessage({ jsonrpc: "2.0", id, method, params });
    return new Promise((answer) => this.waiting.set(id, answer));
  }

  async result(method: string, params: object): Promise<unknown> {
    const { result, error } = await this.request(method, params);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** Opens the text, and gives its findings once all checks have ended. */
  async findings(uri: string, text: string): Promise<unknown[] | undefined> {
    this.notify("textDocument/didOpen", { textDocument: { uri, text, version: 1, languageId: "fsa" } });
    await this.result("fsa/assertions", { textDocument: { uri } });
    return this.published.get(uri);
  }

  private receive({ id, method, params, result, error }: Incoming): void {
    if (params && method === "textDocument/publishDiagnostics")
      this.published.set(params.uri, params.diagnostics);
    else if (id !== undefined && !method) this.waiting.get(id)?.({ result, error });
    else if (params && method && id !== undefined && method.startsWith("fsa/")) {
      if (method === "fsa/readFile") this.filesRead.push(params.uri);
      this.link?.postMessage({ jsonrpc: "2.0", id, result: fileAnswer(method, params.uri) });
    }
  }
}

export const natively: Start = (listener) => {
  const child = spawn(process.env.PYTHON ?? "python3", ["-I", "-S", "-B", "bundled/server.py"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  child.on("exit", () => listener.onDeath("Its process ended."));
  new StreamMessageReader(child.stdout).listen((message) => listener.onMessage(message));
  const writer = new StreamMessageWriter(child.stdin);
  return { postMessage: (message) => void writer.write(message as Api.Message), stop: () => child.kill() };
};

export const inChild: Start = (listener) => startInChild(RUNTIME, listener);

declare const api: typeof Api;
declare const tell: (event: "message" | "death", text: string) => void;

/** In Chromium. Any request that is not for the runtime's folder counts as its death. */
export const inWorker: Start = async (listener) => {
  const site = createServer((request, response) => {
    if (request.url === "/") return void response.setHeader("Content-Type", "text/html").end();
    readFile(join(RUNTIME, basename(request.url ?? ""))).then(
      (bytes) => response.end(bytes),
      () => response.writeHead(404).end(),
    );
  }).listen(0, "127.0.0.1");
  await once(site, "listening");
  const address = `http://127.0.0.1:${(site.address() as AddressInfo).port}/`;
  const browser = await chromium.launch({
    executablePath: required("CHROMIUM"),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const page = await browser.newPage();
  page.on("request", (request) => {
    if (!request.url().replace("blob:", "").startsWith(address))
      listener.onDeath(`It asked for ${request.url()}`);
  });
  await page.exposeFunction("tell", (event: string, text: string) =>
    event === "death" ? listener.onDeath(text) : listener.onMessage(JSON.parse(text) as Api.Message),
  );
  await page.goto(address, { timeout: 0 });
  const script = buildSync({
    entryPoints: ["src/runtime/index.ts"],
    bundle: true,
    globalName: "api",
    write: false,
  });
  await page.addScriptTag({ content: script.outputFiles[0]?.text });
  const runtime = await page.evaluateHandle(() =>
    api.startInWorker(api.filesAt(new URL("runtime/", location.href)), {
      onMessage: (message) => tell("message", JSON.stringify(message)),
      onDeath: (reason) => tell("death", reason),
    }),
  );
  let sent = Promise.resolve();
  return {
    postMessage(message) {
      const text = JSON.stringify(message);
      sent = sent.then(() =>
        runtime.evaluate((each, json) => each.postMessage(JSON.parse(json) as object), text),
      );
    },
    async stop() {
      await sent;
      await browser.close();
      site.close();
    },
  };
};
