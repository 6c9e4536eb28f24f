import { Cons, elements, listOf } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import { isString } from "../../data/strings.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { variable } from "../../runtime/primitive.ts";
import { type Task, withBindings } from "../../runtime/task.ts";
import { type Binding, localNode, Variable } from "../ast.ts";
import type { Environment } from "../environment.ts";
import type { Analyzer } from "./analyzer.ts";
import { checkVariableName } from "./variables.ts";

const DECLARE = sym("declare");
const LOCAL_DECLARATIONS = variable(
  "local-declarations",
  null,
  "While a macro is expanded, the declarations around it.",
);

/** A body, with the declarations and documentation string at its head set apart. */
export class Body {
  readonly declarations: Cons[] = [];
  readonly documentation: Value = null;
  readonly forms: readonly Value[];

  constructor(forms: readonly Value[], allowsDocumentation = false) {
    let start = 0;
    for (; start < forms.length; start++) {
      const form = forms[start];
      if (form instanceof Cons && form.car === DECLARE) {
        this.declarations.push(...elements(form.cdr).filter((each) => each instanceof Cons));
      } else if (allowsDocumentation && !this.documentation && isString(form) && start < forms.length - 1) {
        this.documentation = form;
      } else break;
    }
    this.forms = forms.slice(start);
  }

  /** What follows `name` in all the declarations that start with it. Period code also spells them as keywords. */
  declared(name: string): Value[] {
    const wanted = sym(name).name;
    return this.declarations.flatMap(({ car, cdr }) =>
      car instanceof Sym && car.name === wanted ? elements(cdr) : [],
    );
  }

  /** Runs the analysis of the body's forms, so that the macros in them see the declarations. */
  declaring<T>(analysis: Task<T>): Task<T> {
    if (this.declarations.length === 0) return analysis;
    return withBindings([[LOCAL_DECLARATIONS, listOf(this.declarations, LOCAL_DECLARATIONS.value ?? null)]], analysis);
  }

  /** The environment with the declarations in force. */
  apply(environment: Environment): Environment {
    if (this.declarations.length === 0) return environment;
    const substituting = [...environment.substituting, ...(this.declared("si:opening") as Sym[])];
    return this.declared("special").reduce<Environment>(
      (inner, name) => inner.withVariable(name, { kind: "special" }),
      environment.with({ substituting }),
    );
  }
}

const isDummy = (name: Value): boolean => name === null || name === sym("ignore") || name === sym("ignored");

/** Brings the variables of one binding form into scope, one after another. */
export class Binder {
  private readonly variables: Variable[] = [];

  constructor(
    public environment: Environment,
    private readonly body: Body,
  ) {}

  /** Makes `name` visible, and returns what to bind. */
  declare(name: Value, kind?: Variable["kind"]): Variable | Sym {
    if (isDummy(name)) return new Variable(name as Sym | null, kind);
    const symbol = checkVariableName(name, "bound");
    const isSpecial =
      symbol.special ||
      this.environment.variables.find(symbol)?.kind === "special" ||
      this.body.declared("special").includes(symbol);
    if (!isSpecial || this.body.declared("unspecial").includes(symbol)) return this.declareLexical(symbol, kind);
    this.environment = this.environment.withVariable(symbol, { kind: "special" });
    return symbol;
  }

  declareLexical(name: Sym, kind?: Variable["kind"]): Variable {
    const variable = new Variable(name, kind);
    this.variables.push(variable);
    this.environment = this.environment.withVariable(name, { kind: "lexical", variable });
    return variable;
  }

  /** Declares a parameter. One that is special arrives in a variable, and adds to `bindings`. */
  declareParameter(name: Value, kind: Variable["kind"], bindings: Binding[]): Variable {
    const target = this.declare(name, kind);
    if (target instanceof Variable) return target;
    const variable = new Variable(target, kind);
    bindings.push({ target, value: localNode(variable) });
    return variable;
  }

  /** Call once the body has been analyzed. */
  reportUnused({ observer }: Analyzer): void {
    if (!observer) return;
    const ignored = this.body.declared("ignore");
    for (const { name, isUsed } of this.variables) {
      if (!isUsed && name?.home && !ignored.includes(name)) {
        observer.warn(this.environment.functionName, `${name.name} is bound but never used.`);
      }
    }
  }
}
