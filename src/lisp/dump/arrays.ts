// Arrays and strings in dumps.
import { ART_Q, ART_STRING, type ArrayType, LispArray } from "../data/array.ts";
import { textToCodes } from "../data/characters.ts";
import { sym } from "../data/standard-packages.ts";
import { lispString, textOf } from "../data/strings.ts";
import type { Value } from "../data/value.ts";
import { arrayType } from "../library/arrays/types.ts";
import type { Task } from "../runtime/task.ts";
import { damaged, defineKind, describers, type Entry, type Field } from "./format.ts";
import type { DumpReader } from "./reader.ts";
import type { DumpWriter } from "./writer.ts";

/** The array that each leader met so far belongs to, for the locatives that point into it. */
export const leaderOwners = new WeakMap<object, LispArray>();

/** A string's text, unless it is more than that: a leader, fonts, or codes that Unicode would merge. */
function plainText(array: LispArray): string | undefined {
  if (array.type !== ART_STRING || array.dimensions.length !== 1 || array.leader || array.target) return undefined;
  const text = textOf(array);
  const codes = textToCodes(text);
  return codes.length === array.length && codes.every((code, i) => code === array.cells[i]) ? text : undefined;
}

function describeArray(array: LispArray, writer: DumpWriter): Entry {
  const text = plainText(array);
  if (text !== undefined) return ["string", text];
  const { type, dimensions, leader, target, offset } = array;
  const refer = (value: Value): Field => writer.refer(value);
  if (leader) leaderOwners.set(leader, array);
  const head: Field[] = ["array", type.name, dimensions.join(" "), array.isNamedStructure, refer(target), offset];
  const stored = type.bits > 0 ? Array.from(array.words) : array.cells.map(refer);
  return head.concat([leader?.length ?? null], leader?.map(refer) ?? [], stored) as unknown as Entry;
}

describers.push(function* (object, writer) {
  return object instanceof LispArray ? describeArray(object, writer) : undefined;
});

defineKind("string", {
  *make([text]) {
    return lispString(String(text));
  },
});

const HEAD_FIELDS = 6;

function* fillCells(cells: Value[], fields: readonly Field[], start: number, reader: DumpReader): Task<void> {
  for (let i = 0; i < cells.length; i++) cells[i] = yield* reader.object(fields[start + i]);
}

defineKind<LispArray>("array", {
  *make(fields) {
    const [typeName, sizes, isNamedStructure, target, , leaderLength] = fields;
    const type = arrayType.convert(sym(String(typeName))) as ArrayType;
    const dimensions = sizes === "" ? [] : String(sizes).split(" ").map(Number);
    const length = dimensions.reduce((product, size) => product * size, 1);
    const stored = target === null ? Math.ceil((length * (type.bits || 32)) / 32) : 0;
    if (fields.length !== HEAD_FIELDS + Number(leaderLength) + stored) throw damaged("an array has the wrong length");
    const array = new LispArray(type, dimensions, target === null ? undefined : new LispArray(ART_Q, [0]));
    array.isNamedStructure = isNamedStructure === true;
    array.leader = leaderLength === null ? null : new Array<Value>(Number(leaderLength)).fill(null);
    return array;
  },
  *fill(array, fields, reader) {
    const [, , , target, offset] = fields;
    const start = HEAD_FIELDS + (array.leader?.length ?? 0);
    if (array.leader) yield* fillCells(array.leader, fields, HEAD_FIELDS, reader);
    if (target !== null) array.reset(array.dimensions, (yield* reader.object(target)) as LispArray, Number(offset));
    else if (array.type.bits > 0) array.words.set(fields.slice(start) as number[]);
    else yield* fillCells(array.cells, fields, start, reader);
  },
});
