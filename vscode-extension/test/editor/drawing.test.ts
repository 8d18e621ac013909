/** Drawing on the diagram. */
import assert from "node:assert/strict";
import { Canvas, type Pixel } from "./canvas";
import { DRAWING_FILES } from "./drawing-files";
import { scenarios } from "./scenario";
import { becomes, comesToMatch, eventually } from "./waiting";
import type { Workbench } from "./workbench";

const scenario = scenarios(DRAWING_FILES);
const ENDS = DRAWING_FILES["ends.fsa"];

async function open(vscode: Workbench, name: string): Promise<Canvas> {
  await vscode.draw(name);
  const canvas = new Canvas(vscode);
  await canvas.still();
  return canvas;
}

/** Without the hints that the editor shows after states. */
const written = async (vscode: Workbench) => (await vscode.text()).replaceAll(/\(via [^)]*\)/g, "");
const hasText = (vscode: Workbench, expected: RegExp) => comesToMatch(() => written(vscode), expected);
const below = ([x, y]: Pixel, pixels: number): Pixel => [x, y + pixels];

scenario("an even number of 0s, ending in 1, is built by mouse alone", async (vscode) => {
  const { mouse } = vscode.page;
  const canvas = await open(vscode, "exercise.fsa");
  await mouse.dblclick(...(await canvas.spot(0.25, 0.35)));
  await mouse.dblclick(...(await canvas.spot(0.5, 0.7)));
  await canvas.connect("q0", await canvas.spot(0.75, 0.35), "1");
  await mouse.click(...(await canvas.centre("q2")), { button: "right" });
  await vscode.screenshot("menu");
  await vscode.panel.getByRole("menuitemcheckbox", { name: "Accepting" }).click();
  await canvas.connect("q0", "q1", "0");
  await canvas.connect("q1", "q0", "0");
  await canvas.connect("q1", "q1", "1");
  await vscode.panel.locator(".failures li").waitFor();
  await canvas.connect("q2", "q2", "1");
  await canvas.drag(await canvas.rim("q2"), await canvas.centre("q1"), () => vscode.screenshot("aiming"));
  await vscode.button("0").click();
  await vscode.screenshot("label");
  await mouse.click(...(await canvas.spot(0.9, 0.8)));

  await hasText(vscode, /start q0\n {2}accept q2\n[^]*q2 -0-> q1\n[^]*place q0/);
  await vscode.editor.locator(".codicon-testing-passed-icon").waitFor();
  assert.equal(await vscode.panel.locator(".failures li").count(), 0);
});

