import { Cons, elements, list, listOf } from "../../data/cons.ts";
import { form, quoted } from "../../data/forms.ts";
import { sym, T } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import { isLambdaExpression, lambdaMacroOf } from "../../runtime/functions.ts";
import { call, type Task } from "../../runtime/task.ts";
import {
  type Binding,
  constantNode,
  ifNode,
  type Lambda,
  letNode,
  localNode,
  NIL_NODE,
  type Node,
  operation,
  Variable,
} from "../ast.ts";
import type { Environment } from "../environment.ts";
import { globalCall, predicate, pure, readSpecial, supportCall } from "../operations.ts";
import type { Analyzer } from "./analyzer.ts";
import { Binder, Body } from "./declarations.ts";
import { type LambdaList, type Parameter, parseLambdaList } from "./lambda-list.ts";
import { specialForm } from "./special-form.ts";

const SELF = sym("self");
const IS_ABSENT = predicate((value) => `${value}===ABSENT`);
const FIND_KEYWORD = pure((rest, keyword) => `findKeyword(${rest},${keyword})`);
/** Declarations that matter only while compiling, and so are not kept with the function. */
const TRANSIENT_DECLARATIONS = new Set<Value>(["special", "ignore", "si:method"].map(sym));

/** Turns a lambda list into plain parameters and the bindings that follow them, in order. */
class ParameterAnalysis {
  readonly required: Variable[] = [];
  readonly optional: Lambda["optional"][number][] = [];
  rest: Variable | undefined;
  readonly bindings: Binding[] = [];

  constructor(
    private readonly analyzer: Analyzer,
    private readonly binder: Binder,
  ) {}

  *analyze({ required, optional, rest, keys, allowsOtherKeys, aux }: LambdaList): Task<void> {
    const { binder, bindings } = this;
    for (const name of required) this.required.push(binder.declareParameter(name, "argument", bindings));
    for (const parameter of optional) {
      const marksAbsence = parameter.initial !== null || parameter.suppliedFlag !== null;
      const variable = marksAbsence
        ? new Variable(null)
        : binder.declareParameter(parameter.name, "argument", bindings);
      this.optional.push({ variable, marksAbsence });
      if (marksAbsence) yield* this.bindDefaulted(parameter, variable, "argument");
    }
    if (rest !== undefined || keys) this.rest = binder.declareParameter(rest ?? null, "rest", bindings);
    if (keys) {
      const pairs = localNode(this.rest as Variable);
      const allowed = constantNode(allowsOtherKeys ? T : listOf(keys.map(({ keyword }) => keyword)));
      bindings.push({ target: new Variable(null), value: operation(supportCall("checkKeys"), pairs, allowed) });
      for (const key of keys) {
        const given = new Variable(null);
        bindings.push({ target: given, value: operation(FIND_KEYWORD, pairs, constantNode(key.keyword)) });
        yield* this.bindDefaulted(key, given, "local");
      }
    }
    for (const { name, initial } of aux) {
      const value = yield* this.analyzer.form(initial, binder.environment);
      bindings.push({ target: binder.declare(name), value });
    }
  }

  private *bindDefaulted(parameter: Parameter, given: Variable, kind: Variable["kind"]): Task<void> {
    const { binder, bindings } = this;
    const isAbsent = operation(IS_ABSENT, localNode(given));
    const value = ifNode(isAbsent, yield* this.analyzer.form(parameter.initial, binder.environment), localNode(given));
    bindings.push({ target: binder.declare(parameter.name, kind), value });
    if (parameter.suppliedFlag === null) return;
    bindings.push({ target: binder.declare(parameter.suppliedFlag), value: { kind: "not", value: isAbsent } });
  }
}

/** Makes the variables of the flavor in `(declare (:self-flavor ...))` visible, and returns who holds the instance. */
function* enterMethod(binder: Binder, body: Body, isMethod: boolean, isNamed: boolean): Task<Variable | undefined> {
  const [flavor = isNamed ? binder.environment.declaredFlavor : undefined] = body.declared(":self-flavor");
  if (flavor === undefined) return undefined;
  const names = new Set(elements(yield call(sym("si:flavor-variable-names"), flavor)));
  const instance = binder.declareLexical(SELF, isMethod ? "argument" : "local");
  instance.isUsed = true;
  binder.environment = binder.environment.with({ method: { instance, names } });
  return instance;
}

/** A lambda macro may give any function; one that is no lambda expression is called from one. */
function* expandLambdaMacros(expression: Cons): Task<Cons> {
  for (let current = expression; ;) {
    const expander = lambdaMacroOf(current);
    if (expander === null) return current;
    const expansion = yield call(expander, current);
    const args = sym("si:arguments");
    current = isLambdaExpression(expansion)
      ? expansion
      : form("lambda", list(sym("&rest"), args), form("apply", quoted(expansion), args));
  }
}

