import { type ArrayType, ART_1B, ART_4B, LispArray } from "../../lisp/data/array.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { constant, primitive } from "../../lisp/runtime/primitive.ts";
import { bitblt } from "./bitblt.ts";
import { ALU_AND, ALU_ANDCA, ALU_IOR, ALU_SETA, ALU_SETZ, ALU_XOR, isPixelArray, rasterOf } from "./raster.ts";

constant("tv:alu-ior", ALU_IOR, "The ALU function that turns on the bits drawn.");
constant("tv:alu-andca", ALU_ANDCA, "The ALU function that turns off the bits drawn.");
constant("tv:alu-xor", ALU_XOR, "The ALU function that flips the bits drawn.");
constant("tv:alu-seta", ALU_SETA, "The ALU function that copies the source.");
constant("tv:alu-and", ALU_AND, "The ALU function that keeps only bits that are also on in the source.");
constant("tv:alu-setz", ALU_SETZ, "The ALU function that clears the destination.");

const { integer } = arg;

export const aluArg = argumentType("an ALU function", (value) =>
  typeof value === "number" && value >= 0 && value < 16 ? value : undefined,
);

export const pixelArrayArg = argumentType("a two-dimensional array of bits or bytes", (value) =>
  isPixelArray(value) ? value : undefined,
);

primitive(
  "bitblt",
  "alu width height from-array from-x from-y to-array to-x to-y",
  [aluArg, integer, integer, pixelArrayArg, integer, integer, pixelArrayArg, integer, integer],
  "Combines a rectangle of FROM-ARRAY, repeated if need be, into TO-ARRAY. A negative size works backwards.",
  (alu, width, height, from, fromX, fromY, toArray, toX, toY) => {
    if (width === 0 || height === 0) return;
    const to = rasterOf(toArray);
    if (!to.contains(toX, toY) || !to.contains(toX + Math.abs(width) - 1, toY + Math.abs(height) - 1)) {
      const message = "A rectangle ~S by ~S at (~S, ~S) does not fit in ~S.";
      throw new LispError(message, [width, height, toX, toY, toArray], "sys:subscript-out-of-bounds");
    }
    bitblt(alu, width, height, rasterOf(from), fromX, fromY, to, toX, toY);
  },
);

/** The most pixels that a window's own array may have. */
const MAXIMUM_PIXELS = 1 << 28;

function pixelArray(type: ArrayType, width: number, height: number): LispArray {
  if (width * height > MAXIMUM_PIXELS) throw new LispError("A window ~S by ~S is too large.", [width, height]);
  return new LispArray(type, [height, Math.ceil(width / 32) * 32]);
}

primitive(
  "tv:%make-bit-array",
  "width height &optional depth",
  [arg.index, arg.index, arg.optional(arg.index)],
  "A blank array of one-bit pixels, or four-bit ones if DEPTH is 4, with its rows filled out to whole words.",
  (width, height, depth) => pixelArray(depth === 4 ? ART_4B : ART_1B, width, height),
);

primitive(
  "tv:%array-within",
  "target x y height &optional array",
  [pixelArrayArg, arg.index, arg.index, arg.index, arg.optional(pixelArrayArg)],
  "An indirect array of HEIGHT rows whose origin is (X, Y) of TARGET. ARRAY, if given, is changed to be that array.",
  (target, x, y, height, old) => {
    const stride = target.dimensions[1];
    const array = old?.type === target.type ? old : new LispArray(target.type, [height, stride], target);
    array.target = target;
    array.dimensions = [height, stride];
    array.length = height * stride;
    array.offset = y * stride + x;
    return array;
  },
);
