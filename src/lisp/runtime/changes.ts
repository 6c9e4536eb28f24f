// What the user has changed since the boot, noted as it happens. Nothing here runs in a boot or in compiled code.
import { Cons } from "../data/cons.ts";
import { type Package, packagesByName } from "../data/package.ts";
import { propertyCell } from "../data/plist.ts";
import { sym, T, USER } from "../data/standard-packages.ts";
import { isString, textOf } from "../data/strings.ts";
import { Sym } from "../data/symbol.ts";
import type { LispObject, Value } from "../data/value.ts";
import { SOURCE_FILE } from "./definitions.ts";
import { type Task, withBindings } from "./task.ts";

/** One thing to do again when a saved band boots. */
export class Change implements LispObject {
  readonly package = sym("*package*").value ?? null;
  readonly file = SOURCE_FILE.value ?? null;
  /** When it was made, and when the first change that it supersedes was. */
  time = 0;
  firstTime = 0;
  /** The places that changed while it was being made. */
  readonly functions = new Set<Sym>();
  readonly properties: [Sym, Value][] = [];

  /** @param form A form to evaluate; or a symbol, whose function cell is to be set as it is when the band is saved. */
  constructor(readonly form: Cons | Sym) {}

  get typeName(): string {
    return "si:change";
  }
}

/** T while the system itself is being defined, a `Change` while that is being made, and otherwise NIL. */
const CAUSE = sym("si:*change-cause*");
CAUSE.special = true;
CAUSE.value = T;

export const changes = {
  /** By the text of their keys. */
  journal: new Map<string, Change>(),
  /** What the journal's forms left in function cells and properties, and so will leave there again. */
  definedFunctions: new Map<Sym, Value | undefined>(),
  definedProperties: new Map<Sym, Map<Value, Value | undefined>>(),
  /** The system's symbols whose values, or some of whose properties, the user may have changed. */
  variables: new Map<Sym, { readonly shipped: Value | undefined; readonly wasSpecial: boolean }>(),
  properties: new Map<Sym, Set<Value>>(),
  /** What function specs stood for before they were first changed. */
  shippedFunctions: new Map<string, Value | undefined>(),
  systemPackages: new Set<Package>(),
};

const identities = new WeakMap<object, number>();
const MAX_KEY_CONSES = 200;
let count = 0;

/** A text that is the same for EQUAL keys. A very large key equals no other. */
export function keyText(key: Value): string {
  let budget = MAX_KEY_CONSES;
  const spell = (part: Value): string => {
    if (part instanceof Cons) return budget-- > 0 ? `(${spell(part.car)} ${spell(part.cdr)})` : `#${++count}`;
    if (isString(part)) return JSON.stringify(textOf(part));
    if (part === null || typeof part === "number" || typeof part === "bigint") return String(part);
    if (!identities.has(part)) identities.set(part, ++count);
    return `#${identities.get(part)}`;
  };
  return spell(key);
}

export const isSystemSymbol = ({ home }: Sym): boolean => home !== null && changes.systemPackages.has(home);

/** Whether what happens now is the user's own doing, and no part of a change that is being recorded. */
export const isRecording = (): boolean => CAUSE.value === null;

export const isDefiningSystem = (): boolean => CAUSE.value === T;

/** Journals a change that has been made, unless it was part of a larger one. */
export function noteChange(key: Value, form: () => Value): void {
  if (isRecording()) commit(key, new Change(form() as Cons));
}

/** Adds to the journal, in place of any change with the same key. */
function commit(key: Value, change: Change): void {
  const text = keyText(key);
  change.time = ++count;
  change.firstTime = changes.journal.get(text)?.firstTime ?? change.time;
  changes.journal.set(text, change);
}

const commitFunction = (symbol: Sym): void => commit(symbol, new Change(symbol));

/** Runs `task`, and if it succeeds journals the form that does the same. */
export function* recordChange<T>(key: Value, change: Change, task: Task<T>): Task<T> {
  try {
    const result = yield* withBindings([[CAUSE, change]], task);
    commit(key, change);
    for (const symbol of change.functions) changes.definedFunctions.set(symbol, symbol.definition);
    for (const [symbol, indicator] of change.properties) {
      const defined = changes.definedProperties.get(symbol) ?? new Map<Value, Value | undefined>();
      changes.definedProperties.set(symbol, defined.set(indicator, propertyCell(symbol.plist, indicator)?.car));
    }
    return result;
  } finally {
    if (change.time === 0) change.functions.forEach(commitFunction);
    change.functions.clear();
    change.properties.length = 0;
  }
}

/** Runs something that is no part of the change being recorded, such as what the user types at its debugger. */
export const apartFromChange = <T>(task: Task<T>): Task<T> =>
  CAUSE.value instanceof Change ? withBindings([[CAUSE, null]], task) : task;

/** Runs a task that defines more of the system. */
export function* unrecorded<T>(task: Task<T>): Task<T> {
  const before = new Set(packagesByName.values());
  const result = yield* withBindings([[CAUSE, T]], task);
  for (const each of packagesByName.values()) if (!before.has(each)) changes.systemPackages.add(each);
  return result;
}

/** Call before a function spec is given another definition. */
export function noteRedefinition(spec: Value, current: () => Value | undefined): void {
  if (CAUSE.value === T) return;
  const key = keyText(spec);
  if (!changes.shippedFunctions.has(key)) changes.shippedFunctions.set(key, current());
}

/** Call when the user's code may set a variable. */
export function noteVariable(symbol: Sym): void {
  if (CAUSE.value === T || !isSystemSymbol(symbol) || changes.variables.has(symbol)) return;
  changes.variables.set(symbol, { shipped: symbol.globalCell.value, wasSpecial: symbol.special });
}

function noteFunction(symbol: Sym): void {
  const cause = CAUSE.value;
  if (cause === T || symbol.home === null) return;
  noteRedefinition(symbol, () => symbol.definition);
  if (cause instanceof Change) cause.functions.add(symbol);
  else commitFunction(symbol);
}

function noteProperty(symbol: Sym, indicator: Value): void {
  const cause = CAUSE.value;
  if (cause instanceof Change) cause.properties.push([symbol, indicator]);
  else if (cause === null && isSystemSymbol(symbol)) {
    changes.properties.set(symbol, (changes.properties.get(symbol) ?? new Set<Value>()).add(indicator));
  }
}

/** From now on, changes are the user's. */
export function startRecording(): void {
  for (const each of packagesByName.values()) if (each !== USER) changes.systemPackages.add(each);
  Sym.observer = { noteFunction, noteProperty };
  CAUSE.globalCell.value = null;
}
