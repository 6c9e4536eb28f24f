import { LispArray } from "../../data/array.ts";
import { Instance } from "../../data/instance.ts";
import { Ratio } from "../../data/numbers.ts";
import { getProperty } from "../../data/plist.ts";
import { bool, GLOBAL, KEYWORD, sym, SYSTEM } from "../../data/standard-packages.ts";
import type { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { primitive } from "../../runtime/primitive.ts";
import { structureName } from "../arrays/shape.ts";
import { isFixnum, isInteger, isReal } from "../numbers/kinds.ts";
import { sequence } from "../sequences/access.ts";
import { typeFamilies } from "./families.ts";
import { BUILT_IN_TYPES } from "./predicates.ts";

// Types that a symbol alone names. Lists and DEFTYPE are in typep.lisp.

BUILT_IN_TYPES.set("t", () => true)
  .set("nil", () => false)
  .set("ratio", (x) => x instanceof Ratio)
  .set("noncomplex", isReal)
  .set("sequence", (x) => sequence.convert(x) !== undefined)
  .set("structure", (x) => structureName(x) !== null);

/** What the keywords of one-argument `typep` stand for, where that is not the global symbol of the same name. */
const OLD_NAMES: Readonly<Record<string, string>> = {
  LIST: "cons",
  FIX: "integer",
  "SMALL-FLONUM": "short-float",
  "LIST-OR-NIL": "list",
};

const EXPANDER = sym("si:type-expander");
let builtIn: Map<Sym, (value: Value) => boolean> | undefined;

const builtInTest = (name: Sym): ((value: Value) => boolean) | undefined =>
  (builtIn ??= new Map([...BUILT_IN_TYPES].map(([spelling, test]) => [sym(spelling), test]))).get(name);

function typeOf(object: Value): Sym {
  if (object === null) return sym("null");
  if (isInteger(object)) return sym(isFixnum(object) ? "fixnum" : "bignum");
  if (typeof object === "function") return sym("compiled-function");
  for (const family of typeFamilies) {
    const name = family.nameOf(object);
    if (name) return name;
  }
  return sym(object.typeName);
}

const globalNameFor = ({ name }: Sym): Sym | undefined =>
  name in OLD_NAMES ? sym(OLD_NAMES[name]) : GLOBAL.find(name);

/** T or NIL, or else another name that the caller must expand. */
function testNamedType(object: Value, name: Sym): Value {
  const test = builtInTest(name);
  if (test) return bool(test(object));
  if (getProperty(name, EXPANDER) !== null) return name;
  for (const family of typeFamilies) {
    const answer = family.includes(object, name);
    if (answer !== undefined) return bool(answer);
  }
  const modern = name.home === KEYWORD ? globalNameFor(name) : undefined;
  if (modern) return testNamedType(object, modern);
  // The engines' objects name their own types, in the system's packages, and there is no list of them.
  if (name.home === GLOBAL || name.home?.uses.includes(SYSTEM) || name.home === SYSTEM) {
    return bool(!(object instanceof Instance || object instanceof LispArray) && typeOf(object) === name);
  }
  throw new LispError("~S is not a type.", [name], "si:invalid-type-specifier");
}

primitive(
  "si:%test-named-type",
  "object name",
  [arg.any, arg.symbol],
  "T or NIL as OBJECT is of the type NAME; or a name defined by DEFTYPE, to be expanded.",
  testNamedType,
);

primitive("type-of", "object", [arg.any], "The name of the most informative type that OBJECT has.", typeOf);

primitive(
  "si:%family-root",
  "name",
  [arg.symbol],
  "STRUCTURE or INSTANCE if NAME is a structure or a flavor, and otherwise NIL.",
  (name) => {
    const family = typeFamilies.find((each) => each.isSubtype(name, name) !== undefined);
    return family && sym(family.root);
  },
);

primitive(
  "si:%family-subtype-p",
  "name other",
  [arg.symbol, arg.symbol],
  "True if the structure or flavor NAME is built on OTHER.",
  (name, other) => typeFamilies.some((family) => family.isSubtype(name, other)),
);
