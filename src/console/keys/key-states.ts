import type { Input } from "../../machine/ports.ts";
import type { ShiftKey } from "../../tv/ports.ts";

/** Keeps the machine told which keys are down, for `tv:key-state` and for clicks. */
export class KeyStates {
  /** The shift keys that each source holds. One is down while any source holds it. */
  private readonly sources = new Map<string, readonly ShiftKey[]>();
  /** The machine's other keys, by the host keys that pressed them. */
  private readonly keys = new Map<string, string>();

  constructor(private readonly send: (input: Input) => void) {}

  setShifts(source: string, shifts: readonly ShiftKey[]): void {
    const before = this.shiftsDown();
    this.sources.set(source, shifts);
    const after = this.shiftsDown();
    for (const key of new Set([...before, ...after])) {
      if (before.has(key) !== after.has(key)) this.send({ kind: "shift-state", key, isDown: after.has(key) });
    }
  }

  press(code: string, name: string): void {
    this.keys.set(code, name);
    this.send({ kind: "key-state", name, isDown: true });
  }

  release(code: string): void {
    const name = this.keys.get(code);
    this.keys.delete(code);
    if (name) this.send({ kind: "key-state", name, isDown: false });
  }

  /** Releases every key, except the shifts that some source still holds. */
  releaseKeys(): void {
    this.keys.clear();
    this.send({ kind: "all-keys-up" });
    for (const key of this.shiftsDown()) this.send({ kind: "shift-state", key, isDown: true });
  }

  private shiftsDown(): Set<ShiftKey> {
    return new Set([...this.sources.values()].flat());
  }
}
