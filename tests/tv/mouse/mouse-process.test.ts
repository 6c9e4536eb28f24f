import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

const CLICKY = `
  (defflavor clicky () (tv:window))
  (defmethod (clicky :mouse-click) (click ignore ignore) (push (format nil "~:C" click) seen))
  (setq w (win 'clicky 100 100 300 200 :expose-p t))`;

const ROLLER = `
  (defflavor roller ((top 40)) (tv:basic-scroll-bar tv:window) :gettable-instance-variables)
  (defmethod (roller :scroll-position) () (values top 100 tv:line-height 10))
  (defmethod (roller :scroll-to) (to type) (setq top (if (eq type :relative) (+ top to) to)))
  (setq w (make-instance 'roller :position '(100 100) :inside-size '(300 150) :expose-p t))`;

const click = (mask) => [mask, 0].map((each) => ({ kind: "buttons", mask: each }));

test("two quick presses of a real button are one double click", async () => {
  const desk = await bootDesk(`${CLICKY} (setq tv:mouse-double-click-time 60000000)`);
  await desk.mouse(200, 200);
  await desk.input(...click(1), ...click(1), ...click(2), { kind: "move", x: 300, y: 200 });
  expect(await desk.value("(reverse seen)")).toBe('("Mouse-L-2" "Mouse-M-1")');
});

test("a process that has grabbed the mouse sees a button that is released at once", async () => {
  const desk = await bootDesk(`(process-run-function "Grabber" #'(lambda ()
    (tv:with-mouse-grabbed (setq tv:who-line-mouse-grabbed-documentation "Pick something")
      (process-wait "Press" #'(lambda () (plusp tv:mouse-last-buttons)))
      (push tv:mouse-last-buttons seen))))`);
  expect(await desk.screenText()).toContain("Pick something");
  await desk.input(...click(4));
  expect(await desk.value("seen")).toBe("(4)");
  expect(await desk.screenText()).not.toContain("Pick something");
});

test("a usurper reads the mouse itself, and gives it back", async () => {
  const desk = await bootDesk(CLICKY);
  await desk.mouse(200, 200);
  await desk.eval(`(process-run-function "Usurper" #'(lambda ()
    (tv:with-mouse-usurped (loop for input = (firstn 3 (multiple-value-list (tv:mouse-input)))
                                 do (push input seen) while (zerop (third input))))))`);
  await desk.mouse(210, 195);
  await desk.click("M");
  await desk.click("L");
  expect(await desk.value("(reverse seen)")).toBe('((10 -5 0) (0 0 2) "Mouse-L-1")');
});

test.each([":mouse-moves", ":handle-mouse", ":who-line-documentation-string"])(
  "an error in %s is reported, and clicks go on working",
  async (operation) => {
    const desk = await bootDesk(
      `${CLICKY} (defmethod (clicky :before ${operation}) (&rest ignore) (ferror nil "Oops"))`,
    );
    await desk.mouse(200, 200);
    await desk.click("M");
    expect(await desk.value("seen")).toBe('("Mouse-M-1")');
    expect(await desk.notifications()).toMatch(/^\("Error in the [a-z ]+: Oops"\)$/);
  },
);

test("the wheel and the scroll bar scroll whatever speaks the protocol", async () => {
  const desk = await bootDesk(ROLLER);
  const top = () => desk.value("(send w :top)");
  await desk.mouse(200, 200);
  await desk.input({ kind: "wheel", lines: 3 });
  expect(await top()).toBe("43");
  await desk.mouse(101, 102 + 4 * 15);
  expect(await desk.screenText()).toContain("This line to top");
  for (const [button, expected] of Object.entries({ L: "47", R: "43", L2: "38", M: "40" })) {
    await desk.click(button);
    expect(await top()).toBe(expected);
  }
});

test("clicking a partly covered window brings it to the top with its contents", async () => {
  const desk = await bootDesk(`
    (setq a (win 'tv:window 100 100 300 200 :save-bits t :expose-p t))
    (send a :string-out "left part, and the hidden part")
    (send (win 'tv:window 190 90 300 200 :save-bits t) :select)`);
  expect(await desk.screenText()).not.toContain("hidden part");
  await desk.click("L", "left part");
  expect(await desk.screenText()).toContain("left part, and the hidden part");
  expect(await desk.value("(eq a tv:selected-window)")).toBe("T");
});

test("a click on text prefers the top window, a whole item, whole words, then the first", async () => {
  const desk = await bootDesk(`
    (defflavor itemized () (tv:window))
    (defmethod (itemized :mouse-click) (ignore ignore y) (push (floor y 15) seen))
    (defmethod (itemized :sensitive-item-edges) (ignore y) (and (>= y 47) (list 0 47 300 62)))
    (format (win 'tv:window 0 300 300 100 :expose-p t) "plum pear fig")
    (format (win 'itemized 400 400 300 100 :expose-p t) "plums pears figs~%a plum, a pear~%figs~%Plum")`);
  for (const text of ["plum", "pear", "fig"]) await desk.click("M", text);
  expect(await desk.value("(reverse seen)")).toBe("(3 1 0)");
});
