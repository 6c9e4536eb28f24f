import { ALU_ANDCA, ALU_IOR, ALU_SETA, ALU_XOR, combine, type Raster } from "./raster.ts";

/** Rows of bits that all start at the same place in a word. The strides count words. */
interface Block {
  readonly words: Int32Array;
  readonly bit: number;
  readonly stride: number;
}

/** Combines `rows` runs of `count` bits. No run may overlap its own destination. */
function transferBlock(alu: number, source: Block, destination: Block, count: number, rows: number): void {
  const [from, to] = [source.words, destination.words];
  const end = destination.bit + count;
  const span = ((end - 1) >>> 5) - (destination.bit >>> 5);
  const tailMask = -1 >>> -end;
  const headMask = (-1 << destination.bit) & (span === 0 ? tailMask : -1);
  // Each destination word takes the top of one source word and the bottom of the next.
  const start = source.bit - (destination.bit & 31);
  const shift = start & 31;
  const back = 31 - shift;
  let [fromRow, toRow] = [start >> 5, destination.bit >>> 5];
  for (let row = 0; row < rows; row++, fromRow += source.stride, toRow += destination.stride) {
    const head = (wordAt(from, fromRow) >>> shift) | ((wordAt(from, fromRow + 1) << back) << 1);
    to[toRow] ^= (combine(alu, head, to[toRow]) ^ to[toRow]) & headMask;
    if (span === 0) continue;
    const last = toRow + span;
    if (shift === 0) combineWords(alu, from, fromRow + 1, to, toRow + 1, last);
    else combineShiftedWords(alu, from, fromRow + 1, shift, to, toRow + 1, last);
    const tail = (from[fromRow + span] >>> shift) | ((wordAt(from, fromRow + span + 1) << back) << 1);
    to[last] ^= (combine(alu, tail, to[last]) ^ to[last]) & tailMask;
  }
}

/** The words at a run's ends may lie outside the storage, but then none of their bits is used. */
const wordAt = (words: Int32Array, index: number): number => (index >= 0 && index < words.length ? words[index] : 0);

function combineWords(alu: number, from: Int32Array, next: number, to: Int32Array, start: number, end: number): void {
  if (alu !== ALU_SETA) for (let i = start; i < end; i++) to[i] = combine(alu, from[next++], to[i]);
  else if (end - start > 64) to.set(from.subarray(next, next + end - start), start);
  else for (let i = start; i < end; i++) to[i] = from[next++];
}

function combineShiftedWords(
  alu: number,
  from: Int32Array,
  next: number,
  shift: number,
  to: Int32Array,
  start: number,
  end: number,
): void {
  const back = 32 - shift;
  let word = from[next];
  if (alu === ALU_XOR) {
    for (let i = start; i < end; i++) to[i] ^= (word >>> shift) | ((word = from[++next]) << back);
  } else if (alu === ALU_SETA) {
    for (let i = start; i < end; i++) to[i] = (word >>> shift) | ((word = from[++next]) << back);
  } else {
    for (let i = start; i < end; i++) to[i] = combine(alu, (word >>> shift) | ((word = from[++next]) << back), to[i]);
  }
}

/** One run of bits, which may overlap its destination. */
function transferRun(alu: number, from: Int32Array, fromBit: number, to: Int32Array, toBit: number, count: number) {
  const overlaps = from === to && Math.abs(fromBit - toBit) < count;
  const words = overlaps ? from.slice(fromBit >>> 5, (fromBit + count + 31) >>> 5) : from;
  const source = { words, bit: overlaps ? fromBit & 31 : fromBit, stride: 0 };
  transferBlock(alu, source, { words: to, bit: toBit, stride: 0 }, count, 1);
}

const wrap = (n: number, limit: number): number => ((n % limit) + limit) % limit;

/**
 * Combines a rectangle of `from` into `to`, clipped to `to`. The source repeats beyond its right and bottom. A negative
 * height takes the rows from the bottom up; a row is always moved as a whole, so the sign of the width has no effect.
 */
export function bitblt(
  alu: number,
  width: number,
  height: number,
  from: Raster,
  fromX: number,
  fromY: number,
  to: Raster,
  toX: number,
  toY: number,
): void {
  const left = Math.max(toX, to.left);
  const top = Math.max(toY, to.top);
  const columns = Math.min(toX + Math.abs(width), to.right) - left;
  const rows = Math.min(toY + Math.abs(height), to.bottom) - top;
  if (columns <= 0 || rows <= 0 || from.right <= 0 || from.bottom <= 0) return;
  const sourceBits = from.right * from.depth;
  const firstBit = wrap(fromX * from.depth + (left - toX) * to.depth, sourceBits);
  const firstRow = wrap(fromY + top - toY, from.bottom);
  const rowBits = columns * to.depth;
  const toBit = to.bitOf(left, top);
  const isRepeated = firstBit + rowBits > sourceBits || firstRow + rows > from.bottom;
  if (!isRepeated && from.words !== to.words && (from.stride | to.stride) % 32 === 0) {
    const source = { words: from.words, bit: from.bitOf(0, firstRow) + firstBit, stride: from.stride >> 5 };
    const destination = { words: to.words, bit: toBit, stride: to.stride >> 5 };
    if (rowBits === from.stride && rowBits === to.stride) transferBlock(alu, source, destination, rowBits * rows, 1);
    else transferBlock(alu, source, destination, rowBits, rows);
  } else {
    for (let i = 0; i < rows; i++) {
      const row = height < 0 ? rows - 1 - i : i;
      const fromBit = from.bitOf(0, isRepeated ? (firstRow + row) % from.bottom : firstRow + row);
      for (let done = 0, start = firstBit; done < rowBits; start = 0) {
        const count = Math.min(rowBits - done, sourceBits - start);
        transferRun(alu, from.words, fromBit + start, to.words, toBit + row * to.stride + done, count);
        done += count;
      }
    }
  }
  const sourceX = Math.floor(firstBit / from.depth);
  const source = from.part(sourceX, firstRow, from.depth === to.depth ? columns : 0, rows);
  transferText(alu, source, to.part(left, top, columns, rows));
}

const ALU_SETCA = 10;

/** Characters go along with the pixels that show them. */
function transferText(alu: number, from: Raster, to: Raster): void {
  const copies = alu === ALU_SETA || alu === ALU_SETCA;
  const carries = copies || alu === ALU_IOR || alu === ALU_XOR || alu === ALU_ANDCA;
  const marks = carries ? from.text.within(from.storageX, from.storageY, from.right, from.bottom) : [];
  if (copies) to.text.erase(to.storageX, to.storageY, to.right, to.bottom);
  to.text.paste(marks, to.storageX - from.storageX, to.storageY - from.storageY, alu === ALU_XOR);
}
