import { codeToText } from "../../lisp/data/characters.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { isWordCode, type SyntaxTable } from "../motion/syntax.ts";
import { codeOf, isWhitespace, NEWLINE, TAB } from "../text/codes.ts";
import type { Text } from "../text/text.ts";

export type Pattern =
  | { readonly kind: "character"; readonly test: (code: number) => boolean; readonly negated?: boolean }
  | { readonly kind: "place"; readonly test: (text: Text, index: number) => boolean }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly kind: "group"; readonly number: number; readonly body: Pattern }
  | {
      readonly kind: "repeat";
      readonly body: Pattern;
      readonly least: number;
      readonly most: number;
      readonly lazy: boolean;
    }
  | { readonly kind: "again"; readonly number: number };

/** How one editor spells regular expressions and their replacements. */
export interface Dialect {
  /** The operators that take a backslash, and without one are ordinary. */
  readonly backslashed: string;
  /** Whether `\n`, `\t`, `\d` and `\s` mean what they do in Perl, within brackets too. */
  readonly perlEscapes: boolean;
  /** Whether a match stays within one line. */
  readonly withinLine: boolean;
  /** Whether a replacement has `&` for the whole match, rather than `\&`. */
  readonly bareAmpersand: boolean;
}

const NAMED_CLASSES: Record<string, RegExp | undefined> = {
  alpha: /\p{L}/u,
  digit: /\d/,
  alnum: /[\p{L}\d]/u,
  upper: /\p{Lu}/u,
  lower: /\p{Ll}/u,
  space: /\s/,
  blank: /[ \t]/,
  punct: /[\p{P}\p{S}]/u,
  xdigit: /[\da-f]/i,
  print: /[^\p{C}]/u,
  graph: /[^\p{C}\s]/u,
};

const DEEPEST_GROUP = 200;

export function refusePattern(problem: string): never {
  throw new LispError(`The regular expression ${problem}.`, [], "zwei:barf");
}

/** The character that a backslash and this one stand for. */
export function escapedCode(code: number, { perlEscapes }: Dialect): number {
  return !perlEscapes ? code : code === 110 ? NEWLINE : code === 116 ? TAB : code;
}

export class RegexpParser {
  groupCount = 0;
  private index = 0;
  private depth = 0;
  private readonly codes: number[];
  /** The pattern with one UTF-16 unit for each code, to look for operators in. */
  private readonly source: string;

  constructor(
    pattern: readonly number[],
    private readonly dialect: Dialect,
    private readonly words: SyntaxTable,
  ) {
    this.codes = pattern.map(codeOf);
    this.source = this.codes.map((code) => String.fromCharCode(Math.min(code, 0xff))).join("");
  }

  parse(): Pattern {
    const pattern = this.choice();
    return this.index < this.codes.length ? refusePattern("closes a group that it never opened") : pattern;
  }

  private choice(): Pattern {
    const parts: Pattern[] = [];
    do parts.push(this.sequence());
    while (this.take(this.spelling("|")));
    return { kind: "choice", parts };
  }

  private sequence(): Pattern {
    const parts: Pattern[] = [];
    while (!this.isAtBranchEnd()) {
      const atom = this.atom(parts.length === 0);
      // After ^, as at the very start, a star has nothing to repeat and so is ordinary.
      parts.push(atom.kind === "place" ? atom : this.repeated(atom));
    }
    return { kind: "sequence", parts };
  }

  private repeated(body: Pattern): Pattern {
    for (let bounds = this.bounds(); bounds; bounds = this.bounds()) {
      body = { kind: "repeat", body, least: bounds[0], most: bounds[1], lazy: this.take("?") };
    }
    return body;
  }

  private bounds(): [least: number, most: number] | undefined {
    if (this.take("*")) return [0, Infinity];
    if (this.take("+")) return [1, Infinity];
    if (this.take("?")) return [0, 1];
    const counts = this.match(this.spelling("{") === "{" ? /\{(\d+|(?=,))(,?)(\d*)\}/y : /\\\{(\d*)(,?)(\d*)\\\}/y);
    if (!counts) return undefined;
    const least = Number(counts[1]);
    const most = counts[2] ? Number(counts[3] || Infinity) : least;
    return least > most ? refusePattern("has a count whose least is above its most") : [least, most];
  }

  private atom(isFirst: boolean): Pattern {
    if (this.take(this.spelling("("))) return this.group();
    if (this.take("[")) return this.bracket();
    if (this.take(".")) return { kind: "character", test: (code) => code !== NEWLINE };
    if (isFirst && this.take("^")) return { kind: "place", test: (text, i) => i === 0 || text.code(i - 1) === NEWLINE };
    if (this.take("\\")) return this.escape();
    const code = this.codes[this.index++];
    if (this.source[this.index - 1] !== "$" || !this.isAtBranchEnd()) return this.literal(code);
    return { kind: "place", test: (text, i) => i === text.length || text.code(i) === NEWLINE };
  }

