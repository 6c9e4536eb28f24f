import type { LispObject } from "../lisp/data/value.ts";

/** A text as strings of some thousands of characters, none cut within a character. Each call starts anew. */
export type Pieces = () => Iterable<string>;

/**
 * The text of a whole file on its way between engines: plain Unicode, with "\n" for line ends. It comes in pieces, so
 * that a large one is never in memory twice.
 */
export class FileText implements LispObject {
  readonly pieces: Pieces;

  /**
   * @param expectedLength About how many characters there are.
   * @param ascii A quicker way to the text, where that is all ASCII: its bytes, which the caller must not change.
   */
  constructor(
    source: string | Pieces,
    readonly expectedLength = typeof source === "string" ? source.length : 0,
    readonly ascii: () => Uint8Array | undefined = () => undefined,
  ) {
    this.pieces = typeof source === "string" ? () => [source] : source;
  }

  get text(): string {
    return [...this.pieces()].join("");
  }

  get typeName(): string {
    return "fs:file-text";
  }

  printLabel(): string {
    return `about ${this.expectedLength} characters`;
  }
}
