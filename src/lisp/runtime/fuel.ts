import type { LispFunction, Value } from "../data/value.ts";
import type { CodeFrame } from "./code.ts";
import { LispError } from "./errors.ts";
import { CallFrame, suspend } from "./frames.ts";
import { dropTailCalls } from "./tail-calls.ts";
import { currentThread } from "./thread.ts";
import { pushTrap } from "./traps.ts";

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

/** Refuels, and says whether to suspend for want of time or of stack. */
export function mustPause(room: number): boolean {
  registers.fuel = registers.tank;
  return room < 0 || currentThread().isOutOfTime;
}

/** At a loop head: starts suspending if the thread's time is up. */
export function pausesLoop(): boolean {
  if (!mustPause(0)) return false;
  suspend((thread) => thread.preempt());
  return true;
}

/** Moves the stack to the heap, and makes this call afterwards. */
export function postponeCall(fn: LispFunction, room: number, args: readonly Value[]): undefined {
  return suspend((thread) => {
    const { group } = thread;
    group.push(new CallFrame(fn, args, room));
    dropTailCalls(group);
    if (group.depth < MAX_DEPTH) group.overflows = 0;
    else if (group.depth >= MAX_DEPTH + group.overflows * HANDLER_DEPTH) {
      const message = `The stack is more than ${MAX_DEPTH} calls deep; this may be endless recursion.`;
      if (++group.overflows > MAX_NESTED_OVERFLOWS) return thread.fail(new Error(message));
      pushTrap(thread, new LispError(message, [], "sys:pdl-overflow"), false);
    }
    if (thread.isOutOfTime) thread.preempt();
  });
}
