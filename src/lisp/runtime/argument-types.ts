import { LispArray } from "../data/array.ts";
import { Char } from "../data/characters.ts";
import { Cons, elements, isList, type List } from "../data/cons.ts";
import { isString, textOf } from "../data/strings.ts";
import { NIL_RECORD, Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";

/** Checks one argument of a primitive and converts it to what the TypeScript body wants. */
export interface ArgumentType<T> {
  /** With its article: "a list". */
  readonly expected: string;
  /** `undefined` refuses the value. */
  readonly convert: (value: Value) => T | undefined;
  readonly role?: "optional" | "rest";
}

export const argumentType = <T>(expected: string, convert: (value: Value) => T | undefined): ArgumentType<T> => ({
  expected,
  convert,
});

function instanceOf<T>(expected: string, type: abstract new (...args: never[]) => T): ArgumentType<T> {
  return argumentType(expected, (value) => (value instanceof type ? value : undefined));
}

function toInteger(value: Value): number | undefined {
  if (typeof value === "number") return value;
  return value instanceof Char ? value.code : undefined;
}

function toText(value: Value): string | undefined {
  if (isString(value)) return textOf(value);
  if (value === null) return NIL_RECORD.name;
  return value instanceof Sym ? value.name : undefined;
}

export const arg = {
  any: argumentType<Value>("an object", (value) => value),
  boolean: argumentType("an object", (value) => value !== null),
  /** A safe integer; a character object gives its code. */
  integer: argumentType("an integer", toInteger),
  index: argumentType("a non-negative integer", (value) =>
    typeof value === "number" && value >= 0 ? value : undefined,
  ),
  character: argumentType("a character", toInteger),
  cons: instanceOf("a cons", Cons),
  list: argumentType<List>("a list", (value) => (isList(value) ? value : undefined)),
  /** A list, as an array of its elements. */
  elements: argumentType("a list", (value) => (isList(value) ? elements(value) : undefined)),
  /** NIL arrives as `NIL_RECORD`. */
  symbol: argumentType("a symbol", (value) => (value === null ? NIL_RECORD : value instanceof Sym ? value : undefined)),
  array: instanceOf("an array", LispArray),
  string: argumentType("a string", (value) => (isString(value) ? value : undefined)),
  /** A string or a symbol's name, as Unicode text. */
  text: argumentType("a string", toText),
  instanceOf,
  /** For `&optional` and `&key`: `undefined` when left out, and also for NIL where the type refuses NIL. */
  optional: <T>(type: ArgumentType<T>): ArgumentType<T | undefined> => ({ ...type, role: "optional" }),
  /** For `&rest`: an array. */
  rest: <T>(type: ArgumentType<T>): ArgumentType<T[]> => ({ ...type, role: "rest" }) as ArgumentType<T[]>,
};
