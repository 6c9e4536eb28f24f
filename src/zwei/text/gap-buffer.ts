import { allocateCodes, asciiToCodes, bitsUsed, codesToAscii, NO_CODES, type Codes } from "./codes.ts";

const SMALLEST_GAP = 256;
/** The high surrogates, which no real text holds, stand in two bytes for characters that need four. */
const FIRST_STAND_IN = 0xd800;
const STAND_INS = 0x400;

const needsStandIn = (code: number): boolean =>
  code >= FIRST_STAND_IN && (code < FIRST_STAND_IN + STAND_INS || code > 0xffff);

/** The characters from `start` to `end` lie side by side in `codes`, each at its index plus `offset`. */
export interface Run {
  readonly codes: Codes;
  readonly offset: number;
  readonly start: number;
  readonly end: number;
}

/**
 * Characters with a gap where the last edit was. It uses a byte for each until one needs more, and four only when
 * over a thousand different ones need more than two: a few emoji or fonts do not double a large text again.
 */
export class GapBuffer {
  length = 0;
  private codes: Codes = NO_CODES;
  private gapStart = 0;
  private gapLength = 0;
  private readonly standsFor: number[] = [];
  private readonly standIns = new Map<number, number>();

  /** @param expectedLength How much room to make at once. */
  constructor(private readonly expectedLength = 0) {}

  /** Storage for ASCII text, converted where it lies. */
  static ofAscii(bytes: Uint8Array): GapBuffer | undefined {
    const storage = new GapBuffer(bytes.length);
    storage.replace(0, 0, bytes);
    return asciiToCodes((storage.codes as Uint8Array).subarray(0, bytes.length)) && storage;
  }

  toAscii(): Uint8Array | undefined {
    return this.codes instanceof Uint8Array ? codesToAscii(this.slice(0, this.length) as Uint8Array) : undefined;
  }

  /** The storage on one side of the gap, which holds `index`. Only its codes below 256 are sure to be characters. */
  runAround(index: number): Run {
    const { codes, gapStart, gapLength, length } = this;
    return index < gapStart
      ? { codes, offset: 0, start: 0, end: gapStart }
      : { codes, offset: gapLength, start: gapStart, end: length };
  }

  at(index: number): number {
    const code = this.peek(index);
    return code < FIRST_STAND_IN ? code : this.meaningOf(code);
  }

  /** The first index from `from` on that holds `code`, which is below 256; or -1. */
  indexOf(code: number, from: number): number {
    const { codes, gapStart, gapLength } = this;
    for (const near = Math.min(from + 128, this.length); from < near; from++) if (this.peek(from) === code) return from;
    if (from < gapStart) {
      const found = codes.subarray(0, gapStart).indexOf(code, from);
      if (found >= 0) return found;
    }
    const found = codes.indexOf(code, Math.max(from, gapStart) + gapLength);
    return found < 0 ? -1 : found - gapLength;
  }

  /** The last index below `before` that holds `code`, which is below 256; or -1. */
  lastIndexOf(code: number, before: number): number {
    const { codes, gapStart, gapLength } = this;
    for (const near = Math.max(before - 128, 0); before > near;) if (this.peek(--before) === code) return before;
    if (before > gapStart) {
      const found = codes.subarray(gapStart + gapLength, before + gapLength).lastIndexOf(code);
      if (found >= 0) return found + gapStart;
    }
    return codes.subarray(0, Math.min(before, gapStart)).lastIndexOf(code);
  }

  /** How often `code`, which is below 256, occurs in a range. */
  count(code: number, start: number, end: number): number {
    const split = Math.min(Math.max(this.gapStart, start), end);
    const { codes, gapLength } = this;
    return countIn(codes, code, start, split) + countIn(codes, code, split + gapLength, end + gapLength);
  }

