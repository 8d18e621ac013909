/**
 * Finds what the editor inserted and the user then typed as well. VS Code itself types over a closing bracket
 * only within a line, and never over indentation.
 */

/** `length` characters at `offset` became `text`. */
export interface Change {
  offset: number;
  length: number;
  text: string;
}

export interface Stretch {
  start: number;
  end: number;
}

const SPACES = /^[ \t]+$/;
// The editor takes the line's indentation away in the same change.
const CLOSING_BRACE = /^[ \t]*\}$/;
const BRACE_ON_A_LATER_LINE = /^((?:[ \t]*\r?\n)*?[ \t]*)(\r?\n[ \t]*\})[ \t]*(?:\r?\n|$)/;
const OPENS_BLOCK = /^[^#]*\{\s*(#.*)?$/;
const INDENTED_NEW_LINE = /^\r?\n[ \t]+(\r?\n[ \t]*)?$/;

/** Follows the edits of one document. */
export class Overtype {
  /** What is there twice and should be deleted, in the text as it is now. */
  doubled: Stretch[] = [];
  private followsEnter = false;

  /** The changes of one edit, with offsets in the text before it. `read` gives the text after it. */
  edited(changes: readonly Change[], read: () => string): void {
    this.doubled = this.doubled.flatMap((stretch) => moved(stretch, changes));
    const [typed, ...others] = changes.filter(({ text }) => text !== "");
    // Our own deletions may come between two keys.
    if (!typed) return;
    const isEnter = INDENTED_NEW_LINE.test(typed.text);
    if (others.length === 0) {
      // Enter also trims the blank line that it leaves.
      const offset = typed.offset + growth(changes.filter((each) => each.offset < typed.offset));
      for (const stretch of this.doubledBy({ ...typed, offset }, isEnter, read)) this.add(stretch);
    }
    this.followsEnter = isEnter;
  }

  private doubledBy(change: Change, isEnter: boolean, read: () => string): Stretch[] {
    if (isEnter)
      return [
        // The editor trims the blank line itself, unless a deletion of ours came between the two keys.
        ...(this.followsEnter ? indentationBefore(read(), change) : []),
        ...(this.doubled.length > 0 ? indentationAfterBlock(read(), change) : []),
      ];
    const isBrace = CLOSING_BRACE.test(change.text);
    // A busy editor does not take the indentation away before a brace.
    const replacesIndentation = this.followsEnter && (change.text === "}" || SPACES.test(change.text));
    return [
      ...(isBrace ? secondBrace(read(), change) : []),
      ...(replacesIndentation ? indentationBefore(read(), change) : []),
    ];
  }

  /** VS Code refuses an edit whose ranges overlap. */
  private add(stretch: Stretch): void {
    if (this.doubled.every(({ start, end }) => end <= stretch.start || stretch.end <= start))
      this.doubled.push(stretch);
  }

  forget(): void {
    this.doubled = [];
    this.followsEnter = false;
  }
}

/** Nothing if a change touched the stretch itself. */
function moved({ start, end }: Stretch, changes: readonly Change[]): Stretch[] {
  if (changes.some(({ offset, length }) => offset < end && offset + length > start)) return [];
  const shift = growth(changes.filter(({ offset }) => offset < end));
  return [{ start: start + shift, end: end + shift }];
}

function growth(changes: readonly Change[]): number {
  return changes.reduce((sum, { length, text }) => sum + text.length - length, 0);
}

function lineBefore(text: string, offset: number): string {
  return text.slice(text.slice(0, offset).lastIndexOf("\n") + 1, offset);
}

/** Blocks do not nest, so a `}` straight after a line with only `}` can close nothing. */
function secondBrace(text: string, change: Change): Stretch[] {
  const cursor = change.offset + change.text.length;
  if (!CLOSING_BRACE.test(lineBefore(text, cursor))) return [];
  const [, gap, line] = BRACE_ON_A_LATER_LINE.exec(text.slice(cursor)) ?? [];
  if (gap === undefined || line === undefined) return [];
  return [{ start: cursor + gap.length, end: cursor + gap.length + line.length }];
}

/** The indentation that Enter gave to a line on which nothing else stands yet. */
function indentationBefore(text: string, change: Change): Stretch[] {
  const indentation = lineBefore(text, change.offset);
  const endsLine = /^(\r?\n|$)/.test(text.slice(change.offset + change.text.length));
  if (!SPACES.test(indentation) || !endsLine) return [];
  return [{ start: change.offset - indentation.length, end: change.offset }];
}

/** The indentation that Enter copied to a line below a block, from lines that are yet to lose theirs. */
function indentationAfterBlock(text: string, { offset, text: inserted }: Change): Stretch[] {
  const lines = text.slice(0, offset).split(/\r?\n/).reverse();
  const boundary = lines.find((line) => CLOSING_BRACE.test(line) || OPENS_BLOCK.test(line));
  if (boundary === undefined || OPENS_BLOCK.test(boundary)) return [];
  return [{ start: offset + inserted.lastIndexOf("\n") + 1, end: offset + inserted.length }];
}
