import { html } from "@extension/src/page/dom";
import type { LogFile } from "@extension/src/panel/host";

/** Asks for a log. It is read a piece at a time, so it may be of any size. */
export function chooseLog(): Promise<LogFile | undefined> {
  const picker = html("input", { type: "file" });
  return new Promise((resolve) => {
    picker.addEventListener("change", () => resolve(picker.files?.[0] && asLog(picker.files[0])));
    picker.addEventListener("cancel", () => resolve(undefined));
    picker.click();
  });
}

function asLog(file: File): LogFile {
  const read = async (start: number, end: number) => {
    try {
      return new Uint8Array(await file.slice(start, end).arrayBuffer());
    } catch {
      // A browser refuses a file that has changed since it was chosen.
      throw new Error("The file has changed or is gone. Load it again.");
    }
  };
  return { name: file.name, size: file.size, read };
}
