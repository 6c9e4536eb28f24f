import { Cons, elements, listOf } from "../../lisp/data/cons.ts";
import { Float, Ratio } from "../../lisp/data/numbers.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";

/** `:lines` or `:characters`, and the pane that measures them. */
export interface Unit {
  readonly keyword: Value;
  readonly pane: Value;
}

export type Size =
  | { readonly kind: "fixed" | "fraction"; readonly amount: number; readonly unit?: Unit }
  | { readonly kind: "even" }
  /** `:ask`, `:ask-window`, `:funcall` or `:eval`, which only Lisp can work out. */
  | { readonly kind: "computed"; readonly constraint: Value };

export interface Limit {
  readonly minimum: number | undefined;
  readonly maximum: number | undefined;
  readonly unit?: Unit;
}

/** A pane, a blank area with its `pattern`, or a `section` that is divided further. */
export interface Part {
  readonly name: Value;
  readonly size: Size;
  readonly limit?: Limit;
  readonly pattern?: Value;
  readonly section?: Section;
}

export interface Section {
  readonly vertical: boolean;
  /** In their order on the screen. */
  readonly parts: readonly Part[];
  /** The same parts, in the order in which they get their room. */
  readonly groups: readonly (readonly Part[])[];
}

function refuse(message: string, ...culprits: Value[]): never {
  throw new LispError(message, culprits);
}

/** Checks a configuration description against the names of its frame's panes, and takes it apart. */
export function parseConfiguration(description: Value, paneNames: readonly Value[]): Section {
  const placed = new Set<Value>();

  const pane = (name: Value): Value =>
    paneNames.includes(name) ? name : refuse("The constraints mention ~S, which is not a pane of this frame.", name);

  function unit(owner: Value, [keyword, name]: readonly Value[]): Unit | undefined {
    if (!keyword) return undefined;
    if (keyword !== sym(":lines") && keyword !== sym(":characters")) {
      refuse("The unit in the constraint of ~S must be :LINES or :CHARACTERS, not ~S.", owner, keyword);
    }
    if (!name && !paneNames.includes(owner))
      refuse("~S is not a pane, so it must say whose ~S it means.", owner, keyword);
    return { keyword, pane: pane(name ?? owner) };
  }

  function size(name: Value, constraint: Value): Size {
    const [key, ...args] = elements(constraint);
    if (typeof key === "number" && key < 0) refuse("The size ~S of ~S is negative.", key, name);
    if (typeof key === "number") return { kind: "fixed", amount: key, unit: unit(name, args) };
    if (key instanceof Float || key instanceof Ratio) {
      const amount = key instanceof Float ? key.float : Number(key.numerator) / Number(key.denominator);
      return { kind: "fraction", amount, unit: unit(name, args) };
    }
    if (key === sym(":even")) return { kind: "even" };
    if (key === sym(":ask")) pane(name);
    else if (key === sym(":ask-window")) pane(args[0] ?? null);
    else if (key !== sym(":funcall") && key !== sym(":eval"))
      refuse("~S is not a constraint for ~S.", constraint, name);
    return { kind: "computed", constraint };
  }

  function limited(name: Value, constraint: Value): Part {
    if (!(constraint instanceof Cons && constraint.car === sym(":limit") && constraint.cdr instanceof Cons)) {
      return { name, size: size(name, constraint) };
    }
    const bound = (value: Value = null): number | undefined => {
      if (value !== null && typeof value !== "number") refuse("The limit ~S of ~S is not an integer.", value, name);
      return value ?? undefined;
    };
    const [minimum, maximum, ...units] = elements(constraint.cdr.car);
    const limit = { minimum: bound(minimum), maximum: bound(maximum), unit: unit(name, units) };
    if ((limit.minimum ?? 0) > (limit.maximum ?? Infinity)) {
      refuse("The limit of ~S has a minimum, ~S, above its maximum, ~S.", name, minimum, maximum);
    }
    return { name, size: size(name, constraint.cdr.cdr), limit };
  }

  function part(description: Value): Part {
    if (!(description instanceof Cons && description.car instanceof Sym && description.cdr instanceof Cons)) {
      refuse("~S should be a list of a pane's name and its constraint.", description);
    }
    const name = description.car;
    const { car: key, cdr: details } = description.cdr;
    if (details instanceof Cons && key === sym(":blank"))
      return { ...limited(name, details.cdr), pattern: details.car };
    if (details instanceof Cons && (key === sym(":vertical") || key === sym(":horizontal"))) {
      return { ...limited(name, details.car), section: section(details.cdr, key === sym(":vertical")) };
    }
    if (placed.has(pane(name))) refuse("The pane ~S appears twice in one configuration.", name);
    placed.add(name);
    return limited(name, description.cdr);
  }

  function section(description: Value, vertical: boolean): Section {
    if (!(description instanceof Cons && description.car instanceof Cons)) {
      refuse("~S should be a list of names followed by groups of constraints.", description);
    }
    const groups = elements(description.cdr).map((group) => elements(group).map(part));
    checkEvenParts(groups);
    groups.forEach(checkFractions);
    return { vertical, groups, parts: inOrder(elements(description.car), groups.flat()) };
  }

  return section(description, true);
}

function checkEvenParts(groups: readonly (readonly Part[])[]): void {
  for (const group of groups) {
    const even = group.find((part) => part.size.kind === "even");
    if (even && (group !== groups.at(-1) || group.some((part) => part.size.kind !== "even"))) {
      refuse("~S is :EVEN, so it must be in the last group, and with only other :EVEN parts.", even.name);
    }
  }
}

/** Fractions that were rounded by hand may add up to a little over 1. */
const MOST_OF_THE_ROOM = 1.05;

function checkFractions(group: readonly Part[]): void {
  const shares = group.flatMap(({ name, size, limit }) => (size.kind === "fraction" && !limit ? [{ name, size }] : []));
  if (shares.reduce((sum, { size }) => sum + size.amount, 0) > MOST_OF_THE_ROOM) {
    refuse("The fractions of ~S add up to more than the whole.", listOf(shares.map(({ name }) => name)));
  }
}

function inOrder(ordering: readonly Value[], parts: readonly Part[]): Part[] {
  for (const { name } of parts) {
    if (ordering.filter((each) => each === name).length !== 1)
      refuse("~S must appear once in its ordering list.", name);
  }
  return ordering.map((name) => {
    const named = parts.filter((part) => part.name === name);
    return named.length === 1 ? named[0] : refuse("~S must have exactly one constraint.", name);
  });
}
