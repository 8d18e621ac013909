import type { FromPage, ToPage } from "../shared/messages";
import { Drawing } from "./drawing";
import type { PanelHost, SpecDocument } from "./host";
import { LogPresenter } from "./log";
import { Presenter } from "./presenter";
import { WordsPresenter } from "./words";

/** One open panel. Its home tells the presenter what happens in the editor, and passes on the page's messages. */
export class PanelSession<Doc extends SpecDocument> {
  readonly presenter: Presenter<Doc>;
  private readonly drawing: Drawing<Doc>;
  private readonly words: WordsPresenter<Doc>;
  private readonly log: LogPresenter<Doc>;

  constructor(
    document: Doc,
    private readonly host: PanelHost<Doc>,
  ) {
    this.words = new WordsPresenter(host);
    this.log = new LogPresenter(host);
    this.presenter = new Presenter(document, host, (message) => this.post(message));
    this.drawing = new Drawing(this.presenter, host);
  }

  dispose(): void {
    this.presenter.dispose();
    this.words.dispose();
    this.log.dispose();
  }

  /** Rejects with a message for the user. */
  async receive(message: FromPage): Promise<unknown> {
    const { presenter, drawing, host } = this;
    switch (message.type) {
      case "ready":
        // A page is loaded anew when its tab moves to another window.
        this.log.close();
        return presenter.setWord(undefined);
      case "choose":
        return presenter.choose(message.change);
      case "word":
        this.log.close();
        return presenter.setWord(message.text ?? undefined);
      case "reveal":
        return drawing.reveal(message.id, message.keepsFocus ?? false);
      case "gesture":
        return drawing.gesture(message);
      case "tidy":
        return drawing.tidy();
      case "undo":
      case "redo":
        return drawing.travel(message.type);
      case "wordListAction":
        return this.words.act(message.action);
      case "logAction":
        return message.action === "load" ? this.loadLog() : this.log.close();
      case "replay":
        return host.replay(presenter.document, message.line);
      case "export":
        return host.export();
      case "png":
        return host.savePng(presenter.document, message.name, message.bytes);
      case "complaint":
        return host.warn(message.message);
      case "focusRefused":
        // The host that asked the page to take the focus deals with this.
        return undefined;
      case "fileAction":
        // Only the viewer of foreign files has these.
        return undefined;
    }
  }

  /** The log takes the place of the word. */
  private async loadLog(): Promise<void> {
    const { presenter } = this;
    if (!(await this.log.load(presenter.document))) return;
    this.host.post({ type: "clearWord" });
    presenter.setWord(undefined);
    if (presenter.viewParams().aspect === "working") presenter.choose({ aspect: "diagram" });
  }

  private post(message: ToPage): void {
    this.host.post(message);
    if (message.type === "replay") this.log.close();
    if (message.type !== "view") return;
    this.words.show(this.presenter.document, message.view);
    this.log.show(message);
  }
}
