import { LispArray } from "../../data/array.ts";
import { Instance } from "../../data/instance.ts";
import { sym } from "../../data/standard-packages.ts";
import { call } from "../../runtime/task.ts";
import { isNumber } from "../numbers/kinds.ts";
import { divert, shortcut } from "../wrappers.ts";
import { Cons, type List, LONG_WALK, requireEnd } from "../../data/cons.ts";
import { FieldLocative, isLocative, type Locative } from "../../data/locative.ts";
import { Package } from "../../data/package.ts";
import { NIL_RECORD, Sym } from "../../data/symbol.ts";
import { values, type Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { WrongType } from "../../runtime/errors.ts";
import { alias, primitive } from "../../runtime/primitive.ts";

const recordOf = (holder: Value): Sym | Package | undefined =>
  holder instanceof Sym || holder instanceof Package ? holder : holder === null ? NIL_RECORD : undefined;

function locativeIn(holder: Value): Locative {
  if (isLocative(holder)) return holder;
  throw new WrongType(holder, "a symbol or another object with a property list");
}

function setEntries<T extends Value>(holder: Value, entries: T): T {
  const record = recordOf(holder);
  if (record) record.plist = entries;
  else if (holder instanceof Cons) holder.cdr = entries;
  else locativeIn(holder).value = entries;
  return entries;
}

function entriesOf(holder: Value): Value {
  const record = recordOf(holder);
  if (record) return record.plist;
  // As in Maclisp, where programs ask for a property of any atom.
  if (isNumber(holder)) return null;
  return holder instanceof Cons ? holder.cdr : (locativeIn(holder).value ?? null);
}

/** The tail of `entries` that starts with the indicator, or with one of an array of them. */
function findEntry(entries: Value, wanted: Value | Value[]): List {
  const several = Array.isArray(wanted);
  for (let tail = entries, steps = 0; tail instanceof Cons && tail.cdr instanceof Cons; tail = tail.cdr.cdr) {
    if (several ? wanted.includes(tail.car) : tail.car === wanted) return tail;
    if (++steps === LONG_WALK) requireEnd(entries);
  }
  return null;
}

const valueCell = (entry: Cons): Cons => entry.cdr as Cons;

function lookUp(entries: Value, indicator: Value, otherwise: Value = null): Value {
  const entry = findEntry(entries, indicator);
  return entry ? valueCell(entry).car : otherwise;
}

/** The cons whose car is the property's value. A missing property is added. */
function ensureProperty(holder: Value, indicator: Value, initial: Value = null): Cons {
  if (holder instanceof Sym) Sym.observer?.noteProperty(holder, indicator);
  const entries = entriesOf(holder);
  return valueCell(
    findEntry(entries, indicator) ?? setEntries(holder, new Cons(indicator, new Cons(initial, entries))),
  );
}

function removeProperty(holder: Value, indicator: Value): Value {
  const entries = entriesOf(holder);
  const entry = findEntry(entries, indicator);
  if (!entry) return null;
  if (holder instanceof Sym) Sym.observer?.noteProperty(holder, indicator);
  const rest = valueCell(entry).cdr;
  if (entry === entries) setEntries(holder, rest);
  else {
    let previous = entries as Cons;
    while (previous.cdr !== entry) previous = previous.cdr as Cons;
    previous.cdr = rest;
  }
  return entry.cdr;
}

const two = [arg.any, arg.any] as const;
const withDefault = [...two, arg.optional(arg.any)] as const;

primitive(
  "get",
  "plist property &optional default",
  withDefault,
  "The value of PROPERTY in PLIST, which is a symbol, a cons, a locative or an instance.",
  (holder, indicator, otherwise) => lookUp(entriesOf(holder), indicator, otherwise),
);

primitive(
  "getl",
  "plist properties",
  [arg.any, arg.elements],
  "The tail of PLIST that starts with one of PROPERTIES.",
  (holder, indicators) => findEntry(entriesOf(holder), indicators),
);

primitive(
  "putprop",
  "plist value property",
  [...two, arg.any],
  "Gives PLIST the PROPERTY, and returns its VALUE.",
  (holder, value, indicator) => (ensureProperty(holder, indicator).car = value),
);

primitive(
  "remprop",
  "plist property",
  two,
  "Removes PROPERTY. Returns a list that starts with its value, or NIL if there was none.",
  removeProperty,
);

primitive(
  "si:get-location",
  "plist property &optional default",
  withDefault,
  "A locative to the value of PROPERTY, which is added if it is missing.",
  (holder, indicator, initial) => FieldLocative.ofProperty(ensureProperty(holder, indicator, initial), "car"),
);

primitive("plist", "symbol", [arg.any], "The list of the properties of SYMBOL, each followed by its value.", entriesOf);

primitive("setplist", "symbol list", two, "Replaces all the properties of SYMBOL.", setEntries);

primitive(
  "getf",
  "list property &optional default",
  [arg.list, arg.any, arg.optional(arg.any)],
  "The value after PROPERTY in a LIST of alternating properties and values.",
  lookUp,
);

primitive(
  "get-properties",
  "list properties",
  [arg.list, arg.elements],
  "The first of PROPERTIES in LIST, its value, and the tail that starts there.",
  (entries, indicators) => {
    const entry = findEntry(entries, indicators);
    return values(entry && entry.car, entry && valueCell(entry).car, entry);
  },
);

/** Gives up on a list so long that it may be circular. */
function quickLookUp(entries: Value, indicator: Value): Value | undefined {
  for (let tail = entries, steps = 0; tail instanceof Cons && tail.cdr instanceof Cons; tail = tail.cdr.cdr) {
    if (tail.car === indicator) return tail.cdr.car;
    if (++steps === LONG_WALK) return undefined;
  }
  return null;
}

/** Instances and named structures keep their properties as they like, and are asked for them. */
const takesMessages = ([holder]: Value[]): boolean =>
  holder instanceof Instance || (holder instanceof LispArray && holder.isNamedStructure);

for (const name of ["get", "getl", "putprop", "remprop", "plist", "setplist", "si:get-location"]) {
  divert(name, takesMessages, function* ([holder, ...args]) {
    const operation = name === "setplist" ? ":set-property-list" : `:${name.replace("si:", "")}`;
    return yield call(holder, sym(operation), ...args);
  });
}
shortcut("get", (holder, indicator) => (holder instanceof Sym ? quickLookUp(holder.plist, indicator) : undefined));
alias("symbol-plist", "plist");