/** The name in a `named-lambda` may be a list of the name and then its debugging information. */
function isAnnotatedName(name: Value | undefined): name is Cons {
  if (!(name instanceof Cons) || (name.car instanceof Sym && name.car.constant)) return false;
  return (name.car instanceof Cons || name.cdr !== null) && elements(name.cdr).every((each) => each instanceof Cons);
}

function isSubstitutable(lambdaList: Value, { required, optional, rest }: LambdaList): boolean {
  const plainLength = required.length + optional.length + Math.sign(optional.length) + (rest === undefined ? 0 : 2);
  return plainLength === elements(lambdaList).length && optional.every(({ suppliedFlag }) => suppliedFlag === null);
}

export function* analyzeLambda(written: Cons, outer: Environment, analyzer: Analyzer): Task<Lambda> {
  const expression = yield* expandLambdaMacros(written);
  const parts = elements(expression.cdr);
  const isNamed = (expression.car as Sym).name.startsWith("NAMED-");
  const title = isNamed ? (parts.shift() ?? null) : undefined;
  const [ownName, ...annotations] = isAnnotatedName(title) ? elements(title) : [title];
  if (parts.length === 0) throw new LispError("~S has no lambda list.", [expression], "sys:invalid-lambda-list");
  const [lambdaList, ...forms] = parts;
  const body = new Body(forms, true);
  const parsed = parseLambdaList(lambdaList);
  body.declarations.push(new Cons(sym("special"), listOf(parsed.specials)), ...(annotations as Cons[]));
  const has = (declaration: string): boolean => body.declarations.some(({ car }) => car === sym(declaration));
  const functionName = ownName ?? outer.functionName;
  const binder = new Binder(body.apply(outer.withBoundary(true).with({ functionName })), body);

  const isMethod = has("si:method");
  const instance = yield* enterMethod(binder, body, isMethod, isNamed && !has("si:body"));
  const parameters = new ParameterAnalysis(analyzer, binder);
  if (instance && isMethod) {
    // The operation counts as used, like the instance: every method gets one.
    body.declarations.push(list(sym("ignore"), parsed.required[1] ?? null) as Cons);
    parsed.required.shift();
    parameters.required.push(instance);
  } else if (instance) parameters.bindings.push({ target: instance, value: readSpecial(SELF) });

  const callsBefore = analyzer.callCount;
  yield* parameters.analyze(parsed);
  const inBlock = ownName instanceof Sym ? [listOf([sym("block"), ownName, ...body.forms])] : body.forms;
  const inner = yield* body.declaring(analyzer.bindingBody(inBlock, binder.environment));
  binder.reportUnused(analyzer);
  // Only other functions need the special SELF, so a method that calls none saves the binding.
  if (instance && isMethod && analyzer.callCount > callsBefore) {
    parameters.bindings.unshift({ target: SELF, value: localNode(instance) });
  }

  const declarations = body.declarations.filter(({ car }) => !TRANSIENT_DECLARATIONS.has(car));
  if ((expression.car as Sym).name.endsWith("SUBST") && isSubstitutable(lambdaList, parsed)) {
    declarations.push(listOf([sym("si:substitution"), lambdaList, ...body.forms]) as Cons);
  }
  return {
    kind: "lambda",
    name: has("si:body") || isNamed ? functionName : anonymousName(functionName),
    lambdaList,
    documentation: body.documentation,
    declarations: listOf(declarations),
    source: expression,
    origin: { environment: outer, package: sym("*package*").value ?? null, captured: [] },
    required: parameters.required,
    optional: parameters.optional,
    rest: parameters.rest,
    body: parameters.bindings.reduceRight((scope, binding) => letNode([binding], scope), inner),
  };
}

const anonymousName = (within: Value): Value => (within === null ? sym("lambda") : list(sym(":internal"), within));

/** A closure over part of a function's own body, which the debugger shows as that function. */
export const bodyLambda = ({ functionName }: Environment, required: Variable[], body: Node): Lambda => ({
  kind: "lambda",
  name: functionName,
  lambdaList: null,
  documentation: null,
  declarations: list(list(sym("si:body"))),
  source: null,
  required,
  optional: [],
  rest: undefined,
  body,
});

specialForm(
  "function",
  "name",
  "The function that NAME names here; or, for a lambda expression, a closure.",
  ([name], environment, analyzer) => {
    if (isLambdaExpression(name)) return analyzeLambda(name, environment, analyzer);
    const local = environment.functions.find(name);
    if (local?.kind === "local") return localNode(local.variable);
    if (!(name instanceof Sym)) return operation(globalCall(sym("fdefinition")), constantNode(name));
    analyzer.observer?.call(environment.functionName, name);
    return operation(supportCall("fsymeval"), constantNode(name));
  },
);

specialForm("declare", "&rest declarations", "Describes the body that it heads.", () => NIL_NODE);
