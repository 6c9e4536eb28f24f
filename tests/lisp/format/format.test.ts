import { expect, test } from "vitest";
import { elements } from "../../../src/lisp/data/cons.ts";
import { textOf } from "../../../src/lisp/data/strings.ts";
import { formatToText } from "../../../src/lisp/format/format.ts";
import { readFromText } from "../../../src/lisp/reader/source-file.ts";
import { runNow } from "../../../src/lisp/runtime/run-task.ts";

const format = (control, args = "") => runNow(formatToText(control, elements(runNow(readFromText(`(${args})`)))));

test.each([
  ["~A ~S ~:A ~5A|~5@A|~4,3,1,'*S", '"a" "a" nil b c d', 'a "a" () B    |    C|D****'],
  [
    "~5,'0D ~:D ~@D ~O ~X ~B ~3R ~,,'.:D ~5D",
    "42 -1234567 7 64 255 5 11 1000000 x",
    "00042 -1,234,567 +7 100 FF 101 102 1.000.000     X",
  ],
  ["~V,VD ~#D ~,,',:D", "3 #/* 1 2 1000", "**1  2 1,000"],
  [
    "~R; ~R; ~:R; ~:R; ~@R; ~:@R; ~@R",
    "0 -1200013 20 101 1984 9 0",
    "zero; minus one million two hundred thousand thirteen; twentieth; one hundred first; MCMLXXXIV; VIIII; 0",
  ],
  ["~D dog~:P, ~D fl~:@P", "1 2", "1 dog, 2 flies"],
  [
    "~F ~,2F ~6,2F ~4F ~,0F ~@F ~3,1,,'*F ~,1,2F ~2F",
    "1.5 1.005 -0.5 3.14159 2.5 1\\4 100.0 0.125 0.25",
    "1.5 1.01  -0.50 3.14 3. +0.25 *** 12.5 .3",
  ],
  ["~,2F ~,2F ~F ~4F", "0.001 9.999 0 a", "0.00 10.00 0.0    A"],
  [
    "~E ~,2E ~,3,,0E ~,2,2E ~9,2,1,,'*E ~,1E ~E",
    "10.5 1234.5 10.5 0.001 1e13 9.99 0",
    "1.05e+1 1.23e+3 0.105e+2 1.00e-03 ********* 1.0e+1 0.0e+0",
  ],
  ["~9,2G|~9,2G", "3.14159 3141.59", "  3.1    |  3.14e+3"],
  ["~$ ~1,3$ ~,,8:@$", "2.5 0.25 1", "2.50 000.3 +   1.00"],
  [
    "~C ~C ~:C ~:@C ~@C ~@C ~C",
    "#/a #\\c-sh-x #\\c-m-return #\\meta-beta #\\tab #/a #\\mouse-l-2",
    "a C-Sh-X Control-Meta-Return Meta-β (Greek-b) #/Tab #/a Mouse-L-2",
  ],
  ["~&a~&~&b~2%~3~~\n   c~:\n d~@\n  e", "", "a\nb\n\n~~~c d\ne"],
  ["ab~6Tc~3@Td~4,4Te~1,8@Tf", "", "ab    c   d e   f"],
  ["~A ~*~A ~:*~A ~0@*~A", "1 2 3", "1 3 3 1"],
  ["~? ~@? ~D", '"~O" (8) "~A" x 9', "10 X 9"],
  ["~[a~;b~]~[a~;b~]~[a~:;z~]~:[n~;y~]~@[<~A>~]~@[<~A>~]", "1 5 7 nil nil x", "bzn<X>"],
  ["~{~[~2,3;p~10,19:;t~:;o~]~}", "(3 14 0)", "pto"],
  ["~@{~#[~1; and~] ~S~^,~}", "a b c", " A, B, and C"],
  ["~:{~A~^=~A~:^,~}|~2{~A~}|~{x~:}|~1{~:}", '((a 1) (b) (c 2)) (1 2 3) () "~A!" (q)', "A=1,BC=2|12|x|Q!"],
  [
    "~10<foo~;bar~>|~10:<foo~;bar~>|~10:@<foo~;bar~>|~10@<foobar~>|~8<x~>",
    "",
    "foo    bar|  foo  bar|  foo bar |foobar    |       x",
  ],
  ["~15<~S~;~^~S~;~^~S~>", "foo bar", "FOO         BAR"],
  ["~{~<~%;~1,9:; ~S~>~^,~}", "(aaa bbb ccc)", " AAA,\n; BBB,\n; CCC"],
  [
    "~(FoO BaR~) ~:(FoO BaR~) ~@(FoO BaR~) ~:@(FoO é~) ~1(at the Hart~)",
    "",
    "foo bar Foo Bar Foo bar FOO É At the Hart",
  ],
  ["k: ~→a~%b~←~^ never", "", "k: a\n   b"],
])("%j", (control, args, expected) => expect(format(control, args)).toBe(expected));

test.each([
  ["~A", "", /no argument left/],
  ["a ~", "", /not finished/],
  ["~[a", "0", /has no ~]/],
  ["~[a~}", "0", /has no ~]/],
  ["a~]", "", /outside its brackets/],
  ["~{a~;b~}", "()", /belongs in/],
  ["~{a~}", "(1)", /never use up/],
  ["~{~A~}", "#1=(a . #1#)", /needs a list/],
  ["~Y", "", /not a known directive/],
  ["~999999999A", "a", /parameters up to/],
  ["~:*", "", /outside the arguments/],
])("%j is refused", (control, args, message) => {
  let error;
  try {
    format(control, args);
  } catch (caught) {
    error = caught;
  }
  expect(textOf(error.formatArgs[0])).toMatch(message);
});
