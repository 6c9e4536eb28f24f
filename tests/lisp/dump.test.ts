import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine, type TestMachine } from "../support/machine.ts";

let machine: TestMachine;
beforeAll(async () => {
  machine = await bootMachine();
  await machine.eval(`
    (defun dumped (object &optional (purpose "test"))
      (let ((writer (si:make-dump-writer purpose)))
        (si:dump-object writer object)
        (si:dump-bytes writer)))
    (defun undumped (bytes) (si:undump-object (si:open-dump bytes "test") 0))
    (defun again (object) (undumped (dumped object)))
    (defflavor link (next (count 0)) () :settable-instance-variables)
    (defmethod (link :counter) () #'(lambda () (incf count)))
    (defmethod (link :place) () (locf count))
    (defflavor made (x) () :settable-instance-variables)
    (defmethod (made :fasd-form) () \`(make-instance 'made :x ,(1+ x)))
    (defvar *dynamic* 1)`);
});
afterAll(() => machine.stop());

test.each([
  `(1 -2 123456789012345678901234567890 1\\3 1.5 1.5s0 -0.0 1.0e300 #c(1 2) :key tv:sheet nil t . dotted)`,
  `("" "plain" "≠ 日本 😀 /"quoted/"" |odd name|)`,
])("%s comes back as it was", async (text) => {
  expect(await machine.value(`(again '${text})`)).toBe(await machine.value(`'${text}`));
});

test.each([
  [
    "shared and circular lists",
    `(let ((c (circular-list 1 2))) (list c c))`,
    `(and (eq (car x) (cadr x)) (eq (car x) (cddar x)))`,
    "T",
  ],
  [
    "a deep list",
    `(let (a) (dotimes (i 50000) (setq a (list a))) a)`,
    `(loop for a = x then (car a) while a count t)`,
    "50000",
  ],
  [
    "an uninterned symbol",
    `(let ((g (gensym))) (set g 3) (putprop g 4 'p) (list g g))`,
    `(list (eq (car x) (cadr x)) (symeval (car x)) (get (car x) 'p))`,
    "(T 3 4)",
  ],
  [
    "a leader",
    `(make-array 5 :type 'art-string :leader-list '(2 b) :initial-value #/a)`,
    `(list x (array-leader x 1))`,
    `("aa" B)`,
  ],
  [
    "displacement across sizes",
    `(let ((a (make-array '(2 2) :type 'art-8b))) (list (make-array 8 :type 'art-1b :displaced-to a :displaced-index-offset 8) a))`,
    `(progn (aset 1 (car x) 2) (aref (cadr x) 0 1))`,
    "4",
  ],
  [
    "a list array",
    `(let ((a (make-array 2 :type 'art-q-list))) (list (g-l-p a) a))`,
    `(progn (aset 'z (cadr x) 1) (car x))`,
    "(NIL Z)",
  ],
  [
    "an EQUAL table",
    `(let ((h (make-equal-hash-table))) (puthash (list "k" 1) h h) h)`,
    `(eq x (gethash '("k" 1) x))`,
    "T",
  ],
  [
    "a table with its own test",
    `(let ((h (make-hash-table :test 'string-equal))) (puthash "k" 1 h) h)`,
    `(gethash "K" x)`,
    "1",
  ],
  [
    "locatives",
    `(let ((c (list 1)) (a (make-array 2 :leader-length 2))) (list c a (locf (car c)) (locf (aref a 1)) (locf (array-leader a 1))))`,
    `(progn (dolist (l (cddr x)) (rplacd l 7)) (list (car x) (aref (cadr x) 1) (array-leader (cadr x) 1)))`,
    "((7) 7 7)",
  ],
  ["a value cell", `(locf *dynamic*)`, `(eq x (locf *dynamic*))`, "T"],
  ["instances in a cycle", `(let ((l (make-instance 'link))) (send l :set-next l) l)`, `(eq x (send x :next))`, "T"],
  ["a :fasd-form", `(make-instance 'made :x 1)`, `(send x :x)`, "3"],
  [
    "closures over an instance",
    `(let ((l (make-instance 'link))) (list l (send l :counter) (send l :place)))`,
    `(list (funcall (cadr x)) (send (car x) :count) (cdr (caddr x)))`,
    "(1 1 1)",
  ],
  [
    "closures that share a variable",
    `(let ((n 5) (step 2)) (list #'(lambda () (incf n step)) #'(lambda () n)))`,
    `(progn (funcall (car x)) (funcall (cadr x)))`,
    "7",
  ],
  [
    "local functions and macros",
    `(macrolet ((twice (e) \`(* 2 ,e))) (labels ((f (n) (if (zerop n) 1 (twice (f (1- n)))))) #'f))`,
    `(funcall x 4)`,
    "16",
  ],
  [
    "a closure that leads to itself",
    `(let* ((c (list nil)) (f #'(lambda () c))) (rplaca c f) f)`,
    `(eq x (car (funcall x)))`,
    "T",
  ],
  [
    "a long chain of closures",
    `(let ((f nil)) (dotimes (i 5000) (let ((g f)) (setq f #'(lambda () g)))) f)`,
    `(loop for f = x then (funcall f) while f count t)`,
    "5000",
  ],
  [
    "dynamic closures",
    `(let ((*dynamic* 5)) (list (closure '(*dynamic*) #'(lambda () (incf *dynamic*))) (closure '(*dynamic*) 'symeval)))`,
    `(list (funcall (car x)) (funcall (cadr x) '*dynamic*) *dynamic*)`,
    "(6 6 1)",
  ],
  [
    "the system's functions",
    `(list #'car #'make-hash-table (fsymeval 'dolist))`,
    `(equal x (list #'car #'make-hash-table (fsymeval 'dolist)))`,
    "T",
  ],
  [
    "a readtable",
    `(let ((r (copy-readtable))) (set-macro-character #/! #'(lambda (&rest ignore) 'bang) nil r) r)`,
    `(let ((*readtable* x)) (read-from-string "(!)"))`,
    "(BANG)",
  ],
])("%s, dumped twice over", async (_name, make, check, expected) => {
  expect(await machine.value(`(let ((x (again (again ${make})))) ${check})`)).toBe(expected);
});

test.each([
  [`(again current-process)`, /cannot be written/],
  [`(again (block out #'(lambda () (return-from out))))`, /cannot be written/],
  [`(undumped (dumped 1 "band"))`, /is a band file, not a test file/],
  [`(undumped "something else")`, /not a test file/],
  [`(let ((b (dumped '(a)))) (undumped (adjust-array-size b 40)))`, /damaged/],
  [`(let ((b (dumped 1))) (aset #/7 b 15) (undumped b))`, /format 7.*newer Hornet/],
])("%s is refused", async (form, message) => {
  expect(await machine.error(form)).toMatch(message);
});
