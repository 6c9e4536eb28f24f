import { LispArray } from "../../data/array.ts";
import { Char } from "../../data/characters.ts";
import { Cons, LONG_WALK } from "../../data/cons.ts";
import { Instance } from "../../data/instance.ts";
import { FieldLocative } from "../../data/locative.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { addressOf } from "../../printer/addresses.ts";
import { arg } from "../../runtime/argument-types.ts";
import { suspendingPrimitive } from "../../runtime/primitive.ts";
import { call } from "../../runtime/task.ts";
import { requireFiniteTree } from "../lists/walking.ts";
import { FIXNUM_LIMIT, imaginaryPartOf, isNumber, realPartOf, toDouble } from "../numbers/kinds.ts";
import { foldCase } from "../strings/letter-case.ts";
import { isStringOrBitVector } from "../types/equality.ts";

const mix = (hash: number, part: number): number => Math.imul(((hash << 5) | (hash >>> 27)) ^ part, 0x9e3779b1);

const toCode = (hash: number): number => (hash ^ (hash >>> 15)) & (FIXNUM_LIMIT - 1);

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function hashDouble(x: number): number {
  double[0] = x;
  return mix(mix(1, halves[0]), halves[1]);
}

/** The same for `eql` objects. */
export function hashAtom(atom: Value): number {
  if (atom === null) return 0;
  if (typeof atom === "number" && (atom | 0) === atom) return atom;
  if (typeof atom === "bigint") return hashDouble(Number(atom % 0x1fffffffffffedn));
  if (isNumber(atom)) return mix(hashDouble(toDouble(realPartOf(atom))), hashDouble(toDouble(imaginaryPartOf(atom))));
  if (atom instanceof Char) return foldCase(atom.code);
  return addressOf(atom instanceof FieldLocative ? atom.holder : atom);
}

/** The same for `equal` objects, and from one boot to the next for symbols, numbers and strings. */
function hashLeaf(leaf: Value): number {
  let hash = 0;
  if (leaf instanceof Sym) for (let i = 0; i < leaf.name.length; i++) hash = mix(hash, leaf.name.charCodeAt(i));
  else if (!isStringOrBitVector(leaf)) return hashAtom(leaf);
  else for (let i = leaf.activeLength - 1; i >= 0; i--) hash = mix(hash + 1, foldCase(leaf.get(i) as number));
  return hash;
}

export function hashTree(tree: Value, leafHash = hashLeaf): number {
  let hash = 1;
  const pending = [tree];
  for (let steps = 0, node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node instanceof Cons) pending.push(node.cdr, node.car);
    hash = mix(hash, node instanceof Cons ? -1 : leafHash(node));
    if (++steps === LONG_WALK) requireFiniteTree(tree);
  }
  return toCode(hash);
}

/** Trees with more conses than this, which may be deep or circular, are hashed without recursion. */
const SMALL_TREE = 500;
let consesLeft = 0;

function quickHash(node: Value, outer: number): number {
  let hash = outer;
  let rest = node;
  for (; rest instanceof Cons && --consesLeft > 0; rest = rest.cdr) hash = quickHash(rest.car, hash + 1);
  if (rest instanceof Sym) return mix(hash, rest.number);
  if (typeof rest === "number") return mix(hash, rest | 0) ^ (rest / 2 ** 32);
  if (!isStringOrBitVector(rest)) return rest instanceof Cons ? hash : mix(hash, hashAtom(rest));
  for (let i = rest.activeLength - 1; i >= 0; i--) hash = (Math.imul(hash, 31) + (rest.get(i) as number)) | 0;
  return mix(hash, 1);
}

/** What a table files a key under: not negative, and the same for `equal` keys until the next boot. */
export function keyCode(key: Value): number {
  // Neighbouring integers and symbols stay near one another in the table, which the processor's cache likes.
  if (typeof key === "number" && key >= 0 && key < 2 ** 30) return key ^ (key >>> 9) ^ (key >>> 19);
  if (key instanceof Sym) return key.number;
  consesLeft = SMALL_TREE;
  const hash = quickHash(key, 0);
  return consesLeft > 0 ? (hash ^ (hash >>> 15)) >>> 2 : hashTree(key);
}

const hashesItself = (leaf: Value): boolean =>
  leaf instanceof Instance || (leaf instanceof LispArray && leaf.isNamedStructure);

suspendingPrimitive(
  "sxhash",
  "tree &optional ok-to-use-address",
  [arg.any, arg.optional(arg.any)],
  "A fixnum, not negative, that is the same for EQUAL objects and for strings that differ only in case.",
  function* (tree, useAddress = null) {
    const own = new Map<Value, Value>();
    const code = hashTree(tree, (leaf) => (hashesItself(leaf) ? own.set(leaf, null).size : hashLeaf(leaf)));
    if (own.size === 0) return code;
    for (const object of own.keys()) own.set(object, yield call(sym("si:own-hash-code"), object, useAddress));
    return hashTree(tree, (leaf) => hashLeaf(own.get(leaf) ?? leaf));
  },
);
