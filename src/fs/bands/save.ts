// Writes a band: a dump whose roots are the steps that bring the user's changes back.
import { LispArray } from "../../lisp/data/array.ts";
import { Cons, elements } from "../../lisp/data/cons.ts";
import { Instance } from "../../lisp/data/instance.ts";
import { getProperty } from "../../lisp/data/plist.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { textOf } from "../../lisp/data/strings.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { defineKind, type Entry, type Field } from "../../lisp/dump/format.ts";
import { currentDefinition, isDefinedAs } from "../../lisp/dump/function-names.ts";
import { DumpWriter } from "../../lisp/dump/writer.ts";
import { changes } from "../../lisp/runtime/changes.ts";
import { CodeInfo } from "../../lisp/runtime/code.ts";
import { functionInfo } from "../../lisp/runtime/functions.ts";
import { call, type Task } from "../../lisp/runtime/task.ts";
import { packageEntries } from "./package-steps.ts";
import { changeSteps, type Phase, type Step } from "./steps.ts";

export const BAND_PURPOSE = "band";

/** The system's lists of initializations are kept entry by entry, and not as values. */
const isKeptApart = (symbol: Sym): boolean =>
  getProperty(symbol, sym("si:initialization-list")) !== null && !!changes.variables.get(symbol)?.wasSpecial;

/** The list that a variable of the system came with, so that what the user pushed goes onto a later release's. */
defineKind("shipped-value", {
  *make([variable], reader) {
    const symbol = (yield* reader.object(variable)) as Sym;
    return (changes.variables.has(symbol) ? changes.variables.get(symbol)?.shipped : symbol.globalCell.value) ?? null;
  },
});

/** Objects that a band has by name, or makes again by a form. */
function* describeForBand(object: Value, writer: DumpWriter): Task<Entry | undefined> {
  if (typeof object === "function") {
    const info = functionInfo(object);
    const { name } = info;
    const isDefined = name instanceof Sym && isDefinedAs(changes.definedFunctions.get(name), object);
    if (isDefined && isDefinedAs(yield* currentDefinition(name), object)) return ["named-function", writer.refer(name)];
    if (info instanceof CodeInfo && info.origin) return undefined;
  } else if (!(object instanceof Instance || (object instanceof LispArray && object.isNamedStructure)))
    return undefined;
  const form = yield call(sym("si:band-form"), object);
  return form === null ? undefined : ["form", writer.refer(form)];
}

/** What the layers above have to add: a list of `(phase label form)`. */
const stepOfList = (each: Value): Step => {
  const [phase, label, form] = elements(each);
  return { phase: (phase as Sym).name.toLowerCase() as Phase, label: textOf(label as LispArray), form };
};

export interface SavedWorld {
  readonly bytes: Uint8Array;
  /** Each step that lacks something: its label, the first object missing, and whether the rest was kept. */
  readonly omissions: readonly [label: string, object: Value, isPartial: boolean][];
}

export function* saveWorld(moreSteps: readonly Value[]): Task<SavedWorld> {
  let missing: Value[] = [];
  const onMissing = (object: Value): void => void missing.push(object);
  const writer = new DumpWriter(BAND_PURPOSE, { describe: describeForBand, onMissing, prefersVariables: true });
  for (const [symbol, { shipped }] of changes.variables) {
    const isNamable = shipped instanceof Cons && !isKeptApart(symbol) && !writer.known(shipped);
    if (isNamable && isTailOf(shipped, symbol.globalCell.value))
      writer.entry(["shipped-value", writer.refer(symbol)], shipped);
  }
  const omissions: [string, Value, boolean][] = [];

  function* entryOf({
    phase,
    label,
    form,
    subject,
    isAllOrNothing,
    package: home,
    file,
  }: Step): Task<Entry | undefined> {
    missing = [];
    const isLost = writer.isMissing(yield* writer.capture(subject)) || (isAllOrNothing && missing.length > 0);
    const field = isLost ? null : yield* writer.capture(form);
    if (isLost || missing.length > 0) omissions.push([label, missing[0] ?? subject ?? null, !isLost]);
    const context: Field[] = [yield* writer.capture(home ?? null), yield* writer.capture(file ?? null)];
    return isLost ? undefined : ["step", phase, label, field, ...context];
  }

  for (const entry of yield* packageEntries(writer)) writer.addField(writer.entry(entry));
  for (const step of [...changeSteps(isKeptApart), ...moreSteps.map(stepOfList)]) {
    const entry = yield* entryOf(step);
    if (entry) writer.addField(writer.entry(entry));
  }
  return { bytes: yield* writer.finish(), omissions };
}

/** Looks only so far, since the list may be circular. */
function isTailOf(tail: Cons, whole: Value | undefined): boolean {
  for (let rest = whole, steps = 0; rest instanceof Cons && steps < 10_000; rest = rest.cdr, steps++) {
    if (rest === tail) return true;
  }
  return false;
}
