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
