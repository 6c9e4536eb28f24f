import { Complex, Float, normalizeInteger, SmallFloat, type Integer, type LispNumber } from "../../data/numbers.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { alias, primitive, variable } from "../../runtime/primitive.ts";
import {
  bitLength,
  denominatorOf,
  imaginaryPartOf,
  isInteger,
  isRational,
  isShortResult,
  makeComplex,
  makeFloat,
  number,
  numeratorOf,
  real,
  realPartOf,
  requireIntegerSize,
  toDouble,
} from "./kinds.ts";
import { add, divide, isZero, multiply, negate, signOf } from "./tower.ts";

/** A complex number of two doubles. */
type Pair = readonly [number, number];

const plus = ([a, b]: Pair, [c, d]: Pair): Pair => [a + c, b + d];
const minus = ([a, b]: Pair, [c, d]: Pair): Pair => [a - c, b - d];
const times = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];
const over = (z: Pair, [c, d]: Pair): Pair => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);
const timesI = ([a, b]: Pair): Pair => [0 - b, a];
const overI = ([a, b]: Pair): Pair => [b, 0 - a];
const ONE: Pair = [1, 0];

const exp = ([a, b]: Pair): Pair => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];
const log = ([a, b]: Pair): Pair => [Math.log(Math.hypot(a, b)), Math.atan2(b + 0, a)];
const sinh = ([a, b]: Pair): Pair => [Math.sinh(a) * Math.cos(b), Math.cosh(a) * Math.sin(b)];
const cosh = ([a, b]: Pair): Pair => [Math.cosh(a) * Math.cos(b), Math.sinh(a) * Math.sin(b)];
const tanh = (z: Pair): Pair => over(sinh(z), cosh(z));

function sqrt([a, b]: Pair): Pair {
  const root = Math.sqrt(Math.hypot(a, b) / 2 + Math.abs(a) / 2);
  if (root === 0) return [0, 0];
  return a >= 0 ? [root, b / root / 2] : [Math.abs(b) / root / 2, b < 0 ? -root : root];
}

const asinh = (z: Pair): Pair => log(plus(z, sqrt(plus(times(z, z), ONE))));
const acosh = (z: Pair): Pair => log(plus(z, times(sqrt(plus(z, ONE)), sqrt(minus(z, ONE)))));
const atanh = (z: Pair): Pair => times(minus(log(plus(ONE, z)), log(minus(ONE, z))), [0.5, 0]);
const asin = (z: Pair): Pair => overI(asinh(timesI(z)));

const pairOf = (z: LispNumber): Pair => [toDouble(realPartOf(z)), toDouble(imaginaryPartOf(z))];
const isShort = (z: LispNumber): boolean => realPartOf(z) instanceof SmallFloat;

type Analytic = (z: LispNumber) => LispNumber;

/** Uses the complex version only for a complex number, or where the real one has no answer. */
const analytic =
  (ofReal: (x: number) => number, ofPair: (z: Pair) => Pair): Analytic =>
  (z) => {
    const answer = z instanceof Complex ? NaN : ofReal(toDouble(z));
    if (!Number.isNaN(answer)) return makeFloat(answer, isShort(z));
    const [a, b] = ofPair(pairOf(z));
    return new Complex(makeFloat(a, isShort(z)), makeFloat(b, isShort(z)));
  };

const exponential = analytic(Math.exp, exp);
const arctangent = analytic(Math.atan, (z) => overI(atanh(timesI(z))));

const FUNCTIONS: [string, string, Analytic][] = [
  ["sqrt", "The square root of X", analytic(Math.sqrt, sqrt)],
  ["exp", "e to the power X", exponential],
  ["sin", "The sine of X radians", analytic(Math.sin, (z) => overI(sinh(timesI(z))))],
  ["cos", "The cosine of X radians", analytic(Math.cos, (z) => cosh(timesI(z)))],
  ["tan", "The tangent of X radians", analytic(Math.tan, (z) => overI(tanh(timesI(z))))],
  ["asin", "The angle, in radians, whose sine is X", analytic(Math.asin, asin)],
  ["acos", "The angle, in radians, whose cosine is X", analytic(Math.acos, (z) => minus([Math.PI / 2, 0], asin(z)))],
  ["sinh", "The hyperbolic sine of X", analytic(Math.sinh, sinh)],
  ["cosh", "The hyperbolic cosine of X", analytic(Math.cosh, cosh)],
  ["tanh", "The hyperbolic tangent of X", analytic(Math.tanh, tanh)],
  ["asinh", "The inverse hyperbolic sine of X", analytic(Math.asinh, asinh)],
  ["acosh", "The inverse hyperbolic cosine of X", analytic(Math.acosh, acosh)],
  ["atanh", "The inverse hyperbolic tangent of X", analytic(Math.atanh, atanh)],
];

for (const [name, description, compute] of FUNCTIONS) primitive(name, "x", [number], `${description}.`, compute);

// Older programs define and bind a PI of their own.
variable("pi", new Float(Math.PI), "The ratio of a circle's circumference to its diameter.");

/** Exact wherever the sine is rational. */
function sineOfDegrees(degrees: number): number {
  const reduced = ((degrees % 360) + 360) % 360;
  const half = reduced % 180;
  const acute = Math.min(half, 180 - half);
  return (acute === 30 ? 0.5 : Math.sin((acute * Math.PI) / 180)) * (reduced < 180 ? 1 : -1);
}

