import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadKernel } from "./kernel.ts";
import { Evaluator } from "../../../src/lisp/compiler/eval.ts";
import { printToText } from "../../../src/lisp/printer/print.ts";
import { SourceFile } from "../../../src/lisp/reader/source-file.ts";
import { registers } from "../../../src/lisp/runtime/fuel.ts";
import { hostCall, HostThread } from "../../../src/lisp/runtime/run-task.ts";
import { withBindings } from "../../../src/lisp/runtime/task.ts";

/** Out of time whenever `pattern` says so, and goes on at once. */
class InterruptedThread extends HostThread {
  asked = 0;
  preemptions = 0;

  constructor(private readonly pattern: boolean[]) {
    super("Test");
  }

  override get isOutOfTime() {
    return this.pattern[this.asked++ % this.pattern.length];
  }

  override preempt() {
    this.preemptions++;
  }
}

const { tank } = registers;

function run(text, isCompact, pattern = [false]) {
  const source = new SourceFile(text, "test");
  function* evaluateAll() {
    let result;
    for (let form = yield* source.readForm(); form !== undefined; form = yield* source.readForm()) {
      result = yield* new Evaluator(isCompact).evaluate(form);
    }
    return yield* printToText(result, true);
  }
  let printed;
  const thread = new InterruptedThread(pattern);
  thread.group.preset(
    hostCall(withBindings(source.bindings(), evaluateAll()), (value) => (printed = value)),
    [],
  );
  registers.fuel = registers.tank = 0;
  thread.run();
  if (thread.error) throw thread.error;
  return { printed, preemptions: thread.preemptions };
}

