import { firstValue, type Result } from "../data/value.ts";
import { switchBindings } from "./bindings.ts";
import { suspension } from "./frames.ts";
import { StackGroup } from "./stack-group.ts";
import { signalException } from "./traps.ts";

/** The JavaScript stack that Lisp may use, in words. A browser's worker has about 60,000 in all. */
const STACK_ROOM = 20_000;

let running: Thread | undefined;

export const currentThread = (): Thread => running as Thread;

/** Something that runs stack groups: a process, or a call made by the host. */
export abstract class Thread {
  readonly initialGroup: StackGroup;
  group: StackGroup;
  private paused = false;

  constructor(name: string, group?: StackGroup) {
    this.group = this.initialGroup = group ?? new StackGroup(name);
  }

  /** Asked every few microseconds of running. */
  abstract get isOutOfTime(): boolean;

  /** Called once the frames are saved, after `isOutOfTime` was true. */
  abstract preempt(): void;

  /** Stops running until the promise settles. */
  abstract waitFor(state: string, until: Promise<unknown>): void;

  /** The initial function has returned. */
  protected abstract finished(result: Result): void;

  /** There was an error that no Lisp code could deal with. */
  protected abstract failed(error: Error): void;

  /** Makes `run` return. */
  pause(): void {
    this.paused = true;
  }

  fail(error: Error): void {
    this.pause();
    this.failed(error);
  }

  /** Runs until the thread pauses, ends or fails. */
  run(): void {
    const outer = running;
    const outerBindings = switchBindings(this.group.bindings);
    running = this as Thread;
    this.paused = false;
    try {
      while (!this.paused) this.step();
    } finally {
      running = outer;
      switchBindings(outerBindings);
    }
  }

  private step(): void {
    const { group } = this;
    switchBindings(group.bindings);
    if (!group.top) return this.leaveExhausted(group);
    const frame = group.pop();
    let result: Result | undefined;
    try {
      result = frame.resume(STACK_ROOM | frame.wantsValues, group.result);
    } catch (exception) {
      // The frames that were on the JavaScript stack are gone, so nobody can proceed.
      result = signalException(exception);
    }
    if (result !== undefined) group.result = result;
    else this.finishSuspending(group);
  }

  private finishSuspending(group: StackGroup): void {
    const { innermost, outermost, count, action } = suspension;
    suspension.innermost = suspension.outermost = null;
    suspension.count = 0;
    suspension.action = undefined;
    suspension.isThrowing = false;
    if (outermost) {
      outermost.parent = group.top;
      group.top = innermost;
      group.depth += count;
    }
    group.result = null;
    if (action) action(this);
    else this.fail(new Error("A function returned no value to Lisp."));
  }

  private leaveExhausted(group: StackGroup): void {
    if (group === this.initialGroup) {
      this.pause();
      this.finished(group.result);
    } else {
      this.group = group.resumer ?? this.initialGroup;
      this.group.awaitsReturn = false;
      this.group.result = firstValue(group.result);
    }
  }
}