scenario("an empty file is drawn on by keyboard, as fast as keys come", async (vscode) => {
  const { keyboard } = vscode.page;
  const canvas = await open(vscode, "empty.fsa");
  await vscode.panel.getByText("Double-click anywhere").waitFor();
  await vscode.screenshot("empty");
  await vscode.button("Add the first state").click();
  const keys = "t ArrowRight Enter a Enter a t Enter b Enter F2 e n d Enter Shift+ArrowDown n Delete";
  for (const key of keys.split(" ")) await keyboard.press(key);
  await hasText(vscode, /^dfa M \{\n {2}start q0\n {2}accept end\n\n {2}q0 -a-> end\n {2}end -b-> end\n/);
  await hasText(vscode, /place q0 \(0, 0\), end \(2.5, 0.5\)\n/);
  await becomes(() => canvas.arrows(), ["end to end on b", "q0 to end on a"]);

  for (const key of ["ArrowLeft", "ArrowRight", "Enter", "b", "Enter"]) await keyboard.press(key);
  await hasText(vscode, /q0 -b-> end/);
  for (const key of ["ArrowRight", "Shift+F10", "ArrowDown", "Enter"]) await keyboard.press(key);
  await hasText(vscode, /start end\n/);
  assert.equal(await vscode.panel.locator(".complaint").textContent(), "");
});

scenario("arrows follow a drag, and each gesture is one undo", async (vscode) => {
  const { keyboard, mouse } = vscode.page;
  const canvas = await open(vscode, "ends.fsa");
  const before = await canvas.places();
  const line = () => vscode.panel.locator("#e0_0 .line").getAttribute("d");
  const restingLine = await line();
  await canvas.drag(await canvas.centre("q0"), below(await canvas.centre("q0"), 150), async () => {
    assert.notEqual(await line(), restingLine);
    assert.equal(await written(vscode), ENDS);
    await vscode.screenshot("dragging");
  });
  await hasText(vscode, /place q0/);
  const movedText = await written(vscode);
  const moved = await canvas.places();
  assert.deepEqual({ ...moved, q0: before.q0 }, before);
  assert.notEqual(moved.q0, before.q0);

  await mouse.click(...(await canvas.centre("q1")));
  await keyboard.press("Delete");
  await eventually(async () => assert.doesNotMatch(await written(vscode), /q1/));
  await keyboard.press("Control+z");
  await becomes(() => written(vscode), movedText);
  await becomes(() => canvas.places(), moved);
  await vscode.button("Undo").click();
  await becomes(() => written(vscode), ENDS);
  await becomes(() => canvas.places(), before);
  await keyboard.press("Control+Shift+z");
  await becomes(() => written(vscode), movedText);

  await vscode.button("Tidy").click();
  await becomes(() => canvas.places(), before);
  await hasText(vscode, /place q0/);
});

scenario("no key is lost right after an undo", async (vscode) => {
  const canvas = await open(vscode, "ends.fsa");
  await canvas.drag(await canvas.centre("q0"), below(await canvas.centre("q0"), 150));
  await hasText(vscode, /place q0/);
  const movedText = await written(vscode);
  for (let round = 0; round < 3; round++) {
    await vscode.page.keyboard.press("Control+z");
    await becomes(() => written(vscode), ENDS);
    await vscode.page.keyboard.press("Control+Shift+z");
    await becomes(() => written(vscode), movedText);
  }
});

scenario("several states are selected, moved and deleted as one", async (vscode) => {
  const { keyboard } = vscode.page;
  const canvas = await open(vscode, "ends.fsa");
  const before = await canvas.places();
  await keyboard.down("Shift");
  await canvas.drag(await canvas.spot(0.02, 0.15), await canvas.spot(0.98, 0.85));
  await vscode.page.mouse.click(...(await canvas.centre("q0")));
  await keyboard.up("Shift");
  assert.deepEqual(await vscode.states(".selected"), ["q1", "q2"]);
  await canvas.drag(await canvas.centre("q1"), below(await canvas.centre("q1"), 60));
  await hasText(vscode, /place q0/);
  const after = await canvas.places();
  assert.deepEqual(
    Object.keys(before)
      .filter((name) => before[name] !== after[name])
      .sort(),
    ["q1", "q2"],
  );
  await vscode.button("Delete").click();
  await becomes(() => vscode.states(), ["q0"]);
  await canvas.still();
  await vscode.button("Undo").click();
  await becomes(() => canvas.places(), after);
});

scenario("a refused label or name is offered again with the reason", async (vscode) => {
  const { keyboard, mouse } = vscode.page;
  const canvas = await open(vscode, "ends.fsa");
  const before = await canvas.places();
  await canvas.label("q0 to q1 on a").dblclick();
  await keyboard.type("a +\n");
  await vscode.panel.locator(".prompt", { hasText: "is not a label" }).waitFor();
  await vscode.screenshot("refused");
  await keyboard.type("a, '+'\n");
  await hasText(vscode, /q0 -a, '\+'-> q1 -b-> q2/);

  await mouse.dblclick(...(await canvas.centre("q1")));
  await keyboard.type("q2\n");
  await vscode.panel.locator(".prompt", { hasText: "already stands" }).waitFor();
  await keyboard.type("saw a\n");
  await hasText(vscode, /'saw a', q2 -a-> 'saw a'/);
  assert.equal((await canvas.places())["saw a"], before.q1);
});

scenario("a gesture on text that someone else has changed is refused", async (vscode) => {
  const canvas = await open(vscode, "ends.fsa");
  const changed = ENDS.replace("accept q2", "accept q1");
  await canvas.drag(await canvas.centre("q0"), below(await canvas.centre("q0"), 150), async () => {
    vscode.server.write("ends.fsa", changed);
    await becomes(() => vscode.states(".accepting"), ["q1"]);
  });
  await vscode.panel.locator(".complaint", { hasText: "The text has changed" }).waitFor();
  assert.equal(await written(vscode), changed);
  vscode.server.write("ends.fsa", ENDS);
  await becomes(() => written(vscode), ENDS);
});

scenario("a gesture while a line is half typed names that line", async (vscode) => {
  const { keyboard, mouse } = vscode.page;
  const canvas = await open(vscode, "exercise.fsa");
  await vscode.goTo(2, 11);
  await keyboard.type("\nstart p\n");
  await becomes(() => vscode.states(), ["p"]);
  await keyboard.type("p -0");
  await vscode.panel.getByText("Waiting for the rest of line 4").waitFor();
  await mouse.dblclick(...(await canvas.spot(0.8, 0.7)));
  await vscode.panel.getByText(/Line 4: expected/).waitFor();
  await vscode.panel.locator(".complaint", { hasText: "Mend line 4 first" }).waitFor();
});

scenario("fingers draw, open the menu and pinch", async (vscode) => {
  const canvas = await open(vscode, "empty.fsa");
  const session = await vscode.page.context().newCDPSession(vscode.page);
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...pixels: Pixel[]) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: pixels.map(([x, y], id) => ({ x, y, id })),
    });
  const swipe = async (from: Pixel[], to: Pixel[]) => {
    await touch("touchStart", ...from);
    await touch("touchMove", ...to);
    await touch("touchEnd");
  };
  const at = await canvas.spot(0.3, 0.3);
  await Promise.all([touch("touchStart", at), touch("touchEnd"), touch("touchStart", at), touch("touchEnd")]);
  await swipe([await canvas.rim("q0")], [await canvas.spot(0.7, 0.3)]);
  for (const name of ["a", "Done"]) await vscode.button(name).click();
  await hasText(vscode, /q0 -a-> q1/);

  await touch("touchStart", await canvas.centre("q1"));
  await eventually(async () => assert.ok(await vscode.panel.locator(".viewport .held").count()));
  await touch("touchEnd");
  await vscode.panel.getByRole("menuitemcheckbox", { name: "Accepting" }).click();
  await hasText(vscode, /accept q1/);

  const gap = async () => (await canvas.centre("q1"))[0] - (await canvas.centre("q0"))[0];
  const wide = await gap();
  const [left, right] = [await canvas.spot(0.2, 0.7), await canvas.spot(0.8, 0.7)];
  await swipe([left, right], [await canvas.spot(0.4, 0.7), await canvas.spot(0.6, 0.7)]);
  assert.ok((await gap()) < wide / 2);
  await session.detach();
});

