import { Cons } from "../data/cons.ts";
import { makeConstant } from "../data/package.ts";
import { sym, T } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import { NIL_RECORD, type Sym } from "../data/symbol.ts";
import { type FunctionInfo, type LispFunction, type Result, type Value, Values } from "../data/value.ts";
import type { ArgumentType } from "./argument-types.ts";
import { recordSource, setDocumentation } from "./definitions.ts";
import { WrongType } from "./errors.ts";
import { mustPause, postponeCall, registers } from "./fuel.ts";
import { openInfo, withInfo, wrongArgumentCount } from "./functions.ts";
import { runTask } from "./run-task.ts";
import { convertArgument, Signature } from "./signature.ts";
import type { Task } from "./task.ts";
import { asLispError, signal, useAnswer } from "./traps.ts";

/** What a body may return: a boolean becomes T or NIL, a string a Lisp string, and nothing NIL. */
export type Returned = Result | boolean | string | undefined | void;

type Types = readonly ArgumentType<unknown>[];
type Converted<List extends Types> = {
  -readonly [I in keyof List]: List[I] extends ArgumentType<infer Type> ? Type : never;
};
type Body<Answer> = (...args: unknown[]) => Answer;

/** A primitive is taken to cost as much as this many calls of compiled code. */
const FUEL_COST = 8;

function toResult(returned: Returned, room: number): Result {
  if (typeof returned === "object") {
    if (returned instanceof Values) return room & 1 ? returned : (returned.items[0] ?? null);
    return returned === NIL_RECORD ? null : returned;
  }
  if (typeof returned === "boolean") return returned ? T : null;
  return typeof returned === "string" ? lispString(returned) : (returned ?? null);
}

/** Signals a primitive's exception. Proceeding from a bad argument calls it again with the new one. */
function signalFailure(exception: unknown, fn: LispFunction, room: number, args: readonly Value[]): undefined {
  const error = asLispError(exception);
  const call = { fn, args };
  if (!(error instanceof WrongType)) return signal(error, room, error === exception ? useAnswer : undefined, call);
  const index = args.indexOf(error.offender);
  return signal(error, room, index < 0 ? undefined : (next, answer) => fn(next, ...args.with(index, answer)), call);
}

const supplied = (...args: (Value | undefined)[]): Value[] => args.filter((value) => value !== undefined);

/** The common case, a few positional arguments, without making an array. */
function shortPrimitive(types: Types, required: number, body: Body<Returned>): LispFunction {
  const [first, second, third] = types;
  const count = types.length;
  return function self(room: number, a?: Value, b?: Value, c?: Value, ...more: Value[]) {
    const given = c !== undefined ? 3 + more.length : b !== undefined ? 2 : a !== undefined ? 1 : 0;
    if (given < required || given > count) return wrongArgumentCount(self, room, supplied(a, b, c, ...more));
    registers.fuel -= FUEL_COST;
    try {
      return toResult(body(convertArgument(first, a), convertArgument(second, b), convertArgument(third, c)), room);
    } catch (exception) {
      return signalFailure(exception, self, room, supplied(a, b, c));
    }
  };
}

function checkedFunction(info: FunctionInfo, run: (args: Value[]) => Returned): LispFunction {
  return withInfo(info, function self(room, ...args) {
    if (args.length < info.minArgs || args.length > info.maxArgs) return wrongArgumentCount(self, room, args);
    registers.fuel -= FUEL_COST;
    try {
      return toResult(run(args), room);
    } catch (exception) {
      return signalFailure(exception, self, room, args);
    }
  });
}

function suspendingFunction(info: FunctionInfo, start: (args: Value[]) => Task<Returned>): LispFunction {
  function* run(args: Value[]): Task<Result> {
    return toResult(yield* start(args), 1);
  }
  return withInfo(info, function self(room, ...args) {
    if (args.length < info.minArgs || args.length > info.maxArgs) return wrongArgumentCount(self, room, args);
    if (((registers.fuel -= FUEL_COST) | room) < 0 && mustPause(room)) return postponeCall(self, room, args);
    return runTask(run(args), room, (exception, roomThen) => signalFailure(exception, self, roomThen, args));
  });
}

