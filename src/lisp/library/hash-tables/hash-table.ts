import { Cons, listOf } from "../../data/cons.ts";
import { sym, T } from "../../data/standard-packages.ts";
import { values, type LispFunction, type LispObject, type Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { tailRoom } from "../../runtime/frames.ts";
import { openInfo, withInfo } from "../../runtime/functions.ts";
import { primitive } from "../../runtime/primitive.ts";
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
    return this.bucket(this.codeOf(key, null)).find((entry) => this.same?.(key, entry.car));
  }

  add(key: Value, suppliedCode: Value = null): Cons {
    const entry = new Cons(key, null);
    for (let i = 0; i < this.valueCount; i++) entry.cdr = new Cons(null, entry.cdr);
    if (this.isDirect(key)) this.byKey.set(key, entry);
    else {
      const code = this.codeOf(key, suppliedCode);
      this.byCode.set(code, [...this.bucket(code), entry]);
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

  clear(): this {
    this.byKey.clear();
    this.byCode.clear();
    this.count = 0;
    return this;
  }

  entries(): Cons[] {
    return [...this.byKey.values()].concat([...this.byCode.values()].flat());
  }

  asFunction(): LispFunction {
    return withInfo(openInfo(sym("hash-table")), (room, ...args) =>
      sym("si:hash-table-operation").fn(tailRoom(room), this, ...args),
    );
  }

  get typeName(): string {
    return "hash-table";
  }

  printLabel(): string {
    return `${this.count} ${this.count === 1 ? "entry" : "entries"}`;
  }
}

const table = arg.instanceOf("a hash table", HashTable);
const code = arg.optional(arg.any);

primitive(
  "hash-table-p",
  "object",
  [arg.any],
  "True if OBJECT is a hash table.",
  (object) => object instanceof HashTable,
);
primitive("hash-table-count", "hash-table", [table], "The number of entries in HASH-TABLE.", ({ count }) => count);
primitive("clrhash", "hash-table", [table], "Removes every entry of HASH-TABLE, and returns it.", (each) =>
  each.clear(),
);

primitive(
  "si:%make-hash-table",
  "test hash-function number-of-values size",
  [arg.any, arg.any, arg.index, arg.index],
  "An empty hash table. TEST is EQ, EQL, EQUAL, or any function if there is a HASH-FUNCTION.",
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
