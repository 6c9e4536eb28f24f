import { LispArray, vectorOf } from "../../data/array.ts";
import { elements, isList, listOf } from "../../data/cons.ts";
import { T } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { primitive } from "../../runtime/primitive.ts";
import { findTail } from "../lists/walking.ts";
import { BOOLEAN_OPERATIONS, boole } from "../numbers/bits.ts";
import { integer } from "../numbers/kinds.ts";
import { checkedEnd, sliceOf } from "../sequences/access.ts";
import { fillRange } from "./making.ts";
import { namedArray } from "./shape.ts";
import { convert, storeElement } from "./types.ts";

const optionalIndex = arg.optional(arg.index);

primitive(
  "array-initialize",
  "array value &optional start end",
  [arg.array, arg.any, optionalIndex, optionalIndex],
  "Stores VALUE in the elements of ARRAY from START to END.",
  (array, value, start = 0, end) => {
    fillRange(array, value, start, checkedEnd(array, array.length, start, end));
    return array;
  },
);

function copyPortion(
  from: LispArray,
  fromStart: number,
  fromEnd: number,
  to: LispArray,
  toStart: number,
  toEnd: number,
): true {
  checkedEnd(to, to.length, toStart, toEnd);
  const end = checkedEnd(from, from.length, fromStart, Math.min(fromEnd, fromStart + toEnd - toStart));
  sliceOf(from, fromStart, end).forEach((item, i) => storeElement(to, toStart + i, item));
  fillRange(to, to.type.blank, toStart + end - fromStart, toEnd);
  return true;
}

const copyContents = (from: LispArray, to: LispArray): true => copyPortion(from, 0, from.length, to, 0, to.length);

primitive(
  "copy-array-portion",
  "from-array from-start from-end to-array to-start to-end",
  [arg.array, arg.index, arg.index, arg.array, arg.index, arg.index],
  "Copies part of one array into part of another. What is left of the second part is made blank.",
  copyPortion,
);

primitive(
  "copy-array-contents",
  "from to",
  [arg.array, arg.array],
  "Copies the elements of FROM into TO. What is left of TO is made blank.",
  copyContents,
);

primitive(
  "copy-array-contents-and-leader",
  "from to",
  [arg.array, arg.array],
  "Like COPY-ARRAY-CONTENTS, and copies the leader too.",
  (from, to) => {
    const { leader } = to;
    if (leader) from.leader?.slice(0, leader.length).forEach((item, i) => (leader[i] = item));
    return copyContents(from, to);
  },
);

function fillFromList(array: LispArray, list: Value): void {
  let index = 0;
  let last = array.type.blank;
  findTail(list, (tail) => {
    if (index < array.length) storeElement(array, index++, (last = tail.car));
    return index === array.length;
  });
  fillRange(array, last, index);
}

primitive(
  "fillarray",
  "array source",
  [arg.any, arg.any],
  "Fills ARRAY, or a new array if it is NIL, from a list or an array. The last element of a short list is repeated.",
  (given, source) => {
    const from = isList(source) ? undefined : convert(namedArray, source);
    if (given === null) return vectorOf(from ? sliceOf(from, 0, from.length) : elements(source));
    const array = convert(namedArray, given);
    if (from) copyPortion(from, 0, from.length, array, 0, Math.min(from.length, array.length));
    else fillFromList(array, source);
    return given;
  },
);

primitive(
  "listarray",
  "array &optional limit",
  [namedArray, optionalIndex],
  "A list of the active elements of ARRAY, or of the first LIMIT.",
  (array, limit = Infinity) =>
    listOf(sliceOf(array, 0, Math.min(limit, array.dimensions.length === 1 ? array.activeLength : array.length))),
);

primitive(
  "list-array-leader",
  "array &optional limit",
  [namedArray, optionalIndex],
  "A list of the slots of the leader of ARRAY, or of the first LIMIT.",
  ({ leader }, limit) => listOf(leader?.slice(0, limit) ?? []),
);

function combine(operation: number, first: LispArray, second: LispArray, into: Value): LispArray {
  const result =
    into === T ? first : into === null ? new LispArray(first.type, first.dimensions) : convert(arg.array, into);
  const misfit = [second, result].find(({ dimensions }) => String(dimensions) !== String(first.dimensions));
  if (misfit) throw new LispError("~S and ~S differ in their dimensions.", [first, misfit]);
  for (let i = 0; i < first.length; i++) {
    storeElement(result, i, boole(operation, convert(integer, first.get(i)), convert(integer, second.get(i))));
  }
  return result;
}

const INTO = "The result goes into RESULT, into the first array if that is T, or into a new array.";

for (const [name, operation] of Object.entries(BOOLEAN_OPERATIONS)) {
  const documentation = `LOG${name.toUpperCase()} of each pair of elements. ${INTO}`;
  primitive(
    `bit-${name}`,
    "array-1 array-2 &optional result",
    [arg.array, arg.array, arg.optional(arg.any)],
    documentation,
    (first, second, into = null) => combine(operation, first, second, into),
  );
}

primitive(
  "bit-not",
  "array &optional result",
  [arg.array, arg.optional(arg.any)],
  `LOGNOT of each element. ${INTO}`,
  (array, into = null) => combine(BOOLEAN_OPERATIONS.nand, array, array, into),
);
