import * as arrays from "../../data/array.ts";
import type { ArrayType, LispArray } from "../../data/array.ts";
import { CODE_MASK } from "../../data/characters.ts";
import { Cons, list, listOf } from "../../data/cons.ts";
import { Complex, Float, type Real } from "../../data/numbers.ts";
import { sym, T } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType, type ArgumentType } from "../../runtime/argument-types.ts";
import { WrongType } from "../../runtime/errors.ts";
import { constant, primitive } from "../../runtime/primitive.ts";
import {
  FIXNUM_BITS,
  imaginaryPartOf,
  integer,
  makeFloat,
  number,
  real,
  realPartOf,
  toDouble,
} from "../numbers/kinds.ts";

/** A type's code is its place here, counting from 1. */
const TYPES: readonly ArrayType[] = [
  arrays.ART_1B,
  arrays.ART_2B,
  arrays.ART_4B,
  arrays.ART_8B,
  arrays.ART_16B,
  arrays.ART_32B,
  arrays.ART_Q,
  arrays.ART_Q_LIST,
  arrays.ART_STRING,
  arrays.ART_HALF_FIX,
  arrays.ART_FLOAT,
  arrays.ART_FPS_FLOAT,
  arrays.ART_FAT_STRING,
  arrays.ART_COMPLEX_FLOAT,
  arrays.ART_COMPLEX,
  arrays.ART_COMPLEX_FPS_FLOAT,
];

const TYPES_BY_NAME = new Map<Value, ArrayType>(TYPES.map((type) => [sym(type.name), type]));

export const arrayType = argumentType("an array type", (value) =>
  typeof value === "number" ? (TYPES[value - 1] as ArrayType | undefined) : TYPES_BY_NAME.get(value),
);

export const holdsObjects = (type: ArrayType): boolean => type.blank === null;

/** Whether elements are fields of bits, which arrays of different widths can share. */
export const holdsBits = (type: ArrayType): boolean => type.bits > 0 || type.width < 32;

export function convert<T>(type: ArgumentType<T>, value: Value): T {
  const converted = type.convert(value);
  if (converted === undefined) throw new WrongType(value, type.expected);
  return converted;
}

const FPS_MAX = 2 ** 127 - 2 ** 103;

function floatFor(type: ArrayType, x: Real): Float {
  const double = toDouble(x);
  return makeFloat(type.name.includes("fps") ? Math.fround(Math.max(-FPS_MAX, Math.min(FPS_MAX, double))) : double);
}

/** What an array of this type keeps when `value` is stored in it. */
export function elementFor(type: ArrayType, value: Value): Value {
  if (holdsObjects(type)) return value;
  if (type.isString) return convert(arg.character, value) & (type === arrays.ART_STRING ? CODE_MASK : 0x7fffffff);
  if (holdsBits(type)) {
    const n = convert(integer, value);
    const word = typeof n === "number" ? n | 0 : Number(BigInt.asIntN(32, n));
    return type === arrays.ART_HALF_FIX ? (word << 16) >> 16 : word & (-1 >>> (32 - type.width));
  }
  if (type.blank instanceof Float) return floatFor(type, convert(real, value));
  const z = convert(number, value);
  return type === arrays.ART_COMPLEX
    ? z
    : new Complex(floatFor(type, realPartOf(z)), floatFor(type, imaginaryPartOf(z)));
}

export const storeElement = (array: LispArray, index: number, value: Value): void =>
  array.set(index, elementFor(array.type, value));

function elementTypeOf(type: ArrayType): Value {
  if (holdsObjects(type)) return T;
  if (type.isString) return sym(type === arrays.ART_STRING ? "string-char" : "character");
  if (type.bits === 1) return sym("bit");
  if (type.bits > 0 && type.bits < 32) return list(sym("mod"), 2 ** type.bits);
  if (holdsBits(type)) return list(sym("signed-byte"), type.width);
  if (type.blank instanceof Complex) return list(sym("complex"), sym("float"));
  return sym(type === arrays.ART_COMPLEX ? "number" : "float");
}

TYPES.forEach(({ name }, index) => constant(name, index + 1, "The code of the array type that has this name."));

constant("array-types", listOf(TYPES.map(({ name }) => sym(name))), "The names of the array types.");
primitive("array-types", "code", [arrayType], "The name of the array type that has this CODE.", ({ name }) =>
  sym(name),
);

for (const [name, description, measure] of [
  [
    "array-bits-per-element",
    "the bits in an element, or NIL for objects",
    (type: ArrayType) => (holdsObjects(type) ? null : type.width),
  ],
  ["array-elements-per-q", "how many elements fit in a word of 32 bits", (type: ArrayType) => 32 / type.width],
] as const) {
  constant(
    name,
    listOf(TYPES.map((type) => new Cons(sym(type.name), measure(type)))),
    `Pairs each array type with ${description}.`,
  );
  primitive(name, "code", [arrayType], `For the array type that has this CODE, ${description}.`, measure);
}

primitive("array-type", "array", [arg.array], "The name of the type of ARRAY, such as ART-Q.", ({ type }) =>
  sym(type.name),
);
primitive("array-element-type", "array", [arg.array], "A type specifier for what ARRAY can hold.", ({ type }) =>
  elementTypeOf(type),
);
primitive("array-element-size", "array", [arg.array], "How many bits fit in an element of ARRAY.", ({ type }) =>
  holdsObjects(type) ? FIXNUM_BITS : type.width,
);
