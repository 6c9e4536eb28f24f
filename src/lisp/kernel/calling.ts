import { LispArray } from "../data/array.ts";
import { Cons, elements, isList, listOf, requireEnd } from "../data/cons.ts";
import { isMacroDefinition } from "../data/forms.ts";
import { type Locative } from "../data/locative.ts";
import { sym } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import { type LispFunction, type Value, Values } from "../data/value.ts";
import { LAMBDA_LIST_KEYWORDS } from "../compiler/analysis/lambda-list.ts";
import { specialForms } from "../compiler/analysis/special-form.ts";
import { checkVariableName } from "../compiler/analysis/variables.ts";
import { compileLambda, evaluate } from "../compiler/eval.ts";
import { finalDefinition } from "../compiler/macroexpand.ts";
import { arg } from "../runtime/argument-types.ts";
import { bind, bindCell, bindingDepth } from "../runtime/bindings.ts";
import { LispError, WrongType } from "../runtime/errors.ts";
import { callAndUnbind } from "../runtime/frames.ts";
import {
  callValue,
  functionInfo,
  isLambdaExpression,
  MAX_ARGUMENTS,
  quotesArguments,
  toFunction,
} from "../runtime/functions.ts";
import { FurtherArguments } from "../runtime/long-calls.ts";
import {
  alias,
  constant,
  controlPrimitive,
  primitive,
  suspendingPrimitive,
  variable,
  variableAlias,
} from "../runtime/primitive.ts";
import { callForValues } from "../runtime/task.ts";
import { DynamicClosure } from "./dynamic-closures.ts";

variable("self", null, "The instance whose method is running.");
variable(
  "tail-recursion-flag",
  null,
  "If true, a call whose values are its caller's own uses no stack, unless the caller has bound special variables.",
);
constant("call-arguments-limit", MAX_ARGUMENTS, "A call passes fewer arguments than this.");
constant("lambda-parameters-limit", MAX_ARGUMENTS, "A lambda list names fewer parameters than this.");
constant("multiple-values-limit", MAX_ARGUMENTS, "A function returns fewer values than this.");
constant("lambda-list-keywords", listOf(LAMBDA_LIST_KEYWORDS), "The symbols with a meaning in a lambda list.");

controlPrimitive("funcall", "function &rest arguments", "Calls FUNCTION with ARGUMENTS.", (room, callee, ...args) =>
  callValue(room, callee, args),
);

controlPrimitive(
  "send",
  "object operation &rest arguments",
  "Asks OBJECT to perform OPERATION. Any function can be sent messages.",
  (room, callee, ...args) => callValue(room, callee, args),
);

function takesAnyNumber(callee: Value): boolean {
  const definition = callee instanceof Sym ? finalDefinition(callee) : callee;
  return typeof definition === "function" && functionInfo(definition).maxArgs === Infinity;
}

/** The function and its arguments. */
function spread(args: Value[]): Value[] {
  const last = args.pop() as Value;
  if (!isList(last)) throw new WrongType(last, "a list");
  for (let rest = last as Value; rest instanceof Cons; rest = rest.cdr) {
    if (args.length < MAX_ARGUMENTS) args.push(rest.car);
    else if (takesAnyNumber(args[0])) {
      requireEnd(rest);
      return [...args, new FurtherArguments(rest)];
    } else throw new LispError(`Only a function with a rest parameter takes ${MAX_ARGUMENTS} arguments or more.`);
  }
  return args;
}

controlPrimitive(
  "apply",
  "function &rest arguments",
  "Calls FUNCTION with ARGUMENTS, the last of which is a list of further ones.",
  (room, ...args) => {
    const [callee = null, ...rest] = spread(args);
    return callValue(room, callee, rest);
  },
);

alias("lexpr-funcall", "apply");
alias("lexpr-send", "apply");
alias("<-", "send");

primitive("values", "&rest values", [arg.rest(arg.any)], "Returns each argument as a value.", (all) => new Values(all));
primitive("values-list", "list", [arg.elements], "Returns each element as a value.", (all) => new Values(all));

const HOOKS = ["evalhook", "applyhook"].map((name) => {
  const doing = name === "evalhook" ? "evaluate each form" : "apply each function";
  const hook = variable(name, null, `NIL, or a function that EVAL calls to ${doing}.`);
  variableAlias(`*${name}*`, hook);
  return hook;
});
const HOOKED_EVALUATOR = variable("si:*hooked-evaluator*", null, "The function that EVAL calls while a hook is set.");

