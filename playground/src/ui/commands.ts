/** What the buttons above the editor do. */
import { html } from "@extension/src/page/dom";
import { messageOf } from "@extension/src/shared/errors";
import type { Editor } from "../editor/editor";
import { download, exportItems } from "../files/download";
import { EXAMPLES } from "../files/examples";
import { lastFile, linkedFile } from "../files/first-file";
import type { SavedFile } from "../files/library";
import { acceptDrops, readFile } from "../files/opening";
import { share } from "../files/sharing";
import type { Workspace } from "../files/workspace";
import type { Server } from "../language/server";
import { conversionItems } from "../panel/conversions";
import type { Panel } from "../panel/panel";
import { ask, showDialog } from "./dialog";
import { byId } from "./elements";
import { showMenu } from "./menu";
import { notify, reporting } from "./notices";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export class Commands {
  private readonly picker = byId("file-picker") as HTMLInputElement;
  private readonly name = byId("file-name") as HTMLInputElement;

  constructor(
    private readonly server: Server,
    private readonly workspace: Workspace,
    private readonly editor: Editor,
    private readonly panel: Panel,
  ) {
    const { library } = workspace;
    const actions: Record<string, (button: HTMLElement) => unknown> = {
      new: () => workspace.open(library.add({ name: "untitled", text: "" }, { isSample: true })),
      open: () => this.picker.click(),
      examples: (button) => this.offerExamples(button),
      files: (button) => this.offerFiles(button),
      download: (button) => this.offerDownloads(button),
      share: () => share(workspace.file),
      help: () => showDialog("Help", (byId("help-text") as HTMLTemplateElement).content.cloneNode(true)),
      undo: () => workspace.spec.model.undo(),
      redo: () => workspace.spec.model.redo(),
      format: () => this.format(),
      convert: (button) => this.offerConversions(button),
    };
    for (const [id, action] of Object.entries(actions)) {
      const button = byId(id);
      button.addEventListener(
        "click",
        reporting(() => action(button)),
      );
      button.removeAttribute("disabled");
    }
    this.picker.addEventListener("change", () => {
      void this.openFiles([...(this.picker.files ?? [])]);
      this.picker.value = "";
    });
    addEventListener("hashchange", () => void this.openLink());
    this.name.addEventListener("change", () => workspace.rename(this.name.value));
    workspace.onDidOpen(() => {
      // On a tablet the focus brings up the keyboard, which would cover a file that is there to be read.
      if (workspace.file.text === "" || !matchMedia("(pointer: coarse)").matches) editor.focus();
    });
    workspace.onDidStore(() => this.showFile());
    this.showFile();
  }

  /** Takes dropped files and Ctrl+S, in the page or in the panel's frame. */
  listenTo(target: Window): void {
    acceptDrops(target, (files) => void this.openFiles(files));
    target.addEventListener("keydown", (event) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.downloadText();
    });
  }

  private showFile(): void {
    const { file, library } = this.workspace;
    const state = byId("saved");
    const isLost = !library.isSaved(file) && !file.isSample;
    this.name.value = file.name;
    this.name.disabled = false;
    document.title = `${file.name} · fsaspec playground`;
    state.classList.toggle("bad", isLost);
    state.hidden = file.isSample;
    state.textContent = isLost ? "Not saved" : "Saved in this browser";
  }

  private format(): Promise<void> | undefined {
    this.editor.focus();
    return this.editor.getAction("editor.action.formatDocument")?.run();
  }

  private async offerConversions(button: HTMLElement): Promise<void> {
    const items = await conversionItems(this.server, this.workspace, this.panel);
    showMenu(
      button,
      items.length > 0 ? items : ["Put the cursor in an automaton or a regex that has no errors."],
    );
  }

  private async openLink(): Promise<void> {
    const file = await linkedFile(this.workspace.library);
    if (file) this.workspace.open(file);
  }

  private async openFiles(files: File[]): Promise<void> {
    if (files.length > 0 && !this.server.isRunning) notify("info", "The file opens when loading is done.");
    // Opening a file clears the notices, so these wait for the last one.
    const notices: Parameters<typeof notify>[] = [];
    for (const file of files) {
      try {
        const opened = await readFile(this.server, file);
        if (!opened) continue;
        this.workspace.open(this.workspace.library.add(opened));
        if (opened.warnings.length > 0)
          notices.push(["warning", [`${file.name}:`, ...opened.warnings].join("\n")]);
      } catch (error) {
        notices.push(["error", `${file.name} cannot be opened. ${messageOf(error)}`]);
      }
    }
    for (const notice of notices) notify(...notice);
  }

  private offerExamples(button: HTMLElement): void {
    const { workspace } = this;
    const items = EXAMPLES.map((example) => ({
      label: example.title,
      detail: example.kind,
      run: () => workspace.open(workspace.library.add(example, { isSample: true })),
    }));
    showMenu(button, items);
  }

  private offerFiles(button: HTMLElement): void {
    const { workspace } = this;
    const { library, file: current } = workspace;
    const own = library.all().filter(({ isSample }) => !isSample);
    if (own.length === 0) return showMenu(button, ["Whatever you change or open is kept here."]);
    const items = own.map((file) => ({
      label: file.name,
      detail: WHEN.format(file.used),
      isCurrent: file.id === current.id,
      run: () => workspace.open(library.get(file.id) ?? file),
    }));
    const remove = { label: `Delete ${current.name}…`, run: () => this.remove(current) };
    showMenu(button, ["Kept in this browser", ...items, ...(current.isSample ? [] : ["", remove])]);
  }

  private async remove(file: SavedFile): Promise<void> {
    const { library } = this.workspace;
    const warning = html("p", {}, "It is removed from this browser, and cannot be brought back.");
    if (!(await ask(`Delete ${file.name}?`, warning, [{ label: "Delete", value: true }]))) return;
    library.remove(file);
    this.workspace.open(lastFile(library));
  }

  private downloadText(): void {
    download(this.workspace.file.name, this.workspace.file.text);
  }

  private async offerDownloads(button: HTMLElement): Promise<void> {
    const whole = {
      label: this.workspace.file.name,
      detail: "the whole text",
      run: () => this.downloadText(),
    };
    // The text must be within reach even when the server is not.
    if (!this.server.isRunning) return showMenu(button, [whole]);
    const formats = await exportItems(this.server, this.panel.exportTarget());
    showMenu(button, [whole, "", ...formats]);
  }
}
