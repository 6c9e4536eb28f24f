import { ART_FLOAT, ART_Q_LIST, LispArray } from "../../data/array.ts";
import { Char } from "../../data/characters.ts";
import { listOf, type Cons } from "../../data/cons.ts";
import { FieldLocative } from "../../data/locative.ts";
import { Float } from "../../data/numbers.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { alias, primitive } from "../../runtime/primitive.ts";
import { shortcut } from "../wrappers.ts";
import { holdsObjects, storeElement } from "./types.ts";

export function outOfBounds(
  object: Value,
  subscripts: readonly number[],
  message = "The subscript ~S is out of bounds for ~S.",
): LispError {
  const used = listOf(subscripts);
  return new LispError(
    message,
    [subscripts.length === 1 ? subscripts[0] : used, object],
    "sys:subscript-out-of-bounds",
    {
      ":object": object,
      ":subscripts-used": used,
    },
  );
}

export function rowMajorIndex(array: LispArray, subscripts: readonly number[]): number {
  const { dimensions } = array;
  if (subscripts.length !== dimensions.length) {
    const used = listOf(subscripts);
    throw new LispError(
      "~S has rank ~S, so it cannot take the subscripts ~S.",
      [array, dimensions.length, used],
      "sys:array-wrong-number-of-dimensions",
      {
        ":array": array,
        ":subscripts-used": used,
      },
    );
  }
  let index = 0;
  for (let i = 0; i < dimensions.length; i++) {
    if (subscripts[i] < 0 || subscripts[i] >= dimensions[i]) throw outOfBounds(array, subscripts);
    index = index * dimensions[i] + subscripts[i];
  }
  return index;
}

function forcedIndex(array: LispArray, index: number): number {
  if (index < 0 || index >= array.length) throw outOfBounds(array, [index]);
  return index;
}

/** An element as Common Lisp sees it: a string holds character objects. */
export const commonElement = (array: LispArray, index: number): Value =>
  array.type.isString ? Char.of(array.get(index) as number) : array.get(index);

export function elementLocation(array: LispArray, index: number): FieldLocative {
  if (!holdsObjects(array.type)) {
    throw new LispError("A locative cannot point into the numeric array ~S.", [array], "sys:number-array-not-allowed", {
      ":array": array,
    });
  }
  const { base } = array;
  const at = array.baseIndex(index);
  return FieldLocative.of(
    base,
    at,
    () => base.get(forcedIndex(base, at)),
    (value) => base.set(forcedIndex(base, at), value ?? null),
  );
}

function store(value: Value, array: LispArray, index: number): Value {
  storeElement(array, index, value);
  return value;
}

const subscripted = [arg.array, arg.rest(arg.integer)] as const;
const SUBSCRIPTED = "array &rest subscripts";

primitive(
  "aref",
  SUBSCRIPTED,
  subscripted,
  "The element of ARRAY at SUBSCRIPTS. A string gives an integer.",
  (array, at) => array.get(rowMajorIndex(array, at)),
);
primitive(
  "cli:aref",
  SUBSCRIPTED,
  subscripted,
  "The element of ARRAY at SUBSCRIPTS. A string gives a character object.",
  (array, at) => commonElement(array, rowMajorIndex(array, at)),
);
primitive("aloc", SUBSCRIPTED, subscripted, "A locative to the element of ARRAY at SUBSCRIPTS.", (array, at) =>
  elementLocation(array, rowMajorIndex(array, at)),
);
primitive(
  "aset",
  `value ${SUBSCRIPTED}`,
  [arg.any, ...subscripted],
  "Stores VALUE in ARRAY at SUBSCRIPTS.",
  (value, array, at) => store(value, array, rowMajorIndex(array, at)),
);
primitive(
  "array-row-major-index",
  SUBSCRIPTED,
  subscripted,
  "The one index that AR-1-FORCE needs for SUBSCRIPTS.",
  rowMajorIndex,
);

// Compiled code comes here for every array but a plain vector, so the usual cases skip argument conversion.

/** `i` if it is a valid subscript of a vector with its own storage, or else -1. */
const vectorIndex = (array: Value, i: Value): number =>
  array instanceof LispArray &&
  typeof i === "number" &&
  i < array.length &&
  array.dimensions.length === 1 &&
  !array.target
    ? i
    : -1;

