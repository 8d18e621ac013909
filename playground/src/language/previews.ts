import { html } from "@extension/src/page/dom";
import type { Preview } from "@extension/src/shared/protocol";
import * as monaco from "monaco-editor/editor.js";
import { LANGUAGE } from "../editor/language";
import { download } from "../files/download";
import type { Workspace } from "../files/workspace";
import { ask } from "../ui/dialog";
import { markdownNodes } from "./markdown";

/** Shows a conversion, or its working, over the page. The file does not change. */
export async function showPreview(
  workspace: Workspace,
  { name, text }: Preview,
  title = name.replace(/\.\w+$/, ""),
): Promise<void> {
  const save = { label: "Download", value: () => download(name, text) };
  if (name.endsWith(".md")) {
    const working = html("article", { class: "preview" }, ...markdownNodes(text));
    return (await ask(title, working, [save]))?.();
  }
  const listing = html("pre", { class: "preview", "data-lang": LANGUAGE }, text);
  void monaco.editor.colorizeElement(listing, { theme: "fsaspec" });
  const open = {
    label: "Open as a new file",
    value: () => workspace.open(workspace.library.add({ name, text })),
  };
  (await ask(title, listing, [save, open]))?.();
}
