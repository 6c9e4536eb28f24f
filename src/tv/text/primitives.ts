import type { LispArray } from "../../lisp/data/array.ts";
import { CODE_MASK, RETURN } from "../../lisp/data/characters.ts";
import { T } from "../../lisp/data/standard-packages.ts";
import { type Value, values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { drawCharacter, drawLozenge } from "../fonts/draw-text.ts";
import { type Font, fontArg } from "../fonts/font.ts";
import { lozengeWidth } from "../fonts/lozenge.ts";
import { aluArg } from "../raster/primitives.ts";
import { insideRaster, outsideRaster, sheetArg, sheetFont, sheetNumber } from "../sheets/sheet-raster.ts";
import { advance, BACKSPACE, followCursor, measure, type Spacing, TAB, Text } from "./motion.ts";

const { integer, index, character, string, boolean, optional } = arg;
const maybeInteger = optional(integer);

const baselineOf = sheetNumber("baseline");
const charWidthOf = sheetNumber("char-width");
const charAluOf = sheetNumber("char-aluf");
const tabCharsOf = sheetNumber("tab-nchars");
const returnFlagOf = sheetNumber("cr-not-newline-flag");
const backspaceFlagOf = sheetNumber("backspace-not-overprinting-flag");

/** Without a font, each character is in the one that its own font field picks from the sheet's map. */
function textOf(sheet: Value, characters: LispArray, start: number, given: number | undefined, font?: Font): Text {
  const end = given ?? characters.activeLength;
  if (start > end || end > characters.length) {
    throw new LispError("~S to ~S is not a part of ~S.", [start, end, characters], "sys:subscript-out-of-bounds");
  }
  const fonts: Font[] = [];
  return new Text(characters, start, end, font ?? ((number) => (fonts[number] ??= sheetFont(sheet, number))));
}

const spacingOf = (sheet: Value, tabWidth = tabCharsOf(sheet) * charWidthOf(sheet)): Spacing => ({
  charWidth: charWidthOf(sheet),
  tabWidth: Math.max(1, tabWidth),
  returnBreaks: returnFlagOf(sheet) === 0,
  backspaceBacks: backspaceFlagOf(sheet) === 0,
});

primitive(
  "tv:%character-width",
  "char font",
  [character, fontArg],
  "The width of a character's picture in FONT, or of the lozenge that stands for it.",
  (char, font) => font.widthOf(char),
);

primitive("tv:%lozenge-width", "string", [arg.text], "The width of a lozenge that holds STRING.", (label) =>
  lozengeWidth(label.toUpperCase()),
);

primitive(
  "tv:%type-character",
  "sheet char font x y",
  [sheetArg, character, fontArg, integer, integer],
  "Draws a character on the line at cursor position (X, Y) of a prepared sheet. Returns its width.",
  (sheet, char, font, x, y) =>
    drawCharacter(
      insideRaster(sheet),
      font,
      char & CODE_MASK,
      x,
      y + baselineOf(sheet) - font.baseline,
      charAluOf(sheet),
    ),
);

primitive(
  "tv:%type-lozenge",
  "sheet string font x y",
  [sheetArg, arg.text, fontArg, integer, integer],
  "Draws STRING in a lozenge on the line at cursor position (X, Y) of a prepared sheet. Returns its width.",
  (sheet, label, font, x, y) =>
    drawLozenge(insideRaster(sheet), font, label, x, y + baselineOf(sheet) - font.baseline, charAluOf(sheet)),
);

primitive(
  "tv:%type-run",
  "sheet string start end x y right &optional font",
  [sheetArg, string, index, index, integer, integer, integer, optional(fontArg)],
  `Draws characters from cursor position (X, Y) of a prepared sheet, up to a Return, Tab or Overstrike, or one that
would pass RIGHT. Returns the index and the X reached. Without FONT each character picks its own from the font map.`,
  (sheet, characters, start, end, startX, y, right, fixedFont) => {
    const text = textOf(sheet, characters, start, end, fixedFont);
    const raster = insideRaster(sheet);
    const [baseline, alu] = [y + baselineOf(sheet), charAluOf(sheet)];
    let [i, x] = [start, startX];
    for (; i < end; i++) {
      const [code, font] = [text.codeAt(i), text.fontAt(i)];
      if (code === RETURN || code === TAB || code === BACKSPACE || x + font.widthOf(code) > right) break;
      x += drawCharacter(raster, font, code, x, baseline - font.baseline, alu);
    }
    return values(i, x);
  },
);

primitive(
  "tv:%string-out-explicit",
  "sheet string x y font alu start &optional end x-limit y-limit line-height",
  [
    sheetArg,
    string,
    integer,
    integer,
    fontArg,
    aluArg,
    index,
    optional(index),
    maybeInteger,
    maybeInteger,
    maybeInteger,
  ],
  "Draws STRING from (X, Y) in the outside coordinates of a prepared sheet. Returns the X, Y and index reached.",
  (sheet, characters, left, top, font, alu, start, end, right = Infinity, bottom = Infinity, lineHeight) => {
    const text = textOf(sheet, characters, start, end, font);
    const raster = outsideRaster(sheet).clippedTo(0, 0, right, bottom);
    const spacing = { ...spacingOf(sheet, tabCharsOf(sheet) * font.charWidth), charWidth: font.charWidth };
    let [i, x, y] = [start, 0, top];
    for (; i < text.end && y < bottom; i++) {
      const code = text.codeAt(i);
      if (code === RETURN && lineHeight !== undefined) {
        [x, y] = [0, y + lineHeight];
        continue;
      }
      const next = advance(code, font, x, spacing);
      if (left + next > right) break;
      if (code !== TAB && next >= x) drawCharacter(raster, font, code, left + x, y, alu);
      x = next;
    }
    return values(left + x, y, i);
  },
);

primitive(
  "tv:%string-length",
  "sheet string start start-x &optional end stop-x font tab-width",
  [sheetArg, string, index, integer, optional(index), maybeInteger, optional(fontArg), maybeInteger],
  "The work of :STRING-LENGTH. Without FONT each character picks its own from the font map.",
  (sheet, characters, start, startX, end, stopX, font, tabWidth) => {
    const motion = measure(textOf(sheet, characters, start, end, font), spacingOf(sheet, tabWidth), startX, stopX);
    return values(motion.x, motion.index, motion.maximumX);
  },
);

primitive(
  "tv:%compute-motion",
  "sheet string start x y cr-at-end-p stop-x stop-y right bottom line-height &optional end font tab-width",
  [
    ...([sheetArg, string, index, integer, integer, boolean, integer, integer, integer, integer, integer] as const),
    ...([optional(index), optional(fontArg), maybeInteger] as const),
  ],
  "The work of :COMPUTE-MOTION. Without FONT each character picks its own from the font map.",
  (sheet, characters, start, x, y, endsLine, stopX, stopY, right, bottom, lineHeight, end, font, tabWidth) => {
    const text = textOf(sheet, characters, start, end, font);
    const page = { stopX, stopY, right, bottom, lineHeight };
    const motion = followCursor(text, spacingOf(sheet, tabWidth), page, x, y, endsLine);
    const atEnd = endsLine && motion.index === text.end ? T : null;
    return values(motion.x, motion.y, motion.index < text.end ? motion.index : atEnd, motion.maximumX);
  },
);
