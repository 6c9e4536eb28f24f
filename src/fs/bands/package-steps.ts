// The user's packages in a band, and what the user's packages have to do with the system's.
import { elements, listOf } from "../../lisp/data/cons.ts";
import { Package } from "../../lisp/data/package.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { NIL_RECORD, Sym, symbolValueOf } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import type { Entry, Field } from "../../lisp/dump/format.ts";
import type { DumpReader } from "../../lisp/dump/reader.ts";
import type { DumpWriter } from "../../lisp/dump/writer.ts";
import { ALL_PACKAGES, nameOf, renamePackage } from "../../lisp/packages/definition.ts";
import { allPackages, findPackage } from "../../lisp/packages/registry.ts";
import { changes, isSystemSymbol } from "../../lisp/runtime/changes.ts";
import type { Task } from "../../lisp/runtime/task.ts";

const isUsers = (each: Package): boolean => !changes.systemPackages.has(each);
const ownSymbols = (home: Package): Sym[] => [...home.present.values()].filter((symbol) => symbol.home === home);

export const usersSymbols = (): Sym[] => allPackages().filter(isUsers).flatMap(ownSymbols);

/** First each package with the names of its own symbols, and then what each has from the others. */
export function* packageEntries(writer: DumpWriter): Task<Entry[]> {
  const entries: Entry[] = [];
  for (const each of allPackages().filter(isUsers)) {
    const nicknames = yield* writer.capture(listOf(each.nicknames.map(lispString)));
    const head: Field[] = ["make-package", each.name, nicknames, each.prefixName ?? null, each.autoExport];
    entries.push(head.concat(ownSymbols(each).map(({ name }) => name)) as unknown as Entry);
  }
  for (const each of allPackages()) {
    const matters = (other: Package): boolean => isUsers(each) || isUsers(other);
    const symbols = (all: Iterable<Sym>): Value[] =>
      [...all].filter((symbol) => isUsers(each) || (symbol.home && !isSystemSymbol(symbol))).map(symbolValueOf);
    const parts = [
      each.uses.filter(matters),
      symbols([...each.present.values()].filter((symbol) => symbol.home !== each)),
      symbols(each.external),
      symbols(each.shadowing),
      [...each.localNicknames].flatMap(([name, other]) => (matters(other) ? [lispString(name), other] : [])),
    ];
    if (!isUsers(each) && parts.every((part) => part.length === 0)) continue;
    const links = listOf([each, ...parts.map((part) => listOf(part))]);
    entries.push(["link-package", each.name, yield* writer.capture(links)]);
  }
  return entries;
}

export function* makePackage(fields: readonly Field[], reader: DumpReader): Task<void> {
  const [name, nicknames, prefix, autoExport, ...names] = fields;
  const made = findPackage(String(name)) ?? new Package(String(name));
  // A later release may have a package of this name, which then gains the user's symbols.
  if (!isUsers(made)) return;
  const free = elements(yield* reader.whole(nicknames))
    .map(nameOf)
    .filter((each) => (findPackage(each) ?? made) === made);
  renamePackage(made, String(name), free);
  Object.assign(made, { prefixName: prefix ?? undefined, autoExport: autoExport === true });
  // These stay the user's own even if a later release makes global symbols of their names.
  for (const each of names.map(String)) if (!made.present.has(each)) made.add(new Sym(each));
  ALL_PACKAGES.value = listOf(allPackages());
}

export function* linkPackage([, links]: readonly Field[], reader: DumpReader): Task<void> {
  const [home, ...parts] = elements(yield* reader.whole(links)) as [Package, ...Value[]];
  const [uses, imported, external, shadowing, nicknames] = parts.map(elements);
  const records = (symbols: Value[]): Sym[] => symbols.map((symbol) => (symbol as Sym | null) ?? NIL_RECORD);
  home.uses = [...new Set([...(isUsers(home) ? [] : home.uses), ...(uses as Package[])])];
  for (const symbol of records(imported)) home.add(symbol);
  for (const symbol of records(external)) home.external.add(symbol);
  for (const symbol of records(shadowing)) home.shadowing.add(symbol);
  for (let i = 0; i < nicknames.length; i += 2)
    home.localNicknames.set(nameOf(nicknames[i]), nicknames[i + 1] as Package);
}