/** The row-major index for valid subscripts of a matrix with its own storage, or else -1. */
function matrixIndex(array: Value, i: Value, j: Value): number {
  if (!(array instanceof LispArray) || typeof i !== "number" || typeof j !== "number" || array.target) return -1;
  const { dimensions } = array;
  return dimensions.length === 2 && i < dimensions[0] && j >= 0 && j < dimensions[1] ? i * dimensions[1] + j : -1;
}

const quickElement = (array: Value, index: number): Value | undefined =>
  index < 0 ? undefined : (array as LispArray).get(index);

/** Stores a value that needs no conversion. */
function quickStore(value: Value, array: Value, index: number): Value | undefined {
  if (index < 0) return undefined;
  const { type } = array as LispArray;
  const fits =
    type.blank === null ||
    (typeof value === "number"
      ? type.bits > 0 || (type.isString && value >>> 16 === 0)
      : type === ART_FLOAT && value?.constructor === Float);
  if (!fits) return undefined;
  (array as LispArray).set(index, value);
  return value;
}

shortcut("aref", (array, i) => quickElement(array, vectorIndex(array, i)));
shortcut("aref", (array, i, j) => quickElement(array, matrixIndex(array, i, j)));
shortcut("aset", (value, array, i) => quickStore(value, array, vectorIndex(array, i)));
shortcut("aset", (value, array, i, j) => quickStore(value, array, matrixIndex(array, i, j)));
shortcut("cli:aref", (array, i) =>
  vectorIndex(array, i) < 0 ? undefined : commonElement(array as LispArray, i as number),
);

for (const rank of [1, 2, 3]) {
  alias(`ar-${rank}`, "aref");
  alias(`as-${rank}`, "aset");
  alias(`ap-${rank}`, "aloc");
}
for (const name of ["svref", "bit", "sbit", "char", "schar"]) alias(name, "cli:aref");

const indexed = [arg.array, arg.integer] as const;

primitive(
  "ar-1-force",
  "array index",
  indexed,
  "The element at a row-major INDEX, whatever the rank of ARRAY.",
  (array, i) => array.get(forcedIndex(array, i)),
);
primitive(
  "as-1-force",
  "value array index",
  [arg.any, ...indexed],
  "Stores VALUE at a row-major INDEX.",
  (value, array, i) => store(value, array, forcedIndex(array, i)),
);
primitive("ap-1-force", "array index", indexed, "A locative to the element at a row-major INDEX.", (array, i) =>
  elementLocation(array, forcedIndex(array, i)),
);

primitive(
  "ar-2-reverse",
  "array x y",
  [...indexed, arg.integer],
  "The pixel of ARRAY in column X of row Y.",
  (array, x, y) => array.get(rowMajorIndex(array, [y, x])),
);
primitive(
  "as-2-reverse",
  "value array x y",
  [arg.any, ...indexed, arg.integer],
  "Stores VALUE in column X of row Y of ARRAY.",
  (value, array, x, y) => store(value, array, rowMajorIndex(array, [y, x])),
);

/** The leader of an array, which must have a slot `index`. */
export function leaderWith(array: LispArray, index: number): Value[] {
  const { leader } = array;
  if (!leader) throw new LispError("~S has no leader.", [array], "sys:array-has-no-leader", { ":array": array });
  if (index < 0 || index >= leader.length)
    throw outOfBounds(array, [index], "There is no slot ~S in the leader of ~S.");
  return leader;
}

/** Chains the conses of an `art-q-list` array from `start` on, so that its list ends at the fill pointer. */
export function relink(array: LispArray, start = 0): void {
  if (array.type !== ART_Q_LIST || array.target) return;
  const { cells, activeLength } = array;
  for (let i = Math.max(0, start); i < activeLength; i++)
    (cells[i] as Cons).cdr = i + 1 < activeLength ? cells[i + 1] : null;
}

primitive(
  "array-leader",
  "array index",
  indexed,
  "Slot INDEX of the leader of ARRAY.",
  (array, i) => leaderWith(array, i)[i],
);
primitive("ap-leader", "array index", indexed, "A locative to slot INDEX of the leader of ARRAY.", (array, i) =>
  FieldLocative.ofProperty(leaderWith(array, i), i),
);
primitive(
  "store-array-leader",
  "value array index",
  [arg.any, ...indexed],
  "Stores VALUE in slot INDEX of the leader of ARRAY.",
  (value, array, i) => {
    leaderWith(array, i)[i] = value;
    if (i === 0) relink(array);
    return value;
  },
);
