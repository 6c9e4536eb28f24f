import { Complex, Float, normalizeInteger, type Integer, type LispNumber, type Real } from "../../data/numbers.ts";
import { values } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { alias, primitive } from "../../runtime/primitive.ts";
import { integer, isShortResult, makeFloat, number, real, requireReducible, toDouble } from "./kinds.ts";
import {
  add,
  compare,
  divide,
  isZero,
  magnitude,
  multiply,
  negate,
  numbersEqual,
  quotient,
  remainder,
  requireDivisor,
  roundedQuotient,
  signOf,
  subtract,
} from "./tower.ts";

type Operation = (a: LispNumber, b: LispNumber) => LispNumber;

function fold(operation: Operation, first: LispNumber, others: LispNumber[], start = 0): LispNumber {
  let result = first;
  for (let i = start; i < others.length; i++) result = operation(result, others[i]);
  return result;
}

const numbers = arg.rest(number);

primitive("+", "&rest numbers", [numbers], "The sum of NUMBERS.", (all) => fold(add, all[0] ?? 0, all, 1));
primitive("*", "&rest numbers", [numbers], "The product of NUMBERS.", (all) => fold(multiply, all[0] ?? 1, all, 1));

/** Defines an operation on a number and the others. `alone` is what it does when there are no others. */
function defineInverse(name: string, operation: Operation, alone: (x: LispNumber) => LispNumber, doc: string): void {
  primitive(name, "number &rest others", [number, numbers], doc, (first, others) =>
    others.length === 0 ? alone(first) : fold(operation, first, others),
  );
}

defineInverse("-", subtract, negate, "NUMBER less all the OTHERS, or its negative if there are none.");
defineInverse("difference", subtract, (x) => x, "NUMBER less all the OTHERS.");
defineInverse(
  "/",
  quotient,
  (x) => quotient(1, x),
  "NUMBER divided by the OTHERS, or 1 by NUMBER. Integer division truncates.",
);
defineInverse("quotient", quotient, (x) => x, "NUMBER divided by the OTHERS. Integer division truncates.");
defineInverse("cli:/", divide, (x) => divide(1, x), "NUMBER divided exactly by the OTHERS, or 1 by NUMBER.");

primitive("%div", "dividend divisor", [number, number], "DIVIDEND divided exactly by DIVISOR.", (a, b) => divide(a, b));
primitive("minus", "number", [number], "The negative of NUMBER.", (x) => negate(x));
primitive("1+", "number", [number], "NUMBER plus one.", (x) => add(x, 1));
primitive("1-", "number", [number], "NUMBER minus one.", (x) => add(x, -1));

primitive("abs", "number", [number], "The magnitude of NUMBER.", (x) =>
  x instanceof Complex
    ? makeFloat(Math.hypot(toDouble(x.real), toDouble(x.imaginary)), isShortResult(x.real, 0))
    : magnitude(x),
);

primitive("zerop", "number", [number], "True if NUMBER is zero.", isZero);
primitive("plusp", "number", [real], "True if NUMBER is above zero.", (x) => signOf(x) > 0);
primitive("minusp", "number", [real], "True if NUMBER is below zero.", (x) => signOf(x) < 0);

const isOdd = (n: Integer): boolean => (typeof n === "number" ? n % 2 !== 0 : n % 2n !== 0n);

primitive("oddp", "integer", [integer], "True if INTEGER is odd.", isOdd);
primitive("evenp", "integer", [integer], "True if INTEGER is even.", (n) => !isOdd(n));

primitive("=", "&rest numbers", [numbers], "True if all the NUMBERS have the same value.", (all) =>
  all.every((x, i) => i === 0 || numbersEqual(all[i - 1], x)),
);
primitive("≠", "&rest numbers", [numbers], "True if no two of the NUMBERS have the same value.", (all) =>
  all.every((x, i) => all.every((y, j) => j >= i || !numbersEqual(x, y))),
);

for (const [name, relation, lowest, highest] of [
  ["<", "less than", -1, -1],
  [">", "greater than", 1, 1],
  ["<=", "at most", -1, 0],
  [">=", "at least", 0, 1],
] as const) {
  primitive(name, "&rest numbers", [arg.rest(real)], `True if each of the NUMBERS is ${relation} the next.`, (all) => {
    for (let i = 1; i < all.length; i++) {
      const order = compare(all[i - 1], all[i]);
      if (order < lowest || order > highest) return false;
    }
    return true;
  });
}

for (const [name, which, direction] of [
  ["max", "largest", 1],
  ["min", "smallest", -1],
] as const) {
  primitive(name, "number &rest others", [real, arg.rest(real)], `The ${which} of its arguments.`, (first, others) =>
    others.reduce<Real>((best, x) => (compare(x, best) === direction ? x : best), first),
  );
}

for (const [rounding, direction] of [
  ["floor", "down"],
  ["ceiling", "up"],
  ["truncate", "towards zero"],
  ["round", "to the nearest integer, or the even one of two"],
] as const) {
  const division = (a: Real, b: Real, present: (whole: Integer) => Real) => {
    requireDivisor(a, b, rounding);
    const whole = roundedQuotient(a, b, rounding);
    return values(present(whole), subtract(a, multiply(whole, b)));
  };
  const types = [real, arg.optional(real)] as const;
  primitive(
    rounding,
    "x &optional y",
    types,
    `X, or X divided by Y, rounded ${direction}; and the remainder.`,
    (a, b = 1) => division(a, b, (whole) => whole),
  );
  primitive(
    `f${rounding}`,
    "x &optional y",
    types,
    `Like ${rounding.toUpperCase()}, but the quotient is a float.`,
    (a, b = 1) => division(a, b, (whole) => makeFloat(Number(whole), isShortResult(a, a instanceof Float ? a : b))),
  );
}

primitive("fix", "number", [real], "NUMBER rounded down to an integer.", (x) => roundedQuotient(x, 1, "floor"));
primitive("fixr", "number", [real], "NUMBER rounded to the nearest integer.", (x) => roundedQuotient(x, 1, "round"));

for (const [name, rounding, signed] of [
  ["\\", "truncate", "X"],
  ["mod", "floor", "Y"],
] as const) {
  primitive(name, "x y", [real, real], `The remainder of X divided by Y, with the sign of ${signed}.`, (a, b) => {
    requireDivisor(a, b, name);
    return remainder(a, b, rounding);
  });
}

function gcd(a: Integer, b: Integer): Integer {
  let [x, y] = [BigInt(a), BigInt(b)];
  requireReducible(x, y);
  while (y !== 0n) [x, y] = [y, x % y];
  return normalizeInteger(x < 0n ? -x : x);
}

primitive("gcd", "&rest integers", [arg.rest(integer)], "The greatest common divisor of INTEGERS.", (all) =>
  all.reduce(gcd, 0),
);

primitive("lcm", "&rest integers", [arg.rest(integer)], "The least common multiple of INTEGERS.", (all) =>
  all.includes(0) ? 0 : all.reduce((a, b) => magnitude(multiply(a, divide(b, gcd(a, b)))) as Integer, 1),
);

for (const [name, others] of Object.entries({
  "+": "plus +$ *plus",
  "-": "-$ *dif",
  "*": "times *$ *times",
  "/": "/$ *quo",
  "1+": "add1 1+$",
  "1-": "sub1 1-$",
  "<": "lessp",
  ">": "greaterp",
  "<=": "≤",
  ">=": "≥",
  "≠": "/=",
  "\\": "remainder cli:rem",
  gcd: "\\\\",
})) {
  for (const other of others.split(" ")) alias(other, name);
}
