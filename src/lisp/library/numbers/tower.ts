import { Complex, Float, normalizeInteger, Ratio } from "../../data/numbers.ts";
import type { Integer, LispNumber, Rational, Real } from "../../data/numbers.ts";
import { sym } from "../../data/standard-packages.ts";
import { LispError } from "../../runtime/errors.ts";
import {
  checkedInteger,
  denominatorOf,
  imaginaryPartOf,
  isInteger,
  isShortResult,
  makeComplex,
  makeFloat,
  numeratorOf,
  realPartOf,
  requireReducible,
  toDouble,
  toRational,
} from "./kinds.ts";

// The four operations and comparison, for every mixture of number types.

function fraction(numerator: bigint, denominator: bigint): Rational {
  const checked = checkedInteger(numerator);
  requireReducible(numerator, denominator);
  return denominator === 1n ? checked : Ratio.of(numerator, BigInt(checkedInteger(denominator)));
}

const partsOf = (z: LispNumber): [Real, Real] => [realPartOf(z), imaginaryPartOf(z)];

export function add(a: Real, b: Real): Real;
export function add(a: LispNumber, b: LispNumber): LispNumber;
export function add(a: LispNumber, b: LispNumber): LispNumber {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  if (a instanceof Complex || b instanceof Complex) {
    return makeComplex(add(realPartOf(a), realPartOf(b)), add(imaginaryPartOf(a), imaginaryPartOf(b)));
  }
  if (a instanceof Float || b instanceof Float) return makeFloat(toDouble(a) + toDouble(b), isShortResult(a, b));
  if (isInteger(a) && isInteger(b)) return checkedInteger(BigInt(a) + BigInt(b));
  return fraction(
    numeratorOf(a) * denominatorOf(b) + numeratorOf(b) * denominatorOf(a),
    denominatorOf(a) * denominatorOf(b),
  );
}

export function negate(x: Real): Real;
export function negate(x: LispNumber): LispNumber;
export function negate(x: LispNumber): LispNumber {
  if (typeof x === "number") return 0 - x;
  if (typeof x === "bigint") return -x;
  if (x instanceof Float) return makeFloat(-x.float, isShortResult(x, x));
  return x instanceof Ratio ? new Ratio(-x.numerator, x.denominator) : new Complex(negate(x.real), negate(x.imaginary));
}

export function subtract(a: Real, b: Real): Real;
export function subtract(a: LispNumber, b: LispNumber): LispNumber;
export function subtract(a: LispNumber, b: LispNumber): LispNumber {
  if (a instanceof Float && b instanceof Float) return makeFloat(a.float - b.float, isShortResult(a, b));
  return add(a, negate(b));
}

export function multiply(a: Real, b: Real): Real;
export function multiply(a: LispNumber, b: LispNumber): LispNumber;
export function multiply(a: LispNumber, b: LispNumber): LispNumber {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  if (a instanceof Complex || b instanceof Complex) {
    const [[p, q], [r, s]] = [partsOf(a), partsOf(b)];
    return makeComplex(subtract(multiply(p, r), multiply(q, s)), add(multiply(p, s), multiply(q, r)));
  }
  if (a instanceof Float || b instanceof Float) {
    const x = toDouble(a);
    const y = toDouble(b);
    return makeFloat(x * y, isShortResult(a, b), x !== 0 && y !== 0);
  }
  if (isInteger(a) && isInteger(b)) return checkedInteger(BigInt(a) * BigInt(b));
  return fraction(numeratorOf(a) * numeratorOf(b), denominatorOf(a) * denominatorOf(b));
}

export function isZero(x: LispNumber): boolean {
  if (x instanceof Float) return x.float === 0;
  return x instanceof Complex ? isZero(x.real) && isZero(x.imaginary) : x === 0;
}

export function requireDivisor(dividend: LispNumber, divisor: LispNumber, functionName: string): void {
  if (!isZero(divisor)) return;
  throw new LispError("There was an attempt to divide ~S by zero.", [dividend], "sys:divide-by-zero", {
    ":function": sym(functionName),
    ":dividend": dividend,
  });
}

