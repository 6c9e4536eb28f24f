import { T } from "../data/standard-packages.ts";
import { hostCall } from "../runtime/run-task.ts";
import type { Task } from "../runtime/task.ts";
import { clock, type ClockPort } from "./clock.ts";
import { Process, type ProcessHost } from "./process.ts";
import { testWaitFunction } from "./wait-test.ts";

/** How long the machine runs before it gives way to the event loop. */
const SLICE_MS = 6;
/** How often a wait function that reads the clock is tried. */
const POLL_MS = 16;
/** `without-interrupts` is overruled after this long, so that Control-Abort can still stop a loop inside it. */
const MAX_HOLD_MS = 3000;

type Readiness = "waiting" | "ready" | "tested true";

class Scheduler implements ProcessHost {
  sliceEnd = 0;
  /** The active processes, the one that ran longest ago first. */
  private readonly active = new Set<Process>();
  private readonly bare = new Map<Process, (error?: Error) => void>();
  private readonly sliceListeners: (() => void)[] = [];
  private readonly idleListeners: (() => void)[] = [];
  private holder: { readonly process: Process; readonly until: number } | undefined;
  private cancelTimer: (() => void) | undefined;
  private isDue = false;
  private isStopped = false;

  attach(port: ClockPort): void {
    clock.port = port;
  }

  onSliceEnd(listener: () => void): void {
    this.sliceListeners.push(listener);
  }

  onIdle(listener: () => void): void {
    this.idleListeners.push(listener);
  }

  /** Call after any outside event that a process may be waiting for. */
  wake(): void {
    if (!this.isDue) this.runAfter(0);
  }

  stop(): void {
    this.isStopped = true;
    this.cancelTimer?.();
  }

  setActive(process: Process, isActive: boolean): void {
    if (isActive) this.active.add(process);
    else this.active.delete(process);
    this.wake();
  }

  isRunnable(process: Process): boolean {
    return this.active.has(process) && this.readiness(process) !== "waiting";
  }

  /** Whether a process could run now, or will as soon as the host has done its part. */
  isWorking(process: Process): boolean {
    return this.isRunnable(process) || (this.active.has(process) && process.wait?.isForHost === true);
  }

  /** Call it between slices. */
  working(): Process[] {
    return [...this.active].filter((process) => this.isWorking(process));
  }

  /** Runs a task in a process that Lisp does not see. Rejects if an error goes unhandled. */
  run<Answer>(name: string, task: Task<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const process = new Process(name, null, this);
      process.preset({ fn: hostCall(task, resolve), args: [] });
      this.bare.set(process, (error) => reject(error ?? new Error(`The process ${name} was aborted.`)));
      this.setActive(process, true);
    });
  }

  ended(process: Process, error?: Error): void {
    const { initialCall, group } = process;
    const reject = this.bare.get(process);
    this.bare.delete(process);
    reject?.(error);
    if (error && !reject) console.error(`The process ${process.name} failed: ${error.message}`);
    // A listener whose stack overflowed beyond help starts again.
    if (error && !reject && initialCall && group.overflows > 0) process.preset(initialCall);
    else this.active.delete(process);
  }

  private runAfter(ms: number): void {
    this.cancelTimer?.();
    this.isDue = ms === 0;
    if (!this.isStopped) this.cancelTimer = clock.port.setTimer(() => this.runSlice(), ms);
  }

  private runSlice(): void {
    this.sliceEnd = clock.port.now() + SLICE_MS;
    let process = this.choose();
    while (process && !this.isStopped) {
      process.dispatch();
      // It goes behind the others, including any that it has just started.
      if (this.active.delete(process)) this.active.add(process);
      this.noteHold(process);
      if (clock.port.now() >= this.sliceEnd) break;
      process = this.choose();
    }
    this.isDue = false;
    if (process) this.runAfter(0);
    else this.sleep();
    for (const listener of this.sliceListeners) listener();
    if (!process) for (const listener of this.idleListeners) listener();
  }

  private noteHold(process: Process): void {
    if (!process.holdsProcessor) this.holder = undefined;
    else if (this.holder?.process !== process) this.holder = { process, until: clock.port.now() + MAX_HOLD_MS };
  }

  private choose(): Process | undefined {
    const { holder } = this;
    if (holder && clock.port.now() < holder.until && this.active.has(holder.process)) return holder.process;
    this.holder = undefined;
    clock.wasRead = false;
    for (const process of [...this.active].sort((a, b) => b.priority - a.priority)) {
      const readiness = this.readiness(process);
      if (readiness === "waiting") continue;
      // Nothing runs between the test and the process, so it can rely on the answer.
      if (readiness === "tested true") process.group.result = T;
      return process;
    }
    return undefined;
  }

  private readiness({ wait, interrupts }: Process): Readiness {
    if (!wait || interrupts.length > 0) return "ready";
    if (wait.deadline !== undefined && clock.port.now() >= wait.deadline) return "ready";
    const answer = wait.test ? testWaitFunction(wait.test) : false;
    // A wait function that fails is tried again by its own process, where the debugger can show the error.
    return answer === undefined ? "ready" : answer ? "tested true" : "waiting";
  }

  /** Sets a timer for the first deadline. With none, nothing runs until `wake`. */
  private sleep(): void {
    const now = clock.port.now();
    let next = clock.wasRead ? now + POLL_MS : Infinity;
    for (const { wait } of this.active) next = Math.min(next, wait?.deadline ?? Infinity);
    if (next < Infinity) this.runAfter(Math.min(Math.max(1, next - now), 2 ** 30));
  }
}

export const scheduler = new Scheduler();
