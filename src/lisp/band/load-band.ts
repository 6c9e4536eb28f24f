import { Sym } from "../data/symbol.ts";
import type { LispFunction, Value } from "../data/value.ts";
import { linkFunction } from "../compiler/generation/unit.ts";
import { CodeInfo } from "../runtime/code.ts";
import { noteSourceFile } from "../runtime/definitions.ts";
import { withInfo } from "../runtime/functions.ts";
import { CallRequest, type Task } from "../runtime/task.ts";
import type { Band, BandFile, BandFunction, Datum, Step } from "./band.ts";
import { Decoder } from "./constants.ts";

/** The description of a function of the band, which knows how to make the function itself. */
export class BandCodeInfo extends CodeInfo {
  constructor(
    readonly read: () => BandFunction,
    private readonly decoder: Decoder,
  ) {
    super(() => (decoder.decode(read().constants[read().info]) as CodeInfo).describe());
  }

  link(): LispFunction {
    const source = this.read();
    const constants = source.constants.map((datum, i) => (i === source.info ? this : this.decoder.decode(datum)));
    return linkFunction(source, constants);
  }
}

/** Few of the system's functions are ever called, so the engine sees one's JavaScript only at its first call. */
function linkOnCall(info: BandCodeInfo): LispFunction {
  let linked: LispFunction | undefined;
  return withInfo(info, function standIn(this: unknown, room, ...args) {
    linked ??= info.link();
    // Compiled code calls `symbol.fn(...)`, and next time can go straight there.
    if (this instanceof Sym && this.fn === standIn) this.fn = linked;
    return linked(room, ...args);
  });
}

/** Does again what the top-level forms of a file did in the build. */
export function* replay({ path, steps }: BandFile, functionAt: Band["functionAt"]): Task<void> {
  const decoder = new Decoder();

  function leaf(step: Step): Value {
    if (typeof step === "number") return linkOnCall(new BandCodeInfo(() => functionAt(step), decoder));
    return decoder.decode(typeof step === "string" ? step : (step as { k: Datum }).k);
  }

  function* run(parts: readonly Step[]): Task<Value> {
    const operands: Value[] = [];
    for (const part of parts) operands.push(Array.isArray(part) ? yield* run(part) : leaf(part));
    return yield new CallRequest(operands.shift() as Value, operands, false);
  }

  noteSourceFile(path);
  for (const step of steps) yield* run(step as readonly Step[]);
  noteSourceFile(null);
}
