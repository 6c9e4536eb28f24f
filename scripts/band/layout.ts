import {
  type BandFile,
  type BandFunction,
  type BandIndex,
  type LateSystem,
  MAX_PARTS,
  type SelfContainedFile,
  type Step,
} from "../../src/lisp/band/band.ts";
import type { System } from "./project-files.ts";

export interface CompiledSystem extends System {
  readonly compiled: readonly SelfContainedFile[];
}

class Part {
  readonly lines: string[] = [];
  private size = 0;

  constructor(private readonly number: number) {}

  /** Answers the new line's name. */
  add(content: unknown): number {
    const offset = this.size;
    const line = `${JSON.stringify(content)}\n`;
    this.lines.push(line);
    this.size += Buffer.byteLength(line);
    return offset * MAX_PARTS + this.number;
  }
}

/** Puts each function into the band or into its system's part. */
export class Layout {
  readonly band: string;
  readonly parts = new Map<string, string>();
  /** The function that each line holds. */
  readonly functions = new Map<number, BandFunction>();
  private readonly main = new Part(0);

  /** @param isResident Says which functions stay in the band although their system has a part. */
  constructor(
    systems: readonly CompiledSystem[],
    private readonly isResident: (fn: BandFunction) => boolean,
  ) {
    const files: BandFile[] = [];
    const lateSystems: Record<string, LateSystem> = {};
    for (const { name, needs, isLate, hasPart, compiled } of systems) {
      const part = hasPart ? new Part(this.parts.size + 1) : this.main;
      const placed = compiled.map((file) => this.place(file, part));
      if (isLate) lateSystems[name] = { needs, files: part.add(placed) };
      else files.push(...placed);
      if (hasPart) this.parts.set(name, part.lines.join(""));
    }
    if (this.parts.size >= MAX_PARTS) throw new Error(`A band can have at most ${MAX_PARTS - 1} parts.`);
    const index: BandIndex = { files, lateSystems, parts: [...this.parts.keys()] };
    this.band = `${JSON.stringify(index)}\n${this.main.lines.join("")}`;
  }

  private place({ path, steps, functions }: SelfContainedFile, part: Part): BandFile {
    const place = (step: Step): Step => {
      if (typeof step !== "number") return Array.isArray(step) ? step.map(place) : step;
      const fn = functions[step];
      const line = (this.isResident(fn) ? this.main : part).add(fn);
      this.functions.set(line, fn);
      return line;
    };
    return { path, steps: steps.map(place) };
  }
}
