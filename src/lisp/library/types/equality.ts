import { LispArray } from "../../data/array.ts";
import { Cons, LONG_WALK } from "../../data/cons.ts";
import { FieldLocative } from "../../data/locative.ts";
import { Complex, Float, Ratio } from "../../data/numbers.ts";
import { isString } from "../../data/strings.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { requireFiniteTree } from "../lists/walking.ts";

export type Comparison = (a: Value, b: Value) => boolean;

export const eq: Comparison = (a, b) => a === b;

export const isEqualOnlyToItself = (value: Value): boolean =>
  typeof value !== "object" || value === null || value instanceof Sym;

export function eql(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (isEqualOnlyToItself(a)) return false;
  if (a instanceof Float) return b instanceof Float && a.float === b.float && a.constructor === b.constructor;
  if (a instanceof Ratio) return b instanceof Ratio && a.numerator === b.numerator && a.denominator === b.denominator;
  if (a instanceof Complex) return b instanceof Complex && eql(a.real, b.real) && eql(a.imaginary, b.imaginary);
  return a instanceof FieldLocative && b instanceof FieldLocative && a.holder === b.holder && a.key === b.key;
}

/** Whether `equal` looks at the elements of this object. */
export const isStringOrBitVector = (value: Value): value is LispArray =>
  value instanceof LispArray && (value.type.isString || value.type.bits === 1) && value.dimensions.length === 1;

function equalAtoms(a: Value, b: Value): boolean {
  if (!isStringOrBitVector(a)) return eql(a, b);
  if (!isStringOrBitVector(b) || isString(a) !== isString(b) || a.activeLength !== b.activeLength) return false;
  for (let i = a.activeLength - 1; i >= 0; i--) if (a.get(i) !== b.get(i)) return false;
  return true;
}

/** Compares two trees of any depth, using `sameAtoms` for the leaves. */
export function sameTrees(first: Value, second: Value, sameAtoms: Comparison): boolean {
  const pending: Value[] = [];
  for (let a = first, b = second, steps = 0; ;) {
    if (a !== b && a instanceof Cons && b instanceof Cons) {
      if (a.car instanceof Cons) {
        pending.push(a.cdr, b.cdr);
        a = a.car;
        b = b.car;
      } else if (a.car === b.car || sameAtoms(a.car, b.car)) {
        a = a.cdr;
        b = b.cdr;
      } else return false;
      if (++steps === LONG_WALK) requireFiniteTree(first);
    } else if (a !== b && !sameAtoms(a, b)) return false;
    else if (pending.length === 0) return true;
    else {
      b = pending.pop() as Value;
      a = pending.pop() as Value;
    }
  }
}

export const equal: Comparison = (a, b) =>
  a === b || (a instanceof Cons ? sameTrees(a, b, equalAtoms) : equalAtoms(a, b));

const two = [arg.any, arg.any] as const;

primitive("eq", "x y", two, "True if X and Y are the same object.", eq);
primitive("neq", "x y", two, "True unless X and Y are the same object.", (a, b) => a !== b);
primitive("eql", "x y", two, "True if X and Y are the same object, or numbers of the same type and value.", eql);
primitive(
  "equal",
  "x y",
  two,
  "True if X and Y are EQL, or are conses, strings or bit vectors with EQUAL contents.",
  equal,
);
