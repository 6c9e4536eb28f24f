import { downcase, fontOf, inFont, NEWLINE, upcase } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import type { Finder, Match } from "./literal.ts";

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

/** Replaces a match, keeping its font and if asked its case. Returns the end of the new text. */
export function replaceMatch(text: Text, match: Match, replacement: readonly number[], keepCase: boolean): number {
  const cased = keepCase ? inCaseOf(text, match, replacement) : replacement;
  const font = match.start < match.end ? fontOf(text.at(match.start)) : 0;
  const codes = font === 0 ? cased : cased.map((code) => (code === NEWLINE ? code : inFont(code, font)));
  text.replace(match.start, match.end, codes);
  return match.start + codes.length;
}

/** Replaces up to `most` matches between `from` and `limit`. Returns how many there were. */
export function replaceAll(
  text: Text,
  from: number,
  limit: number,
  find: Finder,
  replacement: readonly number[],
  keepCase: boolean,
  most = Infinity,
): number {
  const tail = text.length - limit;
  let count = 0;
  while (count < most && from <= text.length - tail) {
    const match = find(text, from, text.length - tail);
    if (!match) break;
    from = replaceMatch(text, match, replacement, keepCase) + (match.start === match.end ? 1 : 0);
    count++;
  }
  return count;
}
