import { Cons, listOf } from "./cons.ts";
import { sym } from "./standard-packages.ts";
import type { Value } from "./value.ts";

const MACRO = sym("macro");

/** A call of `operator`, as `sym` spells it, for a macro's expansion. */
export const form = (operator: string, ...args: Value[]): Cons => new Cons(sym(operator), listOf(args));

export const quoted = (value: Value): Cons => form("quote", value);

/** Whether a definition is `(macro . expander)`. */
export const isMacroDefinition = (definition: Value | undefined): definition is Cons & { readonly car: typeof MACRO } =>
  definition instanceof Cons && definition.car === MACRO;
