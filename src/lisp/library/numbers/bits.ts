import { Float, normalizeInteger, type Integer } from "../../data/numbers.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { alias, constant, primitive } from "../../runtime/primitive.ts";
import { bitLength, checkedInteger, FIXNUM_BITS, integer, requireIntegerSize, scaleFloat } from "./kinds.ts";

export const isWord = (n: Integer): n is number => typeof n === "number" && (n | 0) === n;

/** The four bits of `operation`, from the lowest, give the result for x and y being 11, 01, 10 and 00. */
export function boole(operation: number, x: Integer, y: Integer): Integer {
  const [both, onlyY, onlyX, neither] = [
    -(operation & 1),
    -((operation >> 1) & 1),
    -((operation >> 2) & 1),
    -(operation >> 3),
  ];
  if (isWord(x) && isWord(y)) return (x & y & both) | (~x & y & onlyY) | (x & ~y & onlyX) | (~x & ~y & neither);
  const [a, b] = [BigInt(x), BigInt(y)];
  return normalizeInteger(
    (a & b & BigInt(both)) | (~a & b & BigInt(onlyY)) | (a & ~b & BigInt(onlyX)) | (~a & ~b & BigInt(neither)),
  );
}

export const BOOLEAN_OPERATIONS = {
  and: 1,
  ior: 7,
  xor: 6,
  eqv: 9,
  nand: 14,
  nor: 8,
  andc1: 2,
  andc2: 4,
  orc1: 11,
  orc2: 13,
};

export const complement = (n: Integer): Integer => boole(BOOLEAN_OPERATIONS.nor, n, 0);

export function shift(n: Integer, count: number): Integer {
  if (isWord(n) && count < 31 && count > -32) {
    const shifted = count < 0 ? n >> -count : n * (1 << count);
    if (Number.isSafeInteger(shifted)) return shifted;
  }
  if (typeof n === "number" && Math.abs(count) < 64) {
    const shifted = Math.floor(n * 2 ** count);
    if (Number.isSafeInteger(shifted)) return shifted;
  }
  if (n === 0) return 0;
  requireIntegerSize(count);
  return checkedInteger(BigInt(n) << BigInt(count));
}

/** The low 25 bits, as a signed number. */
export const toFixnum = (n: number): number => (n << (32 - FIXNUM_BITS)) >> (32 - FIXNUM_BITS);
export const FIXNUM_MASK = 2 ** FIXNUM_BITS - 1;

const two = [integer, integer] as const;

for (const [name, operation] of Object.entries(BOOLEAN_OPERATIONS)) {
  const documentation = `The bitwise ${name.toUpperCase()} of its arguments.`;
  if (["and", "ior", "xor", "eqv"].includes(name)) {
    const identity = name.endsWith("or") ? 0 : -1;
    primitive(`log${name}`, "&rest integers", [arg.rest(integer)], documentation, (all) =>
      all.reduce((x, y) => boole(operation, x, y), identity),
    );
  } else primitive(`log${name}`, "x y", two, documentation, (x, y) => boole(operation, x, y));
}

for (const [name, operation] of Object.entries({
  ...BOOLEAN_OPERATIONS,
  clr: 0,
  set: 15,
  1: 5,
  2: 3,
  c1: 10,
  c2: 12,
})) {
  constant(`boole-${name}`, operation, "An operation for BOOLE.");
}

primitive(
  "boole",
  "operation integer &rest others",
  [
    argumentType("an operation from 0 to 15", (value) =>
      typeof value === "number" && value === (value & 15) ? value : undefined,
    ),
    integer,
    arg.rest(integer),
  ],
  "Combines integers bit by bit. The four bits of OPERATION are its truth table.",
  (operation, first, others) => others.reduce((x, y) => boole(operation, x, y), first),
);

primitive("lognot", "integer", [integer], "INTEGER with every bit inverted.", complement);
primitive(
  "bit-test",
  "x y",
  two,
  "True if some bit is set in both X and Y.",
  (x, y) => boole(BOOLEAN_OPERATIONS.and, x, y) !== 0,
);
alias("logtest", "bit-test");

primitive(
  "logbitp",
  "index integer",
  [arg.index, integer],
  "True if bit INDEX of INTEGER is set.",
  (index, n) => boole(BOOLEAN_OPERATIONS.and, shift(n, -index), 1) === 1,
);

primitive(
  "ash",
  "number count",
  [
    argumentType("an integer or a float", (value) => (value instanceof Float ? value : integer.convert(value))),
    arg.integer,
  ],
  "NUMBER shifted left by COUNT bits, or right if COUNT is negative.",
  (n, count) => (n instanceof Float ? scaleFloat(n, count) : shift(n, count)),
);

primitive(
  "lsh",
  "fixnum count",
  [arg.integer, arg.integer],
  "Shifts the 25 bits of FIXNUM left, or right if COUNT is negative. Zeros come in.",
  (n, count) => {
    if (Math.abs(count) >= FIXNUM_BITS) return 0;
    return toFixnum(count >= 0 ? n << count : (n & FIXNUM_MASK) >>> -count);
  },
);

primitive(
  "rot",
  "fixnum count",
  [arg.integer, arg.integer],
  "Rotates the 25 bits of FIXNUM left, or right if COUNT is negative.",
  (n, count) => {
    const left = ((count % FIXNUM_BITS) + FIXNUM_BITS) % FIXNUM_BITS;
    return toFixnum((n << left) | ((n & FIXNUM_MASK) >>> (FIXNUM_BITS - left)));
  },
);

const withoutSignBits = (n: Integer): Integer => (n < 0 ? complement(n) : n);

primitive(
  "logcount",
  "integer",
  [integer],
  "How many bits of INTEGER differ from its sign.",
  (n) => withoutSignBits(n).toString(2).replaceAll("0", "").length,
);
primitive("integer-length", "integer", [integer], "How many bits INTEGER needs, apart from its sign.", (n) =>
  bitLength(withoutSignBits(n)),
);
primitive("haulong", "integer", [integer], "How many bits the magnitude of INTEGER has.", bitLength);

primitive(
  "haipart",
  "integer count",
  [integer, arg.integer],
  "The high COUNT bits of the magnitude of INTEGER, or the low ones if COUNT is negative.",
  (n, count) => {
    const size = n < 0 ? -n : n;
    return count < 0
      ? normalizeInteger(BigInt.asUintN(-count, BigInt(size)))
      : shift(size, Math.min(0, count - bitLength(size)));
  },
);
