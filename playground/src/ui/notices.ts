import { button, html, iconButton } from "@extension/src/page/dom";
import { messageOf } from "@extension/src/shared/errors";
import { byId } from "./elements";

type Level = "error" | "warning" | "info";

const READING_TIME = 8000;

/** Shows a message, with a button for each action. Only plain information goes away by itself. */
export function notify(level: Level, message: string, actions: Record<string, () => void> = {}): void {
  const notices = byId("notices");
  for (const old of notices.querySelectorAll("p")) {
    if (old.textContent === message) old.parentElement?.remove();
  }
  const role = level === "info" ? "status" : "alert";
  const notice = html("div", { class: "notice", "data-level": level, role }, html("p", {}, message));
  for (const [label, run] of Object.entries(actions)) {
    const choose = () => {
      notice.remove();
      run();
    };
    notice.append(button(label, choose, { class: "secondary" }));
  }
  notice.append(iconButton("cross", "Dismiss", () => notice.remove()));
  notices.append(notice);
  if (level === "info" && Object.keys(actions).length === 0) setTimeout(() => notice.remove(), READING_TIME);
}

/** Removes what was said of the last file. Information stays its time, and so does whatever offers an action. */
export function clearNotices(kept: string): void {
  for (const notice of byId("notices").querySelectorAll("[role=alert]:not(:has(.secondary))")) {
    if (notice.querySelector("p")?.textContent !== kept) notice.remove();
  }
}

/** Makes a listener of an action, and tells the user if the action fails. */
export function reporting<Args extends unknown[]>(
  action: (...args: Args) => unknown,
): (...args: Args) => void {
  const run = async (args: Args) => await action(...args);
  return (...args) => void run(args).catch((error: unknown) => notify("error", messageOf(error)));
}
