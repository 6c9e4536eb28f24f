// Takes the steps of a band. One that fails is reported, and the rest go on.
import { BAD_FORM, evaluate } from "../../lisp/compiler/eval.ts";
import type { LispArray } from "../../lisp/data/array.ts";
import { sym, USER } from "../../lisp/data/standard-packages.ts";
import { textOf } from "../../lisp/data/strings.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import type { Field } from "../../lisp/dump/format.ts";
import { DumpReader } from "../../lisp/dump/reader.ts";
import { SOURCE_FILE } from "../../lisp/runtime/definitions.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { taskFunction } from "../../lisp/runtime/primitive.ts";
import { call, type Task, withBindings } from "../../lisp/runtime/task.ts";
import { linkPackage, makePackage } from "./package-steps.ts";
import { BAND_PURPOSE } from "./save.ts";
import type { Phase } from "./steps.ts";

type StepFields = [phase: Phase, label: string, form: Field, home: Field, file: Field];

/** Runs a task, and gives the message of the error that stopped it, if one did. */
function* errorOf(task: Task<unknown>): Task<string | undefined> {
  const job = taskFunction(sym("si:band-step"), function* () {
    yield* task;
  });
  const message = yield call(sym("si:error-in-call"), job);
  return message === null ? undefined : textOf(message as LispArray);
}

/** A function with a form that does not compile is defined all the same, but may do better on a later try. */
function* evaluateWhole(form: Value): Task<void> {
  yield* evaluate(form);
  if (BAD_FORM.value) throw new LispError("It is defined, but ~S in it does not compile.", [BAD_FORM.value]);
}

class Restoration {
  readonly problems = new Set<string>();
  private readonly roots: [string, Field[]][];
  private label = "";

  constructor(private readonly reader: DumpReader) {
    this.roots = Array.from({ length: reader.count }, (_, index) => reader.rootEntry(index));
    reader.guard = (step) => this.guard(step);
  }

  *run(): Task<void> {
    const isLate = this.reader.leadingTo("definitions");
    const hasCode = this.reader.leadingTo("definitions", "macros");
    const definitions = this.steps("draft", "definition");
    const data = this.steps("data");
    const plainData = data.filter(([, , form]) => !hasCode(form));

    yield* this.takeAll(this.steps("system"));
    for (const [tag, fields] of this.roots) {
      this.label = `the package ${fields[0]}`;
      if (tag === "make-package") yield* this.guard(makePackage(fields, this.reader));
      if (tag === "link-package") yield* this.guard(linkPackage(fields, this.reader));
    }
    // Macros may look at variables and properties, so those that can be set this early are.
    yield* this.takeAll([...this.steps("declaration"), ...plainData]);
    const failed: StepFields[] = [];
    for (const step of [false, true].flatMap((late) => definitions.filter(([, , form]) => isLate(form) === late))) {
      if ((yield* errorOf(this.take(step))) !== undefined && step[0] === "definition") failed.push(step);
    }
    const stillFailing: StepFields[] = [];
    for (const step of failed) if ((yield* errorOf(this.take(step))) !== undefined) stillFailing.push(step);
    // Definitions may have changed the plain data again.
    yield* this.takeAll([...plainData, ...this.steps("before-data"), ...data, ...stillFailing, ...this.steps("last")]);
  }

  private steps(...phases: Phase[]): StepFields[] {
    const all = this.roots.filter(([tag]) => tag === "step").map(([, fields]) => fields as StepFields);
    return all.filter(([phase]) => phases.includes(phase));
  }

  private *takeAll(steps: readonly StepFields[]): Task<void> {
    for (const step of steps) yield* this.guard(this.take(step));
  }

  private *take([, label, form, home, file]: StepFields): Task<void> {
    const { reader } = this;
    this.label = label;
    const context: [Sym, Value][] = [
      [sym("*package*"), (yield* reader.whole(home)) ?? USER],
      [SOURCE_FILE, yield* reader.whole(file)],
      [BAD_FORM, null],
    ];
    yield* withBindings(context, evaluateWhole(yield* reader.whole(form)));
  }

  private *guard<T>(task: Task<T>): Task<T | undefined> {
    let result: T | undefined;
    const message = yield* errorOf(
      (function* () {
        result = yield* task;
      })(),
    );
    if (message !== undefined) this.problems.add(`${this.label}: ${message}`);
    return result;
  }
}

/** Gives what could not be brought back. Throws if the bytes are no band that this release can read. */
export function* restoreWorld(bytes: Uint8Array): Task<string[]> {
  const restoration = new Restoration(DumpReader.open(bytes, BAND_PURPOSE));
  yield* restoration.run();
  return [...restoration.problems];
}
