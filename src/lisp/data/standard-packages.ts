import { makeConstant, Package, packagesByName } from "./package.ts";
import { GLOBAL_NAMES, SYSTEM_NAMES } from "./shared-names.ts";
import { NIL_RECORD, type Sym } from "./symbol.ts";

function exportingPackage(name: string, nicknames: string[], uses: Package[]): Package {
  const made = new Package(name, nicknames, uses);
  made.autoExport = true;
  return made;
}

export const KEYWORD = exportingPackage("KEYWORD", [""], []);
export const GLOBAL = exportingPackage("GLOBAL", ["ZL", "ZETALISP", "LISP"], []);
export const SYSTEM = exportingPackage("SYSTEM", ["SYS"], [GLOBAL]);
export const USER = new Package("USER", [], [GLOBAL]);
/** Common Lisp's versions of the names whose meaning differs in ZetaLisp. */
export const CLI = new Package("COMMON-LISP-INCOMPATIBLE", ["CLI"]);
exportingPackage("FONTS", [], []);

for (const [name, ...nicknames] of [
  ["SYSTEM-INTERNALS", "SI"],
  ["COMPILER"],
  ["FORMAT"],
  ["TIME"],
  ["MATH"],
  ["EH", "DBG", "DEBUGGER"],
  ["CHAOS"],
  ["METER"],
  ["CADR", "CC"],
  ["FILE-SYSTEM", "FS"],
  ["TV"],
  ["COLOR"],
  ["ZWEI"],
  ["WINDOW-MAKER"],
  ["HACKS"],
]) {
  new Package(name, nicknames, [GLOBAL, SYSTEM]);
}

GLOBAL.add(NIL_RECORD);
for (const name of GLOBAL_NAMES.trim().toUpperCase().split(/\s+/)) GLOBAL.intern(name);
for (const name of SYSTEM_NAMES.trim().toUpperCase().split(/\s+/)) SYSTEM.intern(name);

const known = new Map<string, Sym>();

/**
 * The symbol that TypeScript spells "car", ":expose" or "tv:sheet". A name without a prefix must be listed in
 * `shared-names.ts`, so that nothing enters GLOBAL by accident.
 */
export function sym(spelling: string): Sym {
  let symbol = known.get(spelling);
  if (!symbol) known.set(spelling, (symbol = lookUp(spelling.toUpperCase())));
  return symbol;
}

function lookUp(spelling: string): Sym {
  const colon = spelling.indexOf(":");
  const symbol =
    colon < 0 ? GLOBAL.find(spelling) : packagesByName.get(spelling.slice(0, colon))?.intern(spelling.slice(colon + 1));
  if (!symbol) throw new Error(`${spelling} is not in shared-names.ts and has no known package prefix.`);
  return symbol;
}

export const T = sym("t");
makeConstant(T, T);
makeConstant(NIL_RECORD, null);

export const bool = (truth: boolean): Sym | null => (truth ? T : null);
