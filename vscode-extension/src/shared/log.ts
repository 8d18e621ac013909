/** A log: a file with one event on each line, which the panel runs in place of a word. */
import type { Run, Target } from "./protocol";

/** One piece of the file. The pieces of one pass have the same `log`, and come in order. */
export interface LogParams extends Target {
  log: string;
  offset: number;
  base64: string;
  last: boolean;
}

/** The run of the last events. It is accepted if it can still be completed. */
export interface LogRun extends Run {
  /** Of each symbol, from 1. */
  lines: number[];
  /** How many events came before the first symbol. */
  skipped: number;
  complete: boolean;
}

export interface ShownLog {
  name: string;
  /** Unset while it is being checked, and when it cannot be. */
  run?: LogRun;
  /** How far the check has come, or why there is none. */
  note?: string;
}

export type LogAction = "load" | "close";

/** A page offers to load a log once it has had one of these. */
export interface LogToPage {
  type: "log";
  log: ShownLog | null;
}
