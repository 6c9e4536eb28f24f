import type { LispFunction, Result, Value } from "../data/value.ts";
import { unbindTo } from "./bindings.ts";
import type { Thread } from "./thread.ts";

/** The stack room that a hand-written function takes from `room` before it calls another. */
export const NATIVE_FRAME_ROOM = 24;

/** The `room` to pass for a call whose values are all returned. */
export const tailRoom = (room: number): number => room - NATIVE_FRAME_ROOM;

/** The `room` to pass for a call of which one value is wanted. */
export const innerRoom = (room: number): number => (room - NATIVE_FRAME_ROOM) & ~1;

/** A call that is in progress, kept on the heap. */
export abstract class Frame {
  parent: Frame | null = null;
  /** The low bit of the `room` that the call was made with, which `resume` gets back. */
  wantsValues = 0;
  /** How many special bindings there were when the call began, if it makes any itself. */
  bindingDepth: number | undefined = undefined;

  /** Goes on with the result of the call that it was waiting for. Answers as a `LispFunction` does. */
  abstract resume(room: number, result: Result): Result | undefined;

  /** Called in place of `resume` when a throw passes. May name a function to run before the throw goes on. */
  abandon(): LispFunction | undefined {
    return undefined;
  }

  get typeName(): string {
    return "si:stack-frame";
  }
}

/** A call that has not begun. */
export class CallFrame extends Frame {
  constructor(
    readonly fn: LispFunction,
    readonly args: readonly Value[],
    room: number,
  ) {
    super();
    this.wantsValues = room & 1;
  }

  resume(room: number): Result | undefined {
    return this.fn(room, ...this.args);
  }
}

/** Returns a result that is already known, whatever the call above it gives. */
export class ResultFrame extends Frame {
  constructor(private readonly result: Result) {
    super();
  }

  resume(): Result {
    return this.result;
  }
}

/** Undoes special bindings when the call above it returns. */
export class UnbindFrame extends Frame {
  constructor(private readonly depth: number) {
    super();
    this.bindingDepth = depth;
  }

  resume(_room: number, result: Result): Result {
    unbindTo(this.depth);
    return result;
  }
}

/** What to do once the JavaScript stack is empty and every frame is in the thread's stack group. */
export type Action = (thread: Thread) => void;

/** The frames saved so far by the suspension in progress, and its purpose. */
export const suspension = {
  innermost: null as Frame | null,
  outermost: null as Frame | null,
  count: 0,
  action: undefined as Action | undefined,
  /** A throw is passing, whose catch is known to exist. Compiled code need not save its frames. */
  isThrowing: false,
};

/** Starts emptying the JavaScript stack. Return its result at once. */
export function suspend(action: Action): undefined {
  suspension.action = action;
  return undefined;
}

/** Keeps the frame of a function whose callee has suspended. Return its result at once. */
export function saveFrame(frame: Frame): undefined {
  // This frame may have a cleanup, which could stop the throw.
  suspension.isThrowing = false;
  if (suspension.outermost) suspension.outermost.parent = frame;
  else suspension.innermost = frame;
  suspension.outermost = frame;
  suspension.count++;
  return undefined;
}

/** Calls `fn`, then undoes the special bindings made since there were `depth` of them. */
export function callAndUnbind(depth: number, fn: LispFunction, room: number, args: Value[]): Result | undefined {
  const result = fn(tailRoom(room), ...args);
  if (result === undefined) return saveFrame(new UnbindFrame(depth));
  unbindTo(depth);
  return result;
}
