import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine, type TestMachine } from "../support/machine.ts";

let m: TestMachine;
beforeAll(async () => (m = await bootMachine()));
afterAll(() => m.stop());

const traced = (forms: string) => m.output(`(let ((trace-output standard-output)) ${forms})`);

test("trace shows nested calls, outlasts redefinition and comes off", async () => {
  await m.eval("(defun down (n) (if (zerop n) 'end (down (1- n)))) (trace down)");
  expect(await traced("(down 1)")).toBe(
    "(1 ENTER DOWN: 1)\n  (2 ENTER DOWN: 0)\n  (2 EXIT DOWN: END)\n(1 EXIT DOWN: END)\n",
  );
  await m.eval("(defun down (n) (values n 'new))");
  expect(await traced("(down 1)")).toBe("(1 ENTER DOWN: 1)\n(1 EXIT DOWN: 1 NEW)\n");
  expect(await traced("(untrace) (down 1)")).toBe("");
  expect(await m.eval("(down 2)")).toEqual(["2", "NEW"]);
});

test("a method can be traced on a condition", async () => {
  await m.eval(`(defflavor adder ((a 1)) ()) (defmethod (adder :add) (x) (+ a x))
    (trace (:function (:method adder :add) :cond (> (second arglist) 5)))`);
  expect(await traced("(send (make-instance 'adder) :add 2) (send (make-instance 'adder) :add 6)")).toBe(
    "(1 ENTER (:METHOD ADDER :ADD): :ADD 6)\n(1 EXIT (:METHOD ADDER :ADD): 7)\n",
  );
});

test("advice of each class is added and removed", async () => {
  await m.eval(`(defun same (n) n)
    (advise same :around five nil (+ 5 :do-it))
    (advise same :before nil nil (if (zerop (car arglist)) (return 'zero)))
    (advise same :after nil nil (setq values (list values)))`);
  expect(await m.value("(list (same 0) (same 1))")).toBe("(ZERO (6))");
  expect(await m.value("(unadvise same :around five) (same 1)")).toBe("(1)");
  expect(await m.value("(unadvise) (list (same 0) (advise))")).toBe("(0 NIL)");
});

test.each([
  [
    `(defun used (x) x) (defun caller (x) (list (used x) 'used)) (advise-within caller used :around nil nil (* 2 :do-it))
     (list (caller 2) (used 2) (progn (defun caller (x) (used (1+ x))) (caller 2)) (progn (unadvise-within) (caller 2)))`,
    "((4 USED) 2 6 3)",
  ],
  [
    `(defflavor low () ()) (defmethod (low :n) () 1) (defflavor high () (low))
     (advise (:handler high :n) :around nil nil (1+ :do-it)) (defmethod (low :n) () 5)
     (list (send (make-instance 'low) :n) (send (make-instance 'high) :n))`,
    "(5 6)",
  ],
  [
    `(defmacro quoted (x) \`',x) (defun half (a &quote b) "Halves." (list a b)) (advise half :after nil nil (push 0 values))
     (advise quoted :around nil nil \`(list ,:do-it)) (list (quoted z) (nth-value 1 (half (+ 1 1) z)) (documentation 'half))`,
    '((Z) (2 Z) "Halves.")',
  ],
  [
    `(defun core (x) x) (push 'mine (cdr (last si:encapsulation-standard-order)))
     (si:encapsulate 'core 'core 'mine \`(list (apply ,si:encapsulated-function arglist))) (defun core (x) (- x))
     (list (core 1) (funcall (si:unencapsulate-function-spec 'core) 1) (caar (si:encapsulation-body #'core)))`,
    "((-1) -1 LIST)",
  ],
  [
    `(defvar *forms* nil) (defun note (form env) (push form *forms*) (evalhook form 'note nil env))
     (list (evalhook '(cons (car '(a . b)) 'c) 'note nil) *forms*)`,
    "((A . C) ((QUOTE C) (QUOTE (A . B)) (CAR (QUOTE (A . B)))))",
  ],
  ["(let ((applyhook #'(lambda (f args ignore) (list (function-name f) args)))) (eval '(+ 1 2)))", "(+ (1 2))"],
  [
    `(defun pass (form env) (evalhook form 'pass nil env))
     (defun busy (n &optional (k 2) &key (z 3))
       (prog (l) (dotimes (i n) (push (catch 'a (unwind-protect (throw 'a (* i k z)) (push 'u l))) l))
         (multiple-value-bind (a b) (floor 7 2) (macrolet ((top () '(car l))) (setf (top) (list a b))))
         (return (labels ((copy (x) (if x (cons (car x) (copy (cdr x)))))) (mapcar #'(lambda (e) e) (copy l))))))
     (evalhook '(busy 3) 'pass nil)`,
    "((3 1) U 6 U 0 U)",
  ],
  ["(defun cut () (*unwind-stack 'x 5 1 nil) 6) (list (cut) (catch 'a (*unwind-stack 'a 1 nil #'1+)))", "(5 2)"],
  ["(defun keyed (&key a) a) (condition-bind ((error #'(lambda (c) c (values :new-keyword :a)))) (keyed :b 3))", "3"],
  [
    `(defun sink (n) (if (zerop n) 0 (1+ (sink (1- n)))))
     (condition-bind ((sys:pdl-overflow #'(lambda (c) c :grow-pdl))) (sink 300000))`,
    "300000",
  ],
])("%s", async (forms, value) => {
  expect(await m.value(forms)).toBe(value);
});

test("apropos finds symbols and says what they are", async () => {
  await m.eval("(defun quokka-count (cage) cage) (defvar *quokkas* 0)");
  expect(await m.output('(apropos "QUOKKA")')).toMatch(/\*QUOKKAS\* +Bound\nQUOKKA-COUNT +Function \(CAGE\)/);
  expect(await m.value("(apropos 'quokka nil :fboundp t :dont-print t)")).toBe("(QUOKKA-COUNT)");
});

test.each([
  ["'mapcar", "takes (FUNCTION LIST"],
  ["-1.5", "exactly -6755399441055744 times 2 to the power -52"],
  ["(make-array '(2 3) :leader-length 1)", "dimensions (2 3)"],
  ["(circular-list 1 2)", "circular list"],
  ["'(1 . 2)", "dotted list"],
  ["current-process", "SI:NAME:"],
])("describe of %s", async (form, text) => {
  expect(await m.output(`(describe ${form}) nil`)).toContain(text);
});
