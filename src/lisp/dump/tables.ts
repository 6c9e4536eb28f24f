// Hash tables and readtables in dumps.
import { type Cons, elements } from "../data/cons.ts";
import { Instance, slotKey } from "../data/instance.ts";
import { sym } from "../data/standard-packages.ts";
import type { Value } from "../data/value.ts";
import { HashTable } from "../library/hash-tables/storage.ts";
import {
  findReadtable,
  INITIAL_COMMON_LISP_READTABLE,
  INITIAL_READTABLE,
  namedReadtables,
  Readtable,
  Syntax,
} from "../reader/readtable.ts";
import { functionInfo } from "../runtime/functions.ts";
import { call, type Task } from "../runtime/task.ts";
import { defineKind, describers, type Entry, type Field, type Kind } from "./format.ts";
import type { DumpReader } from "./reader.ts";
import type { DumpWriter } from "./writer.ts";

const HASH_SETTINGS = 3;

/** What holds the entries of a hash table. */
function storageOf(object: Value): HashTable | undefined {
  const storage: unknown = object instanceof Instance ? Reflect.get(object, slotKey(sym("si:storage"))) : object;
  return storage instanceof HashTable ? storage : undefined;
}

function describeHashTable(table: HashTable, writer: DumpWriter): Entry {
  const { test, hashFunction, valueCount, same } = table;
  // The default hash function is a closure of the system's, and a new table gets one anyway.
  const name = typeof hashFunction === "function" ? functionInfo(hashFunction).name : null;
  const settings = [test, elements(name)[1] === sym("si:default-hash-function") ? null : hashFunction, valueCount];
  const fields = [...settings, ...table.entries()].map((each) => writer.refer(each));
  return [same ? "hash-table" : "custom-hash-table", ...fields];
}

const hashTableKind: Kind<Value> = {
  *make([test, hashFunction, valueCount], reader) {
    const settings = [sym(":test"), yield* reader.object(test), sym(":number-of-values"), Number(valueCount)];
    const hashing = [sym(":hash-function"), yield* reader.object(hashFunction)];
    return yield call(sym("make-hash-table"), ...settings, ...hashing);
  },
  *fill(_table, fields, reader) {
    for (let i = HASH_SETTINGS; i < fields.length; i++) yield* reader.object(fields[i]);
  },
  // Keys can be hashed only when they are whole.
  *finish(object, fields, reader) {
    const table = storageOf(object) as HashTable;
    for (let i = HASH_SETTINGS; i < fields.length; i++) {
      const { car: key, cdr: values } = (yield* reader.object(fields[i])) as Cons;
      table.add(key, table.same ? null : yield call(table.hashFunction, key)).cdr = values;
    }
  },
};

defineKind("hash-table", hashTableKind);
defineKind("custom-hash-table", { ...hashTableKind, needs: "definitions" });

const initialReadtable = (isCommonLisp: boolean): Readtable =>
  isCommonLisp ? INITIAL_COMMON_LISP_READTABLE : INITIAL_READTABLE;

const syntaxName = (syntax: Syntax): string => Object.entries(Syntax).find(([, each]) => each === syntax)?.[0] ?? "";
/** Syntax is looked for up to here, and at every macro character. */
const SYNTAX_CODES = 256;

/** How a readtable differs from the initial one, four fields to a difference. */
function readtableChanges(table: Readtable, writer: DumpWriter): Field[] {
  const initial = initialReadtable(table.commonLisp);
  const fields: Field[] = table.escape === initial.escape ? [] : ["escape", table.escape, null, null];
  for (const code of new Set([...Array(SYNTAX_CODES).keys(), ...table.macros.keys()])) {
    const [syntax, macro] = [table.syntaxOf(code), table.macros.get(code)];
    const isSame = syntax === initial.syntaxOf(code) && macro === initial.macros.get(code);
    if (!isSame) fields.push("syntax", code, syntaxName(syntax), writer.refer(macro));
    if (table.translate(code) !== initial.translate(code)) fields.push("translate", code, table.translate(code), null);
    const [now, before] = [table.dispatchTables.get(code), isSame ? initial.dispatchTables.get(code) : undefined];
    if (now && !before) fields.push("dispatching", code, null, null);
    for (const next of now ? new Set([...now.keys(), ...(before?.keys() ?? [])]) : []) {
      if (now?.get(next) !== before?.get(next)) fields.push("dispatch", code, next, writer.refer(now?.get(next)));
    }
  }
  return fields;
}

function* changeReadtable(table: Readtable, fields: readonly Field[], reader: DumpReader): Task<void> {
  for (let i = 0; i < fields.length; i += 4) {
    const [what, code, detail] = [fields[i], Number(fields[i + 1]), fields[i + 2]];
    const macro: Value | undefined = fields[i + 3] === false ? undefined : yield* reader.whole(fields[i + 3]);
    if (what === "escape") table.escape = code;
    else if (what === "syntax") table.setSyntax(code, Syntax[detail as keyof typeof Syntax], macro);
    else if (what === "translate") table.setTranslation(code, Number(detail));
    else if (what === "dispatching") table.dispatchTables.set(code, new Map());
    else if (macro === undefined) table.dispatchTables.get(code)?.delete(Number(detail));
    else table.dispatchTables.get(code)?.set(Number(detail), macro);
  }
}

function describeReadtable(table: Readtable, writer: DumpWriter): Entry {
  if (table === initialReadtable(table.commonLisp)) return ["initial-readtable", table.commonLisp];
  const names = namedReadtables.has(table) ? table.names.join("\n") : null;
  return ["readtable", names, table.commonLisp, ...readtableChanges(table, writer)];
}

defineKind("initial-readtable", {
  *make([isCommonLisp]) {
    return initialReadtable(isCommonLisp === true);
  },
});

// One with a name stands for the readtable of that name, and brings its changes to it.
defineKind<Readtable>("readtable", {
  *make([joined, isCommonLisp]) {
    const names = joined === null ? [] : String(joined).split("\n");
    const existing = names.length > 0 ? findReadtable(names[0]) : undefined;
    const table = existing ?? Object.assign(initialReadtable(isCommonLisp === true).copyInto(), { names });
    if (names.length > 0) namedReadtables.add(table);
    return table;
  },
  fill: (table, fields, reader) => changeReadtable(table, fields.slice(2), reader),
});

describers.push(function* (object, writer) {
  const storage = storageOf(object);
  if (storage) return describeHashTable(storage, writer);
  return object instanceof Readtable ? describeReadtable(object, writer) : undefined;
});
