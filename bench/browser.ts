import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { serve } from "../src/host/serve.ts";
import { launchChromium } from "../tests/support/chromium.ts";
import { Tab } from "../tests/support/tab.ts";
import { idleShare, type Row, spread } from "./measure.ts";

const VISITS = 7;

/** Runs in the page: from the start of its navigation to the frame that shows the listener's answer to a form. */
const TIME_TO_FIRST_ANSWER = `(async () => {
  await hornet.step({ type: "(* 111 111)" });
  const { text } = await hornet.step({ screen: "text" });
  if (!text.includes("12321")) throw new Error("The listener did not answer: " + text);
  await new Promise(requestAnimationFrame);
  return performance.now();
})()`;

const newTab = async (browser: Browser): Promise<Tab> =>
  new Tab(await browser.newPage({ viewport: { width: 1280, height: 800 } }));

async function firstVisit(browser: Browser, url: string): Promise<number> {
  const { page } = await newTab(browser);
  await page.goto(url);
  return page.evaluate<number>(TIME_TO_FIRST_ANSWER).finally(() => page.close());
}

/** Counts every process of the browser. */
async function idle(browser: Browser, url: string): Promise<string> {
  await (await newTab(browser)).load(url);
  const session = await browser.newBrowserCDPSession();
  return idleShare(async () => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  });
}

export async function* inBrowser(): AsyncGenerator<Row> {
  const site = await serve(fileURLToPath(new URL("../dist/site", import.meta.url)), 0);
  const browser = await launchChromium();
  try {
    const times = [];
    for (let visit = 0; visit < VISITS; visit++) times.push(await firstVisit(browser, site.url));
    yield { measure: "Page load to listener", result: spread(times), target: "1500 ms" };
    yield {
      measure: `Idle in Chromium ${parseInt(browser.version())}`,
      result: await idle(browser, site.url),
      target: "2%",
    };
  } finally {
    await browser.close();
    site.close();
  }
}
