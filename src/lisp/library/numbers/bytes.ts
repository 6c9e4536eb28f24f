import type { Integer } from "../../data/numbers.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { BOOLEAN_OPERATIONS, boole, complement, FIXNUM_MASK, isWord, shift, toFixnum } from "./bits.ts";
import { FIXNUM_BITS, integer, isFixnum } from "./kinds.ts";

const { and, andc2, ior } = BOOLEAN_OPERATIONS;

/** A byte specifier has the size in its two low octal digits, and the position above them. */
export const byteSpecifier = (size: number, position: number): number => position * 64 + size;
const sizeOf = (specifier: number): number => specifier % 64;
const positionOf = (specifier: number): number => Math.floor(specifier / 64);

const ones = (size: number): Integer => complement(shift(-1, size));

function loadByte(n: Integer, position: number, size: number): Integer {
  if (typeof n === "number" && position + size < 32) return (n >> position) & ~(-1 << size);
  return boole(and, shift(n, -position), ones(size));
}

function depositByte(n: Integer, position: number, size: number, byte: Integer): Integer {
  if (isWord(n) && isWord(byte) && position + size < 32) {
    return n ^ ((n ^ (byte << position)) & (~(-1 << size) << position));
  }
  const mask = shift(ones(size), position);
  return boole(ior, boole(andc2, n, mask), shift(loadByte(byte, 0, size), position));
}

const ldb = (specifier: number, n: Integer): Integer => loadByte(n, positionOf(specifier), sizeOf(specifier));
const dpb = (byte: Integer, specifier: number, n: Integer): Integer =>
  depositByte(n, positionOf(specifier), sizeOf(specifier), byte);

const specifier = { ...arg.index, expected: "a byte specifier" };
const size = argumentType("a byte size from 0 to 63", (value) =>
  typeof value === "number" && value === (value & 63) ? value : undefined,
);
const field = [specifier, integer] as const;

primitive(
  "byte",
  "size position",
  [size, arg.index],
  "A specifier for the SIZE bits that have POSITION bits below them.",
  byteSpecifier,
);
primitive("byte-size", "byte-spec", [specifier], "How many bits BYTE-SPEC covers.", sizeOf);
primitive("byte-position", "byte-spec", [specifier], "How many bits lie below BYTE-SPEC.", positionOf);

primitive("ldb", "byte-spec integer", field, "The byte BYTE-SPEC of INTEGER.", ldb);
primitive(
  "ldb-test",
  "byte-spec integer",
  field,
  "True unless the byte BYTE-SPEC of INTEGER is zero.",
  (spec, n) => ldb(spec, n) !== 0,
);
primitive("mask-field", "byte-spec integer", field, "INTEGER with every bit outside BYTE-SPEC cleared.", (spec, n) =>
  dpb(ldb(spec, n), spec, 0),
);
primitive("dpb", "byte byte-spec integer", [integer, ...field], "INTEGER with BYTE in the place of BYTE-SPEC.", dpb);
primitive(
  "deposit-field",
  "bits byte-spec integer",
  [integer, ...field],
  "INTEGER with the byte BYTE-SPEC taken from the same place in BITS.",
  (bits, spec, n) => dpb(ldb(spec, bits), spec, n),
);
primitive(
  "load-byte",
  "integer position size",
  [integer, arg.index, arg.index],
  "The SIZE bits of INTEGER that start at POSITION.",
  loadByte,
);
primitive(
  "deposit-byte",
  "integer position size byte",
  [integer, arg.index, arg.index, integer],
  "INTEGER with BYTE as the SIZE bits that start at POSITION.",
  depositByte,
);

const wrapped = (n: Integer): number => toFixnum(loadByte(n, 0, FIXNUM_BITS) as number);

primitive("%logldb", "byte-spec fixnum", field, "Like LDB, but a byte of all 25 bits keeps its sign.", (spec, n) =>
  wrapped(ldb(spec, n)),
);
primitive(
  "%logdpb",
  "byte byte-spec fixnum",
  [integer, ...field],
  "Like DPB, but bit 24 is the sign, so the result is a fixnum.",
  (byte, spec, n) => {
    const result = dpb(byte, spec, n);
    // The fields of a character reach beyond a fixnum, and must not be cut off.
    return isFixnum(n) && positionOf(spec) + sizeOf(spec) <= FIXNUM_BITS ? wrapped(result) : result;
  },
);

for (const [name, result, operation] of [
  ["plus", "sum", (x: number, y: number) => x + y],
  ["difference", "difference", (x: number, y: number) => x - y],
  ["times", "product", Math.imul],
] as const) {
  const two = [arg.integer, arg.integer] as const;
  primitive(`%pointer-${name}`, "x y", two, `The ${result} of X and Y, cut down to a fixnum.`, (x, y) =>
    toFixnum(operation(x, y)),
  );
  primitive(
    `%24-bit-${name}`,
    "x y",
    two,
    `The low 24 bits of the ${result} of X and Y.`,
    (x, y) => operation(x, y) & (FIXNUM_MASK >> 1),
  );
}
