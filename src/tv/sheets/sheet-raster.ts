import type { LispArray } from "../../lisp/data/array.ts";
import { Instance, slotKey } from "../../lisp/data/instance.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Value } from "../../lisp/data/value.ts";
import { argumentType } from "../../lisp/runtime/argument-types.ts";
import { LispError, WrongType } from "../../lisp/runtime/errors.ts";
import { type Font, fontOf } from "../fonts/font.ts";
import { isPixelArray, type Raster, rasterOf } from "../raster/raster.ts";

/** A reader for one instance variable of `tv:sheet`. */
export function sheetSlot(name: string): (sheet: Value) => Value {
  const key = slotKey(sym(`tv:${name}`));
  return (sheet) => (Reflect.get(sheet as object, key) as Value | undefined) ?? null;
}

export const sheetNumber = (name: string) => sheetSlot(name) as (sheet: Value) => number;

export const sheetWidth = sheetNumber("width");
export const sheetHeight = sheetNumber("height");
export const leftMargin = sheetNumber("left-margin-size");
export const topMargin = sheetNumber("top-margin-size");
const rightMargin = sheetNumber("right-margin-size");
export const bottomMargin = sheetNumber("bottom-margin-size");
const screenArray = sheetSlot("screen-array");
const fontMap = sheetSlot("font-map");

const isSheet = (value: Value): boolean => value instanceof Instance && typeof leftMargin(value) === "number";

export const sheetArg = argumentType("a window or a screen", (value) => (isSheet(value) ? value : undefined));

/** All of a sheet, in coordinates from its outside corner, or all of an array. */
export function outsideRaster(sheet: Value): Raster {
  if (isPixelArray(sheet)) return rasterOf(sheet);
  if (!isSheet(sheet)) throw new WrongType(sheet, "a window, a screen or an array of pixels");
  const array = screenArray(sheet);
  if (!isPixelArray(array)) throw new LispError("~S has no screen array to draw on.", [sheet]);
  return rasterOf(array).part(0, 0, sheetWidth(sheet), sheetHeight(sheet));
}

/** A sheet's inside, in coordinates from its inside corner. */
export function insideRaster(sheet: Value): Raster {
  if (!isSheet(sheet)) throw new WrongType(sheet, "a window or a screen");
  const [left, top] = [leftMargin(sheet), topMargin(sheet)];
  const width = sheetWidth(sheet) - left - rightMargin(sheet);
  return outsideRaster(sheet).part(left, top, width, sheetHeight(sheet) - top - bottomMargin(sheet));
}

export const rasterArg = argumentType("a window, a screen or an array of pixels", (value) =>
  isSheet(value) || isPixelArray(value) ? outsideRaster(value) : undefined,
);

export const insideArg = argumentType("a window or a screen", (value) =>
  isSheet(value) ? insideRaster(value) : undefined,
);

/** One font of a sheet's font map. A number beyond the map gives its first. */
export function sheetFont(sheet: Value, index: number): Font {
  const map = fontMap(sheet) as LispArray;
  return fontOf(map.get(index < map.length ? index : 0));
}
