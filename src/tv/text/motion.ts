import type { LispArray } from "../../lisp/data/array.ts";
import { CODE_MASK, FONT_SHIFT, functionKey, RETURN } from "../../lisp/data/characters.ts";
import type { Font } from "../fonts/font.ts";

export const TAB = functionKey("Tab");
export const BACKSPACE = functionKey("Overstrike");

/** Part of a string, and the font of each of its characters. */
export class Text {
  constructor(
    private readonly string: LispArray,
    readonly start: number,
    readonly end: number,
    private readonly fonts: Font | ((number: number) => Font),
  ) {}

  codeAt(index: number): number {
    return (this.string.get(index) as number) & CODE_MASK;
  }

  fontAt(index: number): Font {
    const { fonts } = this;
    return typeof fonts === "function" ? fonts((this.string.get(index) as number) >>> FONT_SHIFT) : fonts;
  }
}

/** How a window treats the characters that move the cursor. */
export interface Spacing {
  readonly charWidth: number;
  readonly tabWidth: number;
  readonly returnBreaks: boolean;
  readonly backspaceBacks: boolean;
}

/** Where a character other than a line break leaves a cursor that was at `x`, on an endless line. */
export function advance(code: number, font: Font, x: number, { charWidth, tabWidth, backspaceBacks }: Spacing): number {
  if (code === TAB) return Math.ceil((x + charWidth) / tabWidth) * tabWidth;
  if (code === BACKSPACE && backspaceBacks) return Math.max(0, x - charWidth);
  return x + font.widthOf(code);
}

export interface Motion {
  readonly x: number;
  readonly y: number;
  /** The first character not passed, or the end of the text. */
  readonly index: number;
  readonly maximumX: number;
}

/** Moves along endless lines, up to the character that would pass `stopX`. */
export function measure(text: Text, spacing: Spacing, startX: number, stopX = Infinity): Motion {
  let [x, maximumX, index] = [startX, startX, text.start];
  for (; index < text.end; index++) {
    const code = text.codeAt(index);
    const next = code === RETURN && spacing.returnBreaks ? 0 : advance(code, text.fontAt(index), x, spacing);
    if (next > stopX) break;
    maximumX = Math.max(maximumX, (x = next));
  }
  return { x, y: 0, index, maximumX };
}

export interface Page {
  readonly lineHeight: number;
  /** Lines wrap at `right`, and go back to the top at `bottom`. */
  readonly right: number;
  readonly bottom: number;
  /** Motion ends once the cursor has reached both of these. */
  readonly stopX: number;
  readonly stopY: number;
}

/** Follows the cursor through output. With `endsLine` a Return comes after the text, and counts as one more index. */
export function followCursor(
  text: Text,
  spacing: Spacing,
  page: Page,
  x: number,
  y: number,
  endsLine: boolean,
): Motion {
  let [maximumX, index] = [x, text.start];
  const hasStopped = (): boolean => x >= page.stopX && y >= page.stopY;
  const breakLine = (): void => {
    x = 0;
    y += page.lineHeight;
    if (y + page.lineHeight > page.bottom && !hasStopped()) y = 0;
  };
  while (index < text.end && !hasStopped()) {
    const code = text.codeAt(index);
    if (code === RETURN && spacing.returnBreaks) breakLine();
    else {
      const next = advance(code, text.fontAt(index), x, spacing);
      if (next > page.right && next > x && x > 0) {
        breakLine();
        continue;
      }
      maximumX = Math.max(maximumX, (x = next));
    }
    index++;
  }
  if (endsLine && index === text.end && !hasStopped()) {
    breakLine();
    index++;
  }
  return { x, y, index, maximumX };
}
