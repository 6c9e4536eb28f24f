import { type Cons, listOf } from "../../data/cons.ts";
import { Instance, slotKey } from "../../data/instance.ts";
import { bool, sym, T } from "../../data/standard-packages.ts";
import { values, Values, type Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { convertArgument } from "../../runtime/signature.ts";
import { callForValues } from "../../runtime/task.ts";
import { divert, firstValueShortcut, shortcut } from "../wrappers.ts";
import { HashTable } from "./storage.ts";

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
  (each, key, create) => (each.same ? (each.entryOf(key) ?? (create ? each.add(key) : null)) : T),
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
  (each, entry, keyCode) => each.remove(entry.car, keyCode),
);
primitive("si:%hash-entries", "hash-table", [table], "A new list of the entries of HASH-TABLE.", (each) =>
  listOf(each.entries()),
);

primitive(
  "gethash",
  "key hash-table &optional default",
  [arg.any, table, arg.optional(arg.any)],
  "The value of KEY in HASH-TABLE, or DEFAULT. Also returns whether it was found, and a list of the key and its values.",
  (key, storage, otherwise = null) => {
    const entry = storage.entryOf(key) ?? null;
    return values(entry ? (entry.cdr as Cons).car : otherwise, bool(entry !== null), entry);
  },
);

primitive(
  "puthash",
  "key value hash-table &rest extra-values",
  [arg.any, arg.any, table, arg.rest(arg.any)],
  "Makes VALUE the value of KEY in HASH-TABLE. EXTRA-VALUES are for a table with several values to a key.",
  (key, value, storage) => storage.put(key, value),
);

primitive(
  "remhash",
  "key hash-table",
  [arg.any, table],
  "Removes KEY from HASH-TABLE. True if it was there.",
  (key, storage) => storage.remove(key),
);

/** The storage of a table with a standard test and one value to a key. */
function plainStorage(object: Value): HashTable | undefined {
  const storage = storageOf(object);
  return storage?.same && storage.valueCount === 1 ? storage : undefined;
}

// hash-tables.lisp answers for the other tables.
for (const [name, index] of Object.entries({ gethash: 1, puthash: 2, remhash: 1 })) {
  divert(
    name,
    (args) => storageOf(args[index]) !== undefined && !plainStorage(args[index]),
    function* (args) {
      return new Values(yield* callForValues(sym(`si:${name}-slowly`), args));
    },
  );
}

/** A circular key goes the long way, to its error. */
function quickGet(key: Value, object: Value, otherwise: Value): Value | undefined {
  const storage = plainStorage(object);
  try {
    const value = storage?.get(key);
    return storage && value === undefined ? otherwise : value;
  } catch {
    return undefined;
  }
}

firstValueShortcut("gethash", (key, object) => quickGet(key, object, null));
firstValueShortcut("gethash", quickGet);
shortcut("puthash", (key, value, object) => {
  try {
    return plainStorage(object)?.put(key, value);
  } catch {
    return undefined;
  }
});
