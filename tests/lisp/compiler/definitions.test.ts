import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

let machine;
beforeAll(async () => {
  machine = await bootMachine();
});
afterAll(() => machine.stop());

test.each([
  [
    "a macro defined after its use",
    `(defun early (x) (with-pairs ((a 1) (b x)) (values a b)))
     (defmacro with-pairs (pairs &body body) \`(let ,pairs . ,body))
     (list (multiple-value-list (early 2)) (early 3))`,
    "((1 2) 1)",
  ],
  [
    "a fexpr defined after its use, which calls itself",
    `(defun asks () (names x y))
     (defun names fexpr (args) (if (cdr args) (cons args (names z)) args))
     (asks)`,
    "((X Y) Z)",
  ],
  [
    "a structure defined after a method that sets its slots",
    `(defflavor keeper () ())
     (defmethod (keeper :bump) (box) (incf (box-count box)))
     (defstruct (box :conc-name) (count 4))
     (send (make-instance 'keeper) :bump (make-box))`,
    "5",
  ],
  [
    "AND and OR of thousands of parts",
    "(eval `(and ,@(make-list 5000 :initial-element 1) (or ,@(make-list 5000) 7)))",
    "7",
  ],
  [
    "a structure defined and used inside one form",
    "(let ((n 2)) (defstruct pair left right) (let ((pair (make-pair :left n))) (incf (left pair)) (left pair)))",
    "3",
  ],
  ["a definition that is not reached", "(let () (when nil (defstruct ghost chain))) (fboundp 'chain)", "NIL"],
  [
    "tail calls in constant space, when asked for",
    `(defun down (n) (if (zerop n) (values 'done 1) (across (1- n)))) (defun across (n) (down n))
     (let ((tail-recursion-flag t)) (multiple-value-list (down 400000)))`,
    "(DONE 1)",
  ],
])("%s", async (_title, forms, expected) => {
  expect(await machine.value(forms)).toBe(expected);
});

test("a bad form is an error only when it is reached, and inside the handlers there", async () => {
  const definition = "(defun wary (how) (selectq how (jump (go nowhere)) (expand (dolist)) (t 'fine)))";
  expect(await machine.output(definition)).toContain(";Warning: WARY will get an error if it reaches (GO NOWHERE).");
  expect(await machine.value("(wary nil)")).toBe("FINE");
  expect(await machine.error("(wary 'jump)")).toBe("There is no tag named NOWHERE to go to.");
  expect(await machine.error("(wary 'expand)")).toBe(await machine.error("(dolist)"));
  expect(await machine.value("(condition-case () (setq nil 1) (error 'handled))")).toBe("HANDLED");
  expect(await machine.value("(condition-case () (setf 3 1) (error 'handled))")).toBe("HANDLED");
});

// A function that is called often gets code of its own, and compiled code has quick ways of its own.
test("arithmetic gives the same results and errors however it is reached", async () => {
  const differences = await machine.value(`
    (defun outcome (function &rest arguments)
      (condition-case (error) (values (apply function arguments)) (error (type-of error))))
    (let ((numbers '(0 1 -1 2 -7 31 2147483647 -2147483648 4294967296 9007199254740991 9007199254740992
                     0.0 0.5 -2.5 3.5 1e300 1e-300 1.5s0 1\\3 x)))
      (loop for (name . general) in '((+ plus a b 0) (- difference a b 0) (* times a b 1) (// quotient a b 1)
                                      (< not (>= a b b)) (> not (<= a b b)) (= = a b b) (max max a b b) (mod nth-value 1 (floor a b))
                                      (\\ nth-value 1 (truncate a b)) (floor nth-value 0 (floor a b))
                                      (ceiling nth-value 0 (ceiling a b)) (truncate nth-value 0 (truncate a b)))
            for quick = (compile nil \`(lambda (a b) (values (,name a b))))
            for slow = (compile nil \`(lambda (a b) ,general))
            nconc (loop for a in numbers
                        nconc (loop for b in numbers
                                    unless (or (equal (outcome quick a b) (outcome slow a b))
                                               (and (memq name '(mod \\)) (not (and (integerp a) (integerp b)))))
                                      collect (list name a b)))))`);
  expect(differences).toBe("NIL");
});
