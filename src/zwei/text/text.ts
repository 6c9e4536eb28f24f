import { CODE_MASK } from "../../lisp/data/characters.ts";
import type { LispObject, Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { decode, encode, NEWLINE, type Codes } from "./codes.ts";
import { GapBuffer } from "./gap-buffer.ts";
import { UndoLog } from "./undo-log.ts";

export const LONGEST_TEXT = 250_000_000;

/** A place between two characters. Lisp calls it a bp. */
export class Mark implements LispObject {
  /** Whether text inserted right here goes before the mark, once it is in its text's `marks`. */
  advances = false;

  constructor(
    public text: Text,
    public index: number,
  ) {}

  get typeName(): string {
    return "zwei:bp";
  }

  printLabel(): string {
    return String(this.index);
  }
}

/** The characters of one buffer, with the marks that follow its edits and its undo log. */
export class Text implements LispObject {
  readonly marks = new Set<Mark>();
  readonly log = new UndoLog((start, end, codes) => this.splice(start, end, codes));
  readOnly = false;
  /** Counts every change, undoing included, for caches. */
  version = 0;
  lineCount = 1;
  /** The interval that holds this text. */
  owner: Value = null;
  private readonly storage = new GapBuffer();
  private savedState = 0;
  private lastEditStart = 0;
  /** A place whose line number is known; the next one is counted from there. */
  private anchor = { index: 0, line: 0 };

  constructor(contents = "") {
    if (contents) this.reset(encode(contents));
  }

  get length(): number {
    return this.storage.length;
  }

  get modified(): boolean {
    return this.log.state !== this.savedState;
  }

  set modified(modified: boolean) {
    this.savedState = modified ? -1 : this.log.state;
    this.log.seal();
  }

  /** The character at an index inside the text, with its font. */
  at(index: number): number {
    return this.storage.at(index);
  }

  /** The character at an index without its font, or -1 outside the text. */
  code(index: number): number {
    return index >= 0 && index < this.storage.length ? this.storage.at(index) & CODE_MASK : -1;
  }

  slice(start = 0, end = this.length): Codes {
    return this.storage.slice(start, end);
  }

  toString(start = 0, end = this.length): string {
    return decode(this.slice(start, end));
  }

  lineStart(index: number): number {
    return this.storage.lastIndexOf(NEWLINE, index) + 1;
  }

  lineEnd(index: number): number {
    const found = this.storage.indexOf(NEWLINE, index);
    return found < 0 ? this.length : found;
  }

  /** The start of the line `count` lines below that of `index`, if there is such a line. */
  lineFrom(index: number, count: number): number | undefined {
    if (count <= 0) index = this.lineStart(index);
    for (; count > 0; count--) if ((index = this.lineEnd(index) + 1) > this.length) return undefined;
    for (; count < 0; count++) {
      if (index === 0) return undefined;
      index = this.lineStart(index - 1);
    }
    return index;
  }

  /** How many line ends come before `index`. */
  lineNumber(index: number): number {
    const { anchor } = this;
    if (index < anchor.index) anchor.line -= this.countNewlines(index, anchor.index);
    else anchor.line += this.countNewlines(anchor.index, index);
    anchor.index = index;
    return anchor.line;
  }

  replace(start: number, end: number, codes: ArrayLike<number>): void {
    if (start === end && codes.length === 0) return;
    this.checkWritable();
    this.log.record(start, this.splice(start, end, codes), codes.length);
  }

  /** Takes new contents that cannot be undone and count as unmodified. Every mark goes to the start. */
  reset(codes: Codes): void {
    checkLength(codes.length);
    this.storage.replace(0, this.length, codes);
    this.version++;
    this.lastEditStart = 0;
    this.anchor = { index: 0, line: 0 };
    this.lineCount = this.countNewlines(0, this.length) + 1;
    for (const mark of this.marks) mark.index = 0;
    this.log.clear();
    this.modified = false;
  }

  /** True only if nothing up to and including `index` has been edited since that version. */
  isUnchangedThrough(index: number, version: number): boolean {
    return version === this.version || (version >= 0 && version + 1 === this.version && this.lastEditStart > index);
  }

  checkWritable(): void {
    if (this.readOnly) throw new LispError("The buffer is read-only.", [], "zwei:barf");
  }

  /** A mark that follows edits until it is taken out of `marks`. */
  track(index: number, advances = false): Mark {
    const mark = new Mark(this, index);
    mark.advances = advances;
    this.marks.add(mark);
    return mark;
  }

  private splice(start: number, end: number, codes: ArrayLike<number>): Codes {
    const growth = codes.length - (end - start);
    checkLength(this.length + growth);
    if (this.anchor.index > start) this.lineNumber(start);
    const removed = this.slice(start, end);
    const linesRemoved = this.countNewlines(start, end);
    this.storage.replace(start, end, codes);
    this.lineCount += this.countNewlines(start, start + codes.length) - linesRemoved;
    this.version++;
    this.lastEditStart = start;
    // Changing case or font keeps the length, and then every mark stays.
    if (growth !== 0) {
      for (const mark of this.marks) {
        if (mark.index < start) continue;
        if (mark.index >= end && mark.index > start) mark.index += growth;
        else mark.index = mark.advances ? start + codes.length : start;
      }
    }
    return removed;
  }

  private countNewlines(start: number, end: number): number {
    let count = 0;
    for (let i = start; i < end; i++) if (this.storage.at(i) === NEWLINE) count++;
    return count;
  }

  get typeName(): string {
    return "zwei:text";
  }
}

function checkLength(length: number): void {
  if (length > LONGEST_TEXT) {
    throw new LispError(`A buffer holds at most ${LONGEST_TEXT.toLocaleString("en")} characters.`, [], "zwei:barf");
  }
}
