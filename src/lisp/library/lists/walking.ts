import { Cons, type List } from "../../data/cons.ts";
import type { Value } from "../../data/value.ts";
import { argumentType } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { spendFuel } from "../../runtime/fuel.ts";

// A primitive cannot be aborted, so none may run for ever. A walk that gets this long checks, once, for a cycle.
export const LONG_WALK = 1 << 18;

const MAX_LIST_LENGTH = 1 << 24;

export const isList = (value: Value): value is List => value === null || value instanceof Cons;

export function isCircular(list: Value): boolean {
  let slow = list as Cons;
  for (let fast = list; fast instanceof Cons && fast.cdr instanceof Cons;) {
    fast = fast.cdr.cdr;
    slow = slow.cdr as Cons;
    spendFuel(1);
    if (fast === slow) return true;
  }
  return false;
}

export function requireEnd(list: Value): void {
  if (isCircular(list)) throw new LispError("The list is circular, so it has no end.");
}

/** Refuses a tree that contains itself. Each cons is compared with its ancestor at the last power-of-two depth. */
export function requireFiniteTree(tree: Value): void {
  spendFuel(Infinity);
  const ancestors: Cons[] = [];
  const pending: [Value, number][] = [[tree, 1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (let [node, depth] = next; node instanceof Cons; node = node.car, depth++) {
      const level = 31 - Math.clz32(depth);
      if (depth === 1 << level) ancestors[level] = node;
      else if (ancestors[level] === node) throw new LispError("The list structure is circular, so it has no end.");
      if (node.cdr instanceof Cons) pending.push([node.cdr, depth + 1]);
    }
  }
}

/** The first cons of the list that passes the test. */
export function findTail(list: Value, test: (tail: Cons) => boolean): List {
  for (let tail = list, steps = 0; tail instanceof Cons; tail = tail.cdr) {
    if (test(tail)) return tail;
    if (++steps === LONG_WALK) requireEnd(list);
  }
  return null;
}

export function listLength(list: Value): number {
  let length = 0;
  for (let tail = list; tail instanceof Cons; tail = tail.cdr) if (++length === LONG_WALK) requireEnd(list);
  return length;
}

export function lastCons(list: Cons): Cons {
  let last = list;
  for (let steps = 0; last.cdr instanceof Cons; last = last.cdr) if (++steps === LONG_WALK) requireEnd(list);
  return last;
}

/** The elements of a list, which must not be circular. */
export function itemsOf(list: Value): Value[] {
  const items: Value[] = [];
  for (let tail = list; tail instanceof Cons; tail = tail.cdr) if (items.push(tail.car) === LONG_WALK) requireEnd(list);
  return items;
}

export const listItems = argumentType("a list", (value) => (isList(value) ? itemsOf(value) : undefined));

export const newListLength = argumentType(`a length from 0 to ${MAX_LIST_LENGTH}`, (value) =>
  typeof value === "number" && value >= 0 && value <= MAX_LIST_LENGTH ? value : undefined,
);
