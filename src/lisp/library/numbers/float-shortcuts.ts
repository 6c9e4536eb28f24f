import { Float } from "../../data/numbers.ts";
import { bool } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { shortcutPairs } from "../wrappers.ts";

const isFullFloat = (x: Value): x is Float => typeof x === "object" && x?.constructor === Float;

/** NaN for anything but a full-size float or an integer that is a double. */
const doubleOf = (x: Value): number => (typeof x === "number" ? x : isFullFloat(x) ? x.float : NaN);

/** A zero may be an underflow, and so goes the long way, as does an overflow. */
const boxed = (x: number, a: Value, b: Value): Float | undefined =>
  x !== 0 && Number.isFinite(x) && (typeof a !== "number" || typeof b !== "number") ? new Float(x) : undefined;

/** Compiled code does integer arithmetic itself, and calls these functions with two arguments for floats. */
export function addFloatShortcuts(): void {
  shortcutPairs("+", (a, b) => boxed(doubleOf(a) + doubleOf(b), a, b));
  shortcutPairs("-", (a, b) => boxed(doubleOf(a) - doubleOf(b), a, b));
  shortcutPairs("*", (a, b) => boxed(doubleOf(a) * doubleOf(b), a, b));
  shortcutPairs("/", (a, b) => boxed(doubleOf(a) / doubleOf(b), a, b));
  for (const [name, holds] of [
    ["=", (difference: number) => difference === 0],
    ["<", (difference: number) => difference < 0],
    [">", (difference: number) => difference > 0],
    ["<=", (difference: number) => difference <= 0],
    [">=", (difference: number) => difference >= 0],
  ] as const) {
    shortcutPairs(name, (a, b) => {
      const difference = doubleOf(a) - doubleOf(b);
      return Number.isNaN(difference) ? undefined : bool(holds(difference));
    });
  }
}
