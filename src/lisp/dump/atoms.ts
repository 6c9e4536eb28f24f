// Numbers, characters, symbols, packages and conses in dumps.
import { Char } from "../data/characters.ts";
import { Cons } from "../data/cons.ts";
import { Complex, Float, Ratio, type Real, SmallFloat } from "../data/numbers.ts";
import { Package, packagesByName } from "../data/package.ts";
import { Sym, symbolValueOf } from "../data/symbol.ts";
import { firstValue, type Value } from "../data/value.ts";
import { evaluate } from "../compiler/eval.ts";
import { packageNamed } from "../packages/registry.ts";
import { defineKind, describers, type Entry } from "./format.ts";
import type { DumpWriter } from "./writer.ts";

const isNamed = (home: Package | null): home is Package => home !== null && packagesByName.get(home.name) === home;

function describeSymbol(symbol: Sym, writer: DumpWriter): Entry {
  const { name, home, special, globalCell, definition, plist } = symbol;
  if (isNamed(home)) return ["symbol", writer.refer(home), name];
  return ["uninterned", name, special, ...[globalCell.value, definition, plist].map((each) => writer.refer(each))];
}

describers.push(function* (object, writer) {
  if (object instanceof Sym) return describeSymbol(object, writer);
  if (object instanceof Float) {
    const digits = Object.is(object.float, -0) ? "-0" : String(object.float);
    return [object instanceof SmallFloat ? "small-float" : "float", digits];
  }
  if (typeof object === "bigint") return ["rational", String(object), "1"];
  if (object instanceof Ratio) return ["rational", String(object.numerator), String(object.denominator)];
  if (object instanceof Complex) return ["complex", writer.refer(object.real), writer.refer(object.imaginary)];
  if (object instanceof Char) return ["character", object.code];
  return object instanceof Package && isNamed(object) ? ["package", object.name] : undefined;
});

/** For the kinds that are made at once from their own text. */
function simpleKind(tag: string, make: (first: string, second: string) => Value): void {
  defineKind(tag, {
    *make([first, second]) {
      return make(String(first), String(second));
    },
  });
}

simpleKind("missing", () => null);
simpleKind("float", (digits) => new Float(Number(digits)));
simpleKind("small-float", (digits) => new SmallFloat(Number(digits)));
simpleKind("rational", (numerator, denominator) => Ratio.of(BigInt(numerator), BigInt(denominator)));
simpleKind("character", (code) => Char.of(Number(code)));
simpleKind("package", packageNamed);

defineKind("complex", {
  *make([real, imaginary], reader) {
    return new Complex((yield* reader.object(real)) as Real, (yield* reader.object(imaginary)) as Real);
  },
});

defineKind("symbol", {
  *make([home, name], reader) {
    return symbolValueOf(((yield* reader.object(home)) as Package).intern(String(name)));
  },
});

defineKind<Sym>("uninterned", {
  *make([name]) {
    return new Sym(String(name));
  },
  *fill(symbol, [, special, value, definition, plist], reader) {
    symbol.special = special === true;
    symbol.globalCell.value = yield* reader.contents(value);
    symbol.definition = yield* reader.contents(definition);
    symbol.plist = yield* reader.object(plist);
  },
});

defineKind<Cons>("cons", {
  *make() {
    return new Cons(null, null);
  },
  *fill(cons, [car, cdr], reader) {
    cons.car = yield* reader.object(car);
    cons.cdr = yield* reader.object(cdr);
  },
});

/** An object that is found, or made anew, by evaluating a form. */
defineKind("form", {
  needs: "definitions",
  *make([form], reader) {
    return firstValue(yield* evaluate(yield* reader.whole(form)));
  },
});
