import { skip, startsWith } from "../motion/prose.ts";
import { isBlank, isWhitespace, NEWLINE, SPACE } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import type { Metrics } from "./metrics.ts";

export interface FillRules {
  readonly metrics: Metrics;
  /** In pixels. */
  readonly width: number;
  readonly prefix: readonly number[];
  /** The characters that get two spaces after them when they end a sentence. */
  readonly sentenceEnds: readonly number[];
  readonly justify: boolean;
}

/** The space between two words, and what it is to become. */
interface Gap {
  readonly start: number;
  readonly end: number;
  spaces: number;
}

const BREAK = -1;

/** Replaces a range, unless it already holds exactly those codes. */
export function replaceIfDifferent(text: Text, start: number, end: number, codes: readonly number[]): void {
  if (end - start !== codes.length || !startsWith(text, start, codes)) text.replace(start, end, codes);
}

/** Fills a range as one paragraph. Only the gaps between words change, so marks keep their words. */
export function fillParagraph(text: Text, start: number, end: number, rules: FillRules): void {
  const { metrics, prefix, width } = rules;
  const pastPrefix = (index: number): number =>
    text.lineStart(index) === index && startsWith(text, index, prefix) ? index + prefix.length : index;
  const gapEnd = (index: number): number => {
    index = skip(text, index, 1, isBlank);
    return text.code(index) === NEWLINE && index + 1 < end ? gapEnd(pastPrefix(index + 1)) : index;
  };
  const wordEnd = (index: number): number => skip(text, index, 1, (code) => !isWhitespace(code));
  const margin = prefix.reduce((x, code) => metrics.advance(code, x), 0);

  const gaps: Gap[] = [];
  let lineGaps: Gap[] = [];
  let index = wordEnd(gapEnd(pastPrefix(start)));
  let x = metrics.columnOf(text, index);
  for (let next = gapEnd(index); next < end && text.code(next) !== NEWLINE; next = gapEnd(index)) {
    const isWide = next - index > 1 || text.code(index) === NEWLINE;
    const gap = {
      start: index,
      end: next,
      spaces: isWide && rules.sentenceEnds.includes(text.code(index - 1)) ? 2 : 1,
    };
    gaps.push(gap);
    index = wordEnd(next);
    const reach = metrics.advanceOver(text, next, index, x + gap.spaces * metrics.spaceWidth);
    if (reach <= width) {
      lineGaps.push(gap);
      x = reach;
    } else {
      if (rules.justify) spread(lineGaps, Math.floor((width - x) / metrics.spaceWidth));
      gap.spaces = BREAK;
      lineGaps = [];
      x = metrics.advanceOver(text, next, index, margin);
    }
  }
  for (const gap of gaps.reverse()) {
    const codes = gap.spaces === BREAK ? [NEWLINE, ...prefix] : new Array<number>(gap.spaces).fill(SPACE);
    replaceIfDifferent(text, gap.start, gap.end, codes);
  }
}

function spread(gaps: readonly Gap[], extra: number): void {
  const share = (count: number): number => Math.floor((Math.max(extra, 0) * count) / gaps.length);
  gaps.forEach((gap, i) => (gap.spaces += share(i + 1) - share(i)));
}
