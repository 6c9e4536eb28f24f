import { LispArray } from "../../data/array.ts";
import { Char } from "../../data/characters.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { alias, primitive, variable } from "../../runtime/primitive.ts";
import { commonElement } from "../arrays/elements.ts";
import { convert } from "../arrays/types.ts";
import { isNumber } from "../numbers/kinds.ts";
import { numbersEqual } from "../numbers/tower.ts";
import { optionsOf } from "../options.ts";
import { eql, sameTrees } from "../types/equality.ts";
import { bound, codesOf, string, stringPrimitive } from "./designators.ts";
import { foldCase } from "./letter-case.ts";

const CASE_MATTERS = variable(
  "alphabetic-case-affects-string-comparison",
  null,
  "Bind it to T to make %STRING-EQUAL, %STRING-SEARCH-CHAR and the string searches mind case and font.",
);

export const caseMatters = (): boolean => CASE_MATTERS.value !== null;

/** Where the parts start and end: start1, start2, end1, end2. Bounds beyond a string are taken as its end. */
type Bounds = readonly (number | undefined)[];

/** The index in `a` of the first difference, and whether `a` is before (-1), like (0) or after (1) `b`. */
function compareParts(
  a: LispArray,
  b: LispArray,
  [start1 = 0, start2 = 0, end1, end2]: Bounds,
  exact: boolean,
): { index: number; order: number } {
  const first = codesOf(a);
  const second = codesOf(b);
  const left1 = Math.max(0, Math.min(end1 ?? a.activeLength, a.length) - start1);
  const left2 = Math.max(0, Math.min(end2 ?? b.activeLength, b.length) - start2);
  const count = Math.min(left1, left2);
  for (let i = 0; i < count; i++) {
    const x = first[start1 + i];
    const y = second[start2 + i];
    const difference = x === y || exact ? x - y : foldCase(x) - foldCase(y);
    if (difference !== 0) return { index: start1 + i, order: Math.sign(difference) };
  }
  return { index: start1 + count, order: Math.sign(left1 - left2) };
}

const BOUND_NAMES = ["start1", "start2", "end1", "end2"] as const;

function boundsOf(args: Value[]): Bounds {
  if (args.length === 0) return [];
  const options = args[0] instanceof Sym ? optionsOf(args, BOUND_NAMES) : undefined;
  const given = options ? BOUND_NAMES.map((name) => options[name] ?? null) : args;
  return given.map((value) => (value === null ? undefined : convert(bound, value)));
}

const BOUNDS = "BOUNDS are :START1, :START2, :END1 and :END2, or those four values in that order.";

for (const [folding, minding, relation, orders] of [
  ["string-equal", "string=", "is the same as", [0]],
  ["string-not-equal", "string/=", "differs from", [-1, 1]],
  ["string-lessp", "string<", "comes before", [-1]],
  ["string-greaterp", "string>", "comes after", [1]],
  ["string-not-greaterp", "string<=", "does not come after", [-1, 0]],
  ["string-not-lessp", "string>=", "does not come before", [0, 1]],
] as [string, string, string, number[]][]) {
  const answersIndex = folding !== "string-equal" && folding !== "string-not-equal";
  for (const name of [folding, minding]) {
    const exact = name === minding;
    const documentation =
      `True if STRING1 ${relation} STRING2, ${exact ? "minding" : "ignoring"} case and font.` +
      `${answersIndex ? " The value is the index where they part." : ""}\n${BOUNDS}`;
    stringPrimitive(
      name,
      "string1 string2 &rest bounds",
      [string, string, arg.rest(arg.any)],
      documentation,
      (a, b, rest) => {
        const { index, order } = compareParts(a, b, boundsOf(rest), exact);
        return orders.includes(order) && (answersIndex ? index : true);
      },
    );
  }
}

alias("string≠", "string/=");
alias("string≤", "string<=");
alias("string≥", "string>=");
alias("samepnamep", "string=");

stringPrimitive(
  "alphalessp",
  "string1 string2",
  [string, string],
  "True if STRING1 comes before STRING2, ignoring case.",
  (a, b) => compareParts(a, b, [], false).order < 0,
);

stringPrimitive(
  "string-compare",
  "string1 string2 &optional start1 start2 end1 end2",
  [string, string, bound, bound, bound, bound],
  "0 if the strings are alike but for case; or the index where they part plus 1, negative if STRING1 is first.",
  (a, b, ...bounds) => {
    const { index, order } = compareParts(a, b, bounds, false);
    return order * (index + 1);
  },
);

primitive(
  "%string-equal",
  "string1 start1 string2 start2 count",
  [arg.array, arg.index, arg.array, arg.index, arg.any],
  "True if COUNT characters of the two strings are alike, or all the rest if COUNT is NIL.",
  (a, start1, b, start2, count) => {
    const ends = count === null ? [] : [start1, start2].map((start) => start + convert(arg.index, count));
    if (ends[0] > a.activeLength || ends[1] > b.activeLength) return false;
    return compareParts(a, b, [start1, start2, ...ends], caseMatters()).order === 0;
  },
);

const shapeOf = (array: LispArray): string =>
  String(array.dimensions.length === 1 ? array.activeLength : array.dimensions);

/** Arrays wait their turn instead of being entered, so neither depth nor a cycle among them matters. */
function equalp(first: Value, second: Value): boolean {
  const waiting: [LispArray, LispArray][] = [];
  const met = new Map<LispArray, Set<LispArray>>();
  function sameAtoms(a: Value, b: Value): boolean {
    if (isNumber(a) && isNumber(b)) return numbersEqual(a, b);
    if (a instanceof Char && b instanceof Char) return foldCase(a.code) === foldCase(b.code);
    if (!(a instanceof LispArray && b instanceof LispArray)) return eql(a, b);
    const partners = met.get(a) ?? new Set<LispArray>();
    if (!partners.has(b)) waiting.push([a, b]);
    met.set(a, partners.add(b));
    return shapeOf(a) === shapeOf(b);
  }
  if (!sameTrees(first, second, sameAtoms)) return false;
  for (const [a, b] of waiting) {
    const length = a.dimensions.length === 1 ? a.activeLength : a.length;
    for (let i = 0; i < length; i++) if (!sameTrees(commonElement(a, i), commonElement(b, i), sameAtoms)) return false;
  }
  return true;
}

primitive(
  "equalp",
  "x y",
  [arg.any, arg.any],
  "Like EQUAL, but ignores letter case and the types of numbers, and looks inside all arrays.",
  equalp,
);
