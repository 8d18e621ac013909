/** The server's own requests, as docs/protocol.md describes them. An older `fsa` leaves out the optional results. */
import type { Position, Range, TextDocumentIdentifier, WorkspaceEdit } from "vscode-languageclient";
import type { Change } from "./changes";
import type { Fence } from "./fence";
import type { InspectedFile } from "./foreign-file";
import type { LogParams, LogRun } from "./log";
import type { Places, Scene } from "./scene";
import type { WordList, WordsParams } from "./word-list";

/** The name of one of the forms in `Choices`. */
export type Form = string;
export type Aspect = "diagram" | "table" | "working";

/** The subject at `position`, or else the one named, or else the first. */
export interface Target {
  textDocument: TextDocumentIdentifier;
  position?: Position;
  subject?: string;
  form: Form;
  method?: string;
  /** Give a DFA a trap state, if it lacks a transition. */
  complete?: boolean;
}

export interface ExportTarget extends Target {
  places?: Places;
  /** With `working`, every format holds the working's diagram. */
  aspect?: Aspect;
  /** Which diagram of the working. Without `aspect`, it holds only for pictures. */
  figure?: string;
  step?: number;
}

export interface ViewParams extends Target {
  aspect: Aspect;
  /** A word to run, as typed. */
  word?: string;
  /** A word to run, already split. */
  symbols?: string[];
  /** Send the diagram even if it is large. */
  force?: boolean;
  /** Send a diagram as a scene, and not as DOT. */
  scene: true;
  /** Where the last picture had the states. The text's own places win over these. */
  places?: Places;
  /** Lay out afresh, with no regard to places of either kind. */
  fresh?: boolean;
  /** The title of the diagram to send with a working. Without one, it is the last. */
  figure?: string;
  /** An index into `Figures.steps`. It wins over `figure`. */
  step?: number;
}

export interface View {
  subjects: { name: string; range: Range }[];
  subject: string | null;
  summary: string;
  methods: string[];
  method: string | null;
  /** Whether `complete` holds for this form. */
  completable?: boolean;
  content: Diagram | Table | Article | Notice;
  /** Where each state and edge stands in the text, by its id in the diagram. */
  sources: Record<string, Range[]>;
  missing?: Missing | null;
  run: Run | null;
  /** Of the document. */
  version?: number;
  /** Whether it can be drawn on. A file with no definition can. */
  editable?: boolean;
  /** Labels to offer, as .fsa text. */
  symbols?: string[];
  figures?: Figures;
}

/** The diagrams that go with a working, and the one that is laid out. Its states have the working's names. */
export interface Figures {
  titles: string[];
  shown: string;
  content: Diagram | Notice;
  steps?: WorkingStep[];
  /** The one that `content` shows. */
  step?: number;
}

/** A picture of a working, and the part of the article that it belongs to. A range leaves out its end. */
export interface WorkingStep {
  caption: Text;
  /** Only a whole automaton has one. */
  title: string | null;
  blocks: [number, number];
  /** Of that block, which is a table. */
  rows: [number, number] | null;
}

/** The states of a `dfa` that lack a transition. */
export interface Missing {
  states: string[];
  message: string;
}

export interface Diagram {
  type: "diagram";
  scene: Scene;
}

export interface Table {
  type: "table";
  header: string[];
  rows: { id: string; marks: string; name: string; cells: string[] }[];
  notes: string[];
}

export interface Article {
  type: "article";
  blocks: Block[];
}

export interface Notice {
  type: "notice";
  /** A `large` diagram is sent on `force`; a `huge` one never is. */
  cause: "empty" | "broken" | "limit" | "large" | "huge";
  message: string;
}

export type Text = { text: string; math: boolean }[];

export type Block =
  | { type: "heading"; level: 1 | 2; text: Text }
  | { type: "paragraph" | "note"; text: Text }
  | { type: "table"; keys: number; header: Text[]; rows: Text[][] }
  | { type: "equations"; lines: { left: Text; right: Text; reason: Text }[] }
  | { type: "listing"; source: string };

export interface Run {
  /** Each symbol, safe to show. */
  symbols: string[];
  /** One before the first symbol and one after each, up to the first with no state. */
  steps: Step[];
  /** Null where a limit stopped the run, or there is no start state. */
  accepted: boolean | null;
  /** Why a word is rejected, in a few words and with no trace. */
  cause?: string | null;
  reason: string;
}

export interface Step {
  states: string[];
  edges: string[];
  /** The names of the states, as a set. */
  label: string;
  /** In a lexer's run: the start, if the scan began there again and could not read this symbol. */
  restart?: Step;
}

export interface Assertion {
  range: Range;
  text: string;
  /** Undecided: past a limit. Skipped: it, or something that it names, has errors. */
  status: "passed" | "failed" | "undecided" | "skipped";
  message: string | null;
  witness: Witness | null;
  mistake?: Mistake;
}

/** Where an automaton is to be mended. The ids are those of its diagram as written. */
export interface Mistake {
  subject: string;
  ids: string[];
  message: string;
}

export interface Witness {
  symbols: string[];
  /** As a user would type it into the panel. */
  typed: string;
  /** The assertion's sides. */
  subjects: string[];
  /** All that the word can be replayed on, the best first. `written` marks the user's own automata. */
  operands?: { subject: string; written: boolean }[];
}

/** What the server can convert to, export and import. */
export interface Choices {
  forms: { name: Form; title: string }[];
  formats: { name: string; title: string; description: string; suffixes: string[]; importable: boolean }[];
}

/** One thing that can be exported, and by their names the formats that can hold it. */
export interface ExportGroup {
  title: string;
  formats: Record<string, { title: string; description: string }>;
}

export interface Refusal {
  error: string;
}

/** A request on a document that is not open is answered with null. */
export interface Requests {
  "fsa/view": { params: ViewParams; result: View | null };
  "fsa/assertions": { params: { textDocument: TextDocumentIdentifier }; result: Assertion[] | null };
  "fsa/choices": { params: Record<string, never>; result: Choices };
  "fsa/edit": {
    params: Target & { textDocument: { version: number }; change: Change; places: Places };
    result: { edit: WorkspaceEdit } | Refusal | null;
  };
  "fsa/export": {
    params: ExportTarget & { format: string };
    result: { name: string; text: string; warnings?: string[] } | Refusal | null;
  };
  "fsa/exportGroups": { params: ExportTarget; result: ExportGroup[] | Refusal | null };
  "fsa/words": { params: WordsParams; result: WordList | null };
  "fsa/assertWords": { params: WordsParams; result: { edit: WorkspaceEdit; count: number } | Refusal | null };
  "fsa/log": { params: LogParams; result: { run: LogRun | null } | Refusal | null };
  "fsa/fence": { params: { textDocument: TextDocumentIdentifier; text: string }; result: Fence };
  "fsa/viewText": { params: ViewParams & { text: string }; result: View };
  "fsa/inspect": {
    params: { name: string; base64: string; splitCommas?: boolean; uri?: string };
    result: InspectedFile;
  };
  "fsa/decode": { params: { name: string; base64: string }; result: { text: string } | Refusal };
  "fsa/import": {
    params: { name: string; base64: string; splitCommas?: boolean };
    result: { text: string; warnings: string[]; canSplitCommas?: boolean } | Refusal;
  };
}

export interface Preview {
  name: string;
  text: string;
}
