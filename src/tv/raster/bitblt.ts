import { ALU_ANDCA, ALU_IOR, ALU_SETA, ALU_XOR, combine, type Raster } from "./raster.ts";

/** The 32 bits that start at any bit. Bits outside the storage read as 0. */
function wordAt(words: Int32Array, bit: number): number {
  const index = bit >> 5;
  const low = index >= 0 ? words[index] >>> bit : 0;
  return (bit & 31) === 0 || index + 1 >= words.length ? low | 0 : low | (words[index + 1] << -bit);
}

function mergeWord(alu: number, source: number, to: Int32Array, index: number, mask: number): void {
  const old = to[index];
  to[index] = (old & ~mask) | (combine(alu, source, old) & mask);
}

/** Whole destination words, from source bits that may straddle words. */
function transferWords(alu: number, from: Int32Array, bit: number, to: Int32Array, start: number, end: number): void {
  const shift = bit & 31;
  let next = bit >>> 5;
  if (shift === 0) {
    if (alu === ALU_SETA && end - start > 64) to.set(from.subarray(next, next + end - start), start);
    else if (alu === ALU_SETA) for (let i = start; i < end; i++) to[i] = from[next++];
    else for (let i = start; i < end; i++) to[i] = combine(alu, from[next++], to[i]);
    return;
  }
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

/** A run of bits, which must not overlap its destination. */
function transferBits(alu: number, from: Int32Array, fromBit: number, to: Int32Array, toBit: number, count: number) {
  const offset = fromBit - toBit;
  const end = toBit + count;
  const first = toBit >>> 5;
  const last = end >>> 5;
  const tailMask = ~(-1 << end);
  if (first === last) return mergeWord(alu, wordAt(from, first * 32 + offset), to, first, (-1 << toBit) & tailMask);
  let whole = first;
  if (toBit & 31) mergeWord(alu, wordAt(from, first * 32 + offset), to, whole++, -1 << toBit);
  if (whole < last) transferWords(alu, from, whole * 32 + offset, to, whole, last);
  if (tailMask) mergeWord(alu, wordAt(from, last * 32 + offset), to, last, tailMask);
}

function transferRun(alu: number, from: Int32Array, fromBit: number, to: Int32Array, toBit: number, count: number) {
  if (from === to && Math.abs(fromBit - toBit) < count) {
    const copy = from.slice(fromBit >>> 5, (fromBit + count + 31) >>> 5);
    transferBits(alu, copy, fromBit & 31, to, toBit, count);
  } else transferBits(alu, from, fromBit, to, toBit, count);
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
  if (!isRepeated && rowBits === from.stride && rowBits === to.stride && from.words !== to.words) {
    transferBits(alu, from.words, from.bitOf(0, firstRow), to.words, toBit, rowBits * rows);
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
