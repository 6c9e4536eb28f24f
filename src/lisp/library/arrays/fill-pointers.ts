import { ART_Q_LIST, LispArray } from "../../data/array.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { alias, primitive } from "../../runtime/primitive.ts";
import { vector } from "../sequences/access.ts";
import { leaderWith, outOfBounds, relink } from "./elements.ts";
import { checkedDimensions } from "./making.ts";
import { storeElement } from "./types.ts";

export function requireFillPointer(array: LispArray): number {
  const fillPointer = leaderWith(array, 0)[0];
  if (typeof fillPointer === "number" && fillPointer >= 0) return fillPointer;
  throw new LispError(
    "The fill pointer of ~S is ~S, which is not a count.",
    [array, fillPointer],
    "sys:fill-pointer-not-fixnum",
    { ":array": array },
  );
}

function push(array: LispArray, value: Value): number | null {
  const index = requireFillPointer(array);
  if (index >= array.length) return null;
  storeElement(array, index, value);
  leaderWith(array, 0)[0] = index + 1;
  relink(array, index - 1);
  return index;
}

/** A full array grows by at least half, whatever the extension, so that many pushes take linear time. */
export function pushExtending(array: LispArray, value: Value, extension = 0): number | null {
  const index = requireFillPointer(array);
  if (index >= array.length) array.resize(checkedDimensions([index + Math.max(extension || 16, index >> 1)]));
  return push(array, value);
}

const extension = arg.optional(arg.index);
const PUSH = "Stores VALUE at the fill pointer of ARRAY and advances it. Returns the index";

primitive("array-push", "array value", [vector, arg.any], `${PUSH}, or NIL if ARRAY is full.`, push);
primitive("vector-push", "value array", [arg.any, vector], `${PUSH}, or NIL if ARRAY is full.`, (value, array) =>
  push(array, value),
);
primitive(
  "array-push-extend",
  "array value &optional extension",
  [vector, arg.any, extension],
  `${PUSH}. A full ARRAY grows.`,
  pushExtending,
);
primitive(
  "vector-push-extend",
  "value array &optional extension",
  [arg.any, vector, extension],
  `${PUSH}. A full ARRAY grows.`,
  (value, array, more) => pushExtending(array, value, more),
);

primitive(
  "array-pop",
  "array",
  [vector],
  "Moves the fill pointer of ARRAY back, and returns the element there.",
  (array) => {
    const index = requireFillPointer(array) - 1;
    if (index < 0 || index >= array.length) throw outOfBounds(array, [index], "There is no element ~S to pop from ~S.");
    leaderWith(array, 0)[0] = index;
    relink(array, index - 1);
    return array.get(index);
  },
);
alias("vector-pop", "array-pop");

const listArray = argumentType("an ART-Q-LIST array that is not displaced", (value) =>
  value instanceof LispArray && value.type === ART_Q_LIST && !value.target ? value : undefined,
);

primitive("g-l-p", "array", [listArray], "The list that shares the elements of an ART-Q-LIST array.", (array) => {
  relink(array);
  return array.activeLength > 0 ? array.cells[0] : null;
});
