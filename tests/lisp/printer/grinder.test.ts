import { expect, test } from "vitest";
import "../../../src/lisp/index.ts";
import { sym } from "../../../src/lisp/data/standard-packages.ts";
import { grind } from "../../../src/lisp/printer/grinder.ts";
import { readFromText } from "../../../src/lisp/reader/source-file.ts";
import { runNow } from "../../../src/lisp/runtime/run-task.ts";
import { withBindings } from "../../../src/lisp/runtime/task.ts";
import { Output } from "../../../src/lisp/streams/output.ts";

function ground(text, width) {
  const output = new Output();
  const task = grind(runNow(readFromText(text)), output, true, { width });
  runNow(withBindings([[sym("*print-case*"), sym(":downcase")]], task));
  return output.text;
}

test.each([
  `(defun sum (items)
  (let ((total 0) (seen nil))
    (dolist (item items)
      (cond ((numberp item)
             (incf total item))
            (t (push item seen))))
    (values total seen)))`,
  "(defmacro twice (x &rest y)\n  `(progn ,x 'a (f #'g ,@y) ,.y z))",
  `(defflavor frame ()
    (tv:bordered-constraint-frame)
  (:default-init-plist
    :panes '((top tv:window)
             (bottom tv:window))
    :save-bits t))`,
  `'(one two three four five six seven
  eight nine . ten)`,
  `(lambda (first-one &optional (b 1) c
         &key (d 2))
  (loop for x in first-one
        when (plusp x)
        collect (list x b)))`,
  `(setq first-variable (compute 1 2 3)
      second-variable 2)`,
])("%s", (text) => expect(ground(text.replace(/\s+/g, " "), 38)).toBe(text));

test("a deep list is ground without overflow", () => {
  const deep = `${"(".repeat(10_000)}a${")".repeat(10_000)}`;
  expect(ground(deep, 80) === deep).toBe(true);
});
