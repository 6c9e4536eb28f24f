import { ART_Q, LispArray, productOf, vectorOf, type ArrayType } from "../../data/array.ts";
import { Cons, elements, isList, listOf } from "../../data/cons.ts";
import { sym, T } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { LispError, WrongType } from "../../runtime/errors.ts";
import { spendFuel } from "../../runtime/fuel.ts";
import { constant, primitive } from "../../runtime/primitive.ts";
import { call } from "../../runtime/task.ts";
import { optionsOf } from "../options.ts";
import { sequenceItems } from "../sequences/access.ts";
import { divert, shortcut } from "../wrappers.ts";
import { relink } from "./elements.ts";
import { arrayType, convert, elementFor, holdsBits, holdsObjects, storeElement } from "./types.ts";

const RANK_LIMIT = 8;
const SIZE_LIMIT = 2 ** 25;

constant("array-rank-limit", RANK_LIMIT, "An array has fewer dimensions than this.");
constant("array-dimension-limit", SIZE_LIMIT, "Each dimension of an array is less than this.");
constant("array-total-size-limit", SIZE_LIMIT, "An array has fewer elements than this.");
constant("sys:array-index-order", T, "True, because the last subscript of an array varies fastest.");

export function checkedDimensions(dimensions: readonly number[]): readonly number[] {
  if (dimensions.length >= RANK_LIMIT) throw new LispError(`An array can have at most ${RANK_LIMIT - 1} dimensions.`);
  if (productOf(dimensions) >= SIZE_LIMIT || dimensions.some((size) => size >= SIZE_LIMIT)) {
    throw new LispError(`An array of dimensions ~S is too large: it must have fewer than ${SIZE_LIMIT} elements.`, [
      listOf(dimensions),
    ]);
  }
  spendFuel(productOf(dimensions) >> 3);
  return dimensions;
}

export const arraySize = argumentType(`a size from 0 to ${SIZE_LIMIT - 1}`, (value) =>
  typeof value === "number" && value >= 0 && value < SIZE_LIMIT ? value : undefined,
);

const dimensionsOf = (value: Value): readonly number[] =>
  checkedDimensions((isList(value) ? elements(value) : [value]).map((size) => convert(arraySize, size)));

/** A new vector of this type that holds `items`. */
export function vectorOfType(type: ArrayType, items: Value[]): LispArray {
  const dimensions = checkedDimensions([items.length]);
  if (type.bits === 0)
    return new LispArray(type, dimensions, holdsObjects(type) ? items : items.map((item) => elementFor(type, item)));
  const vector = new LispArray(type, dimensions);
  items.forEach((item, i) => storeElement(vector, i, item));
  return vector;
}

export function fillRange(array: LispArray, value: Value, start = 0, end = array.length): void {
  if (start >= end) return;
  const element = elementFor(array.type, value);
  const { bits } = array.type;
  let index = start;
  if (bits > 0 && !array.target && end - start > 64) {
    // Once one whole word is filled, the words after it are copies.
    const [firstWord, endWord] = [Math.ceil((start * bits) / 32), Math.floor((end * bits) / 32)];
    for (; index * bits < (firstWord + 1) * 32; index++) array.set(index, element);
    array.words.fill(array.words[firstWord], firstWord, endWord);
    index = (endWord * 32) / bits;
  }
  for (; index < end; index++) array.set(index, element);
}

function flattenContents(contents: Value, dimensions: readonly number[]): Value[] {
  let level = [contents];
  for (const size of dimensions) {
    level = level.flatMap((part) => {
      const items = convert(sequenceItems, part);
      if (items.length !== size) throw new LispError("The initial contents ~S should have ~S elements.", [part, size]);
      return items;
    });
  }
  return level;
}

function checkedTarget(array: LispArray | undefined, type: ArrayType, target: Value): LispArray {
  if (!(target instanceof LispArray))
    throw new WrongType(target, "an array; this machine has no addresses to displace to");
  const shares = holdsBits(type)
    ? holdsBits(target.type)
    : holdsObjects(type)
      ? holdsObjects(target.type)
      : type === target.type;
  if (!shares) throw new LispError("An array of type ~S cannot share the elements of ~S.", [sym(type.name), target]);
  for (let each: LispArray | null = target; each; each = each.target) {
    if (each === array) throw new LispError("An array cannot be displaced to itself.");
  }
  return target;
}

