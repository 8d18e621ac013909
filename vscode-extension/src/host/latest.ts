import * as vscode from "vscode";

/** Runs one job at a time: a new one cancels the one that is waiting or under way. */
export class Latest implements vscode.Disposable {
  private timer: NodeJS.Timeout | undefined;
  private source: vscode.CancellationTokenSource | undefined;

  run(delay: number, job: (token: vscode.CancellationToken) => Promise<unknown>): void {
    this.dispose();
    const source = (this.source = new vscode.CancellationTokenSource());
    const { token } = source;
    this.timer = setTimeout(() => void job(token), delay);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.source?.cancel();
    this.source?.dispose();
  }
}
