import { firstValue, type LispFunction, type Result, type Value } from "../data/value.ts";
import { Frame, saveFrame, suspend } from "./frames.ts";
import { callValue, openInfo, withInfo } from "./functions.ts";
import { CallRequest, type Task } from "./task.ts";
import { Thread } from "./thread.ts";

/** The stack room that a task takes, with the generators that it delegates to. */
const TASK_ROOM = 200;

/** Turns an exception of a task into a suspension. */
export type OnException = (exception: unknown, room: number) => undefined;

/** Runs a task as part of a Lisp call. Answers as a `LispFunction` does. */
export function runTask(
  task: Task<Result>,
  room: number,
  onException: OnException,
  first: Result = null,
): Result | undefined {
  for (let answer: Result | undefined = first; ;) {
    let step;
    try {
      step = task.next(answer as Value);
    } catch (exception) {
      return onException(exception, room);
    }
    if (step.done) return room & 1 ? step.value : firstValue(step.value);
    const request = step.value;
    answer =
      request instanceof CallRequest
        ? callValue(((room - TASK_ROOM) & ~1) | Number(request.wantsValues), request.callee, request.args)
        : suspend((thread) => thread.waitFor(request.state, request.until));
    if (answer === undefined) return saveFrame(new TaskFrame(task, room, onException));
  }
}

class TaskFrame extends Frame {
  constructor(
    private readonly task: Task<Result>,
    room: number,
    private readonly onException: OnException,
  ) {
    super();
    this.wantsValues = room & 1;
  }

  resume(room: number, result: Result): Result | undefined {
    return runTask(this.task, room, this.onException, result);
  }

  override abandon(): undefined {
    // Runs the task's `finally` clauses, which must not call Lisp.
    this.task.return(null);
    return undefined;
  }
}

/** A function of no arguments that runs `task` and hands over its result. An exception fails the thread. */
export function hostCall<T>(task: Task<T>, deliver: (result: T) => void): LispFunction {
  function* run(): Task<Result> {
    deliver(yield* task);
    return null;
  }
  const fail: OnException = (exception) =>
    suspend((thread) => thread.fail(exception instanceof Error ? exception : new Error(String(exception))));
  return withInfo(openInfo(null), (room) => runTask(run(), room, fail));
}

/** Runs to the end without giving way. */
export class HostThread extends Thread {
  error: Error | undefined;
  result: Result = null;

  get isOutOfTime(): boolean {
    return false;
  }

  preempt(): void {
    this.fail(new Error("A call from the host ran for too long."));
  }

  waitFor(state: string): void {
    this.fail(new Error(`Lisp cannot wait (${state}) outside a process.`));
  }

  protected finished(result: Result): void {
    this.result = result;
  }

  protected failed(error: Error): void {
    this.error = error;
  }
}

/** Runs a task to its end, with only the global bindings. Throws if it errs or has to wait. */
export function runNow<T>(task: Task<T>): T {
  let result: T | undefined;
  const thread = new HostThread("Host");
  thread.group.preset(
    hostCall(task, (value) => (result = value)),
    [],
  );
  thread.run();
  if (thread.error) throw thread.error;
  return result as T;
}
