import { expect, test } from "vitest";
import { lispMatchSearch } from "../../../src/zwei/lisp-syntax/match.ts";
import * as motion from "../../../src/zwei/lisp-syntax/motion.ts";
import { findSections, SectionRecord } from "../../../src/zwei/lisp-syntax/sections.ts";
import { lispListTable } from "../../../src/zwei/motion/syntax.ts";
import { Text } from "../../../src/zwei/text/text.ts";
import { codes, moved } from "../marked-text.ts";

const table = lispListTable();

test.each([
  ["stepSexp", 1, '‸(a ;no )\n #/) #\\( "(/"" |)| #|)|#) b', '(a ;no )\n #/) #\\( "(/"" |)| #|)|#)‸ b'],
  ["stepSexp", 1, "(a‸) b", "(a)‸ b"],
  ["stepSexp", 1, "‸(a", undefined],
  ["stepSexp", 1, '(f "a‸" b)', undefined],
  ["stepSexp", 1, "‸tv:(a b) c", "tv:(a b)‸ c"],
  ["stepSexp", -1, "(f `(a ,b) ; c)\n ‸)", "(f ‸`(a ,b) ; c)\n )"],
  ["stepSexp", -1, "(f #'car‸)", "(f ‸#'car)"],
  ["stepSexp", -1, "(f) ; see (x y)‸", "(f) ; see ‸(x y)"],
  ["stepSexp", -1, "(a)\n‸(b)", "‸(a)\n(b)"],
  ["stepList", 1, '‸a "(" (b) c', 'a "(" (b)‸ c'],
  ["stepList", -1, "(f (a) b‸)", "(f ‸(a) b)"],
  ["stepUp", -1, '(f "a (b‸")', '(f ‸"a (b")'],
  ["stepUp", 1, "(f (a‸ (b)) c)", "(f (a (b))‸ c)"],
  ["stepDown", 1, "‸f '(a)", "f '(‸a)"],
  ["stepDefun", 1, "(a‸\n b) ;c\n\n(d)\n", "(a\n b) ;c\n‸\n(d)\n"],
  ["stepDefun", 1, "(a)\n‸\n(d)\n", "(a)\n\n(d)\n‸"],
])("%s by %i from %j", (name, direction, before, after) => {
  expect(moved(before, (text, index) => motion[name](text, index, direction, table))).toBe(after);
});

test("Common Lisp's readtable escapes with a backslash", () => {
  const step = (text, index) => motion.stepSexp(text, index, 1, lispListTable(92));
  expect(moved('‸(/ "\\")" a/) b', step)).toBe('(/ "\\")" a/)‸ b');
});

test.each([
  ["(a (b)‸ c)", "(a ‸(b) c)"],
  ["‸(a (b) c)", "(a (b) c‸)"],
  ["(a #/)‸ c)", undefined],
  ['(a "()‸")', undefined],
])("the partner of the parenthesis in %j", (before, after) => {
  expect(moved(before, (text, index) => motion.matchingParenthesis(text, index, table, 200))).toBe(after);
});

test.each([
  ["‸(a (b)\n(c)", "‸(a (b)\n(c)"],
  ["‸(a))", "(a)‸)"],
  ['‸(a "b)', '(a ‸"b)'],
  ["‸(a) ; (", undefined],
])("the first imbalance of %j", (before, after) => {
  expect(moved(before, (text) => motion.firstImbalance(text, table)?.index)).toBe(after);
});

test("a Lisp pattern matches whatever the spacing", () => {
  const search = (text, index) => lispMatchSearch(text, index, 1, "(if ** ** ** ...)", table);
  expect(moved("‸\n(if (p) a)\n(f (IF  (q)\n a (b) c))", search)).toBe("\n(if (p) a)\n(f ‸(IF  (q)\n a (b) c))");
});

test("sections are named, and only an edited one has changed", () => {
  const text = new Text("(defun f ()\n 1)\n(defmethod (w :after :x) ())\n(defstruct (s :named) a)\n(setq y 1)\n");
  const record = new SectionRecord();
  record.note(findSections(text, table));
  text.replace(13, 14, codes("22"));
  const sections = findSections(text, table);
  expect(sections.map((section) => section.name)).toEqual(["f", "(:method w :after :x)", "s", undefined]);
  expect(sections.map((section) => record.hasChanged(section))).toEqual([true, false, false, false]);
});