function define(name: string, definition: Value): void {
  const symbol = sym(name);
  if (symbol.definition !== undefined) throw new Error(`The primitive ${name} is declared twice.`);
  symbol.definition = definition;
  recordSource(symbol, sym("defun"));
}

/** Exposes a TypeScript function to Lisp. `types` has an entry for each variable of the lambda list. */
export function primitive<const List extends Types>(
  name: string,
  lambdaList: string,
  types: List,
  documentation: string,
  body: (...args: Converted<List>) => Returned,
): void {
  const info = new Signature(sym(name), lambdaList, documentation);
  const untyped = body as unknown as Body<Returned>;
  const isShort = types.length <= 3 && !/&(rest|body|key)/.test(lambdaList);
  const required = types.filter((type) => type.role === undefined).length;
  define(
    name,
    isShort && (required < types.length || !lambdaList.includes("&"))
      ? withInfo(info, shortPrimitive(types, required, untyped))
      : checkedFunction(info, (args) => untyped(...info.convert(types, args))),
  );
}

/** Like `primitive`, for a body that calls Lisp or waits. */
export function suspendingPrimitive<const List extends Types>(
  name: string,
  lambdaList: string,
  types: List,
  documentation: string,
  body: (...args: Converted<List>) => Task<Returned>,
): void {
  const info = new Signature(sym(name), lambdaList, documentation);
  const untyped = body as unknown as Body<Task<Returned>>;
  define(
    name,
    suspendingFunction(info, (args) => untyped(...info.convert(types, args))),
  );
}

/** Exposes a function written to the calling convention itself: one that suspends, or passes its `room` on. */
export function controlPrimitive(
  name: string,
  lambdaList: string,
  documentation: string,
  body: (room: number, ...args: Value[]) => Result | undefined,
): void {
  const info = new Signature(sym(name), lambdaList, documentation);
  const fn: LispFunction = withInfo(info, (room, ...args) => {
    if (args.length < info.minArgs || args.length > info.maxArgs) return wrongArgumentCount(fn, room, args);
    try {
      return body(room, ...args);
    } catch (exception) {
      return signalFailure(exception, fn, room, args);
    }
  });
  define(name, fn);
}

/** Defines a macro whose expander is a task. The lambda list only describes it. */
export function primitiveMacro(
  name: string,
  lambdaList: string,
  documentation: string,
  expand: (form: Cons, environment: Value) => Task<Value>,
): void {
  const described = new Signature(sym(name), lambdaList, documentation);
  const info = Object.create(described, { minArgs: { value: 1 }, maxArgs: { value: 2 } }) as FunctionInfo;
  const expander = suspendingFunction(info, ([form, environment]) => expand(form as Cons, environment ?? null));
  define(name, new Cons(sym("macro"), expander));
}

export const nativeFunction = (name: Value, body: (args: Value[]) => Returned): LispFunction =>
  checkedFunction(openInfo(name), body);

export const taskFunction = (name: Value, body: (args: Value[]) => Task<Returned>): LispFunction =>
  suspendingFunction(openInfo(name), body);

/** Gives a function a second name. */
export function alias(name: string, existingName: string): void {
  define(name, sym(existingName).definition ?? sym(existingName));
}

/** Declares a special variable; `undefined` leaves it unbound. */
export function variable(name: string, value: Value | undefined, documentation: string): Sym {
  const symbol = sym(name);
  symbol.special = true;
  symbol.value = value;
  setDocumentation(symbol, sym("variable"), lispString(documentation));
  recordSource(symbol, sym("defvar"));
  return symbol;
}

export function constant(name: string, value: Value, documentation: string): Sym {
  const symbol = variable(name, value, documentation);
  makeConstant(symbol, value);
  return symbol;
}

/** Makes `name` another name for a special variable: reading, setting or binding either acts on both. */
export function variableAlias(name: string, existing: Sym): Sym {
  const symbol = sym(name);
  symbol.forwardValueTo(existing);
  recordSource(symbol, sym("defvar"));
  return symbol;
}
