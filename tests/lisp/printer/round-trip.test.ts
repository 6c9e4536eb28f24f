import fc from "fast-check";
import { expect, test } from "vitest";
import { LispArray, vectorOf } from "../../../src/lisp/data/array.ts";
import { Char, CONTROL_BIT, META_BIT, textToCodes, unicodeToCode } from "../../../src/lisp/data/characters.ts";
import { Cons, listOf } from "../../../src/lisp/data/cons.ts";
import { Float, normalizeInteger, Ratio, SmallFloat } from "../../../src/lisp/data/numbers.ts";
import { packagesByName } from "../../../src/lisp/data/package.ts";
import { sym, T } from "../../../src/lisp/data/standard-packages.ts";
import { lispString } from "../../../src/lisp/data/strings.ts";
import { Sym, symbolValueOf } from "../../../src/lisp/data/symbol.ts";
import { makeComplex } from "../../../src/lisp/library/numbers/kinds.ts";
import { writeObject } from "../../../src/lisp/printer/grinder.ts";
import { readFromText } from "../../../src/lisp/reader/source-file.ts";
import { runNow } from "../../../src/lisp/runtime/run-task.ts";
import { withBindings } from "../../../src/lisp/runtime/task.ts";
import { Output } from "../../../src/lisp/streams/output.ts";

const awkward = fc.constantFrom(..."aAEIFS019+-./\\|:#;\"'`,() \n\t^_@⊗⊃≠λé😀\r\0");
const text = fc.oneof(fc.string({ unit: awkward, maxLength: 5 }), fc.string({ unit: "binary", maxLength: 3 }));
const integer = fc.oneof(fc.integer(), fc.bigInt().map(normalizeInteger));
const ratio = fc.tuple(fc.bigInt(), fc.bigInt({ min: 1n })).map(([n, d]) => Ratio.of(n, d));
const float = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => new Float(x + 0));
const atom = fc.oneof(
  integer,
  ratio,
  float,
  fc.integer().map((n) => new SmallFloat(n / 7)),
  fc.oneof(fc.tuple(integer, ratio), fc.tuple(float, float)).map(([re, im]) => makeComplex(re, im)),
  text.map(lispString),
  fc
    .tuple(
      fc.oneof(
        fc.nat(159),
        fc.nat(300).map(unicodeToCode),
        awkward.map((c) => textToCodes(c)[0]),
      ),
      fc.constantFrom(0, CONTROL_BIT, CONTROL_BIT | META_BIT, 1 << 26),
    )
    .map(([code, bits]) => Char.of(code | bits)),
  fc
    .tuple(fc.constantFrom("USER", "KEYWORD", "TV"), text)
    .map(([home, name]) => symbolValueOf(packagesByName.get(home).intern(name))),
  fc.constantFrom(null, T, sym("quote"), sym("defun"), sym("let")),
);
const { object } = fc.letrec((tie) => ({
  object: fc.oneof(
    { maxDepth: 4 },
    atom,
    fc
      .tuple(fc.array(tie("object"), { maxLength: 6 }), fc.option(atom, { freq: 2 }))
      .map(([items, tail]) => listOf(items, tail)),
    fc.array(tie("object"), { maxLength: 3 }).map(vectorOf),
  ),
}));
const flag = fc.constantFrom(null, T);
const settings = fc.record({
  "*readtable*": fc.constantFrom("si:standard-readtable", "si:common-lisp-readtable").map((name) => sym(name).value),
  "*print-base*": fc.constantFrom(10, 10, 8, 2, 16, 36),
  "*print-case*": fc.constantFrom(":upcase", ":downcase", ":capitalize").map(sym),
  "*print-radix*": flag,
  "*nopoint": flag,
  "*print-pretty*": flag,
});

/** Plain data that is equal only for objects that are alike, with symbols compared by identity. */
function shape(x) {
  if (x instanceof Cons) return [shape(x.car), shape(x.cdr)];
  if (x instanceof LispArray) return { [x.type.name]: x.cells.map(shape) };
  return x instanceof Sym ? `${x.home.name}:${x.name}` : x;
}

function* printThenRead(original) {
  const output = new Output();
  yield* writeObject(original, output, true);
  return { printed: output.text, copy: yield* readFromText(output.text) };
}

test("what is printed reads back as an equal object", () => {
  // Sampled rather than asserted: a failure report would try to show every package that a symbol reaches.
  for (const [original, chosen] of fc.sample(fc.tuple(object, settings), { seed: 1984, numRuns: 2000 })) {
    const all = { ...chosen, "*read-base*": chosen["*print-base*"], "*print-array*": T };
    const bindings = Object.entries(all).map(([name, value]) => [sym(name), value]);
    const { printed, copy } = runNow(withBindings(bindings, printThenRead(original)));
    expect(shape(copy), printed).toStrictEqual(shape(original));
  }
}, 60_000);

test("shared and circular structure is labelled", () => {
  const source = "#1=(#2=#:G #2# #3=#(A #3#) . #1#)";
  const output = new Output();
  const bindings = ["*print-circle*", "*print-array*"].map((name) => [sym(name), T]);
  runNow(withBindings(bindings, writeObject(runNow(readFromText(source)), output, true)));
  expect(output.text).toBe(source);
});
