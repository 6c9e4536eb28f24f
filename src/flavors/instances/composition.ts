import { listOf } from "../../lisp/data/cons.ts";
import { handlerKey, Instance, slotKey } from "../../lisp/data/instance.ts";
import { FieldLocative } from "../../lisp/data/locative.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { LispFunction, Value } from "../../lisp/data/value.ts";
import { bindCell, bindingDepth } from "../../lisp/runtime/bindings.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { callAndUnbind, tailRoom } from "../../lisp/runtime/frames.ts";
import { componentNames, variablesOf } from "../definition/components.ts";
import type { Definition } from "../definition/definition.ts";
import { findFlavor, type Flavor } from "../definition/flavor.ts";
import { Combination } from "../methods/combination.ts";
import { handlerCalling } from "../methods/outside-view.ts";
import type { InitPlan } from "./init-plan.ts";

const UNCLAIMED = sym(":unclaimed-message");

export abstract class FlavorInstance extends Instance {
  /** On the prototype. */
  declare readonly composition: Composition;

  handlerFor(operation: Sym): LispFunction {
    return this.composition.dispatch(operation);
  }

  get typeName(): string {
    const { name } = this.composition.flavor;
    return name.home ? `${name.home.name}:${name.name}` : "instance";
  }
}

type InstanceClass = new (contents: readonly (Value | undefined)[]) => FlavorInstance;

/** A constructor that names every slot gives all instances one shape, with the slots stored inside the object. */
function generateClass(variables: readonly Sym[]): InstanceClass {
  const stores = variables.map((each, i) => `this[${JSON.stringify(slotKey(each))}] = contents[${i}];`);
  const source = `return class extends Base { constructor(contents) { super(); ${stores.join(" ")} } };`;
  return new Function("Base", source)(FlavorInstance) as InstanceClass;
}

/** Makes instance variables of `instance` special variables too. Answers the binding depth to return to. */
export function bindVariables(instance: Instance, variables: readonly Sym[]): number {
  const depth = bindingDepth();
  for (const each of variables) bindCell(each, FieldLocative.ofProperty(instance, slotKey(each)));
  return depth;
}

/** A flavor combined with all its components: the layout of its instances, and their handlers. */
export class Composition {
  readonly variables: readonly Sym[];
  readonly members: ReadonlySet<Flavor>;
  readonly instanceClass: InstanceClass;
  /** How instances are initialized. It is dropped when any component is redefined. */
  plan: InitPlan | undefined;
  instantiated = false;
  private readonly combinations = new Map<Sym, Combination | null>();
  private readonly dispatched = new Set<Sym>();
  private operationList: Value | undefined;

  constructor(
    readonly flavor: Flavor,
    readonly components: readonly Flavor[],
  ) {
    this.variables = variablesOf(this.definitions());
    this.members = new Set(components);
    this.instanceClass = generateClass(this.variables);
    Reflect.set(this.instanceClass.prototype, "composition", this);
    for (const each of components) each.users.add(this);
  }

  definitions(): Definition[] {
    return this.components.map((each) => each.definition);
  }

  /** Whether the definitions now in force would give the same components and the same storage. */
  isCurrent(): boolean {
    const same = <T>(a: readonly T[], b: readonly T[]): boolean =>
      a.length === b.length && a.every((each, i) => each === b[i]);
    return (
      same(componentNames(this.flavor.name).map(findFlavor), this.components) &&
      same(variablesOf(this.definitions()), this.variables)
    );
  }

  /** `null` if no component has a method for the operation. */
  combination(operation: Sym): Combination | null {
    let combination = this.combinations.get(operation);
    if (combination === undefined) {
      const methods = this.components.flatMap((each) => each.methodsFor(operation));
      const declared = this.definitions().flatMap((each) => each.combinations);
      const style = declared.find(([each]) => each === operation)?.[1];
      combination = methods.length > 0 ? new Combination(this.flavor.name, operation, methods, style) : null;
      this.combinations.set(operation, combination);
    }
    return combination;
  }

  operations(): Value {
    return (this.operationList ??= listOf([...new Set(this.components.flatMap((each) => [...each.operations()]))]));
  }

  /** The handler for any operation, left where compiled `send`s look first. */
  dispatch(operation: Sym): LispFunction {
    const prototype: object = this.instanceClass.prototype;
    const key = handlerKey(operation);
    if (this.dispatched.has(operation)) return Reflect.get(prototype, key) as LispFunction;
    const handler = this.bindingSpecials(
      this.flavor.handlers.get(operation)?.handler ?? this.methodsHandler(operation),
    );
    Reflect.set(prototype, key, handler);
    this.dispatched.add(operation);
    return handler;
  }

  methodsHandler(operation: Sym): LispFunction {
    return this.combination(operation)?.handler ?? this.defaultHandler();
  }

  /** Drops what is known about one operation, or about everything. */
  forget(operation?: Sym): void {
    const everything = operation === undefined || operation === UNCLAIMED;
    for (const each of everything ? [...this.dispatched] : [operation]) {
      if (this.dispatched.delete(each)) Reflect.set(this.instanceClass.prototype, handlerKey(each), undefined);
    }
    if (everything) this.combinations.clear();
    else this.combinations.delete(operation);
    this.operationList = this.plan = undefined;
  }

  private defaultHandler(): LispFunction {
    const method = this.combination(UNCLAIMED)?.handler;
    if (method) return (room, self, ...message) => method(tailRoom(room), self, UNCLAIMED, ...message);
    const declared = this.definitions().find((each) => each.defaultHandler)?.defaultHandler;
    return handlerCalling(UNCLAIMED, declared ?? sym("si:report-unclaimed-message"));
  }

  private bindingSpecials(handler: LispFunction): LispFunction {
    const declared = this.definitions().flatMap((each) => each.special);
    const specials = this.variables.filter((each) => each.special || declared.includes(each));
    if (specials.length === 0) return handler;
    return (room, ...args) => callAndUnbind(bindVariables(args[0] as Instance, specials), handler, room, args);
  }
}

/** The composition that new instances of a flavor get. */
export function compose(flavor: Flavor): Composition {
  return (flavor.composition ??= new Composition(
    flavor,
    componentNames(flavor.name).map((name) => {
      const component = findFlavor(name);
      if (!component) throw new LispError("~S, a component of the flavor ~S, is not defined.", [name, flavor.name]);
      return component;
    }),
  ));
}
