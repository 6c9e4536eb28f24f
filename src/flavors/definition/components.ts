import { sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { Definition } from "./definition.ts";
import { findFlavor } from "./flavor.ts";

const VANILLA = sym("si:vanilla-flavor");

const definitionOf = (name: Sym): Definition | undefined => findFlavor(name)?.definition;

/**
 * The names of a flavor's components, most specific first: a depth-first walk, then each included flavor after the
 * last component that asks for it, then vanilla. Names that are not defined yet are listed too.
 */
export function componentNames(name: Sym): Sym[] {
  const seen = new Set<Sym>();
  const walk = (each: Sym): Sym[] => {
    if (seen.has(each)) return [];
    seen.add(each);
    return [each, ...(definitionOf(each)?.components.flatMap(walk) ?? [])];
  };
  const order = walk(name);
  for (let i = order.length - 1; i >= 0; i--) {
    const included = definitionOf(order[i])?.includedFlavors.flatMap(walk) ?? [];
    order.splice(i + 1, 0, ...included);
    // The newcomers may include flavors of their own, so they are visited next.
    if (included.length > 0) i += included.length + 1;
  }
  if (!order.some((each) => definitionOf(each)?.noVanilla)) order.push(...walk(VANILLA));
  return order;
}

/** The definitions whose instance variables a method may use: its flavor's components and required flavors. */
export function visibleDefinitions(name: Sym, lookUp = definitionOf): Definition[] {
  const names = new Set([name]);
  const definitions: Definition[] = [];
  for (const each of names) {
    const definition = lookUp(each);
    if (!definition) continue;
    definitions.push(definition);
    for (const other of [...definition.components, ...definition.includedFlavors, ...definition.requiredFlavors]) {
      names.add(other);
    }
  }
  return definitions;
}

/** All instance variables in the order of storage, which `:ordered-instance-variables` lead. */
export function variablesOf(definitions: readonly Definition[]): Sym[] {
  const ordered = definitions.toReversed().flatMap((each) => each.ordered);
  return [...new Set([...ordered, ...definitions.flatMap((each) => [...each.variables.keys()])])];
}
