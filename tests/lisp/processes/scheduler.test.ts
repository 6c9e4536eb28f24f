import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

test("recursion goes 100,000 deep, and endless recursion is an error that can happen again", async () => {
  const machine = await bootMachine();
  await machine.eval("(defun depth (n) (if (zerop n) 0 (1+ (depth (1- n)))))");
  expect(await machine.value("(depth 100000)")).toBe("100000");
  expect(await machine.error("(depth -1)")).toMatch(/endless recursion/);
  expect(await machine.value("(condition-case () (depth -1) (sys:pdl-overflow 'caught))")).toBe("CAUGHT");
});

test("a handler proceeds from traps in open-coded functions", async () => {
  const machine = await bootMachine();
  const program = `(defun work (x) (+ (car x) nowhere-bound))
    (condition-bind ((sys:wrong-type-argument #'(lambda (ignore) (values :argument-value '(40))))
                     (sys:unbound-variable #'(lambda (ignore) (values :new-value 2))))
      (work 'not-a-list))`;
  expect(await machine.value(program)).toBe("42");
});

test("a busy process leaves the others running, each with its own bindings", async () => {
  const machine = await bootMachine();
  const program = `(defvar *mine* 'global) (defvar *turns* 0)
    (let ((busy (process-run-function "Busy" #'(lambda () (let ((*mine* 'busy)) (do-forever (incf *turns*))))))
          (*mine* 'caller))
      (process-wait "Turns" #'(lambda () (> *turns* 1000)))
      (prog1 (list *mine* (symeval-globally '*mine*)) (send busy :kill)))`;
  expect(await machine.value(program)).toBe("(CALLER GLOBAL)");
});

test("WITHOUT-INTERRUPTS keeps other processes out", async () => {
  const machine = await bootMachine();
  const program = `(defvar *turns* 0)
    (let ((busy (process-run-function "Busy" #'(lambda () (do-forever (incf *turns*))))))
      (prog1 (without-interrupts
               (let ((before *turns*) (end (+ (si:milliseconds) 50)))
                 (do () ((> (si:milliseconds) end)))
                 (- *turns* before)))
             (send busy :kill)))`;
  expect(await machine.value(program)).toBe("0");
});

test("a wait function that reads the clock is polled, and one that errs does so in its own process", async () => {
  const machine = await bootMachine();
  expect(
    await machine.value(
      `(let ((end (time-increment (time) 3))) (process-wait "T" #'(lambda () (time-lessp end (time)))) 'woke)`,
    ),
  ).toBe("WOKE");
  const program = `(defvar *list* nil)
    (process-run-function "Spoiler" #'(lambda () (process-sleep 1) (setq *list* 5)))
    (condition-case () (process-wait "Car" #'(lambda () (car *list*))) (error 'mine))`;
  expect(await machine.value(program)).toBe("MINE");
});

test("saved frames and closures show their variables by name", async () => {
  const machine = await bootMachine();
  await machine.eval(`(defun look (a &rest more) (let ((b (1+ a))) (catch 'x (let ((c 3)) (list c b more (si:%backtrace))))))
    (defun adder (n) #'(lambda (x) (+ x n)))`);
  await machine.eval("(setq frame (car (fourth (look 1 'x))))");
  expect(
    await machine.value("(list (si:%frame-name frame) (si:%frame-arguments frame) (si:%frame-locals frame))"),
  ).toBe("(LOOK ((A . 1) (MORE X)) ((B . 2) (C . 3)))");
  expect(await machine.value("(si:captured-variables (adder 5))")).toBe("((N . 5))");
});
