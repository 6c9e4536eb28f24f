import { Char } from "../../data/characters.ts";
import { Complex, Float, normalizeInteger, Ratio, SmallFloat } from "../../data/numbers.ts";
import type { Integer, LispNumber, Rational, Real } from "../../data/numbers.ts";
import { bool } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { argumentType, type ArgumentType } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { spendFuel } from "../../runtime/fuel.ts";
import { variable } from "../../runtime/primitive.ts";

export const FIXNUM_BITS = 25;
export const FIXNUM_LIMIT = 2 ** (FIXNUM_BITS - 1);
/** Longer integers are refused, because an operation on one cannot be aborted. */
const MAX_INTEGER_BITS = 1 << 22;
const MAX_RATIO_BITS = 1 << 17;
/** After making a longer integer, other processes get their chance. */
const SLOW_INTEGER = 1n << 8192n;
const SLOW_NEGATIVE_INTEGER = -SLOW_INTEGER;
export const SHORT_FLOAT_MAX = 2 ** 127;
export const SHORT_FLOAT_MIN = 2 ** -128;

export const isInteger = (x: Value): x is Integer => typeof x === "number" || typeof x === "bigint";
export const isFixnum = (x: Value): x is number => typeof x === "number" && x >= -FIXNUM_LIMIT && x < FIXNUM_LIMIT;
export const isRational = (x: Value): x is Rational => isInteger(x) || x instanceof Ratio;
export const isReal = (x: Value): x is Real => typeof x === "number" || x instanceof Float || isRational(x);
export const isNumber = (x: Value): x is LispNumber => isReal(x) || x instanceof Complex;

/** Character objects count as their codes wherever a number is wanted. */
const numeric = <T extends Value>(expected: string, test: (x: Value) => x is T): ArgumentType<T | number> =>
  argumentType<T | number>(expected, (x) => (test(x) ? x : x instanceof Char ? x.code : undefined));

export const number = numeric("a number", isNumber);
export const real = numeric("a real number", isReal);
export const rational = numeric("a rational number", isRational);
export const integer = numeric("an integer", isInteger);

export const numeratorOf = (x: Rational): bigint => (x instanceof Ratio ? x.numerator : BigInt(x));
export const denominatorOf = (x: Rational): bigint => (x instanceof Ratio ? x.denominator : 1n);

/** The number of bits in the magnitude of `n`. */
export function bitLength(n: Integer): number {
  const digits = (n < 0 ? -n : n).toString(16);
  return digits.length * 4 - (Math.clz32(parseInt(digits[0], 16)) - 28);
}

export function requireIntegerSize(bits: number): void {
  if (bits > MAX_INTEGER_BITS) {
    throw new LispError(
      `The result would be longer than ${MAX_INTEGER_BITS} bits, the limit for an integer.`,
      [],
      "sys:arithmetic-error",
    );
  }
}

const fitsIn = (bits: number, n: bigint): boolean => BigInt.asIntN(bits + 1, n) === n;

export function checkedInteger(n: bigint): Integer {
  if (n < SLOW_INTEGER && n > SLOW_NEGATIVE_INTEGER) return normalizeInteger(n);
  if (!fitsIn(MAX_INTEGER_BITS, n)) requireIntegerSize(Infinity);
  spendFuel(Infinity);
  return n;
}

/** Finding a common divisor takes time that grows as the square of the shorter number's length. */
export function requireReducible(a: bigint, b: bigint): void {
  if (fitsIn(MAX_RATIO_BITS, a) || fitsIn(MAX_RATIO_BITS, b)) return;
  const message = `Both integers are longer than ${MAX_RATIO_BITS} bits, the limit for a ratio or a common divisor.`;
  throw new LispError(message, [], "sys:arithmetic-error");
}

/** `x` times 2 to the `power`, in steps that do not themselves overflow. */
export function scaleDouble(x: number, power: number): number {
  const clamped = Math.max(-3000, Math.min(3000, power));
  const third = Math.trunc(clamped / 3);
  return x * 2 ** third * 2 ** third * 2 ** (clamped - 2 * third);
}

