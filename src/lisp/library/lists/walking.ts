import { Cons, type List, LONG_WALK, requireEnd } from "../../data/cons.ts";
import type { Value } from "../../data/value.ts";
import { argumentType } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { spendFuel } from "../../runtime/fuel.ts";

const MAX_LIST_LENGTH = 1 << 24;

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

export const newListLength = argumentType(`a length from 0 to ${MAX_LIST_LENGTH}`, (value) =>
  typeof value === "number" && value >= 0 && value <= MAX_LIST_LENGTH ? value : undefined,
);
