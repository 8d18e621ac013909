import type { WorkingStep } from "../shared/protocol";
import { inline, partsOf } from "./article";
import { html, iconButton } from "./dom";
import { send } from "./host";

/** The controls that step through a construction. They also mark each step's place in the text. */
export class WorkingSteps {
  private readonly backwards = [
    iconButton("first", "First step", () => this.goTo(0), "Home"),
    iconButton("back", "Previous step", () => this.goTo(this.position - 1), "←"),
  ];
  private readonly forwards = [
    iconButton("forward", "Next step", () => this.goTo(this.position + 1), "→"),
    iconButton("last", "Last step", () => this.goTo(Infinity), "End"),
  ];
  private readonly count = html("span", { class: "note" });
  private readonly caption = html("p", { class: "caption", "aria-live": "polite" });
  readonly element = html(
    "div",
    { class: "working-steps", role: "group", "aria-label": "Steps of the working" },
    html("div", { class: "row" }, ...this.backwards, this.count, ...this.forwards),
    this.caption,
  );
  private steps: WorkingStep[] = [];
  private position = 0;
  /** The step whose picture is on its way. */
  private awaited: number | undefined;

  /** `text` holds the working's article. */
  constructor(private readonly text: HTMLElement) {
    this.element.addEventListener("keydown", (event) => this.onKey(event, { Home: 0, End: Infinity }));
    addEventListener("keydown", (event) => {
      const isInField =
        event.target instanceof Element &&
        event.target.matches("input:not([type=checkbox]), select, textarea");
      // The arrow keys belong to a word's run first.
      if (!isInField && !event.defaultPrevented) this.onKey(event, {});
    });
    text.addEventListener("click", ({ target }) => {
      if (!(target instanceof Node) || getSelection()?.isCollapsed === false) return;
      const position = this.steps.findIndex(
        (step) => step.rows && partsOf(text, step).some((row) => row.contains(target)),
      );
      if (position >= 0) this.goTo(position);
    });
  }

  /** `asked` is the step that this answers, if one was asked for. */
  show(steps: WorkingStep[], shown: number, asked: number | undefined): void {
    this.steps = steps;
    this.element.hidden = steps.length < 2;
    const isOutdated = asked !== undefined && this.awaited !== undefined && asked !== this.awaited;
    if (!isOutdated) {
      this.position = shown;
      this.awaited = undefined;
    }
    for (const step of steps) {
      if (step.rows) for (const row of partsOf(this.text, step)) row.classList.add("has-step");
    }
    this.render();
  }

  goToTitle(title: string): void {
    const position = this.steps.findIndex((step) => step.title === title);
    if (position >= 0) this.scrollTo(position);
  }

  private goTo(wanted: number): void {
    const position = Math.max(Math.min(wanted, this.steps.length - 1), 0);
    if (position === this.position) return;
    this.awaited = position;
    this.scrollTo(position);
    send({ type: "choose", change: { step: position } });
  }

  private scrollTo(position: number): void {
    this.position = position;
    const parts = this.render();
    // The first part comes last, so that it wins where they do not all fit.
    for (const part of [parts.at(-1), parts[0]]) part?.scrollIntoView({ block: "nearest" });
    if (position === 0) this.text.querySelector("article")?.scrollIntoView({ block: "start" });
  }

  private onKey(event: KeyboardEvent, ends: Record<string, number>): void {
    if (event.ctrlKey || event.metaKey || event.altKey || this.steps.length < 2) return;
    const moves: Record<string, number> = {
      ArrowLeft: this.position - 1,
      ArrowRight: this.position + 1,
      ...ends,
    };
    const position = moves[event.key];
    if (position === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    this.goTo(position);
  }

  /** Returns what it has marked in the text. */
  private render(): Element[] {
    const { position, steps } = this;
    const step = steps[position];
    // Not `disabled`, which would take the keyboard's focus away at either end.
    for (const control of this.backwards) control.ariaDisabled = String(position === 0);
    for (const control of this.forwards) control.ariaDisabled = String(position === steps.length - 1);
    this.count.textContent = `${position + 1} of ${steps.length}`;
    const caption = html("span", {}, ...inline(step?.caption ?? []));
    // A screen reader would say it again for each letter that is typed.
    if (caption.textContent !== this.caption.textContent) this.caption.replaceChildren(caption);
    this.caption.title = caption.textContent;
    for (const part of this.text.querySelectorAll("[aria-current]")) part.removeAttribute("aria-current");
    const parts = step ? partsOf(this.text, step) : [];
    for (const part of parts) part.setAttribute("aria-current", "step");
    return parts;
  }
}
