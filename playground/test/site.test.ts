/** The built site in Chromium. Starting the server is slow, so the steps share one tab and follow on each other. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { after, before, test } from "node:test";
import { type Browser, type BrowserContext, chromium } from "playwright-core";
import { becomes, comesToMatch, eventually } from "../../vscode-extension/test/editor/waiting";
import { Host, SITE } from "./host";
import { documentedFragment, FROZEN } from "./links";
import { Tab } from "./tab";

const DESKTOP = { width: 1366, height: 768 };
const TYPED = "dfa Mine {\n  start p\n  accept q\n  p -a-> q\n}\n";

const host = new Host();
let browser: Browser;
let profile: BrowserContext;
let tab: Tab;

before(async () => {
  await host.start();
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-lcd-text"],
  });
  profile = await browser.newContext({ viewport: DESKTOP });
  tab = await Tab.open(profile, host.address);
});

after(async () => {
  await browser.close();
  host.stop();
});

function step(name: string, run: () => Promise<void>): void {
  test(name, async () => {
    try {
      await run();
      assert.deepEqual(tab.faults.splice(0), []);
    } catch (error) {
      await tab.screenshot(`failed ${name}`);
      throw error;
    } finally {
      await tab.page.keyboard.press("Escape");
      await tab.dismissNotices();
    }
  });
}

async function openSpec(name: string, content: Buffer | string): Promise<void> {
  await tab.openFile(name, content);
  await comesToMatch(() => tab.name(), new RegExp(`^${name.replace(/\.\w+$/, "")}`));
  await tab.checked();
}

step("the text shows while the server loads, and then its diagram", async () => {
  await tab.page.locator("#editor", { hasText: "EndsInAB" }).waitFor();
  await tab.screenshot("loading");
  await tab.state("q2").waitFor();
  await tab.page.getByText("No problems found").waitFor();
  await tab.page.locator(".codelens-decoration", { hasText: "3 states" }).waitFor();
  await tab.screenshot("light");
  await tab.button("Help").click();
  await tab.screenshot("help");
});

step("hover, conversions and the working", async () => {
  await tab.word("EndsInAB").hover();
  await tab.page.locator(".monaco-hover table").waitFor();
  await tab.screenshot("hover");
  await tab.word("EndsInAB").click();
  for (const [action, result] of [
    [/Preview.*regex/i, "pre"],
    [/working.*regex/i, "article"],
  ] as const) {
    await tab.button("Convert…").click();
    await tab.page.getByRole("menuitem", { name: action }).click();
    await tab.page.locator(`dialog ${result}.preview`, { hasText: "EndsInAB" }).waitFor();
    await tab.screenshot(`preview-${result}`);
    await tab.button("Close").click();
  }
});

step("a construction is stepped through, with its place marked in the text", async () => {
  const { panel, page } = tab;
  const press = (name: string) => panel.getByRole("button", { name, exact: true }).first().click();
  const texts = (selector: string) => async () =>
    (await panel.locator(`.automaton ${selector}`).allTextContents()).sort();
  const current = async () => (await panel.locator("article [aria-current]").allInnerTexts()).join(" ");
  const middleOf = async (name: string) => {
    const box = await tab.state(name).locator(".outline").boundingBox();
    return box && [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
  };
  await openSpec("abb.fsa", "regex Abb = /(a|b)*abb/\n");
  await press("Minimal DFA");
  await press("Working");
  await becomes(texts(".name"), ["B", "D", "E", "{A,C}"]);

  await press("First step");
  await becomes(texts(".name"), ["2", "3"]);
  for (let count = 0; count < 4; count++) await page.keyboard.press("ArrowRight");
  await becomes(texts(".marked .name"), ["7", "8"]);
  await comesToMatch(current, /^r5\s+a\s+symbol/);
  await tab.screenshot("step-fragment");

  await panel.getByRole("row", { name: /B \(new\)/ }).click();
  await becomes(texts(".name"), ["A", "B"]);
  const place = await middleOf("A");
  await press("Next step");
  await becomes(texts(".marked .name"), ["C"]);
  await comesToMatch(current, /C \(new\)$/);
  assert.deepEqual(await middleOf("A"), place);
  await tab.screenshot("step-subset");

  await press("Result");
  await becomes(texts(".name"), ["B", "D", "E", "{A,C}"]);
  await press("Previous step");
  await becomes(texts(".note"), ["[1]", "[1]", "[2]", "[3]", "[4]"]);
  await comesToMatch(current, /^Round 2/);
  await tab.screenshot("step-blocks");
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 900, height: 768 });
  await tab.screenshot("step-blocks-dark-narrow");
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(DESKTOP);

  await panel.getByLabel("Word", { exact: true }).fill("abb");
  await becomes(texts(".lit .name"), ["E"]);
  await panel.getByLabel("Word", { exact: true }).fill("");

  await press("Regex");
  await tab.state("S").waitFor();
  await press("Last step");
  await becomes(texts(".name"), ["F", "S"]);
  await becomes(texts(".label"), ["(a|b)*abb"]);
  await tab.screenshot("step-elimination");
  await press("As written");
  await press("Diagram");
});

step("typing arrives as typed, and a squiggle has a quick fix", async () => {
  await tab.button("New").click();
  await tab.panel.getByText("Double-click anywhere").waitFor();
  await tab.screenshot("empty");
  await tab.typeAtEnd(TYPED.slice(0, TYPED.indexOf("\n")) + "\n  st");
  await tab.page.locator(".suggest-widget.visible", { hasText: "start" }).waitFor();
  await tab.page.keyboard.press("Enter");
  await comesToMatch(() => tab.text(), /\n {2}st\n/);
  await tab.page.keyboard.press("Control+a");
  await tab.page.keyboard.press("Delete");
  await tab.page.keyboard.type(`${TYPED}assert Mien accepts "a"`);
  await becomes(() => tab.text(), `${TYPED}assert Mien accepts "a"`);
  await tab.page.locator(".squiggly-error").waitFor();
  await tab.checked();
  await tab.page.locator("#findings li", { hasText: "Mien" }).getByText("Fix…").click();
  await tab.page.getByRole("menuitem", { name: "Mine" }).waitFor();
  await tab.screenshot("fix");
  await tab.page.getByRole("menuitem", { name: "Mine" }).click();
  await comesToMatch(() => tab.text(), /assert Mine accepts/);
  await tab.page.locator(".squiggly-error").waitFor({ state: "detached" });

  await tab.button("Undo").click();
  await tab.page.locator(".squiggly-error").waitFor();
  await tab.word("Mien").click();
  await tab.page.keyboard.press("Control+.");
  await tab.page.locator(".action-widget", { hasText: "Change to Mine" }).waitFor();
  await tab.screenshot("quick-fix");
  await tab.page.keyboard.press("Enter");
  await comesToMatch(() => tab.text(), /assert Mine accepts/);
});

step("rename and format", async () => {
  await tab.word("p").click();
  await tab.page.keyboard.press("F2");
  await tab.page.locator("input.rename-input:focus").fill("first");
  await tab.page.keyboard.press("Enter");
  await comesToMatch(() => tab.text(), /start first\n.*\n {2}first -a-> q/);
  await tab.typeAtEnd('   ,"a"');
  await tab.button("Format").click();
  await comesToMatch(() => tab.text(), /accepts "a", "a"/);
});

step("drawing writes the text, and is undone", async () => {
  await tab.state("first").waitFor();
  await tab.panel.locator('body[aria-busy="false"]').waitFor();
  await tab.page.mouse.dblclick(...(await tab.spot(tab.panel.locator(".surface"), 0.5, 0.8)));
  await comesToMatch(() => tab.text(), /place .*q0/s);
  await tab.panel.getByRole("button", { name: "Undo" }).click();
  await eventually(async () => assert.doesNotMatch(await tab.text(), /q0/));
  await tab.button("Redo").click();
  await tab.state("q0").waitFor();
});

step("the list of words is written as assertions", async () => {
  await tab.panel.getByText("Word list").click();
  await tab.panel.locator(".word-list input").fill("aaa");
  await tab.page.keyboard.press("Enter");
  await tab.panel.locator(".word-list").getByText("aaa").waitFor();
  await tab.panel.getByRole("button", { name: "Save as assertions" }).click();
  await comesToMatch(() => tab.text(), /assert Mine rejects "aaa"/);
  await tab.panel.getByText("Word list").click();
});

step("a shared link opens in a fresh profile, on a tablet", async () => {
  const text = (await tab.download("the whole text")).toString();
  await tab.button("Share").click();
  const link = await tab.page.getByLabel("Link", { exact: true }).inputValue();
  await tab.screenshot("share");
  const tablet = await browser.newContext({
    viewport: { width: 820, height: 1180 },
    hasTouch: true,
    isMobile: true,
  });
  const other = await Tab.open(tablet, link);
  await other.state("q0").waitFor();
  assert.equal((await other.download("the whole text")).toString(), text);
  await other.choose("Examples", "Find the wrong arrow");
  await other.panel.getByRole("button", { name: "Replay" }).tap();
  await other.panel.locator(".state.lit").waitFor();
  await other.screenshot("tablet-upright");
  await other.page.setViewportSize({ width: 1080, height: 760 });
  await other.page.emulateMedia({ colorScheme: "dark" });
  await other.page.locator(".monaco-editor.vs-dark").first().waitFor();
  await other.screenshot("tablet-dark");
  assert.deepEqual(other.faults, []);
  await tablet.close();
});

step("links overwrite nothing, and their text stays text", async () => {
  const [name, text] = [await tab.name(), await tab.text()];
  const state = "'`[x](x.html) ![y](y.png) <img src=z.png> www.example.org'";
  const marked = `dfa Marked {\n  start ${state}\n  accept ${state}\n}\n`;
  await tab.page.goto(`${host.address}#${documentedFragment(`${name}\n${marked}`)}`);
  await tab.notice("Your other work").waitFor();
  await tab.dismissNotices();
  await tab.word("Marked").hover();
  await tab.page.locator(".monaco-hover", { hasText: "<img src=z.png>" }).waitFor();
  assert.equal(await tab.page.locator(".monaco-hover .rendered-markdown :is(a, img)").count(), 0);
  await tab.page.goto(`${host.address}#${FROZEN.fragment.slice(0, -9)}`);
  await tab.notice("This link is damaged").waitFor();
  await tab.page.goto(`${host.address}#${FROZEN.fragment}`);
  await tab.state("fermé").waitFor();
  await tab.dismissNotices();
  await tab.choose("My files", name);
  await becomes(() => tab.text(), text);
});

step("files open in each encoding, and every format downloads", async () => {
  await openSpec("wide.fsa", Buffer.from(`\ufeff${FROZEN.text.replaceAll("\n", "\r\n")}`, "utf16le"));
  assert.equal((await tab.download("the whole text")).toString(), FROZEN.text);
  await tab.openFile("latin.fsa", Buffer.from("# fermé\n", "latin1"));
  await tab.notice("latin.fsa cannot be opened").waitFor();
  await tab.dismissNotices();
  await tab.state("fermé").waitFor();

  await tab.button("Download").click();
  await tab.page.getByRole("menuitem", { name: "PNG" }).waitFor();
  await tab.screenshot("download");
  const titles = await tab.page.locator("[role=menuitem] > :first-child").allTextContents();
  await tab.page.keyboard.press("Escape");
  const files = new Map<string, string>();
  for (const title of titles.slice(1))
    files.set(title, (await tab.download(new RegExp(`^${title} `))).toString());
  const signs: Record<string, RegExp> = { PNG: /^.PNG/, SVG: /<svg.*fermé/s, Mata: /^@NFA/ };
  for (const [title, content] of files) assert.match(content, signs[title] ?? /ferm/, title);

  const dataTransfer = await tab.page.evaluateHandle(
    (content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "dropped.jff"));
      return transfer;
    },
    files.get("JFLAP") ?? "",
  );
  await tab.page.locator("#editor").dispatchEvent("drop", { dataTransfer });
  await becomes(() => tab.name(), "dropped.fsa");
  await comesToMatch(() => tab.text(), /fermé -a-> fermé/);
});

step("a failed assertion marks the mistake in the diagram, until it is mended", async () => {
  const spec = (target: string) =>
    `dfa Ends {\n  start q0\n  accept q2\n  q0 -a-> q1 -b-> q2 -a-> ${target}\n` +
    "  q0, q2 -b-> q0\n  q1 -a-> q1\n}\nassert Ends == /[ab]*ab/\n";
  await openSpec("mistake.fsa", spec("q2"));
  await tab.panel.locator(".failures", { hasText: "q2 -a-> q2 should be q2 -a-> q1" }).waitFor();
  await tab.panel.locator(".move.mistaken").waitFor();
  assert.equal(await tab.panel.locator(".mistaken").count(), 1);
  await tab.screenshot("mistake");
  await openSpec("mended.fsa", spec("q1"));
  await tab.panel.locator(".mistaken").waitFor({ state: "detached" });
});

step("the findings are those of the fsa command", async () => {
  const folders = ["../examples", "src/files", "../../shared/cases"].filter((path) => existsSync(path));
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => join(folder, path)),
  );
  // Copies, since the playground has no fsa.toml. It has no folders to import from either.
  mkdirSync("out/specs", { recursive: true });
  const specs = paths
    .filter(
      (path) => path.endsWith(".fsa") && !/^\s*(import|alphabet from) /m.test(readFileSync(path, "utf8")),
    )
    .map((path, number) => {
      const copy = `out/specs/${number}-${basename(path)}`;
      cpSync(path, copy);
      return copy;
    });
  const { stdout } = spawnSync("../.venv/bin/fsa", ["check", "--format", "json", ...specs], {
    encoding: "utf8",
  });
  const native = JSON.parse(stdout) as { path: string; line: number; code: string; message: string }[];
  assert.ok(native.length > 0);
  for (const spec of specs) {
    await openSpec(basename(spec), readFileSync(spec));
    const expected = native
      .filter(({ path }) => path === spec)
      .map(({ line, code, message }) => `${code} Line ${line} ${message}`);
    const shown = () =>
      tab.page
        .locator(".finding")
        .evaluateAll((all) =>
          all
            .map((each) =>
              [
                each.getAttribute("title"),
                ...[".line", ".headline"].map((part) => each.querySelector(part)?.textContent),
              ].join(" "),
            )
            .sort(),
        );
    await becomes(shown, expected.sort());
  }
});

step("a server that dies is started again", async () => {
  await openSpec("kept.fsa", TYPED);
  const worker = tab.page.workers().find((each) => each.url().startsWith("blob:"));
  assert.ok(worker);
  await worker.evaluate(() => void setTimeout(() => reportError(new Error("Out of memory"))));
  await tab.notice("is started again").waitFor();
  await tab.dismissNotices();
  await tab.typeAtEnd("assert Mine == empty");
  await tab.page.locator("#findings li", { hasText: 'accepts "a"' }).waitFor();
  const faults = tab.faults.splice(0);
  assert.deepEqual(
    faults.filter((fault) => !fault.includes("Out of memory")),
    [],
  );
});

step("two tabs keep each other's work", async () => {
  const second = await Tab.open(profile, host.address);
  await becomes(() => second.name(), "kept.fsa");
  await second.typeAtEnd(" # second");
  await comesToMatch(() => tab.text(), /# second$/);
  await second.choose("Examples", "Third digit");
  await second.typeAtEnd("# mine");
  await second.page.close();
});

step("a reload with no network brings the work back", async () => {
  await tab.page.locator("#offline:not([hidden])").waitFor({ state: "attached" });
  host.isDown = true;
  await tab.page.reload();
  await tab.page.locator("#findings li", { hasText: 'accepts "a"' }).waitFor();
  await tab.state("p").waitFor();
  assert.equal(await tab.text(), `${TYPED}assert Mine == empty # second`);
});

step("a new build replaces the cached one", async () => {
  const next = "out/next-build";
  const build = readdirSync(SITE).find((name) => name.startsWith("build-")) ?? "";
  rmSync(next, { recursive: true, force: true });
  cpSync(SITE, next, { recursive: true });
  renameSync(join(next, build), join(next, "build-next"));
  for (const file of ["index.html", "service-worker.js"]) {
    writeFileSync(join(next, file), readFileSync(join(next, file), "utf8").replaceAll(build, "build-next"));
  }
  host.folder = next;
  host.isDown = false;
  await tab.page.reload();
  await tab.notice("A new version").getByText("Reload").click();
  await tab.page.locator('script[src^="build-next"]').waitFor({ state: "attached" });
  await comesToMatch(() => tab.text(), /# second$/);
});
