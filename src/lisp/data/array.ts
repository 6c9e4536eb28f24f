import { Cons } from "./cons.ts";
import { Complex, Float } from "./numbers.ts";
import type { LispObject, Value } from "./value.ts";

export interface ArrayType {
  /** As `sym` spells it. */
  readonly name: string;
  /** The width of an element packed into `words`, or 0 when elements are kept in `cells`. */
  readonly bits: number;
  /** How many bits an element covers when arrays of different types share storage. */
  readonly width: number;
  readonly isString: boolean;
  /** What a new array is filled with. NIL for the types that hold any object. */
  readonly blank: Value;
}

function arrayType(name: string, blank: Value, width = 32, bits = 0): ArrayType {
  return { name, bits, width, isString: name.endsWith("string"), blank };
}

const packedType = (bits: number): ArrayType => arrayType(`art-${bits}b`, 0, bits, bits);
const ZERO = new Float(0);

export const ART_Q = arrayType("art-q", null);
/** Its cells are conses, with the elements in their cars, so that the array can double as a list. */
export const ART_Q_LIST = arrayType("art-q-list", null);
export const ART_STRING = arrayType("art-string", 0, 8);
export const ART_FAT_STRING = arrayType("art-fat-string", 0, 16);
export const ART_1B = packedType(1);
export const ART_2B = packedType(2);
export const ART_4B = packedType(4);
export const ART_8B = packedType(8);
export const ART_16B = packedType(16);
/** Its elements are signed. */
export const ART_32B = packedType(32);
export const ART_HALF_FIX = arrayType("art-half-fix", 0, 16);
export const ART_FLOAT = arrayType("art-float", ZERO);
export const ART_FPS_FLOAT = arrayType("art-fps-float", ZERO);
export const ART_COMPLEX = arrayType("art-complex", 0);
export const ART_COMPLEX_FLOAT = arrayType("art-complex-float", new Complex(ZERO, ZERO));
export const ART_COMPLEX_FPS_FLOAT = arrayType("art-complex-fps-float", ART_COMPLEX_FLOAT.blank);

const NO_CELLS: Value[] = [];
const NO_WORDS = new Int32Array(0);

export const productOf = (dimensions: readonly number[]): number =>
  dimensions.length === 1 ? dimensions[0] : dimensions.reduce((product, size) => product * size, 1);

/** An array of any type and rank, in row-major order. */
export class LispArray implements LispObject {
  length = 0;
  /** The elements of an unpacked array. A string holds character codes. */
  cells: Value[] = NO_CELLS;
  /** The elements of a packed array, the first in the low bits of the first word. */
  words: Int32Array = NO_WORDS;
  /** `cells` again while the array is a plain `art-q` vector, otherwise empty: compiled code indexes it directly. */
  vector: Value[] = NO_CELLS;
  /** The length of a row while the array is a plain `art-q` matrix, otherwise 0: compiled code then indexes `cells`. */
  columns = 0;
  leader: Value[] | null = null;
  /** An indirect array has no storage: it starts `offset` of its own elements into `target`, looked up at each use. */
  target: LispArray | null = null;
  offset = 0;
  isNamedStructure = false;

  /** `storage` gives the cells to adopt, or the array to point into; without it the array is new and blank. */
  constructor(
    public type: ArrayType,
    public dimensions: readonly number[],
    storage?: Value[] | LispArray,
  ) {
    this.reset(dimensions, storage);
  }

  /** Gives the array new dimensions and storage, as the constructor does. Arrays that point into it follow. */
  reset(dimensions: readonly number[], storage?: Value[] | LispArray, offset = 0): void {
    const { type } = this;
    this.dimensions = dimensions;
    this.length = productOf(dimensions);
    this.cells = this.vector = NO_CELLS;
    this.words = NO_WORDS;
    this.columns = 0;
    this.target = storage instanceof LispArray ? storage : null;
    this.offset = offset;
    if (storage instanceof LispArray) return;
    if (type.bits > 0) this.words = new Int32Array(Math.ceil((this.length * type.bits) / 32));
    else this.cells = storage ?? new Array<Value>(this.length).fill(type.blank);
    if (type === ART_Q_LIST) this.cells = this.cells.map((element) => new Cons(element, null));
    if (type === ART_Q && dimensions.length === 1) this.vector = this.cells;
    if (type === ART_Q && dimensions.length === 2) this.columns = dimensions[1];
  }

