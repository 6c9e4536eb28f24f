import { listOf } from "../data/cons.ts";
import type { Package } from "../data/package.ts";
import { GLOBAL, sym } from "../data/standard-packages.ts";
import { Sym, symbolValueOf } from "../data/symbol.ts";
import { type Value, values, type Values } from "../data/value.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { alias, primitive } from "../runtime/primitive.ts";
import { nameOf, oneOrMany, symbolOrName, symbolRecord } from "./definition.ts";
import { externalSymbols } from "./documented-names.ts";
import { currentPackage, packageArgument } from "./registry.ts";
import { exportSymbol, importSymbol, shadowingImport, shadowName, unintern, usersOf } from "./visibility.ts";

// Putting symbols into packages, and finding them there.

const optionalPackage = arg.optional(packageArgument);
const nameArgument = argumentType("a string or a symbol", (value) =>
  arg.text.convert(value) === undefined ? undefined : symbolOrName(value),
);

/** The symbol, how it was found, and the package that it is present in. */
function lookUp(name: string, within: Package, inherits: boolean): Values | undefined {
  const present = within.present.get(name);
  if (present)
    return values(symbolValueOf(present), sym(within.external.has(present) ? ":external" : ":internal"), within);
  const inherited = inherits ? within.find(name) : undefined;
  if (!inherited) return undefined;
  const from = within.uses.find((used) => used.external.has(inherited)) as Package;
  return values(symbolValueOf(inherited), sym(":inherited"), from);
}

function defineIntern(name: string, inherits: boolean, adds: boolean, documentation: string): void {
  primitive(name, "name &optional package", [nameArgument, optionalPackage], documentation, (wanted, given) => {
    const within = given ?? currentPackage();
    const found = lookUp(typeof wanted === "string" ? wanted : wanted.name, within, inherits);
    if (found || !adds) return found ?? values(null, null, null);
    return values(symbolValueOf(within.add(typeof wanted === "string" ? new Sym(wanted) : wanted)), null, within);
  });
}

defineIntern("intern", true, true, "The symbol called NAME in PACKAGE, added if need be; how it was found; and where.");
defineIntern("intern-local", false, true, "Like INTERN, but passes over inherited symbols.");
defineIntern("intern-soft", true, false, "Like INTERN, but gives NIL where that would add a symbol.");
defineIntern("intern-local-soft", false, false, "Like INTERN-SOFT, but passes over inherited symbols.");
alias("find-symbol", "intern-soft");

primitive(
  "unintern",
  "symbol &optional package",
  [arg.symbol, optionalPackage],
  "Removes SYMBOL from PACKAGE, and tells whether it was there.",
  (symbol, from) => unintern(symbol, from ?? currentPackage()),
);

primitive(
  "remob",
  "symbol &optional package",
  [arg.symbol, optionalPackage],
  "Like UNINTERN, but PACKAGE is the symbol's own unless given.",
  (symbol, from) => unintern(symbol, from ?? symbol.home ?? currentPackage()),
);

function defineForEach(name: string, documentation: string, apply: (item: Value, target: Package) => void): void {
  primitive(name, "symbols &optional package", [arg.any, optionalPackage], documentation, (items, target) => {
    for (const item of oneOrMany(items)) apply(item, target ?? currentPackage());
    return true;
  });
}

defineForEach("import", "Makes SYMBOLS present in PACKAGE.", (item, into) => importSymbol(symbolRecord(item), into));
defineForEach("export", "Lets the users of PACKAGE inherit SYMBOLS.", (item, from) =>
  exportSymbol(symbolOrName(item), from),
);
defineForEach("unexport", "Makes SYMBOLS internal to PACKAGE.", (item, from) => {
  const symbol = from.present.get(nameOf(item));
  if (!symbol) throw new LispError("~S is not present in ~S.", [item, from]);
  from.external.delete(symbol);
});
defineForEach("shadow", "Gives PACKAGE its own symbols of these names, hiding inherited ones.", (item, within) =>
  shadowName(nameOf(item), within),
);
defineForEach("shadowing-import", "Makes SYMBOLS present in PACKAGE, in place of any of their names.", (item, into) =>
  shadowingImport(symbolRecord(item), into),
);

export const symbolList = (symbols: Iterable<Sym>): Value => listOf(Array.from(symbols, symbolValueOf));

primitive(
  "si:package-symbols",
  "package &optional inherited-p external-only-p",
  [packageArgument, arg.optional(arg.boolean), arg.optional(arg.boolean)],
  "A list of the symbols present in PACKAGE, and those it inherits if INHERITED-P.",
  (within, inherits, externalOnly) => {
    const own = externalOnly ? externalSymbols(within) : within.present.values();
    const inherited = inherits ? within.uses.flatMap((used) => [...used.external]) : [];
    return symbolList(new Set([...own, ...inherited.filter((symbol) => within.find(symbol.name) === symbol)]));
  },
);

/** Makes `other` act as `target` does, after moving over what only it has. */
function merge(other: Sym, target: Sym): void {
  if (other.value !== undefined) target.value = other.value;
  target.definition ??= other.definition;
  target.special ||= other.special;
  target.plist = listOf(oneOrMany(target.plist).concat(oneOrMany(other.plist)));
  other.forwardValueTo(target);
  other.definition = target;
}

primitive(
  "globalize",
  "name &optional package",
  [nameArgument, optionalPackage],
  "Puts one symbol called NAME in PACKAGE (GLOBAL unless given), and forwards its users' namesakes to that.",
  (wanted, given) => {
    const into = given ?? GLOBAL;
    const name = typeof wanted === "string" ? wanted : wanted.name;
    const holders = usersOf(into).filter((user) => user.present.has(name));
    const namesakes = holders.map((user) => user.present.get(name) as Sym);
    const target = into.present.get(name) ?? (typeof wanted === "string" ? (namesakes[0] ?? new Sym(name)) : wanted);
    for (const cell of ["value", "definition"] as const) {
      const contents = new Set([target, ...namesakes].map((symbol) => symbol[cell]).filter((x) => x !== undefined));
      if (contents.size > 1) throw new LispError(`The symbols named ${name} have more than one ${cell} among them.`);
    }
    for (const other of new Set(namesakes)) if (other !== target) merge(other, target);
    for (const holder of holders) holder.present.delete(name);
    target.home = into;
    into.external.add(into.add(target));
    return target;
  },
);

let temporaryCount = 0;

primitive(
  "gentemp",
  "&optional prefix package",
  [arg.optional(arg.string), optionalPackage],
  "A new symbol in PACKAGE, named PREFIX and a number.",
  (prefix, given) => {
    const within = given ?? currentPackage();
    for (;;) {
      const name = (prefix ? nameOf(prefix) : "T") + String(++temporaryCount);
      if (!within.find(name)) return within.intern(name);
    }
  },
);
