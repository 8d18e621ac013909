import type { Position, Range } from "vscode-languageclient";
import { messageOf } from "../shared/errors";
import type { Choice, Replay, ToPage } from "../shared/messages";
import type { Choices, ExportTarget, Target, View, ViewParams, Witness } from "../shared/protocol";
import type { Places } from "../shared/scene";
import { Gestures } from "./gestures";
import type { PanelHost, SpecDocument } from "./host";
import { type Cancellation, Latest } from "./latest";
import { type Keystroke, LineInProgress } from "./line-in-progress";
import { Pictures } from "./pictures";
import type { PlaceMemory } from "./places";
import { contains, isAt } from "./text";

/** A change of the text, by anyone. */
export interface Edit {
  changes: readonly Keystroke[];
  isUndoOrRedo: boolean;
  /** Whether the user is in the editor of that text. */
  hasFocus: boolean;
}

const TYPING_PAUSE = 120;
const NO_FILE = "Open a .fsa file to see its automata here.";
const OLD_SERVER = "This fsa is too old to draw here. Update it, or set fsaspec.pythonPath to a Python.";

// They outlive the panel, so that it opens again on the same picture.
const picturesByDocument = new WeakMap<SpecDocument, Pictures>();

function picturesOf(document: SpecDocument): Pictures {
  const pictures = picturesByDocument.get(document) ?? new Pictures();
  picturesByDocument.set(document, pictures);
  return pictures;
}

function isBroken({ content }: View): boolean {
  return content.type === "notice" && content.cause === "broken";
}

function operandsOf({ operands, subjects }: Witness): NonNullable<Witness["operands"]> {
  return operands ?? subjects.map((subject) => ({ subject, written: false }));
}

/** Decides what the panel shows: holds the user's choices, asks the server, and posts its answers to the page. */
export class Presenter<Doc extends SpecDocument> {
  private choice: Choice = { form: "written", aspect: "diagram", force: false };
  private word: Pick<ViewParams, "word" | "symbols"> = {};
  /** Set while the word is a witness. */
  private replayed: Replay | undefined;
  private cursor: Position | undefined;
  /** False from when a subject is picked in the panel until the cursor next moves. */
  private followsCursor = true;
  /** Unset while a newer one is on its way. */
  private view: View | undefined;
  private visible = true;
  private readonly job = new Latest();
  private readonly typing = new LineInProgress();
  /** Whether the page has a good view of this document, which can stay while a line is typed. */
  private showsGoodView = false;
  /** Whether something is kept from the page until the typing is done. */
  private isHoldingBack = false;
  private wantsRefit = false;
  gestures: Gestures<Doc>;

  constructor(
    public document: Doc,
    private readonly host: PanelHost<Doc>,
    private readonly post: (message: ToPage) => void,
  ) {
    this.gestures = new Gestures(document, host);
  }

  /** Of the diagram that is shown. */
  get memory(): PlaceMemory {
    return picturesOf(this.document).memory(this.choice.subject ?? null, this.choice);
  }

  dispose(): void {
    this.job.dispose();
  }

  follow(document: Doc, cursor: Position): void {
    if (document === this.document && (this.gestures.isWriting || isAt(this.cursor, cursor))) return;
    this.switchTo(document);
    this.cursor = cursor;
    this.followsCursor = true;
    this.typing.cursorMoved(cursor.line);
    // A lexer's rules are listed after it, and win on their own lines.
    const under = this.view?.subjects.findLast(
      ({ range }) => range.start.line <= cursor.line && cursor.line <= range.end.line,
    );
    const isOnOther = under !== undefined && under.name !== this.view?.subject;
    if (isOnOther) this.choice.step = undefined;
    if (!this.view || this.isHoldingBack || isOnOther) this.refresh(TYPING_PAUSE);
    else this.showCursor();
  }

