import { Sym } from "../data/symbol.ts";
import type { LispFunction, Value } from "../data/value.ts";
import { linkFunction } from "../compiler/generation/unit.ts";
import type { CodeInfo } from "../runtime/code.ts";
import { noteSourceFile } from "../runtime/definitions.ts";
import { withInfo } from "../runtime/functions.ts";
import { runNow } from "../runtime/run-task.ts";
import { CallRequest, type Task } from "../runtime/task.ts";
import { type Band, type BandFile, type BandFunction, readText, type Step } from "./band.ts";
import { Decoder } from "./constants.ts";

/** A session calls few of the system's functions, so the engine sees one's JavaScript only at its first call. */
function linkOnCall(fn: BandFunction, constantAt: (index: number) => Value, texts?: Uint8Array): LispFunction {
  let linked: LispFunction | undefined;
  const info = constantAt(fn.info) as CodeInfo;
  info.bandCode = () => readText(fn.body, texts);
  return withInfo(info, function standIn(this: unknown, room, ...args) {
    linked ??= linkFunction((fn.source ??= { body: readText(fn.body, texts), constants: fn.constants }), constantAt);
    // Compiled code calls `symbol.fn(...)`, and next time can go straight there.
    if (this instanceof Sym && this.fn === standIn) this.fn = linked;
    return linked(room, ...args);
  });
}

/** Does again what the top-level forms of a file did in the build. */
export function* replay({ path, constants, steps }: BandFile, texts?: Uint8Array): Task<void> {
  const decoder = new Decoder(texts);
  const decoded = new Array<Value | undefined>(constants.length);
  const constantAt = (index: number): Value => (decoded[index] ??= decoder.decode(constants[index]));

  function* run(parts: readonly Step[]): Task<Value> {
    const operands: Value[] = [];
    for (const part of parts) {
      if ("k" in part) operands.push(decoder.decode(part.k));
      else operands.push("body" in part ? linkOnCall(part, constantAt, texts) : yield* run(part));
    }
    return yield new CallRequest(operands.shift() as Value, operands, false);
  }

  noteSourceFile(path);
  for (const step of steps) yield* run(step as readonly Step[]);
  noteSourceFile(null);
}

/** Makes the world that a band describes. It compiles no Lisp. */
export function loadBand(band: Band): void {
  for (const file of band.files) runNow(replay(file, band.texts));
}
