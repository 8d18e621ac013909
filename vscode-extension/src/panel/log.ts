import { toBase64 } from "../shared/base64";
import { messageOf } from "../shared/errors";
import type { LogRun, ShownLog } from "../shared/log";
import type { ViewMessage } from "../shared/messages";
import type { Target } from "../shared/protocol";
import type { LogFile, PanelHost, SpecDocument } from "./host";
import { type Cancellation, Latest } from "./latest";

const PIECE_BYTES = 1 << 19;
const NEEDS_DIAGRAM = "Choose Diagram or Table to see the log's run.";

// Numbers the passes of all panels, since they share one server.
let passes = 0;

/** Holds the loaded log, and has the server check it against whatever the panel shows. */
export class LogPresenter<Doc extends SpecDocument> {
  private file: LogFile | undefined;
  private shown: ViewMessage | undefined;
  private readonly job = new Latest();

  constructor(private readonly host: PanelHost<Doc>) {}

  dispose(): void {
    this.job.dispose();
  }

  /** Each new view may mean another automaton, also when only an imported file has changed. */
  show(message: ViewMessage): void {
    if (message.uri !== this.shown?.uri) this.close();
    this.shown = { ...message, choice: { ...message.choice } };
    this.refresh();
  }

  /** False if the user backs out. */
  async load(document: Doc): Promise<boolean> {
    const file = await this.host.chooseLog(document);
    if (!file) return false;
    this.file = file;
    this.refresh();
    return true;
  }

  close(): void {
    this.job.dispose();
    this.file = undefined;
    this.host.post({ type: "log", log: null });
  }

  private refresh(): void {
    const { file, shown } = this;
    if (!file || !shown) return;
    const { form, method, complete, aspect } = shown.choice;
    const { subject, content } = shown.view;
    const target = {
      textDocument: { uri: shown.uri },
      subject: subject ?? undefined,
      form,
      method,
      complete,
    };
    // The states beside a working are numbered in their own way.
    const hasStates = aspect !== "working" && content.type !== "article";
    const tell = (news: Omit<ShownLog, "name">) =>
      this.host.post({ type: "log", log: { name: file.name, ...news } });
    this.job.dispose();
    tell({ note: hasStates ? "Checking…" : NEEDS_DIAGRAM });
    if (!hasStates) return;
    this.job.run(0, async (token) => {
      const onProgress = (share: number) => tell({ note: `Checking… ${Math.floor(100 * share)}%` });
      const news = await this.check(file, target, token, onProgress).then(
        (run) => ({ run }),
        (error: unknown) => ({ note: messageOf(error) }),
      );
      if (!token.isCancellationRequested) tell(news);
    });
  }

  /** Sends no more of the file than the server needs. */
  private async check(
    file: LogFile,
    target: Target,
    token: Cancellation,
    onProgress: (share: number) => void,
  ): Promise<LogRun | undefined> {
    const log = String(++passes);
    for (let offset = 0; !token.isCancellationRequested; offset += PIECE_BYTES) {
      if (offset > 0) onProgress(offset / file.size);
      const end = offset + PIECE_BYTES;
      const piece = { log, offset, base64: toBase64(await file.read(offset, end)), last: end >= file.size };
      const answer = await this.host.server.request("fsa/log", { ...target, ...piece }, token);
      if (!answer || "error" in answer) throw new Error(answer?.error ?? "The spec is no longer open.");
      if (answer.run) return answer.run;
    }
    return undefined;
  }
}
