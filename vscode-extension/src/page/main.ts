/** The panel's page: shows what the extension posts, and reports what the user does. */
import { messageOf } from "../shared/errors";
import type { Failure, ToPage, ViewMessage } from "../shared/messages";
import type { View } from "../shared/protocol";
import { Claim } from "./claim";
import { markIncomplete } from "./diagram/decoration";
import { pngOf } from "./diagram/png";
import { button, html, mark } from "./dom";
import { FigurePane } from "./figures";
import { ForeignFile } from "./foreign-file";
import { listen, send } from "./host";
import { Stage } from "./stage";
import { Stepper } from "./stepper";
import { Toolbar } from "./toolbar";
import { WordListSection } from "./word-list";

const toolbar = new Toolbar();
const stage = new Stage();
const failures = html("ul", { class: "failures", "aria-label": "Failed assertions" });
const missing = html("p", { class: "missing", role: "status", hidden: "" });
const claim = new Claim();
const stepper = new Stepper(() => {
  light();
  (figures.element.hidden ? stage : figures).reveal(stepper.step?.states[0] ?? stepper.stuckIn[0]);
});
const figures = new FigurePane(stage.element);
const wordList = new WordListSection((text) => stepThrough(text));
const file = new ForeignFile(() => light());
let underCursor: string[] = [];
let mistaken: string[] = [];

function setBusy(busy: boolean): void {
  document.body.ariaBusy = String(busy);
}

function light(): void {
  const { step } = stepper;
  mark("lit", step ? [...step.states, ...step.edges] : []);
  mark("stuck", stepper.stuckIn);
  mark("mistaken", mistaken);
  mark("under-cursor", [...underCursor, ...file.markedIds]);
}

function stepThrough(text: string): void {
  // Where there is nothing to step on, as in a regex, the subject's own diagram is shown.
  if (stepper.element.hidden) send({ type: "choose", change: { form: "written", aspect: "diagram" } });
  stepper.stepThrough(text);
}

function show(message: ViewMessage): void {
  const { choice, view, forms, replay } = message;
  const { content, subject } = view;
  toolbar.show(view, choice, forms);
  stage.show(message);
  underCursor = message.cursor ?? [];
  setBusy(false);
  if (subject === null) wordList.hide();
  file.follow(view, choice);
  figures.element.classList.toggle("stale", stage.isStale);
  if (stage.isStale) stepper.pause();
  else {
    const key = JSON.stringify([subject, choice.form, view.method, choice.complete]);
    figures.show(key, view.figures, choice.step);
    const canRun = ["diagram", "table"].includes((view.figures?.content ?? content).type);
    claim.show(canRun ? replay : undefined, subject);
    stepper.show(view.run, canRun, replay && subject);
    showMissing(view.missing);
  }
  mark("linked", Object.keys(view.sources));
  light();
}

function showMissing(found: View["missing"]): void {
  missing.hidden = !found;
  missing.textContent = missing.title = found?.message ?? "";
  markIncomplete(found?.states ?? []);
}

function failureItem({ line, message, mistake }: Failure): HTMLElement {
  const replay = button("Replay", () => send({ type: "replay", line }), { class: "secondary" });
  const text = html("span", { title: message }, message);
  if (mistake) text.append(html("span", { class: "mistake", title: mistake.message }, mistake.message));
  return html("li", {}, text, replay);
}

function receive(message: ToPage): void {
  switch (message.type) {
    case "view":
      show(message);
      break;
    case "unavailable":
      setBusy(false);
      toolbar.element.hidden = true;
      failures.replaceChildren();
      showMissing(null);
      claim.show(undefined, null);
      stepper.show(null, false);
      figures.show("", undefined);
      wordList.hide();
      stage.showMessage(message.message);
      break;
    case "waiting":
      setBusy(true);
      break;
    case "takeFocus":
      window.focus();
      if (!document.hasFocus()) send({ type: "focusRefused" });
      break;
    case "typing":
      setBusy(false);
      stage.waitForLine(message.line);
      break;
    case "gestureDone":
      stage.editor.drawing.answered(message);
      break;
    case "cursor":
      underCursor = message.ids;
      mark("under-cursor", underCursor);
      stage.followCursor(underCursor[0]);
      break;
    case "failures":
      failures.replaceChildren(...message.failures.map(failureItem));
      mistaken = message.failures.flatMap(({ mistake }) => mistake?.ids ?? []);
      mark("mistaken", mistaken);
      break;
    case "replay":
      stepper.replay(message.typed);
      break;
    case "clearWord":
      stepper.clear();
      break;
    case "log":
      stepper.showLog(message.log);
      break;
    case "wordList":
    case "wordListNote":
      wordList.receive(message);
      break;
    case "file":
      file.show(message);
      break;
    case "makePng":
      pngOf(message.svg).then(
        (bytes) => send({ type: "png", name: message.name, bytes }),
        (error: unknown) => send({ type: "complaint", message: messageOf(error) }),
      );
      break;
  }
}

const middle = html("div", { class: "split" }, figures.element, stage.element);
document.body.append(file.failure, file.bar, toolbar.element, middle, file.findings, wordList.element);
document.body.append(missing, failures, claim.element, stepper.element);
listen(receive);
send({ type: "ready" });
