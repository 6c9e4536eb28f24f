import { CODE_MASK } from "../../lisp/data/characters.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { alias, primitive } from "../../lisp/runtime/primitive.ts";
import { drawCharacter, drawGlyph, drawPart } from "../fonts/draw-text.ts";
import { fontArg } from "../fonts/font.ts";
import { bitblt } from "../raster/bitblt.ts";
import { fillRectangle } from "../raster/fill.ts";
import { aluArg } from "../raster/primitives.ts";
import { insideRaster, leftMargin, outsideRaster, rasterArg, sheetArg, topMargin } from "./sheet-raster.ts";

const { integer, character } = arg;

primitive(
  "sys:%draw-rectangle",
  "width height x y alu sheet-or-array",
  [integer, integer, integer, integer, aluArg, rasterArg],
  "Fills a rectangle, given from the outside corner of a prepared sheet, and clipped to its outside.",
  (width, height, x, y, alu, raster) => fillRectangle(raster, x, y, width, height, alu),
);
alias("tv:%draw-rectangle-clipped", "sys:%draw-rectangle");

primitive(
  "tv:draw-rectangle-inside-clipped",
  "width height x y alu sheet",
  [integer, integer, integer, integer, aluArg, sheetArg],
  "Fills a rectangle, given from the outside corner of a prepared sheet, and clipped to its inside.",
  (width, height, x, y, alu, sheet) =>
    fillRectangle(insideRaster(sheet), x - leftMargin(sheet), y - topMargin(sheet), width, height, alu),
);

primitive(
  "tv:draw-char",
  "font char x y alu sheet-or-array",
  [fontArg, character, integer, integer, aluArg, rasterArg],
  "Draws a character with its top left corner at (X, Y), from the outside corner of a prepared sheet.",
  (font, char, x, y, alu, raster) => void drawCharacter(raster, font, char, x, y, alu),
);

primitive(
  "sys:%draw-char",
  "font char x y alu sheet-or-array",
  [fontArg, character, integer, integer, aluArg, rasterArg],
  "Like TV:DRAW-CHAR, but in a wide font CHAR is the number of one stored part.",
  (font, char, x, y, alu, raster) => {
    if (font.isWide) drawPart(raster, font, char, x, y, alu);
    else drawCharacter(raster, font, char, x, y, alu);
  },
);

primitive(
  "tv:%draw-glyph",
  "font char x y alu sheet-or-array",
  [fontArg, character, integer, integer, aluArg, rasterArg],
  "Like TV:DRAW-CHAR, for an ornament that is not to count as text on the screen.",
  (font, char, x, y, alu, raster) => void drawGlyph(raster, font, char & CODE_MASK, x, y, alu),
);

primitive(
  "tv:%transfer-pixels",
  "alu width height from from-x from-y to to-x to-y &optional inside-p",
  [aluArg, integer, integer, arg.any, integer, integer, arg.any, integer, integer, arg.optional(arg.boolean)],
  "BITBLT between prepared sheets or arrays, clipped to TO. With INSIDE-P a sheet stands for its inside only.",
  (alu, width, height, from, fromX, fromY, to, toX, toY, isInside) => {
    const [source, destination] = [from, to].map((place) =>
      isInside && sheetArg.convert(place) ? insideRaster(place) : outsideRaster(place),
    );
    bitblt(alu, width, height, source, fromX, fromY, destination, toX, toY);
  },
);
