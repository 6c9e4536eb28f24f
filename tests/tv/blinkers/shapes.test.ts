import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

test.each([
  "tv:ibeam-blinker",
  "tv:character-blinker :font fonts:bigfnt :character #/W",
  "tv:bitblt-blinker :array tv:50%-gray",
  "tv:magnifying-blinker :width 30 :height 12",
  "tv:reverse-character-blinker :font :default :character #/x",
])("a %s shows, and leaves pixels and text as they were", async (blinker) => {
  const desk = await bootDesk(`
    (setq w (win 'tv:window 100 100 200 60 :blinker-p nil :expose-p t))
    (send w :string-out "under the blinker")
    (defun pixels () (loop for y below 60 collect (loop for x below 200 collect (aref (send w :screen-array) y x))))
    (setq before (pixels))`);
  await desk.eval(`(setq b (tv:make-blinker w '${blinker} :x-pos 10 :y-pos 3 :visibility t))`);
  expect(await desk.value("(equal before (pixels))")).toBe("NIL");
  await desk.eval("(send b :set-cursorpos 40 2)");
  await desk.eval("(send b :set-visibility nil)");
  expect(await desk.value("(equal before (pixels))")).toBe("T");
  expect(await desk.screenText()).toContain("under the blinker");
});
