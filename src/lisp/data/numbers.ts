import type { LispObject } from "./value.ts";

export type Integer = number | bigint;
export type Rational = Integer | Ratio;
export type Real = Rational | Float;
export type LispNumber = Real | Complex;

// The engine compares two bigints much faster than a bigint and a number.
const MOST_EXACT = BigInt(Number.MAX_SAFE_INTEGER);
const LEAST_EXACT = -MOST_EXACT;

/** The one representation of an integer: a `number` whenever that is exact. */
export const normalizeInteger = (n: bigint): Integer => (n <= MOST_EXACT && n >= LEAST_EXACT ? Number(n) : n);

export class Float implements LispObject {
  constructor(readonly float: number) {}

  get typeName(): string {
    return "single-float";
  }
}

/** Written `1.5s0`. */
export class SmallFloat extends Float {
  override get typeName(): string {
    return "short-float";
  }
}

/** In lowest terms, with a denominator above 1. */
export class Ratio implements LispObject {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** The quotient in its simplest form. The denominator must not be zero. */
  static of(numerator: bigint, denominator: bigint): Rational {
    let [divisor, rest] = [numerator < 0n ? -numerator : numerator, denominator < 0n ? -denominator : denominator];
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    if (denominator < 0n) divisor = -divisor;
    return denominator === divisor
      ? normalizeInteger(numerator / divisor)
      : new Ratio(numerator / divisor, denominator / divisor);
  }

  get typeName(): string {
    return "ratio";
  }
}

export class Complex implements LispObject {
  constructor(
    readonly real: Real,
    readonly imaginary: Real,
  ) {}

  get typeName(): string {
    return "complex";
  }
}
