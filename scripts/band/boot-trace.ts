import { Band, type BandFunction } from "../../src/lisp/band/band.ts";
import { MemoryStore } from "../../src/fs/stores/memory-store.ts";
import { createClock } from "../../src/machine/clock.ts";
import { screenAsPng } from "../../src/machine/protocol/png.ts";
import { DEFAULT_WAIT_MS } from "../../src/machine/protocol/step.ts";
import type { Machine } from "../../src/machine/supervisor.ts";
import { type CompiledSystem, Layout } from "./layout.ts";

/** The second form is what each checkpoint begins with. */
const FIRST_INPUT = "(+ 1 2)(zwei:unsaved-work)";

/** Boots the systems and answers the functions that ran, so that a boot, a first form and a checkpoint fetch no part. */
export async function functionsOfBoot(
  machine: Machine,
  systems: readonly CompiledSystem[],
): Promise<Set<BandFunction>> {
  const layout = new Layout(systems, () => true);
  const used = new Set<BandFunction>();
  class TracedBand extends Band {
    override functionAt(name: number): BandFunction {
      const fn = layout.functions.get(name) as BandFunction;
      used.add(fn);
      return fn;
    }
  }
  const band = new TracedBand(Buffer.from(layout.band), (name) => {
    throw new Error(`The boot needs ${name}, which should be fetched only on use.`);
  });
  try {
    await machine.boot(band, {
      clock: createClock(setImmediate),
      screen: { width: 1024, height: 768 },
      store: new MemoryStore(),
      sources: async () => ({}),
      onUnsavedWork() {},
    });
    await machine.performStep({ kind: "type", text: FIRST_INPUT, ms: DEFAULT_WAIT_MS }, screenAsPng);
  } finally {
    machine.halt();
  }
  return used;
}
