import { expect, test } from "vitest";
import { ASSETS } from "../../../scripts/band/assets.ts";
import { attachAssets } from "../../../src/lisp/band/assets.ts";
import { ART_1B, LispArray } from "../../../src/lisp/data/array.ts";
import { RETURN, textToCodes } from "../../../src/lisp/data/characters.ts";
import { packagesByName } from "../../../src/lisp/data/package.ts";
import { sym } from "../../../src/lisp/data/standard-packages.ts";
import { drawCharacter, drawCodes } from "../../../src/tv/fonts/draw-text.ts";
import { fontOf } from "../../../src/tv/fonts/font.ts";
import { bitblt } from "../../../src/tv/raster/bitblt.ts";
import { fillRectangle, spanFiller } from "../../../src/tv/raster/fill.ts";
import { ALU_ANDCA, ALU_IOR, ALU_SETA, ALU_XOR, rasterOf } from "../../../src/tv/raster/raster.ts";
import { linesOf, seenMarks } from "../../../src/tv/raster/text-lines.ts";

attachAssets((name) => new TextEncoder().encode(ASSETS[name]()));

const font = (name) => fontOf(sym(`fonts:${name}`).value);
const blank = () => rasterOf(new LispArray(ART_1B, [60, 320]));
const textOn = (raster) => linesOf(seenMarks(raster), 0).map((line) => line.text);
const hasInk = (raster) => raster.words.some((word) => word !== 0);

function write(raster, text, x, y, alu = ALU_IOR, name = "cptfont") {
  const codes = textToCodes(text);
  return drawCodes(raster, font(name), codes, 0, codes.length, x, y, alu);
}

test("every text font draws ASCII and the machine's symbols within its own height", () => {
  const names = [...packagesByName.get("FONTS").present.keys()].filter((name) => name !== "MOUSE");
  expect(names.length).toBeGreaterThan(25);
  for (const name of names) {
    for (const code of textToCodes("Agj|~λ≠→")) {
      const raster = blank();
      drawCharacter(raster, font(name), code, 20, 10, ALU_IOR);
      expect(hasInk(raster), `${name} ${code}`).toBe(true);
      fillRectangle(raster, 0, 10, 320, font(name).height, ALU_ANDCA);
      expect(hasInk(raster), `${name} ${code}`).toBe(false);
    }
  }
});

test("text reads back with its gaps, in any font and script", () => {
  const raster = blank();
  write(raster, "(λ  Привет)", 16, 0);
  write(raster, "Do It now", 0, 20, ALU_IOR, "hl12i");
  expect(textOn(raster)).toEqual(["  (λ  Привет)", "Do It now"]);
});

test("a character with no glyph is a lozenge that still reads as itself", () => {
  const raster = blank();
  const end = write(raster, "a漢\n", 0, 0);
  expect(end).toBe(8 + font("cptfont").widthOf(0x6f22) + font("cptfont").widthOf(RETURN));
  expect(textOn(raster)).toEqual(["a漢<Return>"]);
  write(raster, "a漢\n", 0, 0, ALU_XOR);
  expect(hasInk(raster)).toBe(false);
});

test("text survives highlighting and rules, and goes when it is erased by any means", () => {
  const raster = blank();
  write(raster, "abcdefgh", 0, 0);
  fillRectangle(raster, 0, 0, 12, 13, ALU_XOR);
  spanFiller(raster, ALU_IOR)(6, 0, 20);
  expect(textOn(raster)).toEqual(["abcdefgh"]);
  fillRectangle(raster, 24, 0, 8, 13, ALU_ANDCA);
  write(raster, "e", 32, 0, ALU_ANDCA);
  write(raster, "f", 40, 0, ALU_XOR);
  for (let y = 0; y < 13; y++) spanFiller(raster, ALU_IOR)(y, 48, 56);
  expect(textOn(raster)).toEqual(["abc    h"]);
});

test("text follows its pixels through scrolling and into another array", () => {
  const [raster, saved] = [blank(), blank()];
  write(raster, "one", 0, 0);
  write(raster, "two", 0, 15);
  bitblt(ALU_SETA, 320, 45, raster, 0, 15, raster, 0, 0);
  expect(textOn(raster)).toEqual(["two"]);
  bitblt(ALU_SETA, 16, 15, raster, 8, 0, saved.part(16, 20, 100, 20), 8, 0);
  expect(textOn(saved)).toEqual(["   wo"]);
});
