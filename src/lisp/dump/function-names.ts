// Functions that a dump has by name: the system's, and those made by definitions that are evaluated again.
import { Cons } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { LispFunction, Value } from "../data/value.ts";
import { changes, keyText } from "../runtime/changes.ts";
import { LispError } from "../runtime/errors.ts";
import { functionInfo } from "../runtime/functions.ts";
import { call, type Task } from "../runtime/task.ts";
import { defineKind, type Entry, type Field } from "./format.ts";
import type { DumpReader } from "./reader.ts";
import type { DumpWriter } from "./writer.ts";

const NAMING_SPECS = new Set<Value>([sym(":method"), sym(":property")]);

export function* currentDefinition(spec: Value): Task<Value | undefined> {
  if (spec instanceof Sym) return spec.definition;
  if (!(spec instanceof Cons && NAMING_SPECS.has(spec.car))) return undefined;
  return (yield call(sym("fdefinedp"), spec)) === null ? undefined : yield call(sym("fdefinition"), spec);
}

/** What a function spec stood for when the machine booted. */
function* shippedDefinition(spec: Value): Task<Value | undefined> {
  const key = keyText(spec);
  return changes.shippedFunctions.has(key) ? changes.shippedFunctions.get(key) : yield* currentDefinition(spec);
}

/** The function in a definition, which for a macro is its expander. */
const functionIn = (definition: Value | undefined): Value | undefined =>
  definition instanceof Cons && definition.car === sym("macro") ? definition.cdr : definition;

export const isDefinedAs = (definition: Value | undefined, fn: LispFunction): boolean => functionIn(definition) === fn;

/** The entry of a function that was not compiled from source in this boot, if its name leads to it. */
export function* describeByName(fn: LispFunction, writer: DumpWriter): Task<Entry | undefined> {
  const { name } = functionInfo(fn);
  if (isDefinedAs(yield* shippedDefinition(name), fn)) return ["system-function", writer.refer(name)];
  return isDefinedAs(yield* currentDefinition(name), fn) ? ["named-function", writer.refer(name)] : undefined;
}

const lookingUp = (find: (spec: Value) => Task<Value | undefined>) =>
  function* ([name]: readonly Field[], reader: DumpReader): Task<Value> {
    const spec = yield* reader.whole(name);
    const found = functionIn(yield* find(spec));
    if (found === undefined) throw new LispError("The function ~S is not defined.", [spec]);
    return found;
  };

defineKind("system-function", { needs: "system", make: lookingUp(shippedDefinition) });
defineKind("named-function", { needs: "definitions", make: lookingUp(currentDefinition) });
