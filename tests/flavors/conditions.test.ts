import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine, type TestMachine } from "../support/machine.ts";

let m: TestMachine;
beforeAll(async () => (m = await bootMachine()));
afterAll(() => m.stop());

const proceeding = (answer: string, form: string) =>
  `(condition-bind ((error #'(lambda (ignore) (values ${answer})))) ${form})`;

test.each([
  [":new-value 4", "(list (+ 1 unset-1) (boundp 'unset-1))", "(5 NIL)"],
  [":store-new-value 4", "(list (+ 1 unset-2) unset-2)", "(5 4)"],
  [":new-value #'list", "(undefined-1 1 2)", "(1 2)"],
  [":new-function #'list", "(funcall 5 1 2)", "(1 2)"],
  [":additional-arguments '(2)", "(funcall #'cons 1)", "(1 . 2)"],
  [":fewer-arguments 2", "(funcall #'cons 1 2 3)", "(1 . 2)"],
  [":new-subscript 1", "(aref (vector 'a 'b) 5)", "B"],
  [":new-array (vector 'a)", "(aref (make-array '(2 2)) 0)", "A"],
  [":new-tag 'here", "(catch 'here (throw 'nowhere 3))", "3"],
  [":new-value 7", "(1+ (// 1 0))", "8"],
  [":new-operation :operation-handled-p", "(send (make-instance 'si:vanilla-flavor) :nope :describe)", "T"],
])("proceeding with %s from %s", async (answer, form, value) => {
  expect(await m.value(proceeding(answer, form))).toBe(value);
});

test("a proceed type that is not on offer is an error", async () => {
  expect(await m.error(`(condition-bind ((foo #'(lambda (ignore) :sideways))) (ferror 'foo "x"))`)).toContain(
    ":SIDEWAYS is not a proceed type",
  );
});

test("traps carry the documented names and data", async () => {
  const ask = (form: string, operation: string) =>
    m.value(`(condition-case (c) ${form} (error (send c ${operation})))`);
  expect(await ask("(// 1 0)", ":condition-names")).toBe("(SYS:DIVIDE-BY-ZERO SYS:ARITHMETIC-ERROR ERROR CONDITION)");
  expect(await ask("(car 1)", ":description")).toBe("CONS");
  expect(await ask("(car 1)", ":function")).toBe("CAR");
  expect(await ask("(throw 'nowhere 1)", ":tag")).toBe("NOWHERE");
});

test("endless recursion can be handled, twice", async () => {
  await m.eval("(defun deep (n) (1+ (deep n))) (defun try () (condition-case () (deep 1) (sys:pdl-overflow 'caught)))");
  expect(await m.value("(list (try) (try))")).toBe("(CAUGHT CAUGHT)");
});

test("abort goes to the innermost restart that names it", async () => {
  const source = `(multiple-value-list (catch-error-restart ((sys:abort) "Outer")
    (list (multiple-value-list (catch-error-restart ((sys:abort) "Inner")
      (catch-error-restart ((error) "Errors only") (signal 'sys:abort))
      'missed)))))`;
  expect(await m.value(source)).toBe("(((NIL T)))");
});

test("default handlers come after outer ordinary ones", async () => {
  const source = `(catch 'who (condition-bind ((error #'(lambda (ignore) (throw 'who 'ordinary))))
    (condition-bind-default ((error #'(lambda (ignore) (throw 'who 'default)))) (ferror "x"))))`;
  expect(await m.value(source)).toBe("ORDINARY");
});

test("assert offers its places", async () => {
  const source = `(let ((x 1)) (condition-bind ((error #'(lambda (c) (values (car (send c :proceed-types)) 5))))
    (assert (> x 3) (x))) x)`;
  expect(await m.value(source)).toBe("5");
});

test("a condition whose report fails still has a message", async () => {
  await m.eval("(defflavor mute () (error)) (defmethod (mute :report) (ignore) (car 1))");
  expect(await m.error("(error 'mute)")).toContain("An error of flavor MUTE");
});

test("a printed condition reads back", async () => {
  const source = `(send (read-from-string (prin1-to-string (make-condition 'odd "~D is odd" 3))) :report-string)`;
  expect(await m.value(source)).toBe('"3 is odd"');
});