suspendingPrimitive(
  "eval",
  "form &optional nohook",
  [arg.any, arg.optional(arg.any)],
  "Evaluates FORM, with no lexical variables in sight. NOHOOK keeps FORM itself from the EVALHOOK.",
  function* (form, noHook = null) {
    if (HOOKS.every((hook) => hook.value === null)) return yield* evaluate(form);
    return new Values(yield* callForValues(HOOKED_EVALUATOR.value ?? null, [form, noHook]));
  },
);
suspendingPrimitive("si:%eval", "form", [arg.any], "Like EVAL, whatever hooks are set.", evaluate);
alias("si:eval1", "eval");

suspendingPrimitive(
  "si:compile-lambda",
  "expression &optional function-spec",
  [arg.cons, arg.optional(arg.any)],
  "The function for a lambda expression. FUNCTION-SPEC is the name that it remembers.",
  (expression, name = null) =>
    compileLambda(
      name !== null && expression.car === sym("lambda")
        ? new Cons(sym("named-lambda"), new Cons(name, expression.cdr))
        : expression,
    ),
);

const compiledLambdas = new WeakMap<Cons, LispFunction>();

suspendingPrimitive(
  "si:apply-lambda",
  "expression arguments",
  [arg.cons, arg.elements],
  "Applies a list that is a lambda expression. It is compiled the first time.",
  function* (expression, args) {
    const fn = compiledLambdas.get(expression) ?? (yield* compileLambda(expression));
    compiledLambdas.set(expression, fn);
    return new Values(yield* callForValues(fn, args));
  },
);

controlPrimitive(
  "si:call-with-bindings",
  "symbols values function",
  "Calls FUNCTION with each of SYMBOLS bound specially to one of VALUES, or to NIL where they run out.",
  (room, symbols, values, fn) => {
    const given = elements(values);
    const names = elements(symbols).map((name) => checkVariableName(name, "bound"));
    const depth = bindingDepth();
    names.forEach((name, i) => bind(name, given[i] ?? null));
    return callAndUnbind(depth, toFunction(fn), room, []);
  },
);

const isSpecialForm = (name: Value): boolean =>
  specialForms.has(name) || quotesArguments(name instanceof Sym ? finalDefinition(name) : name);

primitive(
  "functionp",
  "object &optional allow-special-forms",
  [arg.any, arg.optional(arg.boolean)],
  `True if OBJECT is a function, a closure, or a symbol defined as one or as an array.
Macros and special forms count only if ALLOW-SPECIAL-FORMS.`,
  (object, allowsSpecialForms = false) => {
    const definition = object instanceof Sym ? (finalDefinition(object) ?? null) : object;
    if (isMacroDefinition(definition) || isSpecialForm(object)) return allowsSpecialForms;
    if (definition instanceof DynamicClosure) return definition.typeName === "closure";
    if (definition instanceof LispArray) return object instanceof Sym;
    return typeof definition === "function" || isLambdaExpression(definition);
  },
);

/** Macros here, but special forms to a program that walks code. */
const STANDARD_SPECIAL_FORMS = `catch throw unwind-protect progv progw prog prog* do do* do-named do*-named let-if
  multiple-value multiple-value-bind multiple-value-call multiple-value-list multiple-value-prog1 defun`;

primitive(
  "special-form-p",
  "symbol",
  [arg.any],
  "True if SYMBOL names a special form or a fexpr.",
  (symbol) =>
    symbol instanceof Sym && (isSpecialForm(symbol) || STANDARD_SPECIAL_FORMS.split(/\s+/).map(sym).includes(symbol)),
);

controlPrimitive(
  "si:call-sharing-variables",
  "symbols locatives function &rest arguments",
  "Calls FUNCTION with each of SYMBOLS bound specially to the very place that one of LOCATIVES points at.",
  (room, symbols, locatives, fn, ...args) => {
    const places = elements(locatives) as Locative[];
    const depth = bindingDepth();
    elements(symbols).forEach((name, i) => bindCell(name as Sym, places[i]));
    return callAndUnbind(depth, toFunction(fn), room, args);
  },
);

primitive(
  "compiled-function-p",
  "object",
  [arg.any],
  "True if OBJECT is a compiled function, as all that DEFUN and FUNCTION make are.",
  (object) => typeof object === "function",
);
alias("subrp", "compiled-function-p");

primitive("si:compiler-form-p", "symbol", [arg.any], "True if the compiler itself knows SYMBOL's syntax.", (symbol) =>
  specialForms.has(symbol),
);
