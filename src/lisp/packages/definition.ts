import { Cons, elements, listOf } from "../data/cons.ts";
import { Package, packagesByName } from "../data/package.ts";
import { GLOBAL, sym } from "../data/standard-packages.ts";
import { NIL_RECORD, Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError, WrongType } from "../runtime/errors.ts";
import { variable } from "../runtime/primitive.ts";
import { allPackages, findPackage, toPackage } from "./registry.ts";
import { exportSymbol, importSymbol, shadowingImport, shadowName, usePackage } from "./visibility.ts";

export const ALL_PACKAGES = variable("*all-packages*", listOf(allPackages()), "Every package that has a name.");

/** One object or a list of them, as an array. */
export const oneOrMany = (value: Value): Value[] =>
  value === null || value instanceof Cons ? elements(value) : [value];

export function nameOf(value: Value): string {
  const name = value instanceof Package ? value.name : arg.text.convert(value);
  if (name === undefined) throw new WrongType(value, "a string or a symbol");
  return name;
}

export function symbolRecord(value: Value): Sym {
  if (value !== null && !(value instanceof Sym)) throw new WrongType(value, "a symbol");
  return value ?? NIL_RECORD;
}

export const symbolOrName = (value: Value): Sym | string =>
  value === null || value instanceof Sym ? symbolRecord(value) : nameOf(value);

/** Takes the package's names out of use. */
export function forgetPackage(forgotten: Package): void {
  for (const [name, each] of packagesByName) if (each === forgotten) packagesByName.delete(name);
  ALL_PACKAGES.value = listOf(allPackages());
}

function refuseTakenNames(names: readonly string[], owner?: Package): void {
  const taken = names.find((name) => (packagesByName.get(name) ?? owner) !== owner);
  if (taken !== undefined) throw new LispError(`A package named ${taken} exists already.`);
}

export function renamePackage(renamed: Package, name: string, nicknames: string[]): void {
  refuseTakenNames([name, ...nicknames], renamed);
  forgetPackage(renamed);
  renamed.name = name;
  renamed.nicknames = nicknames;
  if (!nicknames.includes(renamed.prefixName ?? name)) renamed.prefixName = undefined;
  for (const each of [name, ...nicknames]) packagesByName.set(each, renamed);
  ALL_PACKAGES.value = listOf(allPackages());
}

/** What each option does with each of its items, in the order that avoids needless conflicts. */
const OPTIONS: Record<string, (target: Package, items: Value[]) => void> = {
  SIZE: () => undefined,
  NICKNAMES: (target, names) =>
    renamePackage(target, target.name, [...new Set([...target.nicknames, ...names.map(nameOf)])]),
  "PREFIX-NAME": (target, [value]) => {
    const name = nameOf(value);
    if (findPackage(name) !== target) throw new LispError(`The prefix ${name} is not a name of ${target.name}.`);
    target.prefixName = name;
  },
  SHADOW: (target, names) => names.forEach((name) => shadowName(nameOf(name), target)),
  "SHADOWING-IMPORT": (target, symbols) => symbols.forEach((each) => shadowingImport(symbolRecord(each), target)),
  USE: (target, names) => names.forEach((name) => usePackage(toPackage(name), target)),
  SUPER: (target, [name]) => {
    const parent = toPackage(name);
    parent.autoExport = true;
    for (const symbol of parent.present.values()) parent.external.add(symbol);
    for (const symbol of parent.shadowing) if (!target.present.has(symbol.name)) shadowingImport(symbol, target);
    for (const used of [parent, ...parent.uses]) usePackage(used, target);
  },
  IMPORT: (target, symbols) => symbols.forEach((each) => importSymbol(symbolRecord(each), target)),
  "IMPORT-FROM": (target, [source, ...names]) =>
    names.forEach((name) => importSymbol(toPackage(source).intern(nameOf(name)), target)),
  // The symbols of a definition were read in another package, so only their names count.
  EXPORT: (target, names) => names.forEach((name) => exportSymbol(nameOf(name), target)),
  "RELATIVE-NAMES": (target, pairs) => {
    for (const [name, other] of pairs.map(elements)) target.localNicknames.set(nameOf(name), toPackage(other));
  },
  "RELATIVE-NAMES-FOR-ME": (target, pairs) => {
    for (const [other, name] of pairs.map(elements)) toPackage(other).localNicknames.set(nameOf(name), target);
  },
  INVISIBLE: forgetPackage,
};

/** Definitions are written both with and without quotes. */
export const unquoted = (value: Value): Value =>
  value instanceof Cons && value.car === sym("quote") ? elements(value)[1] : value;

/** Options come as alternating keywords and values, or as lists that begin with their keyword. */
function parseOptions(options: readonly Value[]): Map<string, Value[]> {
  const parsed = new Map<string, Value[]>();
  for (let i = 0; i < options.length; i++) {
    const option = unquoted(options[i]);
    const name = nameOf(option instanceof Cons ? option.car : option);
    if (!Object.hasOwn(OPTIONS, name)) throw new LispError(`:${name} is not an option of a package.`);
    const items = oneOrMany(option instanceof Cons ? option.cdr : unquoted(options[++i] ?? null));
    parsed.set(name, [...(parsed.get(name) ?? []), ...items]);
  }
  return parsed;
}

function applyOptions(target: Package, options: Map<string, Value[]>): Package {
  for (const [name, apply] of Object.entries(OPTIONS)) {
    const items = options.get(name);
    if (items?.length) apply(target, items);
  }
  return target;
}

export function makePackage(name: string, options: readonly Value[] = []): Package {
  const parsed = parseOptions(options);
  if (!parsed.has("USE")) parsed.set("USE", [GLOBAL]);
  refuseTakenNames([name]);
  const made = new Package(name);
  ALL_PACKAGES.value = listOf(allPackages());
  try {
    return applyOptions(made, parsed);
  } catch (error) {
    forgetPackage(made);
    throw error;
  }
}

/** Makes the package, or brings the existing one into line with the options. */
export function definePackage(name: string, options: readonly Value[]): Package {
  const existing = findPackage(name);
  return existing ? applyOptions(existing, parseOptions(options)) : makePackage(name, options);
}

/** The package described by `(name options...)` or `(name super-or-use size options...)`, made if need be. */
export function packageFromSpecification(specification: Cons): Package {
  const [name, ...rest] = elements(specification);
  const existing = findPackage(nameOf(name));
  if (existing) return existing;
  const [parent, ...others] = rest;
  if (parent === undefined || (parent instanceof Sym && Object.hasOwn(OPTIONS, parent.name))) {
    return makePackage(nameOf(name), rest);
  }
  const inheritance = sym(parent instanceof Cons || parent === null ? ":use" : ":super");
  return makePackage(nameOf(name), [inheritance, parent, ...others.slice(typeof others[0] === "number" ? 1 : 0)]);
}
