import type { FunctionSource } from "../compiler/generation/unit.ts";

/**
 * A constant in a band. An integer and NIL stand for themselves, and a string for the symbol "PACKAGE:NAME". Anything
 * else is an array that starts with a tag: see `constants.ts`.
 */
export type Datum = null | number | string | Text | readonly Datum[];

/** Text that a boot seldom needs. In a band that has been read, it is a range of `Band.texts`. */
export type Text = { readonly text: string } | { readonly from: number; readonly to: number };

export interface BandFunction {
  readonly body: Text;
  /** Places among the file's constants: of those that the function uses, and of its description. */
  readonly constants: readonly number[];
  readonly info: number;
  /** Kept from the first call, so that later boots reuse what the engine has compiled. */
  source?: FunctionSource;
}

/** A top-level form. An array is a call, callee first, and `{ k }` is a datum. */
export type Step = BandFunction | { readonly k: Datum } | readonly Step[];

export interface BandFile {
  /** From the project's root. */
  readonly path: string;
  readonly constants: readonly Datum[];
  readonly steps: readonly Step[];
}

/** The compiled system. It holds nothing of any machine, so every boot can use the same one. */
export interface Band {
  readonly files: readonly BandFile[];
  readonly texts: Uint8Array;
}

const NEWLINE = 10;
const utf8 = new TextDecoder();

/** A band as a file: a line of JSON, and then its texts, which a boot passes over without reading. */
export function formatBand(files: readonly BandFile[]): string {
  const texts: string[] = [];
  const encoder = new TextEncoder();
  let to = 0;
  const json = JSON.stringify(files, (_key, value: { text?: string } | null) => {
    if (value?.text === undefined) return value;
    const from = to;
    to += encoder.encode(value.text).length;
    texts.push(value.text);
    return { from, to };
  });
  return `${json}\n${texts.join("")}`;
}

export function parseBand(bytes: Uint8Array): Band {
  const end = bytes.indexOf(NEWLINE);
  return { files: JSON.parse(utf8.decode(bytes.subarray(0, end))) as BandFile[], texts: bytes.subarray(end + 1) };
}

export const readText = (text: Text, texts?: Uint8Array): string =>
  "text" in text ? text.text : utf8.decode(texts?.subarray(text.from, text.to));
