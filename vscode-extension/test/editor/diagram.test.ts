/** The panel beside the editor. */
import assert from "node:assert/strict";
import { Canvas } from "./canvas";
import { FILES } from "./files";
import { scenarios } from "./scenario";
import { ATTEMPT, becomes, comesToMatch, eventually } from "./waiting";
import type { Workbench } from "./workbench";

const scenario = scenarios(FILES);
const ENDS_STATES = ["q0", "q1", "q2"];

const word = (vscode: Workbench) => vscode.panel.getByLabel("Word", { exact: true });
const verdict = (vscode: Workbench) => vscode.panel.locator(".verdict").innerText();
const zoom = async (vscode: Workbench) =>
  (await vscode.panel.locator(".sheet").getAttribute("transform"))?.split("scale")[1];

scenario("it redraws as you type, goes stale on a broken line, and keeps its zoom", async (vscode) => {
  await vscode.draw("ends.fsa");
  await becomes(() => vscode.states(), ENDS_STATES);
  await new Canvas(vscode).still();
  const fitted = await zoom(vscode);
  await vscode.button("Zoom out").click();
  const zoomed = await zoom(vscode);
  assert.notEqual(zoomed, fitted);

  await vscode.goTo(4, 1);
  await vscode.page.keyboard.type("q2 -c");
  await vscode.panel.getByText("Waiting for the rest of line 4").waitFor();
  assert.equal(await vscode.panel.locator(".stale-banner").isVisible(), false);
  await vscode.page.keyboard.press("ArrowUp");
  await vscode.panel.locator(".stale-banner", { hasText: "Line 4" }).waitFor();
  assert.deepEqual(await vscode.states(), ENDS_STATES);

  await vscode.goTo(4, 6);
  await vscode.page.keyboard.type("-> q3\n");
  await becomes(() => vscode.states(), [...ENDS_STATES, "q3"]);
  assert.equal(await vscode.panel.locator(".stale-banner").isVisible(), false);
  assert.equal(await zoom(vscode), zoomed);
  await vscode.button("Zoom to fit").click();
  await eventually(async () => assert.notEqual(await zoom(vscode), zoomed));
});

