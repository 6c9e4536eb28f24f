import { Cons, elements, listOf } from "../data/cons.ts";
import { isMacroDefinition } from "../data/forms.ts";
import { bool, sym } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import { type Value, values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { declarationOf } from "../runtime/code.ts";
import { functionInfo } from "../runtime/functions.ts";
import { primitive, suspendingPrimitive } from "../runtime/primitive.ts";
import { call, type Task } from "../runtime/task.ts";
import { type Environment, environmentOf, TOP_LEVEL } from "./environment.ts";

const QUOTE = sym("quote");
const OPTIONAL = sym("&optional");
const MAX_ALIASES = 100;

/** What a symbol is defined as, looking through symbols that stand for others. */
export function finalDefinition(symbol: Sym): Value | undefined {
  let { definition } = symbol;
  for (let i = 0; definition instanceof Sym && i < MAX_ALIASES; i++) definition = definition.definition;
  return definition;
}

export function macroExpander(name: Value, environment: Environment): Value | undefined {
  if (!(name instanceof Sym)) return undefined;
  const local = environment.functions.find(name);
  if (local) return local.kind === "macro" ? local.expander : undefined;
  const definition = finalDefinition(name);
  return isMacroDefinition(definition) ? definition.cdr : undefined;
}

/** The lambda list and body of the `defsubst` that `form` calls. */
function calledSubstitution(form: Cons, environment: Environment): Cons | undefined {
  const name = form.car;
  if (!(name instanceof Sym) || environment.functions.find(name)) return undefined;
  const definition = finalDefinition(name);
  if (typeof definition !== "function") return undefined;
  const substitution = declarationOf(functionInfo(definition), sym("si:substitution"));
  return substitution instanceof Cons ? substitution : undefined;
}

/** The parameters and body of the `defsubst` that `form` calls, if it can be opened in place. */
export function substitutionFor(form: Cons, environment: Environment): Cons | undefined {
  const substitution = calledSubstitution(form, environment);
  const parameters = elements(substitution?.car ?? null);
  return !parameters.includes(OPTIONAL) && parameters.length === elements(form.cdr).length ? substitution : undefined;
}

/** The form for each parameter of a subst: its argument, or else its default. `undefined` for a wrong count. */
function argumentsByParameter(lambdaList: Value[], args: Value[]): Map<Value, Value> | undefined {
  const parameters = lambdaList.filter((each) => each !== OPTIONAL);
  const required = lambdaList.includes(OPTIONAL) ? lambdaList.indexOf(OPTIONAL) : parameters.length;
  if (args.length < required || args.length > parameters.length) return undefined;
  const replacements = new Map<Value, Value>();
  for (const [i, parameter] of parameters.entries()) {
    const [name, fallback = null] = parameter instanceof Cons ? elements(parameter) : [parameter];
    replacements.set(name, i < args.length ? args[i] : substitute(fallback, replacements));
  }
  return replacements;
}

function substitute(tree: Value, replacements: ReadonlyMap<Value, Value>): Value {
  if (!(tree instanceof Cons)) return replacements.has(tree) ? (replacements.get(tree) as Value) : tree;
  if (tree.car === QUOTE) return tree;
  const [head, ...args] = elements(tree);
  const operator = head instanceof Cons ? substitute(head, replacements) : head;
  return listOf([operator, ...args.map((each) => substitute(each, replacements))]);
}

/** One step of expansion of a macro call or symbol macro; `undefined` for any other form. */
export function* expandMacro(form: Value, environment: Environment): Task<Value | undefined> {
  if (!(form instanceof Cons)) {
    const meaning = form instanceof Sym ? environment.variables.find(form) : undefined;
    return meaning?.kind === "macro" ? meaning.expansion : undefined;
  }
  const expander = macroExpander(form.car, environment);
  if (expander === undefined) return undefined;
  // Period macros take the form alone.
  if (typeof expander === "function" && functionInfo(expander).maxArgs === 1) return yield call(expander, form);
  return yield call(expander, form, environment === TOP_LEVEL ? null : environment);
}

/** Like `expandMacro`, and also opens a call of a `defsubst`, which is how `setf` sees through one. */
export function* macroexpand1(form: Value, lispEnvironment: Value): Task<Value | undefined> {
  const environment = environmentOf(lispEnvironment);
  const substitution = form instanceof Cons ? calledSubstitution(form, environment) : undefined;
  const replacements = substitution && argumentsByParameter(elements(substitution.car), elements((form as Cons).cdr));
  if (!replacements) return yield* expandMacro(form, environment);
  const body = elements(substitution.cdr).map((each) => substitute(each, replacements));
  return body.length === 1 ? body[0] : listOf([sym("progn"), ...body]);
}

const FORM_AND_ENVIRONMENT = [arg.any, arg.optional(arg.any)] as const;

suspendingPrimitive(
  "macroexpand-1",
  "form &optional environment",
  FORM_AND_ENVIRONMENT,
  "Expands FORM once if it calls a macro or subst. The second value says whether it did.",
  function* (form, environment = null) {
    const expansion = yield* macroexpand1(form, environment);
    return expansion === undefined ? values(form, null) : values(expansion, bool(true));
  },
);

suspendingPrimitive(
  "macroexpand",
  "form &optional environment",
  FORM_AND_ENVIRONMENT,
  "Expands FORM until it no longer calls a macro or subst. The second value says whether it changed.",
  function* (form, environment = null) {
    for (let current = form, changed = false; ; changed = true) {
      const expansion = yield* macroexpand1(current, environment);
      if (expansion === undefined) return values(current, bool(changed));
      current = expansion;
    }
  },
);

primitive(
  "macro-function",
  "symbol &optional environment",
  FORM_AND_ENVIRONMENT,
  "The expander of the macro named SYMBOL, or NIL if it names no macro.",
  (name, environment) => macroExpander(name, environmentOf(environment)),
);
