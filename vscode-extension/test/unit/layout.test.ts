import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { Layout, type WorkerReply } from "../../src/page/layout";

const AN_HOUR = 3_600_000;
let workers: FakeWorker[] = [];

/** Starts each layout at once, and finishes it only when told to. */
class FakeWorker {
  onmessage: ((event: { data: WorkerReply }) => void) | undefined;
  dot: string | undefined;
  ended = false;

  constructor() {
    workers.push(this);
  }

  postMessage(dot: string): void {
    this.dot = dot;
    this.onmessage?.({ data: { type: "started" } });
  }

  terminate(): void {
    this.ended = true;
  }
}

async function workerWith(dot: string): Promise<FakeWorker> {
  for (let turn = 0; turn < 100_000; turn++) {
    const worker = workers.find((each) => each.dot === dot);
    if (worker) return worker;
    await setImmediate();
  }
  throw new Error(`No worker was given ${dot}.`);
}

beforeEach(() => {
  workers = [];
  Object.assign(globalThis, { Worker: FakeWorker });
});

test("a slow layout is ended, unless the user has asked to wait", async ({ mock }) => {
  const layout = new Layout("data:,");
  mock.timers.enable({ apis: ["setTimeout"] });
  const hurried = layout.draw("first", false);
  const first = await workerWith("first");
  mock.timers.tick(AN_HOUR);
  assert.deepEqual([await hurried, first.ended], [{ type: "slow" }, true]);

  const patient = layout.draw("second", true);
  const second = await workerWith("second");
  mock.timers.tick(AN_HOUR);
  second.onmessage?.({ data: { type: "drawn", svg: "picture" } });
  assert.deepEqual([await patient, second.ended], [{ type: "drawn", svg: "picture" }, false]);
});

test("a newer layout ends the one under way, whose late answer is ignored", async () => {
  const layout = new Layout("data:,");
  const older = layout.draw("old", true);
  const old = await workerWith("old");
  const newer = layout.draw("new", true);
  old.onmessage?.({ data: { type: "drawn", svg: "old picture" } });
  (await workerWith("new")).onmessage?.({ data: { type: "drawn", svg: "new picture" } });
  assert.deepEqual([await older, old.ended], [{ type: "cancelled" }, true]);
  assert.deepEqual(await newer, { type: "drawn", svg: "new picture" });
});
