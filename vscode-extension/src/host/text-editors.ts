/** What the panel does to the text, in VS Code's terms. */
import * as vscode from "vscode";
import type { PanelHost } from "../panel/host";
import type { FromPage, ToPage } from "../shared/messages";
import { toRange } from "./documents";

type TextActions = Pick<
  PanelHost<vscode.TextDocument>,
  "applyEdits" | "travel" | "showsTextBeside" | "select" | "scrollTo"
>;

function editorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find((editor) => editor.document === document);
}

function columnOf(document: vscode.TextDocument): vscode.ViewColumn {
  return editorOf(document)?.viewColumn ?? vscode.ViewColumn.One;
}

export function textActions(panel: vscode.WebviewPanel): TextActions {
  panel.webview.onDidReceiveMessage((message: FromPage) => {
    if (message.type === "focusRefused") panel.reveal();
  });
  return {
    async applyEdits(document, edits) {
      const edit = new vscode.WorkspaceEdit();
      for (const { range, newText } of edits) edit.replace(document.uri, toRange(range), newText);
      return vscode.workspace.applyEdit(edit);
    },
    async travel(document, command) {
      // These commands act on the editor that has the focus, so it must have it for a moment.
      const coversPanel = columnOf(document) === panel.viewColumn;
      const editor = await vscode.window.showTextDocument(document, columnOf(document));
      if (vscode.window.activeTextEditor === editor) await vscode.commands.executeCommand(command);
      // After `reveal`, the keys go nowhere for a moment. So the page takes the focus itself, where it can.
      if (coversPanel) panel.reveal();
      else await panel.webview.postMessage({ type: "takeFocus" } satisfies ToPage);
    },
    showsTextBeside: (document) => columnOf(document) !== panel.viewColumn,
    async select(document, range, preserveFocus) {
      const options = { viewColumn: columnOf(document), selection: toRange(range), preserveFocus };
      await vscode.window.showTextDocument(document, options);
    },
    scrollTo(document, position) {
      const range = toRange({ start: position, end: position });
      editorOf(document)?.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    },
  };
}
