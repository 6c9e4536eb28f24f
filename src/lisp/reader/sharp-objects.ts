import { ART_1B, ART_Q, LispArray, vectorOf } from "../data/array.ts";
import { Char } from "../data/characters.ts";
import { Cons, elements } from "../data/cons.ts";
import { sym, USER } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { LispObject, Value } from "../data/value.ts";
import { isReal, makeComplex } from "../library/numbers/kinds.ts";
import { call, type Task } from "../runtime/task.ts";
import { Deferred, type PrefixFrame } from "./frames.ts";
import { CLOSE, type Reader } from "./reader.ts";
import { codeOf, Syntax } from "./readtable.ts";
import { defineMacro, defineScanningMacro } from "./standard-macros.ts";
import { readToken } from "./tokens.ts";

// The # constructs that build objects.

const MAX_LENGTH = 2 ** 24;
const MAX_RANK = 7;

/** Waits for one object and builds something of it, unless the text is being skipped. */
export const construct = (reader: Reader, text: string, build: PrefixFrame["finish"]): undefined =>
  reader.prefix(text, (object) => (reader.context.suppress ? null : build(object)));

export function* callLisp(name: string, ...args: Value[]): Task<Value> {
  return yield call(sym(name), ...args);
}

/** Repeats the last item up to the length written after the #. */
function filled<T>(reader: Reader, items: T[], length = items.length): T[] {
  if (length > MAX_LENGTH) throw reader.error(`A vector can be written with up to ${MAX_LENGTH} elements`);
  if (length < items.length || (length > 0 && items.length === 0)) {
    throw reader.error(`A vector of length ${length} is written with ${items.length} elements`);
  }
  return Array.from({ length }, (_, index) => items[Math.min(index, items.length - 1)]);
}

defineMacro("vector", "Reads #(A B) as a vector.", (reader, _, length) =>
  reader.openList(CLOSE, (items) => vectorOf(filled(reader, elements(items), length))),
);

defineScanningMacro("bits", "Reads #*101 as a bit vector.", function* (reader, _, length) {
  const { text } = yield* readToken(reader, yield* reader.source.fetch(), false);
  if (reader.context.suppress) return null;
  if (/[^01]/.test(text)) throw reader.error(`#*${text} holds something other than bits`);
  const bits = filled(reader, [...text], length);
  const vector = new LispArray(ART_1B, [bits.length]);
  bits.forEach((bit, index) => vector.set(index, Number(bit)));
  return vector;
});

function rowItems(reader: Reader, row: Value): Value[] {
  if (row === null || row instanceof Cons) return elements(row);
  if (!(row instanceof LispArray)) throw reader.error("~S cannot be a row of an array", row);
  const item = (index: number): Value => (row.type.isString ? Char.of(row.get(index) as number) : row.get(index));
  return Array.from({ length: row.activeLength }, (_, index) => item(index));
}

defineMacro("array", "Reads #2A((A B) (C D)) as an array.", (reader, _, rank) =>
  construct(reader, "#A", (contents) => {
    if (rank === undefined || rank > MAX_RANK) throw reader.error(`#A needs a rank from 0 to ${MAX_RANK}, as in #2A`);
    const dimensions: number[] = [];
    let cells = [contents];
    while (dimensions.length < rank) {
      const rows = cells.map((row) => rowItems(reader, row));
      const length = rows[0]?.length ?? 0;
      if (rows.some((row) => row.length !== length)) throw reader.error("The rows of an array differ in length");
      dimensions.push(length);
      cells = rows.flat();
    }
    return new LispArray(ART_Q, dimensions, cells);
  }),
);

defineMacro("complex", "Reads #C(1 2) as a complex number.", (reader) =>
  construct(reader, "#C", (object) => {
    const parts = elements(object);
    if (parts.length !== 2 || !parts.every(isReal)) throw reader.error("#C needs two real numbers, not ~S", object);
    return makeComplex(parts[0], parts[1]);
  }),
);

defineMacro("structure", "Reads #S(TYPE :SLOT VALUE) as a structure.", (reader) =>
  construct(reader, "#S", (object) => {
    if (!(object instanceof Cons)) throw reader.error("#S needs a list of a type and its slots, not ~S", object);
    return new Deferred(callLisp("si:construct-structure", object.car, object.cdr));
  }),
);

defineScanningMacro("uninterned", "Reads #:NAME as a new symbol in no package.", function* (reader) {
  const { text } = yield* readToken(reader, yield* reader.source.fetch(), false);
  return reader.context.suppress ? null : new Sym(text);
});

defineMacro("unreadable", "Complains of #<, which begins what cannot be read back.", (reader) => {
  throw reader.error("An object printed with #< cannot be read back");
});

const INSTANCE_END = codeOf("⊃");

function* readInstance(reader: Reader, type: Value): Task<Value> {
  const { source, table } = reader;
  const instance = yield* reader.inContext(callLisp("si:read-instance", type, yield* source.release()));
  let code = yield* reader.required("#⊂");
  while (table.syntaxOf(code) === Syntax.Whitespace) code = yield* reader.required("#⊂");
  if (code !== INSTANCE_END) throw reader.error("The ~S after #⊂ does not end with ⊃", type);
  return instance;
}

defineMacro("instance", "Reads #⊂TYPE ...⊃ by asking the type.", (reader) => {
  if (reader.context.suppress) return reader.openList(INSTANCE_END);
  return reader.prefix("#⊂", (type) => new Deferred(readInstance(reader, type)), { package: USER });
});

/** Stands for a labelled object inside itself, until that has been read. */
class Placeholder implements LispObject {
  isUsed = false;

  get typeName(): string {
    return "si:reader-label";
  }
}

function replacePlaceholder(placeholder: Placeholder, object: Value): void {
  const seen = new Set<Value>([object]);
  const visit = (part: Value): Value => {
    if (part instanceof Cons || part instanceof LispArray) seen.add(part);
    return part === placeholder ? object : part;
  };
  for (const holder of seen) {
    if (holder instanceof Cons) [holder.car, holder.cdr] = [visit(holder.car), visit(holder.cdr)];
    else if (holder instanceof LispArray) {
      for (const cells of [holder.cells, holder.leader ?? []]) cells.forEach((cell, i) => (cells[i] = visit(cell)));
    }
  }
}

defineMacro("label", "Reads #1=X as X, and labels it.", (reader, _, label) => {
  if (reader.context.suppress) return undefined;
  if (label === undefined) throw reader.error("#= needs a number, as in #1=");
  if (reader.labels.has(label)) throw reader.error(`The label #${label}= is given twice`);
  const placeholder = new Placeholder();
  reader.labels.set(label, placeholder);
  return reader.prefix(`#${label}=`, (object) => {
    if (object === placeholder) throw reader.error(`#${label}= labels nothing but itself`);
    reader.labels.set(label, object);
    if (placeholder.isUsed) replacePlaceholder(placeholder, object);
    return object;
  });
});

defineMacro("reference", "Reads #1# as the object with that label.", (reader, _, label) => {
  if (reader.context.suppress) return null;
  const object = reader.labels.get(label ?? -1);
  if (object === undefined) throw reader.error(`Nothing is labelled #${label ?? ""}=`);
  if (object instanceof Placeholder) object.isUsed = true;
  return object;
});
