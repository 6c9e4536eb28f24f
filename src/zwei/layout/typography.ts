import { codeToUnicode, textToCodes } from "../../lisp/data/characters.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import type { Font } from "../../tv/fonts/font.ts";
import { operatorOf } from "../search/operators.ts";
import { codeOf, fontOf, TAB } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import { Metrics } from "./metrics.ts";

const CARET = 94;
const LAST_UNICODE = 0x10ffff;

/** The fonts and spacing of one buffer. */
export class Typography {
  readonly metrics: Metrics;
  readonly baseline: number;
  readonly characterHeight: number;
  readonly rowHeight: number;

  constructor(
    private readonly fonts: readonly Font[],
    spacesPerTab: number,
    verticalSpace: number,
    overprints = false,
  ) {
    this.baseline = Math.max(...fonts.map((font) => font.baseline));
    this.characterHeight = this.baseline + Math.max(...fonts.map((font) => font.height - font.baseline));
    this.rowHeight = this.characterHeight + verticalSpace;
    this.metrics = new Metrics(
      (character) => this.glyphsOf(character).reduce((sum, code) => sum + this.fontFor(character).widthOf(code), 0),
      spacesPerTab,
      overprints,
    );
  }

  /** A character keeps its font number when the list is too short for it, and shows in the last font. */
  fontFor(character: number): Font {
    return this.fonts[Math.min(fontOf(character), this.fonts.length - 1)];
  }

  /** An extended search character shows as its name, and an ASCII control character as ^ and a letter. */
  glyphsOf(character: number): number[] {
    if (codeOf(character) === TAB || codeOf(character) > LAST_UNICODE) {
      const point = codeToUnicode(character);
      if (point < 32 || point === 127) return [CARET, point ^ 64];
    }
    const operator = operatorOf(codeOf(character));
    return operator ? textToCodes(`⊂${operator}⊃`) : [codeOf(character)];
  }
}

export const typographies = new WeakMap<Text, Typography>();

export function typographyOf(text: Text): Typography {
  const typography = typographies.get(text);
  if (!typography) throw new LispError("The interval has not been given its fonts.");
  return typography;
}

export const metricsOf = (text: Text): Metrics => typographyOf(text).metrics;
