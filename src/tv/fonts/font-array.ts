import { ART_1B, LispArray, vectorOf } from "../../lisp/data/array.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { FONT_SLOTS, type FontExtension, type FontSlot, type Glyph, stripsOf } from "./font.ts";

/** A font's array has this many characters. The rest of Unicode is in its extension. */
export const ARRAY_CODES = 256;

interface FontDescription {
  readonly height: number;
  readonly baseline: number;
  readonly charWidth: number;
  readonly extension: FontExtension | null;
}

/** Lays glyphs out in the documented format. */
export function fontArray(name: Sym, glyphs: readonly (Glyph | undefined)[], description: FontDescription): LispArray {
  const { height, baseline, charWidth, extension } = description;
  const strips = glyphs.map((glyph) => (glyph ? stripsOf(glyph) : [[]]));
  const parts = strips.flat();
  const isWide = parts.length > glyphs.length;
  const inkWidths = parts.map((rows) => 32 - Math.clz32(rows.reduce((ink, row) => ink | row, 1)));
  const rasterWidth = isWide ? 32 : Math.max(...inkWidths);
  const rastersPerWord = Math.floor(32 / rasterWidth);
  const wordsPerChar = Math.ceil(height / rastersPerWord);
  const array = new LispArray(ART_1B, [parts.length * wordsPerChar * 32]);
  parts.forEach((rows, part) => {
    rows.forEach((bits, row) => {
      const word = part * wordsPerChar + Math.floor(row / rastersPerWord);
      array.words[word] |= bits << ((row % rastersPerWord) * rasterWidth);
    });
  });
  const charsExistTable = new LispArray(ART_1B, [glyphs.length]);
  glyphs.forEach((glyph, code) => charsExistTable.set(code, glyph ? 1 : 0));
  const firstParts = [0];
  for (const each of strips) firstParts.push(firstParts[firstParts.length - 1] + each.length);
  const tableUnlessAll = (usual: number, items: number[]): Value =>
    items.every((item) => item === usual) ? null : vectorOf(items);
  const widths = glyphs.map((glyph) => glyph?.advance ?? charWidth);
  const kerns = glyphs.map((glyph) => 0 - (glyph?.left ?? 0));
  const slots: Record<FontSlot, Value> = {
    fillPointer: null,
    structureName: sym("font"),
    name,
    charHeight: height,
    charWidth,
    rasterHeight: height,
    rasterWidth,
    rastersPerWord,
    wordsPerChar,
    baseline,
    charWidthTable: tableUnlessAll(charWidth, widths),
    leftKernTable: tableUnlessAll(0, kerns),
    indexingTable: isWide ? vectorOf(firstParts) : null,
    blinkerWidth: charWidth,
    blinkerHeight: height,
    charsExistTable,
    extension,
    color: null,
  };
  array.leader = FONT_SLOTS.map((slot) => slots[slot]);
  array.isNamedStructure = true;
  return array;
}
