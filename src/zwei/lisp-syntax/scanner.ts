import { ListSyntax, listSyntaxOf, type SyntaxTable } from "../motion/syntax.ts";
import type { Text } from "../text/text.ts";

export type Token = "open" | "close" | "atom" | "string" | "comment" | "end";

const SHARP = 35;
const BACKSLASH = 92;
const BAR = 124;

/** Splits text into Lisp tokens, always forward. A token's `start` is that of its prefix: the quote of `'(`. */
export class Scanner {
  start = 0;
  /** Where the token proper starts, after its prefix. */
  body = 0;
  /** Whether the string, comment or `|` of the last token was closed. */
  closed = true;

  constructor(
    private readonly text: Text,
    private readonly table: SyntaxTable,
    /** The end of the last token. */
    public index: number,
    private readonly limit = text.length,
  ) {}

  next(): Token {
    while (this.index < this.limit && this.syntax(this.index) === ListSyntax.delimiter) this.index++;
    this.start = this.body = this.index;
    this.closed = true;
    if (this.index >= this.limit) return "end";
    if (this.syntax(this.index) === ListSyntax.comment) {
      this.index = Math.min(this.text.lineEnd(this.index), this.limit);
      this.closed = false;
      return "comment";
    }
    if (this.isSharp(this.index, BAR)) return this.blockComment();
    if (this.syntax(this.index) === ListSyntax.close) return (this.index++, "close");
    return this.datum();
  }

  /** Goes past the parenthesis that closes the list being scanned, if there is one. */
  finishList(): boolean {
    for (let depth = 1; depth > 0;) {
      const token = this.next();
      if (token === "end") return false;
      if (token === "open") depth++;
      else if (token === "close") depth--;
    }
    return true;
  }

  private datum(): Token {
    // True while all that was seen can stand before a list or a string: quotes, or a package prefix.
    let isPrefix = true;
    while (this.index < this.limit) {
      const syntax = this.syntax(this.index);
      const isBar = this.text.code(this.index) === BAR;
      if (syntax === ListSyntax.open || (syntax === ListSyntax["double-quote"] && !isBar)) {
        if (!isPrefix) break;
        this.body = this.index;
        if (syntax === ListSyntax.open) return (this.index++, "open");
        this.quoted();
        return "string";
      }
      if (syntax === ListSyntax.delimiter || syntax === ListSyntax.close || syntax === ListSyntax.comment) break;
      const isCharacter = this.isSharp(this.index, BACKSLASH);
      if (syntax === ListSyntax["double-quote"]) this.quoted();
      else this.index += isCharacter ? 3 : syntax === ListSyntax.slash ? 2 : 1;
      isPrefix = !isCharacter && (syntax === ListSyntax.colon || (isPrefix && syntax === ListSyntax["single-quote"]));
    }
    if (this.index > this.limit) {
      this.index = this.limit;
      this.closed = false;
    }
    return "atom";
  }

  private quoted(): void {
    const quote = this.text.code(this.index++);
    while (this.index < this.limit) {
      if (this.text.code(this.index) === quote) return void this.index++;
      this.index += this.syntax(this.index) === ListSyntax.slash ? 2 : 1;
    }
    this.index = this.limit;
    this.closed = false;
  }

  private blockComment(): Token {
    let depth = 0;
    do {
      const closes = this.text.code(this.index) === BAR && this.text.code(this.index + 1) === SHARP;
      const change = closes ? -1 : this.isSharp(this.index, BAR) ? 1 : 0;
      depth += change;
      this.index += change === 0 ? 1 : 2;
    } while (depth > 0 && this.index < this.limit);
    this.closed = depth === 0 && this.index <= this.limit;
    this.index = Math.min(this.index, this.limit);
    return "comment";
  }

  private isSharp(index: number, second: number): boolean {
    const { text } = this;
    return (
      text.code(index) === SHARP && text.code(index + 1) === second && this.table[SHARP] === ListSyntax["single-quote"]
    );
  }

  private syntax(index: number): number {
    return listSyntaxOf(this.table, this.text.code(index));
  }
}
