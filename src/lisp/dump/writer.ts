import { Cons } from "../data/cons.ts";
import type { LispObject, Value } from "../data/value.ts";
import { LispError } from "../runtime/errors.ts";
import type { Task } from "../runtime/task.ts";
import { type Describer, describers, type Dump, DUMP_VERSION, type Entry, type Field } from "./format.ts";

export interface DumpOptions {
  /** Asked first about every object but a cons. */
  readonly describe?: Describer;
  /** Told of an object that cannot be dumped, which will load as NIL. Without this, such an object is an error. */
  readonly onMissing?: (object: Value) => void;
  /** Dumps an instance variable by variable, which allows cycles, even if it has a `:fasd-form`. */
  readonly prefersVariables?: boolean;
}

const MISSING: Entry = ["missing"];

/** Turns graphs of objects into bytes. It works from a queue, so depth costs no stack. */
export class DumpWriter implements LispObject {
  private readonly references = new Map<object | bigint, readonly [number]>();
  private readonly objects: Entry[] = [];
  private readonly roots: Field[] = [];
  private readonly queue: [index: number, object: Value][] = [];
  private readonly lastTasks: (() => void)[] = [];

  constructor(
    private readonly purpose: string,
    readonly options: DumpOptions = {},
  ) {}

  /** Adds a root, and all that it leads to, as they are now. */
  *add(value: Value): Task<void> {
    this.roots.push(yield* this.capture(value));
  }

  /** Adds a root that `capture` or `entry` gave. */
  addField(field: Field): void {
    this.roots.push(field);
  }

  /** Takes in an object and all that it leads to, without making it a root. */
  *capture(value: Value | undefined): Task<Field> {
    const field = this.refer(value);
    for (let next = this.queue.pop(); next; next = this.queue.pop()) {
      const [index, object] = next;
      this.objects[index] =
        object instanceof Cons
          ? ["cons", this.refer(object.car), this.refer(object.cdr)]
          : yield* this.describe(object);
    }
    return field;
  }

  /** The field that stands for a value. The value itself is described later. */
  refer(value: Value | undefined): Field {
    if (value === undefined) return false;
    if (value === null || typeof value === "number") return value;
    let reference = this.references.get(value);
    if (!reference) {
      reference = this.entry(MISSING, value);
      this.queue.push([reference[0], value]);
    }
    return reference;
  }

  /** Adds an entry as it is, to stand for `object` if that is given. */
  entry(entry: Entry, object?: object | bigint): readonly [number] {
    const reference = [this.objects.push(entry) - 1] as const;
    if (object !== undefined) this.references.set(object, reference);
    return reference;
  }

  /** The field of an object that has been referred to. */
  known(object: object): readonly [number] | undefined {
    return this.references.get(object);
  }

  isMissing(field: Field): boolean {
    return Array.isArray(field) && this.objects[field[0]] === MISSING;
  }

  /** Has an object's entry replaced at the end, if `describe` then gives one. */
  reconsider(object: object, describe: () => Entry | undefined): void {
    const [index] = this.known(object) as readonly [number];
    this.lastTasks.push(() => (this.objects[index] = describe() ?? this.objects[index]));
  }

  *finish(): Task<Uint8Array> {
    for (const task of this.lastTasks) task();
    const { purpose, roots, objects } = this;
    const dump: Dump = { "hornet-dump": DUMP_VERSION, purpose, roots, objects };
    return new TextEncoder().encode(`${JSON.stringify(dump)}\n`);
  }

  private *describe(object: Value): Task<Entry> {
    const { describe, onMissing } = this.options;
    let entry = describe && (yield* describe(object, this));
    for (let i = 0; !entry && i < describers.length; i++) entry = yield* describers[i](object, this);
    if (entry && entry[0] !== MISSING[0]) return entry;
    if (!onMissing) throw new LispError("~S cannot be written in a file.", [object]);
    onMissing(object);
    return MISSING;
  }

  get typeName(): string {
    return "si:dump-writer";
  }
}
