import { sym } from "../lisp/data/standard-packages.ts";
import type { Value } from "../lisp/data/value.ts";
import { scheduler } from "../lisp/processes/scheduler.ts";
import { callForValues } from "../lisp/runtime/task.ts";

/** Calls a Lisp function from outside any process, for all its values. */
export const callLisp = (name: string, ...args: Value[]): Promise<readonly Value[]> =>
  scheduler.run(name, callForValues(sym(name), args));
