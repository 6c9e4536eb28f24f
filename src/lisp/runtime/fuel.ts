import type { LispFunction, Value } from "../data/value.ts";
import type { CodeFrame } from "./code.ts";
import { LispError } from "./errors.ts";
import { CallFrame, suspend } from "./frames.ts";
import { currentThread } from "./thread.ts";
import { pushTrap } from "./traps.ts";

/** How many frames a stack group may hold. */
export const MAX_DEPTH = 250_000;
/** How many more the handlers of an overflow may use. */
const HANDLER_DEPTH = 20_000;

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
    if (group.depth < MAX_DEPTH) group.overflowed = false;
    else if (!group.overflowed) {
      group.overflowed = true;
      const message = `The stack is more than ${MAX_DEPTH} calls deep; this may be endless recursion.`;
      pushTrap(thread, new LispError(message, [], "sys:pdl-overflow"), false);
    } else if (group.depth > MAX_DEPTH + HANDLER_DEPTH) {
      return thread.fail(new Error("The stack overflowed again while an overflow was being handled."));
    }
    if (thread.isOutOfTime) thread.preempt();
  });
}
