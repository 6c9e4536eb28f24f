import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

let m;
beforeAll(async () => (m = await bootMachine()));
afterAll(() => m.stop());

test.each([
  ["for x in '(a b c) and p = 'none then x collect (list p x)", "((NONE A) (A B) (B C))"],
  ["for x in '(1 2) for y = (* x x) for i from 0 collect (+ y i)", "(1 5)"],
  ["for i downfrom 3 to 1 collect i", "(3 2 1)"],
  ["for i by 2 below 5 collect i", "(0 2 4)"],
  ["for nil from 1 to 2 for (nil b) in '((1 2) (3 4) (5 6)) collect b", "(2 4)"],
  ["for (k v) on '(a 1 b 2) by 'cddr collect (cons k v)", "((A . 1) (B . 2))"],
  ["with n fixnum for x fixnum in '(1 2) summing x into s finally (return (list n s))", "(0 3)"],
  ["for x in '(1 2 3) while (< x 3) for y = (- x) collect y", "(-1 -2)"],
  ["for x in '(nil (a) nil (b c)) append x", "(A B C)"],
  ["for x in '(3 -1 2) minimize x", "-1"],
  ["for x in '(1 2) always (plusp x) never (> x 2)", "T"],
  ["for x in '(1 2) thereis (and (evenp x) (- x)) finally (return 'none)", "-2"],
  ["for x in '(1 2 3) unless (oddp x) collect x else collect 'odd and collect 'again", "(ODD AGAIN 2 ODD AGAIN)"],
  ["repeat -1 collect 1", "NIL"],
  [
    "for x being the array-elements of (vector 'a 'b 'c) downto 0 using (index i) collect (list i x)",
    "((2 C) (1 B) (0 A))",
  ],
  ["for x being each array-element of (vector 0 1 2 3 4) from 1 by 2 collect x", "(1 3)"],
  ["for x being the array-elements of (vector 0 1 2 3) from 1 to 2 collect x", "(1 2)"],
  ["for s being the local-interned-symbols in 'keyword thereis (eq s :named)", "T"],
])("loop %s", async (clauses, value) => expect(await m.value(`(loop ${clauses})`)).toBe(value));

test.each([
  ["for x in '(1) colect x", "COLECT"],
  ["for x across y", "ACROSS"],
  ["for x in", "ends too soon"],
  ["for x in '(1) collect x sum x", "do not mix"],
  ["for i downto 0 collect i", "from where"],
  ["for x being the things of y", "THINGS"],
  ["for x being the array-elements of y using (key k)", "KEY"],
])("loop %s is refused", async (clauses, cause) => expect(await m.error(`(loop ${clauses})`)).toContain(cause));

test("a path may begin with the object itself", async () => {
  await m.eval(`(defun cdrs-path (ignore var ignore phrases inclusive ignore ignore)
      \`(((,var ,(cadar phrases))) nil (atom ,var) (,var (cdr ,var)) nil nil ,@(and inclusive '(nil nil nil nil))))
    (define-loop-path cdrs cdrs-path (of))`);
  expect(await m.value("(loop for x being the cdrs of '(a b . c) collect x)")).toBe("((B . C) C)");
  expect(await m.value("(loop for x being '(a . b) and its cdrs collect x)")).toBe("((A . B) B)");
});
