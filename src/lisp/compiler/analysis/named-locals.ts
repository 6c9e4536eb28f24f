import { Cons, elements, listOf } from "../../data/cons.ts";
import { form, quoted } from "../../data/forms.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { isLambdaExpression } from "../../runtime/functions.ts";
import { primitive } from "../../runtime/primitive.ts";
import { type Environment, environmentOf } from "../environment.ts";

// Calls that reach a local variable by its name, as they could when the interpreter kept it in the symbol.

const VALUE_CELL_LOCATION = sym("value-cell-location");
const MAPPERS = new Set<Value>("map mapl mapc maplist mapcar mapcon mapcan".split(" ").map(sym));

function isLocal(name: Value, { variables, method }: Environment): boolean {
  const meaning = name instanceof Sym ? variables.find(name) : undefined;
  return meaning ? meaning.kind === "lexical" : (method?.names.has(name) ?? false);
}

/**
 * What a call with a quoted first argument means in older programs, if that differs. `(value-cell-location 'x)` is
 * `(variable-location x)`, and within a function a mapped `'(lambda ...)` sees the local variables.
 */
export function reachingLocals({ car: operator, cdr }: Cons, environment: Environment): Cons | undefined {
  if (operator !== VALUE_CELL_LOCATION && !MAPPERS.has(operator)) return undefined;
  const [first = null, ...rest] = elements(cdr);
  const [head, object = null] = elements(first);
  if (head !== sym("quote")) return undefined;
  if (operator === VALUE_CELL_LOCATION)
    return isLocal(object, environment) ? form("variable-location", object) : undefined;
  const isInFunction = environment.functionName !== null && elements(environment.functionName)[0] !== sym("eval");
  return isInFunction && isLambdaExpression(object)
    ? new Cons(operator, listOf([form("function", object), ...rest]))
    : undefined;
}

/** A call of a fexpr in which `eval` can read and set the locals that the arguments mention, if there are any. */
export function sharingLocals(call: Cons, args: Value[], environment: Environment): Cons | undefined {
  // A set is walked in the order of its additions, so this visits each part once, even of a circular argument.
  const parts = new Set<Value>([call.cdr]);
  for (const part of parts) if (part instanceof Cons) parts.add(part.car).add(part.cdr);
  const locals = [...parts].filter((part) => isLocal(part, environment));
  if (locals.length === 0) return undefined;
  const locatives = form("list", ...locals.map((name) => form("variable-location", name)));
  return form("si:call-sharing-variables", quoted(listOf(locals)), locatives, quoted(call.car), ...args);
}

primitive(
  "si:visible-variable-p",
  "symbol environment",
  [arg.symbol, arg.any],
  "True if SYMBOL is known to be a variable in a macro's ENVIRONMENT.",
  (name, within) => {
    const environment = environmentOf(within);
    return name.special || environment.variables.find(name) !== undefined || isLocal(name, environment);
  },
);
