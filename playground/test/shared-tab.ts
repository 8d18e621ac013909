/** Starting the server is slow, so the tests of a file share one tab and follow on each other. */
import assert from "node:assert/strict";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { Host } from "./host";
import { Tab } from "./tab";

/** The built site with its first example drawn. It closes after the file's last test. */
export async function openSharedTab(): Promise<Tab> {
  const host = new Host();
  await host.start();
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  const viewport = { width: 1366, height: 768 };
  const permissions = ["clipboard-read", "clipboard-write"];
  const tab = await Tab.open(await browser.newContext({ viewport, permissions }), host.address);
  after(async () => {
    await browser.close();
    host.stop();
    assert.deepEqual(tab.faults, []);
  });
  await tab.state("q2").waitFor();
  return tab;
}
