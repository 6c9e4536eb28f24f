import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { serve } from "../src/host/serve.ts";
import { launchChromium } from "../tests/support/chromium.ts";
import { Tab } from "../tests/support/tab.ts";
import { prose } from "./editor-texts.ts";
import type { Row } from "./measure.ts";

const KEYS = 100;
const UNTIMED_KEYS = 10;
/** A quick typist's pace. */
const KEY_INTERVAL_MS = 100;

/** Runs in the page: notes how long after each key the canvas first shows other pixels to the right of the cursor. */
const watchPixels = (x: number, y: number): string => `{
  window.delays = [];
  let pressed, before;
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  const { drawImage } = OffscreenCanvasRenderingContext2D.prototype;
  OffscreenCanvasRenderingContext2D.prototype.drawImage = function (...parts) {
    drawImage.apply(this, parts);
    if (pressed === undefined) return;
    const now = String(this.getImageData(${x + 24}, ${y}, 64, 12).data);
    if (now === before) return;
    delays.push(performance.now() - pressed);
    [pressed, before] = [undefined, now];
  };
}`;

const CURSOR_PLACE = `(multiple-value-bind (x y) (tv:sheet-calculate-offsets tv:selected-window nil)
  (values (+ x (tv:sheet-cursor-x tv:selected-window)) (+ y (tv:sheet-cursor-y tv:selected-window))))`;

export async function* typingInBrowser(): AsyncGenerator<Row> {
  const site = await serve(fileURLToPath(new URL("../dist/site", import.meta.url)), 0);
  const browser = await launchChromium();
  try {
    for (const [measure, text] of [
      ["10 MB", prose(10_000_000)],
      ["a line of 1 MB", prose(1_000_000).replaceAll("\n", " ")],
    ]) {
      const tab = new Tab(await browser.newPage({ viewport: { width: 1280, height: 900 } }));
      await tab.load(site.url);
      await tab.machine.put("LM:BENCH;TYPING.TXT", text);
      await tab.machine.keys("System E C-X C-F");
      await tab.machine.type("LM:BENCH;TYPING.TXT\n");
      await tab.machine.eval(`zwei:(call-in-zmacs #'(lambda ()
        (place-in-window *window* (make-bp *interval* ${text.length >> 1}) 0)
        (move-point (forward-char (row-bp *window* 5) 10))))`);
      await pause(1000);
      const [x, y] = (await tab.machine.eval(CURSOR_PLACE)).map(Number);
      await tab.page.evaluate(watchPixels(x, y));
      for (let key = 0; key < UNTIMED_KEYS + KEYS; key++) {
        await tab.press(key % 2 === 0 ? "x" : "Backspace");
        await pause(KEY_INTERVAL_MS);
      }
      const delays = (await tab.page.evaluate<number[]>("delays")).slice(UNTIMED_KEYS).sort((a, b) => a - b);
      if (delays.length < 0.95 * KEYS) throw new Error(`Only ${delays.length} of ${KEYS} keys showed in time.`);
      const percentile = (share: number): string => delays[Math.ceil(share * delays.length) - 1].toFixed(1);
      const result = `${percentile(0.95)} ms at the 95th percentile; median ${percentile(0.5)} ms`;
      yield { measure: `Key to pixels in ${measure}`, result, target: "16 ms" };
      await tab.page.close();
    }
  } finally {
    await browser.close();
    site.close();
  }
}
