// Locatives and dynamic closures in dumps.
import { LispArray } from "../data/array.ts";
import { Cons } from "../data/cons.ts";
import { Cell, FieldLocative, type Locative } from "../data/locative.ts";
import { Sym, ValueCell } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { DynamicClosure } from "../kernel/dynamic-closures.ts";
import { elementLocation } from "../library/arrays/elements.ts";
import { leaderOwners } from "./arrays.ts";
import { damaged, defineKind, describers, type Entry } from "./format.ts";
import type { DumpWriter } from "./writer.ts";

/** The parts that a locative can point to, by their names in a dump. */
const PARTS: Readonly<Record<string, string>> = { car: "car", cdr: "cdr", function: "definition", plist: "plist" };

function describeField(locative: FieldLocative, writer: DumpWriter): Entry | undefined {
  const { holder, key } = locative;
  if (holder instanceof LispArray) return ["element", writer.refer(holder), key];
  if (Array.isArray(holder)) {
    // A leader does not know its array. If that is not dumped too, the locative may as well have a place of its own.
    writer.reconsider(locative, () => {
      const owner = writer.known(leaderOwners.get(holder) ?? holder);
      return owner && ["leader-element", owner, key];
    });
    return ["cell", writer.refer(locative.value)];
  }
  const part = Object.keys(PARTS).find((name) => PARTS[name] === key);
  return part && (holder instanceof Cons || holder instanceof Sym) ? ["part", writer.refer(holder), part] : undefined;
}

describers.push(function* (object, writer) {
  if (object instanceof FieldLocative) return describeField(object, writer);
  if (object instanceof Cell) {
    const symbol = object instanceof ValueCell ? object.symbol : undefined;
    const isGlobal = symbol instanceof Sym && symbol.globalCell === object;
    return isGlobal ? ["value-cell", writer.refer(symbol)] : ["cell", writer.refer(object.value)];
  }
  if (!(object instanceof DynamicClosure)) return undefined;
  const bindings = object.cells.flatMap((binding) => binding.map((part) => writer.refer(part)));
  return ["dynamic-closure", object.typeName, writer.refer(object.callee), ...bindings];
});

defineKind<Cell>("cell", {
  *make() {
    return new Cell(undefined);
  },
  *fill(cell, [contents], reader) {
    cell.value = yield* reader.contents(contents);
  },
});

defineKind("value-cell", {
  *make([symbol], reader) {
    return ((yield* reader.object(symbol)) as Sym).globalCell;
  },
});

defineKind("part", {
  *make([holder, part], reader) {
    if (!Object.hasOwn(PARTS, String(part))) throw damaged(`nothing has a part called ${part}`);
    return FieldLocative.ofProperty((yield* reader.object(holder)) as object, PARTS[String(part)]);
  },
});

defineKind("element", {
  *make([array, index], reader) {
    return elementLocation((yield* reader.object(array)) as LispArray, Number(index));
  },
});

defineKind("leader-element", {
  *make([array, index], reader) {
    return FieldLocative.ofProperty(((yield* reader.object(array)) as LispArray).leader as Value[], Number(index));
  },
});

defineKind<DynamicClosure>("dynamic-closure", {
  *make([type]) {
    return new DynamicClosure([], null, type === "entity" ? type : "closure");
  },
  *fill(closure, [, callee, ...bindings], reader) {
    const cells: [Sym, Locative][] = [];
    for (let i = 0; i < bindings.length; i += 2) {
      const symbol = (yield* reader.object(bindings[i])) as Sym;
      // The cell may have been a variable of an instance that could not be saved.
      cells.push([symbol, ((yield* reader.object(bindings[i + 1])) ?? new Cell(undefined)) as Locative]);
    }
    Object.assign(closure, { cells, callee: yield* reader.object(callee) });
  },
});
