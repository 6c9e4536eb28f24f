import { Sym } from "./symbol.ts";
import type { LispObject, Value } from "./value.ts";

/** Every package, by its name and by each nickname. */
export const packagesByName = new Map<string, Package>();

/** A name space. Its methods deal in symbol records, so NIL appears as `NIL_RECORD`. */
export class Package implements LispObject {
  readonly present = new Map<string, Sym>();
  readonly external = new Set<Sym>();
  /** The present symbols that are allowed to hide inherited ones. */
  readonly shadowing = new Set<Sym>();
  /** What package prefixes mean while this package is current, ahead of the global names. */
  readonly localNicknames = new Map<string, Package>();
  /** The nickname that prefixes are printed with, if not the name. */
  prefixName: string | undefined = undefined;
  /** Whether a symbol becomes external as soon as it is interned. */
  autoExport = false;
  plist: Value = null;

  constructor(
    public name: string,
    public nicknames: string[] = [],
    public uses: Package[] = [],
  ) {
    for (const each of [name, ...nicknames]) packagesByName.set(each, this);
  }

  /** The symbol of that name which is present or inherited. */
  find(name: string): Sym | undefined {
    const own = this.present.get(name);
    if (own) return own;
    for (const used of this.uses) {
      const inherited = used.present.get(name);
      if (inherited && used.external.has(inherited)) return inherited;
    }
    return undefined;
  }

  intern(name: string): Sym {
    return this.find(name) ?? this.add(new Sym(name));
  }

  /** Makes `symbol` present, and at home here if it has no home. */
  add(symbol: Sym): Sym {
    this.present.set(symbol.name, symbol);
    if (this.autoExport) this.external.add(symbol);
    if (symbol.home === null) {
      symbol.home = this;
      if (this.name === "KEYWORD") makeConstant(symbol, symbol);
    }
    return symbol;
  }

  get typeName(): string {
    return "package";
  }

  printLabel(): string {
    return this.name;
  }
}

export function makeConstant(symbol: Sym, value: Value): void {
  symbol.value = value;
  symbol.special = symbol.constant = true;
}
