// A dump is a table of objects as JSON. docs/storage-formats.md describes it.
import type { Value } from "../data/value.ts";
import { LispError } from "../runtime/errors.ts";
import type { Task } from "../runtime/task.ts";
import type { DumpReader } from "./reader.ts";
import type { DumpWriter } from "./writer.ts";

export const DUMP_VERSION = 1;

/** `null` is NIL, a number an integer, `false` an unbound place, and `[n]` object n. Text and flags are a kind's own. */
export type Field = null | number | string | boolean | readonly [index: number];

export type Entry = readonly [tag: string, ...fields: Field[]];

export interface Dump {
  readonly "hornet-dump": number;
  readonly purpose: string;
  readonly roots: readonly Field[];
  readonly objects: readonly Entry[];
}

/** How objects of one kind are loaded. They are made empty and then filled, so that they can refer to each other. */
export interface Kind<T extends Value> {
  /** What must be defined for one to load: something of the system, the macros in its source, or anything. */
  readonly needs?: "system" | "macros" | "definitions";
  make(fields: readonly Field[], reader: DumpReader): Task<T>;
  fill?(object: T, fields: readonly Field[], reader: DumpReader): Task<void>;
  /** Runs when all that the object refers to is filled. Functions are finished first. */
  finish?(object: T, fields: readonly Field[], reader: DumpReader): Task<void>;
}

export const kinds = new Map<string, Kind<Value>>();

export function defineKind<T extends Value>(tag: string, kind: Kind<T>): void {
  kinds.set(tag, kind);
}

/** Gives an object's entry, or `undefined` if it is not of the kinds that this one knows. */
export type Describer = (object: Value, writer: DumpWriter) => Task<Entry | undefined>;

export const describers: Describer[] = [];

/** An editor may have added a byte order mark or spaces. */
const versionOf = (bytes: Uint8Array): string | undefined =>
  /^\s*\{\s*"hornet-dump"\s*:\s*(\d+)/.exec(new TextDecoder().decode(bytes.subarray(0, 100)))?.[1];

export const isDump = (bytes: Uint8Array): boolean => versionOf(bytes) !== undefined;

export const damaged = (why: string): LispError => new LispError(`The saved objects are damaged: ${why}.`);

export function parseDump(bytes: Uint8Array, purpose: string): Dump {
  if (!isDump(bytes)) throw new LispError(`That is not a ${purpose} file of Hornet's.`);
  const version = Number(versionOf(bytes));
  if (version > DUMP_VERSION) {
    throw new LispError(
      `That ${purpose} file has format ${version}, and this Hornet reads up to format ${DUMP_VERSION}. ` +
        "Open it with a newer Hornet.",
    );
  }
  let dump: Dump;
  try {
    dump = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)) as Dump;
  } catch {
    throw damaged("the file is cut short, or is not JSON in UTF-8");
  }
  if (dump.purpose !== purpose) throw new LispError(`That is a ${dump.purpose} file, not a ${purpose} file.`);
  if (!Array.isArray(dump.roots) || !Array.isArray(dump.objects) || !dump.objects.every(Array.isArray)) {
    throw damaged("there is no table of objects");
  }
  return dump;
}
