import { pngOf } from "@extension/src/page/diagram/png";
import { html } from "@extension/src/page/dom";
import { exportSections } from "@extension/src/panel/export-menu";
import { messageOf } from "@extension/src/shared/errors";
import type { ExportTarget } from "@extension/src/shared/protocol";
import type { Server } from "../language/server";
import type { MenuItem } from "../ui/menu";
import { notify } from "../ui/notices";

const ADDRESS_LIFETIME = 60_000;

export function download(name: string, content: BlobPart): void {
  // With a type of its own, an SVG could be shown by the browser, and a text could get a second suffix.
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), ADDRESS_LIFETIME);
}

/** A heading for each thing that can be downloaded, and an item for each of its formats. Or else why not. */
export async function exportItems(server: Server, target: ExportTarget): Promise<(MenuItem | string)[]> {
  const sections = await exportSections(server, target).catch(messageOf);
  if (typeof sections === "string") return [sections];
  return sections.flatMap(({ title, items }, index) => [
    ...(index > 0 ? ["", title] : [title]),
    ...items.map(({ format, label, description }) => ({
      label,
      detail: description,
      run: () => exportAs(server, target, format),
    })),
  ]);
}

async function exportAs(server: Server, target: ExportTarget, format: string): Promise<void> {
  const result = await server.request("fsa/export", { ...target, format: format === "png" ? "svg" : format });
  if (!result || "error" in result) throw new Error(result?.error ?? "The file is no longer open.");
  if (format === "png") download(result.name.replace(/\.svg$/, ".png"), await pngOf(result.text));
  else download(result.name, result.text);
  for (const warning of result.warnings ?? []) notify("warning", `${result.name}: ${warning}`);
}
