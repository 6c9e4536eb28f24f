import { skip } from "../motion/prose.ts";
import { isWordCode, type SyntaxTable } from "../motion/syntax.ts";
import { codeOf, isWhitespace, upcase } from "../text/codes.ts";
import type { Text } from "../text/text.ts";

export interface Match {
  readonly start: number;
  readonly end: number;
  /** For a regular expression, the start and end of the match and of each group; -1 for a group that took no part. */
  readonly groups?: readonly number[];
}

/** Finds the nearest match that lies wholly between `from` and `limit`, which says the direction. */
export type Finder = (text: Text, from: number, limit: number) => Match | undefined;

const SAME = Uint32Array.from({ length: 256 }, (_, code) => code);
let upperCases: Uint32Array | undefined;

const lowFolds = (exactCase: boolean): Uint32Array => (exactCase ? SAME : (upperCases ??= SAME.map(upcase)));

/** A function that makes equal the characters that a search takes to be equal. */
export function folding(exactCase: boolean): (code: number) => number {
  const table = lowFolds(exactCase);
  return (code) => (code < 256 ? table[code] : exactCase ? code : upcase(code));
}

/** Boyer-Moore-Horspool, in either direction. Fonts never matter. */
export function literalFinder(pattern: readonly number[], exactCase: boolean): Finder {
  const fold = folding(exactCase);
  const wanted = pattern.map((character) => fold(codeOf(character)));
  const { length } = wanted;
  const matchesAt = (text: Text, start: number): boolean => {
    for (let i = 0; i < length; i++) if (fold(text.code(start + i)) !== wanted[i]) return false;
    return true;
  };
  const shifts: (Int32Array | undefined)[] = [];
  return (text, from, limit) => {
    if (length === 0) return { start: from, end: from };
    const forward = from <= limit;
    const table = (shifts[Number(forward)] ??= shiftTable(forward ? wanted : wanted.toReversed(), exactCase));
    // The probe is the match's last character, or going backward its first.
    const [direction, lead] = forward ? [1, length - 1] : [-1, 0];
    let probe = forward ? from + lead : from - length;
    for (let room = Math.abs(limit - from) - length; room >= 0;) {
      const code = text.peek(probe);
      let shift = code < 256 ? table[code] : table[256 + (fold(text.code(probe)) & 255)];
      if (shift < 0) {
        if (matchesAt(text, probe - lead)) return { start: probe - lead, end: probe - lead + length };
        shift = -shift;
      }
      probe += direction * shift;
      room -= shift;
    }
    return undefined;
  };
}

/**
 * How far to move on after probing a character; negated if it might be the last of `wanted`. The first half is for
 * the characters below 256 as they are, and the second goes by the low byte of any folded one.
 */
function shiftTable(wanted: readonly number[], exactCase: boolean): Int32Array {
  const { length } = wanted;
  const table = new Int32Array(512).fill(length);
  for (let i = 0; i < length - 1; i++) table[256 + (wanted[i] & 255)] = length - 1 - i;
  table[256 + (wanted[length - 1] & 255)] *= -1;
  const folded = lowFolds(exactCase);
  for (let code = 0; code < 256; code++) table[code] = table[256 + (folded[code] & 255)];
  return table;
}

/** Narrows a finder. `accept` gives the whole match, or `undefined` to go on looking. */
function refine(find: Finder, accept: (text: Text, match: Match) => Match | undefined): Finder {
  return (text, from, limit) => {
    const forward = from <= limit;
    for (let match = find(text, from, limit); match;) {
      const accepted = accept(text, match);
      if (accepted && accepted.end <= Math.max(from, limit)) return accepted;
      const next: number = forward ? match.start + 1 : match.end - 1;
      match = (forward ? next <= limit : next >= limit) ? find(text, next, limit) : undefined;
    }
    return undefined;
  };
}

/** Accepts only matches with no word character on either side. */
export const delimited = (find: Finder, table: SyntaxTable): Finder =>
  refine(find, (text, match) =>
    isWordCode(table, text.code(match.start - 1)) || isWordCode(table, text.code(match.end)) ? undefined : match,
  );

/** Finds words that begin like those of the pattern, with any whitespace between them. */
export function wordsFinder(pattern: readonly number[], exactCase: boolean, table: SyntaxTable): Finder {
  const words: number[][] = [[]];
  for (const code of pattern) {
    if (!isWhitespace(code)) words[words.length - 1].push(code);
    else if (words[words.length - 1].length > 0) words.push([]);
  }
  const [first, ...rest] = words.filter((word, i) => i === 0 || word.length > 0);
  const others = rest.map((word) => ({ length: word.length, find: literalFinder(word, exactCase) }));
  const wordEnd = (text: Text, index: number): number => skip(text, index, 1, (code) => isWordCode(table, code));
  return refine(literalFinder(first, exactCase), (text, { start, end }) => {
    if (isWordCode(table, text.code(start - 1))) return undefined;
    for (const { length, find } of others) {
      const next = skip(text, wordEnd(text, end), 1, isWhitespace);
      if (!find(text, next, Math.min(next + length, text.length))) return undefined;
      end = next + length;
    }
    return { start, end: wordEnd(text, end) };
  });
}
