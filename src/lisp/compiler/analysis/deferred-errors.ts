import type { Cons } from "../../data/cons.ts";
import { form, quoted } from "../../data/forms.ts";
import { sym } from "../../data/standard-packages.ts";
import type { LispObject, Value } from "../../data/value.ts";
import type { LispError } from "../../runtime/errors.ts";
import { taskFunction, variable } from "../../runtime/primitive.ts";
import { call, type Task } from "../../runtime/task.ts";
import { signal, useAnswer } from "../../runtime/traps.ts";
import { type Node, operation } from "../ast.ts";
import type { Environment } from "../environment.ts";
import { expandMacro } from "../macroexpand.ts";

// An interpreter complains of a bad form only on reaching it, inside whatever handlers are then in force. So unless a
// compiler's warnings are wanted, a form that cannot be compiled becomes code that signals the error.

const GUARD = variable(
  "si:*expansion-guard*",
  null,
  "Calls a function of no arguments, and returns from it quietly if it gets an error. The condition system sets it.",
);

class DeferredError implements LispObject {
  constructor(private readonly error: LispError) {}

  signal(room: number): undefined {
    return signal(this.error, room, useAnswer);
  }

  get typeName(): string {
    return "si:deferred-error";
  }
}

export const failureNode = (error: LispError): Node =>
  operation((_operands, context) => ({
    kind: "call",
    call: (room) => `${context.constant(new DeferredError(error))}.signal(${room})`,
  }));

/** The expansion of a macro call, or `undefined` if the expander gets an error. */
export function* tryExpanding(macroCall: Cons, environment: Environment): Task<Value | undefined> {
  const guard = GUARD.value ?? null;
  if (guard === null) return yield* expandMacro(macroCall, environment);
  let expansion: Value | undefined;
  yield call(
    guard,
    taskFunction(sym("macroexpand-1"), function* () {
      expansion = yield* expandMacro(macroCall, environment);
    }),
  );
  return expansion;
}

/** Runs the expander again, so that the debugger shows where it fails. */
export const expandingLater = (macroCall: Cons, environment: Environment): Cons =>
  form("eval", form("macroexpand-1", quoted(macroCall), quoted(environment)));
