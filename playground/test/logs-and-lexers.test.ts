/** A log and a lexer in the panel of the built site. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { becomes, comesToMatch } from "../../vscode-extension/test/editor/waiting";
import { openSharedTab } from "./shared-tab";

const FILE =
  "dfa File {\n  start shut\n  accept shut\n  shut -open-> ajar -close-> shut\n  ajar -read-> ajar\n}\n";
const LEXER = 'lexer Patterns {\n  token P1 = "a"\n  token P2 = "abb"\n  token P3 = /a*b+/\n}\n';

const tab = await openSharedTab();

const textOf = (selector: string) => () => tab.panel.locator(selector).innerText();

async function loadLog(text: string): Promise<void> {
  const [chooser] = await Promise.all([
    tab.page.waitForEvent("filechooser"),
    tab.panel.getByRole("button", { name: "Load a log" }).click(),
  ]);
  await chooser.setFiles({ name: "session.log", mimeType: "text/plain", buffer: Buffer.from(text) });
}

test("a long log jumps to the line where it sticks", async () => {
  await tab.openFile("file.fsa", FILE);
  await tab.state("ajar").waitFor();
  await loadLog("open\r\nread\r\n\r\nclose\r\n".repeat(250_000) + "open\r\nraed\r\nclose\r\n");
  await comesToMatch(textOf(".verdict"), /Line 1,000,002: raed is not an event.*Did you mean read\?/s);
  assert.match(await textOf(".progress")(), /line 1,000,002, stuck in\s*ajar/);
  assert.equal(await tab.panel.locator(".state.stuck .name").textContent(), "ajar");
  await tab.screenshot("log");
  await tab.panel.getByRole("button", { name: "Step back" }).click();
  await comesToMatch(textOf(".progress"), /line 1,000,001\s*ajar/);
});

test("a log is checked again after an edit, and gives way to a word", async () => {
  await loadLog("open\nwrite\n");
  await comesToMatch(textOf(".verdict"), /Line 2: write is not an event/);
  await tab.typeAtEnd("");
  await tab.page.keyboard.press("ArrowUp");
  await tab.page.keyboard.insertText("  ajar -write-> ajar\n");
  await comesToMatch(textOf(".verdict"), /Legal so far/);
  await tab.screenshot("log so far");
  await tab.panel.getByLabel("Word", { exact: true }).fill("open close");
  await comesToMatch(textOf(".verdict"), /Accepted/);
  assert.ok(await tab.panel.locator(".log").isHidden());
});

test("a lexer is drawn with its rules, and splits a text", async () => {
  await tab.openFile("patterns.fsa", LEXER);
  await tab.panel.getByText("lexer as ε-NFA, 9 states").waitFor();
  await tab.page.locator(".codelens-decoration", { hasText: "3 rules" }).waitFor();
  await tab.panel.getByText("DFA", { exact: true }).first().click();
  await becomes(() => tab.state("{6,8}").locator(".note").textContent(), "P2");
  await tab.panel.getByLabel("Word", { exact: true }).fill("aaba");
  await comesToMatch(textOf(".verdict"), /Tokens: P3 "aab", P1 "a"/);
  await tab.panel.getByRole("button", { name: "Step back" }).click();
  await tab.screenshot("lexer");
  await tab.panel.getByLabel("Word", { exact: true }).fill("abbc");
  await tab.state("{0,1,3,7}").and(tab.panel.locator(".stuck")).waitFor();
  await tab.panel.getByText("Working", { exact: true }).first().click();
  await tab.panel.getByText("Which rule wins").waitFor();
  await tab.screenshot("lexer working");
  await tab.word("P2").click();
  await tab.panel.getByText("Thompson's construction").first().waitFor();
});
