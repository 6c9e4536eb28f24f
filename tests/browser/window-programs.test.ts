import { expect, test } from "vitest";
import { openTab } from "../support/browser.ts";

test("the Inspector, Peek and the window debugger answer real keys and clicks, and follow a resize", async () => {
  const tab = await openTab();
  await tab.press("F1 i");
  await tab.type("(list tv:main-screen 'pip)");
  await tab.click("left", "Main Screen");
  await tab.sees("BITS-PER-PIXEL");
  await tab.screenshot("inspector");

  await tab.press("F1 p");
  await tab.click("left", "Active Processes");
  await tab.click("left", "Inspect Frame 1");
  await tab.click("left", "Arrest");
  expect(await tab.sees("Process Name")).toMatch(/Inspect Frame 1 +Arrest/);
  await tab.screenshot("peek");

  await tab.press("F1 l");
  await tab.type("(defun halve (n) (let ((d 2)) (// n d)))(halve 'pip)");
  await tab.sees(">>ERROR");
  await tab.press("Control+Alt+w");
  await tab.sees("Abort Program", "(HALVE PIP)");
  await tab.page.setViewportSize({ width: 1000, height: 720 });
  await expect.poll(() => tab.machine.value("(send (send tv:selected-window :superior) :width)")).toBe("1000");
  await tab.screenshot("window-debugger");
  await tab.click("left", "Abort Program");
  await tab.seesNo("Abort Program");
}, 120_000);

test("the color screen appears beside the main one, and goes again", async () => {
  const tab = await openTab();
  const mainWidth = () => tab.machine.value("(send tv:main-screen :width)");
  await tab.type("(color:write-color-map 3 10 200 30)(color:rectangle 0 0 300 200 3)");
  await expect.poll(mainWidth).toBe(`${1280 - 576}`);
  const { data, channels, width } = await tab.screenshot("color-screen");
  const start = channels * (100 * width + 1280 - 576 + 100);
  expect([...data.subarray(start, start + 3)]).toEqual([10, 200, 30]);
  await tab.type("(send color:color-screen :deexpose)");
  await expect.poll(mainWidth).toBe("1280");
});
