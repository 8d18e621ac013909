import type { LogRun, ShownLog } from "../shared/log";
import type { Run, Step } from "../shared/protocol";
import { button, html, iconButton } from "./dom";
import { send } from "./host";
import { LogBar } from "./log-bar";

// How many symbols the tape shows on each side of the head.
const TAPE_REACH = 60;

function progressText(run: Run | LogRun, position: number, isStuck: boolean): string {
  const ending = isStuck ? ", stuck in " : " ";
  if (!("lines" in run)) return `${isStuck ? position - 1 : position} of ${run.symbols.length} read${ending}`;
  const line = run.lines[Math.max(position - 1, 0)]?.toLocaleString("en");
  if (line === undefined) return "no event ";
  return `${position === 0 ? "before line" : "line"} ${line}${ending}`;
}

/** The word field, and the controls that step through the run of the word or of a log. */
export class Stepper {
  private readonly input = html("input", {
    type: "text",
    "aria-label": "Word",
    placeholder: "Type a word to run it, or ε",
    spellcheck: "false",
    autocomplete: "off",
  });
  private readonly backwards = [
    iconButton("first", "Go to the start", () => this.goTo(0), "Home"),
    iconButton("back", "Step back", () => this.goTo(this.position - 1), "← or ↑"),
  ];
  private readonly forwards = [
    iconButton("forward", "Step forward", () => this.goTo(this.position + 1), "→ or ↓"),
    iconButton("last", "Go to the end", () => this.goTo(Infinity), "End"),
  ];
  private readonly tape = html("div", { class: "tape" });
  private readonly progress = html("span", { class: "progress", "aria-live": "polite" });
  private readonly verdict = html("p", { class: "verdict", role: "status" });
  private readonly details = html(
    "div",
    { class: "run", hidden: "" },
    html("div", { class: "row" }, this.tape, this.progress),
    this.verdict,
  );
  private readonly logBar = new LogBar();
  readonly element = html(
    "footer",
    { hidden: "" },
    this.logBar.element,
    this.details,
    html("div", { class: "row" }, this.input, this.logBar.loadButton, ...this.backwards, ...this.forwards),
  );
  private run: Run | LogRun | null = null;
  /** While there is one, it is shown in place of the word. */
  private log: ShownLog | null = null;
  /** How many symbols the user wants read. Past the end of the run, it means the end. */
  private wanted = Infinity;
  private wantsFocus = false;
  /** While the word is a witness: what it is run on. */
  private operand: string | undefined;

  constructor(private readonly onStep: () => void) {
    this.input.addEventListener("input", () => {
      this.wanted = Infinity;
      send({ type: "word", text: this.input.value || null });
    });
    addEventListener("keydown", (event) => this.onKey(event));
  }

  get step(): Step | undefined {
    return this.run?.steps[this.position];
  }

  /** At the step that has no state left: the states that could not read its symbol. */
  get stuckIn(): string[] {
    return this.stepBeforeSticking?.states ?? [];
  }

  clear(): void {
    this.input.value = "";
    this.wanted = Infinity;
    this.run = this.log?.run ?? null;
    this.render();
  }

  /** Takes a witness, which is then stepped from its start. */
  replay(typed: string): void {
    this.input.value = typed || "ε";
    this.wanted = 0;
    this.wantsFocus = true;
  }

  /** Runs a word from elsewhere in the page, and begins at its start. */
  stepThrough(typed: string): void {
    this.replay(typed);
    send({ type: "word", text: typed });
  }

  show(run: Run | null, canRun: boolean, operand?: string | null): void {
    this.operand = operand ?? undefined;
    this.run = this.log ? (this.log.run ?? null) : run;
    this.element.hidden = !canRun;
    // A log keeps its room while it is checked again.
    if (!this.log) this.details.hidden = !run;
    this.render();
    if (run && this.wantsFocus) {
      this.wantsFocus = false;
      this.forwards[0]?.focus();
    }
  }

