import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

const BLINKERS = [
  "tv:ibeam-blinker",
  "tv:character-blinker :font fonts:bigfnt :character #/W",
  "tv:bitblt-blinker :array tv:50%-gray",
  "tv:magnifying-blinker :width 30 :height 12",
  "tv:reverse-character-blinker :font :default :character #/x",
];

test("each kind of blinker shows, and leaves pixels and text as they were", async () => {
  const desk = await bootDesk(`
    (setq w (win 'tv:window 100 100 200 60 :blinker-p nil :expose-p t))
    (send w :string-out "under the blinker")
    (defun pixels () (loop for y below 60 collect (loop for x below 200 collect (aref (send w :screen-array) y x))))
    (setq before (pixels))`);
  for (const blinker of BLINKERS) {
    await desk.eval(`(setq b (tv:make-blinker w '${blinker} :x-pos 10 :y-pos 3 :visibility t))`);
    expect(await desk.value("(equal before (pixels))"), blinker).toBe("NIL");
    await desk.eval("(send b :set-cursorpos 40 2)");
    await desk.eval("(send b :set-visibility nil)");
    expect(await desk.value("(equal before (pixels))"), blinker).toBe("T");
    expect(await desk.screenText()).toContain("under the blinker");
  }
});

test("a picture of the screen shows the blinkers", async () => {
  const desk = await bootDesk(`
    (setq b (tv:make-blinker terminal-io 'tv:rectangular-blinker :x-pos 500 :y-pos 500 :visibility t))
    (defun blinker-process () (find "Blinkers" sys:all-processes :key #'process-name :test #'equal))`);
  await desk.eval("(send (blinker-process) :arrest-reason)");
  await desk.step({ screen: "png" });
  expect(await desk.value("(aref (send terminal-io :screen-array) 502 502)")).toBe("1");
});