  slice(start: number, end: number): Codes {
    if (start >= end) return NO_CODES;
    const copy = allocateCodes(end - start, 2 ** (8 * this.codes.BYTES_PER_ELEMENT) - 1);
    if (end - start < 32) for (let i = start; i < end; i++) copy[i - start] = this.peek(i);
    else this.copyTo(copy, start, end);
    if (this.standsFor.length === 0 || !copy.some(needsStandIn)) return copy;
    return new Uint32Array(copy).map((code) => (code < FIRST_STAND_IN ? code : this.meaningOf(code)));
  }

  replace(start: number, end: number, inserted: ArrayLike<number>): void {
    const stored = this.withStandIns(inserted);
    const size = Math.max(this.codes.BYTES_PER_ELEMENT, bytesFor(stored));
    const growth = inserted.length - (end - start);
    if (growth > this.gapLength || size > this.codes.BYTES_PER_ELEMENT) this.reallocate(growth, size);
    this.moveGap(end);
    this.codes.set(stored, start);
    this.gapStart += growth;
    this.gapLength -= growth;
    this.length += growth;
  }

  private peek(index: number): number {
    return this.codes[index < this.gapStart ? index : index + this.gapLength];
  }

  private meaningOf(code: number): number {
    return code - FIRST_STAND_IN < this.standsFor.length ? this.standsFor[code - FIRST_STAND_IN] : code;
  }

  /** Once the stand-ins have run out, the storage takes every character as it is. */
  private withStandIns(codes: ArrayLike<number>): ArrayLike<number> {
    if (codes instanceof Uint8Array || this.codes instanceof Uint32Array || bitsUsed(codes) < FIRST_STAND_IN) {
      return codes;
    }
    const stored = new Uint16Array(codes.length);
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i];
      if (needsStandIn(code) && !this.standIns.has(code)) {
        if (this.standsFor.length === STAND_INS) return (this.reallocate(0, 4), codes);
        this.standIns.set(code, FIRST_STAND_IN + this.standsFor.push(code) - 1);
      }
      stored[i] = needsStandIn(code) ? (this.standIns.get(code) as number) : code;
    }
    return stored;
  }

  private copyTo(target: Codes, start: number, end: number): void {
    const { codes, gapLength } = this;
    const split = Math.min(Math.max(this.gapStart, start), end);
    target.set(codes.subarray(start, split));
    target.set(codes.subarray(split + gapLength, end + gapLength), split - start);
  }

  private reallocate(growth: number, bytes: number): void {
    const needed = Math.max(this.length + Math.max(growth, 0), this.expectedLength);
    const codes = allocateCodes(needed + SMALLEST_GAP + (needed >> 4), 2 ** (8 * bytes) - 1);
    this.copyTo(codes, 0, this.length);
    if (bytes === 4 && this.standsFor.length > 0) {
      for (let i = 0; i < this.length; i++) if (codes[i] >= FIRST_STAND_IN) codes[i] = this.meaningOf(codes[i]);
      this.standsFor.length = 0;
    }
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

function bytesFor(codes: ArrayLike<number>): number {
  const bits = codes instanceof Uint8Array ? 0 : bitsUsed(codes);
  return bits < 0x100 ? 1 : bits < 0x10000 ? 2 : 4;
}

function countIn(codes: Codes, code: number, start: number, end: number): number {
  let count = 0;
  if (codes instanceof Uint8Array && end - start > 256) {
    while (start & 3) if (codes[start++] === code) count++;
    const words = new Int32Array(codes.buffer, start, (end - start) >> 2);
    const wanted = Math.imul(code, 0x01010101);
    for (let i = 0; i < words.length; i++) {
      // Four at a time: the top bit of each byte of `same` says whether that byte is `code`.
      const difference = words[i] ^ wanted;
      const same = ~(((difference & 0x7f7f7f7f) + 0x7f7f7f7f) | 0 | difference | 0x7f7f7f7f);
      count += Math.imul(same >>> 7, 0x01010101) >>> 24;
    }
    start += 4 * words.length;
  }
  for (; start < end; start++) if (codes[start] === code) count++;
  return count;
}
