import { ALU_ANDCA, ALU_IOR, ALU_SETA, ALU_XOR, combine, type Raster } from "./raster.ts";
import { type Block, transferByVectors } from "./vectors.ts";

/** Combines `rows` runs of `count` bits. No run may overlap its own destination. */
function transferBlock(alu: number, source: Block, destination: Block, count: number, rows: number): void {
  const end = destination.bit + count;
  const first = destination.bit >>> 5;
  const span = ((end - 1) >>> 5) - first;
  const tailMask = (-1 >>> -end) | 0;
  const headMask = (-1 << destination.bit) & (span === 0 ? tailMask : -1);
  // Each destination word takes the top of one source word and the bottom of the next.
  const start = source.bit - (destination.bit & 31);
  const column = { from: start >> 5, to: first, shift: start & 31, rows };
  combineEdge(alu, source, destination, column, headMask);
  if (span === 0) return;
  const middle = { ...column, from: column.from + 1, to: first + 1 };
  if (column.shift === 0) combineWords(alu, source, destination, middle, span - 1);
  else combineShiftedWords(alu, source, destination, middle, span - 1);
  combineEdge(alu, source, destination, { ...column, from: column.from + span, to: first + span }, tailMask);
}

/** A column of words in both blocks: their indexes in the top row, and how far the source's bits lie to the right. */
interface Column {
  readonly from: number;
  readonly to: number;
  readonly shift: number;
  readonly rows: number;
}

/** The words at a run's ends may lie outside the storage, but then none of their bits is used. */
const wordAt = (words: Int32Array, index: number): number => (index >= 0 && index < words.length ? words[index] : 0);

function combineEdge(alu: number, source: Block, destination: Block, column: Column, mask: number): void {
  const { words: from, stride: fromStride } = source;
  const { words: to, stride: toStride } = destination;
  const { shift, rows } = column;
  for (let row = 0, next = column.from, i = column.to; row < rows; row++, next += fromStride, i += toStride) {
    const bits = (wordAt(from, next) >>> shift) | ((wordAt(from, next + 1) << ~shift) << 1);
    to[i] ^= (alu === ALU_XOR ? bits : combine(alu, bits, to[i]) ^ to[i]) & mask;
  }
}

function combineWords(alu: number, source: Block, destination: Block, column: Column, count: number): void {
  const [from, to] = [source.words, destination.words];
  for (let row = 0; row < column.rows; row++) {
    let next = column.from + row * source.stride;
    const start = column.to + row * destination.stride;
    const end = start + count;
    if (alu !== ALU_SETA) for (let i = start; i < end; i++) to[i] = combine(alu, from[next++], to[i]);
    else if (count > 64) to.set(from.subarray(next, next + count), start);
    else for (let i = start; i < end; i++) to[i] = from[next++];
  }
}

function combineShiftedWords(alu: number, source: Block, destination: Block, column: Column, count: number): void {
  const [from, to] = [source.words, destination.words];
  const { shift } = column;
  for (let row = 0; row < column.rows; row++) {
    let next = column.from + row * source.stride;
    let word = from[next];
    for (let i = column.to + row * destination.stride, end = i + count; i < end; i++) {
      const bits = (word >>> shift) | ((word = from[++next]) << -shift);
      to[i] = alu === ALU_SETA ? bits : alu === ALU_XOR ? bits ^ to[i] : combine(alu, bits, to[i]);
    }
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
    else if (!transferByVectors(alu, source, destination, rowBits, rows)) {
      transferBlock(alu, source, destination, rowBits, rows);
    }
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
