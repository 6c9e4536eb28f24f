import { Cons } from "../data/cons.ts";
import { propertyCell } from "../data/plist.ts";
import { sym } from "../data/standard-packages.ts";
import type { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { nameOf, packageFromSpecification } from "../packages/definition.ts";
import { PACKAGE, toPackage } from "../packages/registry.ts";
import { PRINT_BASE } from "../printer/variables.ts";
import { LispError } from "../runtime/errors.ts";
import { attributePlist, type Attributes } from "./attribute-list.ts";
import { findReadtable, READTABLE } from "./readtable.ts";
import { isRadix, READ_BASE } from "./variables.ts";

/** What to bind while reading a file whose attribute list is this property list. */
export function plistBindings(plist: Value): [Sym, Value][] {
  const attribute = (name: string): Value => propertyCell(plist, sym(name))?.car ?? null;
  const bindings: [Sym, Value][] = [];

  const home = attribute(":package");
  if (home !== null) bindings.push([PACKAGE, home instanceof Cons ? packageFromSpecification(home) : toPackage(home)]);

  const base = attribute(":base") ?? attribute(":ibase");
  if (base !== null) {
    if (!isRadix(base)) throw new LispError("The attribute list's base, ~S, is not from 2 to 36.", [base]);
    bindings.push([READ_BASE, base], [PRINT_BASE, base]);
  }

  const syntax = attribute(":readtable") ?? attribute(":syntax") ?? (attribute(":common-lisp") && sym(":cl"));
  if (syntax !== null) {
    const table = findReadtable(nameOf(syntax));
    if (!table) throw new LispError("The attribute list names the readtable ~A, and there is none.", [syntax]);
    bindings.push([READTABLE, table]);
  }
  return bindings;
}

export const attributeBindings = (attributes: Attributes): [Sym, Value][] => plistBindings(attributePlist(attributes));
