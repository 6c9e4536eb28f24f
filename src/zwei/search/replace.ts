import { downcase, fontOf, inFont, NEWLINE, upcase } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import type { Finder, Match } from "./literal.ts";
import { type Dialect, escapedCode, refusePattern } from "./regexp-syntax.ts";

const isUpper = (code: number): boolean => downcase(code) !== code;
const isLower = (code: number): boolean => upcase(code) !== code;

export const hasUpperCase = (codes: readonly number[]): boolean => codes.some(isUpper);

/** `replacement` in capitals, or with a capital first, if the matched text is so. */
function inCaseOf(text: Text, { start, end }: Match, replacement: readonly number[]): readonly number[] {
  let capitals = 0;
  for (let i = start; i < end; i++) {
    if (isUpper(text.code(i))) capitals++;
    else if (isLower(text.code(i))) {
      if (capitals === 0) return replacement;
      capitals = 1;
      break;
    }
  }
  if (capitals !== 1) return capitals === 0 ? replacement : replacement.map(upcase);
  const first = replacement.findIndex((code) => isUpper(code) || isLower(code));
  return replacement.map((code, i) => (i === first ? upcase(code) : code));
}

/** Gives the text to put in place of a match. */
export type Replacement = (text: Text, match: Match) => readonly number[];

/** Characters in the font of the match, and if asked in its case. */
export const literalReplacement =
  (codes: readonly number[], keepCase: boolean): Replacement =>
  (text, match) => {
    const cased = keepCase ? inCaseOf(text, match, codes) : codes;
    const font = match.start < match.end ? fontOf(text.at(match.start)) : 0;
    return font === 0 ? cased : cased.map((code) => (code === NEWLINE ? code : inFont(code, font)));
  };

const groupReplacement =
  (number: number): Replacement =>
  (text, { groups = [] }) => {
    if (2 * number >= groups.length) refusePattern(`has no group ${number}`);
    return Array.from(text.slice(groups[2 * number], groups[2 * number + 1]));
  };

const [AMPERSAND, ZERO, BACKSLASH] = [38, 48, 92];

/** A replacement in which `\1` is a group's text and `\&` the whole match. Only one without these copies case. */
export function templateReplacement(template: readonly number[], dialect: Dialect, keepCase: boolean): Replacement {
  const runs: number[][] = [[]];
  const groups: Replacement[] = [];
  for (let i = 0; i < template.length; i++) {
    const isEscaped = template[i] === BACKSLASH && i + 1 < template.length;
    const code = template[isEscaped ? ++i : i];
    const isWhole = code === AMPERSAND && isEscaped !== dialect.bareAmpersand;
    if (isWhole || (isEscaped && code >= ZERO && code < ZERO + 10)) {
      groups.push(groupReplacement(isWhole ? 0 : code - ZERO));
      runs.push([]);
    } else runs[runs.length - 1].push(isEscaped ? escapedCode(code, dialect) : code);
  }
  if (groups.length === 0) return literalReplacement(runs[0], keepCase);
  const parts = runs.flatMap((run, i) => [literalReplacement(run, false), ...groups.slice(i, i + 1)]);
  return (text, match) => ([] as number[]).concat(...parts.map((part) => part(text, match)));
}

/** Returns the end of the new text. */
export function replaceMatch(text: Text, match: Match, replacement: Replacement): number {
  const codes = replacement(text, match);
  text.replace(match.start, match.end, codes);
  return match.start + codes.length;
}

/** Replaces up to `most` matches between `from` and `limit`. Returns how many there were. */
export function replaceAll(
  text: Text,
  from: number,
  limit: number,
  find: Finder,
  replacement: Replacement,
  most = Infinity,
): number {
  // All are found first, or ^ and \b would see the replacements before them.
  const edits: { start: number; end: number; codes: readonly number[] }[] = [];
  while (edits.length < most && from <= limit) {
    const match = find(text, from, limit);
    if (!match) break;
    edits.push({ start: match.start, end: match.end, codes: replacement(text, match) });
    from = match.end + (match.start === match.end ? 1 : 0);
  }
  const { length } = text;
  for (const { start, end, codes } of edits) {
    text.replace(start + text.length - length, end + text.length - length, codes);
  }
  return edits.length;
}
