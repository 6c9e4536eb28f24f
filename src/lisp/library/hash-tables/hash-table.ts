import { Cons, listOf } from "../../data/cons.ts";
import { Instance, slotKey } from "../../data/instance.ts";
import { sym, T } from "../../data/standard-packages.ts";
import { values, type LispObject, type Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { tailRoom } from "../../runtime/frames.ts";
import { controlPrimitive, primitive } from "../../runtime/primitive.ts";
import { convertArgument } from "../../runtime/signature.ts";
import { eq, eql, equal, isEqualOnlyToItself, type Comparison } from "../types/equality.ts";
import { hashAtom, hashTree } from "./hashing.ts";

const STANDARD_TESTS = new Map<Value, Comparison>([
  [sym("eq"), eq],
  [sym("eql"), eql],
  [sym("equal"), equal],
]);

/** The storage of a hash table. An entry is a list of a key and its values. hash-tables.lisp has the rest. */
export class HashTable implements LispObject {
  count = 0;
  /** Undefined when keys are compared and hashed by Lisp functions. The caller then supplies each key's code. */
  readonly same: Comparison | undefined;
  /** The entries whose keys match only themselves. */
  private readonly byKey = new Map<Value, Cons>();
  private readonly byCode = new Map<Value, Cons[]>();

  constructor(
    readonly test: Value,
    readonly hashFunction: Value,
    readonly valueCount: number,
    readonly initialSize: number,
  ) {
    this.same = STANDARD_TESTS.get(test);
  }

  private isDirect(key: Value): boolean {
    return this.same === eq || (this.same !== undefined && isEqualOnlyToItself(key));
  }

  private codeOf(key: Value, supplied: Value): Value {
    if (!this.same) return supplied;
    return this.same === eql ? hashAtom(key) : hashTree(key);
  }

  bucket(code: Value): Cons[] {
    return this.byCode.get(code) ?? [];
  }

  find(key: Value): Cons | undefined {
    if (this.isDirect(key)) return this.byKey.get(key);
    const bucket = this.byCode.get(this.codeOf(key, null));
    if (bucket) for (const entry of bucket) if (this.same?.(key, entry.car)) return entry;
    return undefined;
  }

  add(key: Value, suppliedCode: Value = null): Cons {
    const entry = new Cons(key, null);
    for (let i = 0; i < this.valueCount; i++) entry.cdr = new Cons(null, entry.cdr);
    if (this.isDirect(key)) this.byKey.set(key, entry);
    else {
      const code = this.codeOf(key, suppliedCode);
      if (!this.byCode.get(code)?.push(entry)) this.byCode.set(code, [entry]);
    }
    this.count++;
    return entry;
  }

  remove(entry: Cons, suppliedCode: Value = null): void {
    if (this.isDirect(entry.car)) this.count -= Number(this.byKey.delete(entry.car));
    else {
      const code = this.codeOf(entry.car, suppliedCode);
      const others = this.bucket(code).filter((each) => each !== entry);
      this.count -= this.bucket(code).length - others.length;
      if (others.length > 0) this.byCode.set(code, others);
      else this.byCode.delete(code);
    }
  }

  clear(): void {
    this.byKey.clear();
    this.byCode.clear();
    this.count = 0;
  }

  entries(): Cons[] {
    return [...this.byKey.values()].concat([...this.byCode.values()].flat());
  }

  get typeName(): string {
    return "si:hash-storage";
  }
}

const STORAGE = slotKey(sym("si:storage"));

/** The storage of an instance of the flavor `hash-table`. */
export function storageOf(object: Value | undefined): HashTable | undefined {
  const storage = object instanceof Instance ? (object as unknown as Record<string, unknown>)[STORAGE] : undefined;
  return storage instanceof HashTable ? storage : undefined;
}

const table = argumentType("a hash table", storageOf);
const code = arg.optional(arg.any);

primitive("hash-table-p", "object", [arg.any], "True if OBJECT is a hash table.", (object) => !!storageOf(object));

primitive("hash-table-count", "hash-table", [table], "The number of entries in HASH-TABLE.", ({ count }) => count);
primitive("clrhash", "hash-table", [arg.any], "Removes every entry of HASH-TABLE, and returns it.", (object) => {
  convertArgument(table, object)?.clear();
  return object;
});

primitive(
  "si:%make-hash-table",
  "test hash-function number-of-values size",
  [arg.any, arg.any, arg.index, arg.index],
  "The storage of an empty hash table. TEST is EQ, EQL, EQUAL, or any function if there is a HASH-FUNCTION.",
  (...settings) => new HashTable(...settings),
);

primitive(
  "si:%hash-table-settings",
  "hash-table",
  [table],
  "The test, the hash function, and the room in HASH-TABLE.",
  (each) => values(each.test, each.hashFunction, Math.max(each.initialSize, each.count * 2)),
);

primitive(
  "si:%find-hash-entry",
  "hash-table key create",
  [table, arg.any, arg.boolean],
  "The entry for KEY or NIL; with CREATE, a new one if need be. T if Lisp must compare the keys.",
  (each, key, create) => (each.same ? (each.find(key) ?? (create ? each.add(key) : null)) : T),
);

primitive(
  "si:%hash-bucket",
  "hash-table code",
  [table, arg.any],
  "The entries whose keys have this hash CODE.",
  (each, keyCode) => listOf(each.bucket(keyCode)),
);
primitive(
  "si:%add-hash-entry",
  "hash-table key &optional code",
  [table, arg.any, code],
  "A new entry for KEY.",
  (each, key, keyCode) => each.add(key, keyCode),
);
primitive(
  "si:%remove-hash-entry",
  "hash-table entry &optional code",
  [table, arg.cons, code],
  "Takes ENTRY out of HASH-TABLE.",
  (each, entry, keyCode) => each.remove(entry, keyCode),
);
primitive("si:%hash-entries", "hash-table", [table], "A new list of the entries of HASH-TABLE.", (each) =>
  listOf(each.entries()),
);

// The usual calls are answered here; hash-tables.lisp has those that call a program's own test.
const [SLOW_GET, SLOW_PUT] = [sym("si:gethash-slowly"), sym("si:puthash-slowly")];

controlPrimitive(
  "gethash",
  "key hash-table &optional default",
  "The value of KEY in HASH-TABLE, or DEFAULT. Also returns whether it was found, and a list of the key and its values.",
  (room, key, object, otherwise = null) => {
    const storage = convertArgument(table, object) as HashTable;
    if (!storage.same) return SLOW_GET.fn(tailRoom(room), key, object, otherwise);
    const entry = storage.find(key);
    const value = entry ? (entry.cdr as Cons).car : otherwise;
    return room & 1 ? values(value, entry ? T : null, entry ?? null) : value;
  },
);

controlPrimitive(
  "puthash",
  "key value hash-table &rest extra-values",
  "Makes VALUE the value of KEY in HASH-TABLE. EXTRA-VALUES are for a table with several values to a key.",
  (room, key, value, object, ...extra) => {
    const storage = convertArgument(table, object) as HashTable;
    if (!storage.same || storage.valueCount > 1) return SLOW_PUT.fn(tailRoom(room), key, value, object, ...extra);
    return (((storage.find(key) ?? storage.add(key)).cdr as Cons).car = value);
  },
);
