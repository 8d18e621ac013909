import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";

/** How long anything may take, in milliseconds: enough for a busy two-core machine. */
export const PATIENCE = Number(process.env.EDITOR_TEST_SECONDS ?? 120) * 1000;
/** How long one try of something that is tried again may take. */
export const ATTEMPT = { timeout: 8000 };
const POLL_INTERVAL = 100;

/** Tries until it no longer throws, or else throws its last error. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(POLL_INTERVAL);
    }
  }
}

export function becomes<T>(read: () => Promise<T>, expected: T): Promise<void> {
  return eventually(async () => assert.deepEqual(await read(), expected));
}

export function comesToMatch(read: () => string | Promise<string>, expected: RegExp): Promise<void> {
  return eventually(async () => assert.match(await read(), expected));
}