const PROGRAMS = {
  "recursion and arithmetic": [
    "(defun fact (n) (if (zerop n) 1 (* n (fact (1- n))))) (list (fact 22) (* -1 0) (// -7 2) (\\ -4 2) (+ 1 2.5))",
    "(1124000727777607680000 0 -3 0 3.5)",
  ],
  "arguments are evaluated left to right": [
    "(let ((x 1)) (list x (setq x 2) x (progn (identity (setq x 3)) x) (+ x (setq x 10))))",
    "(1 2 2 3 13)",
  ],
  "closures share what they change, and DOLIST binds anew": [
    `(let ((n 0) (made nil))
       (dolist (x '(1 2 3)) (setq made (cons #'(lambda () (setq n (+ n x))) made)))
       (list (mapcar #'funcall made) n))`,
    "((3 5 6) 6)",
  ],
  "lambda lists": [
    `(defun f (a &optional (b (identity a) b-p) c &rest r &key (k (list b)) ((:other o) 9) &aux (z (list a c)))
       (list b b-p r k o z))
     (list (f 1) (f 1 2 3 :other 4 :k nil))`,
    "((1 NIL NIL (1) 9 (1 NIL)) (2 T (:OTHER 4 :K NIL) NIL 4 (1 3)))",
  ],
  "special bindings end with their forms, however those are left": [
    `(defvar *v* 0) (defun v () *v*)
     (list (let ((*v* 1)) (v)) (block b (let ((*v* 2)) (let ((*v* 3)) (return-from b (v))))) (v)
           (catch 'c (let ((*v* 4)) (throw 'c (v)))) (v)
           (prog ((n 0)) again (let ((*v* n)) (if (< (setq n (1+ n)) 3) (go again))) (return (v))))`,
    "(1 3 0 4 0 0)",
  ],
  "multiple values reach only those who ask": [
    `(defun two () (values (identity 1) 2))
     (list (two) (multiple-value-list (catch 'c (unwind-protect (throw 'c (two)) (two))))
           (multiple-value-list (block b (mapc #'(lambda (x) (return-from b x (two))) '(7))))
           (multiple-value-bind (a nil c) (apply #'values '(1 2 3)) (list a c))
           (multiple-value-list (or (two) 5)) (multiple-value-list (values)))`,
    "(1 (1 2) (7 1) (1 3) (1) NIL)",
  ],
  "cleanups run in order, with the bindings of their place": [
    `(defvar *log* nil) (defun note (x) (setq *log* (cons x *log*))) (setq *log* nil)
     (dotimes (i 3) (unwind-protect (unwind-protect (if (= i 1) (return nil) (note i)) (note 'inner)) (note 'outer)))
     (reverse *log*)`,
    "(0 INNER OUTER INNER OUTER)",
  ],
  "GO leaves a closure": [
    `(let ((n 0) (seen nil))
       (tagbody top (setq seen (cons n seen))
          (funcall #'(lambda () (if (< (setq n (1+ n)) 3) (go top) (go end))))
          (setq seen 'lost) end)
       seen)`,
    "(2 1 0)",
  ],
  "stack groups": [
    `(let ((sg (make-stack-group "count")))
       (stack-group-preset sg #'(lambda () (dotimes (i 2) (stack-group-return i)) 'done))
       (list (funcall sg nil) (funcall sg nil) (funcall sg nil)))`,
    "(0 1 DONE)",
  ],
  "%BIND lasts as long as the LET around it, for any kind of cell": [
    `(defvar *w* 0) (defun w () *w*)
     (let ((cell (list 1 2)))
       (list (let () (when cell (%bind (variable-location *w*) 5)) (let ((*w* 6)) (w)) (w)) (w)
             (catch 'c (let () (bind cell '(7)) (throw 'c (identity (cadr cell))))) (cadr cell)
             (let ((saved (let ((*w* 8)) (sys:%binding-instances '(*w*)))))
               (list (let () (sys:%using-binding-instances saved) (w)) (w)))))`,
    "(5 0 7 2 (8 0))",
  ],
  "a closure keeps a binding that has ended, whatever is bound later": [
    `(defvar *k* 0) (defun k () *k*)
     (let ((kept (let ((*k* 1)) (closure '(*k*) #'k)))) (let ((*k* 2)) (list (funcall kept) (k))))`,
    "(1 2)",
  ],
  "a throw passes inner catches, and a cleanup can replace it": [
    `(defun toss (tag) (throw tag (identity tag)))
     (list (catch 'a (list (catch 'b (toss 'a)))) (catch 'a (list (catch 'b (unwind-protect (toss 'a) (toss 'b)))))
           (catch 'a (catch 'a (toss 'a)) 'outer))`,
    "(A (B) OUTER)",
  ],
  "loops overlap, and GO enters the middle of one": [
    `(prog ((n 0) (seen nil))
           (go c)
        a  (setq seen (cons 'a seen))
        b  (setq seen (cons (identity 'b) seen))
        c  (if (= (setq n (1+ n)) 2) (go a))
           (dotimes (i 2) (setq seen (cons i seen)))
           (if (< n 3) (go b))
           (return (reverse seen)))`,
    "(0 1 B A B 0 1)",
  ],
  "locatives to locals": ["(let ((x 1)) (let ((place (variable-location x))) (setcar place (1+ (car place)))) x)", "2"],
  "text that looks like JavaScript stays text": [
    `(defun |"];throw 1;//| (|a'b|) (list |a'b| "/"+1+/"")) (|"];throw 1;//| '|\`\${x}|)`,
    '(|`${x}| "/"+1+/"")',
  ],
};

beforeAll(loadKernel);
afterAll(() => (registers.tank = tank));

describe.each([
  ["fast", false],
  ["compact", true],
])("%s code", (_name, isCompact) => {
  test.each(Object.entries(PROGRAMS))("%s, wherever it is preempted", (_title, [program, expected]) => {
    expect(run(program, isCompact).printed).toBe(expected);
    // A postponed call asks once more before it starts, so this stops at every call and loop head.
    const everywhere = run(program, isCompact, [true, true, false]);
    expect(everywhere.preemptions).toBeGreaterThan(0);
    expect(everywhere.printed).toBe(expected);
    const somewhere = fc.property(fc.array(fc.boolean(), { maxLength: 12 }), (pattern) => {
      expect(run(program, isCompact, [...pattern, false, false]).printed).toBe(expected);
    });
    fc.assert(somewhere, { seed: 1984, numRuns: 10 });
  });

  test("a function with more labels than nested blocks allow", () => {
    const clauses = Array.from({ length: 300 }, (_, i) => `((= n ${i}) (identity ${2 * i}))`).join(" ");
    expect(run(`(defun pick (n) (cond ${clauses})) (list (pick 299) (pick 300))`, isCompact).printed).toBe("(598 NIL)");
  });
});
