import { createToken, type IToken, Lexer } from "chevrotain";
import { type Float, type Integer, type LispNumber, normalizeInteger, Ratio, type Real } from "../data/numbers.ts";
import { Sym } from "../data/symbol.ts";
import { sym } from "../data/standard-packages.ts";
import { makeComplex, makeFloat, SHORT_FLOAT_MAX, SHORT_FLOAT_MIN } from "../library/numbers/kinds.ts";
import { variable } from "../runtime/primitive.ts";

const DEFAULT_FLOAT_FORMAT = variable(
  "*read-default-float-format*",
  sym("single-float"),
  "The type of a float written without an exponent, or with E.",
);

export function defaultFloatIsSmall(): boolean {
  const format = DEFAULT_FLOAT_FORMAT.value;
  return format instanceof Sym && (format.name === "SHORT-FLOAT" || format.name === "SMALL-FLOAT");
}

/** Text that has the shape of a number but no value, such as a ratio over zero. */
export class BadNumeral extends Error {}

const MAX_SCALE = 1_000_000;
const lexers = new Map<string, Lexer>();

/** The decimal digits count in every radix: programs in base 8 write 8 and 9 freely. */
function makeLexer(radix: number, commonLisp: boolean): Lexer {
  const digits = radix > 10 ? `[0-9A-${(radix - 1).toString(36).toUpperCase()}]+` : "[0-9]+";
  const integer = `(?:[0-9]+\\.|${digits})`;
  const exponent = "[ESFDL][+-]?[0-9]+";
  const patterns = {
    Float: `[+-]?(?:[0-9]*\\.[0-9]+(?:${exponent})?|[0-9]+\\.?${exponent})`,
    Ratio: `[+-]?${digits}${commonLisp ? "/" : "\\\\"}${digits}`,
    ...(commonLisp ? {} : { Scaled: `[+-]?${integer}[_^]\\+?${integer}`, Imaginary: "I" }),
    Integer: `[+-]?${integer}`,
  };
  const tokens = Object.entries(patterns).map(([name, source]) => createToken({ name, pattern: new RegExp(source) }));
  // Where E is a digit, 10E5 is an integer, and 10E5\2 a ratio.
  tokens[0].LONGER_ALT = tokens.slice(1).filter(({ name }) => name !== "Imaginary");
  return new Lexer(tokens, { positionTracking: "onlyOffset", recoveryEnabled: false, skipValidations: true });
}

function lex(text: string, radix: number, commonLisp: boolean): IToken[] {
  const key = `${radix} ${commonLisp}`;
  let lexer = lexers.get(key);
  if (!lexer) lexers.set(key, (lexer = makeLexer(radix, commonLisp)));
  const { tokens, errors } = lexer.tokenize(text);
  return errors.length > 0 ? [] : tokens;
}

/** The value of a run of digits, in halves so that a long numeral takes less than quadratic time. */
export function digitsValue(digits: string, radix: number): bigint {
  if (digits.length > 10) {
    const half = digits.length >> 1;
    const high = digitsValue(digits.slice(0, -half), radix);
    return high * BigInt(radix) ** BigInt(half) + digitsValue(digits.slice(-half), radix);
  }
  let value = 0;
  for (const digit of digits) value = value * radix + parseInt(digit, 36);
  return BigInt(value);
}

function integerValue(text: string, radix: number): bigint {
  const magnitude = digitsValue(text.replace(/[-+.]/g, ""), text.endsWith(".") ? 10 : radix);
  return text.startsWith("-") ? -magnitude : magnitude;
}

function floatValue(text: string): Float {
  const value = Number(text.replace(/[SFDL]/, "E"));
  const small = text.includes("S") || (!/[FDL]/.test(text) && defaultFloatIsSmall());
  const [least, most] = small ? [SHORT_FLOAT_MIN, SHORT_FLOAT_MAX] : [Number.MIN_VALUE, Number.MAX_VALUE];
  if (Math.abs(value) > most) throw new BadNumeral(`${text} is too large for a float`);
  if (Math.abs(value) < least && /^[^A-Z]*[1-9]/.test(text)) throw new BadNumeral(`${text} is too small for a float`);
  return makeFloat(value, small);
}

function realValue({ image, tokenType }: IToken, radix: number): Real {
  if (tokenType.name === "Float") return floatValue(image);
  const [left, right] = image.split(/[/\\_^]/).map((part) => integerValue(part, radix));
  if (tokenType.name === "Integer") return normalizeInteger(left);
  if (tokenType.name === "Ratio") {
    if (right === 0n) throw new BadNumeral(`The ratio ${image} divides by zero`);
    return Ratio.of(left, right);
  }
  if (right > MAX_SCALE) throw new BadNumeral(`${image} is scaled by more than ${MAX_SCALE} places`);
  return normalizeInteger(left * BigInt(image.includes("_") ? 2 : radix) ** right);
}

/** The commonest numerals, a few digits of the radix, need no lexer. */
function plainInteger(text: string, radix: number): Integer | undefined {
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const digit = code <= 57 ? code - 48 : code >= 65 && code - 55 < radix ? code - 55 : -1;
    if (digit < 0) return undefined;
    value = value * radix + digit;
  }
  return value <= Number.MAX_SAFE_INTEGER ? value : normalizeInteger(digitsValue(text, radix));
}

/** The number that upper-case text spells, if it spells one. Throws `BadNumeral`. */
export function parseNumeral(text: string, radix: number, commonLisp: boolean): LispNumber | undefined {
  const first = text.charCodeAt(0);
  if (!(first >= 43 && first <= (radix > 10 ? 54 + radix : 57))) return undefined;
  const signed = first === 43 || first === 45;
  if (signed && text.length === 1) return undefined;
  const plain = plainInteger(signed ? text.slice(1) : text, radix);
  if (plain !== undefined) return first === 45 && plain !== 0 ? -plain : plain;

  const tokens = lex(text, radix, commonLisp);
  const shape = tokens.map(({ tokenType }) => (tokenType.name === "Imaginary" ? "i" : "n")).join("");
  if (shape === "n") return realValue(tokens[0], radix);
  if (shape !== "nni" || !/^[+-]/.test(tokens[1].image)) return undefined;
  return makeComplex(realValue(tokens[0], radix), realValue(tokens[1], radix));
}

/** Whether the reader would take the text for a number, even a bad one. */
export function looksLikeNumber(text: string, radix: number, commonLisp: boolean): boolean {
  try {
    return parseNumeral(text, radix, commonLisp) !== undefined;
  } catch (error) {
    if (error instanceof BadNumeral) return true;
    throw error;
  }
}
