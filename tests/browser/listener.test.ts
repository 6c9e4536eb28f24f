import { expect, test } from "vitest";
import { openTab } from "../support/browser.ts";

const clockOf = (text) => /\d\d:\d\d:\d\d/.exec(text)[0];

test("forms run at their last parenthesis, with editing and *", async () => {
  const tab = await openTab();
  await tab.type("(* 111 112");
  await tab.press("Backspace 1 )");
  await tab.sees("12321");
  await tab.type("( * 2");
  await tab.press("Control+a ArrowRight - Control+e )");
  await tab.sees("12319");
  await tab.screenshot("2-forms");
});

test("an error enters a debugger with a backtrace, and Abort leaves it", async () => {
  const tab = await openTab();
  await tab.type("(defun inner (x) (1+ (car x)))(defun outer (y) (list (inner y)))(outer 5)");
  await tab.sees(">>Error", "5 is not a list");
  await tab.press("Control+b");
  expect(await tab.sees("→")).toMatch(/INNER.*OUTER/s);
  await tab.screenshot("2-debugger");
  await tab.pressBarKey("Abort");
  await tab.sees("Back to top level");
  await tab.type("(* 111 111)");
  await tab.sees("12321");
});

test("an endless loop freezes nothing, and Control-Abort stops it", async () => {
  const tab = await openTab();
  await tab.type("(do () (nil))");
  const before = clockOf(await tab.sees("Run"));
  await tab.moveTo({ x: 600, y: 300 });
  expect(await tab.machine.eval("(values tv:mouse-x tv:mouse-y)")).toEqual(["600", "300"]);
  await expect.poll(async () => clockOf(await tab.machine.screenText())).not.toBe(before);
  await tab.press("F1 Control+l");
  await tab.sees("Lisp Listener 2");
  await tab.type("(* 111 111)");
  await tab.sees("12321");
  await tab.press("F1 l");
  await tab.sees("Lisp Listener 1", "Run");
  await tab.screenshot("2-endless-loop");
  await tab.press("F9 PageUp");
  await tab.sees("Abort");
  await tab.type("(* 222 222)");
  await tab.sees("49284");
  expect(await tab.machine.step({ keys: "Space" })).toEqual({});
});

test("green-hornet draws its circles and waits for a key", async () => {
  const tab = await openTab();
  await tab.type("(list (green-hornet) 'over)");
  const { data, channels, width } = await tab.screenshot("3-green-hornet");
  const middleRow = data.slice(380 * width * channels, 381 * width * channels);
  expect(middleRow.filter((level) => level === 0).length / channels).toBeGreaterThan(100);
  await tab.seesNo("OVER)");
  await tab.press("x");
  await tab.sees("OVER)");
});

test("a second listener from the System menu overlaps the first, and a click selects either", async () => {
  const tab = await openTab();
  await tab.type("(* 111 111)");
  await tab.click("right", { x: 640, y: 300 }, 2);
  await tab.sees("Create");
  await tab.screenshot("7-system-menu");
  await tab.click("left", "Create");
  await tab.click("left", "Lisp");
  await tab.click("left", { x: 300, y: 200 });
  await tab.click("left", { x: 900, y: 600 });
  await tab.sees("Lisp Listener 2");
  await tab.type("(* 222 222)");
  await tab.sees("49284", "12321");
  await tab.screenshot("7-two-listeners");

  const selected = () => tab.machine.value("(send tv:selected-window :name)");
  await tab.click("left", { x: 100, y: 650 });
  await tab.seesNo("49284");
  expect(await selected()).toBe('"Lisp Listener 1"');
  await tab.machine.eval("(send terminal-io :set-edges 0 0 600 400)");
  await tab.sees("Lisp Listener 1", "Lisp Listener 2");
  await tab.click("left", { x: 800, y: 500 });
  await tab.sees("49284", "12321");
  expect(await selected()).toBe('"Lisp Listener 2"');
  await tab.screenshot("7-overlapping");
});
