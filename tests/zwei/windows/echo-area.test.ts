import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

test("a minibuffer that was answered by type-ahead leaves no border behind", async () => {
  const machine = await bootMachine();
  await machine.keys("System E");
  await machine.eval(`(defvar editor tv:selected-window)
    (defvar echo (find 'zwei:mode-line-window (send (send editor :superior) :inferiors) :key #'type-of))
    (defun ink () (loop for y below (send echo :inside-height) sum (send echo :point 0 y)))`);
  const before = await machine.value("(ink)");
  await machine.eval(`(without-interrupts
    (dolist (key (append '(#\\m-x) (listarray "Forward Word") '(#\\return))) (send editor :force-kbd-input key)))`);
  await machine.keys("C-G");
  expect(await machine.value("(ink)")).toBe(before);
});

test("C-X O in a frame that arranges its own windows says so", async () => {
  const machine = await bootMachine();
  await machine.keys("System M G M C-X 1 C-X O");
  const text = await machine.screenText();
  expect(text).toContain("This program arranges its own windows.");
  expect(text).not.toContain(">>ERROR");
});
