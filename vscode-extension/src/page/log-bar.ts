import type { ShownLog } from "../shared/log";
import { html, iconButton } from "./dom";
import { send } from "./host";

/** The button that loads a log, and the row that names the one that is loaded. */
export class LogBar {
  readonly loadButton = iconButton("log", "Load a log, with one event on each line", () =>
    send({ type: "logAction", action: "load" }),
  );
  private readonly name = html("strong");
  private readonly note = html("span", { class: "note", role: "status" });
  readonly element = html(
    "div",
    { class: "row log", hidden: "" },
    this.name,
    this.note,
    iconButton("cross", "Close the log", () => send({ type: "logAction", action: "close" })),
  );

  constructor() {
    this.loadButton.hidden = true;
  }

  show(log: ShownLog | null): void {
    this.loadButton.hidden = false;
    this.element.hidden = !log;
    this.name.textContent = log?.name ?? "";
    const { skipped = 0, symbols = [] } = log?.run ?? {};
    const total = (skipped + symbols.length).toLocaleString("en");
    const window = skipped > 0 ? `The last ${symbols.length} of ${total} events read are shown.` : "";
    this.note.textContent = log?.note ?? window;
  }
}
