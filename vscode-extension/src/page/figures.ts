import type { Figures } from "../shared/protocol";
import { Canvas } from "./diagram/canvas";
import { button, html, iconButton } from "./dom";
import { send } from "./host";
import { Switch } from "./switch";
import { WorkingSteps } from "./working-steps";

/** Beside a working: its pictures, one at a time, with its names for their states. */
export class FigurePane {
  private readonly canvas = new Canvas(() => undefined);
  private readonly titles = new Switch("Stage", (figure) => {
    this.steps.goToTitle(figure);
    send({ type: "choose", change: { figure } });
  });
  private readonly steps: WorkingSteps;
  private readonly sheet = html("div", { class: "figure-sheet" });
  private readonly fold = iconButton("fold", "Show the diagram", () =>
    this.setOpen(this.sheet.hidden !== false),
  );
  readonly element = html(
    "section",
    { class: "figures", "aria-label": "Diagram of the working", hidden: "" },
    html("div", { class: "row" }, this.titles.element, this.fold),
    this.sheet,
  );

  /** `text` holds the working's article. */
  constructor(text: HTMLElement) {
    this.steps = new WorkingSteps(text);
    this.element.append(this.steps.element);
    // The pane is low, so its diagram takes the room of the floating buttons too.
    this.canvas.viewport.buttonsHeight = 0;
    this.titles.element.classList.add("view");
    this.titles.element.addEventListener("click", () => this.setOpen(true));
    this.setOpen(true);
  }

  /** `key` says what the working is of, and `askedStep` which step was asked for. */
  show(key: string, figures: Figures | undefined, askedStep?: number): void {
    this.element.hidden = !figures;
    this.steps.show(figures?.steps ?? [], figures?.step ?? 0, askedStep);
    // Its ids are those of the main diagram, so the two must never be in the page together.
    if (!figures) return this.sheet.replaceChildren();
    const { titles, shown, content } = figures;
    this.titles.setButtons(titles.map((title) => [title, title]));
    this.titles.press(shown);
    if (content.type === "diagram") {
      if (!this.canvas.element.isConnected) this.sheet.replaceChildren(this.canvas.element);
      // Pictures with the same room are one diagram that changes, so the camera stays where it is.
      return this.canvas.show(JSON.stringify([key, content.scene.room ?? shown]), content.scene);
    }
    const notice = html("div", { class: "notice", role: "status" }, html("p", {}, content.message));
    if (content.cause === "large") {
      const force = () => send({ type: "choose", change: { force: true } });
      notice.append(html("div", {}, button("Draw it anyway", force, { class: "primary" })));
    }
    this.sheet.replaceChildren(notice);
  }

  reveal(id: string | undefined): void {
    if (id !== undefined && this.canvas.element.isConnected) this.canvas.reveal(id);
  }

  private setOpen(isOpen: boolean): void {
    this.sheet.hidden = !isOpen;
    this.fold.ariaExpanded = String(isOpen);
    this.fold.title = isOpen ? "Hide the diagram" : "Show the diagram";
    this.element.classList.toggle("folded", !isOpen);
  }
}
