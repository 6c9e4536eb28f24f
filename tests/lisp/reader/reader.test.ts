import { describe, expect, test } from "vitest";
import { CONTROL_BIT, META_BIT, mouseCharacter } from "../../../src/lisp/data/characters.ts";
import { printToText } from "../../../src/lisp/printer/print.ts";
import { parseAttributeList } from "../../../src/lisp/reader/attribute-list.ts";
import { parseCharacter, spellCharacter } from "../../../src/lisp/reader/character-names.ts";
import { readFromText, SourceFile } from "../../../src/lisp/reader/source-file.ts";
import { runNow } from "../../../src/lisp/runtime/run-task.ts";
import { withBindings } from "../../../src/lisp/runtime/task.ts";

const echo = (text) => runNow(printToText(runNow(readFromText(text)), true));

function readFile(text) {
  const file = new SourceFile(text, "A.LISP");
  function* all() {
    const forms = [];
    for (let form; (form = yield* file.readForm()) !== undefined;) {
      forms.push(`${file.line}: ${yield* printToText(form, true)}`);
    }
    return forms;
  }
  return runNow(withBindings(file.bindings(), all()));
}

test.each([
  ["(a b . c)", "(A B . C)"],
  ["(a . (b . nil))", "(A B)"],
  ["(a.b ; note\n #| x #| y |# |# c)", "(A.B C)"],
  ['"a /"b/" // \\"', '"a /"b/" // \\"'],
  ["(// \\ 1+ - +.5 |a b| /12 a/|b || /.)", "(// \\ 1+ - 0.5 |a b| |12| A/|B || |.|)"],
  ["(10. -0 3_2 645^3 2\\4 80\\10 #o17 #xff #3r102 #o(10 10.))", "(10 0 12 645000 1\\2 8 15 255 11 (8 10))"],
  ["(1.5 1e3 1.e3 6.03e23 1e-9 1.5s0 0.001 1e7)", "(1.5 1000.0 1000.0 6.03e23 1.0e-9 1.5s0 0.001 1.0e7)"],
  [
    "(#x10e5 1-3\\4i #c(1 2.0) 123456789012345678901234567890)",
    "(4325 1-3\\4i 1.0+2.0i 123456789012345678901234567890)",
  ],
  ["(#/a #/A #/( #/) #\\return #\\sp #// #/; #/ )", "(97 65 40 41 141 32 47 59 32)"],
  ["(#≠/a #≠/c-sh-u #≠/c-/( #≠/space)", "(#≠/a #≠/c-sh-U #≠/c-/( #≠/Space)"],
  ["(tv:a si::b :c :1 tv:car tv:(d e) #:f)", "(TV:A SI:B :C :|1| CAR (TV:D TV:E) #:F)"],
  ["('a #'b)", "((QUOTE A) (FUNCTION B))"],
  ["(#+lispm a #-lispm nowhere:b #+(or maclisp (not lispm)) (#\\nothing ,x) #q c #m d)", "(A C)"],
  ["`(a b)", "(QUOTE (A B))"],
  ["`(a ,b c d)", "(SI:XR-BQ-LIST* (QUOTE A) B (QUOTE (C D)))"],
  ["`(,@a ,b . ,c)", "(SI:XR-BQ-APPEND A (SI:XR-BQ-CONS B C))"],
  ["`(:a 1 ,nil ,.b)", "(SI:XR-BQ-LIST* :A 1 NIL B)"],
  ["#`(f ,(1 2) ,(a b))", "(PROGN (F 1 A) (F 2 B))"],
  ["(#1=(a) #1#)", "((A) (A))"],
])("%s reads and prints as %s", (text, printed) => expect(echo(text)).toBe(printed));

test.each([
  ["(a\n(b)", /ends inside a list.*line 1.*before line 2/],
  ["a\n\n)", /closes nothing \(A.LISP, line 3\)/],
  ['\n"abc', /ends inside a string.*line 2/],
  ["|abc", /ends inside a symbol/],
  ["(a . b c)", /More than one object/],
  ["(. a)", /out of place/],
  ["(a ')", /needs an object/],
  [",a", /outside any backquote/],
  ["`,@a", /no list to splice/],
  ["nowhere:a", /no package named NOWHERE \(A.LISP, line 1\)/],
  ["#\\nothing", /no character named/],
  ["1\\0", /divides by zero/],
  ["1e999", /too large/],
  ["#<a>", /cannot be read back/],
  ["#999999999(a)", /up to \d+ elements/],
])("%j is refused", (text, message) => expect(() => readFile(text)).toThrow(message));

test("long and deep lists read and print", () => {
  const long = `(${"A ".repeat(999_999)}A)`;
  expect(echo(long) === long).toBe(true);
  const deep = `${"(".repeat(100_000)}A${")".repeat(100_000)}`;
  expect(echo(deep) === deep).toBe(true);
}, 60_000);

describe("attribute lists", () => {
  test("rule their file", () => {
    expect(readFile(";-*-package:tv; BASE: 8.-*-\n\n(sheet 10 9.)\r\n'user:x")).toEqual([
      "3: (SHEET 10 11)",
      "4: (QUOTE USER:X)",
    ]);
    expect(readFile('; -*- Readtable: CL -*-\n(/ 1/2 "\\"/" #\\a)')).toEqual(['2: (/ 1/2 "\\"/" #\\a)']);
    expect(readFile("; -*- Fonts: cptfont,tr12 -*-\n(ε1aε* εε)")).toEqual(["2: (A ε)"]);
    expect(readFile("; -*- Package: (frob global 300) -*-\n(car user:x)")).toEqual(["2: (CAR USER:X)"]);
  });

  test.each([
    ["\n.c -*- Text -*-", { MODE: "TEXT" }],
    ["-*- Fonts:a, b;Mode:Lisp; -*-", { FONTS: ["A", "B"], MODE: "LISP" }],
    ["-*-Package: (foo :size 300 :use (global))-*-", { PACKAGE: ["FOO", "SIZE", 300, "USE", ["GLOBAL"]] }],
    ["-*- Base: 8; Package: (a -*-", { BASE: 8 }],
    ["first\n-*- Mode: Lisp -*-", {}],
  ])("%j", (text, expected) => expect(Object.fromEntries(parseAttributeList(text))).toEqual(expected));
});

test.each([
  ["c-m-X", CONTROL_BIT | META_BIT | 88],
  ["c-sh-U", CONTROL_BIT | 117],
  ["c--", CONTROL_BIT | 45],
  ["m-Hand-Up", META_BIT | 153],
  ["Mouse-R-2", mouseCharacter(2, 2)],
])("the key %s", (name, code) => {
  expect(parseCharacter(name.toLowerCase())).toBe(code);
  expect(spellCharacter(code)).toBe(name);
  expect(runNow(readFromText(`#\\${name}`))).toBe(code);
});
