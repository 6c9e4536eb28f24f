import { codeToText, textToCodes } from "../data/characters.ts";
import { Float, type Real } from "../data/numbers.ts";
import { isReal, makeFloat, toDouble } from "../library/numbers/kinds.ts";
import { type Decimal, decimalOf, exponentMarker, floatText, positional } from "../printer/numbers.ts";
import { directives, type Invocation } from "./formatter.ts";
import { printInRadix } from "./object-directives.ts";

/** Beyond this many places from the point, ~F and ~$ give up positional notation. */
const MAX_PLACES = 100;

/** Rounds to so many places after the point, halves away from zero. */
function rounded(decimal: Decimal, places: number): Decimal {
  const { digits, point } = decimal;
  const kept = point + places;
  if (kept >= digits.length) return decimal;
  const truncated = kept > 0 ? BigInt(digits.slice(0, kept)) : 0n;
  const result = kept >= 0 && digits[kept] >= "5" ? String(truncated + 1n) : String(truncated);
  return result === "0"
    ? { digits: "", point: 0 }
    : { digits: result.replace(/0+$/, ""), point: result.length - places };
}

const scaled = ({ digits, point }: Decimal, power: number): Decimal => ({ digits, point: digits ? point + power : 0 });

const signOf = (use: Invocation, { float }: Float): string => (float < 0 ? "-" : use.atsign ? "+" : "");

/** Digits around a point: `places` after it, or else as many as are significant and fit in `room`. */
function fixedDigits(decimal: Decimal, places: number | undefined, room = Infinity): string {
  const wanted = places ?? Math.max(0, room - 1 - positional(decimal)[0].length);
  const [whole, significant] = positional(rounded(decimal, wanted));
  const fraction = significant.padEnd(places ?? (whole.length + 1 < room || !whole ? 1 : 0), "0");
  const hasRoomForZero = fraction.length + 1 < room || !fraction;
  return `${whole || (hasRoomForZero ? "0" : "")}.${fraction}`;
}

interface Field {
  readonly width?: number;
  readonly overflow?: number;
  readonly padding?: number;
}

function writeField(use: Invocation, text: string, { width, overflow, padding }: Field, isSpoiled = false): void {
  const codes = textToCodes(text);
  if (width !== undefined && overflow !== undefined && (isSpoiled || codes.length > width))
    use.output.repeat(overflow, width);
  else use.pad(codes, (width ?? 0) - codes.length, padding);
}

function writeFixed(use: Invocation, float: Float, places: number | undefined, scale: number, field: Field): void {
  const sign = signOf(use, float);
  const decimal = scaled(decimalOf(float), scale);
  const isExtreme =
    decimal.point > MAX_PLACES || (decimal.point < -MAX_PLACES && (places ?? field.width) === undefined);
  if (isExtreme) return writeField(use, floatText(makeFloat(float.float * 10 ** scale)), field);
  writeField(use, sign + fixedDigits(decimal, places, (field.width ?? Infinity) - sign.length), field);
}

function writeExponential(use: Invocation, float: Float): void {
  const [width, digitCount, exponentWidth = 0, scale = 1] = [0, 1, 2, 3].map((index) => use.number(index));
  const sign = signOf(use, float);
  const marker = use.character(6) === undefined ? exponentMarker(float) : codeToText(use.character(6) as number);
  const suffixOf = ({ digits, point }: Decimal): string => {
    const exponent = digits ? point - scale : 0;
    return marker + (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(exponentWidth, "0");
  };
  const exact = decimalOf(float);
  const roomFor = (decimal: Decimal): number => (width ?? Infinity) - sign.length - suffixOf(decimal).length;
  const places = digitCount === undefined ? undefined : Math.max(0, scale > 0 ? digitCount - scale + 1 : digitCount);
  // Rounding comes first, as it can carry into the exponent.
  const significant = Math.max(1, scale + (places ?? Math.max(0, roomFor(exact) - 1 - Math.max(0, scale))));
  const decimal = rounded(exact, significant - exact.point);
  const suffix = suffixOf(decimal);
  const mantissa = fixedDigits(scaled(decimal, scale - decimal.point), places, roomFor(decimal));
  const isSpoiled = exponentWidth > 0 && suffix.length > exponentWidth + 2;
  writeField(
    use,
    sign + mantissa + suffix,
    { width, overflow: use.character(4), padding: use.character(5) },
    isSpoiled,
  );
}

const asFloat = (real: Real): Float => (real instanceof Float ? real : new Float(toDouble(real)));

/** @param widthIndex The parameter that says how wide to print an argument that is not a real number. */
function defineFloat(name: string, widthIndex: number, write: (use: Invocation, float: Float) => void): void {
  directives.set(name, (use) => {
    const object = use.next();
    if (isReal(object) && Number.isFinite(toDouble(object))) {
      return write(use, asFloat(object));
    }
    return printInRadix(use, object, 10, use.number(widthIndex));
  });
}

defineFloat("F", 0, (use, float) =>
  writeFixed(use, float, use.number(1), use.number(2) ?? 0, {
    width: use.number(0),
    overflow: use.character(3),
    padding: use.character(4),
  }),
);

defineFloat("E", 0, writeExponential);

defineFloat("G", 0, (use, float) => {
  const { digits, point } = decimalOf(float);
  const significant = use.number(1) ?? Math.max(digits.length, Math.min(point, 7), 1);
  if (point < 0 || point > significant) return writeExponential(use, float);
  const blanks = (use.number(2) ?? 2) + 2;
  const width = use.number(0);
  writeFixed(use, float, significant - point, 0, {
    width: width === undefined ? undefined : width - blanks,
    overflow: use.character(4),
    padding: use.character(5),
  });
  use.output.write(" ".repeat(Math.max(0, blanks)));
});

defineFloat("$", 2, (use, float) => {
  const [places = 2, leading = 1, width = 0] = [0, 1, 2].map((index) => use.number(index));
  const field = { width, padding: use.character(3) };
  const decimal = decimalOf(float);
  if (decimal.point > MAX_PLACES) return writeField(use, floatText(float), field);
  const [whole, fraction] = positional(rounded(decimal, Math.max(0, places)));
  const digits = `${whole.padStart(leading, "0")}.${fraction.padEnd(places, "0")}`;
  const sign = signOf(use, float);
  if (use.colon) use.output.write(sign);
  writeField(use, use.colon ? digits : sign + digits, { ...field, width: use.colon ? width - sign.length : width });
});
