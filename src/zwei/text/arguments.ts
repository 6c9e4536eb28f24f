import { Char } from "../../lisp/data/characters.ts";
import { elements } from "../../lisp/data/cons.ts";
import { Instance, slotKey } from "../../lisp/data/instance.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { isString } from "../../lisp/data/strings.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { argumentType } from "../../lisp/runtime/argument-types.ts";
import { LispError, WrongType } from "../../lisp/runtime/errors.ts";
import type { Codes } from "./codes.ts";
import { packedCodes } from "./packed-strings.ts";
import { Mark, Text } from "./text.ts";

/** A bp that does not follow edits may have been left beyond the end; it then counts as the end. */
export const bpArg = argumentType("a buffer pointer", (value) => {
  if (!(value instanceof Mark)) return undefined;
  value.index = Math.min(value.index, value.text.length);
  return value;
});

export const intervalArg = argumentType("an interval", (value) => {
  const text = value instanceof Instance && (value as unknown as Record<string, Value>)[slotKey(sym("zwei:text"))];
  return text instanceof Text ? text : undefined;
});

function toCodes(value: Value): number[] | undefined {
  if (typeof value === "number") return [value];
  if (value instanceof Char) return [value.code];
  if (!isString(value)) return undefined;
  if (!value.target) return value.cells.slice(0, value.activeLength) as number[];
  return Array.from({ length: value.activeLength }, (_, i) => value.get(i) as number);
}

export const codesArg = argumentType("a string or a character", toCodes);

/** Like `codesArg`, but a packed string gives its own storage. */
export const bulkCodesArg = argumentType<number[] | Codes>(
  codesArg.expected,
  (value) => packedCodes(value) ?? toCodes(value),
);

/** The indexes of two bps of one text, in order. */
export function rangeOf(a: Mark, b: Mark): [start: number, end: number] {
  if (a.text !== b.text) throw new LispError("~S and ~S are in different buffers.", [a, b]);
  return a.index <= b.index ? [a.index, b.index] : [b.index, a.index];
}

/** A new bp in the text of another, or NIL without an index. */
export const bpIn = ({ text }: Mark, index: number | undefined): Mark | null =>
  index === undefined ? null : new Mark(text, index);

// The engines are governed by the editor's variables, which Lisp defines and each buffer may have its own of.

const variables = new Map<string, Sym>();

export function setting(name: string): Value {
  let variable = variables.get(name);
  if (!variable) variables.set(name, (variable = sym(`zwei:${name}`)));
  return variable.value ?? null;
}

export function numberSetting(name: string): number {
  const value = setting(name);
  if (typeof value !== "number") throw new WrongType(value, `an integer, which zwei:${name} must be`);
  return value;
}

/** The characters of a variable that holds a string or a list of them. */
export function codesSetting(name: string): number[] {
  const value = setting(name);
  return toCodes(value) ?? elements(value).flatMap((item) => toCodes(item) ?? []);
}