function ratioToDouble({ numerator, denominator }: Ratio): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  const shift = 66 - bitLength(numerator) + bitLength(denominator);
  const [dividend, divisor] =
    shift > 0 ? [numerator << BigInt(shift), denominator] : [numerator, denominator << BigInt(-shift)];
  // A last bit that is set when the division is inexact makes the conversion round correctly.
  const inexact = dividend % divisor === 0n ? 0n : numerator < 0n ? -1n : 1n;
  return scaleDouble(Number((dividend / divisor) * 2n + inexact), -shift - 1);
}

export function toDouble(x: Real): number {
  if (typeof x === "number") return x;
  if (x instanceof Float) return x.float;
  return x instanceof Ratio ? ratioToDouble(x) : Number(x);
}

/** A finite double as an integer of 53 bits and a power of two. */
export function decodeDouble(x: number): { mantissa: number; exponent: number } {
  if (x === 0) return { mantissa: 0, exponent: 0 };
  let exponent = Math.floor(Math.log2(Math.abs(x))) - 52;
  while (Math.abs(scaleDouble(x, -exponent)) >= 2 ** 53) exponent++;
  while (Math.abs(scaleDouble(x, -exponent)) < 2 ** 52) exponent--;
  return { mantissa: scaleDouble(x, -exponent), exponent };
}

/** The exact value of a real number. */
export function toRational(x: Real): Rational {
  if (!(x instanceof Float)) return x;
  const { mantissa, exponent } = decodeDouble(x.float);
  return exponent >= 0
    ? normalizeInteger(BigInt(mantissa) << BigInt(exponent))
    : Ratio.of(BigInt(mantissa), 1n << BigInt(-exponent));
}

const ZUNDERFLOW = variable("zunderflow", null, "If true, a float too small to represent becomes zero, not an error.");

function exponentError(kind: "overflow" | "underflow", short: boolean): LispError {
  const message = `The result is too ${kind === "overflow" ? "large" : "small"} for a ${short ? "short " : ""}float.`;
  return new LispError(message, [], `sys:floating-exponent-${kind}`, { ":small-float-p": bool(short) });
}

/** Boxes the result of an operation. `nonzero` says that its exact value is known not to be zero. */
export function makeFloat(x: number, short = false, nonzero = false): Float {
  const size = Math.abs(x);
  if (!(size <= (short ? SHORT_FLOAT_MAX : Number.MAX_VALUE))) throw exponentError("overflow", short);
  const underflows = size === 0 ? nonzero : short && size < SHORT_FLOAT_MIN;
  if (underflows && ZUNDERFLOW.value === null) throw exponentError("underflow", short);
  // The machine has no negative zero.
  const value = underflows ? 0 : x + 0;
  return short ? new SmallFloat(value) : new Float(value);
}

/** Whether an operation on these gives a short float: one of them is, and neither is a full-size float. */
export const isShortResult = (a: Real, b: Real): boolean =>
  a instanceof SmallFloat
    ? b instanceof SmallFloat || !(b instanceof Float)
    : b instanceof SmallFloat && !(a instanceof Float);

/** A complex number in its simplest form, with parts of one kind. */
export function makeComplex(realPart: Real, imaginaryPart: Real): LispNumber {
  if (realPart instanceof Float || imaginaryPart instanceof Float) {
    const short = isShortResult(realPart, imaginaryPart);
    return new Complex(makeFloat(toDouble(realPart), short), makeFloat(toDouble(imaginaryPart), short));
  }
  return imaginaryPart === 0 ? realPart : new Complex(realPart, imaginaryPart);
}

export const realPartOf = (z: LispNumber): Real => (z instanceof Complex ? z.real : z);
export const imaginaryPartOf = (z: LispNumber): Real => (z instanceof Complex ? z.imaginary : 0);

export const scaleFloat = (x: Real, power: number): Float =>
  makeFloat(scaleDouble(toDouble(x), power), x instanceof SmallFloat, toDouble(x) !== 0);
