import { Complex, Float, type Integer, type LispNumber, Ratio, type Real, SmallFloat } from "../data/numbers.ts";
import { defaultFloatIsSmall } from "../reader/numerals.ts";
import { currentReadtable } from "../reader/readtable.ts";
import { isRadix } from "../reader/variables.ts";
import { LispError } from "../runtime/errors.ts";
import { isOn, NO_POINT, PRINT_BASE, PRINT_RADIX } from "./variables.ts";

export const integerDigits = (integer: Integer, radix: number): string =>
  radix <= 10 ? integer.toString(radix) : integer.toString(radix).toUpperCase();

/** A magnitude as 0.DIGITS times ten to the `point`. Zero has no digits. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

/** The fewest digits that read back as this float. */
export function decimalOf(float: Float): Decimal {
  const magnitude = Math.abs(float.float);
  if (magnitude === 0) return { digits: "", point: 0 };
  const [mantissa, exponent] = magnitude.toExponential().split("e");
  return { digits: mantissa.replace(".", ""), point: Number(exponent) + 1 };
}

/** The digits before and after the point; either may be empty. */
export function positional({ digits, point }: Decimal): [whole: string, fraction: string] {
  if (point <= 0) return ["", digits && "0".repeat(-point) + digits];
  return [digits.slice(0, point).padEnd(point, "0"), digits.slice(point)];
}

/** The letter before a float's exponent. */
export function exponentMarker(float: Float): string {
  const small = float instanceof SmallFloat;
  if (small === defaultFloatIsSmall()) return "e";
  return small ? "s" : "f";
}

export function floatText(float: Float): string {
  const { digits, point } = decimalOf(float);
  const exponent = point > -3 && point <= 7 ? 0 : point - 1;
  const [whole, fraction] = positional({ digits, point: point - exponent });
  const marker = exponentMarker(float);
  const suffix = exponent === 0 && marker === "e" ? "" : marker + String(exponent);
  return `${float.float < 0 ? "-" : ""}${whole || "0"}.${fraction || "0"}${suffix}`;
}

const RADIX_PREFIXES: Readonly<Record<number, string | undefined>> = { 2: "#b", 8: "#o", 16: "#x" };

function printRadix(): number {
  const { value } = PRINT_BASE;
  if (isRadix(value)) return value;
  PRINT_BASE.value = 10;
  throw new LispError("*PRINT-BASE* was ~S, which is not from 2 to 36; it is now ten.", [value ?? null]);
}

function realText(real: Real, radix: number): string {
  if (real instanceof Float) return floatText(real);
  const marked = isOn(PRINT_RADIX) || (radix === 10 && !isOn(NO_POINT));
  const prefix = marked ? (RADIX_PREFIXES[radix] ?? `#${radix}r`) : "";
  if (real instanceof Ratio) {
    const delimiter = currentReadtable().commonLisp ? "/" : "\\";
    return prefix + integerDigits(real.numerator, radix) + delimiter + integerDigits(real.denominator, radix);
  }
  return marked && radix === 10 ? `${real}.` : prefix + integerDigits(real, radix);
}

export function numberText(number: LispNumber, radix = printRadix()): string {
  if (!(number instanceof Complex)) return realText(number, radix);
  const [real, imaginary] = [realText(number.real, radix), realText(number.imaginary, radix)];
  // A radix prefix cannot stand inside a token, and in a high radix E and I are digits.
  if (currentReadtable().commonLisp || (real + imaginary).includes("#") || radix > 14)
    return `#C(${real} ${imaginary})`;
  return `${real}${imaginary.startsWith("-") ? "" : "+"}${imaginary}i`;
}
