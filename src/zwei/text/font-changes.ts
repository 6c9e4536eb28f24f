import { alignLines, EMPTY_LINE_HASH, extendHash } from "../../fs/encodings/line-alignment.ts";
import { unicodeToCode } from "../../lisp/data/characters.ts";
import { codeOf, fontOf, inFont, isWhitespace, NEWLINE, type Codes } from "./codes.ts";

// In a file, ε and a digit switches font, ε* goes back to the font before, and εε is an ε.
const EPSILON = unicodeToCode(0x3b5);
const STAR = 42;
const ZERO = 48;
const FONT_LIMIT = 26;

/** The font in force at some place in a file, and those that `ε*` would go back to. */
class FontState {
  font = 0;
  private earlier?: { readonly font: number; readonly earlier: FontState["earlier"] };

  /** Obeys ε and that character, if they are a font change. */
  obey(code: number): boolean {
    if (code === STAR) [this.font, this.earlier] = [this.earlier?.font ?? 0, this.earlier?.earlier];
    else if (code < ZERO || code >= ZERO + FONT_LIMIT) return false;
    else [this.font, this.earlier] = [code - ZERO, { font: this.font, earlier: this.earlier }];
    return true;
  }

  /** Whether these changes would lead to that font. */
  leadsTo(changes: readonly number[], font: number): boolean {
    const trial = Object.assign(new FontState(), this);
    for (const change of changes) trial.obey(change);
    return trial.font === font;
  }

  changesTo(font: number): number[] {
    return font === this.font ? [] : [font === this.earlier?.font ? STAR : ZERO + font];
  }
}

/** A character of a file, and what follows the ε of each font change before it. The end of the file is -1. */
interface Spelt {
  readonly character: number;
  readonly changes: readonly number[];
  /** An ε that was not doubled, since nothing that could make it a font change came after it. */
  readonly isLone?: boolean;
}

function* readSpelling(codes: Codes): Generator<Spelt> {
  const state = new FontState();
  let changes: number[] = [];
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    if (code === EPSILON && i + 1 < codes.length && state.obey(codes[i + 1])) changes.push(codes[++i]);
    else {
      const isLone = code === EPSILON && codes[i + 1] !== EPSILON;
      if (code === EPSILON && !isLone) i++;
      yield { character: code === NEWLINE ? code : inFont(code, state.font), changes, isLone };
      changes = [];
    }
  }
  yield { character: -1, changes };
}

/** Moves a file's font changes into its characters. Line ends never have a font. */
export const absorbFontChanges = (codes: Codes): Codes =>
  Uint32Array.from(readSpelling(codes), ({ character }) => character).subarray(0, -1);

/** Each line with its end. The last one ends with -1. */
function linesOf<T>(items: Iterable<T>, characterOf: (item: T) => number): { lines: T[][]; hashes: number[] } {
  const lines: T[][] = [[]];
  for (const item of items) {
    lines[lines.length - 1].push(item);
    if (characterOf(item) === NEWLINE) lines.push([]);
  }
  return { lines, hashes: lines.map((line) => line.map(characterOf).reduce(extendHash, EMPTY_LINE_HASH)) };
}

/** A file can spell the same fonts in many ways. This keeps its own way for the text that has not been edited. */
export class FontSpelling {
  constructor(private readonly file: Codes) {}

  /** For each of the characters and for their end, how the file spelt it, if it has it. */
  match(characters: readonly number[]): (Spelt | undefined)[] {
    const old = linesOf(readSpelling(this.file), ({ character }) => character);
    const { lines, hashes } = linesOf(characters, (character) => character);
    const origins = alignLines(old.hashes, hashes);
    return lines.flatMap((line, number) => {
      const was = old.lines[origins[number]] ?? [];
      const shift = was.length - line.length;
      let [start, end] = [0, line.length];
      while (start < end && was[start]?.character === line[start]) start++;
      while (end > start && end + shift > start && was[end - 1 + shift].character === line[end - 1]) end--;
      return line.map((_, i) => (i < start ? was[i] : i >= end ? was[i + shift] : undefined));
    });
  }
}

/** The inverse of `absorbFontChanges`. */
export function spellFontChanges(codes: Codes, original?: FontSpelling): number[] {
  const characters = [...codes, -1];
  const known = original?.match(characters) ?? [];
  const state = new FontState();
  const result: number[] = [];
  const changesBefore = (i: number): readonly number[] => {
    const [character, next] = [characters[i], characters[i + 1]];
    const changes = known[i]?.changes;
    if (character < 0) return changes ?? [];
    if (character === NEWLINE)
      return changes ?? state.changesTo(next < 0 || isWhitespace(next) || fontOf(next) === 0 ? 0 : state.font);
    return changes && state.leadsTo(changes, fontOf(character)) ? changes : state.changesTo(fontOf(character));
  };
  characters.forEach((character, i) => {
    const changes = changesBefore(i);
    const code = character < 0 ? -1 : codeOf(character);
    const wouldMisread = changes.length > 0 || code === EPSILON || new FontState().obey(code);
    if (i > 0 && codeOf(characters[i - 1]) === EPSILON && (wouldMisread || !known[i - 1]?.isLone)) result.push(EPSILON);
    for (const change of changes) {
      state.obey(change);
      result.push(EPSILON, change);
    }
    if (code >= 0) result.push(code);
  });
  return result;
}
