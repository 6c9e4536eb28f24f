import { expect, test } from "vitest";
import { bootDesk } from "../tv/windows.ts";

const SHIP = `(defstruct (ship :named :conc-name) name (crew '(ahab (stubb flask))) tonnage)
  (setq s (make-ship name "Pequod"))`;

test("INSPECT follows clicks, keeps a history, changes slots and returns a value", async () => {
  const desk = await bootDesk(SHIP);
  await desk.type("(setq seen (inspect s))");
  await desk.click("L", "Modify");
  await desk.click("L", "TONNAGE:");
  await desk.type("(* 6 7)");
  expect(await desk.value("(ship-tonnage s)")).toBe("42");
  await desk.click("L", "(STUBB FLASK)");
  expect(await desk.screenText()).toMatch(/TONNAGE: +42[^]*Elt 0: +STUBB\nElt 1: +FLASK/);
  await desk.click("L", "Modify");
  await desk.click("L", "Elt 1");
  await desk.click("L", '"Pequod"');
  expect(await desk.value("(ship-crew s)")).toBe('(AHAB (STUBB "Pequod"))');
  await desk.type("(car 3)(list * **)");
  expect(await desk.screenText()).toMatch(/Elt 0: +\(STUBB "Pequod"\)\nElt 1: +#S\(SHIP/);
  await desk.click("L", "Return");
  await desk.type("'done ");
  expect(await desk.value("(list seen (send terminal-io :status))")).toBe("(DONE :SELECTED)");
});

test("System I takes every kind of object apart", async () => {
  const desk = await bootDesk(`${SHIP} (defun adder (n) #'(lambda (x) (+ x n)))
    (defflavor shy (secret) ()) (defmethod (shy :print-self) (&rest ignore) (car 1))
    (setq h (make-hash-table)) (puthash 'key 'held h)`);
  await desk.keys("System I");
  for (const [form, shown] of [
    ["(values 'ship-name)", /Value: +unbound\nFunction: +#</],
    ["'(1 2 . 3)", /dotted list of 2 elements[^]*Last cdr: +3/],
    ["(circular-list 1 2)", /circular list of 2 elements/],
    ["(make-array '(1000 1000) :leader-list '(a))", /Leader 0: +A\nElt 0,0: +NIL[^]*More below/],
    ["(values h)", /KEY: +HELD/],
    ["(make-instance 'shy)", /SHY that cannot be printed[^]*SECRET: +unbound/],
    ["(adder 3)", /Captured N: +3/],
    ["(closure '(base) 'car)", /Function: +CAR\n.*BASE.*: +10/],
    ['(pkg-find-package "COLOR")', /Name: +"COLOR"/],
    ["(locf (ship-name s))", /Contents: +"Pequod"/],
    ["(send tv:kbd-process :stack-group)", /Frame \d: +\(TV:KBD-PROCESS-TOP-LEVEL\)/],
    ["(sqrt 2.25)", /1.5 is a float/],
  ] as const) {
    await desk.type(form);
    expect(await desk.screenText(), form).toMatch(shown);
  }
  await desk.keys("End");
  expect(await desk.value("(send terminal-io :status)")).toBe(":SELECTED");
  expect(await desk.notifications()).toBe("NIL");
});
