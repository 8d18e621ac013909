import { messageOf } from "../shared/errors";

const QUICK_SECONDS = 5;

export type Outcome =
  | { type: "drawn"; svg: string }
  | { type: "failed"; message: string }
  | { type: "slow" }
  | { type: "cancelled" };
export type WorkerReply = { type: "started" } | Extract<Outcome, { type: "drawn" | "failed" }>;

/** Lays out one graph at a time in a worker, which is ended if it takes too long or is no longer wanted. */
export class Layout {
  private readonly script: Promise<string>;
  private worker: Worker | undefined;
  private finish: ((outcome: Outcome) => void) | undefined;

  constructor(address: string) {
    this.script = fetch(address).then(async (response) => URL.createObjectURL(await response.blob()));
  }

  /** True if there was a layout to stop. */
  cancel(): boolean {
    const { finish } = this;
    finish?.({ type: "cancelled" });
    return finish !== undefined;
  }

  draw(dot: string, patient: boolean): Promise<Outcome> {
    this.cancel();
    return new Promise((resolve) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const finish = (outcome: Outcome) => {
        if (this.finish !== finish) return;
        this.finish = undefined;
        clearTimeout(timer);
        // Graphviz cannot be interrupted, and after a failure its memory cannot be trusted.
        if (outcome.type !== "drawn") this.endWorker();
        resolve(outcome);
      };
      const start = (script: string) => {
        if (this.finish !== finish) return;
        const worker = (this.worker ??= new Worker(script));
        worker.onerror = ({ message }) => finish({ type: "failed", message });
        worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => {
          if (data.type !== "started") finish(data);
          else if (!patient) timer = setTimeout(finish, QUICK_SECONDS * 1000, { type: "slow" });
        };
        worker.postMessage(dot);
      };
      this.finish = finish;
      this.script
        .then(start)
        .catch((error: unknown) => finish({ type: "failed", message: messageOf(error) }));
    });
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
