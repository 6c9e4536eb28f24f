import { getProperty } from "../../data/plist.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { structureName } from "../arrays/shape.ts";

/** Types that programs define by name. Each method answers `undefined` about what is not its own. */
export interface TypeFamily {
  /** The built-in type of all the family's objects, as `sym` spells it. */
  readonly root: string;
  includes(object: Value, name: Sym): boolean | undefined;
  isSubtype(name: Sym, other: Sym): boolean | undefined;
  nameOf(object: Value): Sym | undefined;
}

const [DESCRIPTION, PARENT, HANDLER] = [
  "si:defstruct-description",
  "si:defstruct-parent",
  "named-structure-invoke",
].map(sym);

const isStructureType = (name: Sym): boolean => (getProperty(name, DESCRIPTION) ?? getProperty(name, HANDLER)) !== null;

function descendsFrom(name: Value, ancestor: Sym): boolean {
  const seen: Value[] = [];
  for (let each = name; each instanceof Sym && !seen.includes(each); each = getProperty(each, PARENT)) {
    if (each === ancestor) return true;
    seen.push(each);
  }
  return false;
}

export const typeFamilies: TypeFamily[] = [
  {
    root: "structure",
    includes: (object, name) =>
      descendsFrom(structureName(object), name) || (isStructureType(name) ? false : undefined),
    isSubtype: (name, other) => (isStructureType(name) ? descendsFrom(name, other) : undefined),
    nameOf: (object) => structureName(object) ?? undefined,
  },
];
