/** The language client of the built-in Python: it starts that, sends it files, and restarts it when it dies. */
import * as vscode from "vscode";
import {
  BaseLanguageClient,
  CloseAction,
  type CloseHandlerResult,
  Emitter,
  ErrorAction,
  type LanguageClientOptions,
  type Message,
  type MessageTransports,
} from "vscode-languageclient";
import { type Listener, RestartLimit, type Runtime } from "../runtime";
import { FileSender } from "./file-sender";
import { type FollowLinks, serveImportedFiles } from "./imported-files";
import { notify } from "./notifications";

const never = () => ({ dispose: () => undefined });

export class RuntimeClient extends BaseLanguageClient {
  private readonly limit = new RestartLimit();
  private runtime: Runtime | undefined;
  private causeOfDeath = "";
  // No watcher sees an fsa.toml outside the workspace, which the user may have changed in another program.
  private readonly onReturn = vscode.window.onDidChangeWindowState(({ focused }) => {
    if (focused && this.isRunning())
      void this.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
  });

  constructor(
    private readonly startRuntime: (listener: Listener) => Runtime,
    options: LanguageClientOptions,
    followLinks?: FollowLinks,
  ) {
    super("fsaspec", "fsaspec", {
      ...options,
      errorHandler: { error: () => ({ action: ErrorAction.Continue }), closed: () => this.afterDeath() },
    });
    serveImportedFiles(this, followLinks);
  }

  override async dispose(timeout?: number): Promise<void> {
    this.onReturn.dispose();
    try {
      await super.dispose(timeout);
    } finally {
      this.runtime?.stop();
    }
  }

  /** The client forces a notice that names no cause when a start fails. Ours names it. */
  override error(message: string, data?: unknown, show: boolean | "force" = true): void {
    super.error(message, data, show === true);
  }

  protected async createMessageTransports(): Promise<MessageTransports> {
    const progress = { location: vscode.ProgressLocation.Window, title: "Starting fsaspec" };
    return vscode.window.withProgress(progress, () => this.connect());
  }

  private connect(): Promise<MessageTransports> {
    const received = new Emitter<Message>();
    const closed = new Emitter<void>();
    const quiet = { onError: never, dispose: () => undefined };
    const sender = new FileSender((message) => runtime.postMessage(message));
    const transports: MessageTransports = {
      reader: { ...quiet, onClose: closed.event, onPartialMessage: never, listen: received.event },
      writer: {
        ...quiet,
        onClose: never,
        write: (each) => sender.send(each),
        end: () => runtime.stop(),
      },
    };
    let runtime: Runtime;
    let isReady = false;
    return new Promise((resolve, reject) => {
      runtime = this.runtime = this.startRuntime({
        onMessage: (message) => void received.fire(message),
        onLog: (line) => this.outputChannel.warn(line),
        onProgress: ({ stage }) => {
          isReady = stage === "ready";
          if (isReady) resolve(transports);
        },
        onDeath: (reason) => {
          this.outputChannel.error((this.causeOfDeath = reason));
          if (isReady) return void closed.fire();
          this.offerRestart("The language server did not start.");
          reject(new Error(reason));
        },
      });
    });
  }

  private afterDeath(): CloseHandlerResult {
    if (!this.limit.allowsRestart()) {
      this.offerRestart("The language server keeps stopping, so it is not restarted again.");
      return { action: CloseAction.DoNotRestart, handled: true };
    }
    notify("warning", `The language server stopped, and is being restarted. ${this.causeOfDeath}`);
    return { action: CloseAction.Restart, handled: true };
  }

  private offerRestart(message: string): void {
    notify("error", `${message} ${this.causeOfDeath}`, {
      Restart: () => vscode.commands.executeCommand("fsaspec.restartServer"),
      "Show Output": () => this.outputChannel.show(),
    });
  }
}
