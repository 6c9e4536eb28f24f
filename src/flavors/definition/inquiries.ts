import { listOf } from "../../lisp/data/cons.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { componentNames, variablesOf } from "./components.ts";
import { keywordOf, type Definition } from "./definition.ts";
import { allFlavors, findFlavor, flavorArgument, type Flavor } from "./flavor.ts";

const componentDefinitions = (flavor: Flavor): Definition[] =>
  componentNames(flavor.name).flatMap((each) => findFlavor(each)?.definition ?? []);

const initKeywordsOf = (definition: Definition): Sym[] => [
  ...definition.inittable.map(keywordOf),
  ...definition.initKeywords,
];

const namesOfFlavors = (test: (flavor: Flavor) => boolean): Sym[] =>
  [...allFlavors].filter(test).map((each) => each.name);

function inquiry(name: string, documentation: string, answer: (flavor: Flavor) => readonly Value[]): void {
  primitive(name, "flavor-name", [flavorArgument], documentation, (flavor) => listOf(answer(flavor)));
}

inquiry("si:flavor-all-components", "A flavor's components in order, itself first.", (flavor) =>
  componentNames(flavor.name),
);

inquiry(
  "si:flavor-direct-components",
  "The components that a flavor's DEFFLAVOR lists.",
  (flavor) => flavor.definition.components,
);

inquiry("si:flavor-direct-dependents", "The flavors whose DEFFLAVOR lists this one as a component.", (flavor) =>
  namesOfFlavors((each) => each.definition.components.includes(flavor.name)),
);

inquiry("si:flavor-all-dependents", "The other flavors that are built on this one.", (flavor) =>
  namesOfFlavors((each) => each !== flavor && componentNames(each.name).includes(flavor.name)),
);

inquiry("si:flavor-local-instance-variables", "The instance variables that a flavor's DEFFLAVOR lists.", (flavor) => [
  ...flavor.definition.variables.keys(),
]);

inquiry("si:flavor-all-instance-variables", "The instance variables of a flavor and its components.", (flavor) =>
  variablesOf(componentDefinitions(flavor)),
);

inquiry("si:flavor-all-allowed-init-keywords", "The init keywords that a flavor accepts.", (flavor) => [
  ...new Set(componentDefinitions(flavor).flatMap(initKeywordsOf)),
]);

primitive(
  "si:flavor-options",
  "flavor-name",
  [flavorArgument],
  "The options of a flavor's DEFFLAVOR, as written.",
  (flavor) => flavor.definition.options,
);

primitive(
  "flavor-allows-init-keyword-p",
  "flavor-name keyword",
  [flavorArgument, arg.symbol],
  "The component that makes KEYWORD an init option of the flavor, or NIL.",
  (flavor, keyword) =>
    componentDefinitions(flavor).find((each) => initKeywordsOf(each).includes(keyword))?.name ?? null,
);

primitive(
  "si:flavor-defined-p",
  "name",
  [arg.any],
  "True if NAME is the name of a flavor.",
  (name) => findFlavor(name) !== undefined,
);
