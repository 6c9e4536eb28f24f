import { Cons, type List, listOf, LONG_WALK, requireEnd } from "../../data/cons.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { WrongType } from "../../runtime/errors.ts";
import { primitive } from "../../runtime/primitive.ts";
import { eq, equal, isEqualOnlyToItself, type Comparison } from "../types/equality.ts";
import { copyList } from "./lists.ts";
import { findTail } from "./walking.ts";

export function memq(item: Value, list: Value): List {
  for (let tail = list, steps = 0; tail instanceof Cons; tail = tail.cdr) {
    if (tail.car === item) return tail;
    if (++steps === LONG_WALK) requireEnd(list);
  }
  return null;
}

const member = (item: Value, list: Value): List =>
  isEqualOnlyToItself(item) ? memq(item, list) : findTail(list, (tail) => equal(item, tail.car));

function findPair(item: Value, alist: Value, half: "car" | "cdr", same: Comparison): List {
  for (let tail = alist, steps = 0; tail instanceof Cons; tail = tail.cdr) {
    const pair = tail.car;
    if (pair instanceof Cons) {
      const key = half === "car" ? pair.car : pair.cdr;
      if (key === item || (same !== eq && same(item, key))) return pair;
    } else if (pair !== null) throw new WrongType(pair, "a cons, as an element of an association list must be");
    if (++steps === LONG_WALK) requireEnd(alist);
  }
  return null;
}

/** Splices out the elements that pass the test, at most `limit` of them unless that is negative. */
function deleteFrom(list: Value, limit: number, test: (element: Value) => boolean): Value {
  requireEnd(list);
  const head = new Cons(null, list);
  for (let previous = head, left = limit; previous.cdr instanceof Cons && left !== 0;) {
    if (test(previous.cdr.car)) {
      previous.cdr = previous.cdr.cdr;
      left--;
    } else previous = previous.cdr;
  }
  return head.cdr;
}

const search = [arg.any, arg.list] as const;

primitive("memq", "item list", search, "The tail of LIST that starts with ITEM, compared with EQ, or NIL.", memq);
primitive(
  "member",
  "item list",
  search,
  "The tail of LIST that starts with ITEM, compared with EQUAL, or NIL.",
  member,
);

for (const [same, test, assoc, position, destructive, copying] of [
  [eq, "EQ", "assq", "find-position-in-list", "delq", "remq"],
  [equal, "EQUAL", "assoc", "find-position-in-list-equal", "delete", "remove"],
] as const) {
  const comparisonFor = (item: Value): Comparison => (isEqualOnlyToItself(item) ? eq : same);

  primitive(assoc, "item alist", search, `The first pair of ALIST whose car is ${test} to ITEM.`, (item, alist) =>
    findPair(item, alist, "car", comparisonFor(item)),
  );
  primitive(`r${assoc}`, "item alist", search, `The first pair of ALIST whose cdr is ${test} to ITEM.`, (item, alist) =>
    findPair(item, alist, "cdr", comparisonFor(item)),
  );
  primitive(position, "item list", search, `The index of the first element ${test} to ITEM, or NIL.`, (item, list) => {
    let index = -1;
    return findTail(list, (tail) => ++index >= 0 && same(item, tail.car)) && index;
  });

  const removal = [...search, arg.optional(arg.integer)] as const;
  const removed = `without the elements ${test} to ITEM, or the first N of them`;
  primitive(destructive, "item list &optional n", removal, `LIST itself, ${removed}.`, (item, list, n = -1) =>
    deleteFrom(list, n, (element) => same(item, element)),
  );
  primitive(copying, "item list &optional n", removal, `A copy of LIST ${removed}.`, (item, list, n = -1) =>
    deleteFrom(copyList(list), n, (element) => same(item, element)),
  );
}

/** The elements of `others` that are not in `first`, each once. */
function additions(first: Value[], others: Value[][]): List {
  const seen = new Set(first);
  return listOf(others.flat().filter((item) => !seen.has(item) && seen.add(item)));
}

function intersect(list: Value, others: Value[][]): Value {
  const sets = others.map((items) => new Set(items));
  return deleteFrom(list, -1, (item) => !sets.every((set) => set.has(item)));
}

const sets = [arg.optional(arg.list), arg.rest(arg.elements)] as const;
const SETS = "&optional list &rest more-lists";

function unite(list: Value, others: Value[][]): Value {
  const head = new Cons(null, list);
  const items: Value[] = [];
  const last = findTail(list, (tail) => items.push(tail.car) > 0 && !(tail.cdr instanceof Cons)) ?? head;
  last.cdr = additions(items, others);
  return head.cdr;
}

primitive("union", SETS, sets, "A list of what is in any of the lists, compared with EQ.", (list = null, others) =>
  unite(copyList(list), others),
);
primitive("nunion", SETS, sets, "Like UNION, but adds to LIST itself.", (list = null, others) => unite(list, others));
primitive("intersection", SETS, sets, "A list of what is in all the lists, compared with EQ.", (list = null, others) =>
  intersect(copyList(list), others),
);
primitive("nintersection", SETS, sets, "Like INTERSECTION, but deletes from LIST itself.", (list = null, others) =>
  intersect(list, others),
);
