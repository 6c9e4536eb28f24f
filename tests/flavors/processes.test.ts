import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine, type TestMachine } from "../support/machine.ts";

let m: TestMachine;
beforeAll(async () => {
  m = await bootMachine();
  await m.eval(`(defvar *log* nil) (defvar *lock* nil) (defvar *p*)
    (defun notes () (prog1 (reverse *log*) (setq *log* nil)))
    (defun linger () (push 'start *log*) (unwind-protect (process-wait "Linger" #'false) (push 'cleanup *log*)))`);
});
afterAll(() => m.stop());

test("giving way lets a new process run", async () => {
  const source = `(setq *p* (process-run-function "P" #'linger)) (process-allow-schedule) (list (notes) (send *p* :whostate))`;
  expect(await m.value(source)).toBe('((START) "Linger")');
});

test("killing runs the cleanups, even of an arrested process", async () => {
  await m.eval(`(setq *p* (process-run-function "P" #'linger))`);
  await m.eval("(send *p* :arrest-reason) (send *p* :kill)");
  expect(await m.value("(list (notes) (memq *p* sys:all-processes))")).toBe("((START CLEANUP) NIL)");
});

test("resetting unwinds and starts over; a flushed process stays put until then", async () => {
  await m.eval(`(setq *p* (make-process "P")) (process-preset *p* #'linger) (process-enable *p*)`);
  await m.eval("(send *p* :flush) (send *p* :interrupt #'(lambda () nil))");
  expect(await m.value("(list (notes) (eq (send *p* :wait-function) #'si:flushed-process))")).toBe("((START) T)");
  await m.eval("(send *p* :reset)");
  expect(await m.value("(notes)")).toBe("(CLEANUP START)");
});

test("a process whose function returns or aborts is gone", async () => {
  await m.eval(`(setq *p* (list (process-run-function "A" #'false) (process-run-function "B" #'signal 'sys:abort)))`);
  expect(await m.value("(intersection *p* sys:all-processes)")).toBe("NIL");
});

test("a process that arrests itself stops at once", async () => {
  await m.eval(
    `(setq *p* (process-run-function "P" #'(lambda () (send current-process :arrest-reason) (push 'on *log*))))`,
  );
  expect(await m.value("(notes)")).toBe("NIL");
  await m.eval("(send *p* :revoke-arrest-reason)");
  expect(await m.value("(notes)")).toBe("(ON)");
});

test("with-lock excludes, nests, and frees on a kill", async () => {
  await m.eval(
    `(setq *p* (process-run-function "P" #'(lambda () (with-lock (*lock*) (with-lock (*lock*) (linger))))))`,
  );
  expect(await m.value("(condition-case () (process-lock (locf *lock*) nil nil 2) (sys:lock-timeout 'busy))")).toBe(
    "BUSY",
  );
  expect(await m.value("(send *p* :kill t) (notes) *lock*")).toBe("NIL");
  expect(await m.error("(with-lock (*lock*) (with-lock (*lock* :norecursive t)))")).toContain("holds the lock already");
});

test("a process queue serves in order", async () => {
  await m.eval(`(defvar *queue* (si:make-process-queue "Q" 5)) (si:process-enqueue *queue* 'me)
    (dolist (n '(1 2 3))
      (process-run-function "P" #'(lambda (n) (si:process-enqueue *queue*) (push n *log*) (si:process-dequeue *queue*)) n)
      (process-allow-schedule))`);
  await m.eval("(si:process-dequeue *queue* 'me)");
  expect(await m.value("(notes)")).toBe("(1 2 3)");
});

test("a simple process runs whenever its wait function is true", async () => {
  await m.eval(`(defvar *work* nil) (setq *p* (make-process "S" :simple-p t))
    (si:set-process-wait *p* #'(lambda () *work*) nil)
    (process-preset *p* #'(lambda () (push (pop *work*) *log*))) (process-enable *p*)`);
  await m.eval("(setq *work* '(a b))");
  expect(await m.value("(notes)")).toBe("(A B)");
});

test("initializations run once, in order, at the time asked for", async () => {
  await m.eval(`(add-initialization "a" '(push 'a *log*) nil 'my-list)
    (add-initialization "b" '(push 'b *log*) '(:now) 'my-list)
    (add-initialization "c" '(push 'c *log*) nil 'my-list)
    (add-initialization "a" '(push 'new-a *log*) nil 'my-list)
    (initializations 'my-list) (initializations 'my-list)
    (dotimes (ignore 2) (add-initialization "once" '(push 'once *log*) '(:once)))`);
  expect(await m.value("(notes)")).toBe("(B NEW-A C ONCE)");
});

test("a resource initializes each use and defaults its parameters", async () => {
  await m.eval(
    "(defresource pad (&optional (n 2)) :constructor (make-list n) :initializer (fill object 0) :initial-copies 1)",
  );
  const source =
    "(list (using-resource (p pad) (setf (car p) 9) (copylist p)) (using-resource (p pad 2) (copylist p)))";
  expect(await m.value(source)).toBe("((9 0) (0 0))");
  expect(await m.value("(si:resource-n-objects (get 'pad 'defresource))")).toBe("1");
});

test("a clock function is called until it is taken off the list", async () => {
  const source = `(defvar *ticks* 0) (push #'(lambda (ignore) (incf *ticks*)) sys:clock-function-list)
    (process-wait "Ticks" #'(lambda () (>= *ticks* 3))) (pop sys:clock-function-list)
    (let ((seen *ticks*)) (process-sleep 4) (- *ticks* seen))`;
  expect(await m.value(source)).toBe("0");
});
