import { Cons, elements, list, listOf } from "../../lisp/data/cons.ts";
import { putProperty } from "../../lisp/data/plist.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import { values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { noteChange } from "../../lisp/runtime/changes.ts";
import { primitive, variable } from "../../lisp/runtime/primitive.ts";
import { visibleDefinitions } from "./components.ts";
import { Definition } from "./definition.ts";
import { allFlavors, findFlavor, Flavor, FLAVOR_PROPERTY, flavorArgument } from "./flavor.ts";

const ALL_FLAVOR_NAMES = variable("*all-flavor-names*", null, "The names of all flavors, the newest first.");

/** Definitions that have been macroexpanded but not run, for methods compiled in the same form. */
const announced = new Map<Sym, Definition>();

/** Makes users of a changed flavor follow it. Answers the flavors whose existing instances cannot. */
function refreshUsers(flavor: Flavor): Sym[] {
  const leftBehind: Sym[] = [];
  for (const composition of flavor.users) {
    composition.forget();
    if (composition.flavor.composition !== composition || composition.isCurrent()) continue;
    composition.flavor.composition = undefined;
    if (composition.instantiated) leftBehind.push(composition.flavor.name);
    else for (const each of composition.components) each.users.delete(composition);
  }
  return leftBehind;
}

export function defineFlavor(definition: Definition): Sym[] {
  announced.delete(definition.name);
  const existing = findFlavor(definition.name);
  if (existing) {
    existing.redefine(definition);
    return refreshUsers(existing);
  }
  const flavor = new Flavor(definition);
  allFlavors.add(flavor);
  putProperty(definition.name, FLAVOR_PROPERTY, flavor);
  ALL_FLAVOR_NAMES.value = new Cons(definition.name, ALL_FLAVOR_NAMES.value ?? null);
  return [];
}

primitive(
  "si:%analyze-flavor",
  "name variables components options",
  [arg.symbol, arg.any, arg.any, arg.list],
  `Checks the parts of a DEFFLAVOR form. Returns the default forms that need evaluating, the outside
accessible variables, the accessor prefix and the documentation.`,
  (name, variables, components, options) => {
    const definition = new Definition(name, variables, components, options);
    announced.set(name, definition);
    const forms = listOf(definition.computedDefaults().map((each) => each.form));
    return values(forms, listOf(definition.outsideAccessible), definition.accessorPrefix, definition.documentation);
  },
);

primitive(
  "si:%define-flavor",
  "name variables components options default-functions",
  [arg.symbol, arg.any, arg.any, arg.list, arg.elements],
  `Defines a flavor. DEFAULT-FUNCTIONS stand for the forms that SI:%ANALYZE-FLAVOR lists.
Returns the flavors whose existing instances cannot follow the change.`,
  (name, variables, components, options, functions) => {
    const definition = new Definition(name, variables, components, options);
    definition.computedDefaults().forEach((each, i) => (each.compute = functions[i]));
    const operator = sym("defflavor");
    noteChange(list(operator, name), () => listOf([operator, name, variables, components], options));
    return listOf(defineFlavor(definition));
  },
);

primitive(
  "undefflavor",
  "flavor-name",
  [flavorArgument],
  "Removes a flavor and its methods. Instances that exist keep working.",
  (flavor) => {
    const form = list(sym("undefflavor"), list(sym("quote"), flavor.name));
    noteChange(form, () => form);
    allFlavors.delete(flavor);
    putProperty(flavor.name, FLAVOR_PROPERTY, null);
    ALL_FLAVOR_NAMES.value = listOf(elements(ALL_FLAVOR_NAMES.value ?? null).filter((each) => each !== flavor.name));
    refreshUsers(flavor);
    return flavor.name;
  },
);

primitive(
  "recompile-flavor",
  "flavor-name &optional single-operation use-old-combined-methods do-dependents",
  [flavorArgument, arg.optional(arg.any), arg.optional(arg.any), arg.optional(arg.any)],
  "Has the combined methods of a flavor and its dependents made anew. Redefinition does this by itself.",
  (flavor) => void refreshUsers(flavor),
);

/** The instance variables that methods of a flavor see: the special ones, or the others. */
function visibleVariables(name: Sym, special: boolean): Sym[] {
  const definitions = visibleDefinitions(name, (each) => findFlavor(each)?.definition ?? announced.get(each));
  const declared = new Set(definitions.flatMap((each) => each.special));
  const all = new Set(definitions.flatMap((each) => [...each.variables.keys(), ...each.requiredVariables]));
  return [...all].filter((each) => (each.special || declared.has(each)) === special);
}

primitive(
  "si:flavor-variable-names",
  "flavor-name",
  [arg.symbol],
  "The instance variables that a method of the flavor sees lexically.",
  (name) => listOf(visibleVariables(name, false)),
);

primitive(
  "si:flavor-special-variable-names",
  "flavor-name",
  [arg.symbol],
  "The instance variables that a method of the flavor sees as special variables.",
  (name) => listOf(visibleVariables(name, true)),
);
