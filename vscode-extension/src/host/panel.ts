import * as vscode from "vscode";
import type { PanelHost } from "../panel/host";
import type { Presenter } from "../panel/presenter";
import { PanelSession } from "../panel/session";
import { messageOf } from "../shared/errors";
import type { FromPage, ToPage } from "../shared/messages";
import type { ExportTarget } from "../shared/protocol";
import type { Assertions } from "./assertions";
import { isEditable, isSpec } from "./documents";
import { chooseLog } from "./log-file";
import { notify } from "./notifications";
import { pageHtml } from "./page-html";
import { saveBeside } from "./saving";
import type { Server } from "./server";
import { textActions } from "./text-editors";
import type { WordStore } from "./word-store";

/** The panel beside the editor: opens it, tells its presenter what the user does, and does what its page asks. */
export class DiagramPanel {
  private open:
    | { panel: vscode.WebviewPanel; presenter: Presenter<vscode.TextDocument>; ready: Promise<void> }
    | undefined;
  private hasOpened = false;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly assertions: Assertions,
    private readonly wordStore: WordStore,
  ) {
    context.subscriptions.push(
      { dispose: () => void this.open?.panel.dispose() },
      server.onDidChange(() => this.open?.presenter.refresh()),
      assertions.onDidChange(() => this.open?.presenter.assertionsChanged()),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
        if (contentChanges.length === 0) return;
        this.open?.presenter.edited(document, {
          changes: contentChanges,
          isUndoOrRedo: reason !== undefined,
          hasFocus: vscode.window.activeTextEditor?.document === document,
        });
      }),
      vscode.workspace.onDidCloseTextDocument((document) => this.open?.presenter.closed(document)),
      vscode.workspace.onWillSaveTextDocument(({ reason }) => {
        if (reason === vscode.TextDocumentSaveReason.Manual) this.open?.presenter.finishTyping();
      }),
      vscode.workspace.onDidOpenTextDocument(() => this.follow(vscode.window.activeTextEditor)),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.open?.presenter.finishTyping();
        this.follow(editor);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === vscode.window.activeTextEditor) this.follow(textEditor);
      }),
    );
    this.follow(vscode.window.activeTextEditor);
  }

  /** Shows the panel, on the active editor if that holds a spec. */
  show(): void {
    const editor = vscode.window.activeTextEditor;
    if (editor && isSpec(editor.document))
      this.reveal(editor.document).presenter.follow(editor.document, editor.selection.start);
    else this.open?.panel.reveal(undefined, true);
  }

  /** What an export means: what the panel shows, or without one the definition under the cursor. */
  target(): ExportTarget | undefined {
    if (this.open?.panel.visible) return this.open.presenter.exportTarget();
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isSpec(editor.document)) return undefined;
    const { line, character } = editor.selection.active;
    return {
      textDocument: { uri: editor.document.uri.toString() },
      position: { line, character },
      form: "written",
    };
  }

  /** The page makes the PNG, since only a browser can draw text. */
  async exportPng(name: string, svg: string): Promise<void> {
    if (!this.open?.panel.visible) this.show();
    await this.open?.ready;
    await this.open?.panel.webview.postMessage({ type: "makePng", name, svg } satisfies ToPage);
  }

  /** Steps through the witness of the assertion on this line. False if it has none. */
  async replay(
    document: vscode.TextDocument,
    line: number,
    { staysOnOperand = false } = {},
  ): Promise<boolean> {
    const results = await this.assertions.fetch(document);
    const assertion = results.find(({ range }) => range.start.line === line);
    if (!assertion?.witness) return false;
    const { panel, presenter, ready } = this.reveal(document);
    await ready;
    panel.reveal();
    presenter.replay(document, assertion.text, assertion.witness, staysOnOperand);
    return true;
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isSpec(editor.document)) return;
    // The sides of a diff have no column, and need the room.
    if (
      !this.hasOpened &&
      editor.viewColumn &&
      vscode.workspace.getConfiguration("fsaspec").get("openDiagram")
    ) {
      this.reveal(editor.document);
    }
    this.open?.presenter.follow(editor.document, editor.selection.start);
  }

  private reveal(document: vscode.TextDocument): NonNullable<DiagramPanel["open"]> {
    const source = vscode.window.activeTextEditor?.viewColumn;
    this.open?.panel.reveal(
      this.open.panel.viewColumn === source ? vscode.ViewColumn.Beside : undefined,
      true,
    );
    this.hasOpened = true;
    return (this.open ??= this.create(document));
  }

  private create(document: vscode.TextDocument): NonNullable<DiagramPanel["open"]> {
    const dist = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    const panel = vscode.window.createWebviewPanel(
      "fsaspec.diagram",
      "Diagram",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [dist], retainContextWhenHidden: true },
    );
    const session = new PanelSession(document, this.hostOf(panel));
    const { presenter } = session;
    const ready = new Promise<void>((resolve) => {
      panel.webview.onDidReceiveMessage((message: FromPage) => {
        if (message.type === "ready") resolve();
        session.receive(message).catch((error: unknown) => notify("error", messageOf(error)));
      });
    });
    panel.onDidChangeViewState(() => presenter.setVisible(panel.visible));
    panel.onDidDispose(() => {
      session.dispose();
      this.open = undefined;
    });
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, "media", "file.svg");
    panel.webview.html = pageHtml(panel.webview, dist);
    return { panel, presenter, ready };
  }

  private hostOf(panel: vscode.WebviewPanel): PanelHost<vscode.TextDocument> {
    return {
      ...textActions(panel),
      server: this.server,
      words: this.wordStore,
      post: (message) => void panel.webview.postMessage(message),
      isEditable: ({ uri }) => isEditable(uri),
      knownAssertions: (document) => this.assertions.known(document),
      replay: (document, line) => this.replay(document, line, { staysOnOperand: true }),
      chooseLog: ({ uri }) => chooseLog(uri),
      export: async () => vscode.commands.executeCommand("fsaspec.export"),
      savePng: ({ uri }, name, bytes) => saveBeside(uri, name, new Uint8Array(bytes)),
      warn: (message) => notify("warning", message),
    };
  }
}
