import { isBlank, isWhitespace, NEWLINE, SPACE } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import { isWordCode, type SyntaxTable } from "./syntax.ts";

// Each motion takes one step, and gives `undefined` when there is nothing left to pass.

/** Passes the characters that satisfy `test`, forward for a `direction` of 1 and backward for -1. */
export function skip(text: Text, index: number, direction: number, test: (code: number) => boolean): number {
  if (direction > 0) while (index < text.length && test(text.code(index))) index++;
  else while (index > 0 && test(text.code(index - 1))) index--;
  return index;
}

export function stepWord(text: Text, index: number, direction: number, table: SyntaxTable): number | undefined {
  const edge = skip(text, index, direction, (code) => !isWordCode(table, code));
  const end = skip(text, edge, direction, (code) => isWordCode(table, code));
  return end === edge ? undefined : end;
}

export interface ParagraphRules {
  /** A line that begins with one of these starts a paragraph... */
  readonly starters: readonly number[];
  /** ...unless it is also here: then it is a text formatter's line, and in no paragraph. */
  readonly escapes: readonly number[];
  readonly pageDelimiters: readonly number[];
  readonly fillPrefix: readonly number[];
  readonly oneSpaceEndsSentence?: boolean;
}

export const startsWith = (text: Text, index: number, codes: readonly number[]): boolean =>
  codes.every((code, i) => text.code(index + i) === code);

export function isBlankFrom(text: Text, index: number): boolean {
  const end = skip(text, index, 1, isBlank);
  return end === text.length || text.code(end) === NEWLINE;
}

function lineRole(text: Text, line: number, rules: ParagraphRules): "separates" | "starts" | "continues" {
  const prefixed = startsWith(text, line, rules.fillPrefix);
  const body = prefixed ? line + rules.fillPrefix.length : line;
  const first = text.code(body);
  if (isBlankFrom(text, body) || rules.pageDelimiters.includes(first)) return "separates";
  if (rules.starters.includes(first)) return rules.escapes.includes(first) ? "separates" : "starts";
  return prefixed ? "continues" : "starts";
}

/** Forward to the start of the line after a paragraph, or backward to the start of its first line. */
export function stepParagraph(text: Text, index: number, direction: number, rules: ParagraphRules): number | undefined {
  const role = (line: number | undefined): string => (line === undefined ? "edge" : lineRole(text, line, rules));
  if (index === (direction > 0 ? text.length : 0)) return undefined;
  let line: number | undefined = text.lineStart(direction > 0 ? index : index - 1);
  while (line !== undefined && role(line) === "separates") line = text.lineFrom(line, direction);
  if (line === undefined) return direction > 0 ? text.length : 0;
  if (direction > 0) {
    do line = text.lineFrom(line, 1);
    while (line !== undefined && role(line) === "continues");
    return line ?? text.length;
  }
  while (role(line) === "continues") {
    const previous = text.lineFrom(line, -1);
    if (previous === undefined || role(previous) === "separates") break;
    line = previous;
  }
  return line;
}

const SENTENCE_ENDS = [".", "?", "!"].map((character) => character.charCodeAt(0));
const SENTENCE_CLOSERS = [")", "]", '"', "'"].map((character) => character.charCodeAt(0));

function endsSentence(text: Text, index: number, rules: ParagraphRules): boolean {
  const next = text.code(index);
  const isWideGap = next === NEWLINE || (next === SPACE && isWhitespace(text.code(index + 1)));
  if (!isWideGap && !(rules.oneSpaceEndsSentence && isBlank(next))) return false;
  return SENTENCE_ENDS.includes(text.code(skip(text, index, -1, (code) => SENTENCE_CLOSERS.includes(code)) - 1));
}

export function stepSentence(text: Text, index: number, direction: number, rules: ParagraphRules): number | undefined {
  const inside = skip(text, index, direction, isWhitespace);
  const paragraphEdge = stepParagraph(text, inside, direction, rules);
  if (paragraphEdge === undefined) return undefined;
  let edge = inside + direction;
  while (edge !== paragraphEdge && !endsSentence(text, edge, rules)) edge += direction;
  return skip(text, edge, -direction, isWhitespace);
}

/** To just after a page delimiter that begins a line, or to an end of the text. */
export function stepPage(text: Text, index: number, direction: number, rules: ParagraphRules): number | undefined {
  if (index === (direction > 0 ? text.length : 0)) return undefined;
  for (let line: number | undefined = text.lineStart(index); line !== undefined;) {
    if (rules.pageDelimiters.includes(text.code(line)) && (line + 1 - index) * direction > 0) return line + 1;
    line = text.lineFrom(line, direction);
  }
  return direction > 0 ? text.length : 0;
}
