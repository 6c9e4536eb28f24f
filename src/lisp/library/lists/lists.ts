import { Cons, isCircular, isList, type List, listOf, LONG_WALK, requireEnd } from "../../data/cons.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { LispError, WrongType } from "../../runtime/errors.ts";
import { spendFuel } from "../../runtime/fuel.ts";
import { alias, primitive } from "../../runtime/primitive.ts";
import { optionsOf } from "../options.ts";
import { car, cdr } from "./conses.ts";
import { findTail, lastCons, listLength, newListLength } from "./walking.ts";

const objects = arg.rest(arg.any);
const area = arg.optional(arg.any);

const dottedList = (first: Value, others: Value[]): Value =>
  others.length === 0 ? first : new Cons(first, listOf(others.slice(0, -1), others[others.length - 1]));

primitive("list", "&rest elements", [objects], "A new list of ELEMENTS.", (items) => listOf(items));
primitive(
  "list*",
  "first &rest others",
  [arg.any, objects],
  "Like LIST, but the last argument is the tail.",
  dottedList,
);
primitive("list-in-area", "area &rest elements", [arg.any, objects], "Like LIST. AREA has no effect.", (_, items) =>
  listOf(items),
);
primitive(
  "list*-in-area",
  "area first &rest others",
  [arg.any, arg.any, objects],
  "Like LIST*. AREA has no effect.",
  (_, first, others) => dottedList(first, others),
);

function makeList(length: Value, element: Value): List {
  const count = newListLength.convert(length);
  if (count === undefined) throw new WrongType(length, newListLength.expected);
  spendFuel(count);
  let made: List = null;
  for (let i = 0; i < count; i++) made = new Cons(element, made);
  return made;
}

primitive(
  "make-list",
  "length &rest options",
  [arg.any, objects],
  "A list of LENGTH elements, each the :INITIAL-ELEMENT or :INITIAL-VALUE option. (MAKE-LIST area length) also works.",
  (length, rest) => {
    if (rest.length === 1) return makeList(rest[0], null);
    const options = optionsOf(rest, ["area", "initial-element", "initial-value"]);
    return makeList(length, options["initial-element"] ?? options["initial-value"] ?? null);
  },
);

primitive("circular-list", "&rest elements", [objects], "A list that repeats ELEMENTS for ever.", (items) => {
  const ring = listOf(items);
  if (ring) lastCons(ring).cdr = ring;
  return ring;
});

primitive("list-length", "list", [arg.list], "The length of LIST, or NIL if it is circular.", (list) =>
  isCircular(list) ? null : listLength(list),
);

primitive(
  "endp",
  "list",
  [arg.list],
  "True of NIL, false of a cons, and an error for anything else.",
  (list) => list === null,
);

export function nthcdr(count: number, list: Value, step = cdr): Value {
  if (count > 1 << 26) requireEnd(list);
  let tail = list;
  for (let i = 0; i < count && tail !== null; i++) tail = tail instanceof Cons ? tail.cdr : step(tail);
  return tail;
}

const position = [arg.index, arg.any] as const;

primitive("nthcdr", "n list", position, "LIST without its first N elements.", (n, list) => nthcdr(n, list));
primitive("nth", "n list", position, "Element N of LIST, counting from 0, or NIL.", (n, list) => car(nthcdr(n, list)));
primitive("nthcdr-safe", "n object", position, "Like NTHCDR, with NIL in place of an error.", (n, list) =>
  nthcdr(n, list, () => null),
);
primitive("nth-safe", "n object", position, "Like NTH, with NIL in place of an error.", (n, list) => {
  const tail = nthcdr(n, list, () => null);
  return tail instanceof Cons ? tail.car : null;
});

primitive("last", "list", [arg.any], "The last cons of LIST.", (list) =>
  list instanceof Cons ? lastCons(list) : list,
);

/** Copies the elements of `list` onto the end of `last`, dotted tail included, and returns the new last cons. */
function copyAfter(last: Cons, list: Value): Cons {
  let end = last;
  let tail = list;
  for (let steps = 0; tail instanceof Cons; tail = tail.cdr) {
    end = end.cdr = new Cons(tail.car, null);
    if (++steps === LONG_WALK) requireEnd(list);
  }
  end.cdr = tail;
  return end;
}

export function copyList(list: Value): Value {
  const head = new Cons(null, null);
  copyAfter(head, list);
  return head.cdr;
}

primitive(
  "copylist",
  "list &optional area",
  [arg.any, area],
  "A new list with the same elements and dotted tail.",
  copyList,
);
alias("copy-list", "copylist");
alias("copylist*", "copylist");

primitive(
  "copyalist",
  "alist &optional area",
  [arg.any, area],
  "A copy of ALIST and of each cons that is an element.",
  (alist) => {
    const copy = copyList(alist);
    for (let tail = copy; tail instanceof Cons; tail = tail.cdr) {
      if (tail.car instanceof Cons) tail.car = new Cons(tail.car.car, tail.car.cdr);
    }
    return copy;
  },
);
alias("copy-alist", "copyalist");

