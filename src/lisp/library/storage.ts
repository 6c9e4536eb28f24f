import { LispArray } from "../data/array.ts";
import { Char } from "../data/characters.ts";
import { Cons } from "../data/cons.ts";
import { Instance } from "../data/instance.ts";
import { Sym } from "../data/symbol.ts";
import { type Value, values, type Values } from "../data/value.ts";
import { allPackages } from "../packages/registry.ts";
import { addressOf } from "../printer/addresses.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { primitive } from "../runtime/primitive.ts";
import { HashTable } from "./hash-tables/storage.ts";
import { hashAtom } from "./hash-tables/hashing.ts";
import { toFixnum } from "./numbers/bits.ts";

function pointerOf(object: Value): number {
  if (object instanceof Char) return object.code;
  return object === null || typeof object === "number" || typeof object === "bigint"
    ? toFixnum(hashAtom(object))
    : addressOf(object);
}

primitive(
  "%pointer",
  "object",
  [arg.any],
  "A number that stands for the address of OBJECT, and stays with it. A fixnum gives itself.",
  pointerOf,
);

primitive(
  "forward-value-cell",
  "from to",
  [arg.symbol, arg.symbol],
  "Makes the variable FROM another name for the variable TO, for good.",
  (from, to) => {
    if (from.constant) throw new LispError("~S is a constant.", [from]);
    if (from.globalCell !== to.globalCell) from.forwardValueTo(to);
    return to;
  },
);

/** The words that the original machine would need for all that symbols lead to, except compiled code. */
function countStorage(): Values {
  const objects = new Set<unknown>(allPackages().flatMap(({ present }) => [...present.values()]));
  const counts = { conses: 0, symbols: 0, arrays: 0, instances: 0, words: 0 };
  const count = (kind: keyof typeof counts, words: number, parts: Iterable<unknown>): void => {
    counts[kind]++;
    counts.words += words;
    for (const part of parts) if (typeof part === "object") objects.add(part);
  };
  // A set is walked in the order of its additions, so this reaches each object once.
  for (const object of objects) {
    if (object instanceof Cons) count("conses", 2, [object.car, object.cdr]);
    else if (object instanceof Sym) count("symbols", 5, [object.globalCell.value, object.definition, object.plist]);
    else if (object instanceof Instance) count("instances", 1 + Object.keys(object).length, Object.values(object));
    else if (object instanceof LispArray) {
      const { cells, leader, target, length, type } = object;
      count("arrays", 1 + (leader?.length ?? 0) + (target ? 2 : Math.ceil((length * type.width) / 32)), cells);
      for (const part of [target, ...(leader ?? [])]) objects.add(part);
    } else if (object instanceof HashTable) for (const entry of object.entries()) objects.add(entry);
  }
  return values(counts.words, counts.conses, counts.symbols, counts.arrays, counts.instances);
}

primitive(
  "si:%count-storage",
  "",
  [],
  "The words of data that symbols lead to; then the numbers of conses, symbols, arrays and instances.",
  countStorage,
);
