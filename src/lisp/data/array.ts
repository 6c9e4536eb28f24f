import type { LispObject, Value } from "./value.ts";

export interface ArrayType {
  /** As `sym` spells it. */
  readonly name: string;
  /** The width of an element packed into `words`, or 0 when elements are kept in `cells`. */
  readonly bits: number;
  readonly isString: boolean;
}

const arrayType = (name: string, bits: number, isString = false): ArrayType => ({ name, bits, isString });

export const ART_Q = arrayType("art-q", 0);
export const ART_STRING = arrayType("art-string", 0, true);
export const ART_1B = arrayType("art-1b", 1);
export const ART_2B = arrayType("art-2b", 2);
export const ART_4B = arrayType("art-4b", 4);
export const ART_8B = arrayType("art-8b", 8);
export const ART_16B = arrayType("art-16b", 16);
export const ART_32B = arrayType("art-32b", 32);

const NO_CELLS: Value[] = [];
const NO_WORDS = new Int32Array(0);

/** An array of any type and rank, in row-major order. */
export class LispArray implements LispObject {
  length: number;
  /** The elements of an unpacked array. A string holds character codes. */
  cells: Value[] = NO_CELLS;
  /** The elements of a packed array, the first in the low bits of the first word. */
  words: Int32Array = NO_WORDS;
  /** `cells` again while the array is a plain `art-q` vector, otherwise empty: compiled code indexes it directly. */
  vector: Value[] = NO_CELLS;
  leader: Value[] | null = null;
  /** An indirect array has no storage: it starts `offset` of its own elements into `target`, looked up at each use. */
  target: LispArray | null = null;
  offset = 0;
  isNamedStructure = false;

  /** `storage` gives the cells to adopt, or the array to point into; without it the array is new and blank. */
  constructor(
    readonly type: ArrayType,
    public dimensions: readonly number[],
    storage?: Value[] | LispArray,
  ) {
    this.length = dimensions.reduce((product, size) => product * size, 1);
    if (storage instanceof LispArray) this.target = storage;
    else if (type.bits > 0) this.words = new Int32Array(Math.ceil((this.length * type.bits) / 32));
    else {
      this.cells = storage ?? new Array<Value>(this.length).fill(type.isString ? 0 : null);
      if (type === ART_Q && dimensions.length === 1) this.vector = this.cells;
    }
  }

  /** The fill pointer, or else the length. */
  get activeLength(): number {
    const fillPointer = this.leader?.[0];
    return typeof fillPointer === "number" ? fillPointer : this.length;
  }

  /** The element at a row-major index, which the caller has checked. */
  get(index: number): Value {
    const { bits } = this.type;
    if (bits === 0) return this.target ? this.target.get(index + this.offset) : this.cells[index];
    const { words, bit } = this.locateBits(index);
    return (words[bit >>> 5] << (32 - bits - (bit & 31))) >>> (32 - bits);
  }

  /** Stores at a row-major index. The caller has checked the index, and that a packed array gets a number. */
  set(index: number, value: Value): void {
    const { bits } = this.type;
    if (bits > 0) {
      const { words, bit } = this.locateBits(index);
      const mask = (-1 >>> (32 - bits)) << bit;
      words[bit >>> 5] = (words[bit >>> 5] & ~mask) | (((value as number) << bit) & mask);
    } else if (this.target) this.target.set(index + this.offset, value);
    else this.cells[index] = value;
  }

  /** Where an element of a packed array really is, after following every indirection. */
  locateBits(index: number): { words: Int32Array; bit: number } {
    let bit = (index + this.offset) * this.type.bits;
    let { words } = this;
    for (let array = this.target; array; array = array.target) {
      bit += array.offset * array.type.bits;
      words = array.words;
    }
    return { words, bit };
  }

  get typeName(): string {
    return this.type.isString ? "string" : "array";
  }
}

export const vectorOf = (items: Value[]): LispArray => new LispArray(ART_Q, [items.length], items);
