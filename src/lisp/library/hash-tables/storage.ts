import { Cons, listOf } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { LispObject, Value } from "../../data/value.ts";
import { isNumber } from "../numbers/kinds.ts";
import { eq, eql, equal, isStringOrBitVector, type Comparison } from "../types/equality.ts";
import { hashAtom, keyCode } from "./hashing.ts";

const STANDARD_TESTS = new Map<Value, Comparison>([
  [sym("eq"), eq],
  [sym("eql"), eql],
  [sym("equal"), equal],
]);

const NONE = -1;
const FIRST_SIZE = 8;
/** The engine's own tables end at about twice this. */
const MAX_ENTRIES = 2 ** 23;

/** An entry that Lisp has asked for as a list of the key and its values. The list is then where the values are kept. */
class Overlay {
  constructor(readonly list: Cons) {}
}

/**
 * The entries of a hash table, numbered in the order of their making. Those with one hash code are chained. A key that
 * has no code, because it matches only itself, is found through a `Map`. hash-tables.lisp has the rest.
 */
export class HashTable implements LispObject {
  count = 0;
  /** Undefined when keys are compared and hashed by Lisp functions. The caller then supplies each key's code. */
  readonly same: Comparison | undefined;
  /** `undefined` for an entry that has been removed. */
  private keys: (Value | undefined)[] = [];
  private contents: (Value | Overlay)[] = [];
  /** For each entry its code, and then the next entry of its chain. */
  private links = new Int32Array(2 * FIRST_SIZE);
  private chains = new Int32Array(FIRST_SIZE).fill(NONE);
  private byIdentity: Map<Value, number> | undefined = undefined;

  constructor(
    readonly test: Value,
    readonly hashFunction: Value,
    readonly valueCount: number,
    readonly initialSize: number,
  ) {
    this.same = STANDARD_TESTS.get(test);
  }

  /** `NONE` for a key that is found by its identity. */
  private codeOf(key: Value, supplied: Value): number {
    if (!this.same) return keyCode(supplied);
    if (typeof key === "number" || key === null || key instanceof Sym) return keyCode(key);
    if (this.same === equal && (key instanceof Cons || isStringOrBitVector(key))) return keyCode(key);
    return this.same !== eq && (isNumber(key) || (key as LispObject).typeName === "locative")
      ? hashAtom(key) >>> 2
      : NONE;
  }

  /** The number of the entry for a key, or `NONE`. Without a standard test only the key itself matches. */
  private find(key: Value, code: number): number {
    if (code === NONE) return this.byIdentity?.get(key) ?? NONE;
    const { links, keys, chains } = this;
    let entry = chains[code & (chains.length - 1)];
    for (; entry !== NONE; entry = links[2 * entry + 1]) {
      if (links[2 * entry] !== code) continue;
      const other = keys[entry];
      if (other === key || (other !== undefined && this.same?.(key, other))) break;
    }
    return entry;
  }

  private append(key: Value, code: number, content: Value | Overlay): number {
    if (this.keys.length === this.chains.length) this.rebuild();
    const entry = this.keys.push(key) - 1;
    this.contents.push(content);
    this.link(entry, code);
    this.count++;
    return entry;
  }

  private link(entry: number, code: number): void {
    const { links, chains } = this;
    links[2 * entry] = code;
    if (code === NONE) return void (this.byIdentity ??= new Map()).set(this.keys[entry] as Value, entry);
    links[2 * entry + 1] = chains[code & (chains.length - 1)];
    chains[code & (chains.length - 1)] = entry;
  }

  /** Closes the gaps left by removals, and leaves as much room again. */
  private rebuild(): void {
    if (this.count >= MAX_ENTRIES) throw new Error(`A hash table holds at most ${MAX_ENTRIES} entries.`);
    const { keys, contents, links } = this;
    const size = Math.max(FIRST_SIZE, 2 ** Math.ceil(Math.log2(2 * this.count)));
    this.links = new Int32Array(2 * size);
    this.chains = new Int32Array(size).fill(NONE);
    let kept = 0;
    for (let entry = 0; entry < keys.length; entry++) {
      if (keys[entry] === undefined) continue;
      keys[kept] = keys[entry];
      contents[kept] = contents[entry];
      if (kept === entry && links[2 * entry] === NONE) this.links[2 * entry] = NONE;
      else this.link(kept, links[2 * entry]);
      kept++;
    }
    keys.length = contents.length = kept;
  }

  private listAt(entry: number): Cons {
    const content = this.contents[entry];
    if (content instanceof Overlay) return content.list;
    const others = this.valueCount > 1 ? listOf(new Array<Value>(this.valueCount - 1).fill(null)) : null;
    return new Cons(this.keys[entry] as Value, new Cons(content, others));
  }

  private overlayAt(entry: number): Cons {
    const list = this.listAt(entry);
    this.contents[entry] = new Overlay(list);
    return list;
  }

  /** The first value of a key. */
  get(key: Value): Value | undefined {
    const entry = this.find(key, this.codeOf(key, null));
    if (entry === NONE) return undefined;
    const content = this.contents[entry];
    return content instanceof Overlay ? (content.list.cdr as Cons).car : content;
  }

  put(key: Value, value: Value): Value {
    const code = this.codeOf(key, null);
    const entry = this.find(key, code);
    const content = entry === NONE ? undefined : this.contents[entry];
    if (content === undefined) this.append(key, code, value);
    else if (content instanceof Overlay) (content.list.cdr as Cons).car = value;
    else this.contents[entry] = value;
    return value;
  }

  /** The key and its values, as a list through which the values can be changed. */
  entryOf(key: Value): Cons | undefined {
    const entry = this.find(key, this.codeOf(key, null));
    return entry === NONE ? undefined : this.overlayAt(entry);
  }

  /** The entries whose keys a program's own hash function gave this code. */
  bucket(suppliedCode: Value): Cons[] {
    const { links, chains } = this;
    const code = keyCode(suppliedCode);
    const found: Cons[] = [];
    for (let entry = chains[code & (chains.length - 1)]; entry !== NONE; entry = links[2 * entry + 1]) {
      if (links[2 * entry] === code && this.keys[entry] !== undefined) found.push(this.overlayAt(entry));
    }
    return found;
  }

  add(key: Value, suppliedCode: Value = null): Cons {
    return this.overlayAt(this.append(key, this.codeOf(key, suppliedCode), null));
  }

  /** Answers whether the key was there. */
  remove(key: Value, suppliedCode: Value = null): boolean {
    const code = this.codeOf(key, suppliedCode);
    const entry = this.find(key, code);
    if (entry === NONE) return false;
    if (code === NONE) this.byIdentity?.delete(key);
    this.keys[entry] = undefined;
    this.contents[entry] = null;
    this.count--;
    return true;
  }

  clear(): void {
    this.keys = [];
    this.contents = [];
    this.byIdentity = undefined;
    this.count = 0;
    this.rebuild();
  }

  /** Each key with its values, to be read only. */
  entries(): Cons[] {
    const lists: Cons[] = [];
    for (let entry = 0; entry < this.keys.length; entry++)
      if (this.keys[entry] !== undefined) lists.push(this.listAt(entry));
    return lists;
  }

  get typeName(): string {
    return "si:hash-storage";
  }
}
