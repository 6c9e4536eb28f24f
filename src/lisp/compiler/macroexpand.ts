import { Cons, elements, listOf } from "../data/cons.ts";
import { isMacroDefinition } from "../data/forms.ts";
import { bool, sym } from "../data/standard-packages.ts";
import { freshSymbol, Sym } from "../data/symbol.ts";
import { type LispObject, type Value, values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { declarationOf } from "../runtime/code.ts";
import { functionInfo, writtenLambdaList } from "../runtime/functions.ts";
import { primitive, suspendingPrimitive, variable } from "../runtime/primitive.ts";
import { call, type Task } from "../runtime/task.ts";
import { type Environment, environmentOf, TOP_LEVEL } from "./environment.ts";

const QUOTE = sym("quote");
const OPTIONAL = sym("&optional");
const REST = sym("&rest");
const MAX_ALIASES = 100;
const FUNCALL = sym("funcall");

const HOOK = variable("*macroexpand-hook*", FUNCALL, "Calls a macro's expander, given it and its arguments.");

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

/** The bindings and body that stand for a call of a `defsubst`, if it can be opened in place. */
export function substitutionFor(form: Cons, environment: Environment): [Value[], Value[], Value] | undefined {
  const substitution = calledSubstitution(form, environment);
  if (!substitution) return undefined;
  const [lambdaList, args] = [elements(substitution.car), elements(form.cdr)];
  // A default that uses the parameters before it takes a real call.
  const names = lambdaList.map((parameter) => (parameter instanceof Cons ? parameter.car : parameter));
  const mentionsOne = (part: Value): boolean =>
    part instanceof Cons ? mentionsOne(part.car) || mentionsOne(part.cdr) : names.includes(part);
  if (lambdaList.some((parameter) => parameter instanceof Cons && mentionsOne(parameter.cdr))) return undefined;
  const forms = argumentsByParameter(lambdaList, args);
  return forms && [[...forms.keys()], [...forms.values()], substitution.cdr];
}

/** The form for each parameter of a subst: its argument, or else its default. `undefined` for a wrong count. */
function argumentsByParameter(lambdaList: Value[], args: Value[]): Map<Value, Value> | undefined {
  const hasRest = lambdaList.includes(REST);
  const positional = hasRest ? lambdaList.slice(0, -2) : lambdaList;
  const parameters = positional.filter((each) => each !== OPTIONAL);
  const required = positional.includes(OPTIONAL) ? positional.indexOf(OPTIONAL) : parameters.length;
  if (args.length < required || (args.length > parameters.length && !hasRest)) return undefined;
  const replacements = new Map<Value, Value>();
  for (const [i, parameter] of parameters.entries()) {
    const [name, fallback = null] = parameter instanceof Cons ? elements(parameter) : [parameter];
    // Each of several ignored parameters must still have its argument evaluated.
    const key = replacements.has(name) ? freshSymbol() : name;
    replacements.set(key, i < args.length ? args[i] : substitute(fallback, replacements));
  }
  if (hasRest) replacements.set(lambdaList.at(-1) as Value, listOf([sym("list"), ...args.slice(parameters.length)]));
  return replacements;
}

function substitute(tree: Value, replacements: ReadonlyMap<Value, Value>): Value {
  if (!(tree instanceof Cons)) return replacements.has(tree) ? (replacements.get(tree) as Value) : tree;
  if (tree.car === QUOTE) return tree;
  const [head, ...args] = elements(tree);
  const operator = head instanceof Cons ? substitute(head, replacements) : head;
  return listOf([operator, ...args.map((each) => substitute(each, replacements))]);
}

/** Stands between the compiler and the macros, while a file is being compiled or a compiled one loaded. */
export abstract class ExpansionWatcher implements LispObject {
  /** @param usual Expands the form as it would be without a watcher. */
  abstract expand(form: Cons, environment: Environment, usual: Task<Value | undefined>): Task<Value | undefined>;

  get typeName(): string {
    return "si:expansion-watcher";
  }
}

export const EXPANSION_WATCHER = variable("si:*expansion-watcher*", null, "What records or replays macro expansions.");

function watched(form: Value, environment: Environment, usual: Task<Value | undefined>): Task<Value | undefined> {
  const watcher = EXPANSION_WATCHER.value;
  return watcher instanceof ExpansionWatcher && form instanceof Cons ? watcher.expand(form, environment, usual) : usual;
}

/** One step of expansion of a macro call or symbol macro; `undefined` for any other form. */
export const expandMacro = (form: Value, environment: Environment): Task<Value | undefined> =>
  watched(form, environment, callExpander(form, environment));

function* callExpander(form: Value, environment: Environment): Task<Value | undefined> {
  if (!(form instanceof Cons)) {
    const meaning = form instanceof Sym ? environment.variables.find(form) : undefined;
    return meaning?.kind === "macro" ? meaning.expansion : undefined;
  }
  const expander = macroExpander(form.car, environment);
  if (expander === undefined) return undefined;
  // Period macros take the form alone.
  const args = takesOneArgument(expander) ? [form] : [form, environment === TOP_LEVEL ? null : environment];
  const hook = HOOK.value ?? FUNCALL;
  return yield hook === FUNCALL ? call(expander, ...args) : call(hook, expander, ...args);
}

function takesOneArgument(expander: Value): boolean {
  const definition = expander instanceof Sym ? finalDefinition(expander) : expander;
  if (typeof definition === "function") return functionInfo(definition).maxArgs === 1;
  const parameters = elements(writtenLambdaList(definition));
  return parameters.length === 1 || parameters[1] === sym("&aux");
}

/** Like `expandMacro`, and also opens a call of a `defsubst`, which is how `setf` sees through one. */
export function macroexpand1(form: Value, lispEnvironment: Value): Task<Value | undefined> {
  const environment = environmentOf(lispEnvironment);
  return watched(form, environment, openOrExpand(form, environment));
}

function* openOrExpand(form: Value, environment: Environment): Task<Value | undefined> {
  const substitution = form instanceof Cons ? calledSubstitution(form, environment) : undefined;
  const replacements = substitution && argumentsByParameter(elements(substitution.car), elements((form as Cons).cdr));
  if (!replacements) return yield* callExpander(form, environment);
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
  "si:macro-expander",
  "symbol &optional environment",
  FORM_AND_ENVIRONMENT,
  "The expander of the macro named SYMBOL, or NIL if it names no macro.",
  (name, environment) => macroExpander(name, environmentOf(environment)),
);
