import { beforeAll, expect, test } from "vitest";
import { loadKernel } from "../compiler/kernel.ts";
import { lostSlashes } from "../../../scripts/band/spelling.ts";
import { checkSystem, compileFile, evaluateText, loadCompiledFile } from "../../../src/lisp/band/builder.ts";

const PATH = "src/demos/sample.lisp";
const faultsOf = (text) => checkSystem([compileFile(PATH, text).findings]);

beforeAll(loadKernel);

test.each([
  ["(defun a () (nowhere))", "in A: NOWHERE is an undefined function."],
  ["(defun b () loose)", "in B: LOOSE is a free variable."],
  ["(defun c (x) nil)", "in C: X is bound but never used."],
  ["(defun d () (identity 1 2))", "in D: IDENTITY takes at most 1 arguments, and gets 2."],
  ["(defun e (x) (send x :no-such-thing))", "in E: no flavor handles :NO-SUCH-THING."],
  ["(defun f () (later)) (defmacro later () 1)", "in F: LATER is a macro, but is used as a function."],
])("the build finds the fault in %s", (text, fault) => {
  expect(faultsOf(`\n${text}`)).toEqual([`${PATH}:2: ${fault}`]);
});

test("sound code has no faults", () => {
  expect(faultsOf("(defun g (x ignore y) (declare (ignore y)) (h x)) (defun h (x) x)")).toEqual([]);
});

test("an error names the file and line", () => {
  expect(() => compileFile(PATH, "\n\n(defun i () (go away))")).toThrow(`${PATH}:3: There is no tag named AWAY`);
});

test("a slash that the reader would drop is reported", () => {
  expect(lostSlashes(PATH, '; a/b\n(list #/" "say /"hi/"" "and//or")')).toEqual([]);
  expect(lostSlashes(PATH, '\n"and/or"')).toEqual([`${PATH}:2: "/o" loses its slash; write "//".`]);
  expect(lostSlashes(PATH, "(/= (// a b) (/ a b))")).toHaveLength(2);
});

test("a compiled file defines the same things when it is replayed from JSON", () => {
  const data = `(1 "λ" 2.5 1\\3 100000000000000000000 :key (a . b))`;
  const file = compileFile(PATH, `(defun sample (&optional (n 1)) "Data." (list* (1+ n) (aref #(x) 0) '${data}))`);
  const [before] = evaluateText("(sample)");
  evaluateText("(fmakunbound 'sample)");
  loadCompiledFile(JSON.parse(JSON.stringify(file)));
  expect(evaluateText("(sample) (documentation 'sample) (si:get-all-source-file-names 'sample)")).toEqual([
    before,
    '"Data."',
    expect.stringContaining('(DEFUN "SYS:DEMOS;SAMPLE.LISP"'),
  ]);
  expect(before).toBe('(2 X 1 "λ" 2.5 1\\3 100000000000000000000 :KEY (A . B))');
});
