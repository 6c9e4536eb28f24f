import { getProperty } from "../../lisp/data/plist.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { LispFunction, LispObject, Value } from "../../lisp/data/value.ts";
import { argumentType } from "../../lisp/runtime/argument-types.ts";
import { isDefiningSystem } from "../../lisp/runtime/changes.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { hardwareNote } from "../../lisp/runtime/hardware-names.ts";
import type { Composition } from "../instances/composition.ts";
import { accessorMethods } from "../methods/accessors.ts";
import type { Method } from "../methods/method.ts";
import type { Definition } from "./definition.ts";

export const FLAVOR_PROPERTY = sym("si:flavor");

/** A named flavor. It keeps its identity and its methods when `defflavor` gives it a new definition. */
export class Flavor implements LispObject {
  /** The layout of new instances, once one has been asked for. */
  composition: Composition | undefined;
  /** Every composition that has this flavor as a component, and so may have cached its methods. */
  readonly users = new Set<Composition>();
  /** Whether it was first defined after the system was. */
  readonly isUsers = !isDefiningSystem();
  /** What has been stored under `(:handler flavor operation)`. It serves this flavor's own instances only. */
  readonly handlers = new Map<Sym, { readonly definition: Value; readonly handler: LispFunction }>();
  private readonly explicit = new Map<Sym, Method[]>();
  private generated: Map<Sym, Method[]> | undefined;

  constructor(public definition: Definition) {}

  get name(): Sym {
    return this.definition.name;
  }

  redefine(definition: Definition): void {
    this.definition = definition;
    this.generated = undefined;
  }

  operations(): Set<Sym> {
    return new Set([...this.accessors().keys(), ...this.explicit.keys()]);
  }

  /** This flavor's own methods for an operation. One written by hand hides the generated one. */
  methodsFor(operation: Sym): readonly Method[] {
    const written = this.explicit.get(operation) ?? [];
    const generated = this.accessors().get(operation);
    if (!generated) return written;
    return [...written, ...generated.filter((each) => !written.some((other) => other.fills(each)))];
  }

  addMethod(method: Method): void {
    const methods = this.explicit.get(method.operation);
    if (!methods) return void this.explicit.set(method.operation, [method]);
    const index = methods.findIndex((each) => each.fills(method));
    methods[index < 0 ? methods.length : index] = method;
  }

  removeMethod(method: Method): void {
    for (const table of [this.explicit, this.accessors()]) {
      const others = table.get(method.operation)?.filter((each) => each !== method) ?? [];
      if (others.length > 0) table.set(method.operation, others);
      else table.delete(method.operation);
    }
  }

  private accessors(): Map<Sym, Method[]> {
    return (this.generated ??= accessorMethods(this.definition));
  }

  get typeName(): string {
    return "si:flavor";
  }

  printLabel(): string {
    return this.name.name;
  }
}

export const allFlavors = new Set<Flavor>();

export function findFlavor(name: Value): Flavor | undefined {
  const flavor = name instanceof Sym ? getProperty(name, FLAVOR_PROPERTY) : null;
  return flavor instanceof Flavor ? flavor : undefined;
}

export function flavorNamed(name: Value): Flavor {
  const flavor = findFlavor(name);
  if (!flavor) throw new LispError(`~S is not the name of a flavor.${hardwareNote(name)}`, [name]);
  return flavor;
}

/** The flavor that an `:alias-flavor` stands for; any other flavor stands for itself. */
export function withoutAlias(flavor: Flavor): Flavor {
  for (let hops = 0; flavor.definition.alias && hops < allFlavors.size; hops++) {
    flavor = findFlavor(flavor.definition.components[0]) ?? flavor;
  }
  return flavor;
}

export const flavorArgument = argumentType("the name of a flavor", findFlavor);
