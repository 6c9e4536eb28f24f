import { Cons } from "../../lisp/data/cons.ts";
import { slotKey } from "../../lisp/data/instance.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { constantValue, keywordOf, type CombinationStyle, type Default } from "../definition/definition.ts";
import { findFlavor, withoutAlias } from "../definition/flavor.ts";
import type { Composition } from "./composition.ts";

/** An instance variable whose default must be worked out for each instance. */
interface Step {
  readonly key: string;
  readonly value: Default;
  /** Set when the default comes from a `:default-init-plist`. */
  readonly keyword?: Sym;
}

/** Everything about making an instance that can be worked out once. */
export class InitPlan {
  /** The constant defaults, in the order of storage. */
  readonly contents: (Value | undefined)[] = [];
  readonly steps: Step[] = [];
  /** The slots that each allowed init keyword fills, if any. */
  readonly keywords = new Map<Value, string[]>();
  readonly defaults = new Map<Sym, Default>();
  readonly required: Sym[];
  readonly areaFunction: Value;

  constructor(composition: Composition) {
    const definitions = composition.definitions();
    const inittable = new Set(definitions.flatMap((each) => each.inittable));
    for (const keyword of definitions.flatMap((each) => each.initKeywords)) this.keywords.set(keyword, []);
    for (const [keyword, value] of definitions.flatMap((each) => each.defaultInitPlist)) {
      if (!this.defaults.has(keyword)) this.defaults.set(keyword, value);
    }
    for (const variable of composition.variables) {
      const own = definitions.find((each) => each.variables.get(variable))?.variables.get(variable);
      this.addVariable(slotKey(variable), inittable.has(variable) ? keywordOf(variable) : undefined, own);
    }
    this.required = definitions.flatMap((each) => each.requiredInitKeywords);
    this.areaFunction = definitions.find((each) => each.areaFunction)?.areaFunction ?? null;
  }

  private addVariable(key: string, keyword: Sym | undefined, own: Default | undefined): void {
    if (keyword) this.keywords.set(keyword, [...(this.keywords.get(keyword) ?? []), key]);
    const fromPlist = keyword && this.defaults.get(keyword);
    if (fromPlist) this.steps.push({ key, value: fromPlist, keyword });
    else if (own?.compute) this.steps.push({ key, value: own });
    this.contents.push(own && !fromPlist ? constantValue(own.form) : undefined);
  }
}

const orderingOf = ({ order }: CombinationStyle): Value => (order instanceof Cons ? order.car : order);

/** Signals unless the components give each other all they require. */
export function checkRequirements(composition: Composition): void {
  const styles = new Map<Sym, CombinationStyle>();
  for (const definition of composition.definitions()) {
    const demand = (what: string, names: Sym[], present: (name: Sym) => unknown): void => {
      const missing = names.find((each) => !present(each));
      if (!missing) return;
      const args = [composition.flavor.name, missing, definition.name];
      throw new LispError(`The flavor ~S lacks ${what} ~S, which ~S requires.`, args);
    };
    demand("the component", definition.requiredFlavors, (name) => {
      const flavor = findFlavor(name);
      return flavor && composition.members.has(withoutAlias(flavor));
    });
    demand("the instance variable", definition.requiredVariables, (name) => composition.variables.includes(name));
    demand("a method for", definition.requiredMethods, (operation) => composition.combination(operation));
    for (const [operation, style] of definition.combinations) {
      const earlier = styles.get(operation) ?? style;
      styles.set(operation, style);
      if (earlier.style !== style.style || orderingOf(earlier) !== orderingOf(style)) {
        const args = [composition.flavor.name, operation];
        throw new LispError("The components of ~S disagree about the method combination of ~S.", args);
      }
    }
  }
}

export function planOf(composition: Composition): InitPlan {
  if (!composition.plan) {
    checkRequirements(composition);
    composition.plan = new InitPlan(composition);
  }
  return composition.plan;
}
