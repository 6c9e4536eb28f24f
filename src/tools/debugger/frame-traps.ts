import { elements, listOf } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { allValues, firstValue, type LispFunction, type Result, type Value, Values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { Activation } from "../../lisp/runtime/backtrace.ts";
import { ABSENT, CodeInfo, declarationOf, functionInfo } from "../../lisp/runtime/code.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { CallFrame, Frame, suspend } from "../../lisp/runtime/frames.ts";
import { type CallWatcher, registers } from "../../lisp/runtime/fuel.ts";
import { toFunction } from "../../lisp/runtime/functions.ts";
import { controlPrimitive, primitive } from "../../lisp/runtime/primitive.ts";
import type { StackGroup } from "../../lisp/runtime/stack-group.ts";
import { currentThread, type Thread } from "../../lisp/runtime/thread.ts";
import { type FailedCall, pushTrap, signal, TrapFrame } from "../../lisp/runtime/traps.ts";
import { originalArguments } from "../../lisp/processes/stack-frames.ts";

// Traps cost compiled code nothing. One on exit is an extra frame under the call; one on the next call empties the fuel.

const frameArg = arg.instanceOf("a stack frame", Activation);

function insertUnder(frame: Frame, inserted: Frame, group: StackGroup): void {
  inserted.parent = frame.parent;
  frame.parent = inserted;
  group.depth++;
}

class ExitTrap extends Frame {
  isSet = true;

  constructor(
    private readonly call: FailedCall,
    room: number,
  ) {
    super();
    this.wantsValues = room & 1;
  }

  resume(room: number, result: Result): Result | undefined {
    const deliver = (all: Result): Result => (room & 1 ? all : firstValue(all));
    if (!this.isSet) return deliver(result);
    const returning = listOf(allValues(result));
    const error = this.error("~S is returning ~S.", "eh:exit-trap", returning);
    return signal(error, room, () => deliver(new Values(elements(returning))), this.call);
  }

  override abandon(): LispFunction | undefined {
    if (!this.isSet) return undefined;
    return (room) =>
      signal(this.error("~S is being left by a throw.", "eh:throw-exit-trap"), room, () => null, this.call);
  }

  private error(message: string, condition: string, returning: Value = null): LispError {
    currentThread().group.callWatcher = undefined;
    return new LispError(message, [functionInfo(this.call.fn).name, returning], condition, { ":values": returning });
  }
}

/** The frames that stand for calls which have not begun. */
const unbegun = new WeakSet<Frame>();

function trapCall(thread: Thread, fn: LispFunction, room: number, given: readonly Value[], name: Value): void {
  const call = { fn, args: [...given] };
  const error = new LispError("~S is about to be called.", [name], "eh:call-trap");
  const frame = new TrapFrame(error, 1, (next) => fn(next, ...call.args), call);
  unbegun.add(frame);
  thread.group.callWatcher = undefined;
  thread.group.push(new ExitTrap(call, room));
  pushTrap(thread, error, true, frame);
}

/** The declarations of functions that are only part of another. */
const HIDING = ["si:body", "si:encapsulated-definition"];

class NextCallTrap implements CallWatcher {
  private isWanted = false;

  /** @param passesNext Whether the call that is about to begin is to go on. */
  constructor(private passesNext: boolean) {}

  wantsCall(): boolean {
    this.isWanted = !this.passesNext;
    this.passesNext = false;
    registers.fuel = -1;
    return this.isWanted;
  }

  take(thread: Thread, fn: LispFunction, room: number, args: readonly Value[]): void {
    const info = functionInfo(fn);
    const isHidden = HIDING.some((each) => declarationOf(info, sym(each)) !== undefined);
    if (this.isWanted && info instanceof CodeInfo && !isHidden) return trapCall(thread, fn, room, args, info.name);
    thread.group.callWatcher = undefined;
    thread.group.push(new CallFrame(fn, args, room));
    thread.group.push(new ArmingFrame(true));
    if (thread.isOutOfTime) thread.preempt();
  }
}

/** Sets the trap only once the debugger's own functions have returned. */
class ArmingFrame extends Frame {
  constructor(private readonly passesNext: boolean) {
    super();
  }

  resume(_room: number, result: Result): Result {
    currentThread().group.callWatcher = new NextCallTrap(this.passesNext);
    registers.fuel = -1;
    return result;
  }
}

primitive(
  "eh:%trap-next-call",
  "frame",
  [frameArg],
  "Has the first call that is made after control comes back to FRAME enter the debugger.",
  ({ frame, bodies, group }) => {
    const innermost = bodies.at(-1) ?? frame;
    const arming = new ArmingFrame(unbegun.has(frame));
    const above = [...group.frames()].find((each) => each.parent === innermost);
    if (above) insertUnder(above, arming, group);
    else if (group.top === innermost) group.push(arming);
  },
);

controlPrimitive(
  "eh:%trap-call",
  "name function arguments",
  "Enters the debugger, and then applies FUNCTION, which is known as NAME, with a trap on its exit.",
  (room, name, fn, args) => suspend((thread) => trapCall(thread, toFunction(fn), room, elements(args), name)),
);

primitive(
  "eh:%exit-trap-p",
  "frame",
  [frameArg],
  "True if leaving FRAME will enter the debugger.",
  ({ frame }) => frame.parent instanceof ExitTrap && frame.parent.isSet,
);

primitive(
  "eh:%set-exit-trap",
  "frame trap-p",
  [frameArg, arg.boolean],
  "Says whether leaving FRAME enters the debugger.",
  (activation, isSet) => {
    const { frame, fn, group } = activation;
    if (frame.parent instanceof ExitTrap) frame.parent.isSet = isSet;
    else if (isSet) {
      const args = originalArguments(activation).filter((each) => each !== ABSENT);
      insertUnder(frame, new ExitTrap({ fn, args }, frame.wantsValues), group);
      frame.wantsValues = 1;
    }
    return isSet;
  },
);