  edited(document: Doc, { changes, isUndoOrRedo, hasFocus }: Edit): void {
    if (isUndoOrRedo) picturesByDocument.get(document)?.undone();
    if (document !== this.document) return;
    const { gestures } = this;
    gestures.edited();
    const isTyped = hasFocus && !isUndoOrRedo;
    if (isTyped && !gestures.isWriting) this.typing.edited(changes, this.cursor?.line);
    else this.typing.finish();
    this.refresh(gestures.isWriting ? 0 : TYPING_PAUSE);
  }

  closed(document: Doc): void {
    if (document === this.document) this.refresh(TYPING_PAUSE);
  }

  /** The user has saved the text, or left it. */
  finishTyping(): void {
    this.typing.finish();
    if (this.isHoldingBack) this.refresh();
  }

  /** A gesture moves lines, and may put another definition under the cursor. */
  stayOnSubject(): void {
    this.followsCursor = false;
    this.cursor = undefined;
    this.showCursor();
  }

  /** The cursor was put here from the panel. */
  pointAt(cursor: Position): void {
    this.cursor = cursor;
    this.showCursor();
  }

  refit(): void {
    this.wantsRefit = true;
    this.refresh();
  }

  setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    if (!this.view) this.refresh();
  }

  choose(change: Partial<Choice>): void {
    if (change.subject !== undefined) this.followsCursor = false;
    if (change.form !== undefined) this.choice.method = undefined;
    if (change.form !== undefined || change.subject !== undefined) this.choice.force = false;
    // Any other choice leaves the step, but for leave to draw it.
    if (change.force === undefined) this.choice.step = undefined;
    Object.assign(this.choice, change);
    this.refresh();
  }

  setWord(word: string | undefined): void {
    // A word runs on a whole automaton, and not on a step towards one.
    const figure = this.view?.figures?.shown;
    if (figure !== undefined && this.choice.step !== undefined)
      Object.assign(this.choice, { figure, step: undefined });
    this.word = { word };
    this.replayed = undefined;
    this.refresh();
  }

  /** With `staysOnOperand`, any operand that is shown stays. Otherwise only one of the user's automata does. */
  replay(document: Doc, claim: string, witness: Witness, staysOnOperand: boolean): void {
    this.switchTo(document);
    const operands = operandsOf(witness);
    this.word = { symbols: witness.symbols };
    this.replayed = { claim, operands: operands.map(({ subject }) => subject) };
    this.post({ type: "replay", typed: witness.typed });
    const shown = operands.find(({ subject }) => subject === this.choice.subject);
    const operand = shown && (shown.written || staysOnOperand) ? shown : operands[0];
    this.choose({ subject: operand?.subject, form: "written", aspect: "diagram" });
  }

  /** After an edit, the word may no longer break the claim. */
  assertionsChanged(): void {
    const { replayed, word } = this;
    const isStillBroken = this.host
      .knownAssertions(this.document)
      .some(
        ({ text, witness }) =>
          text === replayed?.claim && JSON.stringify(witness?.symbols) === JSON.stringify(word.symbols),
      );
    if (replayed && !isStillBroken) {
      this.replayed = undefined;
      this.refresh();
    }
    this.showFailures();
  }

  target(): Target {
    const { subject, form, method, complete } = this.choice;
    const cursor = this.followsCursor ? this.cursor : undefined;
    const position = cursor && { line: cursor.line, character: cursor.character };
    return { textDocument: { uri: this.document.uri.toString() }, position, subject, form, method, complete };
  }

  /** What an export means: the diagram that is shown, with its states where they are. */
  exportTarget(): ExportTarget {
    const { aspect, figure, step } = this.choice;
    if (aspect !== "working") return { ...this.target(), places: this.memory.places };
    const shown = this.view?.figures ?? { shown: figure, step };
    return { ...this.target(), aspect, figure: shown.shown, step: shown.step, places: this.writtenPlaces };
  }

  viewParams(): ViewParams {
    const { aspect, force, figure, step } = this.choice;
    return { ...this.target(), aspect, force, figure, step, scene: true, ...this.word };
  }

  /** Where a state or an edge is written. Asked again, it gives the next place. */
  sourceOf(id: string): Range | undefined {
    const ranges = this.view?.sources[id] ?? [];
    const current = ranges.findIndex((range) => isAt(this.cursor, range.start));
    return ranges[(current + 1) % ranges.length];
  }

  refresh(delay = 0): void {
    this.view = undefined;
    this.post({ type: "waiting" });
    if (this.visible) this.job.run(delay, (token) => this.fetch(token));
    else this.job.dispose();
  }

  /** Beside a working, a state that keeps its name stands where "As written" has it. */
  private get writtenPlaces(): Places {
    return picturesOf(this.document).memory(this.choice.subject ?? null, { form: "written" }).places;
  }

  private showFailures(): void {
    const subject = this.choice.subject ?? "";
    // Other pictures use the same ids for other states.
    const isAsWritten = this.choice.form === "written" && this.choice.aspect !== "working";
    const failures = this.host
      .knownAssertions(this.document)
      .filter(({ witness }) => witness && operandsOf(witness).some((each) => each.subject === subject))
      .map(({ range, message, text, mistake }) => ({
        line: range.start.line,
        message: message?.split("\n")[0] ?? text,
        ...(isAsWritten && mistake?.subject === subject && { mistake }),
      }));
    this.post({ type: "failures", failures });
  }

  private switchTo(document: Doc): void {
    if (document === this.document) return;
    this.document = document;
    this.choice = { ...this.choice, subject: undefined, step: undefined, force: false };
    this.view = this.cursor = this.replayed = undefined;
    this.word = {};
    this.gestures = new Gestures(document, this.host);
    this.typing.finish();
    this.showsGoodView = false;
    this.post({ type: "clearWord" });
  }

  private async fetch(token: Cancellation): Promise<void> {
    const params = this.viewParams();
    const ask = async (remembered: Places): Promise<View> => {
      const places = params.aspect === "working" ? this.writtenPlaces : remembered;
      const view = await this.host.server.request("fsa/view", { ...params, places }, token);
      if (token.isCancellationRequested) throw new Error("A newer view was asked for.");
      if (!view) throw new Error(NO_FILE);
      if ("dot" in view.content) throw new Error(OLD_SERVER);
      return this.host.isEditable(this.document) ? view : { ...view, editable: false };
    };
    try {
      const { forms } = await this.host.server.choices();
      const typingAt = this.typing.line === undefined ? undefined : this.cursor;
      const found = await picturesOf(this.document).view(ask, params.subject ?? null, params, typingAt);
      const { line } = this.typing;
      const keepsLastView = line !== undefined && this.showsGoodView && isBroken(found.view);
      this.isHoldingBack = keepsLastView || found.hidesState;
      if (!keepsLastView) this.show(found.view, found.memory, forms);
      if (line !== undefined && this.isHoldingBack) this.post({ type: "typing", line });
      // The typing ended while the server was at work.
      else if (this.isHoldingBack) this.refresh();
    } catch (error) {
      if (token.isCancellationRequested) return;
      this.showsGoodView = false;
      this.post({ type: "unavailable", message: messageOf(error) });
    }
  }

  private show(view: View, memory: PlaceMemory, forms: Choices["forms"]): void {
    this.view = view;
    this.showsGoodView = !isBroken(view);
    // Leave to draw a large diagram was given for one subject only.
    if (view.subject !== this.choice.subject) this.choice.force = false;
    this.choice.subject = view.subject ?? undefined;
    this.post({
      type: "view",
      uri: this.document.uri.toString(),
      choice: this.choice,
      view,
      forms,
      replay: this.replayed,
      picture: memory.key,
      cursor: this.underCursor(),
      refit: this.wantsRefit,
    });
    this.wantsRefit = false;
    this.showFailures();
  }

  private showCursor(): void {
    this.post({ type: "cursor", ids: this.underCursor() });
  }

  private underCursor(): string[] {
    const { cursor } = this;
    return Object.entries(this.view?.sources ?? {})
      .filter(([, ranges]) => cursor && ranges.some((range) => contains(range, cursor)))
      .map(([id]) => id);
  }
}
