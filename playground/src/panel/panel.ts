import type { PanelHost } from "@extension/src/panel/host";
import { PanelSession } from "@extension/src/panel/session";
import type { FromPage } from "@extension/src/shared/messages";
import type { ExportTarget, Form, Target, View } from "@extension/src/shared/protocol";
import type { Position } from "vscode-languageserver-protocol/browser";
import type { Editor } from "../editor/editor";
import type { Spec } from "../editor/spec";
import { download, exportItems } from "../files/download";
import type { Workspace } from "../files/workspace";
import { fromPosition, fromRange, toPosition, toRange } from "../language/positions";
import type { Server } from "../language/server";
import { showMenu } from "../ui/menu";
import { notify, reporting } from "../ui/notices";
import { Assertions } from "./assertions";
import { chooseLog } from "./log-file";

/** The extension's panel, in a frame beside the editor. */
export class Panel {
  private readonly assertions: Assertions;
  private readonly session: PanelSession<Spec>;
  private shown: View | undefined;

  constructor(
    private readonly frame: HTMLIFrameElement,
    private readonly server: Server,
    private readonly workspace: Workspace,
    private readonly editor: Editor,
  ) {
    this.assertions = new Assertions(server, workspace);
    this.session = new PanelSession(workspace.spec, this.host());
    const receive = reporting((message: FromPage) => this.session.receive(message));
    addEventListener("message", ({ source, data }: MessageEvent<FromPage>) => {
      if (source === frame.contentWindow) receive(data);
    });
    this.followEditor();
  }

  offerReplays(): void {
    this.assertions.offerReplays(reporting((line: number) => this.replay(line, false)));
  }

  exportTarget(): ExportTarget {
    return this.session.presenter.exportTarget();
  }

  /** A definition in a form, with the trap state and the method that the panel has for it. */
  targetOf(subject: string, form: Form): Target {
    const { textDocument, form: shownForm, complete } = this.session.presenter.target();
    const isShown = subject === this.shown?.subject && form === shownForm;
    const method = isShown ? (this.shown?.method ?? undefined) : undefined;
    return { textDocument, subject, form, method, complete };
  }

  /** Where the definition that is shown begins. */
  definitionStart(): Position | undefined {
    return this.shown?.subjects.find(({ name }) => name === this.shown?.subject)?.range.start;
  }

  private followEditor(): void {
    const { editor, workspace } = this;
    const { presenter } = this.session;
    const follow = () => {
      const cursor = editor.getSelection()?.getStartPosition();
      if (cursor) presenter.follow(workspace.spec, fromPosition(cursor));
    };
    workspace.onDidOpen(() => {
      follow();
      presenter.choose({ form: "written", aspect: "diagram" });
    });
    editor.onDidChangeCursorSelection(() => {
      // The cursor also moves when the diagram edits the text.
      if (editor.hasTextFocus()) follow();
    });
    workspace.onDidEdit(({ changes, isUndoing, isRedoing }) =>
      presenter.edited(workspace.spec, {
        changes: changes.map(({ range, text }) => ({ range: fromRange(range), text })),
        isUndoOrRedo: isUndoing || isRedoing,
        hasFocus: editor.hasTextFocus(),
      }),
    );
    editor.onDidBlurEditorText(() => presenter.finishTyping());
    this.server.onDidStart(() => presenter.refresh());
    this.assertions.onDidChange(() => presenter.assertionsChanged());
  }

  private async replay(line: number, staysOnOperand: boolean): Promise<void> {
    const { spec } = this.workspace;
    const assertion = (await this.assertions.fetch()).find(({ range }) => range.start.line === line);
    if (!assertion?.witness || spec !== this.workspace.spec) return;
    this.frame.focus();
    this.session.presenter.replay(spec, assertion.text, assertion.witness, staysOnOperand);
  }

  private host(): PanelHost<Spec> {
    const { editor, frame, server, workspace } = this;
    const { library } = workspace;
    return {
      server,
      words: {
        get: (_, subject) => library.words(workspace.file.id, subject),
        set: (uri, subject, words) => {
          if (uri === workspace.spec.uri) library.saveWords(workspace.file.id, subject, words);
        },
      },
      post: (message) => {
        if (message.type === "view") this.shown = message.view;
        frame.contentWindow?.postMessage(message, location.origin);
      },
      isEditable: () => true,
      knownAssertions: () => this.assertions.known,
      applyEdits: (spec, edits) => Promise.resolve(spec.apply(edits)),
      travel: async ({ model }, command) => model[command](),
      showsTextBeside: () => true,
      select: (_, range, keepsFocus) => {
        if (!keepsFocus) editor.focus();
        editor.setSelection(toRange(range));
        editor.revealRangeInCenterIfOutsideViewport(toRange(range));
        return Promise.resolve();
      },
      scrollTo: (_, position) => editor.revealPositionInCenterIfOutsideViewport(toPosition(position)),
      replay: (_, line) => this.replay(line, true),
      chooseLog,
      export: async () => {
        const anchor = frame.contentDocument?.querySelector<HTMLElement>("header button.icon") ?? frame;
        showMenu(anchor, await exportItems(server, this.exportTarget()));
      },
      savePng: (_, name, bytes) => Promise.resolve(download(name, bytes)),
      warn: (message) => notify("warning", message),
    };
  }
}