  /** Goes to where the log sticks or ends. */
  showLog(log: ShownLog | null): void {
    this.logBar.show(log);
    if (!log && !this.log) return;
    this.log = log;
    this.run = log?.run ?? null;
    if (!log || log.run) this.details.hidden = !log;
    if (log) this.wanted = Infinity;
    this.render();
    this.onStep();
  }

  /** Drops the run but keeps its room, so that the diagram stays put while the text is broken. */
  pause(): void {
    this.run = null;
    this.render();
  }

  private get stepBeforeSticking(): Step | undefined {
    if (this.step?.states.length !== 0) return undefined;
    return this.step.restart ?? this.run?.steps[this.position - 1];
  }

  private get last(): number {
    return Math.max((this.run?.steps.length ?? 0) - 1, 0);
  }

  private get position(): number {
    return Math.min(this.wanted, this.last);
  }

  private goTo(position: number): void {
    if (!this.run) return;
    this.wanted = Math.max(position, 0);
    this.render();
    this.onStep();
  }

  private onKey(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey, altKey, isComposing } = event;
    if (ctrlKey || metaKey || altKey || isComposing || target instanceof HTMLSelectElement) return;
    const [back, forward] = [this.position - 1, this.position + 1];
    const moves: Record<string, number> =
      target === this.input
        ? { ArrowUp: back, ArrowDown: forward, Enter: forward > this.last ? 0 : forward }
        : { ArrowUp: back, ArrowDown: forward, ArrowLeft: back, ArrowRight: forward, Home: 0, End: Infinity };
    const position = moves[key];
    if (position === undefined) return;
    if (this.run) {
      event.preventDefault();
      this.goTo(position);
    } else if (key === "Enter") {
      send({ type: "word", text: this.input.value });
    }
  }

  private render(): void {
    const { run, position, step } = this;
    // Not `disabled`, which would take the keyboard's focus away at either end of the word.
    for (const control of this.backwards) control.ariaDisabled = String(position === 0);
    for (const control of this.forwards) control.ariaDisabled = String(position === this.last);
    this.details.classList.toggle("paused", !run);
    if (!run) return;
    const stuck = this.stepBeforeSticking;
    this.progress.replaceChildren(
      progressText(run, position, stuck !== undefined),
      html("code", {}, (stuck ?? step)?.label ?? ""),
    );
    // After the progress, whose width decides how much of the tape is in sight.
    this.renderTape(run);
    this.renderVerdict(run);
  }

  private renderVerdict(run: Run | LogRun): void {
    const outcome = run.accepted === null ? "Undecided" : run.accepted ? "Accepted" : "Rejected";
    // A witness is bad news even when it is accepted, so its verdict gets no tick and no colour.
    this.verdict.dataset.outcome = this.operand === undefined ? outcome : "";
    const title = "complete" in run && run.accepted && !run.complete ? "Legal so far" : outcome;
    const lead = this.operand === undefined ? title : `${outcome} by ${this.operand}.`;
    const reasons = run.cause ? [run.cause, " ", html("span", { class: "trace" }, run.reason)] : [run.reason];
    this.verdict.replaceChildren(html("strong", {}, lead), " ", ...reasons);
    this.verdict.scrollTop = 0;
  }

  private renderTape({ symbols }: Run): void {
    const { position } = this;
    const first = Math.max(position - TAPE_REACH, 0);
    const cells = symbols.slice(first, position + TAPE_REACH).map((symbol, offset) => {
      const read = first + offset + 1;
      const look =
        read === position ? "head" : read < position ? "read" : read > this.last ? "beyond" : "ahead";
      return button(symbol, () => this.goTo(read), { class: look, tabindex: "-1" });
    });
    this.tape.replaceChildren(
      ...(symbols.length > 0 ? cells : [html("span", { class: "note" }, "the empty word")]),
    );
    const head = cells[position - first - 1];
    head?.classList.toggle("refused", this.stuckIn.length > 0);
    this.tape.scrollLeft = head ? head.offsetLeft - this.tape.clientWidth / 2 : 0;
  }
}
