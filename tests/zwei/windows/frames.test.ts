import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

test("a ZMACS frame works as a pane, and follows its size", async () => {
  const machine = await bootMachine();
  await machine.eval(`(defvar frame (make-instance 'tv:bordered-constraint-frame :edges '(50 50 900 700)
    :panes '((editor zwei:zmacs-frame) (lisp tv:lisp-listener))
    :constraints '((main (editor lisp) ((editor 0.6)) ((lisp :even)))) :expose-p t))`);
  await machine.click("L", "ZMACS (");
  await machine.type("inside");
  await machine.eval("(send frame :set-edges 100 100 700 500)");
  await machine.type(" a pane");
  expect(await machine.screenText()).toMatch(/inside a pane\nZMACS \(LISP\) \*/);
});

test("text appended before ZMACS is selected is there, and counts as unsaved", async () => {
  const machine = await bootMachine();
  await machine.eval(`(zwei:append-to-buffer "Made" (zwei:indent-lisp-string (format nil "(defun f ()~%1)")))`);
  expect(await machine.value("(zwei:unsaved-changes-p)")).toBe("T");
  await machine.keys("System E C-X B");
  await machine.type("Made\n");
  await machine.eval(`(zwei:append-to-buffer "Made" "more")`);
  expect(await machine.screenText()).toContain("(defun f ()\n  1)more");
});

test("the scroll bar scrolls, and takes point along", async () => {
  const machine = await bootMachine();
  await machine.put("LM:USER;LONG.TEXT", Array.from({ length: 200 }, (_, i) => `row ${i}.\n`).join(""));
  await machine.eval('(ed "LONG.TEXT")');
  await machine.mouse(40, 155);
  await machine.mouse(0, 155);
  await machine.click("L");
  expect(await machine.screenText()).toMatch(/^row 10\./);
  expect((await machine.editor()).point).toBe(70);
});

test.each([
  ["End", '"new old"'],
  ["Abort", "NIL"],
])("a pop-up editor left with %s gives %s", async (key, value) => {
  const machine = await bootMachine();
  await machine.type('(setq answer (zwei:pop-up-edstring "old"))');
  await machine.type("new ");
  expect(await machine.screenText()).toContain("new old");
  await machine.keys(key);
  expect(await machine.value("answer")).toBe(value);
});

test("a pop-up minibuffer reads a file name", async () => {
  const machine = await bootMachine();
  await machine.type('(setq answer (zwei:read-defaulted-pathname-near-window :mouse "File:" "LM:A;B.TEXT"))');
  await machine.type("C.TEXT\n");
  expect(await machine.value("(send answer :name)")).toBe('"C"');
  expect(await machine.screenText()).not.toContain("(Completion)");
});

test("a standalone editor window shows its mode line only when it is needed", async () => {
  const machine = await bootMachine();
  await machine.eval(`(defvar w (make-instance 'zwei:standalone-editor-window :edges '(100 50 700 450)))
    (process-run-function "Edit" #'(lambda () (send w :select) (send w :edit)))`);
  await machine.type("b\na\n");
  expect(await machine.screenText()).not.toContain("ZWEI (");
  await machine.keys("C-X H M-X");
  expect(await machine.screenText()).toContain("Extended command:");
  await machine.type("Sort Lines\n");
  expect((await machine.editor()).text).toBe("a\nb\n");
});

test("the minibuffer leaves no pixel behind", async () => {
  const machine = await bootMachine();
  const ink = `(let ((pane (send (first zwei:*zmacs-frames*) :mode-line-window)))
    (loop for y from 16 below (send pane :inside-height)
          sum (loop for x below (send pane :inside-width) sum (send pane :point x y))))`;
  await machine.keys("System E M-X C-G");
  expect(await machine.value(ink)).toBe("0");
});
