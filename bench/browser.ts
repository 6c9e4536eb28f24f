import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { CDPSession } from "playwright-core";
import { serve } from "../src/host/serve.ts";
import { launchChromium } from "../tests/support/chromium.ts";
import { idleShare, type Row, spread } from "./measure.ts";

const VISITS = 7;
/** For the browser to finish opening or closing a window. */
const REST_MS = 1500;

/** Runs in the page: from the start of its navigation to the frame that shows the listener's answer to a form. */
const TIME_TO_FIRST_ANSWER = `(async () => {
  await hornet.step({ type: "(* 111 111)" });
  const { text } = await hornet.step({ screen: "text" });
  if (!text?.includes("12321")) throw new Error("The listener did not answer: " + text);
  await new Promise(requestAnimationFrame);
  return performance.now();
})()`;

interface Reply {
  readonly result?: { readonly result?: { readonly value?: unknown }; readonly exceptionDetails?: unknown };
}

/**
 * Visits the site in a new profile. Playwright's own pages have an inspector on their workers, which slows a load by
 * half, so this one is made and spoken to through the bare protocol.
 */
async function visit(browser: CDPSession, url: string): Promise<{ milliseconds: number; close(): Promise<unknown> }> {
  const profile = await browser.send("Target.createBrowserContext");
  const { targetId } = await browser.send("Target.createTarget", {
    url: "about:blank",
    newWindow: true,
    width: 1280,
    height: 900,
    ...profile,
  });
  const session = await browser.send("Target.attachToTarget", { targetId });
  async function ask(method: string, params: object): Promise<unknown> {
    const reply = new Promise<Reply>((resolve) =>
      browser.once("Target.receivedMessageFromTarget", ({ message }) => resolve(JSON.parse(message) as Reply)),
    );
    await browser.send("Target.sendMessageToTarget", {
      ...session,
      message: JSON.stringify({ id: 1, method, params }),
    });
    const { result } = await reply;
    if (result?.exceptionDetails) throw new Error(JSON.stringify(result.exceptionDetails));
    return result?.result?.value;
  }
  const evaluate = (expression: string): Promise<unknown> =>
    ask("Runtime.evaluate", { expression, awaitPromise: true });

  await pause(REST_MS);
  await ask("Page.navigate", { url });
  while (!(await evaluate("'hornet' in window"))) await pause(100);
  const milliseconds = Number(await evaluate(TIME_TO_FIRST_ANSWER));
  return { milliseconds, close: () => browser.send("Target.disposeBrowserContext", profile) };
}

export async function* inBrowser(): AsyncGenerator<Row> {
  const site = await serve(fileURLToPath(new URL("../dist/site", import.meta.url)), 0);
  const browser = await launchChromium();
  try {
    const session = await browser.newBrowserCDPSession();
    const times = [];
    while (times.length < VISITS) {
      const { milliseconds, close } = await visit(session, site.url);
      // The last one stays open, to be idle.
      if (times.push(milliseconds) < VISITS) await close();
    }
    yield { measure: `Page load in Chromium ${parseInt(browser.version())}`, result: spread(times), target: "1500 ms" };
    const result = await idleShare(async () => {
      const { processInfo } = await session.send("SystemInfo.getProcessInfo");
      return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    });
    yield { measure: "Idle in Chromium", result, target: "2%" };
  } finally {
    await browser.close();
    site.close();
  }
}
