import { codeOf, OVERSTRIKE, SPACE, TAB } from "../text/codes.ts";
import type { Text } from "../text/text.ts";

/** How wide characters are in one buffer's fonts, in pixels. */
export class Metrics {
  readonly spaceWidth: number;
  /** Zero if a tab is shown like any other character. */
  readonly tabWidth: number;
  private readonly plainWidths: Int16Array;

  constructor(
    private readonly measure: (character: number) => number,
    spacesPerTab = 8,
    /** Whether Overstrike moves back, rather than showing as itself. */
    readonly overprints = false,
  ) {
    this.spaceWidth = Math.max(measure(SPACE), 1);
    this.tabWidth = spacesPerTab * this.spaceWidth;
    this.plainWidths = new Int16Array(256).fill(-1);
  }

  /** Where a character that starts at `x` ends. */
  advance(character: number, x: number): number {
    if (codeOf(character) === TAB && this.tabWidth > 0) return x + this.tabWidth - (x % this.tabWidth);
    if (this.overprints && codeOf(character) === OVERSTRIKE) return Math.max(x - this.spaceWidth, 0);
    if (character >= 256) return x + this.measure(character);
    if (this.plainWidths[character] < 0) this.plainWidths[character] = this.measure(character);
    return x + this.plainWidths[character];
  }

  /** Where text that starts at `x` ends. */
  advanceOver(text: Text, start: number, end: number, x = 0): number {
    for (let i = start; i < end; i++) x = this.advance(text.at(i), x);
    return x;
  }

  /** How far a place is from the start of its line. */
  columnOf(text: Text, index: number): number {
    return this.advanceOver(text, text.lineStart(index), index);
  }

  /** The place between `start` and `end` of the character that covers `column`, or else `end`. */
  indexAt(text: Text, start: number, end: number, column: number): number {
    let x = 0;
    while (start < end && (x = this.advance(text.at(start), x)) <= column) start++;
    return start;
  }

  /** The blanks that lead from one column to another, or as near as spaces get. */
  whitespace(from: number, to: number, useTabs: boolean): number[] {
    const codes: number[] = [];
    useTabs &&= this.tabWidth > 0;
    for (; useTabs && to - from > this.spaceWidth && this.advance(TAB, from) <= to; from = this.advance(TAB, from)) {
      codes.push(TAB);
    }
    for (; from + this.spaceWidth / 2 <= to; from += this.spaceWidth) codes.push(SPACE);
    return codes;
  }
}
