import type { Choice, ViewMessage } from "../shared/messages";
import type { Notice, View } from "../shared/protocol";
import { EMPTY_SCENE, type Scene } from "../shared/scene";
import { article, transitionTable } from "./article";
import { Canvas } from "./diagram/canvas";
import { button, html } from "./dom";
import { Editor } from "./editing/editor";
import { send } from "./host";

/** A file with no definition has an empty canvas to begin on. */
function sceneOf({ content, editable, subject }: View, { aspect }: Choice): Scene | undefined {
  if (content.type === "diagram") return content.scene;
  return editable && subject === null && aspect === "diagram" ? EMPTY_SCENE : undefined;
}

/** The middle of the panel: a diagram, a table, the working, or a message in their place. */
export class Stage {
  private readonly banner = html("p", { class: "stale-banner", role: "status", hidden: "" });
  private readonly content = html("div", { class: "content" });
  private readonly typingNote = html("p", { class: "typing-note", hidden: "" });
  readonly element = html("main", {}, this.content, this.banner, this.typingNote);
  private readonly canvas = new Canvas((id) => {
    if (!this.isStale) send({ type: "reveal", id, keepsFocus: true });
  });
  readonly editor = new Editor(this.canvas);
  /** What the content is a good view of. */
  private shown: { key: string; json?: string } | undefined;

  constructor() {
    this.content.addEventListener("click", ({ target }) => {
      const id = target instanceof HTMLElement && target.closest(".linked")?.id;
      if (id && !this.isStale) send({ type: "reveal", id });
    });
  }

  get isStale(): boolean {
    return !this.banner.hidden;
  }

  show(message: ViewMessage): void {
    const { uri, choice, view, picture } = message;
    const { content } = view;
    const key = JSON.stringify([picture ?? [uri, view.subject, choice.form, choice.complete], choice.aspect]);
    const scene = sceneOf(view, choice);
    this.typingNote.hidden = true;
    if (scene) return this.showScene(key, scene, message);
    this.editor.stop();
    if (content.type === "diagram") return;
    if (content.type === "notice") {
      if (content.cause === "broken" && this.shown?.key === key) this.setStale(content.message);
      else this.showNotice(content);
      return;
    }
    const json = JSON.stringify(content);
    if (this.shown?.json !== json) {
      const scrollTop = this.shown?.key === key ? this.content.scrollTop : 0;
      this.content.replaceChildren(content.type === "table" ? transitionTable(content) : article(content));
      this.content.scrollTop = scrollTop;
    }
    this.shown = { key, json };
    this.setStale(undefined);
  }

  /** `line` counts from 0. */
  waitForLine(line: number): void {
    this.typingNote.textContent = `Waiting for the rest of line ${line + 1}`;
    this.typingNote.hidden = false;
  }

  showMessage(message: string): void {
    this.editor.stop();
    this.typingNote.hidden = true;
    this.showNotice({ type: "notice", cause: "empty", message });
  }

  reveal(id: string | undefined): void {
    if (id === undefined) return;
    if (this.canvas.element.isConnected) this.canvas.reveal(id);
    else document.getElementById(id)?.scrollIntoView({ block: "nearest" });
  }

  followCursor(id: string | undefined): void {
    if (this.canvas.element.isConnected) this.canvas.framing.follow(id);
  }

  private showScene(key: string, scene: Scene, { uri, view, picture, cursor, refit }: ViewMessage): void {
    const { canvas } = this;
    if (!canvas.element.isConnected) this.content.replaceChildren(canvas.element);
    this.editor.show({
      key,
      scene,
      basis: { uri, subject: view.subject, version: view.version ?? 0 },
      focus: cursor?.[0],
      canEdit: picture !== undefined && view.editable === true,
      canTidy: picture !== undefined,
      hasRun: view.run !== null,
      symbols: view.symbols ?? [],
    });
    if (refit) canvas.framing.begin(true);
    this.shown = { key };
    this.setStale(undefined);
  }

  private showNotice({ cause, message }: Notice): void {
    const offer = (label: string, change: Partial<Choice>, look: string) =>
      button(label, () => send({ type: "choose", change }), { class: look });
    const buttons = html("div");
    if (cause === "large") buttons.append(offer("Draw it anyway", { force: true }, "primary"));
    if (cause === "large" || cause === "huge")
      buttons.append(offer("Show the table", { aspect: "table" }, "secondary"));
    this.content.replaceChildren(
      html("div", { class: "notice", role: "status" }, html("p", {}, message), buttons),
    );
    this.shown = undefined;
    this.setStale(undefined);
  }

  private setStale(reason: string | undefined): void {
    this.banner.hidden = reason === undefined;
    this.banner.replaceChildren(html("strong", {}, "Stale"), " ", reason ?? "");
    this.content.classList.toggle("stale", reason !== undefined);
  }
}
