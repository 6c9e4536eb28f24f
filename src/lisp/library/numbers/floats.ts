import {
  Complex,
  Float,
  normalizeInteger,
  Ratio,
  SmallFloat,
  type LispNumber,
  type Rational,
  type Real,
} from "../../data/numbers.ts";
import { values } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { alias, constant, primitive } from "../../runtime/primitive.ts";
import {
  bitLength,
  decodeDouble,
  denominatorOf,
  FIXNUM_LIMIT,
  isRational,
  makeFloat,
  number,
  numeratorOf,
  rational,
  real,
  scaleFloat,
  SHORT_FLOAT_MAX,
  SHORT_FLOAT_MIN,
  toDouble,
  toRational,
} from "./kinds.ts";
import { add, compare, divide, isZero, magnitude, negate, roundedQuotient, signOf, subtract } from "./tower.ts";

/** Floats of both sizes are IEEE doubles. Short ones only have a narrower range. */
const MANTISSA_BITS = 53;

const float = arg.instanceOf("a float", Float);
const like = (model: Float, x: number): Float => makeFloat(x, model instanceof SmallFloat);

/** Converts to short or full-size floats. With `short` undefined, a float stays as it is. */
function toFloat(x: LispNumber, short: boolean | undefined): Float | Complex {
  const part = (each: Real): Float => makeFloat(toDouble(each), short ?? each instanceof SmallFloat, !isZero(each));
  return x instanceof Complex ? new Complex(part(x.real), part(x.imaginary)) : part(x);
}

primitive(
  "float",
  "number &optional model",
  [number, arg.optional(float)],
  "NUMBER as a float, of the same size as MODEL if that is given.",
  (x, model) => toFloat(x, model && model instanceof SmallFloat),
);
primitive("small-float", "number", [number], "NUMBER as a short float.", (x) => toFloat(x, true));
alias("short-float", "small-float");

primitive("numerator", "rational", [rational], "The numerator of RATIONAL in lowest terms.", (x) =>
  normalizeInteger(numeratorOf(x)),
);
primitive("denominator", "rational", [rational], "The denominator of RATIONAL in lowest terms.", (x) =>
  normalizeInteger(denominatorOf(x)),
);
primitive("rational", "number", [real], "The exact value of NUMBER, as an integer or a ratio.", toRational);

/** The fraction with the smallest terms from `low` to `high`, which are positive, by continued fractions. */
function simplestBetween(low: Real, high: Real): Real {
  const terms: Real[] = [];
  for (let [from, to] = [low, high]; ;) {
    const above = roundedQuotient(from, 1, "ceiling");
    if (compare(above, to) <= 0) return terms.reduceRight((rest, term) => add(term, divide(1, rest)), above);
    const whole = subtract(above, 1);
    terms.push(whole);
    [from, to] = [divide(1, subtract(to, whole)), divide(1, subtract(from, whole))];
  }
}

const powerOfTwo = (power: number): Rational =>
  power < 0 ? Ratio.of(1n, 1n << BigInt(-power)) : normalizeInteger(1n << BigInt(power));

/** The power of two that is just above the magnitude of `x`. */
const exponentOf = (x: Real): number =>
  x instanceof Float
    ? decodeDouble(x.float).exponent + MANTISSA_BITS
    : bitLength(numeratorOf(x)) - bitLength(denominatorOf(x)) + 1;

function rationalize(x: Real, precision?: Real): Real {
  if (isZero(x) || (isRational(x) && precision === undefined)) return toRational(x);
  if (signOf(x) < 0) return negate(rationalize(magnitude(x), precision));
  const asked = precision instanceof Float ? -exponentOf(precision) : Math.trunc(toDouble(precision ?? 0));
  const bits = Math.max(1, Math.min(4096, asked > 0 ? asked : MANTISSA_BITS + asked));
  const exact = toRational(x);
  if (precision === undefined && !(exact instanceof Ratio)) return exact;
  const error = powerOfTwo(exponentOf(x) - bits - 1);
  return simplestBetween(subtract(exact, error), add(exact, error));
}

primitive(
  "rationalize",
  "number &optional precision",
  [real, arg.optional(real)],
  "The simplest rational that rounds to NUMBER. PRECISION is the number of bits that count, or if negative, to drop.",
  rationalize,
);

const signFloat = (x: Float): Float => like(x, x.float < 0 ? -1 : 1);

primitive(
  "decode-float",
  "float",
  [float],
  "The fraction of FLOAT, from 1/2 up to 1; its power of two; and its sign.",
  (x) => {
    const fraction = Math.abs(decodeDouble(x.float).mantissa) / 2 ** MANTISSA_BITS;
    return values(like(x, fraction), fraction === 0 ? 0 : exponentOf(x), signFloat(x));
  },
);

primitive(
  "integer-decode-float",
  "float",
  [float],
  "The mantissa of FLOAT as an integer, its power of two, and its sign.",
  (x) => {
    const { mantissa, exponent } = decodeDouble(x.float);
    return values(Math.abs(mantissa), exponent, signFloat(x));
  },
);

primitive("scale-float", "float power", [real, arg.integer], "FLOAT times 2 to the POWER.", scaleFloat);

primitive(
  "float-sign",
  "float &optional magnitude",
  [float, arg.optional(float)],
  "MAGNITUDE, or 1, with the sign of FLOAT.",
  (x, size) => (size ? like(size, Math.abs(size.float) * signFloat(x).float) : signFloat(x)),
);

primitive("float-radix", "float", [float], "The base of a float's exponent, which is 2.", () => 2);
primitive("float-digits", "float", [float], "The number of bits in the mantissa of FLOAT.", () => MANTISSA_BITS);
alias("float-precision", "float-digits");

constant("most-positive-fixnum", FIXNUM_LIMIT - 1, "The largest fixnum.");
constant("most-negative-fixnum", -FIXNUM_LIMIT, "The smallest fixnum.");

for (const size of ["short", "single", "double", "long"]) {
  const short = size === "short";
  const box = (x: number): Float => (short ? new SmallFloat(x) : new Float(x));
  for (const [sign, factor] of [
    ["positive", 1],
    ["negative", -1],
  ] as const) {
    constant(
      `most-${sign}-${size}-float`,
      box(factor * (short ? SHORT_FLOAT_MAX : Number.MAX_VALUE)),
      `The ${sign} ${size} float farthest from zero.`,
    );
    constant(
      `least-${sign}-${size}-float`,
      box(factor * (short ? SHORT_FLOAT_MIN : Number.MIN_VALUE)),
      `The ${sign} ${size} float nearest to zero.`,
    );
  }
  const justAbove = 1 + Number.EPSILON;
  constant(
    `${size}-float-epsilon`,
    box((Number.EPSILON / 2) * justAbove),
    `The least ${size} float that changes 1.0 when added.`,
  );
  constant(
    `${size}-float-negative-epsilon`,
    box((Number.EPSILON / 4) * justAbove),
    `The least ${size} float that changes 1.0 when subtracted.`,
  );
}
