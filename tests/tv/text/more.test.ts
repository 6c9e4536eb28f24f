import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

test.each([0, 3, 7, 8, 9])("output that starts on line %i of 10 pauses before any of it is lost", async (line) => {
  const desk = await bootDesk(`
    (setq w (make-instance 'tv:window :character-width 20 :character-height 10))
    (send w :select)
    (send w :set-cursorpos 0 ${line} :character)
    (send w :force-kbd-input #/x)
    (process-run-function "Writer" #'(lambda () (send w :tyi) (dotimes (i 35) (format w "<~D>~%" i)) (send w :tyi)))`);
  const read = new Set();
  let pauses = 0;
  for (; ; pauses++) {
    const text = await desk.screenText();
    for (const [number] of text.matchAll(/<\d+>/g)) read.add(number);
    if (!text.includes("**MORE**")) break;
    await desk.keys("Space");
  }
  expect(read.size).toBe(35);
  expect(pauses).toBeLessThanOrEqual(4);
});
