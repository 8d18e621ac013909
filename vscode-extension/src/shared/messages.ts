/** What the extension and the panel's page say to each other. */
import type { Change } from "./changes";
import type { FileAction, FileToPage } from "./foreign-file";
import type { LogAction, LogToPage } from "./log";
import type { Aspect, Choices, Form, View } from "./protocol";
import type { Places } from "./scene";
import type { WordListAction, WordListToPage } from "./word-list";

/** What the user has picked in the panel. */
export interface Choice {
  subject?: string;
  form: Form;
  aspect: Aspect;
  method?: string;
  /** It stays on through forms that it does not hold for. */
  complete?: boolean;
  /** The title of the diagram beside a working. */
  figure?: string;
  /** Which of the working's pictures is shown. It wins over `figure`. */
  step?: number;
  force: boolean;
}

export interface Failure {
  line: number;
  message: string;
  /** How to mend the automaton that is shown, and the parts of its diagram to mark. */
  mistake?: { message: string; ids: string[] };
}

/** The failed assertion whose witness is the word being run. */
export interface Replay {
  claim: string;
  operands: string[];
}

/** The text that a picture was made from. */
export interface Basis {
  uri: string;
  subject: string | null;
  version: number;
}

export interface Gesture {
  /** Its answer has the same. */
  number: number;
  /** Of the picture that it began on. */
  basis: Basis;
  change: Change;
  /** Where the states were drawn. */
  places: Places;
}

/** Has the version of the text that holds the gesture, or else why it was refused. */
export interface GestureAnswer {
  number: number;
  version?: number;
  error?: string;
}

export interface ViewMessage {
  uri: string;
  choice: Choice;
  view: View;
  forms: Choices["forms"];
  replay?: Replay;
  /** Names the diagram, also while its subject is renamed. Only a host that takes gestures gives it. */
  picture?: string;
  /** The ids under the text cursor. */
  cursor?: string[];
  /** The diagram was laid out anew, so the camera should begin anew too. */
  refit?: boolean;
}

export type ToPage =
  | ({ type: "view" } & ViewMessage)
  | ({ type: "gestureDone" } & GestureAnswer)
  /** The last view stays, or lacks a state, because this line is still being typed. */
  | { type: "typing"; line: number }
  | { type: "unavailable"; message: string }
  | { type: "waiting" }
  | { type: "takeFocus" }
  | { type: "cursor"; ids: string[] }
  | { type: "failures"; failures: Failure[] }
  | { type: "replay"; typed: string }
  | { type: "clearWord" }
  | WordListToPage
  | LogToPage
  | FileToPage
  | { type: "makePng"; name: string; svg: string };

export type FromPage =
  | { type: "ready" }
  | { type: "choose"; change: Partial<Choice> }
  | { type: "word"; text: string | null }
  | { type: "reveal"; id: string; keepsFocus?: boolean }
  | { type: "replay"; line: number }
  | ({ type: "gesture" } & Gesture)
  | { type: "tidy" | "undo" | "redo" }
  | { type: "focusRefused" }
  | { type: "export" }
  | { type: "png"; name: string; bytes: ArrayBuffer }
  | { type: "wordListAction"; action: WordListAction }
  | { type: "logAction"; action: LogAction }
  | { type: "fileAction"; action: FileAction }
  | { type: "complaint"; message: string };
