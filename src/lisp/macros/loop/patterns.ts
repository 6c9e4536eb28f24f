import { Cons, list, listOf } from "../../data/cons.ts";
import { form } from "../../data/forms.ts";
import { freshSymbol, Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import { keywordName, progn } from "./tokens.ts";

/** A variable or a destructuring pattern, and the form that gives it a value. */
export type Assignment = readonly [pattern: Value, value: Value];

export const isVariable = (pattern: Value): pattern is Sym =>
  pattern instanceof Sym && keywordName(pattern) !== "ignore";

/** Each variable of `pattern`, with the form that takes its part out of `whole`. */
export function patternParts(pattern: Value, whole: Value): Assignment[] {
  if (pattern instanceof Cons) {
    return [...patternParts(pattern.car, form("car", whole)), ...patternParts(pattern.cdr, form("cdr", whole))];
  }
  if (pattern !== null && (!(pattern instanceof Sym) || pattern.constant)) {
    throw new LispError("LOOP cannot use ~S as a variable.", [pattern]);
  }
  return isVariable(pattern) ? [[pattern, whole]] : [];
}

export const letForm = (bindings: readonly Assignment[], ...body: Value[]): Value =>
  form("let", listOf(bindings.map((binding) => list(...binding))), ...body);

export function assign([pattern, value]: Assignment): Value {
  return isVariable(pattern) ? form("setq", pattern, value) : throughTemporaries([[pattern, value]]);
}

/** Computes all the values before it sets any variable. */
export function assignInParallel(assignments: readonly Assignment[]): Value {
  return assignments.length < 2 ? progn(assignments.map(assign)) : throughTemporaries(assignments);
}

function throughTemporaries(assignments: readonly Assignment[]): Value {
  const temporaries = assignments.map(([, value]): Assignment => [freshSymbol(), value]);
  const parts = assignments.flatMap(([pattern], i) => patternParts(pattern, temporaries[i][0]));
  return letForm(temporaries, ...parts.map(assign));
}