for (const [name, description, compute] of [
  ["sind", "sine", sineOfDegrees],
  ["cosd", "cosine", (x: number) => sineOfDegrees(x + 90)],
  ["tand", "tangent", (x: number) => sineOfDegrees(x) / sineOfDegrees(x + 90)],
] as const) {
  primitive(name, "x", [real], `The ${description} of X degrees.`, (x) => makeFloat(compute(toDouble(x)), isShort(x)));
}

function logarithm(z: LispNumber): LispNumber {
  if (isZero(z)) throw new LispError("~S has no logarithm.", [z], "sys:zero-log", { ":number": z });
  const excess = typeof z === "bigint" ? bitLength(z) - 1000 : 0;
  if (typeof z === "bigint" && excess > 0) return add(logarithm(z >> BigInt(excess)), new Float(excess * Math.LN2));
  return analytic(Math.log, log)(z);
}

primitive(
  "log",
  "x &optional base",
  [number, arg.optional(number)],
  "The logarithm of X, natural unless BASE is given.",
  (z, base) => {
    const exact = base === 10 ? Math.log10 : base === 2 ? Math.log2 : undefined;
    if (exact && typeof z === "number" && z > 0) return new Float(exact(z));
    return base === undefined ? logarithm(z) : divide(logarithm(z), logarithm(base));
  },
);

for (const [name, range, turned] of [
  ["atan", "from 0 to 2π", true],
  ["atan2", "from -π to π", false],
] as const) {
  const documentation = `The angle in radians whose tangent is Y; or that of the point (X, Y), ${range}.`;
  primitive(name, "y &optional x", [number, arg.optional(real)], documentation, (y, x) => {
    if (y instanceof Complex) return arctangent(x === undefined ? y : divide(y, x));
    const angle = Math.atan2(toDouble(y), toDouble(x ?? 1));
    const turn = turned && angle < 0 ? Math.PI * (x === undefined ? 1 : 2) : 0;
    return makeFloat(angle + turn, isShortResult(y, x ?? 1));
  });
}
alias("cli:atan", "atan2");

function integerPower(base: LispNumber, power: Integer): LispNumber {
  if (power < 0)
    return isRational(realPartOf(base)) || base instanceof Complex
      ? divide(1, integerPower(base, -power))
      : floatPower(base as Float, power);
  if (base instanceof Float) return floatPower(base, power);
  if (isRational(base))
    requireIntegerSize((bitLength(numeratorOf(base) * denominatorOf(base)) - 1) * Math.min(Number(power), 2 ** 53));
  let result = add(1, multiply(base, 0));
  for (const digit of power.toString(2)) {
    result = multiply(result, result);
    if (digit === "1") result = multiply(result, base);
  }
  return result;
}

const floatPower = (base: Float, power: Integer): Float =>
  makeFloat(base.float ** Number(power), isShort(base), base.float !== 0);

primitive(
  "expt",
  "base power",
  [number, number],
  "BASE raised to POWER. A rational to an integer power is exact.",
  (base, power) => {
    if (isZero(base) && signOf(realPartOf(power)) < 0) {
      throw new LispError("Zero cannot be raised to the negative power ~S.", [power], "sys:zero-to-negative-power");
    }
    if (isInteger(power)) return integerPower(base, power);
    if (isZero(power)) return add(1, multiply(base, power));
    if (isZero(base)) return multiply(base, power);
    if (base instanceof Complex || power instanceof Complex || signOf(base) < 0)
      return exponential(multiply(power, logarithm(base)));
    return makeFloat(toDouble(base) ** toDouble(power), isShortResult(base, power), true);
  },
);
alias("^", "expt");
alias("^$", "expt");

primitive(
  "isqrt",
  "integer",
  [argumentType("an integer that is not negative", (value) => (isInteger(value) && value >= 0 ? value : undefined))],
  "The largest integer whose square is at most INTEGER.",
  (n) => {
    if (n < 2 ** 50) return Math.floor(Math.sqrt(Number(n)));
    let root = 1n << BigInt((bitLength(n) + 1) >> 1);
    for (let next = (root + BigInt(n) / root) >> 1n; next < root; next = (root + BigInt(n) / root) >> 1n) root = next;
    return normalizeInteger(root);
  },
);

primitive(
  "complex",
  "real &optional imaginary",
  [real, arg.optional(real)],
  "The number with these two parts.",
  (a, b = 0) => makeComplex(a, b),
);
primitive("realpart", "number", [number], "The real part of NUMBER.", realPartOf);
primitive("imagpart", "number", [number], "The imaginary part of NUMBER.", (z) =>
  z instanceof Complex ? z.imaginary : multiply(z, 0),
);
primitive("conjugate", "number", [number], "NUMBER with its imaginary part negated.", (z) =>
  z instanceof Complex ? new Complex(z.real, negate(z.imaginary)) : z,
);
primitive("phase", "number", [number], "The angle of NUMBER in the complex plane, from -π to π.", (z) =>
  makeFloat(log(pairOf(z))[1], isShort(z)),
);
primitive("cis", "angle", [real], "The complex number of magnitude 1 at ANGLE radians.", (angle) =>
  exponential(new Complex(multiply(angle, 0), angle)),
);

primitive("signum", "number", [number], "NUMBER divided by its magnitude, or zero.", (z) => {
  if (z instanceof Complex) return isZero(z) ? z : divide(z, makeFloat(Math.hypot(...pairOf(z)), isShort(z)));
  return z instanceof Float ? makeFloat(signOf(z), isShort(z)) : signOf(z);
});
