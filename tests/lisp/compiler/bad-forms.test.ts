import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

let machine;
beforeAll(async () => {
  machine = await bootMachine();
});
afterAll(() => machine.stop());

test.each([
  ["(setq nil 1)", "NIL cannot be set: it is a constant."],
  ["(let ((x 1 2)) x)", "The binding (X 1 2) has more than one value."],
  ["(list 1 . 2)", "The form (LIST 1 . 2) ends in a dot."],
  ["(go away)", "There is no tag named AWAY to go to."],
  ["(throw 'away 1)", "There is no catch for the tag AWAY."],
  ["(funcall #'let nil)", "LET is a special form, and cannot be called."],
  ["(defun one (x) x) (one 1 2 3)", "ONE was called with too many arguments: 3, where it takes 1."],
  ["(defun keyed (&key a) a) (keyed :b 1)", ":B is not one of the keyword arguments (:A)."],
  ["(defmacro again () '(1+ (again))) (again)", "This form, or a macro that it uses, nests more than 400 deep."],
  ["(eval (circular-list 'progn 1))", "The list is circular, so it has no end."],
  ["(eval `(lambda ,(circular-list 'x)))", "The list is circular, so it has no end."],
  ["(values-list (circular-list 1))", "The list is circular, so it has no end."],
  ["(get (cons nil (circular-list 'a 1)) 'b)", "The list is circular, so it has no end."],
  [
    "(eval `(defun long () (let* ,(make-list 30000 :initial-element '(x 1)) x)))",
    "LONG is too large or too deeply nested to compile.",
  ],
  ["(defun early () (never-defined (1 2))) (early)", "The function NEVER-DEFINED is undefined."],
])("%s gets a plain message", async (forms, message) => {
  expect(await machine.error(forms)).toBe(message);
});
