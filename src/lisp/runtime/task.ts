import { allValues, type Result, type Value } from "../data/value.ts";
import { bind, bindingDepth, unbindTo } from "./bindings.ts";
import type { Sym } from "../data/symbol.ts";

/** TypeScript that calls Lisp or waits, and so must be able to suspend. Compose tasks with `yield*`. */
export type Task<T> = Generator<Request, T, Value>;

export type Request = CallRequest | WaitRequest;

export class CallRequest {
  constructor(
    readonly callee: Value,
    readonly args: readonly Value[],
    readonly wantsValues: boolean,
  ) {}
}

export class WaitRequest {
  constructor(
    readonly state: string,
    readonly until: Promise<unknown>,
  ) {}
}

/** `yield call(f, a, b)` is `(funcall f a b)`, and gives its first value. It also sends: `call(window, op, a)`. */
export const call = (callee: Value, ...args: Value[]): Request => new CallRequest(callee, args, false);

/** Calls a function for all its values. */
export function* callForValues(callee: Value, args: readonly Value[]): Task<readonly Value[]> {
  return allValues((yield new CallRequest(callee, args, true)) as Result);
}

/** Blocks this process, showing `state` in the who line, until the promise settles. A rejection is thrown. */
export function* waitFor<T>(state: string, promise: Promise<T>): Task<T> {
  let settled: PromiseSettledResult<T> | undefined;
  const until = Promise.allSettled([promise]).then(([outcome]) => (settled = outcome));
  while (!settled) yield new WaitRequest(state, until);
  if (settled.status === "rejected") throw settled.reason;
  return settled.value;
}

/** Runs a task with special variables bound. */
export function* withBindings<T>(bindings: readonly (readonly [Sym, Value])[], task: Task<T>): Task<T> {
  const depth = bindingDepth();
  for (const [symbol, value] of bindings) bind(symbol, value);
  try {
    return yield* task;
  } finally {
    unbindTo(depth);
  }
}
