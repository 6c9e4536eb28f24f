import type { SyntaxTable } from "../motion/syntax.ts";
import { Text } from "../text/text.ts";
import { nextDefun, previousDefun } from "./context.ts";
import { Scanner, type Token } from "./scanner.ts";

interface Piece {
  readonly token: Token;
  readonly spelling: string;
  readonly start: number;
  readonly end: number;
}

function pieces(text: Text, table: SyntaxTable, start: number, end: number): Piece[] {
  const scanner = new Scanner(text, table, start, end);
  const found: Piece[] = [];
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const spelling = text.toString(scanner.start, scanner.index).toUpperCase();
    if (token !== "comment") found.push({ token, spelling, start: scanner.start, end: scanner.index });
  }
  return found;
}

/** The piece after the expression that starts at `index`, if one does. */
function afterSexp(code: readonly Piece[], index: number): number | undefined {
  let depth = 0;
  do {
    const token = code[index++]?.token;
    if (token === "open") depth++;
    else if (token === undefined || (token === "close" && --depth < 0)) return undefined;
  } while (depth > 0);
  return index;
}

function matchEnd(pattern: readonly Piece[], code: readonly Piece[], start: number): number | undefined {
  let places = new Set([start]);
  for (const { spelling } of pattern) {
    const next = spelling === "..." ? places : new Set<number>();
    for (const place of places) {
      const isWild = spelling === "**" || spelling === "...";
      const after = isWild ? afterSexp(code, place) : code[place]?.spelling === spelling ? place + 1 : undefined;
      if (after !== undefined) next.add(after);
    }
    if ((places = next).size === 0) return undefined;
  }
  return Math.min(...places);
}

/** The start of the next code like `pattern`, in which `**` is any expression and `...` any number of them. */
export function lispMatchSearch(
  text: Text,
  from: number,
  direction: number,
  pattern: string,
  table: SyntaxTable,
): number | undefined {
  const patternText = new Text(pattern);
  const wanted = pieces(patternText, table, 0, patternText.length);
  let start: number | undefined = previousDefun(text, from, table) ?? 0;
  while (start !== undefined) {
    const next = nextDefun(text, start, table);
    const code = pieces(text, table, start, next ?? text.length);
    const matches = code.filter((piece, i) => (piece.start - from) * direction > 0 && matchEnd(wanted, code, i));
    if (matches.length > 0) return matches.at(direction > 0 ? 0 : -1)?.start;
    start = direction > 0 ? next : start === 0 ? undefined : (previousDefun(text, start, table) ?? 0);
  }
  return undefined;
}
