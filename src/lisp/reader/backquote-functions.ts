import { vectorOf } from "../data/array.ts";
import { Cons, elements, listOf } from "../data/cons.ts";
import type { Value } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { WrongType } from "../runtime/errors.ts";
import { primitive } from "../runtime/primitive.ts";

// Backquote calls these in place of LIST, CONS and the rest, so that the grinder can print a template as one.

const ANY = [arg.rest(arg.any)] as const;

function join(lists: Value[], attach: (head: Cons, tail: Value) => Value): Value {
  return lists.slice(0, -1).reduceRight(
    (tail, head) => {
      if (head === null) return tail;
      if (head instanceof Cons) return attach(head, tail);
      throw new WrongType(head, "a list, so it cannot be spliced into a template");
    },
    lists.at(-1) ?? null,
  );
}

function attachInPlace(head: Cons, tail: Value): Cons {
  let last = head;
  while (last.cdr instanceof Cons) last = last.cdr;
  last.cdr = tail;
  return head;
}

primitive("si:xr-bq-list", "&rest items", ANY, "LIST, in a backquote.", (items) => listOf(items));
primitive("si:xr-bq-list*", "&rest items", ANY, "LIST*, in a backquote.", (items) =>
  listOf(items.slice(0, -1), items.at(-1) ?? null),
);
primitive("si:xr-bq-cons", "car cdr", [arg.any, arg.any], "CONS, in a backquote.", (car, cdr) => new Cons(car, cdr));
primitive("si:xr-bq-append", "&rest lists", ANY, "APPEND, in a backquote.", (lists) =>
  join(lists, (head, tail) => listOf(elements(head), tail)),
);
primitive("si:xr-bq-nconc", "&rest lists", ANY, "NCONC, in a backquote.", (lists) => join(lists, attachInPlace));
primitive("si:xr-bq-vector", "&rest items", ANY, "VECTOR, in a backquote.", (items) => vectorOf(items));
