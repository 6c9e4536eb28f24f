/**
 * A constant in a band. An integer and NIL stand for themselves, and a string for the symbol "PACKAGE:NAME". Anything
 * else is an array that starts with a tag: see `constants.ts`.
 */
export type Datum = null | number | string | readonly Datum[];

/** A top-level form. An array is a call, callee first; `{ k }` is a datum, and a number a function of the file. */
export type Step = number | { readonly k: Datum } | readonly Step[];

export interface BandFile {
  /** From the project's root. */
  readonly path: string;
  readonly constants: readonly Datum[];
  readonly steps: readonly Step[];
  /** Takes the support values and then the constants, and returns the file's functions. */
  readonly code: (...args: never[]) => unknown[];
}

/** The compiled system. It holds no state, so every boot can use the same one. */
export type Band = readonly BandFile[];
