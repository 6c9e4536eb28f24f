import { list } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import type { LispFunction, LispObject, Value } from "../data/value.ts";
import { CallFrame, ResultFrame } from "../runtime/frames.ts";
import { variable } from "../runtime/primitive.ts";
import type { StackGroup } from "../runtime/stack-group.ts";
import { Thread } from "../runtime/thread.ts";
import { clock } from "./clock.ts";

export const CURRENT_PROCESS = variable(
  "current-process",
  null,
  "The process that is running, or NIL in the scheduler.",
);
const INHIBIT = variable("inhibit-scheduling-flag", null, "While true, no other process runs unless this one waits.");
const SEQUENCE_BREAKS = variable("si:*sequence-breaks*", list(sym(":clock")), "The events that SI:SB-ON has enabled.");

export interface Call {
  readonly fn: LispFunction;
  readonly args: readonly Value[];
}

/** Why a process is not running. It goes on when `test` is true or at `deadline`. */
export interface Wait {
  readonly state: Value;
  readonly test?: Call;
  readonly deadline?: number;
  /** The host is doing something for the process, such as writing a file. */
  readonly isForHost?: boolean;
}

/** What a process needs from its scheduler. */
export interface ProcessHost {
  /** When the running process must give way. */
  readonly sliceEnd: number;
  wake(): void;
  /** The process has returned, or with `error` failed. */
  ended(process: Process, error?: Error): void;
}

/** The part of a process that the scheduler sees. Its `owner` is the instance of `si:process` that Lisp sees. */
export class Process extends Thread implements LispObject {
  priority = 0;
  wait: Wait | undefined = undefined;
  /** Milliseconds spent running. */
  runTime = 0;
  /** When it last began to run. */
  lastRun: number | undefined = undefined;
  /** How many times it has begun to wait. */
  waitCount = 0;
  /** It was last stopped inside `without-interrupts`. */
  holdsProcessor = false;
  initialCall: Call | undefined = undefined;
  readonly interrupts: Call[] = [];

  constructor(
    readonly name: string,
    readonly owner: Value,
    private readonly host: ProcessHost,
    group?: StackGroup,
  ) {
    super(name, group);
  }

  /** Discards the stack, so that the process starts with this call. */
  preset(call: Call): void {
    this.initialCall = call;
    this.group = this.initialGroup;
    this.group.preset(call.fn, call.args);
    this.wait = undefined;
    this.holdsProcessor = false;
  }

  block(wait: Wait): void {
    this.wait = wait;
    this.waitCount++;
    this.pause();
  }

  /** Runs until the process waits or its time is up. */
  dispatch(): void {
    const { group } = this;
    for (const { fn, args } of this.interrupts.splice(0).reverse()) {
      group.push(new ResultFrame(group.result));
      group.push(new CallFrame(fn, args, 0));
    }
    this.wait = undefined;
    this.holdsProcessor = false;
    const start = (this.lastRun = clock.port.now());
    CURRENT_PROCESS.globalCell.value = this.owner;
    this.run();
    CURRENT_PROCESS.globalCell.value = null;
    this.runTime += clock.port.now() - start;
  }

  get isOutOfTime(): boolean {
    return clock.port.now() >= this.host.sliceEnd;
  }

  preempt(): void {
    this.holdsProcessor = INHIBIT.value !== null || SEQUENCE_BREAKS.value === null;
    this.pause();
  }

  waitFor(state: string, until: Promise<unknown>): void {
    const wait = { state: lispString(state), isForHost: true };
    this.block(wait);
    void until.then(() => {
      if (this.wait === wait) this.wait = undefined;
      this.host.wake();
    });
  }

  protected finished(): void {
    this.host.ended(this);
  }

  protected failed(error: Error): void {
    this.host.ended(this, error);
  }

  get typeName(): string {
    return "si:low-level-process";
  }

  printLabel(): string {
    return this.name;
  }
}
