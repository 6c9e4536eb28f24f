import { readAsset } from "../band/assets.ts";
import { type Package, packagesByName } from "../data/package.ts";
import { SYSTEM } from "../data/standard-packages.ts";
import type { Sym } from "../data/symbol.ts";

/**
 * The symbols that a package offers to those that use it. A package of the system exports the names that the manuals
 * give with its prefix; few programs ask, so the list is fetched only then.
 */
export function externalSymbols(offering: Package): ReadonlySet<Sym> {
  if (offering.external.size > 0 || !offering.uses.includes(SYSTEM)) return offering.external;
  for (const line of new TextDecoder().decode(readAsset("documented-names")).split("\n")) {
    const [prefix, name] = line.split(":");
    const symbol = packagesByName.get(prefix) === offering ? offering.present.get(name) : undefined;
    if (symbol) offering.external.add(symbol);
  }
  return offering.external;
}
