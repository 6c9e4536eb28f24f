import { HostThread } from "../runtime/run-task.ts";
import type { Call } from "./process.ts";

/** A wait function still running after this many refuellings is left to its own process. */
const MAX_TANKS = 200;

/** Runs wait functions for the scheduler, with only the global bindings. */
class WaitTester extends HostThread {
  private tanks = 0;

  override get isOutOfTime(): boolean {
    return ++this.tanks > MAX_TANKS;
  }

  test({ fn, args }: Call): boolean | undefined {
    this.tanks = 0;
    this.error = undefined;
    this.group = this.initialGroup;
    this.group.preset(fn, args);
    this.run();
    return this.error === undefined ? this.result !== null : undefined;
  }
}

const tester = new WaitTester("Scheduler");

/** Whether a wait function is true; `undefined` if it erred, waited or ran on. */
export const testWaitFunction = (call: Call): boolean | undefined => tester.test(call);