/** Chains lists together. `attach` hangs one on the last cons so far, and gives the new last cons. */
function chain(lists: Value[], attach: (last: Cons, list: Cons) => Cons): Value {
  const head = new Cons(null, null);
  let last = head;
  for (let i = 0; i < lists.length - 1; i++) {
    const list = lists[i];
    if (!isList(list)) throw new WrongType(list, "a list");
    if (list) last = attach(last, list);
  }
  last.cdr = lists[lists.length - 1] ?? null;
  return head.cdr;
}

primitive("append", "&rest lists", [objects], "The LISTS end to end. All but the last are copied.", (lists) =>
  chain(lists, copyAfter),
);

primitive("nconc", "&rest lists", [objects], "Joins the LISTS end to end by changing them.", (lists) =>
  chain(lists, (last, list) => lastCons((last.cdr = list))),
);

export function reverseOnto(list: Value, tail: Value): Value {
  let result = tail;
  for (let rest = list, steps = 0; rest instanceof Cons; rest = rest.cdr) {
    result = new Cons(rest.car, result);
    if (++steps === LONG_WALK) requireEnd(list);
  }
  return result;
}

export function reverseInPlaceOnto(list: Value, tail: Value): Value {
  let result = tail;
  for (let rest = list; rest instanceof Cons;) {
    const next = rest.cdr;
    rest.cdr = result;
    result = rest;
    rest = next;
  }
  return result;
}

primitive(
  "revappend",
  "list tail",
  [arg.list, arg.any],
  "The elements of LIST backwards, followed by TAIL.",
  reverseOnto,
);
primitive(
  "nreconc",
  "list tail",
  [arg.list, arg.any],
  "Like REVAPPEND, but reuses the conses of LIST.",
  reverseInPlaceOnto,
);

primitive(
  "butlast",
  "list &optional n",
  [arg.elements, arg.optional(arg.index)],
  "A copy of LIST without its last N elements, by default one.",
  (items, n = 1) => listOf(items.slice(0, Math.max(0, items.length - n))),
);

primitive(
  "nbutlast",
  "list &optional n",
  [arg.list, arg.optional(arg.index)],
  "Like BUTLAST, but cuts LIST itself.",
  (list, n = 1) => {
    const kept = listLength(list) - n;
    if (kept <= 0) return null;
    (nthcdr(kept - 1, list) as Cons).cdr = null;
    return list;
  },
);

primitive(
  "firstn",
  "n list",
  [newListLength, arg.list],
  "A list of the first N elements of LIST, filled out with NILs.",
  (n, list) => {
    const items: Value[] = [];
    for (let tail: Value = list; items.length < n; tail = cdr(tail)) items.push(car(tail));
    return listOf(items);
  },
);

/** The elements of `list` that come before the cons `tail`. */
function itemsBefore(list: Value, tail: Value): Value[] {
  const items: Value[] = [];
  findTail(list, (each) => each === tail || items.push(each.car) < 0);
  return items;
}

primitive(
  "nleft",
  "n list &optional tail",
  [arg.index, arg.list, arg.optional(arg.any)],
  "The part of LIST that starts N elements before TAIL, or before its end.",
  (n, list, tail = null) => {
    const { length } = itemsBefore(list, tail);
    return tail !== null && nthcdr(length, list) !== tail ? null : nthcdr(length - n, list);
  },
);

primitive("ldiff", "list tail", [arg.list, arg.any], "A copy of the part of LIST before the cons TAIL.", (list, tail) =>
  listOf(itemsBefore(list, tail)),
);

primitive(
  "tailp",
  "sublist list",
  [arg.any, arg.list],
  "True if SUBLIST is one of the conses of LIST.",
  (sublist, list) => findTail(list, (tail) => tail === sublist) !== null,
);

primitive(
  "acons",
  "key datum alist",
  [arg.any, arg.any, arg.any],
  "ALIST with the pair of KEY and DATUM in front.",
  (key, datum, alist) => new Cons(new Cons(key, datum), alist),
);

primitive(
  "pairlis",
  "keys data &optional alist",
  [arg.list, arg.list, arg.optional(arg.any)],
  "ALIST with each of KEYS paired with one of DATA in front.",
  (keys, data, alist = null) => {
    if (isCircular(keys) && isCircular(data)) throw new LispError("Both lists are circular.");
    const pairs: Value[] = [];
    for (
      let key: Value = keys, datum: Value = data;
      key instanceof Cons && datum instanceof Cons;
      key = key.cdr, datum = datum.cdr
    ) {
      pairs.push(new Cons(key.car, datum.car));
    }
    return listOf(pairs, alist);
  },
);
