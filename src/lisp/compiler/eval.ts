import { Cons, elements, list } from "../data/cons.ts";
import { sym, T } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import { Sym } from "../data/symbol.ts";
import { firstValue, type LispFunction, type Result, type Value } from "../data/value.ts";
import { sketch } from "../runtime/backtrace.ts";
import { apartFromChange, Change, isRecording, recordChange } from "../runtime/changes.ts";
import { CodeInfo } from "../runtime/code.ts";
import { LispError } from "../runtime/errors.ts";
import { isLambdaExpression } from "../runtime/functions.ts";
import { call, CallRequest, type Task } from "../runtime/task.ts";
import { Analyzer, argumentsOf, type Observer, quotedArguments } from "./analysis/analyzer.ts";
import { analyzeLambda } from "./analysis/lambda.ts";
import { namesSituation } from "./analysis/situations.ts";
import { specialForms } from "./analysis/special-form.ts";
import type { Lambda } from "./ast.ts";
import { definitionKey } from "./definers.ts";
import { TOP_LEVEL, TOP_LEVEL_NAME } from "./environment.ts";
import { generateFunction } from "./generation/function-generator.ts";
import { linkFunction, Unit } from "./generation/unit.ts";
import { Recompilation } from "./late-definitions.ts";
import { expandMacro } from "./macroexpand.ts";

/**
 * A top-level form, ready to run. Most are calls on constants and functions, which need no JavaScript of their own:
 * that keeps `load` and boot quick. Any other form becomes a call of a function made from it.
 */
export type Plan =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "function"; readonly value: LispFunction; readonly unit: Unit }
  | { readonly kind: "call"; readonly callee: Plan; readonly args: readonly Plan[] };

const constantPlan = (value: Value): Plan => ({ kind: "constant", value });
const callPlan = (callee: Plan, args: Plan[]): Plan => ({ kind: "call", callee, args });

export function* execute(plan: Plan): Task<Result> {
  if (plan.kind !== "call") return plan.value;
  const values: Value[] = [];
  for (const part of [plan.callee, ...plan.args]) {
    values.push(part.kind === "call" ? firstValue(yield* execute(part)) : part.value);
  }
  return yield new CallRequest(values[0], values.slice(1), true);
}

function* expandFully(form: Value): Task<Value> {
  for (let current = form; ;) {
    const expansion = yield* expandMacro(current, TOP_LEVEL);
    if (expansion === undefined) return current;
    current = expansion;
  }
}

/** `(declare (optimize speed))` gets a function of the band the larger, faster code that users' functions have. */
const asksForSpeed = ({ declarations }: Lambda): boolean =>
  elements(declarations).some(
    (each) => (each as Cons).car === sym("optimize") && elements(each).includes(sym("speed")),
  );

const isDefinition = ({ car, cdr }: Cons): boolean =>
  car !== sym("lambda") && cdr instanceof Cons && cdr.car !== TOP_LEVEL_NAME;

/** Whoever binds this to NIL finds in it a form that a definition could not compile. */
export const BAD_FORM = sym("si:*bad-form*");

function* warnOfBadForm(name: Value, bad: Value): Task<void> {
  if (BAD_FORM.value === null) BAD_FORM.value = bad;
  const warning = lispString("~&;Warning: ~S will get an error if it reaches ~A.~%");
  yield call(sym("format"), T, warning, name, lispString(sketch(bad)));
}

/** Deeper calls are compiled, which has a limit of its own and a message for it. */
const MAX_PLAN_DEPTH = 20;

/** Compiles and runs top-level forms. */
export class Evaluator {
  constructor(
    private readonly isCompact = false,
    private readonly observer?: Observer,
  ) {}

