import { expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

/** A machine whose listener has just evaluated `form`. */
async function after(form: string) {
  const m = await bootMachine();
  await m.eval(`(send terminal-io :set-more-p nil) (defvar *result* 'none) (defvar *level* 0)
    (defun inner (items) (let ((size 99)) (list (car items) size)))
    (defun outer (x) (list 'outer (inner x)))`);
  await m.keys("Clear-Screen");
  await m.type(`(setq *result* ${form})\n`);
  return m;
}

test("an error shows its message, a backtrace and the ways on; Abort leaves", async () => {
  const m = await after("(outer 5)");
  expect(await m.screenText()).toMatch(/>>ERROR: 5 is not a list.*CAR ← INNER ← OUTER.*Resume:.*Abort:.*→/s);
  await m.keys("Abort");
  expect(await m.screenText()).toContain("Back to top level");
  expect(await m.value("*result*")).toBe("NONE");
});

test("Resume asks for a value and goes on", async () => {
  const m = await after("(outer 5)");
  await m.keys("Resume");
  await m.type("'(a)");
  expect(await m.value("*result*")).toBe("(OUTER (A 99))");
});

test("Meta-C defines the variable", async () => {
  const m = await after("(1+ missing)");
  await m.keys("M-C");
  await m.type("(+ 2 2)y");
  expect(await m.value("(list *result* missing)")).toBe("(5 4)");
});

test("frames show named variables, which forms can read and set", async () => {
  const m = await after("(outer 5)");
  await m.keys("M-N");
  expect(await m.screenText()).toMatch(/INNER:\s+Arg 0 \(ITEMS\): 5\s+Local 0 \(SIZE\): 99/);
  await m.type("(setq items (list size))");
  await m.keys("C-M-R Y");
  expect(await m.value("*result*")).toBe("(OUTER (99 99))");
});

test("Control-R returns from a frame", async () => {
  const m = await after("(outer 5)");
  await m.keys("C-N C-R");
  await m.type("(+ items 1)y");
  expect(await m.value("*result*")).toBe("(OUTER 6)");
});

test("an error in the debugger nests, and Abort leaves one level", async () => {
  const m = await after("(outer 5)");
  await m.type("(car 6)");
  expect(await m.screenText()).toContain("→→");
  await m.keys("Abort Resume");
  await m.type("'(b)");
  expect(await m.value("*result*")).toBe("(OUTER (B 99))");
});

test("endless recursion and JavaScript exceptions stop in the debugger", async () => {
  const m = await after("(defun deep () (list (deep)))");
  await m.step({ type: "(deep)", ms: 20000 });
  expect(await m.screenText()).toMatch(/endless recursion.*DEEP \(\d+ calls\)/s);
  await m.keys("Abort");
  await m.eval("(defflavor bare ((a 1)) ()) (defmethod (bare :a) () a)");
  await m.type("(let ((self nil)) (funcall #'(:method bare :a) :a))");
  expect(await m.screenText()).toContain(">>ERROR: Internal error");
  await m.keys("Abort");
  await m.type("(* 111 111)");
  expect(await m.screenText()).toContain("12321");
});

test("Meta-R takes new arguments, and a frame shows and uses its own special bindings", async () => {
  const m = await after(`(progn (defun low (a b) (let ((*level* 2)) (list a (car b))))
    (defun high () (let ((*level* 1)) (condition-bind ((sys:warning 'false)) (list (low 1 2))))) (high))`);
  await m.keys("C-N C-N C-M-S C-M-H");
  await m.type("(setq *seen* *level*)");
  expect(await m.screenText()).toMatch(/\*LEVEL\*: 1.*Handler for SYS:WARNING: FALSE/s);
  await m.keys("C-P M-R Space");
  await m.type("'(3)y");
  expect(await m.value("(list *result* *seen*)")).toBe("(((1 3)) 1)");
});

test("breakon stops on entry and exit, Control-D at the next call, and the values can be changed", async () => {
  const m = await after("(progn (breakon 'outer) (outer '(a)))");
  expect(await m.screenText()).toMatch(/OUTER is about to be called.*Arg 0 \(X\): \(A\)/s);
  await m.type("(setf (eh-arg 'x) '(b))");
  await m.keys("C-D");
  expect(await m.screenText()).toContain("INNER is about to be called");
  await m.keys("Resume");
  expect(await m.screenText()).toContain("INNER is returning ((B 99))");
  await m.type("(setf (eh-val 0) 'changed)");
  await m.keys("Resume Resume");
  expect(await m.value("*result*")).toBe("(OUTER CHANGED)");
});

test("Control-X traps a frame's exit, also by a throw; another stack group can be examined", async () => {
  const m = await after("(catch 'out (defun hop () (fsignal \"Wait\") (throw 'out 7)) (hop))");
  await m.keys("C-X Resume");
  expect(await m.screenText()).toContain("HOP is being left by a throw");
  await m.keys("Resume");
  expect(await m.value("*result*")).toBe("7");
  await m.eval(`(defun pause (*result*) (stack-group-return 1)) (setq sg (make-stack-group "Idle"))
    (stack-group-preset sg 'pause 'inside) (funcall sg nil)`);
  await m.type("(eh sg)");
  await m.type("(setq seen *result*)");
  await m.keys("Resume");
  expect(await m.value("(list seen (eh:sg-frame-arg-value sg (eh:sg-innermost-active sg) 0))")).toBe("(INSIDE INSIDE)");
});

test("the stepper shows each form and value, skips what it is told to, and lets a value be changed", async () => {
  const m = await after("(step '(outer '(a)))");
  await m.keys("C-N Space C-N C-N");
  expect(await m.screenText()).toMatch(/→ \(OUTER .*← \(QUOTE \(A\)\) → \(A\)\s+→ \(LIST /s);
  await m.keys("Space Space Space C-B");
  await m.type("(setq step-value (list x))");
  await m.keys("Resume C-X");
  expect(await m.value("*result*")).toBe("(OUTER ((A)))");
});

test("dribble copies what is typed, as edited, and what is printed", async () => {
  const m = await after('(dribble "LM:USER;LOG")');
  await m.type("(+ 1 9");
  await m.keys("Rubout");
  await m.type("2)(dribble)");
  expect(await m.get("LM:USER;LOG.TEXT")).toBe("\n(+ 1 2)\n3\n(dribble)\n");
});

const IN_BACKGROUND = `(process-run-function "Worker" #'(lambda () (setq *result* (outer 5))))`;

test("a background error notifies, and gets a window that goes away again", async () => {
  const m = await after(IN_BACKGROUND);
  expect(await m.screenText()).toContain("Worker got an error");
  await m.keys("Terminal 0 S Resume");
  await m.type("'(c)");
  expect(await m.value("(list *result* (eq tv:selected-window terminal-io))")).toBe("((OUTER (C 99)) T)");
});

test("EH brings a background error to the listener", async () => {
  const m = await after(IN_BACKGROUND);
  await m.type("(list (eh) 'over)y");
  await m.keys("Resume");
  await m.type("'(d)");
  expect(await m.value("*result*")).toBe("(OUTER (D 99))");
  expect(await m.screenText()).toContain("(NIL OVER)");
});

test("an error in ZMACS is debugged in its typeout window, and Abort returns to the text", async () => {
  const m = await bootMachine();
  await m.step({ keys: "System E", ms: 20000 });
  await m.type("(car 3)");
  await m.keys("C-Sh-E");
  expect(await m.screenText()).toContain(">>ERROR: 3 is not a list");
  await m.keys("Abort");
  await m.type("; on");
  expect((await m.editor()).text).toBe("(car 3); on");
});
