// Outside the machine's bundle: it imports nothing that holds a machine's state.
import { MemoryStore } from "../fs/stores/memory-store.ts";
import { type FileStore, StoreError } from "../fs/stores/store.ts";
import { Band, type PartReader } from "../lisp/band/band.ts";
import { messageOf } from "./error-message.ts";
import type * as machineExports from "./machine.ts";
import { Outbox } from "./outbox.ts";
import type { Input, Ports } from "./ports.ts";
import { screenAsPng } from "./protocol/png.ts";
import { type Answer, parseStep, type Step } from "./protocol/step.ts";

export type Machine = typeof machineExports;

/** What the build makes. Each call of `instantiate` gives a new machine that has not booted. */
export interface Image {
  readonly instantiate: () => Machine;
  readonly band: Band;
}

export async function importImage(
  machineUrl: string,
  bandBytes: Promise<Uint8Array>,
  readPart: PartReader,
): Promise<Image> {
  const importing = import(/* @vite-ignore */ machineUrl) as Promise<{ default: Image["instantiate"] }>;
  const [bundle, band] = await Promise.all([importing, bandBytes.then((bytes) => new Band(bytes, readPart))]);
  return { instantiate: bundle.default, band };
}

/** Without a store, files are kept in memory. */
export type Outside = Omit<Ports, "store"> & { readonly store?: FileStore };

/** Long enough to checkpoint the largest buffer. */
const FLUSH_MS = 8000;

/** Owns the running machine, takes the steps of the console protocol one at a time, and reboots. */
export class Supervisor {
  private ports: Ports;
  private readonly outbox = new Outbox();
  private machine?: Machine;
  private booted!: Promise<Machine>;
  /** What each action under way does if the machine boots a band from under it. */
  private readonly interruptions = new Set<() => void>();
  private lastStep: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly image: Image,
    private readonly outside: Outside,
  ) {
    this.ports = { ...outside, desktop: outside.desktop ?? this.outbox, store: outside.store ?? new MemoryStore() };
  }

  static async boot(image: Image, outside: Outside): Promise<Supervisor> {
    const supervisor = new Supervisor(image, outside);
    await supervisor.reboot().catch((error: unknown) => {
      supervisor.stop();
      throw error;
    });
    return supervisor;
  }

  /** Answers whatever a client sent. Never rejects. */
  step(sent: unknown): Promise<Answer> {
    const answer = this.lastStep.then(() => this.perform(parseStep(sent)));
    return (this.lastStep = answer.catch((error: unknown): Answer => ({ error: messageOf(error) })));
  }

  input(input: Input): Promise<void> {
    if (input.kind === "resize") this.ports = { ...this.ports, screen: input.screen };
    if (input.kind === "inverse") this.ports = { ...this.ports, isInverse: input.isOn };
    return this.use((machine) => machine.receiveInput(input));
  }

  /**
   * Acts on the machine once it is up, without waiting for steps in progress.
   * @param ifRestarted Gives the answer instead, if the machine boots a band before the action is done.
   */
  async use<T>(action: (machine: Machine) => T | Promise<T>, ifRestarted?: () => T | Promise<T>): Promise<T> {
    const machine = await this.booted;
    let interrupt = (): void => {};
    const interrupted = new Promise<T>((resolve) => (interrupt = () => ifRestarted && resolve(this.use(ifRestarted))));
    this.interruptions.add(interrupt);
    try {
      return await Promise.race([action(machine), interrupted]);
    } finally {
      this.interruptions.delete(interrupt);
      machine.noteActivity();
    }
  }

  get store(): FileStore {
    return this.ports.store;
  }

  /** Checkpoints the unsaved work now. Rejects if it cannot be stored, or if the machine is too broken to list it. */
  flush(): Promise<void> {
    return new Promise((resolve, reject) => {
      const cancel = this.ports.clock.setTimer(() => reject(new Error("The machine does not answer.")), FLUSH_MS);
      this.machine?.flushCheckpoints().then(resolve, reject).finally(cancel);
    });
  }

  stop(): void {
    this.machine?.halt();
    this.ports.session?.close?.();
  }

  /** Stops without losing the last moment's edits. */
  async close(): Promise<void> {
    if (this.outside.store) await this.flush().catch(() => {});
    this.stop();
  }

  private async perform(step: Step): Promise<Answer> {
    if (step.kind === "outbox") return { files: this.outbox.take() };
    if (step.kind !== "boot") {
      const ifRestarted = (): Answer => (step.kind === "eval" ? { values: [], output: "" } : {});
      return this.use((machine) => machine.performStep(step, screenAsPng), ifRestarted);
    }
    if (step.disk === "fresh") {
      if (this.outside.store) throw new Error('A "fresh" boot would erase a disk that lasts. Boot "cold" instead.');
      this.ports = { ...this.ports, store: new MemoryStore(), sampleDisk: undefined, band: undefined };
    } else await this.flush().catch(() => {});
    await this.reboot({ leavesCheckpoints: true, needsBand: false });
    return {};
  }

  private async restart(band: string): Promise<void> {
    await this.flush().catch((error: unknown) => {
      throw new StoreError(`Nothing was booted, because unsaved work would be lost. ${messageOf(error)}`);
    });
    const booting = this.reboot({ band, leavesCheckpoints: true, needsBand: false });
    for (const interrupt of this.interruptions) interrupt();
    this.interruptions.clear();
    await booting;
  }

  private reboot(choices: Partial<Ports> = {}): Promise<Machine> {
    this.machine?.halt();
    const ports = { ...this.ports, ...choices, restart: (band: string) => this.restart(band) };
    const machine = (this.machine = this.image.instantiate());
    return (this.booted = machine.boot(this.image.band, ports).then(() => machine));
  }
}
