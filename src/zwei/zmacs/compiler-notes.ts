import { Evaluator } from "../../lisp/compiler/eval.ts";
import { listOf } from "../../lisp/data/cons.ts";
import { lispString } from "../../lisp/data/strings.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import { allValues, values, type LispObject, type Value } from "../../lisp/data/value.ts";
import { symbolText } from "../../lisp/printer/symbols.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { functionInfo } from "../../lisp/runtime/functions.ts";
import { primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";

/** What the compiler saw in one form. Its calls can be judged only once the forms after it have been evaluated. */
class CompilerNotes implements LispObject {
  private readonly messages: string[] = [];
  private readonly calls: { name: Sym; count: number | undefined }[] = [];

  warn(_where: Value, message: string): void {
    this.messages.push(message);
  }

  call(_where: Value, name: Sym, count?: number): void {
    this.calls.push({ name, count });
  }

  /** A user's own flavors may come to handle any message. */
  send(): void {}

  warnings(): string[] {
    const faults = this.calls.flatMap(({ name, count }) => {
      if (name.definition === undefined) return [`The function ${symbolText(name)} is not defined.`];
      if (typeof name.definition !== "function" || count === undefined) return [];
      const { minArgs, maxArgs } = functionInfo(name.definition);
      if (count >= minArgs && count <= maxArgs) return [];
      return [`${symbolText(name)} is called with too ${count < minArgs ? "few" : "many"} arguments.`];
    });
    return [...new Set([...this.messages, ...faults])];
  }

  get typeName(): string {
    return "zwei:compiler-notes";
  }
}

suspendingPrimitive(
  "zwei:%evaluate-noting",
  "form",
  [arg.any],
  "Evaluates FORM. Returns a list of its values, and notes for %COMPILER-WARNINGS.",
  function* (form) {
    const notes = new CompilerNotes();
    const result = yield* new Evaluator(undefined, notes).evaluate(form);
    return values(listOf(allValues(result)), notes);
  },
);

primitive(
  "zwei:%compiler-warnings",
  "notes",
  [arg.instanceOf("the compiler's notes", CompilerNotes)],
  "A list of sentences about the likely mistakes in an evaluated form.",
  (notes) => listOf(notes.warnings().map(lispString)),
);
