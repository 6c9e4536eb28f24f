import { Cons, elements, list, listOf } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import type { Sym } from "../../data/symbol.ts";
import { firstValue, type Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import { type Task, withBindings } from "../../runtime/task.ts";
import { type Binding, letNode, NIL_NODE, type Node, prognNode, Variable } from "../ast.ts";
import { expanderExpression } from "../destructuring.ts";
import type { Environment, FunctionMeaning } from "../environment.ts";
import { compileLambda, evaluate } from "../eval.ts";
import type { Analyzer } from "./analyzer.ts";
import { Binder, Body } from "./declarations.ts";
import { parameterOf } from "./lambda-list.ts";
import { analyzeLambda } from "./lambda.ts";
import { specialForm } from "./special-form.ts";
import { checkVariableName } from "./variables.ts";

function entriesOf(entries: Value): Value[] {
  if (entries === null || entries instanceof Cons) return elements(entries);
  throw new LispError("~S is not a list of bindings.", [entries]);
}

function* analyzeLet(args: Value[], outer: Environment, analyzer: Analyzer, isSequential: boolean): Task<Node> {
  const body = new Body(args.slice(1));
  const binder = new Binder(outer, body);
  const bindings: Binding[] = [];
  for (const entry of entriesOf(args[0])) {
    if (elements(entry).length > 2) throw new LispError("The binding ~S has more than one value.", [entry]);
    const { name, initial } = parameterOf(entry);
    const value = yield* analyzer.form(initial, isSequential ? binder.environment : outer);
    bindings.push({ target: binder.declare(name), value });
  }
  const inner = yield* body.declaring(analyzer.bindingBody(body.forms, body.apply(binder.environment)));
  binder.reportUnused(analyzer);
  if (!isSequential) return letNode(bindings, inner);
  return bindings.reduceRight((scope, binding) => letNode([binding], scope), inner);
}

specialForm(
  "let",
  "bindings &body body",
  "Evaluates all the initial values, binds the variables to them, and runs BODY.",
  (args, environment, analyzer) => analyzeLet(args, environment, analyzer, false),
);

specialForm(
  "let*",
  "bindings &body body",
  "Binds each variable before the next initial value is evaluated, and runs BODY.",
  (args, environment, analyzer) => analyzeLet(args, environment, analyzer, true),
);

function analyzeLocally(forms: Value[], environment: Environment, analyzer: Analyzer): Task<Node> {
  const body = new Body(forms);
  return body.declaring(analyzer.body(body.forms, body.apply(environment)));
}

specialForm("locally", "&body body", "Runs BODY under the declarations at its head.", analyzeLocally);

function definitionsOf(definitions: Value): Cons[] {
  return entriesOf(definitions).map((definition) => {
    if (definition instanceof Cons && definition.cdr instanceof Cons) return definition;
    throw new LispError("~S is not a name, a lambda list and a body.", [definition]);
  });
}

const withFunctions = (outer: Environment, definitions: Cons[], meanings: FunctionMeaning[]): Environment =>
  outer.with({ functions: definitions.reduce((scope, { car }, i) => scope.with(car, meanings[i]), outer.functions) });

function* analyzeFunctions(args: Value[], outer: Environment, analyzer: Analyzer, isRecursive: boolean): Task<Node> {
  const definitions = definitionsOf(args[0]);
  const variables = definitions.map(() => new Variable(null));
  const inner = withFunctions(
    outer,
    definitions,
    variables.map((variable) => ({ kind: "local", variable })),
  );
  const lambdas: Node[] = [];
  for (const definition of definitions) {
    lambdas.push(
      yield* analyzeLambda(new Cons(sym("named-lambda"), definition), isRecursive ? inner : outer, analyzer),
    );
  }
  const body = yield* analyzeLocally(args.slice(1), inner, analyzer);
  const bindings = variables.map((target, i) => ({ target, value: isRecursive ? NIL_NODE : lambdas[i] }));
  if (!isRecursive) return letNode(bindings, body);
  for (const variable of variables) variable.isAssigned = true;
  const assignments = variables.map((variable, i): Node => ({ kind: "assign", variable, value: lambdas[i] }));
  return letNode(bindings, prognNode([...assignments, body]));
}

specialForm("flet", "definitions &body body", "Runs BODY with local functions.", (args, environment, analyzer) =>
  analyzeFunctions(args, environment, analyzer, false),
);

specialForm(
  "labels",
  "definitions &body body",
  "Runs BODY with local functions that can call one another.",
  (args, environment, analyzer) => analyzeFunctions(args, environment, analyzer, true),
);

specialForm(
  "macrolet",
  "definitions &body body",
  "Runs BODY with local macros.",
  function* ([entries, ...forms], environment, analyzer) {
    const definitions = definitionsOf(entries);
    const meanings: FunctionMeaning[] = [];
    for (const definition of definitions) {
      meanings.push({ kind: "macro", expander: yield* compileLambda(expanderExpression(definition)) });
    }
    return yield* analyzeLocally(forms, withFunctions(environment, definitions, meanings), analyzer);
  },
);

specialForm(
  "symbol-macrolet",
  "definitions &body body",
  "Runs BODY with each symbol standing for the form that follows it.",
  ([entries, ...forms], outer, analyzer) => {
    const inner = entriesOf(entries)
      .map(parameterOf)
      .reduce((scope, { name, initial }) => scope.withVariable(name, { kind: "macro", expansion: initial }), outer);
    return analyzeLocally(forms, inner, analyzer);
  },
);

specialForm(
  "compiler-let",
  "bindings &body body",
  "Binds special variables while the macros in BODY are expanded.",
  function* ([entries, ...forms], environment, analyzer) {
    const bindings: [Sym, Value][] = [];
    for (const { name, initial } of entriesOf(entries).map(parameterOf)) {
      bindings.push([checkVariableName(name, "bound"), firstValue(yield* evaluate(initial))]);
    }
    return yield* withBindings(bindings, analyzer.body(forms, environment));
  },
);

specialForm(
  "local-declare",
  "declarations &body body",
  "Runs BODY under DECLARATIONS, which also cover the functions defined in it.",
  ([declarations, ...forms], environment, analyzer) => {
    const entries = elements(declarations).map(elements);
    const declaredFlavor = entries.find(([kind]) => kind === sym(":self-flavor"))?.[1] ?? environment.declaredFlavor;
    return analyzer.form(
      listOf([sym("locally"), new Cons(sym("declare"), declarations), list(sym("progn"), ...forms)]),
      environment.with({ declaredFlavor }),
    );
  },
);
