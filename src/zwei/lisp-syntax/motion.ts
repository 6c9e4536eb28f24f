import { skip } from "../motion/prose.ts";
import { ListSyntax, listSyntaxOf, type SyntaxTable } from "../motion/syntax.ts";
import type { Text } from "../text/text.ts";
import { contextAt, nextDefun, opensList, previousDefun, stringLimit, type Level } from "./context.ts";
import { Scanner } from "./scanner.ts";

// Each motion takes one step, and gives `undefined` when it cannot. Inside a string or a comment, its text is
// parsed as Lisp, and motion stays in a string.

function scannerAt(text: Text, index: number, table: SyntaxTable): Scanner {
  const { inside } = contextAt(text, index, table);
  return new Scanner(
    text,
    table,
    index,
    inside?.token === "string" ? stringLimit(text, inside.body, table) : undefined,
  );
}

function levelAt(text: Text, index: number, table: SyntaxTable): Level {
  let { levels, inside } = contextAt(text, index, table);
  while (inside && inside.token !== "atom") {
    const inner = contextAt(text, index, table, inside.body + 1);
    const isEmpty = inner.levels.length === 1 && inner.levels[0].elements.length === 0 && !inner.inside;
    if (isEmpty && inside.token === "comment") break;
    ({ levels, inside } = inner);
  }
  return levels[levels.length - 1];
}

/** At the end of a list this passes the parenthesis, unless it must `stayInList`. */
export function stepSexp(
  text: Text,
  index: number,
  direction: number,
  table: SyntaxTable,
  stayInList = false,
): number | undefined {
  if (direction < 0) {
    const level = levelAt(text, index, table);
    return level.elements.at(-1) ?? (stayInList || level.open < 0 ? undefined : level.start);
  }
  const scanner = scannerAt(text, index, table);
  let token = scanner.next();
  while (token === "comment") token = scanner.next();
  if (token === "end" || (token === "close" && stayInList) || !scanner.closed) return undefined;
  return token !== "open" || scanner.finishList() ? scanner.index : undefined;
}

/** Passes a list, and any atoms before it. */
export function stepList(text: Text, index: number, direction: number, table: SyntaxTable): number | undefined {
  if (direction < 0) {
    const level = levelAt(text, index, table);
    return level.lastList?.start ?? (level.open < 0 ? undefined : level.start);
  }
  const scanner = scannerAt(text, index, table);
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    if (token === "close") return scanner.index;
    if (token === "open") return scanner.finishList() ? scanner.index : undefined;
  }
  return undefined;
}

/** Leaves the list or string around `index`. */
export function stepUp(text: Text, index: number, direction: number, table: SyntaxTable): number | undefined {
  const { levels, inside } = contextAt(text, index, table);
  if (inside?.token === "string") {
    const limit = stringLimit(text, inside.body, table);
    return direction < 0 ? inside.body : limit < text.length ? limit + 1 : undefined;
  }
  if (direction < 0) return levels.length > 1 ? levels[levels.length - 1].open : undefined;
  const scanner = new Scanner(text, table, inside?.body ?? index);
  return scanner.finishList() ? scanner.index : undefined;
}

/** Enters the next or the previous list. */
export function stepDown(text: Text, index: number, direction: number, table: SyntaxTable): number | undefined {
  if (direction < 0) {
    const list = levelAt(text, index, table).lastList;
    return list && list.end - 1;
  }
  const scanner = scannerAt(text, index, table);
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) if (token === "open") return scanner.index;
  return undefined;
}

/** Passes an atom, and any parentheses before it. */
export function stepAtom(text: Text, index: number, direction: number, table: SyntaxTable): number | undefined {
  const isPart = (code: number): boolean => {
    const syntax = listSyntaxOf(table, code);
    return syntax === ListSyntax.alphabetic || syntax === ListSyntax.slash || syntax === ListSyntax.colon;
  };
  const edge = skip(text, index, direction, (code) => !isPart(code));
  const end = skip(text, edge, direction, isPart);
  return end === edge ? undefined : end;
}

/** Where the top-level form that starts at `start` ends. An unclosed one runs up to the next. */
export function defunEnd(text: Text, start: number, table: SyntaxTable): number {
  const scanner = new Scanner(text, table, start + 1, nextDefun(text, start, table));
  scanner.finishList();
  return scanner.index;
}

/** Backward to the start of a defun, or forward to the start of the line after one. */
export function stepDefun(text: Text, index: number, direction: number, table: SyntaxTable): number | undefined {
  if (direction < 0) return previousDefun(text, index, table);
  const lineAfter = (start: number): number => {
    const end = defunEnd(text, start, table);
    return text.lineStart(end) === end ? end : Math.min(text.lineEnd(end) + 1, text.length);
  };
  const current = previousDefun(text, Math.min(index + 1, text.length), table);
  if (current !== undefined && lineAfter(current) > index) return lineAfter(current);
  const next = nextDefun(text, index, table);
  return next === undefined ? undefined : lineAfter(next);
}

/** Matching gives up in a longer stretch, so that typing never waits for it. */
const LONGEST_MATCH = 100_000;

/** The partner of the parenthesis that closes just before `index`, or else of the one that opens there. */
export function matchingParenthesis(
  text: Text,
  index: number,
  table: SyntaxTable,
  maxLines: number,
): number | undefined {
  const closes = listSyntaxOf(table, text.code(index - 1)) === ListSyntax.close;
  if (!closes && !opensList(text, index, table)) return undefined;
  const floor = text.lineFrom(index, -maxLines) ?? 0;
  const from = previousDefun(text, closes ? index : index + 1, table, floor) ?? floor;
  if (index - from > LONGEST_MATCH) return undefined;
  const { levels, inside } = contextAt(text, index, table, from);
  if (inside) return undefined;
  const { lastList } = levels[levels.length - 1];
  if (lastList?.end === index) return lastList.open;
  if (!opensList(text, index, table)) return undefined;
  const limit = Math.min(text.lineFrom(index, maxLines) ?? text.length, index + LONGEST_MATCH);
  const scanner = new Scanner(text, table, index + 1, limit);
  return scanner.finishList() ? scanner.index - 1 : undefined;
}

export interface Imbalance {
  readonly index: number;
  readonly problem: string;
}

export function firstImbalance(text: Text, table: SyntaxTable): Imbalance | undefined {
  const scanner = new Scanner(text, table, 0);
  const opens: number[] = [];
  const unclosed = (): Imbalance => ({ index: opens[0], problem: "This list is never closed." });
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const index = scanner.body;
    if (token === "open") {
      if (opens.length > 0 && text.lineStart(index) === index) return unclosed();
      opens.push(index);
    } else if (token === "close") {
      if (opens.pop() === undefined) return { index, problem: "This parenthesis closes nothing." };
    } else if (!scanner.closed && listSyntaxOf(table, text.code(index)) !== ListSyntax.comment) {
      return { index, problem: `This ${token} is never closed.` };
    }
  }
  return opens.length > 0 ? unclosed() : undefined;
}
