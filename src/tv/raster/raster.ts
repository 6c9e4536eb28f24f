import { LispArray } from "../../lisp/data/array.ts";
import { WrongType } from "../../lisp/runtime/errors.ts";
import { type TextLayer, textLayerOf } from "./text-layer.ts";

// An ALU function is the first argument of `boole`; the source is its first operand and the destination its second.
export const ALU_SETZ = 0;
export const ALU_AND = 1;
export const ALU_ANDCA = 2;
export const ALU_SETA = 5;
export const ALU_XOR = 6;
export const ALU_IOR = 7;

/** Combines 32 pairs of bits at once. */
export function combine(alu: number, source: number, destination: number): number {
  return (
    (source & destination & -(alu & 1)) |
    (~source & destination & -((alu >> 1) & 1)) |
    (source & ~destination & -((alu >> 2) & 1)) |
    (~source & ~destination & -((alu >> 3) & 1))
  );
}

/** A view of pixels in packed words, with an origin of its own and a box that drawing stays within. */
export class Raster {
  private layer: TextLayer | undefined = undefined;
  left = 0;
  top = 0;

  /**
   * @param stride Bits from one row to the next.
   * @param depth Bits in a pixel.
   * @param origin The bit that holds pixel (0, 0).
   */
  constructor(
    readonly words: Int32Array,
    readonly stride: number,
    readonly depth: number,
    readonly origin: number,
    public right: number,
    public bottom: number,
  ) {}

  bitOf(x: number, y: number): number {
    return this.origin + y * this.stride + x * this.depth;
  }

  contains(x: number, y: number): boolean {
    return x >= this.left && x < this.right && y >= this.top && y < this.bottom;
  }

  /** The same pixels and coordinates, drawn on only within these edges. */
  clippedTo(left: number, top: number, right: number, bottom: number): Raster {
    const { words, stride, depth, origin } = this;
    const view = new Raster(words, stride, depth, origin, Math.min(right, this.right), Math.min(bottom, this.bottom));
    view.left = Math.max(left, this.left);
    view.top = Math.max(top, this.top);
    return view;
  }

  /** A rectangle as a raster of its own. */
  part(x: number, y: number, width: number, height: number): Raster {
    const right = Math.min(width, this.right - x);
    const bottom = Math.min(height, this.bottom - y);
    return new Raster(this.words, this.stride, this.depth, this.bitOf(x, y), right, bottom);
  }

  /** The characters drawn on the storage, by whichever view. */
  get text(): TextLayer {
    return (this.layer ??= textLayerOf(this.words));
  }

  /** Where the origin lies in the storage, which is how the text layer counts. */
  get storageX(): number {
    return Math.floor((this.origin % this.stride) / this.depth);
  }

  get storageY(): number {
    return Math.floor(this.origin / this.stride);
  }
}

export const isPixelArray = (value: unknown): value is LispArray =>
  value instanceof LispArray && value.dimensions.length === 2 && value.type.bits > 0;

/** The pixels of a two-dimensional packed array, indirect or not. */
export function rasterOf(array: LispArray): Raster {
  if (!isPixelArray(array)) throw new WrongType(array, "a two-dimensional array of bits or bytes");
  const [height, width] = array.dimensions;
  const { words, bit } = array.locateBits(0);
  return new Raster(words, width * array.type.bits, array.type.bits, bit, width, height);
}
