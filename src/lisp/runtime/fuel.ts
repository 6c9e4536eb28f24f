import { sym } from "../data/standard-packages.ts";
import type { LispFunction, Value } from "../data/value.ts";
import type { CodeFrame } from "./code.ts";
import { LispError } from "./errors.ts";
import { CallFrame, suspend } from "./frames.ts";
import { dropTailCalls } from "./tail-calls.ts";
import { currentThread, type Thread } from "./thread.ts";
import { pushTrap, TrapFrame, useAnswer } from "./traps.ts";

/** How many frames a stack group may hold. */
export const MAX_DEPTH = 250_000;
/** How many more each overflow grants, for its handlers and the debugger. */
const HANDLER_DEPTH = 20_000;
const MAX_NESTED_OVERFLOWS = 20;

/** What compiled code reads and writes directly. */
export const registers = {
  /** Goes down at each call and loop head. Below zero, it is time to look at the clock. */
  fuel: 0,
  /** The fuel between two looks. */
  tank: 1000,
  /** The frame being re-entered. */
  frame: undefined as CodeFrame | undefined,
};

/** Lets a slow primitive bring the next look at the clock nearer. A unit is about one function call. */
export function spendFuel(units: number): void {
  registers.fuel -= Math.min(units, registers.tank);
}

/** The debugger's way to stop at the next call, once it has emptied the fuel. */
export interface CallWatcher {
  wantsCall(): boolean;
  /** Deals with a call that it wanted, when the frames are saved. */
  take(thread: Thread, fn: LispFunction, room: number, args: readonly Value[]): void;
}

/** Refuels, and says whether to suspend for want of time or of stack. */
export function mustPause(room: number): boolean {
  registers.fuel = registers.tank;
  const thread = currentThread();
  return thread.group.callWatcher?.wantsCall() === true || room < 0 || thread.isOutOfTime;
}

/** At a loop head: starts suspending if the thread's time is up. */
export function pausesLoop(): boolean {
  if (!mustPause(0) || !currentThread().isOutOfTime) return false;
  suspend((thread) => thread.preempt());
  return true;
}

/** Moves the stack to the heap, and makes this call afterwards. */
export function postponeCall(fn: LispFunction, room: number, args: readonly Value[]): undefined {
  return suspend((thread) => {
    const { group } = thread;
    if (group.callWatcher) return group.callWatcher.take(thread, fn, room, args);
    group.push(new CallFrame(fn, args, room));
    dropTailCalls(group);
    const limit = group.maxDepth ?? MAX_DEPTH;
    if (group.depth < limit) group.overflows = 0;
    else if (group.depth >= limit + group.overflows * HANDLER_DEPTH) {
      const message = `The stack is more than ${limit} calls deep; this may be endless recursion.`;
      if (++group.overflows > MAX_NESTED_OVERFLOWS) return thread.fail(new Error(message));
      const error = new LispError(message, [], "sys:pdl-overflow", { ":pdl-name": sym(":regular") });
      pushTrap(thread, error, true, new TrapFrame(error, 0, useAnswer));
    }
    if (thread.isOutOfTime) thread.preempt();
  });
}
