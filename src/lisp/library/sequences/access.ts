import { ART_Q, LispArray } from "../../data/array.ts";
import { Char } from "../../data/characters.ts";
import { elements, isList, list, type List } from "../../data/cons.ts";
import type { Value } from "../../data/value.ts";
import { argumentType } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { isVector } from "../types/predicates.ts";

export type Sequence = List | LispArray;

export const vector = argumentType("a vector", (value) => (isVector(value) ? value : undefined));

export const sequence = argumentType<Sequence>("a list or a vector", (value) =>
  isList(value) || isVector(value) ? value : undefined,
);

/** The elements from `start` to `end`, as `aref` gives them. */
export function sliceOf(array: LispArray, start: number, end: number): Value[] {
  if ((array.type.isString || array.type === ART_Q) && !array.target) return array.cells.slice(start, end);
  const items: Value[] = [];
  for (let i = start; i < end; i++) items.push(array.get(i));
  return items;
}

/** The active elements of a sequence. A string gives character objects. */
export function elementsOf(items: Sequence): Value[] {
  if (!(items instanceof LispArray)) return elements(items);
  const slice = sliceOf(items, 0, items.activeLength);
  return items.type.isString ? slice.map((code) => Char.of(code as number)) : slice;
}

export const sequenceItems = argumentType(sequence.expected, (value) =>
  isList(value) || isVector(value) ? elementsOf(value) : undefined,
);

/** The end of a range, which by default is `length`. The range must lie within that. */
export function checkedEnd(object: Value, length: number, start: number, end = length): number {
  if (start >= 0 && start <= end && end <= length) return end;
  throw new LispError(
    "The range from ~S to ~S is not within ~S, whose length is ~S.",
    [start, end, object, length],
    "sys:subscript-out-of-bounds",
    {
      ":object": object,
      ":subscripts-used": list(end > length ? end : start),
    },
  );
}
