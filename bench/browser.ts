import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { CDPSession } from "playwright-core";
import { serve } from "../src/host/serve.ts";
import { launchChromium } from "../tests/support/chromium.ts";
import { staticHost } from "../tests/support/static-host.ts";
import { cpuSeconds, visit } from "./bare-tab.ts";
import { idleShare, type Row, spread } from "./measure.ts";

const SITE = fileURLToPath(new URL("../dist/site", import.meta.url));
const RUNS = 7;

/** Runs in the page: from the start of its navigation to the frame that shows the listener's answer to a form. */
const TIME_TO_FIRST_ANSWER = `(async () => {
  await hornet.step({ type: "(* 111 111)" });
  const { text } = await hornet.step({ screen: "text" });
  if (!text?.includes("12321")) throw new Error("The listener did not answer: " + text);
  await new Promise(requestAnimationFrame);
  return performance.now();
})()`;

/** Runs in the page: from a paste event to the frame after the machine has dealt with it. */
const timeToPaste = (keys: string, expected: string): string => `(async () => {
  await hornet.step({ keys: "${keys}" });
  const lines = Array.from({ length: 10000 }, (_, line) => "  (entry " + line + ' "some text to paste" (a b c))\\n');
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", "(* 3 (length '(\\n" + lines.join("") + ")))");
  const start = performance.now();
  document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  await hornet.step({ keys: "" });
  await new Promise(requestAnimationFrame);
  const time = performance.now() - start;
  const { text } = await hornet.step({ screen: "text" });
  if (!text?.includes("${expected}")) throw new Error("The paste did not arrive: " + text);
  return time;
})()`;

async function* withBrowser(measure: (browser: CDPSession, url: string) => AsyncGenerator<Row>): AsyncGenerator<Row> {
  const site = await serve(SITE, 0);
  const browser = await launchChromium();
  try {
    yield* measure(await browser.newBrowserCDPSession(), site.url);
  } finally {
    await browser.close();
    site.close();
  }
}

/** The gzipped size of all that a first visit asks for, up to the listener's first answer. */
async function firstLoadBytes(browser: CDPSession): Promise<number> {
  const asked = new Set<string>();
  const host = await staticHost(SITE, asked);
  const tab = await visit(browser, `${host.url}index.html`, "new");
  await tab.evaluate(TIME_TO_FIRST_ANSWER);
  const files = [...asked].filter((path) => !path.startsWith("/api/")).map((path) => readFileSync(join(SITE, path)));
  await tab.close();
  host.close();
  return files.reduce((sum, bytes) => sum + Math.min(bytes.length, gzipSync(bytes).length), 0);
}

async function loadTimes(browser: CDPSession, url: string, profile: "new" | "same"): Promise<string> {
  const times = [];
  while (times.length < RUNS) {
    const tab = await visit(browser, url, profile);
    times.push(Number(await tab.evaluate(TIME_TO_FIRST_ANSWER)));
    await tab.close();
  }
  return spread(times);
}

export const inBrowser = (): AsyncGenerator<Row> =>
  withBrowser(async function* (browser, url) {
    const megabytes = (await firstLoadBytes(browser)) / 1e6;
    yield { measure: "First load, compressed", result: `${megabytes.toFixed(2)} MB`, target: "1.5 MB" };
    const name = `Chromium ${/\d+/.exec((await browser.send("Browser.getVersion")).product)}`;
    yield { measure: `First visit in ${name}`, result: await loadTimes(browser, url, "new"), target: "1500 ms" };
    const first = await visit(browser, url, "same");
    await first.evaluate("navigator.serviceWorker.ready");
    await first.close();
    yield { measure: `Repeat visit in ${name}`, result: await loadTimes(browser, url, "same"), target: "1000 ms" };
  });

export const idleInBrowser = (): AsyncGenerator<Row> =>
  withBrowser(async function* (browser, url) {
    const tab = await visit(browser, url, "new");
    await tab.evaluate('hornet.step({ keys: "System M System E" })');
    const result = await idleShare(() => cpuSeconds(browser));
    yield { measure: "Idle in Chromium", result, target: "2%" };
  });

export const pasteInBrowser = (): AsyncGenerator<Row> =>
  withBrowser(async function* (browser, url) {
    const tab = await visit(browser, url, "new");
    await tab.evaluate("navigator.serviceWorker.ready");
    for (const [place, keys, expected] of [
      ["the listener", "Clear-Screen", "30000"],
      ["ZMACS", "System E C-X H C-W", "entry 9999"],
    ]) {
      const times = [];
      while (times.length < RUNS) times.push(Number(await tab.evaluate(timeToPaste(keys, expected))));
      yield { measure: `Paste of 10,000 lines in ${place}`, result: spread(times), target: "200 ms" };
    }
  });
