import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

test("wherever output starts, it pauses before any of it is lost", async () => {
  const desk = await bootDesk("(setq w (make-instance 'tv:window))");
  for (const [line, lines] of [
    [0, 10],
    [3, 10],
    [7, 10],
    [8, 10],
    [9, 10],
    [1, 4],
    [2, 4],
    [3, 4],
    [1, 3],
  ]) {
    await desk.eval(`(send w :kill)
      (setq w (make-instance 'tv:window :character-width 20 :character-height ${lines}))
      (send w :select)
      (send w :set-cursorpos 0 ${line} :character)
      (send w :force-kbd-input #/x)
      (process-run-function "Writer" #'(lambda (w) (send w :tyi) (dotimes (i ${3 * lines}) (format w "<~D>~%" i))) w)`);
    const read = new Set();
    let pauses = 0;
    for (; ; pauses++) {
      const text = await desk.screenText();
      for (const [number] of text.matchAll(/<\d+>/g)) read.add(number);
      if (!text.includes("**MORE**")) break;
      await desk.keys("Space");
    }
    expect(read.size, `line ${line} of ${lines}`).toBe(3 * lines);
    expect(pauses).toBeLessThanOrEqual(5);
  }
});

test("Terminal M turns pausing off in the selected window only", async () => {
  const desk = await bootDesk();
  await desk.keys("Terminal M");
  expect(await desk.value("(list (send terminal-io :more-p) tv:more-processing-global-enable)")).toBe("(NIL T)");
});