scenario("a click goes to the text, and the diagram follows the cursor", async (vscode) => {
  await vscode.draw("ends.fsa");
  await vscode.state("q2").locator(".name").click();
  await becomes(() => vscode.states(".under-cursor.selected"), ["q2"]);
  assert.ok(await vscode.panel.locator("body").evaluate(() => document.hasFocus()));
  await vscode.tab(/^ends/).click();
  await comesToMatch(() => vscode.cursor(), /^Ln 3, Col 12 \(2 selected/);
  await vscode.panel.locator("#e0_0 text").click();
  await vscode.panel.locator("#e0_0.under-cursor").waitFor();
  await vscode.tab(/^ends/).click();
  await comesToMatch(() => vscode.cursor(), /^Ln 6, Col 12 \(1 selected/);

  await vscode.goTo(5, 12);
  await becomes(() => vscode.states(".under-cursor"), ["q1"]);
  await vscode.goTo(10, 8);
  await becomes(() => vscode.panel.getByLabel("Definition").inputValue(), "Pairs");
  await vscode.panel.locator(".move.epsilon").first().waitFor({ state: "attached" });
});

scenario("a word is stepped by mouse and by keyboard", async (vscode) => {
  const lit = (name: string) => becomes(() => vscode.states(".lit"), [name]);
  await vscode.draw("ends.fsa");
  await word(vscode).fill("bab");
  await comesToMatch(() => verdict(vscode), /^Accepted/);
  await lit("q2");
  await vscode.button("Step back").click();
  await lit("q1");
  assert.deepEqual(await vscode.panel.locator(".move.lit text").allTextContents(), ["a"]);
  await vscode.page.keyboard.press("ArrowLeft");
  await lit("q0");
  await vscode.page.keyboard.press("End");
  await lit("q2");
  await word(vscode).fill("ba");
  await comesToMatch(() => verdict(vscode), /^Rejected The word ends in q1, which is not accepting/);
});

scenario("a failed assertion replays its witness", async (vscode) => {
  await vscode.open("ends.fsa");
  // A lens is drawn anew whenever results arrive, and a click at that moment is lost.
  await eventually(async () => {
    await vscode.editor.locator("a", { hasText: "Replay witness" }).click(ATTEMPT);
    await vscode.tab(/^Diagram/).waitFor(ATTEMPT);
  });
  await becomes(() => word(vscode).inputValue(), "b");
  await comesToMatch(() => verdict(vscode), /^Rejected/);
  await vscode.panel.getByText("0 of 1 read").waitFor();
  await vscode.button("Step forward").click();
  await vscode.panel.getByText("1 of 1 read").waitFor();
  await vscode.button("Replay").click();
  await vscode.panel.getByText("0 of 1 read").waitFor();
});

scenario("a witness is replayed on the user's automaton, and says what it breaks", async (vscode) => {
  const claim = vscode.panel.locator(".claim");
  await vscode.draw("link.fsa");
  await vscode.goTo(9, 8);
  await becomes(() => vscode.panel.getByLabel("Definition").inputValue(), "SendAfterClose");
  await vscode.goTo(11, 1);
  await vscode.command("FSA: Replay Witness");
  await becomes(() => vscode.states(), ["CLOSED", "OPEN"]);
  await comesToMatch(() => claim.innerText(), /^This word breaks the claim SendAfterClose & Link == empty/);
  await comesToMatch(() => verdict(vscode), /^Accepted by Link/);
  assert.equal(await vscode.panel.locator('[data-outcome="Accepted"]').count(), 0);
  await vscode.screenshot("replay");

  await vscode.button("SendAfterClose").click();
  await comesToMatch(() => verdict(vscode), /^Accepted by SendAfterClose/);
  assert.equal(await word(vscode).inputValue(), "open close open send close");
  await word(vscode).fill("<close send>");
  await claim.waitFor({ state: "hidden" });
  await vscode.panel.locator('[data-outcome="Accepted"]').waitFor();

  // A word that no longer breaks the claim is not said to.
  await vscode.button("Replay").click();
  await claim.waitFor();
  await vscode.goTo(6, 51);
  await vscode.page.keyboard.type("2");
  await claim.waitFor({ state: "hidden" });
});

scenario("a run that sticks lights its last state, and gives the cause first", async (vscode) => {
  await vscode.draw("link.fsa");
  await word(vscode).fill(`open ${"send ".repeat(20)}open close`);
  await comesToMatch(() => verdict(vscode), /^Rejected Stuck in OPEN at symbol 22: no transition on open/);
  assert.deepEqual(await vscode.states(".stuck"), ["OPEN"]);
  await vscode.panel.getByText("21 of 23 read, stuck in").waitFor();
  const refused = await vscode.panel.locator(".tape .refused").boundingBox();
  const tape = await vscode.panel.locator(".tape").boundingBox();
  assert.ok(
    refused && tape && refused.x + refused.width <= tape.x + tape.width,
    "the symbol is out of sight",
  );
  await vscode.screenshot("stuck");
  await vscode.button("Table").click();
  await vscode.panel.locator("tr.stuck", { hasText: "OPEN" }).waitFor();
  await vscode.screenshot("stuck in the table");
  await vscode.button("Diagram").click();
  await becomes(() => vscode.states(".stuck"), ["OPEN"]);
  await vscode.button("Step back").click();
  assert.deepEqual([await vscode.states(".stuck"), await vscode.states(".lit")], [[], ["OPEN"]]);
});

scenario("a word does not follow the user to another file", async (vscode) => {
  await vscode.draw("ends.fsa");
  await word(vscode).fill('"ab"');
  await comesToMatch(() => verdict(vscode), /^Accepted/);
  await vscode.open("link.fsa");
  await becomes(() => vscode.states(), ["CLOSED", "OPEN"]);
  assert.equal(await word(vscode).inputValue(), "");
  assert.equal(await vscode.panel.locator(".verdict").isVisible(), false);
});

scenario("an exported picture has no marks of equivalence", async (vscode) => {
  await vscode.draw("untidy.fsa");
  await vscode.panel.getByText("≡ q").waitFor();
  await vscode.button("Export…").click();
  await eventually(() => vscode.pick("SVG"));
  await vscode.save("Untidy.svg");
  const picture = vscode.server.read("Untidy.svg").toString();
  assert.match(picture, />stuck<\/text>/);
  assert.doesNotMatch(picture, /≡|&#8801;/);
});

scenario("it switches between forms, the table and the working", async (vscode) => {
  await vscode.draw("untidy.fsa");
  await vscode.button("Minimal DFA").click();
  await becomes(async () => (await vscode.states()).length, 2);
  await vscode.button("Table").click();
  await becomes(() => vscode.panel.locator(".transitions tbody tr").count(), 2);
  await vscode.button("Regex").click();
  await vscode.panel.locator("pre", { hasText: "regex Untidy =" }).waitFor();
  await vscode.button("Working").click();
  await vscode.panel.getByLabel("Method").selectOption("arden");
  await vscode.panel.getByRole("heading", { name: /Arden/ }).first().waitFor();
});

scenario("awkward names and symbols reach the page as text", async (vscode) => {
  const names = ["&lt;", '<b>&"$_%{', "a:b", "x\\"];
  const markup = vscode.panel.locator("b, img");
  await vscode.draw("awkward.fsa");
  await becomes(() => vscode.states(), names);
  await word(vscode).fill("<img src=x>");
  await comesToMatch(() => verdict(vscode), /<img/);
  await vscode.button("Table").click();
  // A table quotes such names, so that a copy of it reads back.
  const quoted = names.map((name) => `'${name.replace("\\", "\\\\")}'`);
  await becomes(async () => (await vscode.panel.locator("tbody th").allTextContents()).sort(), quoted);
  assert.equal(await markup.count(), 0);
  await vscode.button("DFA").click();
  await vscode.button("Working").click();
  await vscode.panel.locator("pre", { hasText: "<img src=x>" }).waitFor();
  assert.equal(await markup.count(), 0);
});

scenario("a large automaton waits for a button", async (vscode) => {
  await vscode.draw("long.fsa");
  await vscode.panel.getByText("With 200 states").waitFor();
  await vscode.button("Draw it anyway").click();
  await becomes(async () => (await vscode.states()).length, 200);
});

scenario("the diagram is exported as SVG and as PNG", async (vscode) => {
  await vscode.draw("ends.fsa");
  for (const format of ["svg", "png"]) {
    await vscode.button("Export…").click();
    await eventually(() => vscode.pick(format.toUpperCase()));
    await vscode.save(`EndsInAB.${format}`);
  }
  assert.match(vscode.server.read("EndsInAB.svg").toString(), /<svg[^]*>q2<\/text>/);
  const png = vscode.server.read("EndsInAB.png");
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  assert.ok(png.length > 10_000, "a blank picture would be smaller");
});

scenario("faults show without colour, in every kind of theme", async (vscode) => {
  const style = (selector: string, property: string) =>
    vscode.panel
      .locator(selector)
      .first()
      .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
  await vscode.draw("untidy.fsa");
  await word(vscode).fill("a");
  await becomes(() => vscode.panel.locator(".legend li").count(), 4);
  const dashes = await Promise.all(
    [".start", ".dead", ".unreachable"].map((look) => style(`.state${look} ellipse`, "stroke-dasharray")),
  );
  assert.equal(new Set(dashes).size, 3);
  assert.notEqual(
    await style(".nondeterministic .line", "stroke-width"),
    await style(".dead .line", "stroke-width"),
  );

  const themes = {
    "Dark Modern": "dark",
    "Dark High Contrast": "high-contrast",
    "Light High Contrast": "high-contrast-light",
    "Light Modern": "light",
  };
  for (const [theme, kind] of Object.entries(themes)) {
    await vscode.theme(theme);
    await vscode.panel.locator(`body[data-vscode-theme-kind="vscode-${kind}"]`).waitFor();
    assert.equal(await style(".state.start text", "fill"), await style("body", "color"));
    await vscode.screenshot(theme);
  }
});
