import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  type LanguageClientOptions,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  State,
} from "vscode-languageclient";
import { messageOf } from "../shared/errors";
import type { Choices, Preview, Requests } from "../shared/protocol";
import { isEditable, LANGUAGE } from "./documents";
import { OLDER_SERVER_CHOICES } from "./older-server";

export const PATH_SETTING = "fsaspec.pythonPath";

/** Finds something to run the server, and makes its client, which is not yet started. */
export type CreateClient = (
  options: LanguageClientOptions & { outputChannel: vscode.LogOutputChannel },
) => Promise<BaseLanguageClient>;

const TOO_OLD = `The fsa that runs here is too old for this. Update it, or set ${PATH_SETTING} to a Python.`;

const STOPPED =
  "The language server has stopped. “FSA: Show Output” says why, and “FSA: Restart Language Server” starts it.";

function serverSettings(): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration("fsaspec");
  return { limits: settings.get("limits"), rules: settings.get("rules") };
}

/** The language server: starts and restarts it, and sends it our own requests. */
export class Server {
  readonly output = vscode.window.createOutputChannel("fsaspec", { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when earlier answers may no longer hold: after a start, or a change of settings or of an imported file. */
  readonly onDidChange = this.changed.event;
  private client: BaseLanguageClient | undefined;
  /** Unset until something needs the server: the extension is also loaded for every Markdown file. */
  private starting: Promise<void> | undefined;
  private known: { client: BaseLanguageClient | undefined; choices: Choices } | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly createClient: CreateClient,
    private readonly showPreview: (preview: Preview) => Promise<void>,
  ) {
    const settingsFiles = vscode.workspace.createFileSystemWatcher("**/fsa.toml");
    context.subscriptions.push(
      this.output,
      this.changed,
      settingsFiles,
      ...[settingsFiles.onDidCreate, settingsFiles.onDidChange, settingsFiles.onDidDelete].map((event) =>
        event(() => this.sendSettings()),
      ),
      // The watcher sees none outside the workspace.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => {
        if (uri.path.endsWith("/fsa.toml") && !vscode.workspace.getWorkspaceFolder(uri))
          void this.sendSettings();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restartIfStarted()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(PATH_SETTING)) this.restartIfStarted();
        else if (event.affectsConfiguration("fsaspec")) void this.sendSettings();
      }),
    );
  }

  /** Starts it, unless that was done before. */
  started(): Promise<void> {
    return this.starting ?? this.restart();
  }

  restart(): Promise<void> {
    this.starting = (this.starting ?? Promise.resolve()).then(async () => {
      await this.stop();
      await this.start();
      this.changed.fire();
    });
    return this.starting;
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    // One that has crashed or hangs cannot be shut down in good order; the client then ends its process.
    await client?.dispose().catch((error: unknown) => this.output.warn(messageOf(error)));
  }

  /** Rejects, with a message for the user, when there is no server. */
  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    await this.started();
    if (!this.client || this.client.state === State.Stopped) throw new Error(STOPPED);
    try {
      // An undefined token would be sent as a second parameter.
      return await (token
        ? this.client.sendRequest(method, params, token)
        : this.client.sendRequest(method, params));
    } catch (error) {
      const wasOvertaken = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      if (wasOvertaken && !token?.isCancellationRequested) return this.request(method, params, token);
      if (error instanceof ResponseError && error.code === ErrorCodes.MethodNotFound)
        throw new ResponseError(error.code, TOO_OLD);
      throw error;
    }
  }

  /** The forms and formats of the running server. Each server is asked once. */
  async choices(): Promise<Choices> {
    await this.started();
    const { client } = this;
    if (this.known && this.known.client === client) return this.known.choices;
    const choices = await this.request("fsa/choices", {}).catch((error: unknown) => {
      if (error instanceof ResponseError && error.code === ErrorCodes.MethodNotFound)
        return OLDER_SERVER_CHOICES;
      throw error;
    });
    this.known = { client, choices };
    return choices;
  }

  private restartIfStarted(): void {
    if (this.starting) void this.restart();
  }

  /** The server also reads each fsa.toml again on this. */
  private async sendSettings(): Promise<void> {
    await this.starting;
    if (!this.client?.isRunning()) return;
    await this.client.sendNotification("workspace/didChangeConfiguration", {
      settings: { fsaspec: serverSettings() },
    });
    this.changed.fire();
  }

  private async start(): Promise<void> {
    const client = (this.client = await this.createClient(this.clientOptions()));
    client.onNotification("fsa/preview", this.showPreview);
    client.onNotification("fsa/importsChanged", () => this.changed.fire());
    // The client restarts a server that has crashed by itself.
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.changed.fire();
    });
    try {
      await client.start();
    } catch (error) {
      this.output.error(messageOf(error));
      await this.stop();
    }
  }

  private clientOptions(): Parameters<CreateClient>[0] {
    return {
      documentSelector: [{ language: LANGUAGE }],
      outputChannel: this.output,
      initializationOptions: () => ({
        previewNotifications: true,
        importNotifications: true,
        readsFiles: true,
        trusted: vscode.workspace.isTrusted,
        settings: serverSettings(),
      }),
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) =>
          next(uri, isEditable(uri) ? diagnostics.map(madeVisible) : []),
        provideCodeActions: (document, range, context, token, next) =>
          isEditable(document.uri) ? next(document, range, context, token) : [],
      },
    };
  }
}

/** VS Code shows a hint as three dots, and leaves it out of Problems. Some rules ask for a squiggle. */
function madeVisible(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const { data } = diagnostic as { data?: { underlined?: boolean } };
  if (data?.underlined && diagnostic.severity === vscode.DiagnosticSeverity.Hint)
    diagnostic.severity = vscode.DiagnosticSeverity.Information;
  return diagnostic;
}
