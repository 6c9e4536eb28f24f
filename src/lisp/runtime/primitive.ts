import { Cons } from "../data/cons.ts";
import { makeConstant } from "../data/package.ts";
import { sym } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import type { Sym } from "../data/symbol.ts";
import type { FunctionInfo, LispFunction, Result, Value } from "../data/value.ts";
import type { ArgumentType } from "./argument-types.ts";
import { recordSource, setDocumentation } from "./definitions.ts";
import { mustPause, postponeCall, registers } from "./fuel.ts";
import { openInfo, withInfo, wrongArgumentCount } from "./functions.ts";
import { allArguments } from "./long-calls.ts";
import { callChecked, FUEL_COST, Primitive, type Returned, signalFailure, toResult } from "./primitive-calls.ts";
import { runTask } from "./run-task.ts";
import { Signature } from "./signature.ts";
import type { Task } from "./task.ts";

export type { Returned };

type Types = readonly ArgumentType<unknown>[];
type Converted<List extends Types> = {
  -readonly [I in keyof List]: List[I] extends ArgumentType<infer Type> ? Type : never;
};
type Body<Answer> = (...args: unknown[]) => Answer;

function checkedFunction(info: FunctionInfo, run: (args: Value[]) => Returned): LispFunction {
  return withInfo(info, function self(room, ...args) {
    return callChecked(self, info, room, args, run);
  });
}

function suspendingFunction(info: FunctionInfo, start: (args: Value[]) => Task<Returned>): LispFunction {
  function* run(args: Value[]): Task<Result> {
    return toResult(yield* start(allArguments(args)), 1);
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
  define(name, new Primitive(info, types, body as unknown as Body<Returned>).fn);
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
  setDocumentation(symbol, sym("variable"), lispString(`Another name for ${existing.name}.`));
  recordSource(symbol, sym("defvar"));
  return symbol;
}
