import type { FunctionSource } from "../compiler/generation/unit.ts";

/**
 * A constant in a band. An integer and NIL stand for themselves, and a string for the symbol "PACKAGE:NAME". Anything
 * else is an array that starts with a tag: see `constants.ts`.
 */
export type Datum = null | number | string | readonly Datum[];

export interface BandFunction extends FunctionSource {
  readonly constants: readonly Datum[];
  /** Which of the constants describes the function. */
  readonly info: number;
}

/** A top-level form. An array is a call, callee first; a string is a symbol, and a number names a function. */
export type Step = string | number | { readonly k: Datum } | readonly Step[];

export interface BandFile {
  /** From the project's root. */
  readonly path: string;
  readonly steps: readonly Step[];
}

/** A file whose steps name functions by their place in its own list. */
export interface SelfContainedFile extends BandFile {
  readonly functions: readonly BandFunction[];
}

/** A system that is loaded when it is first used. */
export interface LateSystem {
  readonly needs: readonly string[];
  /** The line that holds its files. */
  readonly files: number;
}

/** The first line of a band. Any other line is named by `offset * MAX_PARTS + part`; part 0 follows this line. */
export interface BandIndex {
  readonly files: readonly BandFile[];
  readonly lateSystems: Readonly<Record<string, LateSystem>>;
  /** The names of parts 1 and up. */
  readonly parts: readonly string[];
}

export const MAX_PARTS = 64;

/** Gives the bytes of a part or an asset. It must answer at once, because any call may be a function's first. */
export type PartReader = (name: string) => Uint8Array;

const NEWLINE = 10;
const decoder = new TextDecoder();

const parseLine = (bytes: Uint8Array, start: number): unknown =>
  JSON.parse(decoder.decode(bytes.subarray(start, bytes.indexOf(NEWLINE, start))));

/** The compiled system, as lines of JSON. It holds nothing of any machine, so every boot can use the same one. */
export class Band {
  readonly index: BandIndex;
  private readonly parts: Uint8Array[];
  private readonly lines = new Map<number, unknown>();

  /** Reads only the first line. A boot calls few of the functions, and each is read when it is wanted. */
  constructor(
    bytes: Uint8Array,
    readonly readPart: PartReader,
  ) {
    this.index = parseLine(bytes, 0) as BandIndex;
    this.parts = [bytes.subarray(bytes.indexOf(NEWLINE) + 1)];
  }

  functionAt(name: number): BandFunction {
    return this.lineAt(name) as BandFunction;
  }

  filesOf(system: LateSystem): readonly BandFile[] {
    return this.lineAt(system.files) as BandFile[];
  }

  private lineAt(name: number): unknown {
    if (!this.lines.has(name)) {
      const part = name % MAX_PARTS;
      const bytes = (this.parts[part] ??= this.readPart(this.index.parts[part - 1]));
      this.lines.set(name, parseLine(bytes, (name - part) / MAX_PARTS));
    }
    return this.lines.get(name);
  }
}
