// Outside the machine's bundle: it imports nothing that holds a machine's state.
import { MemoryStore } from "../fs/stores/memory-store.ts";
import type { FileStore } from "../fs/stores/store.ts";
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

/** Owns the running machine, takes the steps of the console protocol one at a time, and reboots. */
export class Supervisor {
  private ports: Ports;
  private readonly outbox = new Outbox();
  private machine?: Machine;
  private booted!: Promise<Machine>;
  private lastStep: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly image: Image,
    private readonly outside: Outside,
  ) {
    this.ports = { ...outside, desktop: outside.desktop ?? this.outbox, store: outside.store ?? new MemoryStore() };
  }

  static async boot(image: Image, outside: Outside): Promise<Supervisor> {
    const supervisor = new Supervisor(image, outside);
    await supervisor.reboot();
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

  /** Acts on the machine once it is up, without waiting for steps in progress. */
  async use<T>(action: (machine: Machine) => T | Promise<T>): Promise<T> {
    return action(await this.booted);
  }

  stop(): void {
    this.machine?.halt();
  }

  private async perform(step: Step): Promise<Answer> {
    if (step.kind === "outbox") return { files: this.outbox.take() };
    if (step.kind !== "boot") return this.use((machine) => machine.performStep(step, screenAsPng));
    if (step.disk === "fresh") {
      if (this.outside.store) throw new Error('A "fresh" boot would erase a disk that lasts. Boot "cold" instead.');
      this.ports = { ...this.ports, store: new MemoryStore(), sampleDisk: undefined };
    }
    await this.reboot();
    return {};
  }

  private reboot(): Promise<Machine> {
    this.stop();
    const machine = (this.machine = this.image.instantiate());
    return (this.booted = machine.boot(this.image.band, this.ports).then(() => machine));
  }
}
