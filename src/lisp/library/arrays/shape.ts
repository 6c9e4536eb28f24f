import { LispArray } from "../../data/array.ts";
import { listOf } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { alias, primitive, type Returned } from "../../runtime/primitive.ts";

/** An array, or a symbol defined as one, as in Maclisp. */
export const namedArray = argumentType("an array", (value) => {
  const array = value instanceof Sym ? value.definition : value;
  return array instanceof LispArray ? array : undefined;
});

export const fillPointerOf = ({ leader }: LispArray): number | null =>
  typeof leader?.[0] === "number" ? leader[0] : null;

const QUESTIONS: [string, string, (array: LispArray) => Returned][] = [
  ["array-length", "The number of elements in ARRAY, whatever its fill pointer.", (array) => array.length],
  ["array-active-length", "The fill pointer of ARRAY, or else its length.", (array) => array.activeLength],
  ["array-rank", "The number of dimensions of ARRAY.", (array) => array.dimensions.length],
  ["array-dimensions", "A list of the dimensions of ARRAY.", (array) => listOf(array.dimensions)],
  ["array-displaced-p", "True if ARRAY shares the elements of another array.", (array) => array.target !== null],
  ["array-indexed-p", "True if ARRAY starts part of the way into another array.", (array) => array.offset !== 0],
  ["array-index-offset", "How far into another array ARRAY starts, or NIL.", (array) => array.offset || null],
  ["array-has-leader-p", "True if ARRAY has a leader.", (array) => array.leader !== null],
  ["array-leader-length", "The number of slots in the leader of ARRAY, or NIL.", (array) => array.leader?.length],
  ["array-has-fill-pointer-p", "True if ARRAY has a fill pointer.", (array) => fillPointerOf(array) !== null],
  ["fill-pointer", "How many elements of ARRAY are in use, or NIL if it keeps no count.", fillPointerOf],
  ["adjustable-array-p", "True, since any array can change its size.", () => true],
];

for (const [name, documentation, answer] of QUESTIONS) primitive(name, "array", [arg.array], documentation, answer);
alias("array-total-size", "array-length");
alias("array-indirect-p", "array-displaced-p");
alias("array-#-dims", "array-rank");

primitive(
  "array-dimension",
  "array axis",
  [arg.array, arg.index],
  "Dimension AXIS of ARRAY, counting from 0.",
  (array, axis) => {
    if (axis >= array.dimensions.length) throw new LispError("~S has no dimension ~S.", [array, axis]);
    return array.dimensions[axis];
  },
);

primitive(
  "array-dimension-n",
  "n array",
  [arg.integer, arg.array],
  "Dimension N of ARRAY, counting from 1, or NIL. Dimension 0 is the leader.",
  (n, array) => (n === 0 ? array.leader?.length : array.dimensions[n - 1]),
);

primitive(
  "arraydims",
  "array",
  [namedArray],
  "A list of the type and the dimensions of ARRAY.",
  ({ type, dimensions }) => listOf([sym(type.name), ...dimensions]),
);

primitive(
  "array-in-bounds-p",
  "array &rest subscripts",
  [arg.array, arg.rest(arg.any)],
  "True if ARRAY has an element at SUBSCRIPTS.",
  ({ dimensions }, subscripts) =>
    subscripts.length === dimensions.length &&
    subscripts.every((i, axis) => typeof i === "number" && i >= 0 && i < dimensions[axis]),
);

const pixelArray = argumentType("an array of two dimensions", (value) =>
  value instanceof LispArray && value.dimensions.length === 2 ? value : undefined,
);

primitive(
  "pixel-array-width",
  "array",
  [pixelArray],
  "The number of columns of ARRAY.",
  ({ dimensions }) => dimensions[1],
);
primitive(
  "pixel-array-height",
  "array",
  [pixelArray],
  "The number of rows of ARRAY.",
  ({ dimensions }) => dimensions[0],
);

/** The type of a named structure, or NIL for anything else. */
export function structureName(value: Value): Sym | null {
  if (!(value instanceof LispArray && value.isNamedStructure)) return null;
  const name = value.leader ? value.leader[1] : value.length > 0 ? value.get(0) : null;
  return name instanceof Sym ? name : null;
}

primitive(
  "named-structure-p",
  "object",
  [arg.any],
  "The type of OBJECT if it is a named structure, or else NIL.",
  structureName,
);
alias("named-structure-symbol", "named-structure-p");

primitive(
  "make-array-into-named-structure",
  "array",
  [arg.array],
  "Marks ARRAY as a named structure. Its name is in leader slot 1, or else in element 0.",
  (array) => {
    array.isNamedStructure = true;
    return array;
  },
);
