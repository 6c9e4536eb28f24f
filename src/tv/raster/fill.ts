import { combine, type Raster } from "./raster.ts";

/** A rectangle no thicker than this is a rule: it may cross a character without wiping it out. */
const RULE_THICKNESS = 2;

/** With a constant source, each ALU function comes down to `(destination & keep) ^ flip`. */
function fillBits(words: Int32Array, start: number, count: number, keep: number, flip: number): void {
  const end = start + count - 1;
  const first = start >>> 5;
  const last = end >>> 5;
  let mask = -1 << start;
  if (first < last) {
    words[first] = (words[first] & (keep | ~mask)) ^ (flip & mask);
    if (keep === 0) words.fill(flip, first + 1, last);
    else for (let i = first + 1; i < last; i++) words[i] = (words[i] & keep) ^ flip;
    mask = -1;
  }
  mask &= -1 >>> (31 - (end & 31));
  words[last] = (words[last] & (keep | ~mask)) ^ (flip & mask);
}

/** `source` is a word full of the pixel to draw. */
export function fillRectangle(
  raster: Raster,
  x: number,
  y: number,
  width: number,
  height: number,
  alu: number,
  source = -1,
): void {
  const left = Math.max(x, raster.left);
  const top = Math.max(y, raster.top);
  const columns = Math.min(x + width, raster.right) - left;
  const rows = Math.min(y + height, raster.bottom) - top;
  if (columns <= 0 || rows <= 0) return;
  const flip = combine(alu, source, 0);
  const keep = combine(alu, source, -1) ^ flip;
  const { words, stride, depth } = raster;
  for (let row = 0, bit = raster.bitOf(left, top); row < rows; row++, bit += stride) {
    fillBits(words, bit, columns * depth, keep, flip);
  }
  if (keep === 0 && columns > RULE_THICKNESS && rows > RULE_THICKNESS) {
    raster.text.erase(raster.storageX + left, raster.storageY + top, columns, rows);
  }
}

/** A function that fills one row from `left` up to, but not including, `right`. A figure calls it very many times. */
export function spanFiller(raster: Raster, alu: number): (y: number, left: number, right: number) => void {
  const flip = combine(alu, -1, 0);
  const keep = combine(alu, -1, -1) ^ flip;
  return (y, left, right) => {
    const start = Math.max(left, raster.left);
    const count = Math.min(right, raster.right) - start;
    if (count <= 0 || y < raster.top || y >= raster.bottom) return;
    fillBits(raster.words, raster.bitOf(start, y), count * raster.depth, keep, flip);
  };
}

export function drawPoint(raster: Raster, x: number, y: number, alu: number, value = -1): void {
  if (!raster.contains(x, y)) return;
  const bit = raster.bitOf(x, y);
  const mask = (-1 >>> (32 - raster.depth)) << bit;
  const old = raster.words[bit >>> 5];
  raster.words[bit >>> 5] = (old & ~mask) | (combine(alu, value << bit, old) & mask);
}

/** A pixel's value, or 0 outside the raster. */
export function readPoint(raster: Raster, x: number, y: number): number {
  if (!raster.contains(x, y)) return 0;
  const bit = raster.bitOf(x, y);
  return ((raster.words[bit >>> 5] >>> bit) & (-1 >>> (32 - raster.depth))) >>> 0;
}
