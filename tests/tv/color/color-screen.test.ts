import { decode } from "fast-png";
import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

test("the color screen is drawn on, mapped, shown beside the main one, and given windows", async () => {
  const desk = await bootDesk("(defun at (x y) (ar-2-reverse (tv:sheet-screen-array color:color-screen) x y))");
  const picture = async () => decode(Buffer.from((await desk.step({ screen: "png" })).base64, "base64"));
  expect((await picture()).width).toBe(1024);

  await desk.eval(
    "(color:write-color-map 5 10 20 30) (color:rectangle 8 0 100 10 5) (color:color-draw-line 0 20 9 20 3)",
  );
  const { width, data } = await picture();
  expect([width, ...data.subarray(4 * (1024 + 8), 4 * (1024 + 9))]).toEqual([1600, 10, 20, 30, 255]);
  for (const [form, value] of [
    ["(multiple-value-list (color:read-color-map 5))", "(10 20 30)"],
    ["(list (at 9 20) (at 10 20))", "(3 0)"],
    [
      "(sys:%color-transform 0 0 0 0 0 0 0 0 0 0 9 0 0 0 0 1 2 1 (send color:color-screen :screen-array) 7 0) (list (at 7 0) (at 8 0) (at 9 0))",
      "(1 9 5)",
    ],
    [
      "(color:color-draw-char fonts:cptfont #/| 20 0 2) (sort (remove-duplicates (loop for x from 20 to 27 collect (at x 5))) #'<)",
      "(2 5)",
    ],
    ['(tv:font-name (color:make-color-font fonts:cptfont \'(0 1 1 0) "-SIX"))', "FONTS:COLOR-CPTFONT-SIX"],
    ["(tv:font-color fonts:color-cptfont-six)", "6"],
    ["(color:fill-color-map 1 2 3) (list (color:read-color-map 0) (color:read-color-map 15))", "(0 1)"],
    [
      "(setq w (win 'tv:window 100 100 200 100 :superior color:color-screen :save-bits t)) (send w :current-font)",
      "#<FONT COLOR-CPTFONT>",
    ],
    ["(array-type (tv:make-sheet-bit-array w 10 10))", "ART-4B"],
    [
      '(send w :select) (send w :string-out "in color") (send w :draw-point 50 50 tv:alu-ior 9) (send w :set-position 0 200) (send w :point 50 50)',
      "9",
    ],
  ]) {
    expect(await desk.value(form), form).toBe(value);
  }
  expect(await desk.screenText()).toContain("in color");
  expect(await desk.error("(color:rectangle 0 0 1 1 16)")).toContain("from 0 to 15");

  await desk.keys("Terminal ≥");
  expect(await desk.value("(eq tv:mouse-sheet color:color-screen)")).toBe("T");
  await desk.eval("(send color:color-screen :deexpose)");
  expect(await desk.value("(list (eq tv:mouse-sheet tv:main-screen) (send terminal-io :status))")).toBe(
    "(T :SELECTED)",
  );
  expect((await picture()).width).toBe(1024);
  expect(await desk.value("(send w :set-superior tv:main-screen) (array-type (send w :bit-array))")).toBe("ART-1B");
  expect(await desk.notifications()).toBe("NIL");
});
