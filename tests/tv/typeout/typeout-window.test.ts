import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

async function hosted() {
  const m = await bootMachine();
  await m.eval(`(defflavor host () (tv:list-mouse-buttons-mixin tv:window-with-typeout-mixin tv:window))
    (defvar *w* (make-instance 'host :edges '(100 50 700 250) :typeout-window '(tv:typeout-window)))
    (defvar *t* (send *w* :typeout-window))
    (send *w* :select) (dotimes (i 8) (format *w* "under ~D~%" i))`);
  return m;
}

test("typeout covers only the lines that it uses, and below them clicks go to the superior", async () => {
  const m = await hosted();
  await m.eval(`(format *t* "one~%two")`);
  const text = await m.screenText();
  expect(text).toContain("under 3");
  expect(text).not.toMatch(/under [01]/);
  await m.click("M", "under 5");
  expect(await m.value("(eq (third (send *w* :any-tyi-no-hang)) *w*)")).toBe("T");
});

test("long typeout pauses, then wraps and has covered everything", async () => {
  const m = await hosted();
  await m.eval(`(process-run-function "Typist" #'(lambda () (dotimes (i 15) (format *t* "line ~D~%" i))))`);
  expect(await m.screenText()).toContain("**MORE**");
  await m.keys("Space");
  expect(await m.screenText()).toContain("line 14");
  expect(await m.value("(= (send *t* :bottom-reached) (send *t* :inside-height))")).toBe("T");
});

test("typeout waits while its superior is hidden", async () => {
  const m = await hosted();
  await m.eval(`(princ "early" *t*) (send tv:initial-lisp-listener :select)
    (process-run-function "Typist" #'princ "late" *t*)`);
  expect(await m.screenText()).not.toContain("late");
  await m.eval("(send *w* :select)");
  expect(await m.screenText()).toContain("late");
});

test("the typeout window follows its superior's size", async () => {
  const m = await hosted();
  await m.eval(`(princ "early" *t*) (send *w* :set-size 300 100)`);
  expect(await m.value("(list (send *t* :width) (send *t* :active-p) (eq tv:selected-window *w*))")).toBe(
    "(296 NIL T)",
  );
});
