import { LispArray } from "../data/array.ts";
import { Cons, elements, list, listOf, requireEnd } from "../data/cons.ts";
import { KEYWORD, sym, T } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { LispObject, Value } from "../data/value.ts";

/** What a comma reads as, until its backquote has been read whole. */
export class Comma implements LispObject {
  constructor(
    readonly form: Value,
    /** "@" appends, "." splices destructively. */
    readonly splice: "" | "@" | ".",
  ) {}

  get typeName(): string {
    return "si:backquote-comma";
  }
}

/** A template that has no expansion. */
export class BadTemplate extends Error {}

export const QUOTE = sym("quote");
export const BQ_LIST = sym("si:xr-bq-list");
export const BQ_LIST_STAR = sym("si:xr-bq-list*");
export const BQ_CONS = sym("si:xr-bq-cons");
export const BQ_APPEND = sym("si:xr-bq-append");
export const BQ_NCONC = sym("si:xr-bq-nconc");
export const BQ_VECTOR = sym("si:xr-bq-vector");

function quoted(constant: Value): Value {
  const needsQuote = constant instanceof Sym ? constant !== T && constant.home !== KEYWORD : constant instanceof Cons;
  return needsQuote ? list(QUOTE, constant) : constant;
}

/** Whether an outer backquote will put any number of forms in this form's place. */
const isMany = (form: Value): boolean => form instanceof Comma && (form.splice !== "" || isMany(form.form));

/** The form that puts `items` in front of `tail`, which is `undefined` for the empty list. */
function prepend(items: Value[], tail: Value | undefined): Value | undefined {
  if (items.length === 0) return tail;
  if (tail === undefined) return new Cons(BQ_LIST, listOf(items));
  return new Cons(items.length === 1 && !isMany(items[0]) ? BQ_CONS : BQ_LIST_STAR, listOf([...items, tail]));
}

/** Below this depth a template must be constant, as no deeper form could be compiled. */
const MAX_DEPTH = 400;

function requireConstant(template: Value): undefined {
  const parts = new Set([template]);
  for (const part of parts) {
    if (part instanceof Comma) throw new BadTemplate(`A comma is more than ${MAX_DEPTH} lists deep in its backquote`);
    if (part instanceof Cons) parts.add(part.car).add(part.cdr);
    else if (part instanceof LispArray) for (const item of part.vector) parts.add(item);
  }
}

function expandList(template: Cons, depth: number): Value | undefined {
  requireEnd(template);
  const cells: Cons[] = [];
  let end: Value = template;
  for (; end instanceof Cons; end = end.cdr) cells.push(end);
  const forms = cells.map(({ car }) => (car instanceof Comma && car.splice ? car.form : expand(car, depth + 1)));

  // Whatever follows the last comma is constant, and is shared.
  let tail = expand(end, depth + 1);
  let count = cells.length;
  if (tail === undefined) {
    count = forms.findLastIndex((form) => form !== undefined) + 1;
    if (count === 0) return undefined;
    const rest = cells[count - 1].cdr;
    tail = rest === null ? undefined : quoted(rest);
  } else if (isMany(tail)) tail = list(BQ_APPEND, tail);

  let run: Value[] = [];
  for (let i = count - 1; i >= 0; i--) {
    const { car } = cells[i];
    if (car instanceof Comma && car.splice) {
      tail = prepend(run.reverse(), tail);
      run = [];
      const join = car.splice === "@" ? BQ_APPEND : BQ_NCONC;
      if (tail !== undefined) tail = list(join, car.form, tail);
      else tail = isMany(car.form) ? list(join, car.form) : car.form;
    } else run.push(forms[i] === undefined ? quoted(car) : (forms[i] as Value));
  }
  return prepend(run.reverse(), tail);
}

/** The form that builds a template, or `undefined` if it is constant. */
function expand(template: Value, depth = 0): Value | undefined {
  if (depth > MAX_DEPTH) return requireConstant(template);
  if (template instanceof Comma) {
    if (template.splice) throw new BadTemplate(`",${template.splice}" has no list to splice into`);
    return template.form;
  }
  if (template instanceof Cons) return expandList(template, depth);
  if (!(template instanceof LispArray) || template.vector.length === 0) return undefined;
  const items = expand(listOf(template.vector), depth + 1);
  if (items === undefined) return undefined;
  if (items instanceof Cons && items.car === BQ_LIST) return new Cons(BQ_VECTOR, items.cdr);
  return list(sym("apply"), list(sym("function"), BQ_VECTOR), items);
}

export function expandBackquote(template: Value): Value {
  const form = expand(template);
  return form === undefined ? quoted(template) : form;
}

/** What #` reads as: a PROGN of the template, once for each of the things listed after its commas. */
export function expandRepetition(template: Value): Value {
  let count: number | undefined;
  const instance = (part: Value, index: number): Value => {
    if (part instanceof Cons) return new Cons(instance(part.car, index), instance(part.cdr, index));
    if (!(part instanceof Comma)) return part;
    if (part.form instanceof Comma) return part.form;
    const choices = elements(part.form);
    count = Math.min(count ?? Infinity, choices.length);
    return choices[index] ?? null;
  };
  instance(template, 0);
  return listOf([sym("progn"), ...Array.from({ length: count ?? 1 }, (_, index) => instance(template, index))]);
}
