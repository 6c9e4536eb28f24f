import { Cons, elements, listOf } from "../../lisp/data/cons.ts";
import { propertyCell } from "../../lisp/data/plist.ts";
import { USER } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { Definition } from "../definition/definition.ts";
import { findFlavor, type Flavor } from "../definition/flavor.ts";
import { defineFlavor } from "../definition/redefinition.ts";

function chosenMixins(clauses: readonly Value[], plist: Value): Value[] {
  return clauses.flatMap((clause) => {
    const [keyword, ...choices] = elements(clause);
    const value = propertyCell(plist, keyword)?.car ?? null;
    if (!(choices[0] instanceof Cons))
      return value === null ? [] : [choices[0], ...chosenMixins(choices.slice(1), plist)];
    const choice = choices.map(elements).find(([key]) => key === value);
    if (!choice) throw new LispError("~S is not one of the alternatives for ~S.", [value, keyword]);
    return [choice[1], ...chosenMixins(choice.slice(2), plist)];
  });
}

/** The mixture that `:run-time-alternatives` selects for an init plist. It is defined when first chosen. */
export function chooseAlternative(flavor: Flavor, plist: Value): Flavor {
  const mixins = chosenMixins(flavor.definition.alternatives, plist).filter((each) => each instanceof Sym);
  if (mixins.length === 0) return flavor;
  const components = [...mixins, flavor.name];
  const name = (flavor.name.home ?? USER).intern(components.map((each) => each.name).join("+"));
  if (!findFlavor(name)) defineFlavor(new Definition(name, null, listOf(components), null));
  return findFlavor(name) as Flavor;
}