  *evaluate(unexpanded: Value): Task<Result> {
    let form = unexpanded;
    for (;;) {
      const key = isRecording() ? definitionKey(form) : undefined;
      if (key !== undefined) return yield* recordChange(key, new Change(form as Cons), this.evaluate(form));
      const expansion = yield* expandMacro(form, TOP_LEVEL);
      if (expansion === undefined) break;
      form = expansion;
    }
    if (!(form instanceof Cons)) return yield* this.run(yield* this.plan(form));
    // Each subform is compiled only after those before it have run, since they may define its macros.
    if (form.car === sym("progn")) return yield* this.evaluateEach(argumentsOf(form));
    if (form.car === sym("eval-when") && form.cdr instanceof Cons) {
      return yield* this.evaluateWhen(form.cdr.car, argumentsOf(form.cdr));
    }
    if (form.car === sym("declare")) return yield* this.evaluate(new Cons(sym("si:proclaim-quoted"), form.cdr));
    return yield* this.run(yield* this.plan(form));
  }

  *compile(expression: Cons): Task<Plan & { kind: "function" }> {
    const analyzer = new Analyzer(this.observer);
    const lambda = yield* analyzeLambda(expression, TOP_LEVEL, analyzer);
    const unit = new Unit(this.isCompact && !asksForSpeed(lambda));
    const { awaited, badForms } = analyzer;
    if (badForms.length > 0 && isDefinition(expression)) yield* warnOfBadForm(lambda.name, badForms[0]);
    // A function's own name is no news, unless it is a fexpr's.
    if (lambda.name instanceof Sym && !elements(lambda.lambdaList).includes(sym("&quote"))) awaited.delete(lambda.name);
    const recompilation =
      awaited.size === 0 || this.isCompact ? undefined : new Recompilation(awaited, () => compileLambda(expression));
    try {
      generateFunction({ ...lambda, recompilation }, unit);
      const code = { body: unit.body, constants: unit.constants };
      for (const each of code.constants) if (each instanceof CodeInfo) each.unit = code;
      return { kind: "function", value: linkFunction({ body: code.body }, code.constants), unit };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new LispError("~S is too large or too deeply nested to compile.", [lambda.name]);
    }
  }

  *evaluateEach(forms: readonly Value[]): Task<Result> {
    let result: Result = null;
    for (const form of forms) result = yield* this.evaluate(form);
    return result;
  }

  protected evaluateWhen(situations: Value, forms: readonly Value[]): Task<Result> {
    return this.evaluateEach(namesSituation(situations, "eval") ? forms : []);
  }

  protected run(plan: Plan): Task<Result> {
    return execute(plan);
  }

  private *plan(form: Value, depth = 0): Task<Plan> {
    if (form instanceof Sym && form.value !== form) {
      if (!form.special) this.observer?.warn(null, `${form.name} is a free variable.`);
      return callPlan(constantPlan(sym("symeval")), [constantPlan(form)]);
    }
    if (!(form instanceof Cons)) return constantPlan(form);
    const { car: operator } = form;
    const args = argumentsOf(form);
    if (operator === sym("quote") && args.length === 1) return constantPlan(args[0]);
    if (operator === sym("function") && isLambdaExpression(args[0] ?? null))
      return yield* this.compile(args[0] as Cons);
    const isPlainCall = operator instanceof Sym && operator.definition !== undefined && !specialForms.has(operator);
    if (!isPlainCall || depth > MAX_PLAN_DEPTH) {
      return callPlan(yield* this.compile(list(sym("named-lambda"), TOP_LEVEL_NAME, null, form) as Cons), []);
    }
    this.observer?.call(null, operator, args.length);
    const plans: Plan[] = [];
    for (const arg of quotedArguments(operator, args)) plans.push(yield* this.plan(yield* expandFully(arg), depth + 1));
    return callPlan(constantPlan(operator), plans);
  }
}

export const evaluate = (form: Value): Task<Result> => apartFromChange(new Evaluator().evaluate(form));

/** The function for a lambda expression, in the empty lexical environment. */
export function* compileLambda(expression: Cons): Task<LispFunction> {
  return (yield* new Evaluator().compile(expression)).value;
}
