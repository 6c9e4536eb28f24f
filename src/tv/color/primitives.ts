import { ART_4B, LispArray } from "../../lisp/data/array.ts";
import { values } from "../../lisp/data/value.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { FONT_SLOTS, fontArg } from "../fonts/font.ts";
import { line } from "../graphics/lines.ts";
import { colorBuffer, showColorScreen } from "../raster/display.ts";
import { drawPoint, fillRectangle, readPoint } from "../raster/fill.ts";
import { aluArg } from "../raster/primitives.ts";
import { ALU_SETA, isPixelArray, rasterOf } from "../raster/raster.ts";
import { rasterArg } from "../sheets/sheet-raster.ts";

primitive("color:%color-memory", "", [], "The color screen's array of pixels, and its 16 by 3 color map.", () =>
  values(colorBuffer().pixels, colorBuffer().map),
);

primitive("color:%show-color-screen", "on", [arg.boolean], "Shows the color screen, or hides it.", showColorScreen);

const colorArrayArg = argumentType("a two-dimensional ART-4B array", (value) =>
  isPixelArray(value) && value.type === ART_4B ? value : undefined,
);

const { integer, index } = arg;
const four = [integer, integer, integer, integer] as const;

primitive(
  "sys:%color-transform",
  "n17 n16 n15 n14 n13 n12 n11 n10 n7 n6 n5 n4 n3 n2 n1 n0 width height array start-x start-y",
  [...four, ...four, ...four, ...four, index, index, colorArrayArg, index, index],
  "In a rectangle of an ART-4B array, replaces each 0 by N0, each 1 by N1 and so on. The names count in octal.",
  (...args) => {
    const [width, height, array, left, top] = [args[16], args[17], args[18], args[19], args[20]];
    const raster = rasterOf(array);
    if (left + width > raster.right || top + height > raster.bottom) {
      const message = "A rectangle ~S by ~S at (~S, ~S) does not fit in ~S.";
      throw new LispError(message, [width, height, left, top, array], "sys:subscript-out-of-bounds");
    }
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) {
        drawPoint(raster, x, y, ALU_SETA, args[15 - readPoint(raster, x, y)] as number);
      }
    }
  },
);

const colorArg = argumentType("a color, from 0 to 15", (value) =>
  typeof value === "number" && value >= 0 && value < 16 ? value : undefined,
);

const wordOf = (color: number): number => Math.imul(color, 0x11111111);

primitive(
  "color:%draw-color-rectangle",
  "x y width height color alu sheet",
  [...four, colorArg, aluArg, rasterArg],
  "Combines COLOR into a rectangle of a prepared sheet.",
  (x, y, width, height, color, alu, raster) => fillRectangle(raster, x, y, width, height, alu, wordOf(color)),
);

primitive(
  "color:%draw-color-line",
  "x1 y1 x2 y2 color alu sheet",
  [...four, colorArg, aluArg, rasterArg],
  "Combines COLOR into a line on a prepared sheet.",
  (x1, y1, x2, y2, color, alu, raster) => {
    const figure = line({ x: x1, y: y1 }, { x: x2, y: y2 }, true);
    figure(raster, (y, left, right) => fillRectangle(raster, left, y, right - left, 1, alu, wordOf(color)));
  },
);

const fontArrayArg = argumentType("a font", (value) => (fontArg.convert(value) ? (value as LispArray) : undefined));

primitive(
  "color:%font-in-color",
  "font name color",
  [fontArrayArg, arg.any, colorArg],
  "A copy of FONT, called NAME, whose pixels have the value COLOR.",
  (font, name, color) => {
    const copy = new LispArray(font.type, [...font.dimensions]);
    copy.words.set(font.words);
    const changes: Partial<Record<string, typeof name>> = { name, color };
    copy.leader = FONT_SLOTS.map((slot, index) => changes[slot] ?? font.leader?.[index] ?? null);
    copy.isNamedStructure = true;
    return copy;
  },
);
