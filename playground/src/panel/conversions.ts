/** The Convert… menu: the server's actions, with the panel's method and trap state. */
import type { Target } from "@extension/src/shared/protocol";
import type { Workspace } from "../files/workspace";
import { actionItems } from "../language/actions";
import { showPreview } from "../language/previews";
import type { Server } from "../language/server";
import type { MenuItem } from "../ui/menu";
import type { Panel } from "./panel";

/** The export that stands for each command. */
const FORMATS: Partial<Record<string, string>> = {
  "fsa.preview": "fsa",
  "fsa.showWorking": "working-markdown",
};

export async function conversionItems(
  server: Server,
  workspace: Workspace,
  panel: Panel,
): Promise<MenuItem[]> {
  async function preview(target: Target, format: string, title: string): Promise<void> {
    const result = await server.request("fsa/export", { ...target, format });
    if (!result || "error" in result) throw new Error(result?.error ?? "The file is no longer open.");
    await showPreview(workspace, result, title);
  }

  const start = panel.definitionStart() ?? { line: 0, character: 0 };
  const items = await actionItems(server, workspace.spec, { start, end: start }, "refactor");
  return items.map((item) => {
    const edit = (item.action.data as { arguments?: { name: string; form?: string } } | undefined)?.arguments;
    if (edit?.form !== undefined) {
      const { method, complete } = panel.targetOf(edit.name, edit.form === "enfa" ? "written" : edit.form);
      Object.assign(edit, { method, complete });
      return { ...item, detail: method };
    }
    const { command = "", arguments: given = [] } = item.action.command ?? {};
    const format = FORMATS[command];
    if (format === undefined) return item;
    const [{ name, form }] = given as [{ name: string; form: string }];
    // The panel shows an ε-NFA under "As written", whose export is the regex itself unless it has another method.
    const target = panel.targetOf(name, form === "enfa" ? "written" : form);
    if (form === "enfa" && (target.method ?? "thompson") === "thompson") return item;
    return {
      label: item.label,
      detail: target.method,
      run: () => preview(target, format, `${name} · ${item.label}`),
    };
  });
}
