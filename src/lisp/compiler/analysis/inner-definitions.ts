import type { Cons } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { call, type Task } from "../../runtime/task.ts";
import { type Environment, TOP_LEVEL_NAME } from "../environment.ts";
import { finalDefinition } from "../macroexpand.ts";
import { openers } from "../open-coding.ts";

const MACRO_DEFINERS = new Set<Value>(["defmacro", "macro", "defstruct"].map(sym));

/**
 * An interpreter has run a `defmacro` inside a top-level form by the time that it reaches the rest of that form. So
 * where a call of an undefined name follows such definitions, they are evaluated ahead of their turn.
 */
export class InnerDefinitions {
  private readonly pending: Cons[] = [];

  *consider(form: Cons, { functionName, functions }: Environment): Task<void> {
    const operator = form.car;
    if (functionName !== TOP_LEVEL_NAME) return;
    if (MACRO_DEFINERS.has(operator)) return void this.pending.push(form);
    if (this.pending.length === 0 || !(operator instanceof Sym) || functions.find(operator)) return;
    if (finalDefinition(operator) !== undefined || openers.has(operator)) return;
    for (const definition of this.pending.splice(0)) yield call(sym("eval"), definition);
  }
}