scenario("the buttons alone draw an arrow, and Esc gives up a gesture", async (vscode) => {
  const { keyboard, mouse } = vscode.page;
  const canvas = await open(vscode, "ends.fsa");
  const before = await canvas.places();
  await canvas.drag(await canvas.centre("q1"), await canvas.spot(0.9, 0.2), () => keyboard.press("Escape"));
  await canvas.drag(await canvas.rim("q1"), await canvas.spot(0.9, 0.2));
  await becomes(() => vscode.states(), ["q0", "q1", "q2", "q3"]);
  await keyboard.press("Escape");
  await becomes(() => canvas.places(), before);
  assert.equal(await written(vscode), ENDS);

  await vscode.button("Add an arrow").click();
  await mouse.click(...(await canvas.centre("q0")));
  await mouse.click(...(await canvas.centre("q2")));
  for (const name of ["0", "1", "Done"]) await vscode.button(name).click();
  await hasText(vscode, /q0 -0, 1-> q2/);
  await canvas.label("q0 to q2 on 0, 1").click();
  await vscode.button("Delete").click();
  await becomes(() => written(vscode), ENDS);
});

scenario("Tidy leaves a text without places alone, and can be undone", async (vscode) => {
  const canvas = await open(vscode, "ends.fsa");
  await vscode.goTo(4, 1);
  await vscode.page.keyboard.type("q2 -c-> x -c-> y -c-> z -c-> q0\n");
  await becomes(async () => (await vscode.states()).length, 6);
  const [typed, text] = [await canvas.places(), await written(vscode)];
  await vscode.button("Tidy").click();
  await eventually(async () => assert.notDeepEqual(await canvas.places(), typed));
  await vscode.page.keyboard.press("Control+z");
  await becomes(() => canvas.places(), typed);
  assert.equal(await written(vscode), text);
});
