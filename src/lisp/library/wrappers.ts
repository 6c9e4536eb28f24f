import { sym } from "../data/standard-packages.ts";
import type { LispFunction, Value } from "../data/value.ts";
import { functionInfo, withInfo } from "../runtime/functions.ts";
import { Primitive, type Returned, type Shortcut } from "../runtime/primitive-calls.ts";
import { taskFunction } from "../runtime/primitive.ts";
import type { Task } from "../runtime/task.ts";

// Ways to put something in front of a primitive, under all its names.

function primitiveNamed(name: string): Primitive {
  const found = Primitive.byFunction.get(sym(name).fn);
  if (!found) throw new Error(`${name} is not a plain primitive.`);
  return found;
}

/** Hands the rare calls that have to send a message to a task, so that the others stay quick. */
export function divert(
  name: string,
  applies: (args: Value[]) => boolean,
  task: (args: Value[], usual: LispFunction) => Task<Returned>,
): void {
  const primitive = primitiveNamed(name);
  const earlier = primitive.diversion;
  const usual = withInfo(functionInfo(primitive.fn), (room, ...args) =>
    earlier?.applies(args) ? earlier.fn(room, ...args) : primitive.callBody(room, args),
  );
  const fn = taskFunction(sym(name), (args) => task(args, usual));
  primitive.diversion = earlier
    ? { applies: () => true, fn: (room, ...args) => (applies(args) ? fn : usual)(room, ...args) }
    : { applies, fn };
}

/** Answers the calls that have an argument for each parameter of `quick`, wherever it does not give `undefined`. */
export function shortcut(name: string, quick: Shortcut): void {
  primitiveNamed(name).shortcuts[quick.length] = quick;
}

/** Like `shortcut`, for a function of several values: `quick` gives the first, to the callers that want no more. */
export function firstValueShortcut(name: string, quick: Shortcut): void {
  shortcut(name, quick);
  primitiveNamed(name).hasSeveralValues = true;
}
