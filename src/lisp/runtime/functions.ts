import { LispArray } from "../data/array.ts";
import { Cons, elements, listOf } from "../data/cons.ts";
import { isMacroDefinition } from "../data/forms.ts";
import { handlerKey, Instance } from "../data/instance.ts";
import { getProperty } from "../data/plist.ts";
import { sym } from "../data/standard-packages.ts";
import { NIL_RECORD, Sym, symbolValueOf } from "../data/symbol.ts";
import type { FunctionInfo, LispFunction, Result, Value } from "../data/value.ts";
import { CodeInfo, functionInfo } from "./code.ts";
import { LispError } from "./errors.ts";
import { tailRoom } from "./frames.ts";
import { postponeCall } from "./fuel.ts";
import { hardwareNote } from "./hardware-names.ts";
import { type Proceed, signal } from "./traps.ts";

export { functionInfo };

export { MAX_ARGUMENTS } from "./long-calls.ts";

const LAMBDA_HEADS = new Set<Value>(["lambda", "named-lambda", "subst", "named-subst"].map(sym));

export const LAMBDA_MACRO = sym("si:lambda-macro-expander");

/** The expander of the lambda macro that heads a list, or NIL. */
export const lambdaMacroOf = ({ car }: Cons): Value => (car instanceof Sym ? getProperty(car, LAMBDA_MACRO) : null);

export const isLambdaExpression = (value: Value): value is Cons =>
  value instanceof Cons && (LAMBDA_HEADS.has(value.car) || lambdaMacroOf(value) !== null);

/** The lambda list of a definition that was written in Lisp, compiled or not; otherwise NIL. */
export function writtenLambdaList(definition: Value | undefined): Value {
  if (typeof definition === "function") {
    const info = functionInfo(definition);
    return info instanceof CodeInfo ? info.lambdaList : null;
  }
  if (!(definition instanceof Cons && LAMBDA_HEADS.has(definition.car))) return null;
  return elements(definition)[(definition.car as Sym).name.startsWith("NAMED-") ? 2 : 1] ?? null;
}

/** Whether a definition takes some of its arguments unevaluated. */
export const quotesArguments = (definition: Value | undefined): boolean =>
  elements(writtenLambdaList(definition)).includes(sym("&quote"));

/** Whether a value can be called, symbols and arrays aside. */
export const isFunction = (value: Value): boolean =>
  typeof value === "function" ||
  value instanceof Instance ||
  isLambdaExpression(value) ||
  (typeof value === "object" && value?.asFunction !== undefined);

/** Gives a hand-written function its description. */
export function withInfo(info: FunctionInfo, fn: LispFunction): LispFunction {
  fn.info = info;
  return fn;
}

/** The description of a function that takes any arguments. */
export const openInfo = (name: Value): FunctionInfo => ({
  name,
  get lambdaList() {
    return listOf([sym("&rest"), sym("si:arguments")]);
  },
  minArgs: 0,
  maxArgs: Infinity,
});

const FUNCALL_INFO = openInfo(sym("funcall"));

export function toFunction(value: Value): LispFunction {
  if (typeof value === "function") return value;
  return withInfo(FUNCALL_INFO, (room, ...args) => callValue(room, value, args));
}

/** Calls anything that `funcall` accepts. */
export function callValue(room: number, callee: Value, args: readonly Value[]): Result | undefined {
  const next = tailRoom(room) - 2 * args.length;
  if (typeof callee === "function") return callee(next, ...args);
  if (room < 0) return postponeCall(toFunction(callee), room, args);
  if (callee instanceof Sym) return callee.fn(next, ...args);
  if (callee === null) return NIL_RECORD.fn(next, ...args);
  if (callee instanceof Instance) {
    const operation = args[0];
    if (operation instanceof Sym) return handlerOf(callee, operation)(next, callee, ...args);
    return signal(new LispError("~S needs a symbol as its operation, not ~S.", [callee, operation ?? null]), room);
  }
  if (isLambdaExpression(callee)) return sym("si:apply-lambda").fn(next, callee, listOf(args));
  if (typeof callee === "object" && callee.asFunction) return callee.asFunction()(next, ...args);
  if (callee instanceof LispArray) {
    return callee.isNamedStructure
      ? sym("named-structure-invoke").fn(next, args[0] ?? null, callee, ...args.slice(1))
      : sym("aref").fn(next, callee, ...args);
  }
  const isMacro = isMacroDefinition(callee);
  const message = isMacro ? "~S is a macro, and cannot be called." : "~S is not a function.";
  const error = new LispError(message, [callee], "sys:invalid-function", { ":function": callee });
  return signal(error, room, callAnswer(args));
}

const callAnswer =
  (args: readonly Value[]): Proceed =>
  (room, answer) =>
    callValue(room, answer, args);

function handlerOf(instance: Instance, operation: Sym): LispFunction {
  return (Reflect.get(instance, handlerKey(operation)) as LispFunction | undefined) ?? instance.handlerFor(operation);
}

/** The original's special forms were functions of their subforms, and programs did apply these. */
const APPLIED_FORMS = new Set<Value>(
  "and or cond progn prog1 prog2 prog do setq defprop defun macro special unspecial comment store".split(" ").map(sym),
);

/** What `(apply 'and forms)` and the like do. `undefined` for a name that cannot be applied. */
export const appliedForm = (name: Sym): LispFunction | undefined =>
  APPLIED_FORMS.has(name) ? (room, ...args) => callValue(room, sym("eval"), [listOf([name, ...args])]) : undefined;

Sym.callDefinition = (symbol, room, args) => {
  const { definition } = symbol;
  const applied = isMacroDefinition(definition) && appliedForm(symbol);
  if (applied) return applied(room, ...args);
  if (isMacroDefinition(definition)) {
    const message = "~S is a macro, and cannot be called. Was it defined after the function that uses it?";
    const error = new LispError(message, [symbol], "sys:invalid-function", { ":function": symbol });
    return signal(error, room, callAnswer(args));
  }
  return definition === undefined
    ? signal(undefinedFunction(symbol), room, callAnswer(args))
    : callValue(room, definition, args);
};

export function undefinedFunction(symbol: Sym): LispError {
  const name = symbolValueOf(symbol);
  return new LispError(`The function ~S is undefined.${hardwareNote(name)}`, [name], "sys:undefined-function", {
    ":function-name": name,
  });
}

export function wrongArgumentCount(fn: LispFunction, room: number, args: readonly Value[]): undefined {
  const { name, minArgs, maxArgs } = functionInfo(fn);
  const tooFew = args.length < minArgs;
  const limit = minArgs === maxArgs ? "" : tooFew ? "at least " : "at most ";
  const error = new LispError(
    `~S was called with too ${tooFew ? "few" : "many"} arguments: ${args.length}, ` +
      `where it takes ${limit}${tooFew ? minArgs : maxArgs}.`,
    [name],
    tooFew ? "sys:too-few-arguments" : "sys:too-many-arguments",
    { ":function": fn, ":arguments": listOf(args), ":nargs": args.length },
  );
  return signal(error, room, (_room, answer) => answer, { fn, args });
}
