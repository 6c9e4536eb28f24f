import { expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

const ENDLESS = { type: "(do () (nil))", ms: 100 };

test("the machine boots into a selected listener with a herald", async () => {
  const m = await bootMachine();
  expect(await m.screenText()).toMatch(/Hornet.*\(green-hornet\).*System E.*System M.*System W/s);
  expect(await m.value("(list (eq tv:selected-window tv:initial-lisp-listener) user-id)")).toBe('(T "USER")');
});

test("a form runs at its last parenthesis, and the history follows", async () => {
  const m = await bootMachine();
  await m.type("(floor 17 5)(* * 100)(list * ** //// ++)");
  expect(await m.screenText()).toContain("(300 3 (3 2) (FLOOR 17 5))");
});

test("Control-Abort stops a loop, and the listener goes on", async () => {
  const m = await bootMachine();
  expect(await m.step(ENDLESS)).toEqual({ busy: true });
  await m.keys("C-Abort");
  await m.type("(* 111 111)");
  expect(await m.screenText()).toContain("12321");
});

test("a breakpoint returns NIL on Resume, or the value asked for", async () => {
  const m = await bootMachine();
  await m.type('(list (break "one ~D" 1) (break two))');
  expect(await m.screenText()).toContain(";Breakpoint one 1;");
  await m.keys("Resume");
  await m.type("(return 'given)");
  expect(await m.screenText()).toContain("(NIL GIVEN)");
});

test("each listener has its own package and history", async () => {
  const m = await bootMachine();
  await m.type("(pkg-goto 'tv)");
  await m.keys("System C-L");
  await m.type("(list 'second * (package-name package))");
  expect(await m.screenText()).toContain('(SECOND NIL "USER")');
  expect(await m.value("(package-name (send tv:initial-lisp-listener :package))")).toBe('"TV"');
});

test("a listener works as a pane", async () => {
  const m = await bootMachine();
  await m.eval(`(let ((frame (make-instance 'tv:bordered-constraint-frame
                     :panes '((lisp tv:lisp-listener) (rest tv:window))
                     :constraints '((main (lisp rest) ((lisp 0.5)) ((rest :even)))))))
                  (send frame :expose)
                  (send (send frame :get-pane 'lisp) :select))`);
  await m.type("(* 111 111)");
  expect(await m.screenText()).toContain("12321");
});

test("logging out undoes the init file", async () => {
  const m = await bootMachine();
  await m.put("LM:USER;LISPM.INIT", "(defvar *mine* 0) (login-forms (setq *mine* 1))");
  expect(await m.value("(list (login 'user) *mine* (logout) *mine* user-id)")).toBe('(T 1 T 0 "")');
});
