import { skip } from "../motion/prose.ts";
import { isWordCode, type SyntaxTable } from "../motion/syntax.ts";
import { codeOf, type Codes, isWhitespace, upcase } from "../text/codes.ts";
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

/** How much of a pattern goes into the masks that rule places out. */
const MASK_BITS = 31;

/**
 * For each character, a bit for each place that it has in `wanted`. The first half is for those below 256 as they
 * are, and the second goes by the low byte of any folded one.
 */
function placeMasks(wanted: readonly number[], exactCase: boolean): Int32Array {
  const masks = new Int32Array(512);
  wanted.forEach((code, i) => (masks[256 + (code & 255)] |= 1 << i));
  const folded = lowFolds(exactCase);
  for (let code = 0; code < 256; code++) masks[code] = masks[256 + (folded[code] & 255)];
  return masks;
}

function passPairs(codes: Codes, masks: Int32Array, index: number, step: number, reach: number, most: number): number {
  for (; most > 0; most--, index += step) {
    const first = codes[index];
    const second = codes[index + reach];
    if ((first | second) > 255 || (masks[first] & (masks[second] >> reach)) !== 0) break;
  }
  return index;
}

/**
 * Looks at pairs of characters that are nearly the pattern's length apart, and closer only at a pair that the
 * pattern has. Its strides do not depend on the text, which makes it quicker than Boyer-Moore. Fonts never matter.
 */
export function literalFinder(pattern: readonly number[], exactCase: boolean): Finder {
  const fold = folding(exactCase);
  const wanted = pattern.map((character) => fold(codeOf(character)));
  const { length } = wanted;
  const masks = placeMasks(wanted.slice(0, MASK_BITS), exactCase);
  /** 1 for a pair, 0 for a pattern of one character. */
  const reach = Math.min(length - 1, 1);
  const stride = Math.min(length, MASK_BITS) - reach;
  const maskAt = (text: Text, index: number): number => masks[256 + (fold(text.code(index)) & 255)];
  const placesAt = (text: Text, probe: number): number => maskAt(text, probe) & (maskAt(text, probe + reach) >> reach);
  /** Passes probes that are in no match, as far as `room` and the gap allow. */
  const nextProbe = (text: Text, probe: number, step: number, room: number): number => {
    const { codes, offset, start, end } = text.runAround(probe);
    if (probe + reach >= end) return probe;
    const most = Math.floor(Math.min(room, step > 0 ? end - 1 - reach - probe : probe - start) / stride);
    return passPairs(codes, masks, probe + offset, step, reach, most) - offset;
  };
  const matchesAt = (text: Text, start: number): boolean => {
    for (let i = 0; i < length; i++) if (fold(text.code(start + i)) !== wanted[i]) return false;
    return true;
  };
  return (text, from, limit) => {
    if (length === 0) return { start: from, end: from };
    const forward = from <= limit;
    const [first, last] = forward ? [from, limit - length] : [limit, from - length];
    const step = forward ? stride : -stride;
    // A probe stands for the starts from itself back to less than a stride before it.
    const roomAt = (probe: number): number => (forward ? last - (probe - stride + 1) : probe - first);
    for (let probe = forward ? first + stride - 1 : last; roomAt(probe) >= 0; probe += step) {
      probe = nextProbe(text, probe, step, Math.min(roomAt(probe), 1 << 13));
      for (let i = 0, places = placesAt(text, probe); places !== 0 && i < stride; i++) {
        const offset = forward ? stride - 1 - i : i;
        const start = probe - offset;
        const fits = (places >> offset) & 1 && start >= first && start <= last;
        if (fits && matchesAt(text, start)) return { start, end: start + length };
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

/** Accepts only matches that have the capitals of the pattern. */
export const withCapitals = (find: Finder, pattern: readonly number[]): Finder =>
  refine(find, (text, match) =>
    pattern.every((code, i) => upcase(code) !== code || text.code(match.start + i) === codeOf(code))
      ? match
      : undefined,
  );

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
