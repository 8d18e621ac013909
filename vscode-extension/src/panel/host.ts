/** What the panel's logic needs from its home, which is VS Code or the playground. */
import type { Position, Range, TextEdit } from "vscode-languageclient";
import type { ToPage } from "../shared/messages";
import type { Assertion, Choices, Requests } from "../shared/protocol";
import type { Cancellation } from "./latest";

/** An open text. It stays the same object for as long as it is open. */
export interface SpecDocument {
  readonly uri: { toString(): string };
  readonly version: number;
}

export interface Requester {
  /** Rejects with a message for the user. */
  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token?: Cancellation,
  ): Promise<Requests[Method]["result"]>;
  choices(): Promise<Choices>;
}

export interface WordLists {
  get(uri: string, subject: string): string[];
  set(uri: string, subject: string, words: string[]): void;
}

export interface LogFile {
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  read(start: number, end: number): Promise<Uint8Array>;
}

export interface PanelHost<Doc extends SpecDocument> {
  readonly server: Requester;
  readonly words: WordLists;
  post(message: ToPage): void;
  isEditable(document: Doc): boolean;
  /** The last results that arrived, which may be an edit behind. */
  knownAssertions(document: Doc): Assertion[];
  /** As one step of undo. False if the editor refuses. */
  applyEdits(document: Doc, edits: TextEdit[]): Promise<boolean>;
  travel(document: Doc, command: "undo" | "redo"): Promise<void>;
  /** False if showing the text would cover the panel. */
  showsTextBeside(document: Doc): boolean;
  select(document: Doc, range: Range, keepsFocus: boolean): Promise<void>;
  scrollTo(document: Doc, position: Position): void;
  /** Steps through the witness of the assertion on this line. */
  replay(document: Doc, line: number): Promise<unknown>;
  /** Undefined if the user backs out. */
  chooseLog(document: Doc): Promise<LogFile | undefined>;
  export(): Promise<unknown>;
  savePng(document: Doc, name: string, bytes: ArrayBuffer): Promise<void>;
  warn(message: string): void;
}
