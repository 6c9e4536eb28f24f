import type { Cons } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import { appliedForm } from "../../runtime/functions.ts";
import { controlPrimitive } from "../../runtime/primitive.ts";
import { Signature } from "../../runtime/signature.ts";
import type { Task } from "../../runtime/task.ts";
import type { Node } from "../ast.ts";
import type { Environment } from "../environment.ts";
import type { Analyzer } from "./analyzer.ts";

interface SpecialForm {
  analyze(form: Cons, args: Value[], environment: Environment, analyzer: Analyzer): Task<Node>;
}

export const specialForms = new Map<Value, SpecialForm>();

/** Teaches the compiler a form. The number of subforms is checked against the lambda list. */
export function specialForm(
  name: string,
  lambdaList: string,
  documentation: string,
  analyze: (args: Value[], environment: Environment, analyzer: Analyzer) => Task<Node> | Node,
): void {
  const symbol = sym(name);
  const signature = new Signature(symbol, lambdaList, documentation);
  controlPrimitive(name, lambdaList, documentation, (room, ...args) => {
    const applied = appliedForm(symbol);
    if (applied) return applied(room, ...args);
    throw new LispError("~S is a special form, and cannot be called.", [symbol], "sys:invalid-function", {
      ":function": symbol,
    });
  });
  specialForms.set(symbol, {
    *analyze(form, args, environment, analyzer) {
      if (args.length < signature.minArgs || args.length > signature.maxArgs) {
        throw new LispError("~S does not fit the pattern ~S of ~S.", [form, signature.lambdaList, symbol]);
      }
      const analysis = analyze(args, environment, analyzer);
      return "kind" in analysis ? analysis : yield* analysis;
    },
  });
}
