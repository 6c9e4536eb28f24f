import { expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

const CANVAS = `(setq w (make-instance 'tv:window :position '(50 50) :inside-size '(200 120) :blinker-p nil :expose-p t))`;

test("green-hornet draws bands of rings around two centres, and returns after a key", async () => {
  const machine = await bootMachine();
  await machine.eval(`${CANVAS} (send w :force-kbd-input #/x)`);
  expect(await machine.value("(green-hornet w)")).toBe("T");
  // The largest ring has radius 50 and the left centre, at x 84. That of radius 47 has the right one, at x 116.
  const row = "(loop for x in '(33 34 163 164) collect (send w :point x 60))";
  expect(await machine.value(row)).toBe("(0 1 1 0)");
  expect(await machine.value("(send w :listen)")).toBe("NIL");
});

test("a demo runs by its name, and defining it again replaces it", async () => {
  const machine = await bootMachine();
  await machine.eval(
    `(hacks:defdemo "Sum" "Adds." (+ 1 1)) (hacks:defdemo "Sum" "Adds." (hacks:with-real-time (+ 1 2)))`,
  );
  expect(await machine.value(`(hacks:demo "sum")`)).toBe("3");
  expect(await machine.error(`(hacks:demo "none")`)).toMatch(/Green Hornet, Sum\./);
});