  private group(): Pattern {
    if (++this.depth > DEEPEST_GROUP) refusePattern(`nests more than ${DEEPEST_GROUP} groups`);
    const number = this.take("?:") ? undefined : ++this.groupCount;
    if (this.match(/\?[=!<]/y)) refusePattern("looks ahead or behind, which this editor cannot do");
    const body = this.choice();
    this.depth--;
    if (!this.take(this.spelling(")"))) refusePattern("opens a group that it never closes");
    return number === undefined ? body : { kind: "group", number, body };
  }

  private escape(): Pattern {
    const letter = this.source[this.index] ?? refusePattern("ends with a backslash");
    const code = this.codes[this.index++];
    if (letter >= "1" && letter <= "9") {
      const number = Number(letter);
      return number > this.groupCount ? refusePattern(`has no group ${number}`) : { kind: "again", number };
    }
    const place = this.placeTest(letter);
    if (place) return { kind: "place", test: place };
    const test = this.classTest(letter);
    return test ? { kind: "character", test } : this.literal(escapedCode(code, this.dialect));
  }

  private placeTest(letter: string): ((text: Text, index: number) => boolean) | undefined {
    const inWord = (text: Text, index: number): boolean => isWordCode(this.words, text.code(index));
    if (letter === "`") return (_, index) => index === 0;
    if (letter === "'") return (text, index) => index === text.length;
    if (letter === "b") return (text, index) => inWord(text, index - 1) !== inWord(text, index);
    if (letter === "B") return (text, index) => inWord(text, index - 1) === inWord(text, index);
    if (letter === "<") return (text, index) => !inWord(text, index - 1) && inWord(text, index);
    if (letter === ">") return (text, index) => inWord(text, index - 1) && !inWord(text, index);
    return undefined;
  }

  private classTest(letter: string): ((code: number) => boolean) | undefined {
    if (letter === "w" || letter === "W") return (code) => isWordCode(this.words, code) === (letter === "w");
    if (!this.dialect.perlEscapes) return undefined;
    if (letter === "s" || letter === "S") return (code) => isWhitespace(code) === (letter === "s");
    if (letter === "d" || letter === "D") return (code) => (code >= 48 && code <= 57) === (letter === "d");
    return undefined;
  }

  private bracket(): Pattern {
    const negated = this.take("^");
    const tests: ((code: number) => boolean)[] = [];
    do tests.push(this.bracketItem());
    while (!this.take("]"));
    return { kind: "character", negated, test: (code) => tests.some((test) => test(code)) };
  }

  private bracketItem(): (code: number) => boolean {
    const name = this.match(/\[:(\w+):\]/y)?.[1];
    if (name) {
      const members = Object.hasOwn(NAMED_CLASSES, name) ? NAMED_CLASSES[name] : undefined;
      return members ? (code) => members.test(codeToText(code)) : refusePattern(`names no class with [:${name}:]`);
    }
    const letter = this.dialect.perlEscapes ? this.match(/\\([wsd])/iy)?.[1] : undefined;
    if (letter) return this.classTest(letter) as (code: number) => boolean;
    const low = this.bracketCode();
    const high = this.match(/-(?!\])/y) ? this.bracketCode() : low;
    if (low > high) refusePattern("has a range that runs backward");
    return (code) => code >= low && code <= high;
  }

  private bracketCode(): number {
    const isEscaped = this.dialect.perlEscapes && this.take("\\");
    const code = this.codes[this.index++] ?? refusePattern("opens a bracket that it never closes");
    return isEscaped ? escapedCode(code, this.dialect) : code;
  }

  private literal(wanted: number): Pattern {
    return { kind: "character", test: (code) => code === wanted };
  }

  private isAtBranchEnd(): boolean {
    const isNext = (operator: string): boolean => this.source.startsWith(this.spelling(operator), this.index);
    return this.index >= this.codes.length || isNext("|") || isNext(")");
  }

  private spelling(operator: string): string {
    return this.dialect.backslashed.includes(operator) ? `\\${operator}` : operator;
  }

  private take(spelling: string): boolean {
    const isThere = this.source.startsWith(spelling, this.index);
    if (isThere) this.index += spelling.length;
    return isThere;
  }

  private match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.index;
    const found = sticky.exec(this.source);
    if (found) this.index = sticky.lastIndex;
    return found;
  }
}
