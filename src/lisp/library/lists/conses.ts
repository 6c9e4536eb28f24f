import { Cons } from "../../data/cons.ts";
import { FieldLocative, isLocative, type Locative } from "../../data/locative.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { LispError, WrongType } from "../../runtime/errors.ts";
import { alias, primitive } from "../../runtime/primitive.ts";

function contentsOf(pointer: Value): Value {
  if (pointer === null) return null;
  if (!isLocative(pointer)) throw new WrongType(pointer, "a list");
  const { value } = pointer;
  if (value === undefined) throw new LispError("~S points to a void cell.", [pointer], "sys:cell-contents-error");
  return value;
}

export const car = (list: Value): Value => (list instanceof Cons ? list.car : contentsOf(list));
export const cdr = (list: Value): Value => (list instanceof Cons ? list.cdr : contentsOf(list));

/** A locative, or a cons, which stands for the place of its cdr. */
const toPlace = (value: Value): Locative | undefined =>
  value instanceof Cons ? FieldLocative.ofProperty(value, "cdr") : isLocative(value) ? value : undefined;

const place = argumentType("a locative or a cons", toPlace);
const pointer = argumentType("a cons or a locative", (value) =>
  value instanceof Cons || isLocative(value) ? value : undefined,
);

/** Follows a path such as "add" as `caddr` does, from the right. */
function follow(path: string, start: Value): Value {
  let value = start;
  for (let i = path.length - 1; i >= 0; i--) value = path[i] === "a" ? car(value) : cdr(value);
  return value;
}

function followSafely(path: string, start: Value): Value {
  let value = start;
  for (let i = path.length - 1; i >= 0; i--) {
    if (!(value instanceof Cons)) return null;
    value = path[i] === "a" ? value.car : value.cdr;
  }
  return value;
}

function defineAccessor(name: string, path: string, documentation: string): void {
  primitive(name, "list", [arg.any], documentation, (list) => follow(path, list));
}

primitive("car", "list", [arg.any], "The first half of a cons, or what a locative points to. NIL gives NIL.", car);
primitive("cdr", "list", [arg.any], "The second half of a cons, or what a locative points to. NIL gives NIL.", cdr);

for (let paths = ["a", "d"]; paths[0].length < 4;) {
  paths = paths.flatMap((path) => [`a${path}`, `d${path}`]);
  for (const path of paths) {
    defineAccessor(`c${path}r`, path, `The ${[...path].map((step) => `c${step}r`).join(" of the ")} of LIST.`);
  }
}

"first second third fourth fifth sixth seventh eighth ninth tenth".split(" ").forEach((name, index) => {
  defineAccessor(name, `a${"d".repeat(index)}`, `The ${name} element of LIST, or NIL if it is too short.`);
});

for (const count of [1, 2, 3, 4]) {
  defineAccessor(`rest${count}`, "d".repeat(count), `LIST from element ${count} on, counting from 0.`);
}
defineAccessor("rest", "d", "LIST without its first element.");

for (const path of "a d aa ad da dd add ddd addd dddd".split(" ")) {
  primitive(
    `c${path}r-safe`,
    "object",
    [arg.any],
    `Like C${path.toUpperCase()}R, with NIL in place of an error.`,
    (object) => followSafely(path, object),
  );
}

const two = [arg.any, arg.any] as const;
const cons = (first: Value, second: Value): Cons => new Cons(first, second);
const xcons = (second: Value, first: Value): Cons => new Cons(first, second);
const ncons = (first: Value): Cons => new Cons(first, null);

primitive("cons", "car cdr", two, "A new cons of CAR and CDR.", cons);
primitive("xcons", "cdr car", two, "CONS with its arguments exchanged.", xcons);
primitive("ncons", "car", [arg.any], "A new list of one element.", ncons);
primitive("cons-in-area", "car cdr area", [...two, arg.any], "Like CONS. AREA has no effect.", cons);
primitive("xcons-in-area", "cdr car area", [...two, arg.any], "Like XCONS. AREA has no effect.", xcons);
primitive("ncons-in-area", "car area", two, "Like NCONS. AREA has no effect.", ncons);

for (const half of ["car", "cdr"] as const) {
  const store = (target: Cons | Locative, value: Value): Value =>
    target instanceof Cons ? (target[half] = value) : (target.value = value);
  const doc = `Makes VALUE the ${half} of CONS, which may be a locative, and returns`;
  primitive(`set${half}`, "cons value", [pointer, arg.any], `${doc} VALUE.`, store);
  primitive(`rplac${half[1]}`, "cons value", [pointer, arg.any], `${doc} CONS.`, (target, value) => {
    store(target, value);
    return target;
  });
}

alias("contents", "cdr");

primitive("car-location", "cons", [pointer], "A locative to the car of CONS.", (target) =>
  target instanceof Cons ? FieldLocative.ofProperty(target, "car") : target,
);

primitive(
  "location-boundp",
  "locative",
  [place],
  "True unless LOCATIVE points to a void cell.",
  ({ value }) => value !== undefined,
);

primitive(
  "location-makunbound",
  "locative &optional pointer",
  [argumentType("a locative", (value) => (isLocative(value) ? value : undefined)), arg.optional(arg.any)],
  "Makes the cell of a variable or a function void. POINTER has no effect.",
  (locative) => {
    if (locative instanceof FieldLocative && (locative.holder instanceof Cons || typeof locative.key === "number")) {
      throw new LispError("An element of a list or an array cannot be made void.");
    }
    locative.value = undefined;
  },
);
