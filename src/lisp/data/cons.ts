import { LispError } from "../runtime/errors.ts";
import type { LispObject, Value } from "./value.ts";

export class Cons implements LispObject {
  constructor(
    public car: Value,
    public cdr: Value,
  ) {}

  get typeName(): string {
    return "cons";
  }
}

export type List = Cons | null;

export const isList = (value: Value): value is List => value === null || value instanceof Cons;

/** The items as a list that ends in `tail`. */
export function listOf(items: readonly Value[]): List;
export function listOf(items: readonly Value[], tail: Value): Value;
export function listOf(items: readonly Value[], tail: Value = null): Value {
  let result = tail;
  for (let i = items.length - 1; i >= 0; i--) result = new Cons(items[i], result);
  return result;
}

export const list = (...items: Value[]): List => listOf(items);

/** A primitive cannot be aborted, so none may run for ever. A walk that gets this long checks, once, for a cycle. */
export const LONG_WALK = 1 << 18;

export function isCircular(list: Value): boolean {
  let slow = list as Cons;
  for (let fast = list; fast instanceof Cons && fast.cdr instanceof Cons;) {
    fast = fast.cdr.cdr;
    slow = slow.cdr as Cons;
    if (fast === slow) return true;
  }
  return false;
}

export function requireEnd(list: Value): void {
  if (isCircular(list)) throw new LispError("The list is circular, so it has no end.");
}

/** The elements of a list, without any dotted tail. */
export function elements(list: Value): Value[] {
  const items: Value[] = [];
  for (let rest = list; rest instanceof Cons; rest = rest.cdr) if (items.push(rest.car) === LONG_WALK) requireEnd(list);
  return items;
}
