import type { LispObject, Value } from "../data/value.ts";
import type { Task } from "../runtime/task.ts";
import { damaged, type Dump, type Field, type Kind, kinds, parseDump } from "./format.ts";

/** Runs a step that may fail for want of a definition, and gives `undefined` if it does. */
export type Guard = <T>(step: Task<T>) => Task<T | undefined>;

const isReference = (field: Field): field is readonly [number] => Array.isArray(field);

/** Makes the objects of a dump, each when it is first asked for. It works from a queue, so depth costs no stack. */
export class DumpReader implements LispObject {
  private readonly made: (Value | undefined)[];
  private readonly beingMade = new Set<number>();
  private readonly unfilled: Uint8Array;
  private toFill: number[] = [];
  private toFinish: number[] = [];
  guard: Guard = (step) => step;

  constructor(private readonly dump: Dump) {
    this.made = new Array<Value | undefined>(dump.objects.length);
    this.unfilled = new Uint8Array(dump.objects.length);
  }

  static open(bytes: Uint8Array, purpose: string): DumpReader {
    return new DumpReader(parseDump(bytes, purpose));
  }

  get count(): number {
    return this.dump.roots.length;
  }

  root(index: number): Task<Value> {
    return this.whole(this.dump.roots[index]);
  }

  /** The tag and fields of a root that is an entry of the caller's own. */
  rootEntry(index: number): [tag: string, fields: Field[]] {
    const root = this.dump.roots[index];
    const entry = isReference(root) ? this.dump.objects[root[0]] : undefined;
    if (!entry) throw damaged(`root ${index} is not an object`);
    return [entry[0], entry.slice(1)];
  }

  /** The object that a field stands for, with everything in it. */
  *whole(field: Field): Task<Value> {
    const { toFill, toFinish } = this;
    [this.toFill, this.toFinish] = [[], []];
    try {
      const object = yield* this.object(field);
      for (let index = this.toFill.pop(); index !== undefined; index = this.toFill.pop()) {
        if (!this.unfilled[index]) continue;
        this.unfilled[index] = 0;
        const [kind, fields] = this.entryAt(index);
        if (kind.fill) yield* kind.fill(this.made[index] as Value, fields, this);
        if (kind.finish) this.toFinish.push(index);
      }
      const rank = (index: number): number => Number(this.entryAt(index)[0].needs !== "macros");
      for (const index of this.toFinish.sort((a, b) => rank(a) - rank(b))) {
        const [kind, fields] = this.entryAt(index);
        if (kind.finish) yield* this.guard(kind.finish(this.made[index] as Value, fields, this));
      }
      return object;
    } finally {
      [this.toFill, this.toFinish] = [toFill, toFinish];
    }
  }

  /** The object that a field stands for, which may still be empty. */
  *object(field: Field): Task<Value> {
    if (field === null || typeof field === "number") return field;
    if (!isReference(field)) throw damaged(`${JSON.stringify(field)} stands where an object should`);
    const [index] = field;
    if (this.made[index] === undefined) yield* this.make(index);
    if (this.unfilled[index]) this.toFill.push(index);
    return this.made[index] as Value;
  }

  /** Like `object`, for a place that may be unbound. */
  *contents(field: Field): Task<Value | undefined> {
    return field === false ? undefined : yield* this.object(field);
  }

  /** A test for the fields that lead to an object of a kind with one of these needs. */
  leadingTo(...needs: Kind<Value>["needs"][]): (field: Field) => boolean {
    const { objects } = this.dump;
    const leads = new Uint8Array(objects.length);
    const pending: number[] = [];
    objects.forEach(([tag], index) => needs.includes(kinds.get(tag)?.needs) && pending.push(index));
    const referrers: number[][] = [];
    if (pending.length > 0) {
      objects.forEach((entry, index) => {
        for (const field of entry) if (isReference(field)) (referrers[field[0]] ??= []).push(index);
      });
    }
    for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
      if (leads[index]) continue;
      leads[index] = 1;
      for (const referrer of referrers[index] ?? []) pending.push(referrer);
    }
    return (field) => isReference(field) && leads[field[0]] === 1;
  }

  private *make(index: number): Task<void> {
    const [kind, fields] = this.entryAt(index);
    if (this.beingMade.has(index)) throw damaged("an object is needed to make itself");
    this.beingMade.add(index);
    try {
      const making = kind.make(fields, this);
      const object = yield* kind.needs ? this.guard(making) : making;
      this.made[index] = object ?? null;
      this.unfilled[index] = Number(object !== undefined && (kind.fill ?? kind.finish) !== undefined);
    } finally {
      this.beingMade.delete(index);
    }
  }

  private entryAt(index: number): [Kind<Value>, Field[]] {
    const entry = this.dump.objects[index];
    const kind = entry && kinds.get(entry[0]);
    if (!kind) throw damaged(entry ? `there is no kind of object called ${entry[0]}` : `there is no object ${index}`);
    return [kind, entry.slice(1)];
  }

  get typeName(): string {
    return "si:dump-reader";
  }
}
