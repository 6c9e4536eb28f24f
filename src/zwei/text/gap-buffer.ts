import { allocateCodes, bitsUsed, NO_CODES, type Codes } from "./codes.ts";

const SMALLEST_GAP = 256;

/** Characters with a gap where the last edit was. It uses a byte for each until one needs more. */
export class GapBuffer {
  length = 0;
  private codes: Codes = NO_CODES;
  private gapStart = 0;
  private gapLength = 0;
  private bits = 0;

  at(index: number): number {
    return this.codes[index < this.gapStart ? index : index + this.gapLength];
  }

  /** The first index from `from` on that holds `code`, or -1. */
  indexOf(code: number, from: number): number {
    const { codes, gapStart, gapLength } = this;
    if (from < gapStart) {
      const found = codes.subarray(0, gapStart).indexOf(code, from);
      if (found >= 0) return found;
    }
    const found = codes.indexOf(code, Math.max(from, gapStart) + gapLength);
    return found < 0 ? -1 : found - gapLength;
  }

  /** The last index below `before` that holds `code`, or -1. */
  lastIndexOf(code: number, before: number): number {
    const { codes, gapStart, gapLength } = this;
    if (before > gapStart) {
      const found = codes.subarray(gapStart + gapLength, before + gapLength).lastIndexOf(code);
      if (found >= 0) return found + gapStart;
    }
    return codes.subarray(0, Math.min(before, gapStart)).lastIndexOf(code);
  }

  slice(start: number, end: number): Codes {
    if (start >= end) return NO_CODES;
    const copy = allocateCodes(end - start, this.bits);
    if (end - start < 32) for (let i = start; i < end; i++) copy[i - start] = this.at(i);
    else this.copyTo(copy, 0, start, end);
    return copy;
  }

  replace(start: number, end: number, inserted: ArrayLike<number>): void {
    const bits = this.bits | bitsUsed(inserted);
    const growth = inserted.length - (end - start);
    if (growth > this.gapLength || bits >= 2 ** (8 * this.codes.BYTES_PER_ELEMENT)) this.reallocate(growth, bits);
    this.bits = bits;
    this.moveGap(end);
    this.codes.set(inserted, start);
    this.gapStart += growth;
    this.gapLength -= growth;
    this.length += growth;
  }

  private copyTo(target: Codes, offset: number, start: number, end: number): void {
    const { codes, gapLength } = this;
    const split = Math.min(Math.max(this.gapStart, start), end);
    target.set(codes.subarray(start, split), offset);
    target.set(codes.subarray(split + gapLength, end + gapLength), offset + split - start);
  }

  private reallocate(growth: number, bits: number): void {
    const needed = this.length + Math.max(growth, 0);
    const codes = allocateCodes(needed + SMALLEST_GAP + (needed >> 3), bits);
    this.copyTo(codes, 0, 0, this.length);
    this.codes = codes;
    this.gapStart = this.length;
    this.gapLength = codes.length - this.length;
  }

  private moveGap(index: number): void {
    const { codes, gapStart, gapLength } = this;
    if (index < gapStart) codes.copyWithin(index + gapLength, index, gapStart);
    else if (index > gapStart) codes.copyWithin(gapStart, gapStart + gapLength, index + gapLength);
    this.gapStart = index;
  }
}
