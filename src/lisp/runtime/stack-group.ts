import type { LispFunction, LispObject, Result, Value } from "../data/value.ts";
import { BindingStack, unbindTo } from "./bindings.ts";
import { CallFrame, Frame, suspend } from "./frames.ts";
import type { CallWatcher } from "./fuel.ts";

/** A coroutine: saved frames and special bindings. */
export class StackGroup implements LispObject {
  top: Frame | null = null;
  depth = 0;
  /** What `top` will be resumed with. */
  result: Result = null;
  bindings = new BindingStack();
  /** Where `stack-group-return` and the end of the initial function go. */
  resumer: StackGroup | null = null;
  /** The overflows signalled since the stack was last within its limit. */
  overflows = 0;
  /** How many frames it may hold, if that has been raised. */
  maxDepth: number | undefined = undefined;
  callWatcher: CallWatcher | undefined = undefined;
  /** It last stopped by calling another stack group as a function. */
  awaitsReturn = false;

  constructor(public name: string) {}

  /** Forgets whatever was in progress. The group must not be running. */
  preset(fn: LispFunction, args: readonly Value[], room = 0): void {
    this.top = null;
    this.depth = 0;
    this.callWatcher = undefined;
    this.awaitsReturn = false;
    this.bindings = new BindingStack();
    this.push(new CallFrame(fn, args, room));
  }

  push(frame: Frame): void {
    frame.parent = this.top;
    this.top = frame;
    this.depth++;
  }

  pop(): Frame {
    const frame = this.top as Frame;
    this.top = frame.parent;
    frame.parent = null;
    this.depth--;
    return frame;
  }

  *frames(): Generator<Frame> {
    for (let frame = this.top; frame; frame = frame.parent) yield frame;
  }

  /** Abandons the frames above `target`, running their cleanups, and then calls `arrive`. The group is running. */
  unwindTo(target: Frame | null, arrive: () => void): void {
    while (this.top !== target) {
      const frame = this.pop();
      const cleanup = frame.abandon();
      if (frame.bindingDepth !== undefined) unbindTo(frame.bindingDepth);
      if (cleanup) {
        this.push(new UnwindingFrame(target, arrive));
        this.push(new CallFrame(cleanup, [], 0));
        return;
      }
    }
    arrive();
  }

  get typeName(): string {
    return "stack-group";
  }

  printLabel(): string {
    return this.name;
  }
}

/** Carries on a throw after a cleanup. */
class UnwindingFrame extends Frame {
  constructor(
    private readonly target: Frame | null,
    private readonly arrive: () => void,
  ) {
    super();
  }

  resume(): undefined {
    return suspend(({ group }) => group.unwindTo(this.target, this.arrive));
  }
}
