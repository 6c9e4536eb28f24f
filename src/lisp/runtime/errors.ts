import { GLOBAL, sym } from "../data/standard-packages.ts";
import type { Value } from "../data/value.ts";

/**
 * Thrown by a primitive to signal a Lisp error at its caller, before any Lisp frame unwinds. The primitive itself is
 * abandoned; a handler that proceeds supplies its result.
 */
export class LispError extends Error {
  /**
   * @param message A whole sentence. `~S` and `~A` in it are filled from `formatArgs`; without those it is plain text.
   * @param condition A signal name or condition flavor, as `sym` spells it.
   * @param properties What the condition answers, by keyword: `{ ":pathname": pathname }`.
   */
  constructor(
    message: string,
    readonly formatArgs: readonly Value[] = [],
    readonly condition = "ferror",
    readonly properties: Readonly<Record<string, Value>> = {},
  ) {
    super(message);
  }
}

/** The type specifier for words such as "a hash table", or NIL. What wants a list says CONS, as LMM has it. */
function typeNamedBy(words: string): Value {
  const name = words.replace(/^an? /, "").replaceAll(" ", "-").toUpperCase();
  return name === "LIST" ? sym("cons") : (GLOBAL.find(name) ?? null);
}

/** A value of the wrong type. When it is an argument of the primitive, proceeding calls the primitive again. */
export class WrongType extends LispError {
  /** @param expected With its article: "a list". */
  constructor(
    readonly offender: Value,
    readonly expected: string,
  ) {
    super(`~S is not ${expected}.`, [offender], "sys:wrong-type-argument", {
      ":old-value": offender,
      ":description": typeNamedBy(expected),
    });
  }
}
