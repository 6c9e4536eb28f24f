// Decides when a step is over.
import { clock } from "../../lisp/processes/clock.ts";
import type { Process } from "../../lisp/processes/process.ts";
import { scheduler } from "../../lisp/processes/scheduler.ts";
import { inputPending } from "../../tv/outside.ts";

/** Processes that were at work when a step gave up on them, and have been ever since. */
const longRunning = new Set<Process>();
let afterSlice: (() => void) | undefined;
let cancelWait = (): void => {};

/** For a machine that has stopped: the timer of a step would keep its host alive. */
export const abandonStep = (): void => cancelWait();

scheduler.onSliceEnd(() => {
  for (const process of longRunning) if (!scheduler.isWorking(process)) longRunning.delete(process);
  afterSlice?.();
});

/** Which processes a step waits for. */
export type Patience = "all" | "all but the long-running";

function isQuiet(patience: Patience): boolean {
  return !inputPending() && scheduler.working().every((each) => patience !== "all" && longRunning.has(each));
}

/** Waits until the processes wait and `isDone` holds, but for no longer than `ms`. Answers whether they do. */
export function quietWithin(ms: number, patience: Patience, isDone = (): boolean => true): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (outcome: boolean): void => {
      afterSlice = undefined;
      cancelTimer();
      resolve(outcome);
    };
    const isOver = (): boolean => isDone() && isQuiet(patience);
    const cancelTimer = (cancelWait = clock.port.setTimer(() => finish(isOver()), ms));
    afterSlice = () => isOver() && finish(true);
    scheduler.wake();
  });
}

/** Like `quietWithin`, at the end of a step: gives the answer's `busy` field, and remembers who was too slow. */
export async function settle(...args: Parameters<typeof quietWithin>): Promise<{ busy?: true }> {
  if (await quietWithin(...args)) return {};
  for (const process of scheduler.working()) longRunning.add(process);
  return { busy: true };
}
