import * as vscode from "vscode";

type Actions = Record<string, () => unknown>;

/** Shows a message with a button for each action, and does not wait for the user. */
export function notify(level: "error" | "warning" | "info", message: string, actions: Actions = {}): void {
  const show: (message: string, ...buttons: string[]) => Thenable<string | undefined> = {
    error: vscode.window.showErrorMessage,
    warning: vscode.window.showWarningMessage,
    info: vscode.window.showInformationMessage,
  }[level];
  // VS Code turns [text](command:…) into a link, and messages quote names from users' files.
  const inert = message.replaceAll("](", "]\u200b(");
  void show(inert, ...Object.keys(actions)).then((chosen) => chosen && actions[chosen]?.());
}
