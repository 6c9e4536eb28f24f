import { expect, test } from "vitest";
import { MouseDevice } from "../../../src/tv/mouse/mouse-device.ts";

const keys = { isDown: () => false, bits: 0 };

function clickAt(mouse, time) {
  for (const buttons of [1, 0]) {
    mouse.report({ buttons, time, keys }, time);
    mouse.release(time, true);
  }
}

test("a button stays down until the processes have had their turn", () => {
  const mouse = new MouseDevice();
  mouse.report({ buttons: 1, time: 0, keys }, 0);
  mouse.report({ buttons: 0, time: 0, keys }, 0);
  expect([mouse.release(10, false), mouse.buttons, mouse.hasReports]).toEqual([false, 1, true]);
  expect([mouse.release(60, false), mouse.buttons, mouse.hasReports]).toEqual([true, 0, false]);
});

test.each([
  ["soon and near", 150, 2, 2],
  ["late", 300, 2, 1],
  ["far away", 150, 40, 1],
])("a second press that comes %s", (_, time, x, count) => {
  const mouse = new MouseDevice();
  clickAt(mouse, 0);
  const first = mouse.click;
  mouse.report({ x, y: 0 }, time);
  clickAt(mouse, time);
  expect([first.count, first.isComplete]).toEqual([count, true]);
});

test("unread motions merge, but not across a press", () => {
  const mouse = new MouseDevice();
  for (const x of [1, 2, 3]) mouse.report({ x, y: 0 }, 0);
  clickAt(mouse, 0);
  for (const x of [50, 60]) mouse.report({ x, y: 0 }, 0);
  expect(mouse.events.map(({ x, buttons }) => `${x}:${buttons}`)).toEqual(["3:0", "3:1", "3:0", "60:0"]);
});
