import { listOf } from "../data/cons.ts";
import { bool, sym } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import type { LispFunction, Result, Value } from "../data/value.ts";
import { describeError, UnhandledError } from "./backtrace.ts";
import { functionInfo } from "./code.ts";
import { LispError } from "./errors.ts";
import { CallFrame, Frame, suspend } from "./frames.ts";
import { CallRequest, type Task } from "./task.ts";
import type { Thread } from "./thread.ts";

/** Goes on after a handler has proceeded with `answer`. */
export type Proceed = (room: number, answer: Value) => Result | undefined;

export const useAnswer: Proceed = (_room, answer) => answer;

/** The call that erred, as the debugger shows it. */
export interface FailedCall {
  readonly fn: LispFunction;
  readonly args: readonly Value[];
}

export class TrapFrame extends Frame {
  constructor(
    private readonly error: LispError,
    room: number,
    private readonly proceed: Proceed | undefined,
    readonly call?: FailedCall,
  ) {
    super();
    this.wantsValues = room & 1;
  }

  resume(room: number, answer: Result): Result | undefined {
    return this.proceed ? this.proceed(room, answer as Value) : signal(this.error, room, undefined, this.call);
  }
}

/** Calls the condition system on top of the frames that erred. Return its result at once. */
export function signal(error: LispError, room: number, proceed?: Proceed, call?: FailedCall): undefined {
  return suspend((thread) => pushTrap(thread, error, proceed !== undefined, new TrapFrame(error, room, proceed, call)));
}

export function pushTrap(
  thread: Thread,
  error: LispError,
  proceedable: boolean,
  frame = new TrapFrame(error, 0, undefined),
): void {
  const { group } = thread;
  group.push(frame);
  const signaller = sym("si:signal-trap").definition;
  if (typeof signaller !== "function") return thread.fail(new UnhandledError(describeError(error), group));
  const caller: Record<string, Value> = frame.call
    ? { ":function": functionInfo(frame.call.fn).name, ":arguments": listOf(frame.call.args) }
    : {};
  group.push(new CallFrame(signaller, trapArguments(error, proceedable, caller), 0));
}

function trapArguments(error: LispError, proceedable: boolean, defaults: Record<string, Value> = {}): Value[] {
  const format = error.formatArgs.length > 0 ? error.message : error.message.replaceAll("~", "~~");
  const plist = Object.entries({ ...defaults, ...error.properties }).flatMap(([key, value]) => [sym(key), value]);
  return [sym(error.condition), lispString(format), listOf(error.formatArgs), listOf(plist), bool(proceedable)];
}

/** Signals from inside a task, which goes on with the answer if a handler proceeds. The condition's `:in-place` is T. */
export function* signalInPlace(error: LispError): Task<Value> {
  const signaller = sym("si:signal-trap").definition;
  if (signaller === undefined) throw error;
  return yield new CallRequest(signaller, trapArguments(error, true, { ":in-place": bool(true) }), false);
}

/** Any JavaScript exception, as a Lisp error. */
export function asLispError(exception: unknown): LispError {
  if (exception instanceof LispError) return exception;
  if (!(exception instanceof Error)) return new LispError(`Internal error: ${String(exception)}`);
  const isFault = exception instanceof TypeError || exception instanceof RangeError;
  return new LispError(isFault ? `Internal error: ${exception.message}` : exception.message, [], "si:internal-error", {
    ":javascript-stack": lispString(exception.stack ?? ""),
  });
}

export const signalException = (exception: unknown): undefined => signal(asLispError(exception), 0);
