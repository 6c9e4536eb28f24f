/**
 * Anything a Lisp variable can hold. `null` is NIL. A `number` is always a safe integer and a `bigint` is always
 * beyond that range; floats are boxed. `undefined` is never a value: it marks "unbound" and "suspending".
 */
export type Value = null | number | bigint | LispFunction | LispObject;

/** Any object may travel through Lisp once it names its type. Give `typeName` as a getter, so it costs no space. */
export interface LispObject {
  /** What `type-of` answers, as `sym` spells it: "cons", "zwei:text-buffer". */
  readonly typeName: string;
  /** What stands after the type in `#<TYPE ...>`. */
  printLabel?(): string;
  /** Makes the object something `funcall` accepts. */
  asFunction?(): LispFunction;
}

/**
 * The calling convention. `room` is the JavaScript stack still free; its low bit says that the caller accepts a
 * `Values`. An `undefined` result means "save your frame and return". Call one through `task.ts`.
 */
export interface LispFunction {
  (room: number, ...args: Value[]): Result | undefined;
  /** Read it with `functionInfo`, which also knows closures. */
  info?: FunctionInfo;
}

/** What is known about a function's code. */
export interface FunctionInfo {
  readonly name: Value;
  readonly lambdaList: Value;
  readonly documentation?: string;
  readonly minArgs: number;
  /** `Infinity` with `&rest` or `&key`. */
  readonly maxArgs: number;
  /** The declarations that describe the function, such as `(arglist from to)`. */
  readonly declarations?: Value;
}

/** Zero or several results. Only a caller that asked for them ever sees one. */
export class Values {
  constructor(readonly items: readonly Value[]) {}
}

export type Result = Value | Values;

export const values = (...items: Value[]): Values => new Values(items);

export const firstValue = (result: Result): Value => (result instanceof Values ? (result.items[0] ?? null) : result);

export const allValues = (result: Result): readonly Value[] => (result instanceof Values ? result.items : [result]);
