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

/** The compiled system. It holds nothing of any machine, so every boot can use the same one. */
export interface Band {
  readonly files: readonly BandFile[];
  functionAt(name: number): BandFunction;
}

/** A file whose steps name functions by their place in its own list. */
export interface SelfContainedFile extends BandFile {
  readonly functions: readonly BandFunction[];
}

const NEWLINE = 10;

/** A band as lines of JSON. The first has the files, which name each function by the offset of its line after that. */
export function formatBand(files: readonly SelfContainedFile[]): string {
  const encoder = new TextEncoder();
  const lines: string[] = [];
  let size = 0;
  const index = files.map(({ path, steps, functions }) => {
    const place = (step: Step): Step => {
      if (typeof step !== "number") return Array.isArray(step) ? step.map(place) : step;
      const offset = size;
      const line = `${JSON.stringify(functions[step])}\n`;
      lines.push(line);
      size += encoder.encode(line).length;
      return offset;
    };
    return { path, steps: steps.map(place) };
  });
  return `${JSON.stringify(index)}\n${lines.join("")}`;
}

/** Reads only the first line. A boot calls few of the functions, and each is read when it is wanted. */
export function parseBand(bytes: Uint8Array): Band {
  const decoder = new TextDecoder();
  const lineAt = (start: number): unknown =>
    JSON.parse(decoder.decode(bytes.subarray(start, bytes.indexOf(NEWLINE, start))));
  const secondLine = bytes.indexOf(NEWLINE) + 1;
  const functions = new Map<number, BandFunction>();
  return {
    files: lineAt(0) as BandFile[],
    functionAt(offset) {
      if (!functions.has(offset)) functions.set(offset, lineAt(secondLine + offset) as BandFunction);
      return functions.get(offset) as BandFunction;
    },
  };
}
