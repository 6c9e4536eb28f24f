import { LispArray, vectorOf } from "../../data/array.ts";
import { Cons, elements, listOf } from "../../data/cons.ts";
import { FieldLocative } from "../../data/locative.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { commonElement, elementLocation, outOfBounds, rowMajorIndex } from "../arrays/elements.ts";
import { vectorOfType } from "../arrays/making.ts";
import { arrayType, convert, storeElement } from "../arrays/types.ts";
import { nthcdr, reverseInPlaceOnto, reverseOnto } from "../lists/lists.ts";
import { listLength } from "../lists/walking.ts";
import { checkedEnd, elementsOf, sequence, sequenceItems, sliceOf, type Sequence } from "./access.ts";

const lengthOf = (items: Value): number => (items instanceof LispArray ? items.activeLength : listLength(items));

/** A new sequence of the same type as `model`. */
const sequenceLike = (model: Sequence, items: Value[]): Sequence =>
  model instanceof LispArray ? vectorOfType(model.type, items) : listOf(items);

function subsequence(items: Sequence, start = 0, end?: number): Sequence {
  const stop = checkedEnd(items, lengthOf(items), start, end);
  return sequenceLike(
    items,
    items instanceof LispArray ? sliceOf(items, start, stop) : elements(items).slice(start, stop),
  );
}

/** Stores `count` elements from `start` on. */
function storeRange(items: Sequence, start: number, count: number, element: (offset: number) => Value): Sequence {
  if (items instanceof LispArray) for (let i = 0; i < count; i++) storeElement(items, start + i, element(i));
  else
    for (let i = 0, tail = nthcdr(start, items); i < count && tail instanceof Cons; i++, tail = tail.cdr)
      tail.car = element(i);
  return items;
}

function consAt(list: Value, index: number): Cons {
  const tail = nthcdr(index, list);
  if (tail instanceof Cons) return tail;
  throw outOfBounds(list, [index]);
}

export function reverseVector(vector: LispArray): LispArray {
  for (let low = 0, high = vector.activeLength - 1; low < high; low++, high--) {
    const element = vector.get(low);
    vector.set(low, vector.get(high));
    vector.set(high, element);
  }
  return vector;
}

primitive(
  "length",
  "sequence",
  [arg.any],
  "The number of elements in a list, or of active ones in an array.",
  (items) => (items instanceof LispArray ? items.activeLength : listLength(convert(sequence, items))),
);

primitive("reverse", "sequence", [sequence], "A new sequence with the elements backwards.", (items) =>
  items instanceof LispArray ? reverseVector(subsequence(items) as LispArray) : reverseOnto(items, null),
);

primitive("nreverse", "sequence", [sequence], "Like REVERSE, but reuses SEQUENCE.", (items) =>
  items instanceof LispArray ? reverseVector(items) : reverseInPlaceOnto(items, null),
);

const indexed = [sequence, arg.index] as const;
const bound = arg.optional(arg.index);

primitive(
  "elt",
  "sequence index",
  indexed,
  "Element INDEX of SEQUENCE. A string gives a character object.",
  (items, index) => {
    if (items instanceof LispArray) return commonElement(items, rowMajorIndex(items, [index]));
    const tail = nthcdr(index, items);
    return tail instanceof Cons ? tail.car : null;
  },
);

primitive(
  "si:set-elt",
  "sequence index value",
  [...indexed, arg.any],
  "Stores VALUE as element INDEX of SEQUENCE.",
  (items, index, value) => {
    if (items instanceof LispArray) storeElement(items, rowMajorIndex(items, [index]), value);
    else consAt(items, index).car = value;
    return value;
  },
);

primitive("si:elt-location", "sequence index", indexed, "A locative to element INDEX of SEQUENCE.", (items, index) =>
  items instanceof LispArray
    ? elementLocation(items, rowMajorIndex(items, [index]))
    : FieldLocative.ofProperty(consAt(items, index), "car"),
);

primitive("copy-seq", "sequence", [sequence], "A new sequence of the same type with the same elements.", subsequence);
primitive(
  "subseq",
  "sequence start &optional end",
  [...indexed, bound],
  "A copy of SEQUENCE from START to END.",
  subsequence,
);

primitive(
  "fill",
  "sequence item &key start end",
  [sequence, arg.any, bound, bound],
  "Stores ITEM in SEQUENCE from START to END.",
  (items, item, start = 0, end) =>
    storeRange(items, start, checkedEnd(items, lengthOf(items), start, end) - start, () => item),
);

primitive(
  "replace",
  "into from &key start1 end1 start2 end2",
  [sequence, sequence, bound, bound, bound, bound],
  "Copies part of the sequence FROM over part of INTO, as far as both go.",
  (into, from, start1 = 0, end1, start2, end2) => {
    const items = elementsOf(start2 === undefined && end2 === undefined ? from : subsequence(from, start2, end2));
    const room = checkedEnd(into, lengthOf(into), start1, end1) - start1;
    return storeRange(into, start1, Math.min(room, items.length), (i) => items[i]);
  },
);

primitive(
  "si:sequence-vector",
  "sequence",
  [sequenceItems],
  "A new ART-Q vector of the elements of SEQUENCE.",
  vectorOf,
);

primitive(
  "si:sequence-elements",
  "sequence &optional start end",
  [sequence, bound, bound],
  "A new list of the elements of SEQUENCE from START to END.",
  (items, start, end) => {
    const part = subsequence(items, start, end);
    return part instanceof LispArray ? listOf(elementsOf(part)) : part;
  },
);

primitive(
  "si:sequence-end",
  "sequence start end",
  [...indexed, arg.any],
  "END, or the length of SEQUENCE if it is NIL, once the range is checked.",
  (items, start, end) => checkedEnd(items, lengthOf(items), start, end === null ? undefined : convert(arg.index, end)),
);

primitive(
  "si:join-sequences",
  "array-type &rest sequences",
  [arg.any, arg.rest(sequenceItems)],
  "The elements of SEQUENCES in a new vector of ARRAY-TYPE, or in a list if that is NIL.",
  (type, parts) => (type === null ? listOf(parts.flat()) : vectorOfType(convert(arrayType, type), parts.flat())),
);
