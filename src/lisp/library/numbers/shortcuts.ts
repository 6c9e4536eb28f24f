import { Float } from "../../data/numbers.ts";
import { bool } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { firstValueShortcut, shortcut } from "../wrappers.ts";
import "./arithmetic.ts";
import { shift } from "./bits.ts";
import "./floats.ts";
import "./transcendental.ts";

// The arithmetic of full-size floats, and of integers that are doubles. Compiled code handles only machine words.
// Each operation is written out, because the engine specializes code by its place in the source.

/** NaN for any other object. */
const doubleOf = (x: Value): number =>
  typeof x === "number" ? x : x?.constructor === Float ? (x as Float).float : NaN;

/** Adding 0 turns JavaScript's negative zero into zero. An overflow goes the long way. */
const asFloat = (x: number): Float | undefined => (x - x === 0 ? new Float(x + 0) : undefined);

const asInteger = (x: number): number | undefined => (Math.abs(x) <= Number.MAX_SAFE_INTEGER ? x + 0 : undefined);

const resultOf = (x: number, a: Value, b: Value): Value | undefined =>
  typeof a === "number" && typeof b === "number" ? asInteger(x) : asFloat(x);

shortcut("+", (a, b) => resultOf(doubleOf(a) + doubleOf(b), a, b));
shortcut("-", (a, b) => resultOf(doubleOf(a) - doubleOf(b), a, b));
shortcut("-", (a) => resultOf(-doubleOf(a), a, 0));
shortcut("minus", (a) => resultOf(-doubleOf(a), a, 0));
shortcut("1+", (a) => resultOf(doubleOf(a) + 1, a, 0));
shortcut("1-", (a) => resultOf(doubleOf(a) - 1, a, 0));
shortcut("abs", (a) => resultOf(Math.abs(doubleOf(a)), a, 0));

// A zero from operands that are not zero is an underflow.
shortcut("*", (a, b) => {
  const x = doubleOf(a);
  const y = doubleOf(b);
  return x * y !== 0 || x === 0 || y === 0 ? resultOf(x * y, a, b) : undefined;
});

function quickQuotient(a: Value, b: Value): Value | undefined {
  const x = doubleOf(a);
  const y = doubleOf(b);
  if (typeof a === "number" && typeof b === "number") return asInteger((x - (x % y)) / y);
  return x / y !== 0 || x === 0 ? asFloat(x / y) : undefined;
}
shortcut("/", quickQuotient);
shortcut("quotient", quickQuotient);
shortcut("difference", (a, b) => resultOf(doubleOf(a) - doubleOf(b), a, b));

shortcut("\\", (a, b) => (typeof a === "number" && typeof b === "number" ? asInteger(a % b) : undefined));
shortcut("mod", (a, b) => {
  if (typeof b !== "number" || b <= 0) return undefined;
  const remainder = typeof a === "number" ? a % b : typeof a === "bigint" ? Number(a % BigInt(b)) : NaN;
  return asInteger(remainder < 0 ? remainder + b : remainder);
});

/** The answer for two numbers whose difference is given, unless they were not both doubles. */
const ordered = (difference: number, holds: boolean): Value | undefined =>
  Number.isNaN(difference) ? undefined : bool(holds);

shortcut("=", (a, b) => ordered(doubleOf(a) - doubleOf(b), doubleOf(a) === doubleOf(b)));
shortcut("<", (a, b) => ordered(doubleOf(a) - doubleOf(b), doubleOf(a) < doubleOf(b)));
shortcut(">", (a, b) => ordered(doubleOf(a) - doubleOf(b), doubleOf(a) > doubleOf(b)));
shortcut("<=", (a, b) => ordered(doubleOf(a) - doubleOf(b), doubleOf(a) <= doubleOf(b)));
shortcut(">=", (a, b) => ordered(doubleOf(a) - doubleOf(b), doubleOf(a) >= doubleOf(b)));

shortcut("float", (a) => asFloat(doubleOf(a)));
shortcut("fix", (a) => asInteger(Math.floor(doubleOf(a))));
shortcut("sqrt", (a) => asFloat(Math.sqrt(doubleOf(a))));
shortcut("sin", (a) => asFloat(Math.sin(doubleOf(a))));
shortcut("cos", (a) => asFloat(Math.cos(doubleOf(a))));

/** For dividing words, whose quotient as a double never rounds across an integer. */
const wordQuotient = (a: Value, b: Value): number =>
  typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b ? a / b : NaN;

firstValueShortcut("floor", (a) => asInteger(Math.floor(doubleOf(a))));
firstValueShortcut("floor", (a, b) => asInteger(Math.floor(wordQuotient(a, b))));
firstValueShortcut("ceiling", (a) => asInteger(Math.ceil(doubleOf(a))));
firstValueShortcut("ceiling", (a, b) => asInteger(Math.ceil(wordQuotient(a, b))));
firstValueShortcut("truncate", (a) => asInteger(Math.trunc(doubleOf(a))));
firstValueShortcut("truncate", (a, b) => asInteger(Math.trunc(wordQuotient(a, b))));
firstValueShortcut("round", (a) => {
  const x = doubleOf(a);
  return x - Math.floor(x) === 0.5 ? undefined : asInteger(Math.round(x));
});

shortcut("ash", (n, count) =>
  typeof n === "number" && typeof count === "number" && Math.abs(count) < 64 ? shift(n, count) : undefined,
);
shortcut("isqrt", (n) => (typeof n === "number" && n < 2 ** 52 ? asInteger(Math.floor(Math.sqrt(n))) : undefined));
shortcut("expt", (base, power) => {
  if (typeof base !== "number" || typeof power !== "number" || power < 0 || power > 64) return undefined;
  let product = 1;
  for (let i = 0; i < power; i++) product *= base;
  return asInteger(product);
});
