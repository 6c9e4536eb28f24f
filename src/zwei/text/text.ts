import { FileText } from "../../fs/file-text.ts";
import { CODE_MASK } from "../../lisp/data/characters.ts";
import type { LispObject, Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { decode, encode, NEWLINE, type Codes } from "./codes.ts";
import { GapBuffer, type Run } from "./gap-buffer.ts";
import { UndoLog } from "./undo-log.ts";

export const LONGEST_TEXT = 250_000_000;
const PIECE_LENGTH = 1 << 16;
const LONG_LINE = 4096;
/** How many of the latest edits `firstChangeSince` can tell about. */
const EDITS_KEPT = 64;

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
  /** Told of every edit of any text. */
  static onChange?: (text: Text, start: number, end: number, inserted: number) => void;

  readonly marks = new Set<Mark>();
  readonly log = new UndoLog((start, end, codes) => this.splice(start, end, codes));
  readOnly = false;
  /** Counts every change, undoing included, for caches. */
  version = 0;
  lineCount = 1;
  /** The interval that holds this text. */
  owner: Value = null;
  private storage = new GapBuffer();
  private savedState = 0;
  /** Where the edit that led to each version began. */
  private readonly editStarts = new Array<number>(EDITS_KEPT).fill(0);
  /** A stretch that holds no line end, so that a very long line is not searched through at every key. */
  private unbroken = { start: 0, end: 0 };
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
    if (modified) Text.onChange?.(this, 0, 0, 0);
    this.savedState = modified ? -1 : this.log.state;
    this.log.seal();
  }

  /** The character at an index inside the text, with its font. */
  at(index: number): number {
    return this.storage.at(index);
  }

  /** For the innermost loop of a search. It is good until the next edit. */
  runAround(index: number): Run {
    return this.storage.runAround(index);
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

  /** The whole text as Unicode, a part at a time. */
  *pieces(): Generator<string> {
    for (let start = 0; start < this.length; start += PIECE_LENGTH) {
      yield this.toString(start, Math.min(start + PIECE_LENGTH, this.length));
    }
  }

  lineStart(index: number): number {
    const known = this.unbroken;
    const isKnown = index >= known.start && index <= known.end;
    const start = this.storage.lastIndexOf(NEWLINE, isKnown ? known.start : index) + 1;
    if (index - start > LONG_LINE) this.noteUnbroken(start, index);
    return start;
  }

  lineEnd(index: number): number {
    const known = this.unbroken;
    const found = this.storage.indexOf(NEWLINE, index >= known.start && index <= known.end ? known.end : index);
    const end = found < 0 ? this.length : found;
    if (end - index > LONG_LINE) this.noteUnbroken(index, end);
    return end;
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
    const { anchor, length } = this;
    const distance = Math.abs(index - anchor.index);
    if (index < distance) [anchor.index, anchor.line] = [0, 0];
    else if (length - index < distance) [anchor.index, anchor.line] = [length, this.lineCount - 1];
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
    const storage = new GapBuffer();
    storage.replace(0, 0, codes);
    this.adopt(storage);
  }

  /** Like `reset`. If the contents turn out to be too long, the old ones stay. */
  read(contents: FileText): void {
    const ascii = contents.expectedLength <= LONGEST_TEXT && contents.ascii();
    const quick = ascii && GapBuffer.ofAscii(ascii);
    if (quick) return this.adopt(quick);
    const storage = new GapBuffer(Math.min(contents.expectedLength, LONGEST_TEXT));
    for (const piece of contents.pieces()) {
      const codes = encode(piece);
      checkLength(storage.length + codes.length);
      storage.replace(storage.length, storage.length, codes);
    }
    this.adopt(storage);
  }

  /** Not a copy: the text is read only as the file is written. */
  asFileText(): FileText {
    return new FileText(
      () => this.pieces(),
      this.length,
      () => this.storage.toAscii(),
    );
  }

  private adopt(storage: GapBuffer): void {
    const oldLength = this.length;
    this.storage = storage;
    this.anchor = { index: 0, line: 0 };
    this.unbroken = { start: 0, end: 0 };
    this.lineCount = this.countNewlines(0, this.length) + 1;
    for (const mark of this.marks) mark.index = 0;
    this.log.clear();
    this.modified = false;
    this.noteChange(0, oldLength, this.length);
  }

  /** An index before which nothing has been edited since that version; `Infinity` if nothing has at all. */
  firstChangeSince(version: number): number {
    if (version < 0 || this.version - version > EDITS_KEPT) return 0;
    let first = Infinity;
    while (version < this.version) first = Math.min(first, this.editStarts[++version % EDITS_KEPT]);
    return first;
  }

  /** True only if nothing up to and including `index` has been edited since that version. */
  isUnchangedThrough(index: number, version: number): boolean {
    return this.firstChangeSince(version) > index;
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
    const linesAdded = this.countNewlines(start, start + codes.length);
    this.lineCount += linesAdded - linesRemoved;
    const { unbroken } = this;
    if (linesAdded === 0 && start >= unbroken.start && end <= unbroken.end) unbroken.end += growth;
    else unbroken.start = unbroken.end = 0;
    // Changing case or font keeps the length, and then every mark stays.
    if (growth !== 0) {
      for (const mark of this.marks) {
        if (mark.index < start) continue;
        if (mark.index >= end && mark.index > start) mark.index += growth;
        else mark.index = mark.advances ? start + codes.length : start;
      }
    }
    this.noteChange(start, end, codes.length);
    return removed;
  }

  private noteChange(start: number, end: number, inserted: number): void {
    this.editStarts[++this.version % EDITS_KEPT] = start;
    Text.onChange?.(this, start, end, inserted);
  }

  private noteUnbroken(start: number, end: number): void {
    const known = this.unbroken;
    const touches = start <= known.end && end >= known.start;
    this.unbroken = touches ? { start: Math.min(start, known.start), end: Math.max(end, known.end) } : { start, end };
  }

  private countNewlines(start: number, end: number): number {
    return this.storage.count(NEWLINE, start, end);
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