  /** Changes the dimensions. Each element keeps its row-major index, and new ones are blank. */
  resize(dimensions: readonly number[]): void {
    const { cells, words, length, type, target } = this;
    this.reset(dimensions, target ?? undefined, this.offset);
    if (target) return;
    const kept = Math.min(length, this.length);
    if (type.bits === 0) for (let i = 0; i < kept; i++) this.cells[i] = cells[i];
    else {
      const wholeWords = (kept * type.bits) >>> 5;
      this.words.set(words.subarray(0, wholeWords));
      if ((kept * type.bits) & 31) this.words[wholeWords] = words[wholeWords] & ~(-1 << (kept * type.bits));
    }
  }

  /** The fill pointer, or else the length. */
  get activeLength(): number {
    const fillPointer = this.leader?.[0];
    return typeof fillPointer === "number" ? Math.max(0, Math.min(fillPointer, this.length)) : this.length;
  }

  /** The element at a row-major index, which the caller has checked. */
  get(index: number): Value {
    if (this.target) return this.getIndirect(index);
    const { bits } = this.type;
    if (bits === 0) return this.type === ART_Q_LIST ? (this.cells[index] as Cons).car : this.cells[index];
    const bit = index * bits;
    return bits === 32 ? this.words[index] : (this.words[bit >>> 5] >>> bit) & ((1 << bits) - 1);
  }

  /** Stores at a row-major index. The caller has checked the index, and that the value suits the type. */
  set(index: number, value: Value): void {
    const { bits } = this.type;
    if (this.target) this.setIndirect(index, value);
    else if (bits > 0) {
      const bit = index * bits;
      const mask = (-1 >>> (32 - bits)) << bit;
      this.words[bit >>> 5] = (this.words[bit >>> 5] & ~mask) | (((value as number) << bit) & mask);
    } else if (this.type === ART_Q_LIST) (this.cells[index] as Cons).car = value;
    else this.cells[index] = value;
  }

  /** The array that has the storage, after following every indirection. */
  get base(): LispArray {
    return this.target ? this.target.base : this;
  }

  /** How many bits into `base` an element starts. */
  bitPosition(index: number): number {
    return (index + this.offset) * this.type.width + (this.target ? this.target.bitPosition(0) : 0);
  }

  /** Where an element of a packed array really is. */
  locateBits(index: number): { words: Int32Array; bit: number } {
    return { words: this.base.words, bit: this.bitPosition(index) };
  }

  /** The index in `base` of an element's first bit: a whole number where the elements of the two line up. */
  baseIndex(index: number): number {
    const { length, type } = this.base;
    const bit = this.bitPosition(index);
    if (bit < 0 || bit + this.type.width > length * type.width) {
      throw new Error("That element of the indirect array lies outside the array that it points into.");
    }
    return bit / type.width;
  }

  private getIndirect(index: number): Value {
    const { base } = this;
    const start = this.baseIndex(index);
    const unit = base.type.width;
    let value: Value = 0;
    if (unit === this.type.width && Number.isInteger(start)) value = base.get(start);
    else {
      for (let i = 0, bit = start * unit; i < this.type.width; i++, bit++) {
        value |= (((base.get(Math.floor(bit / unit)) as number) >> (bit % unit)) & 1) << i;
      }
    }
    return this.type === ART_HALF_FIX ? ((value as number) << 16) >> 16 : value;
  }

  private setIndirect(index: number, value: Value): void {
    const { base } = this;
    const start = this.baseIndex(index);
    const unit = base.type.width;
    if (unit === this.type.width && Number.isInteger(start)) return base.set(start, value);
    for (let i = 0, bit = start * unit; i < this.type.width; i++, bit++) {
      const [at, mask] = [Math.floor(bit / unit), 1 << (bit % unit)];
      const others = (base.get(at) as number) & ~mask;
      base.set(at, ((value as number) >> i) & 1 ? others | mask : others);
    }
  }

  get typeName(): string {
    return this.type.isString ? "string" : "array";
  }
}

export const vectorOf = (items: Value[]): LispArray => new LispArray(ART_Q, [items.length], items);
