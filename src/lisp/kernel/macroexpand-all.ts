import { parameterOf } from "../compiler/analysis/lambda-list.ts";
import { specialForms } from "../compiler/analysis/special-form.ts";
import { Variable } from "../compiler/ast.ts";
import { expanderExpression } from "../compiler/destructuring.ts";
import { type Environment, environmentOf, type FunctionMeaning } from "../compiler/environment.ts";
import { compileLambda } from "../compiler/eval.ts";
import { expandMacro, finalDefinition, macroexpand1 } from "../compiler/macroexpand.ts";
import { Cons, elements, listOf } from "../data/cons.ts";
import { form as callOf } from "../data/forms.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { isLambdaExpression, lambdaMacroOf, quotesArguments } from "../runtime/functions.ts";
import { suspendingPrimitive } from "../runtime/primitive.ts";
import { call, type Task } from "../runtime/task.ts";

const MAX_NESTING = 400;

/** How many leading subforms of a special form are not evaluated, where the rest are plain forms. */
const QUOTED_SUBFORMS: Readonly<Record<string, number>> = {
  QUOTE: 1,
  GO: 1,
  "VARIABLE-LOCATION": 1,
  DECLARE: Infinity,
  BLOCK: 1,
  "RETURN-FROM": 1,
  THE: 1,
  "EVAL-WHEN": 1,
  "LOCAL-DECLARE": 1,
  "COMPILER-LET": 1,
};

const LOCAL_FUNCTION: FunctionMeaning = { kind: "local", variable: new Variable(null) };

function* each<Item>(items: readonly Item[], expand: (item: Item) => Task<Value>): Task<Value[]> {
  const expansions: Value[] = [];
  for (const item of items) expansions.push(yield* expand(item));
  return expansions;
}

/** Expands the macros in the forms of one lexical scope. */
class Expander {
  constructor(
    private environment: Environment,
    private readonly nesting = 0,
  ) {}

  private inner(): Expander {
    if (this.nesting > MAX_NESTING) throw new LispError(`This form nests more than ${MAX_NESTING} deep.`);
    return new Expander(this.environment, this.nesting + 1);
  }

  *form(form: Value): Task<Value> {
    // Opening a subst on several calls could run them out of order.
    const opensSubsts = elements(form).filter((part) => part instanceof Cons).length <= 1;
    const expansion = yield* opensSubsts ? macroexpand1(form, this.environment) : expandMacro(form, this.environment);
    if (expansion !== undefined) return yield* this.inner().form(expansion);
    if (!(form instanceof Cons)) return form;
    const [operator, ...args] = elements(form);
    if (isLambdaExpression(operator)) return listOf([yield* this.lambda(operator), ...(yield* this.forms(args))]);
    if (!(operator instanceof Sym) || quotesArguments(finalDefinition(operator))) return form;
    const isSpecial = specialForms.has(operator) && !this.environment.functions.find(operator);
    return new Cons(operator, listOf(yield* isSpecial ? this.inner().special(operator.name, args) : this.forms(args)));
  }

  private forms(forms: readonly Value[]): Task<Value[]> {
    return each(forms, (form) => this.inner().form(form));
  }

  private *special(name: string, args: Value[]): Task<Value[]> {
    const [first = null, ...rest] = args;
    switch (name) {
      case "FUNCTION":
        return [isLambdaExpression(first) ? yield* this.lambda(first) : first];
      case "COND":
        return yield* each(args, (clause) => this.listOfForms(clause));
      case "TAGBODY":
        return yield* each(args, (item) => this.statement(item));
      case "LET":
      case "LET*":
        return [yield* this.bindings(first, name === "LET*"), ...(yield* this.forms(rest))];
      case "FLET":
      case "LABELS":
      case "MACROLET":
        return [yield* this.definitions(elements(first) as Cons[], name), ...(yield* this.forms(rest))];
      case "SYMBOL-MACROLET":
        for (const { name: symbol, initial: expansion } of elements(first).map(parameterOf))
          this.environment = this.environment.withVariable(symbol, { kind: "macro", expansion });
        return [first, ...(yield* this.forms(rest))];
      default: {
        const quoted = QUOTED_SUBFORMS[name] ?? 0;
        return [...args.slice(0, quoted), ...(yield* this.forms(args.slice(quoted)))];
      }
    }
  }

  private *listOfForms(forms: Value): Task<Value> {
    return listOf(yield* this.forms(elements(forms)));
  }

  /** A statement must not turn into a tag. */
  private *statement(item: Value): Task<Value> {
    if (!(item instanceof Cons)) return item;
    const expansion = yield* this.form(item);
    return expansion instanceof Cons ? expansion : callOf("progn", expansion);
  }

  /** Expands the initial values of a binding list or a lambda list, and brings its variables into this scope. */
  private *bindings(entries: Value, isSequential: boolean): Task<Value> {
    const outer = this.inner();
    const expanded: Value[] = [];
    for (const entry of elements(entries)) {
      const [name, initial, ...more] = entry instanceof Cons ? elements(entry) : [entry];
      const value = initial === undefined ? undefined : yield* (isSequential ? this : outer).form(initial);
      expanded.push(value === undefined ? entry : listOf([name, value, ...more]));
      this.environment = this.environment.withVariable(name, { kind: "special" });
    }
    return listOf(expanded);
  }

  private *definitions(definitions: Cons[], kind: string): Task<Value> {
    const outer = this.inner();
    for (const definition of definitions) {
      const expander = kind === "MACROLET" ? yield* compileLambda(expanderExpression(definition)) : undefined;
      const meaning: FunctionMeaning = expander ? { kind: "macro", expander } : LOCAL_FUNCTION;
      this.environment = this.environment.with({ functions: this.environment.functions.with(definition.car, meaning) });
    }
    if (kind === "MACROLET") return listOf(definitions);
    const scope = kind === "LABELS" ? this : outer;
    return listOf(yield* each(definitions, (definition) => scope.inner().procedure(elements(definition), 1)));
  }

  private *lambda(expression: Cons): Task<Value> {
    const expander = lambdaMacroOf(expression);
    const start = (expression.car as Sym).name.startsWith("NAMED-") ? 2 : 1;
    if (expander === null) return yield* this.inner().procedure(elements(expression), start);
    const expansion = yield call(expander, expression);
    return isLambdaExpression(expansion) ? yield* this.inner().lambda(expansion) : expansion;
  }

  /** `parts` has a lambda list at `start`, and then a body. */
  private *procedure(parts: Value[], start: number): Task<Value> {
    const lambdaList = yield* this.bindings(parts[start] ?? null, true);
    return listOf([...parts.slice(0, start), lambdaList, ...(yield* this.forms(parts.slice(start + 1)))]);
  }
}

suspendingPrimitive(
  "macroexpand-all",
  "form &optional environment",
  [arg.any, arg.optional(arg.any)],
  "A copy of FORM in which every macro call is expanded, at any depth. Quoted structure is left alone.",
  (form, environment) => new Expander(environmentOf(environment)).form(form),
);