const OPTIONS = [
  "area",
  "type",
  "element-type",
  "initial-value",
  "initial-element",
  "initial-contents",
  "displaced-to",
  "displaced-index-offset",
  "leader-length",
  "leader-list",
  "fill-pointer",
  "named-structure-symbol",
  "adjustable",
  "adjustable-p",
] as const;
type Options = Partial<Record<(typeof OPTIONS)[number], Value>>;

function leaderFor(options: Options, length: number): Value[] | null {
  const leader = convert(arg.elements, options["leader-list"] ?? null);
  const size = convert(arraySize, options["leader-length"] ?? leader.length);
  if (size < leader.length)
    throw new LispError("The leader list is longer than the leader, which has ~S slots.", [size]);
  while (leader.length < size) leader.push(null);
  const fillPointer = options["fill-pointer"] ?? null;
  if (fillPointer !== null) {
    leader[0] = fillPointer === T ? length : convert(arg.index, fillPointer);
    if (leader[0] > length) throw new LispError("The fill pointer ~S is beyond the length, ~S.", [fillPointer, length]);
  }
  return leader.length > 0 ? leader : null;
}

function nameStructure(array: LispArray, name: Value): void {
  if (!array.leader && !holdsObjects(array.type)) array.leader = [null];
  if (array.leader) array.leader[1] = name;
  else if (array.length > 0) array.set(0, name);
  else throw new LispError("A named structure needs a leader or an element to hold its name.");
  array.isNamedStructure = true;
}

function makeArray(dimensions: readonly number[], options: Options, adjusted?: LispArray): LispArray {
  const target = options["displaced-to"] ?? null;
  const usualType = target instanceof LispArray ? target.type : ART_Q;
  const type = options.type ? convert(arrayType, options.type) : usualType;
  const array = new LispArray(type, dimensions, target === null ? undefined : checkedTarget(adjusted, type, target));
  if (target !== null) array.offset = convert(arg.integer, options["displaced-index-offset"] ?? 0);
  array.leader = leaderFor(options, array.length);
  const initial = options["initial-element"] ?? options["initial-value"] ?? null;
  if (options["initial-contents"] !== undefined) {
    flattenContents(options["initial-contents"], dimensions).forEach((item, i) => storeElement(array, i, item));
  } else if (initial !== null) fillRange(array, initial);
  const name = options["named-structure-symbol"] ?? null;
  if (name !== null) nameStructure(array, name);
  return array;
}

function makeArrayTheOldWay([
  type,
  dimensions,
  target = null,
  leader = null,
  offset = null,
  name = null,
]: Value[]): LispArray {
  return makeArray(dimensionsOf(dimensions), {
    type,
    "displaced-to": target,
    "displaced-index-offset": offset,
    "named-structure-symbol": name,
    ...(leader instanceof Cons ? { "leader-list": listOf(elements(leader).reverse()) } : { "leader-length": leader }),
  });
}

const objects = arg.rest(arg.any);

primitive("vector", "&rest elements", [objects], "A new vector of ELEMENTS.", vectorOf);

primitive(
  "make-array",
  "dimensions &rest options",
  [arg.any, objects],
  "A new array. DIMENSIONS is a size or a list of sizes. The options are :TYPE, :ELEMENT-TYPE, :INITIAL-ELEMENT,\n" +
    ":INITIAL-CONTENTS, :FILL-POINTER, :LEADER-LENGTH, :LEADER-LIST, :DISPLACED-TO, :DISPLACED-INDEX-OFFSET,\n" +
    ":NAMED-STRUCTURE-SYMBOL and :AREA. The old form (MAKE-ARRAY area type dimensions ...) also works.",
  (first, rest) =>
    rest.length > 1 && (typeof rest[0] === "number" || (rest[0] instanceof Sym && rest[0].name.startsWith("ART-")))
      ? makeArrayTheOldWay(rest)
      : makeArray(dimensionsOf(first), optionsOf(rest, OPTIONS)),
);

primitive(
  "make-pixel-array",
  "width height &rest options",
  [arraySize, arraySize, objects],
  "A new array of HEIGHT rows and WIDTH columns, with the OPTIONS of MAKE-ARRAY.",
  (width, height, rest) => makeArray(checkedDimensions([height, width]), optionsOf(rest, OPTIONS)),
);

