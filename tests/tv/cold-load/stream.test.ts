import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

test("Terminal Call gives a breakpoint although the windows are locked and broken, and Resume puts them back", async () => {
  const desk = await bootDesk(`(defflavor broken () (tv:window))
    (defmethod (broken :before :asynchronous-character-p) (ignore) (car 1))
    (send (win 'broken 600 300 200 100) :select)
    (process-run-function "Hog" #'(lambda () (tv:lock-sheet (tv:main-screen) (process-wait "Hog" #'(lambda () seen)))))`);
  await desk.keys("Terminal Call");
  await desk.type('(string-append "cold" "stx');
  await desk.keys("Rubout");
  await desk.type('art")');
  const text = await desk.screenText();
  expect(text).toContain('(string-append "cold" "start")\n"coldstart"');
  expect(text).not.toContain("Lisp Listener 1");
  await desk.type("(sleep 1000)");
  await desk.keys("C-Abort");
  await desk.type("(setq seen (readline))a line\n");
  await desk.keys("Resume");
  expect(await desk.value("seen")).toBe('"a line"');
  expect(await desk.screenText()).toMatch(/^(?![^]*coldstart)[^]*Lisp Listener 1/);
});

test("the debugger uses the cold load stream when DEBUG-IO says so, and for a hidden error after Terminal Call", async () => {
  const desk = await bootDesk();
  await desk.type("(let ((debug-io tv:cold-load-stream)) (setq seen (list (catch 'out (car 'pip)))))");
  expect(await desk.screenText()).toMatch(/^>>ERROR.*PIP/i);
  await desk.type("(throw 'out 1)");
  expect(await desk.value("seen")).toBe("(1)");
  await desk.eval(`(process-run-function "Sick" #'(lambda () (push (catch 'out (car 'squeak)) seen)))`);
  await desk.keys("Terminal Call Y");
  expect(await desk.screenText()).toMatch(/Sick[^]*SQUEAK/);
  await desk.type("(throw 'out 2)");
  expect(await desk.value("(list seen tv:*cold-load-reader*)")).toBe("((2 1) NIL)");
});