/** Exact division: two integers may give a ratio. */
export function divide(a: Real, b: Real): Real;
export function divide(a: LispNumber, b: LispNumber): LispNumber;
export function divide(a: LispNumber, b: LispNumber): LispNumber {
  requireDivisor(a, b, "/");
  if (a instanceof Complex || b instanceof Complex) {
    const [r, s] = partsOf(b);
    const norm = add(multiply(r, r), multiply(s, s));
    const [p, q] = partsOf(multiply(a, makeComplex(r, negate(s))));
    return makeComplex(divide(p, norm), divide(q, norm));
  }
  if (a instanceof Float || b instanceof Float)
    return makeFloat(toDouble(a) / toDouble(b), isShortResult(a, b), !isZero(a));
  return fraction(numeratorOf(a) * denominatorOf(b), denominatorOf(a) * numeratorOf(b));
}

/** Traditional division: two integers give an integer, rounded towards zero. */
export function quotient(a: LispNumber, b: LispNumber): LispNumber {
  if (!isInteger(a) || !isInteger(b) || b === 0) return divide(a, b);
  return typeof a === "number" && typeof b === "number"
    ? (a - (a % b)) / b + 0
    : normalizeInteger(BigInt(a) / BigInt(b));
}

const order = (a: Integer, b: Integer): number => (a < b ? -1 : a > b ? 1 : 0);

/** -1, 0 or 1 as `a` is less than, equal to or greater than `b`. A ratio that meets a float is rounded to one. */
export function compare(a: Real, b: Real): number {
  const x = a instanceof Float ? a.float : a instanceof Ratio && b instanceof Float ? toDouble(a) : a;
  const y = b instanceof Float ? b.float : b instanceof Ratio && a instanceof Float ? toDouble(b) : b;
  if (x instanceof Ratio || y instanceof Ratio)
    return order(numeratorOf(x) * denominatorOf(y), numeratorOf(y) * denominatorOf(x));
  return order(x, y);
}

export const signOf = (x: Real): number => compare(x, 0);

export const magnitude = (x: Real): Real => (signOf(x) < 0 ? negate(x) : x);

export const numbersEqual = (a: LispNumber, b: LispNumber): boolean =>
  compare(realPartOf(a), realPartOf(b)) === 0 && compare(imaginaryPartOf(a), imaginaryPartOf(b)) === 0;

export type Rounding = "floor" | "ceiling" | "truncate" | "round";

function roundDouble(x: number, rounding: Rounding): number {
  if (rounding !== "round")
    return rounding === "floor" ? Math.floor(x) : rounding === "ceiling" ? Math.ceil(x) : Math.trunc(x);
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function roundFraction(numerator: bigint, denominator: bigint, rounding: Rounding): bigint {
  if (denominator < 0n) return roundFraction(-numerator, -denominator, rounding);
  const truncated = numerator / denominator;
  const rest = numerator - truncated * denominator;
  if (rest === 0n || rounding === "truncate") return truncated;
  const [below, excess] = rest < 0n ? [truncated - 1n, rest + denominator] : [truncated, rest];
  if (rounding !== "round") return rounding === "floor" ? below : below + 1n;
  return excess * 2n + (below & 1n) > denominator ? below + 1n : below;
}

/** `a` divided by `b`, which is not zero, and rounded to an integer. */
export function roundedQuotient(a: Real, b: Real, rounding: Rounding): Integer {
  const isSmall = typeof a === "number" && typeof b === "number" && Math.abs(a) < 2 ** 50;
  if (isSmall || a instanceof Float || b instanceof Float) {
    const rounded = roundDouble(toDouble(a) / toDouble(b), rounding);
    if (Number.isSafeInteger(rounded)) return rounded + 0;
  }
  const [x, y] = [toRational(a), toRational(b)];
  return normalizeInteger(
    roundFraction(numeratorOf(x) * denominatorOf(y), denominatorOf(x) * numeratorOf(y), rounding),
  );
}

export function remainder(a: Real, b: Real, rounding: Rounding): Real {
  if (rounding === "truncate" || rounding === "floor") {
    const isFloat = a instanceof Float || b instanceof Float;
    if (isFloat || (typeof a === "number" && typeof b === "number")) {
      const divisor = toDouble(b);
      const truncated = (toDouble(a) % divisor) + 0;
      const rest =
        rounding === "floor" && truncated !== 0 && truncated < 0 !== divisor < 0 ? truncated + divisor : truncated;
      return isFloat ? makeFloat(rest, isShortResult(a, b)) : rest;
    }
  }
  return subtract(a, multiply(roundedQuotient(a, b, rounding), b));
}
