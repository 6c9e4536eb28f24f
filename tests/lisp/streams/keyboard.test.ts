import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

test("a line can be edited, and Return takes it whole from anywhere in it", async () => {
  const machine = await bootMachine();
  await machine.type("(readline)abx");
  await machine.keys("Rubout C-A z Return");
  expect(await machine.screenText()).toContain('"zab"');
});

test("an answer that does not parse can be mended", async () => {
  const machine = await bootMachine();
  await machine.type('(* 2 (prompt-and-read :number "N: "))1x\n');
  expect(await machine.screenText()).toContain("not a number");
  await machine.keys("Rubout 7 Return");
  expect(await machine.screenText()).toMatch(/N: 17\n34\n/);
});

test("a question explains itself, and is asked until it is answered", async () => {
  const machine = await bootMachine();
  await machine.type('(list (yes-or-no-p "Sure? "))');
  await machine.type("perhaps\n");
  await machine.keys("Help");
  await machine.type("yes\n");
  expect(await machine.screenText()).toMatch(/perhaps\n[^]*The answers are:[^]*yes\n\(T\)/);
});

test("End finishes a symbol, and alone it can be an answer", async () => {
  const machine = await bootMachine();
  await machine.type("(list (read) (nth-value 1 (read-or-end)))word");
  await machine.keys("End End");
  expect(await machine.screenText()).toContain("(WORD :END)");
});

test("help for a window comes in another window", async () => {
  const machine = await bootMachine();
  await machine.type('(sys:with-help-stream (s :label "Hints") (princ (* 111 111) s))');
  expect(await machine.screenText()).toMatch(/12321[^]*Hints/);
  expect(await machine.output("(sys:with-help-stream (s) (princ 1 s))")).toBe("1");
});
