import { Cons, listOf } from "../../lisp/data/cons.ts";
import { isLocative, type Locative } from "../../lisp/data/locative.ts";
import { propertyCell } from "../../lisp/data/plist.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import { values, type Value } from "../../lisp/data/value.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { call, withBindings, type Task } from "../../lisp/runtime/task.ts";
import { constantValue, type Default } from "../definition/definition.ts";
import { flavorArgument, flavorNamed, withoutAlias, type Flavor } from "../definition/flavor.ts";
import { SELF } from "../methods/outside-view.ts";
import { chooseAlternative } from "./alternatives.ts";
import { compose, type FlavorInstance } from "./composition.ts";
import { planOf, type InitPlan } from "./init-plan.ts";

const INIT = sym(":init");
const ALLOW_OTHER_KEYS = sym(":allow-other-keys");

/** A disembodied property list. */
type InitPlist = Cons | Locative;

const optionsOf = (plist: InitPlist): Value => (plist instanceof Cons ? plist.cdr : (plist.value ?? null));

function addOption(plist: InitPlist, keyword: Sym, value: Value): void {
  const options = new Cons(keyword, new Cons(value, optionsOf(plist)));
  if (plist instanceof Cons) plist.cdr = options;
  else plist.value = options;
}

/** Stores the options that name instance variables. Where a keyword is repeated, the first counts. */
function storeOptions(instance: FlavorInstance, plan: InitPlan, options: Value): string[] {
  const stored: string[] = [];
  for (let rest = options; rest instanceof Cons; rest = rest.cdr.cdr) {
    if (!(rest.cdr instanceof Cons)) throw new LispError("The init option ~S has no value.", [rest.car]);
    for (const key of plan.keywords.get(rest.car) ?? []) {
      if (stored.includes(key)) continue;
      (instance as unknown as Record<string, Value>)[key] = rest.cdr.car;
      stored.push(key);
    }
  }
  return stored;
}

export function* defaultValue({ form, compute }: Default): Task<Value> {
  return compute ? yield call(compute) : (constantValue(form) ?? null);
}

function* applyDefaults(instance: FlavorInstance, plan: InitPlan, plist: InitPlist, stored: string[]): Task<void> {
  for (const { key, value, keyword } of plan.steps) {
    if (stored.includes(key)) continue;
    const earlier = keyword && propertyCell(optionsOf(plist), keyword);
    const result = earlier ? earlier.car : yield* defaultValue(value);
    Reflect.set(instance, key, result);
    if (keyword && !earlier) addOption(plist, keyword, result);
  }
  for (const [keyword, value] of plan.defaults) {
    if (!propertyCell(optionsOf(plist), keyword)) addOption(plist, keyword, yield* defaultValue(value));
  }
}

function unhandledKeywords(plan: InitPlan, options: Value): Value[] {
  const unhandled: Value[] = [];
  for (let rest = options; rest instanceof Cons; rest = (rest.cdr as Cons).cdr) {
    if (!plan.keywords.has(rest.car) && rest.car !== ALLOW_OTHER_KEYS) unhandled.push(rest.car);
  }
  return unhandled.length > 0 && (propertyCell(options, ALLOW_OTHER_KEYS)?.car ?? null) !== null ? [] : unhandled;
}

function* instantiate(asked: Flavor, plist: InitPlist, sendInit: boolean, unhandled?: Value[]): Task<FlavorInstance> {
  let flavor = withoutAlias(asked);
  const { instantiationFunction, alternatives } = flavor.definition;
  if (instantiationFunction) flavor = withoutAlias(flavorNamed(yield call(instantiationFunction, flavor.name, plist)));
  else if (alternatives.length > 0) flavor = chooseAlternative(flavor, optionsOf(plist));
  if (flavor.definition.abstract) throw new LispError("~S is an abstract flavor and has no instances.", [flavor.name]);

  const composition = compose(flavor);
  const plan = planOf(composition);
  if (plan.areaFunction) yield call(plan.areaFunction, plist);
  const instance = new composition.instanceClass(plan.contents);
  composition.instantiated = true;
  const stored = storeOptions(instance, plan, optionsOf(plist));
  if (plan.steps.length + plan.defaults.size > 0) {
    yield* withBindings([[SELF, instance]], applyDefaults(instance, plan, plist, stored));
  }

  const missing = plan.required.find((keyword) => !propertyCell(optionsOf(plist), keyword));
  if (missing) throw new LispError("The flavor ~S requires the init option ~S.", [flavor.name, missing]);
  const unknown = unhandledKeywords(plan, optionsOf(plist));
  if (unhandled) unhandled.push(...unknown);
  else if (unknown.length > 0) throw new LispError("The flavor ~S has no init option ~S.", [flavor.name, unknown[0]]);
  if (sendInit && composition.combination(INIT)) yield call(instance.handlerFor(INIT), instance, INIT, plist);
  return instance;
}

suspendingPrimitive(
  "make-instance",
  "flavor-name &rest init-options",
  [arg.any, arg.rest(arg.any)],
  "Makes an instance of a flavor from alternating init keywords and values, and sends it :INIT.",
  (name, options) => instantiate(flavorNamed(name), new Cons(null, listOf(options)), true),
);

const initPlist = argumentType("a disembodied property list", (value) =>
  value instanceof Cons || isLocative(value) ? value : undefined,
);

suspendingPrimitive(
  "instantiate-flavor",
  "flavor-name init-plist &optional send-init-message-p return-unhandled-keywords area",
  [arg.any, initPlist, arg.optional(arg.boolean), arg.optional(arg.boolean), arg.optional(arg.any)],
  `Makes an instance from the disembodied INIT-PLIST, which gains the flavor's default options.
With RETURN-UNHANDLED-KEYWORDS, options that the flavor lacks are the second value instead of an error.`,
  function* (name, plist, sendInit, returnUnhandled) {
    const unhandled = returnUnhandled ? [] : undefined;
    const instance = yield* instantiate(flavorNamed(name), plist, sendInit ?? false, unhandled);
    return values(instance, listOf(unhandled ?? []));
  },
);

primitive(
  "si:compose-flavor",
  "flavor-name",
  [flavorArgument],
  "Combines a flavor with its components now, so that any fault shows before the first instance is made.",
  (flavor) => void (flavor.definition.abstract || planOf(compose(withoutAlias(flavor)))),
);