/** Copies each element to the same subscripts of `to`, where it has them. */
function copyBySubscripts(from: LispArray, to: LispArray, axis = 0, fromIndex = 0, toIndex = 0): void {
  if (axis === from.dimensions.length) return to.set(toIndex, from.get(fromIndex));
  const [fromSize, toSize] = [from.dimensions[axis], to.dimensions[axis]];
  for (let i = 0; i < Math.min(fromSize, toSize); i++)
    copyBySubscripts(from, to, axis + 1, fromIndex * fromSize + i, toIndex * toSize + i);
}

function adjustArray(array: LispArray, dimensions: readonly number[], options: Options): LispArray {
  const type = sym(array.type.name);
  if (dimensions.length !== array.dimensions.length) throw new LispError("The rank of ~S cannot be changed.", [array]);
  if (convert(arrayType, options.type ?? type) !== array.type)
    throw new LispError("The type of ~S cannot be changed.", [array]);
  const made = makeArray(dimensions, { ...options, type }, array);
  if (!made.target && options["initial-contents"] === undefined) copyBySubscripts(array, made);
  const { length, cells, words, vector, target, offset } = made;
  Object.assign(array, { dimensions, length, cells, words, vector, target, offset });
  if (made.leader) (array.leader ??= [])[0] = made.leader[0];
  relink(array);
  return array;
}

primitive(
  "adjust-array",
  "array new-dimensions &rest options",
  [arg.array, arg.any, objects],
  "Changes the dimensions of ARRAY. Elements keep their subscripts. The OPTIONS are those of MAKE-ARRAY.",
  (array, dimensions, rest) => adjustArray(array, dimensionsOf(dimensions), optionsOf(rest, OPTIONS)),
);

primitive(
  "array-grow",
  "array &rest dimensions",
  [arg.array, arg.rest(arraySize)],
  "Changes the DIMENSIONS of ARRAY. Elements keep their subscripts.",
  (array, dimensions) => adjustArray(array, checkedDimensions(dimensions), {}),
);

primitive(
  "adjust-array-size",
  "array new-size",
  [arg.array, arraySize],
  "Gives ARRAY NEW-SIZE elements, by changing its last dimension.",
  (array, size) => {
    const leading = array.dimensions.slice(0, -1);
    if (array.dimensions.length === 0 || size % productOf(leading) !== 0) {
      throw new LispError("No last dimension gives ~S a size of ~S.", [array, size]);
    }
    array.resize([...leading, size / productOf(leading)]);
    if (typeof array.leader?.[0] === "number") array.leader[0] = Math.min(array.leader[0], size);
    relink(array);
    return array;
  },
);

primitive(
  "si:change-indirect-array",
  "array type dimensions displaced-to index-offset",
  [arg.array, arrayType, arg.any, arg.any, arg.any],
  "Points ARRAY into another array, with a new TYPE and DIMENSIONS.",
  (array, type, dimensions, target, offset) => {
    array.reset(dimensionsOf(dimensions), checkedTarget(array, type, target), convert(arg.integer, offset ?? 0));
    array.type = type;
    return array;
  },
);

// An :ELEMENT-TYPE may need DEFTYPE's expanders, which are Lisp, to become a :TYPE.
const ELEMENT_TYPE = sym(":element-type");
for (const [name, required] of [
  ["make-array", 1],
  ["make-pixel-array", 2],
  ["adjust-array", 2],
] as const) {
  const isOption = (value: Value, i: number): boolean =>
    value === ELEMENT_TYPE && i >= required && (i - required) % 2 === 0;
  divert(
    name,
    (args) => args.some(isOption),
    function* (args, usual) {
      const type = yield call(sym("si:array-type-for-elements"), args[args.findIndex(isOption) + 1] ?? null);
      return yield call(usual, ...args, sym(":type"), type);
    },
  );
}

/** Structures are made this way. */
const SMALL_VECTOR = 1000;
shortcut("make-array", (size) => {
  if (typeof size !== "number" || size < 0 || size > SMALL_VECTOR) return undefined;
  const cells = new Array<Value>(size);
  for (let i = 0; i < size; i++) cells[i] = null;
  return vectorOf(cells);
});
