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

/** The items as a list that ends in `tail`. */
export function listOf(items: readonly Value[]): List;
export function listOf(items: readonly Value[], tail: Value): Value;
export function listOf(items: readonly Value[], tail: Value = null): Value {
  let result = tail;
  for (let i = items.length - 1; i >= 0; i--) result = new Cons(items[i], result);
  return result;
}

export const list = (...items: Value[]): List => listOf(items);

/** The elements of a list, without any dotted tail. */
export function elements(value: Value): Value[] {
  const items: Value[] = [];
  for (let rest = value; rest instanceof Cons; rest = rest.cdr) items.push(rest.car);
  return items;
}
