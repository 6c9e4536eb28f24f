import { sym } from "../data/standard-packages.ts";
import type { LispFunction, Result, Value } from "../data/value.ts";
import { functionInfo, withInfo } from "../runtime/functions.ts";
import { taskFunction, type Returned } from "../runtime/primitive.ts";
import type { Task } from "../runtime/task.ts";

// Ways to put something in front of a primitive. Give it other names only afterwards.

/** Replaces a primitive's function by one made from it, with the same description. */
export function wrap(
  name: string,
  make: (usual: LispFunction) => (room: number, ...args: Value[]) => Result | undefined,
): void {
  const symbol = sym(name);
  symbol.definition = withInfo(functionInfo(symbol.fn), make(symbol.fn));
}

/** Hands the rare calls that have to send a message to a task, so that the others stay quick. */
export function divert(
  name: string,
  applies: (args: Value[]) => boolean,
  task: (args: Value[], usual: LispFunction) => Task<Returned>,
): void {
  wrap(name, (usual) => {
    const diverted = taskFunction(sym(name), (args) => task(args, usual));
    return (room, ...args) => (applies(args) ? diverted : usual)(room, ...args);
  });
}

/** Answers calls with two arguments directly, wherever `quick` does not give `undefined`. It must not throw. */
export function shortcutPairs(name: string, quick: (a: Value, b: Value) => Value | undefined): void {
  wrap(name, (usual) => (room, ...args) => {
    const answer = args.length === 2 ? quick(args[0], args[1]) : undefined;
    return answer === undefined ? usual(room, ...args) : answer;
  });
}
