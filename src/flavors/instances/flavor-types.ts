import type { Value } from "../../lisp/data/value.ts";
import { typeFamilies } from "../../lisp/library/types/families.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { componentNames } from "../definition/components.ts";
import { findFlavor, withoutAlias } from "../definition/flavor.ts";
import { FlavorInstance } from "./composition.ts";

// Every flavor is a type. These tests answer `undefined` about a name that is no flavor's.

function includes(object: Value, name: Value): boolean | undefined {
  const flavor = findFlavor(name);
  return flavor && object instanceof FlavorInstance && object.composition.members.has(withoutAlias(flavor));
}

function isSubtype(name: Value, other: Value): boolean | undefined {
  const [flavor, component] = [findFlavor(name), findFlavor(other)];
  return flavor && component !== undefined && componentNames(flavor.name).includes(withoutAlias(component).name);
}

typeFamilies.push({
  root: "instance",
  includes,
  isSubtype,
  nameOf: (object) => (object instanceof FlavorInstance ? object.composition.flavor.name : undefined),
});

primitive(
  "si:flavor-typep",
  "object flavor-name",
  [arg.any, arg.any],
  "True if OBJECT is an instance that has the flavor among its components.",
  includes,
);

primitive(
  "si:flavor-subtypep",
  "flavor-name component-name",
  [arg.any, arg.any],
  "True if the first flavor is the second, or is built on it.",
  isSubtype,
);
