import { typeFamilies } from "../../lisp/library/types/families.ts";
import { FlavorInstance } from "../instances/composition.ts";
import { componentNames } from "./components.ts";
import { findFlavor, withoutAlias } from "./flavor.ts";

// Makes the name of each flavor a type, for `typep`, `subtypep` and `type-of`.
typeFamilies.push({
  root: "instance",

  includes(object, name) {
    const flavor = findFlavor(name);
    return flavor && object instanceof FlavorInstance && object.composition.members.has(withoutAlias(flavor));
  },

  isSubtype(name, other) {
    const component = findFlavor(other);
    return findFlavor(name) && component !== undefined && componentNames(name).includes(withoutAlias(component).name);
  },

  nameOf: (object) => (object instanceof FlavorInstance ? object.composition.flavor.name : undefined),
});
