import { ART_Q, LispArray, vectorOf } from "../data/array.ts";
import { Char } from "../data/characters.ts";
import { Cons, listOf } from "../data/cons.ts";
import { Float, Ratio, SmallFloat } from "../data/numbers.ts";
import { Package, packagesByName } from "../data/package.ts";
import { KEYWORD } from "../data/standard-packages.ts";
import { isString, lispString, textOf } from "../data/strings.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { SharedOperation } from "../compiler/open-coding.ts";
import { CodeInfo } from "../runtime/code.ts";
import { LispError } from "../runtime/errors.ts";
import type { Datum } from "./band.ts";

const enum Tag {
  List,
  DottedList,
  String,
  Uninterned,
  Code,
  Operation,
  Float,
  SmallFloat,
  Rational,
  Character,
  Vector,
  Package,
}

const shortestName = (home: Package): string =>
  [home.name, ...home.nicknames].reduce((best, name) => (name.length < best.length ? name : best));

/** Turns the constants of one file into data. */
export class Encoder {
  private readonly uninterned = new Map<Sym, number>();

  encode(value: Value): Datum {
    if (value === null || typeof value === "number") return value;
    if (value instanceof Sym) return this.symbol(value);
    if (value instanceof Cons) return this.list(value);
    if (isString(value)) return [Tag.String, textOf(value)];
    if (value instanceof CodeInfo) return [Tag.Code, this.encode(value.describe())];
    if (value instanceof SharedOperation) return [Tag.Operation, value.key];
    if (value instanceof Float) return [value instanceof SmallFloat ? Tag.SmallFloat : Tag.Float, String(value.float)];
    if (typeof value === "bigint") return [Tag.Rational, String(value), "1"];
    if (value instanceof Ratio) return [Tag.Rational, String(value.numerator), String(value.denominator)];
    if (value instanceof Char) return [Tag.Character, value.code];
    if (value instanceof Package) return [Tag.Package, value.name];
    if (value instanceof LispArray && value.type === ART_Q && value.vector === value.cells && !value.leader) {
      return [Tag.Vector, ...value.cells.map((cell) => this.encode(cell))];
    }
    throw new LispError("~S cannot be a constant in a band.", [value]);
  }

  private symbol(symbol: Sym): Datum {
    if (symbol.home) return `${shortestName(symbol.home)}:${symbol.name}`;
    if (!this.uninterned.has(symbol)) this.uninterned.set(symbol, this.uninterned.size);
    return [Tag.Uninterned, symbol.name, this.uninterned.get(symbol) as number];
  }

  private list(list: Cons): Datum {
    const items: Datum[] = [];
    let rest: Value = list;
    for (; rest instanceof Cons; rest = rest.cdr) items.push(this.encode(rest.car));
    return rest === null ? [Tag.List, ...items] : [Tag.DottedList, ...items, this.encode(rest)];
  }
}

const symbols = new Map<string, Sym>();
/** Constants are decoded when first used, by which time a user may have renamed a package. */
const homes = new Map([["", KEYWORD]]);

function homeNamed(name: string): Package {
  if (!homes.has(name)) homes.set(name, packagesByName.get(name) as Package);
  return homes.get(name) as Package;
}

function decodeSymbol(spelling: string): Sym {
  let symbol = symbols.get(spelling);
  if (!symbol) {
    const colon = spelling.indexOf(":");
    const home = homeNamed(spelling.slice(0, colon));
    const name = spelling.slice(colon + 1);
    symbols.set(spelling, (symbol = home.present.get(name) ?? home.add(new Sym(name))));
  }
  return symbol;
}

/** Undoes `Encoder`, for one file. */
export class Decoder {
  private readonly uninterned: Sym[] = [];

  decode(encoded: Datum): Value {
    if (encoded === null || typeof encoded === "number") return encoded;
    if (typeof encoded === "string") return decodeSymbol(encoded);
    const datum = encoded as readonly Datum[];
    const text = datum[1] as string;
    switch (datum[0] as Tag) {
      case Tag.List:
        return listOf(this.items(datum));
      case Tag.DottedList: {
        const items = this.items(datum);
        return listOf(items.slice(0, -1), items[items.length - 1]);
      }
      case Tag.String:
        return lispString(text);
      case Tag.Uninterned:
        return (this.uninterned[datum[2] as number] ??= new Sym(text));
      case Tag.Code:
        return new CodeInfo(() => this.decode(datum[1]));
      case Tag.Operation:
        return SharedOperation.byKey.get(text) as SharedOperation;
      case Tag.Float:
        return new Float(Number(text));
      case Tag.SmallFloat:
        return new SmallFloat(Number(text));
      case Tag.Rational:
        return Ratio.of(BigInt(text), BigInt(datum[2] as string));
      case Tag.Character:
        return Char.of(datum[1] as number);
      case Tag.Vector:
        return vectorOf(this.items(datum));
      case Tag.Package:
        return packagesByName.get(text) as Package;
    }
  }

  private items(datum: readonly Datum[]): Value[] {
    const items: Value[] = [];
    for (let i = 1; i < datum.length; i++) items.push(this.decode(datum[i]));
    return items;
  }
}
