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

/** A function that makes equal the characters that a search takes to be equal. */
export function folding(exactCase: boolean): (code: number) => number {
  const table = exactCase ? SAME : (upperCases ??= SAME.map(upcase));
  return (code) => (code < 256 ? table[code] : exactCase ? code : upcase(code));
}

/** Boyer-Moore-Horspool, in either direction. Fonts never matter. */
export function literalFinder(pattern: readonly number[], exactCase: boolean): Finder {
  const fold = folding(exactCase);
  const wanted = pattern.map((character) => fold(codeOf(character)));
  const { length } = wanted;
  const forwardShifts = new Int32Array(256).fill(Math.max(length, 1));
  const backwardShifts = forwardShifts.slice();
  for (let i = 0; i < length - 1; i++) {
    forwardShifts[wanted[i] & 255] = backwardShifts[wanted[length - 1 - i] & 255] = length - 1 - i;
  }
  const matchesAt = (text: Text, start: number): boolean => {
    for (let i = 0; i < length; i++) if (fold(text.code(start + i)) !== wanted[i]) return false;
    return true;
  };
  return (text, from, limit) => {
    if (length === 0) return { start: from, end: from };
    if (from <= limit) {
      for (let end = from + length; end <= limit;) {
        const last = fold(text.code(end - 1));
        if (last === wanted[length - 1] && matchesAt(text, end - length)) return { start: end - length, end };
        end += forwardShifts[last & 255];
      }
    } else {
      for (let start = from - length; start >= limit; start -= backwardShifts[fold(text.code(start)) & 255]) {
        if (matchesAt(text, start)) return { start, end: start + length };
      }
    }
    return undefined;
  };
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
