import * as monaco from "monaco-editor/editor.js";
import { LANGUAGE } from "../editor/language";
import { Spec } from "../editor/spec";
import { clearNotices, notify } from "../ui/notices";
import type { Library, SavedFile } from "./library";

const NOT_SAVED =
  "This browser's storage is full or switched off, so your work is lost when the page closes. " +
  "Download it, or delete some of your files.";

/** The file that is open: keeps the editor's text and the library the same. */
export class Workspace {
  private readonly opened = new monaco.Emitter<Spec>();
  private readonly edited = new monaco.Emitter<monaco.editor.IModelContentChangedEvent>();
  private readonly stored = new monaco.Emitter<void>();
  readonly onDidOpen = this.opened.event;
  readonly onDidEdit = this.edited.event;
  /** The file's name, or whether it is saved, may have changed. */
  readonly onDidStore = this.stored.event;
  spec: Spec;
  private count = 0;
  private wasSaved = true;

  constructor(
    readonly library: Library,
    private readonly editor: monaco.editor.IStandaloneCodeEditor,
    public file: SavedFile,
  ) {
    this.spec = this.show(file);
    library.onChangedElsewhere((changed) => {
      if (changed.id === this.file.id) this.adopt(changed);
    });
    addEventListener("beforeunload", (event) => {
      if (library.hasUnsavedWork) event.preventDefault();
    });
  }

  open(file: SavedFile): void {
    clearNotices(NOT_SAVED);
    const before = this.spec;
    this.spec = this.show(file);
    this.keep(file);
    this.opened.fire(this.spec);
    before.model.dispose();
  }

  rename(name: string): void {
    this.adopt(this.library.rename(this.file, name));
  }

  private show({ text }: SavedFile): Spec {
    const uri = monaco.Uri.parse(`untitled:/${++this.count}/spec.fsa`);
    const model = monaco.editor.createModel(text, LANGUAGE, uri);
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    model.onDidChangeContent((event) => {
      this.save(model.getValue());
      this.edited.fire(event);
    });
    this.editor.setModel(model);
    return new Spec(model);
  }

  private save(text: string): void {
    if (text === this.file.text) return;
    const saved = this.library.saveText(this.file, text);
    if (saved.id !== this.file.id)
      notify("warning", `Another tab has changed ${this.file.name}, so this one is now ${saved.name}.`);
    this.keep(saved);
  }

  /** Shows what another tab has written, as an edit that can be undone. */
  private adopt(file: SavedFile): void {
    this.keep(file);
    const { model } = this.spec;
    if (model.getValue() === file.text) return;
    const view = this.editor.saveViewState();
    model.pushStackElement();
    model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: file.text }], () => null);
    model.pushStackElement();
    this.editor.restoreViewState(view);
  }

  private keep(file: SavedFile): void {
    this.file = file;
    this.library.makeCurrent(file);
    const isSaved = this.library.isSaved(file) || file.isSample;
    if (this.wasSaved && !isSaved) notify("error", NOT_SAVED);
    this.wasSaved = isSaved;
    this.stored.fire();
  }
}
