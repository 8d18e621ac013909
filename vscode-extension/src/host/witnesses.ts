/** Offers to replay the witness of a failed assertion: above its line, and among its quick fixes. */
import * as vscode from "vscode";
import type { Assertions } from "./assertions";
import { isSpec, LANGUAGE, toRange } from "./documents";
import { notify } from "./notifications";
import type { DiagramPanel } from "./panel";

const COMMAND = "fsaspec.replayWitness";

/** A lens or a quick fix passes the location, the Testing view a test, and the palette nothing. */
type Origin = { location: vscode.Location } | { test: vscode.TestItem } | undefined;

export function offerWitnesses(
  context: vscode.ExtensionContext,
  assertions: Assertions,
  panel: DiagramPanel,
): void {
  const offers = (document: vscode.TextDocument) =>
    assertions
      .known(document)
      .filter(({ witness }) => witness)
      .map(({ range }) => new vscode.Location(document.uri, toRange(range)));

  async function replay(origin: Origin): Promise<void> {
    const location = locate(origin);
    if (!location) return;
    const document = await vscode.workspace.openTextDocument(location.uri);
    if (!(await panel.replay(document, location.range.start.line))) {
      notify("info", "There is no witness here. Put the cursor on an assertion that fails.");
    }
  }

  const lensesChanged = new vscode.EventEmitter<void>();
  context.subscriptions.push(
    lensesChanged,
    assertions.onDidChange(() => lensesChanged.fire()),
    vscode.commands.registerCommand(COMMAND, replay),
    vscode.languages.registerCodeLensProvider(LANGUAGE, {
      onDidChangeCodeLenses: lensesChanged.event,
      provideCodeLenses: (document) =>
        offers(document).map(
          (location) => new vscode.CodeLens(location.range, command("$(play) Replay witness", location)),
        ),
    }),
    vscode.languages.registerCodeActionsProvider(LANGUAGE, {
      provideCodeActions: (document, selection) =>
        offers(document)
          .filter(({ range }) => range.start.line === selection.start.line)
          .map(quickFix),
    }),
  );
}

function command(title: string, location: vscode.Location): vscode.Command {
  return { title, command: COMMAND, arguments: [{ location }] };
}

function quickFix(location: vscode.Location): vscode.CodeAction {
  const action = new vscode.CodeAction("Replay the witness in the diagram", vscode.CodeActionKind.QuickFix);
  action.command = command(action.title, location);
  return action;
}

function locate(origin: Origin): vscode.Location | undefined {
  if (origin && "location" in origin) return origin.location;
  if (origin?.test.uri && origin.test.range) return new vscode.Location(origin.test.uri, origin.test.range);
  const editor = vscode.window.activeTextEditor;
  return editor && isSpec(editor.document)
    ? new vscode.Location(editor.document.uri, editor.selection)
    : undefined;
}
