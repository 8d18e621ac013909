/** The user's files, kept in the browser. Nothing here writes over text that this tab has not seen. */
import type { NamedText } from "./link";

export interface SavedFile extends NamedText {
  id: string;
  /** When it was last opened or changed, in milliseconds. */
  used: number;
  /** An example that was never changed. It is not listed among the user's files. */
  isSample: boolean;
}

const FILE = "fsaspec.file.";
const WORDS = "fsaspec.words.";
/** In the tab's own storage, so that each tab comes back to its own file. */
const CURRENT = "fsaspec.current";
const LONGEST_STEM = 60;

/** A browser may refuse all storage, or be full. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

function stemOf(name: string): string {
  const stem = name.replace(/\.fsa$/i, "").replace(/[^\p{L}\p{M}\p{N}_.' -]+/gu, "_");
  return Array.from(stem.trim()).slice(0, LONGEST_STEM).join("") || "untitled";
}

/** Whether its name is `stem.fsa`, or one such as `stem-2.fsa` that it got because that was taken. */
function isNamedAfter({ name }: SavedFile, stem: string): boolean {
  return name.startsWith(stem) && /^(-\d+)?\.fsa$/.test(name.slice(stem.length));
}

export class Library {
  /** What the browser would not store. It lasts only as long as the page. */
  private readonly unsaved = new Map<string, SavedFile>();
  /** The stored text of each of those, from when storing first failed. */
  private readonly leftInStorage = new Map<string, string | undefined>();
  private readonly unsavedWords = new Map<string, string[]>();

  get hasUnsavedWork(): boolean {
    return [...this.unsaved.values()].some(({ isSample }) => !isSample);
  }

  isSaved({ id }: SavedFile): boolean {
    return !this.unsaved.has(id);
  }

  /** The last used comes first. */
  all(): SavedFile[] {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    const ids = keys.filter((key) => key.startsWith(FILE)).map((key) => key.slice(FILE.length));
    const files = [...new Set([...ids, ...this.unsaved.keys()])].flatMap((id) => this.get(id) ?? []);
    return files.sort((one, other) => other.used - one.used);
  }

  get(id: string): SavedFile | undefined {
    return this.unsaved.get(id) ?? this.stored(id);
  }

  /** This tab's file, or in a new tab the last used. */
  current(): SavedFile | undefined {
    const id = attempt(() => sessionStorage.getItem(CURRENT));
    return (id ? this.get(id) : undefined) ?? this.all()[0];
  }

  makeCurrent({ id }: SavedFile): void {
    attempt(() => sessionStorage.setItem(CURRENT, id));
  }

  /** The last used comes first. */
  namedAfter(name: string): SavedFile[] {
    return this.all().filter((file) => isNamedAfter(file, stemOf(name)));
  }

  /** Adds a file beside the others. If the same one is there already, that is given. */
  add(given: NamedText, { isSample = false } = {}): SavedFile {
    // The editor keeps all line ends as LF.
    const text = given.text.replace(/\r\n?/g, "\n");
    const stem = stemOf(given.name);
    const same = this.namedAfter(given.name).find((file) => file.text === text);
    if (same) return this.write({ ...same, isSample: same.isSample && isSample });
    return this.write({ id: newId(), name: this.freeName(stem), text, isSample });
  }

  /** `seen` is the file as this tab last had it. If another tab has changed it since, the result is a copy. */
  saveText(seen: SavedFile, text: string): SavedFile {
    const now = this.stored(seen.id);
    const expected = this.isSaved(seen) ? seen.text : this.leftInStorage.get(seen.id);
    if (now && now.text !== expected) {
      this.unsaved.delete(seen.id);
      return this.write({ id: newId(), name: this.freeName(stemOf(seen.name)), text, isSample: false });
    }
    return this.write({ ...seen, text, isSample: false });
  }

  rename(seen: SavedFile, name: string): SavedFile {
    const file = this.get(seen.id) ?? seen;
    return this.write({ ...file, name: this.freeName(stemOf(name), file.id), isSample: false });
  }

  remove({ id }: SavedFile): void {
    this.unsaved.delete(id);
    attempt(() => {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(`${WORDS}${id}.`));
      for (const key of [FILE + id, ...keys]) localStorage.removeItem(key);
    });
  }

  /** Tells of each file that another tab has written. */
  onChangedElsewhere(listener: (file: SavedFile) => void): void {
    addEventListener("storage", ({ key }) => {
      const file = key?.startsWith(FILE) ? this.stored(key.slice(FILE.length)) : undefined;
      if (file && this.isSaved(file)) listener(file);
    });
  }

  /** The panel's list of words for one definition. */
  words(id: string, subject: string): string[] {
    const key = `${WORDS}${id}.${subject}`;
    const stored = attempt(() => JSON.parse(localStorage.getItem(key) ?? "[]") as string[]);
    return this.unsavedWords.get(key) ?? stored ?? [];
  }

  saveWords(id: string, subject: string, words: string[]): void {
    const key = `${WORDS}${id}.${subject}`;
    try {
      localStorage.setItem(key, JSON.stringify(words));
      this.unsavedWords.delete(key);
    } catch {
      this.unsavedWords.set(key, words);
    }
  }

  private stored(id: string): SavedFile | undefined {
    const file = attempt(() => JSON.parse(localStorage.getItem(FILE + id) ?? "null") as SavedFile | null);
    return typeof file?.text === "string" && typeof file.name === "string" ? file : undefined;
  }

  private write(content: Omit<SavedFile, "used">): SavedFile {
    const file = { ...content, used: Date.now() };
    try {
      localStorage.setItem(FILE + file.id, JSON.stringify(file));
      this.unsaved.delete(file.id);
    } catch {
      if (this.isSaved(file)) this.leftInStorage.set(file.id, this.stored(file.id)?.text);
      this.unsaved.set(file.id, file);
    }
    return file;
  }

  private freeName(stem: string, ownId?: string): string {
    const others = this.all().filter(({ id }) => id !== ownId);
    const taken = new Set(others.map(({ name }) => name));
    let name = `${stem}.fsa`;
    for (let number = 2; taken.has(name); number++) name = `${stem}-${number}.fsa`;
    return name;
  }
}
