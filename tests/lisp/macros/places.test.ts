import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

let m;
beforeAll(async () => {
  m = await bootMachine();
  await m.eval("(defvar *seen* nil) (defun note (x) (push x *seen*) x) (defun seen () (reverse (shiftf *seen* nil)))");
});
afterAll(() => m.stop());

test.each([
  ["(let ((l (list 1 2 3))) (setf (second l) 'b (cddr l) '(c d) (nth 3 (copylist l)) 0) l)", "(1 B C D)"],
  ["(let ((l (list 1 2 3))) (list (pop (cdr l)) (push 0 (nthcdr 1 l)) l))", "(2 (0 3) (1 0 3))"],
  ["(let ((l (list '(1)))) (pushnew '(1) l :test #'equal) (pushnew '(1) l) l)", "((1) (1))"],
  [
    "(let ((p (list :a 1 :b 2))) (decf (getf p :c 10)) (list (remf p :a) (remf p :z) (getf p :c) (length p)))",
    "(T NIL 9 4)",
  ],
  ["(let ((a (vector 0))) (list (setf (ldb (byte 4 4) (aref a 0)) 19) (aref a 0)))", "(19 48)"],
  ["(let (q r) (setf (values q r) (floor 7 2)) (list q r))", "(3 1)"],
  ["(let ((a (make-array '(2 2)))) (setf (apply #'aref a '(1 0)) 'x) (aref a 1 0))", "X"],
  ['(let ((s (string-append "Foobar"))) (setf (subseq s 3 5) "le") s)', '"Fooler"'],
  ["(let ((i 0) (a (vector 1 2))) (rotatef i (aref a i)) (list i (listarray a)))", "(1 (0 2))"],
  ["(let ((i 0) (a (vector 5 5))) (setf (aref a i) (incf i)) (listarray a))", "(1 5)"],
  ["(let ((x 1)) (list (setf (ldb (byte 1 1) x) x) x))", "(1 3)"],
  ["(let ((l (list 1 2))) (macrolet ((top () '(car l))) (incf (top)) (incf (contents (locf (top))))) l)", "(3 2)"],
  ["(macroexpand-1 '(setf a 3))", "(SETQ A 3)"],
])("%s", async (source, value) => expect(await m.value(source)).toBe(value));

test("subforms run once, from left to right", async () => {
  await m.eval("(defvar *a* (vector '(1) 2)) (defsubst element (i a) (aref a i))");
  const order = async (form) => m.value(`${form} (mapcar #'(lambda (x) (if (arrayp x) 'a x)) (seen))`);
  expect(await order("(push (note 'x) (aref (note *a*) (note 0)))")).toBe("(X A 0)");
  expect(await order("(incf (aref (note *a*) (note 1)) (note 5))")).toBe("(A 1 5)");
  expect(await order("(incf (element (note 1) (note *a*)))")).toBe("(1 A)");
  expect(await order("(psetf (aref *a* (note 0)) (note 'p) (aref *a* (note 1)) (note 'q))")).toBe("(0 P 1 Q)");
});

test("programs define places of their own", async () => {
  await m.eval(`(defun head (l &optional (n 0)) (nth n l))
    (defsetf head (l &optional (n 0)) (v) \`(setf (nth ,n ,l) ,v))
    (deflocf head (l) \`(locf (car ,l)))
    (define-modify-macro appendf (&rest lists) append)
    (define-setf-method negative (place)
      (multiple-value-bind (temps forms stores store access) (get-setf-method place)
        (let ((new (gensym)))
          (values temps forms (list new) \`(let ((,(car stores) (- ,new))) ,store ,new) \`(- ,access)))))`);
  const source = `(let ((l (list '(a) 2))) (appendf (head l) '(b) '(c)) (incf (negative (head l 1)) 5)
    (list (contents (locf (head l))) (cadr l)))`;
  expect(await m.value(source)).toBe("((A B C) -3)");
});

test("a form that is not a place is named", async () => {
  expect(await m.error("(setf (+ 1 2) 3)")).toContain("(+ 1 2)");
  expect(await m.error("(setf a)")).toContain("needs a value");
  const source = "(condition-case (e) (eval '(locf (max 1))) (sys:unknown-locf-reference (car (send e :form))))";
  expect(await m.value(source)).toBe("MAX");
});
