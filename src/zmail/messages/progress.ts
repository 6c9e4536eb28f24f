import { sym } from "../../lisp/data/standard-packages.ts";
import { call, type Task } from "../../lisp/runtime/task.ts";
import type { Work } from "./work.ts";

const STEPS_BETWEEN_PAUSES = 2000;

/** Lets the user see how far the work has come, and lets other processes, and so Control-Abort, have their turn. */
export function* pause(fraction: number): Task<void> {
  yield call(sym("zwei:note-progress"), Math.floor(fraction * 100));
}

export function* withProgress<T>(work: Work<T>): Task<T> {
  for (let steps = 1; ; steps++) {
    const step = work.next();
    if (step.done) return step.value;
    if (steps % STEPS_BETWEEN_PAUSES === 0) yield* pause(step.value);
  }
}
