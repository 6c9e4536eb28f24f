import { ListSyntax, listSyntaxOf, type SyntaxTable } from "../motion/syntax.ts";
import type { Text } from "../text/text.ts";
import { Scanner } from "./scanner.ts";

/** A list that is open at some place, or the top level. */
export interface Level {
  /** The index of its parenthesis; -1 for the top level. */
  readonly open: number;
  /** Where its prefix starts. */
  readonly start: number;
  /** Where each element so far starts. An element that is still open is the last. */
  readonly elements: number[];
  /** The last list closed at this level. */
  lastList?: { readonly start: number; readonly open: number; readonly end: number };
}

export interface Context {
  /** The top level first. */
  readonly levels: Level[];
  /** The token that the place is in the middle of: an "atom" only within bars or after an escape. */
  readonly inside?: { readonly token: "string" | "comment" | "atom"; readonly body: number };
}

export const opensList = (text: Text, index: number, table: SyntaxTable): boolean =>
  listSyntaxOf(table, text.code(index)) === ListSyntax.open;

/** The last parenthesis at the left margin that is before `index` and not before `floor`. */
export function previousDefun(text: Text, index: number, table: SyntaxTable, floor = 0): number | undefined {
  while (index > floor) {
    index = text.lineStart(index - 1);
    if (index >= floor && opensList(text, index, table)) return index;
  }
  return undefined;
}

/** The first parenthesis at the left margin that is after `index`. */
export function nextDefun(text: Text, index: number, table: SyntaxTable): number | undefined {
  while ((index = text.lineEnd(index) + 1) < text.length) if (opensList(text, index, table)) return index;
  return undefined;
}

/** Parses up to `index`, by default from the start of its defun. */
export function contextAt(
  text: Text,
  index: number,
  table: SyntaxTable,
  from = previousDefun(text, index, table) ?? 0,
): Context {
  return parseOn(new Scanner(text, table, from, index), [{ open: -1, start: -1, elements: [] }], index);
}

/** Where the last line that was parsed for began, and the lists that were open there. */
const lastLines = new WeakMap<Text, { line: number; version: number; table: SyntaxTable; levels: Level[] }>();

/**
 * The context at the start of a line, good until the next call. Going down line by line, as indenting does, it goes
 * on from the line before, so that a long defun takes linear time.
 */
export function contextOfLine(text: Text, line: number, table: SyntaxTable): Context {
  const last = lastLines.get(text);
  const mayGoOn =
    last?.table === table &&
    last.line < line &&
    text.firstChangeSince(last.version) >= last.line &&
    previousDefun(text, line, table, last.line) === undefined;
  const context = mayGoOn
    ? parseOn(new Scanner(text, table, last.line, line), last.levels, line)
    : contextAt(text, line, table);
  if (context.inside) lastLines.delete(text);
  else lastLines.set(text, { line, version: text.version, table, levels: context.levels });
  return context;
}

function parseOn(scanner: Scanner, levels: Level[], index: number): Context {
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const level = levels[levels.length - 1];
    if (token === "close") {
      if (levels.length === 1) continue;
      levels.pop();
      levels[levels.length - 1].lastList = { start: level.start, open: level.open, end: scanner.index };
      continue;
    }
    if (token !== "comment") level.elements.push(scanner.start);
    if (token === "open") levels.push({ open: scanner.body, start: scanner.start, elements: [] });
    else if (!scanner.closed && scanner.index === index) return { levels, inside: { token, body: scanner.body } };
  }
  return { levels };
}

/** Where the closing quote is of the string that starts at `body`, or else the end of the text. */
export function stringLimit(text: Text, body: number, table: SyntaxTable): number {
  const scanner = new Scanner(text, table, body);
  scanner.next();
  return scanner.closed ? scanner.index - 1 : scanner.index;
}
