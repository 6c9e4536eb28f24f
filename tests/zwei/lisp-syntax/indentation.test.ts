import { expect, test } from "vitest";
import { lispIndentation } from "../../../src/zwei/lisp-syntax/indentation.ts";
import { lispListTable } from "../../../src/zwei/motion/syntax.ts";
import { marked, unitMetrics } from "../marked-text.ts";

const rules = {
  table: lispListTable(),
  loneFunctionOffset: 1,
  defunOffset: 1,
  fixedOffset: undefined,
  offsetsOf: (operator) =>
    ({
      LET: [[1, 1]],
      BIND: [
        [1, 3],
        [2, 1],
      ],
    })[operator],
  dataOffset: (operator) => (operator === "COND" ? 0 : undefined),
};

test.each([
  ["(foo a\n‸b)", 5],
  ["(foo\n‸b)", 2],
  ["(foo a\n  b\n‸c)", 2],
  ["(defun f (x)\n‸x)", 2],
  ["(let ((a 1)\n‸(b 2)))", 6],
  ["(let ((a 1))\n‸a)", 2],
  ["(bind (a)\n‸(f))", 4],
  ["(bind (a)\n    (f)\n‸a)", 2],
  ["(cond (test a\n‸b))", 7],
  ["(f '(a b\n‸c))", 5],
  ["(f)\n‸  x", 0],
  ['(f "a\n‸b")', undefined],
  ["(f a\n‸ ;;; b", undefined],
])("%j goes to column %o", (source, column) => {
  const [text, line] = marked(source);
  const answer = lispIndentation(text, line, rules);
  const base = answer.index === undefined ? 0 : unitMetrics.columnOf(text, answer.index);
  expect(answer.kind === "under" ? base + answer.offset : undefined).toBe(column);
});
