import type { LispFunction, Value } from "../data/value.ts";
import { SUPPORT_VALUES } from "../compiler/generation/support.ts";
import { linkConstant } from "../compiler/generation/unit.ts";
import { noteSourceFile } from "../runtime/definitions.ts";
import { runNow } from "../runtime/run-task.ts";
import { CallRequest, type Task } from "../runtime/task.ts";
import type { Band, BandFile, Datum, Step } from "./band.ts";
import { Decoder } from "./constants.ts";

/** Does again what the top-level forms of a file did in the build. */
export function* replay({ path, constants, steps, code }: BandFile): Task<void> {
  const decoder = new Decoder();
  const values = constants.map((datum) => linkConstant(decoder.decode(datum)));
  const functions = Reflect.apply(code, undefined, [...SUPPORT_VALUES, ...values]) as LispFunction[];

  function* run(parts: readonly Step[]): Task<Value> {
    const operands: Value[] = [];
    for (const part of parts) {
      if (typeof part === "number") operands.push(functions[part]);
      else operands.push(Array.isArray(part) ? yield* run(part) : decoder.decode((part as { k: Datum }).k));
    }
    return yield new CallRequest(operands.shift() as Value, operands, false);
  }

  noteSourceFile(path);
  for (const step of steps) yield* run(step as readonly Step[]);
  noteSourceFile(null);
}

/** Makes the world that a band describes. It compiles no Lisp. */
export function loadBand(band: Band): void {
  for (const file of band) runNow(replay(file));
}
