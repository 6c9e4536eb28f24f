import { decode } from "fast-png";
import { expect, test } from "vitest";
import { openTab } from "../support/browser.ts";

async function screenSize(tab) {
  const { width, height } = decode(Buffer.from((await tab.machine.step({ screen: "png" })).base64, "base64"));
  return { width, height };
}

test("a first visit shows a herald, a listener, the who line and the bar", async () => {
  const tab = await openTab();
  await tab.moveTo({ x: 700, y: 400 });
  const text = await tab.sees("Hornet", "Lisp Listener 1", "USER:", "System menu");
  expect(text).toMatch(/\d\d:\d\d:\d\d +USER +USER: +(Keyboard|Tyi)/);
  const keys = await tab.page.getByRole("button").allTextContents();
  expect(keys).toEqual(
    expect.arrayContaining(["SystemF1", "TerminalF4", "HelpF5", "AbortPgUp", "ControlF9", "SuperF10"]),
  );
  expect(await tab.page.locator("#bar").textContent()).toContain("Ctrl-W, N, T");
  await tab.screenshot("1-first-visit");
});

test("the cursor blinks", async () => {
  const tab = await openTab();
  await tab.machine.eval("(setq tv:*cursor-blink-time* nil)");
  await tab.type("(");
  const looks = new Set();
  const aboveWhoLine = { x: 0, y: 0, width: 600, height: 400 };
  const look = async () => looks.add((await tab.page.screenshot({ clip: aboveWhoLine })).toString("base64")).size;
  await tab.screenshot("1-cursor");
  await expect.poll(look).toBe(2);
});

test.each([
  [1.25, 1],
  [1.5, 2],
  [2, 2],
])("at pixel ratio %d each pixel is a sharp square of side %d", async (deviceScaleFactor, zoom) => {
  const tab = await openTab({ deviceScaleFactor });
  await tab.machine.eval("(send terminal-io :set-cursorpos 0 400) (send terminal-io :draw-circle 300 150 100)");
  await tab.moveTo({ x: 900, y: 450 });
  const shown = await tab.screenshot(`1-ratio-${deviceScaleFactor}`);
  const bits = decode(Buffer.from((await tab.machine.step({ screen: "png" })).base64, "base64"));
  let wrong = 0;
  for (let y = 0; y < 300 * zoom; y++) {
    for (let x = 0; x < bits.width * zoom; x++) {
      const [column, row] = [Math.floor(x / zoom), Math.floor(y / zoom)];
      const isWhite = bits.data[row * Math.ceil(bits.width / 8) + (column >> 3)] & (0x80 >> (column & 7));
      if (shown.data[(y * shown.width + x) * shown.channels] !== (isWhite ? 255 : 0)) wrong++;
    }
  }
  expect([wrong, bits.width]).toEqual([0, (1280 * deviceScaleFactor) / zoom]);
});

test("a cold boot redraws the page and keeps the disk", async () => {
  const tab = await openTab();
  await tab.machine.put("LM:USER;A.TEXT", "kept");
  await tab.machine.eval("(tv:white-on-black)");
  const paper = async (name) => {
    const { data, width, channels } = await tab.screenshot(name);
    return data[(400 * width + 400) * channels];
  };
  expect(await paper("1-inverse")).toBe(0);
  expect(await tab.machine.step({ boot: "cold" })).toEqual({});
  expect([await paper("1-rebooted"), await tab.machine.get("LM:USER;A.TEXT")]).toEqual([255, "kept"]);
});

test("the screen fills the window and follows it", async () => {
  const tab = await openTab();
  await tab.type("(* 111 111)");
  for (const [width, height] of [
    [900, 600],
    [1501, 903],
  ]) {
    await tab.page.setViewportSize({ width, height });
    const bar = await tab.page.locator("#bar").boundingBox();
    await expect.poll(() => screenSize(tab)).toEqual({ width, height: height - bar.height });
    await tab.sees("12321", "Lisp Listener 1");
    await tab.screenshot(`1-resized-${width}`);
  }
});

test("the mouse cursor is drawn where the mouse is, also after a warp", async () => {
  const tab = await openTab();
  const inkNear = ({ data, width, channels }, left, top) => {
    let ink = 0;
    for (let y = top - 16; y < top + 16; y++) {
      for (let x = left - 16; x < left + 16; x++) ink += Number(data[(y * width + x) * channels] === 0);
    }
    return ink > 0;
  };
  await tab.moveTo({ x: 700, y: 500 });
  expect(inkNear(await tab.screenshot("1-mouse"), 700, 500)).toBe(true);
  await tab.machine.eval("(tv:mouse-warp 600 400)");
  await tab.page.mouse.move(701, 500);
  expect(await tab.machine.eval("(values tv:mouse-x tv:mouse-y)")).toEqual(["601", "400"]);
  const warped = await tab.screenshot("1-mouse-warped");
  expect([inkNear(warped, 700, 500), inkNear(warped, 601, 400)]).toEqual([false, true]);
});
