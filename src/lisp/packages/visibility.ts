import type { Package } from "../data/package.ts";
import { Sym, symbolValueOf } from "../data/symbol.ts";
import { LispError } from "../runtime/errors.ts";
import { externalSymbols } from "./documented-names.ts";
import { allPackages } from "./registry.ts";

// Changes to which symbols a package can see. Each checks for name conflicts before it changes anything.

export const usersOf = (used: Package): Package[] => allPackages().filter((each) => each.uses.includes(used));

function refuseConflict(newcomer: Sym, into: Package, existing = into.find(newcomer.name)): void {
  if (!existing || existing === newcomer) return;
  throw new LispError("~S would conflict with ~S in ~S. Shadow the one that you want there.", [
    symbolValueOf(newcomer),
    symbolValueOf(existing),
    into,
  ]);
}

function refuseInheritedConflict(newcomer: Sym, into: Package): void {
  const existing = into.find(newcomer.name);
  if (existing && !into.shadowing.has(existing)) refuseConflict(newcomer, into, existing);
}

export function usePackage(used: Package, user: Package): void {
  if (used === user || user.uses.includes(used)) return;
  for (const symbol of externalSymbols(used)) refuseInheritedConflict(symbol, user);
  user.uses = [...user.uses, used];
}

export function importSymbol(symbol: Sym, into: Package): void {
  refuseConflict(symbol, into);
  into.add(symbol);
}

/** Makes the symbol of that name external, interning `symbolOrName` first if there is none. */
export function exportSymbol(symbolOrName: Sym | string, from: Package): void {
  const symbol =
    typeof symbolOrName === "string" ? from.intern(symbolOrName) : (from.find(symbolOrName.name) ?? symbolOrName);
  for (const user of usersOf(from)) refuseInheritedConflict(symbol, user);
  from.external.add(from.add(symbol));
}

export function shadowName(name: string, within: Package): void {
  within.shadowing.add(within.present.get(name) ?? within.add(new Sym(name)));
}

function remove(symbol: Sym, from: Package): void {
  from.present.delete(symbol.name);
  from.external.delete(symbol);
  from.shadowing.delete(symbol);
  if (symbol.home === from) symbol.home = null;
}

export function shadowingImport(symbol: Sym, into: Package): void {
  const previous = into.present.get(symbol.name);
  if (previous && previous !== symbol) remove(previous, into);
  into.shadowing.add(into.add(symbol));
}

/** Answers whether the symbol was present. */
export function unintern(symbol: Sym, from: Package): boolean {
  if (from.present.get(symbol.name) !== symbol) return false;
  const uncovered = from.uses.flatMap((used) => {
    const candidate = used.present.get(symbol.name);
    return candidate && used.external.has(candidate) ? [candidate] : [];
  });
  for (const candidate of uncovered) refuseConflict(candidate, from, uncovered[0]);
  remove(symbol, from);
  return true;
}
