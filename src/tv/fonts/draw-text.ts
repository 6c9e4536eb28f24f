import { CODE_MASK, codeToText, FUNCTION_KEY_NAMES, textToCodes } from "../../lisp/data/characters.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { drawPoint } from "../raster/fill.ts";
import { ALU_IOR, ALU_XOR, combine, type Raster } from "../raster/raster.ts";
import { markOf } from "../raster/text-layer.ts";
import "./built-in.ts";
import { type Font, fontOf, isFunctionKey, stripsOf } from "./font.ts";
import { drawLozengeOutline, LOZENGE_HEIGHT, LOZENGE_INDENT, lozengeLabel, lozengeWidth } from "./lozenge.ts";

const SPACE = 32;
const PLAIN_TEXTS = Array.from({ length: 128 }, (_, code) => codeToText(code));

/** Draws the one-bits of up to 32 pixels. */
function drawRow(raster: Raster, x: number, y: number, bits: number, alu: number, color: number): void {
  if (bits === 0 || y < raster.top || y >= raster.bottom) return;
  if (raster.depth > 1 || x < raster.left || x + 32 - Math.clz32(bits) > raster.right) {
    for (let i = 0; i < 32; i++) if ((bits >>> i) & 1) drawPoint(raster, x + i, y, alu, raster.depth > 1 ? color : -1);
    return;
  }
  drawBits(raster.words, raster.bitOf(x, y), bits, alu);
}

function drawBits(words: Int32Array, bit: number, bits: number, alu: number): void {
  drawInWord(words, bit >>> 5, bits << bit, alu);
  if (bit & 31 && bits >>> -bit) drawInWord(words, (bit >>> 5) + 1, bits >>> -bit, alu);
}

function drawInWord(words: Int32Array, index: number, bits: number, alu: number): void {
  if (alu === ALU_IOR) words[index] |= bits;
  else words[index] = (words[index] & ~bits) | (combine(alu, bits, words[index]) & bits);
}

/** Draws one stored raster of a font: a whole character, unless the font is wide. */
export function drawPart(raster: Raster, font: Font, part: number, x: number, top: number, alu: number): void {
  const { words, rasterWidth, rasterHeight, rastersPerWord } = font;
  const isPlain =
    raster.depth === 1 && raster.contains(x, top) && raster.contains(x + rasterWidth - 1, top + rasterHeight - 1);
  const mask = -1 >>> (32 - rasterWidth);
  let [index, place, bit] = [part * font.wordsPerChar, 0, raster.bitOf(x, top)];
  for (let row = 0; row < rasterHeight; row++, bit += raster.stride) {
    const bits = (words[index] >>> (place * rasterWidth)) & mask;
    if (bits !== 0 && isPlain) drawBits(raster.words, bit, bits, alu);
    else if (bits !== 0) drawRow(raster, x, top + row, bits, alu, font.color);
    if (++place < rastersPerWord) continue;
    place = 0;
    index++;
  }
}

function drawLozengePixels(raster: Raster, font: Font, label: string, x: number, top: number, alu: number): number {
  const width = lozengeWidth(label);
  const box = raster.clippedTo(x, top, x + width, top + font.height);
  const y = top + Math.min(Math.max(font.baseline + 1 - LOZENGE_HEIGHT, 0), font.height - LOZENGE_HEIGHT);
  drawLozengeOutline(box, x, y, width, alu);
  const small = fontOf(sym("fonts:5x5").value ?? null);
  let pen = x + LOZENGE_INDENT;
  for (const code of textToCodes(label)) if (small.holds(code)) pen += drawGlyph(box, small, code, pen, y + 2, alu);
  return width;
}

/** Draws a character's pixels only, as a blinker does. Returns its width. */
export function drawGlyph(raster: Raster, font: Font, code: number, x: number, top: number, alu: number): number {
  if (font.holds(code)) {
    const end = font.firstPartOf(code + 1);
    let left = x - font.kernOf(code);
    for (let part = font.firstPartOf(code); part < end; part++, left += font.rasterWidth) {
      drawPart(raster, font, part, left, top, alu);
    }
    return font.advanceOf(code);
  }
  const glyph = font.extension?.glyph(code);
  if (!glyph) return drawLozengePixels(raster, font, lozengeLabel(code), x, top, alu);
  stripsOf(glyph).forEach((rows, strip) => {
    rows.forEach((bits, row) => drawRow(raster, x + glyph.left + 32 * strip, top + row, bits, alu, font.color));
  });
  return glyph.advance;
}

function record(raster: Raster, font: Font, text: string, x: number, top: number, width: number, alu: number): void {
  const middle = x + (width >> 1);
  const y = top + (font.height >> 1);
  if (!raster.contains(middle, y)) return;
  const mark = markOf(raster.storageX + middle, width, text, font, alu);
  raster.text.add(raster.storageY + y, mark, alu === ALU_XOR);
}

/** Draws a character with the top left of its box at (x, top), and notes it in the text layer. Returns its width. */
export function drawCharacter(raster: Raster, font: Font, char: number, x: number, top: number, alu: number): number {
  const code = char & CODE_MASK;
  const width = drawGlyph(raster, font, code, x, top, alu);
  if (code !== SPACE) {
    const text = isFunctionKey(code) ? `<${FUNCTION_KEY_NAMES[code - 128]}>` : (PLAIN_TEXTS[code] ?? codeToText(code));
    record(raster, font, text, x, top, width, alu);
  }
  return width;
}

/** Draws any label in a lozenge that sits on a line of `font`. Returns its width. */
export function drawLozenge(raster: Raster, font: Font, label: string, x: number, top: number, alu: number): number {
  const width = drawLozengePixels(raster, font, label.toUpperCase(), x, top, alu);
  record(raster, font, `<${label}>`, x, top, width, alu);
  return width;
}

/** Draws characters side by side. Returns where the next would go. */
export function drawCodes(
  raster: Raster,
  font: Font,
  codes: ArrayLike<number>,
  start: number,
  end: number,
  x: number,
  top: number,
  alu: number,
): number {
  let pen = x;
  for (let i = start; i < end; i++) {
    pen += pen > raster.right ? font.widthOf(codes[i]) : drawCharacter(raster, font, codes[i], pen, top, alu);
  }
  return pen;
}
