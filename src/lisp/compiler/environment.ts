import { list } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import type { Sym } from "../data/symbol.ts";
import type { LispObject, Value } from "../data/value.ts";
import type { Exit, Target, Variable } from "./ast.ts";

/** An immutable table in which later entries hide earlier ones. */
export class Scope<Meaning> {
  constructor(
    private readonly name?: Value,
    private readonly meaning?: Meaning,
    private readonly outer?: Scope<Meaning>,
  ) {}

  with(name: Value, meaning: Meaning): Scope<Meaning> {
    return new Scope(name, meaning, this);
  }

  find(name: Value): Meaning | undefined {
    if (this.name === name) return this.meaning;
    for (let scope = this.outer; scope; scope = scope.outer) if (scope.name === name) return scope.meaning;
    return undefined;
  }

  /** The entries that no later one hides. */
  visible(): Map<Value, Meaning> {
    const entries = this.outer?.visible() ?? new Map<Value, Meaning>();
    return this.outer ? entries.set(this.name as Value, this.meaning as Meaning) : entries;
  }
}

export type VariableMeaning =
  | { readonly kind: "lexical"; readonly variable: Variable }
  /** As in ZetaLisp, the declaration also covers the bindings inside its scope. */
  | { readonly kind: "special" }
  | { readonly kind: "macro"; readonly expansion: Value };

export type FunctionMeaning =
  { readonly kind: "local"; readonly variable: Variable } | { readonly kind: "macro"; readonly expander: Value };

/** A lambda, a block or a tagbody. The last two become functions when something must throw to them. */
export interface Boundary {
  readonly outer: Boundary | undefined;
  isFunction: boolean;
  /** The exits to this construct, and the boundary that each stands in. */
  readonly exits: { readonly exit: Exit; readonly from: Boundary | undefined }[];
}

export interface ExitPoint {
  readonly target: Target;
  readonly boundary: Boundary;
}

/** The instance whose variables are visible, inside a method. */
export interface MethodScope {
  readonly instance: Variable;
  readonly names: ReadonlySet<Value>;
}

/** What names mean at one place in a program. Macros get it as their `&environment`. */
export class Environment implements LispObject {
  readonly variables = new Scope<VariableMeaning>();
  readonly functions = new Scope<FunctionMeaning>();
  readonly blocks = new Scope<ExitPoint>();
  readonly tags = new Scope<ExitPoint>();
  readonly boundary: Boundary | undefined = undefined;
  readonly method: MethodScope | undefined = undefined;
  /** From `(local-declare ((:self-flavor ...)) ...)`, for the named functions defined inside. */
  readonly declaredFlavor: Value | undefined = undefined;
  readonly functionName: Value = null;
  /** The substs being opened, so that one which calls itself is opened once. */
  readonly substituting: readonly Sym[] = [];

  with(changes: Partial<Environment>): Environment {
    return Object.assign(Object.create(Environment.prototype) as Environment, this, changes);
  }

  withVariable(name: Value, meaning: VariableMeaning): Environment {
    return this.with({ variables: this.variables.with(name, meaning) });
  }

  withBoundary(isFunction: boolean): Environment & { boundary: Boundary } {
    const boundary = { outer: this.boundary, isFunction, exits: [] };
    return this.with({ boundary }) as Environment & { boundary: Boundary };
  }

  get typeName(): string {
    return "si:environment";
  }
}

/** The name of the function that a top-level form is compiled as. */
export const TOP_LEVEL_NAME = list(sym("eval"));

export const TOP_LEVEL = new Environment();

export const environmentOf = (value: Value | undefined): Environment =>
  value instanceof Environment ? value : TOP_LEVEL;
