import { Analyzer, type Observer } from "../../lisp/compiler/analysis/analyzer.ts";
import { analyzeLambda } from "../../lisp/compiler/analysis/lambda.ts";
import { TOP_LEVEL } from "../../lisp/compiler/environment.ts";
import { type Cons, list, listOf } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { type Value, values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { suspendingPrimitive } from "../../lisp/runtime/primitive.ts";

suspendingPrimitive(
  "compiler:%analyze",
  "form",
  [arg.any],
  `Expands and checks FORM without running it. Returns a list of (function message) for what looks wrong, and a list of
(name argument-count) for the functions that it uses.`,
  function* (form) {
    const warnings: Value[] = [];
    const calls: Value[] = [];
    const observer: Observer = {
      warn: (where, message) => void warnings.push(list(where, lispString(message))),
      call: (_where, name, count) => void calls.push(list(name, count ?? null)),
      send: () => undefined,
    };
    yield* analyzeLambda(
      list(sym("lambda"), null, list(sym("progn"), form)) as Cons,
      TOP_LEVEL,
      new Analyzer(observer),
    );
    return values(listOf(warnings), listOf(calls));
  },
);
