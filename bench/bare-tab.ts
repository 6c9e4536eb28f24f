import { setTimeout as pause } from "node:timers/promises";
import type { CDPSession } from "playwright-core";

const REST_MS = 1000;
const RESTING_SECONDS = 0.05;
const MOST_RESTS = 20;

/** The processor time that all the browser's processes have used. */
export async function cpuSeconds(browser: CDPSession): Promise<number> {
  const { processInfo } = await browser.send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** A new window takes the browser seconds of work on its own interface, which are not the page's. */
async function comeToRest(browser: CDPSession): Promise<void> {
  for (let rests = 0, used = Infinity; rests < MOST_RESTS && used > RESTING_SECONDS; rests++) {
    const before = await cpuSeconds(browser);
    await pause(REST_MS);
    used = Math.abs((await cpuSeconds(browser)) - before);
  }
}

interface Reply {
  readonly result?: { readonly result?: { readonly value?: unknown }; readonly exceptionDetails?: unknown };
}

export interface BareTab {
  evaluate(expression: string): Promise<unknown>;
  close(): Promise<unknown>;
}

/**
 * Opens the site in a new window, of a new profile or of the browser's own. Playwright's pages have an inspector on
 * their workers, which slows a load by half, so this one is made and spoken to through the bare protocol.
 */
export async function visit(browser: CDPSession, url: string, profile: "new" | "same"): Promise<BareTab> {
  const context = profile === "new" ? await browser.send("Target.createBrowserContext") : undefined;
  const window = { url: "about:blank", newWindow: true, width: 1280, height: 900 };
  const { targetId } = await browser.send("Target.createTarget", { ...window, ...context });
  const session = await browser.send("Target.attachToTarget", { targetId });
  async function ask(method: string, params: object): Promise<unknown> {
    const reply = new Promise<Reply>((resolve) =>
      browser.once("Target.receivedMessageFromTarget", ({ message }) => resolve(JSON.parse(message) as Reply)),
    );
    const message = JSON.stringify({ id: 1, method, params });
    await browser.send("Target.sendMessageToTarget", { ...session, message });
    const { result } = await reply;
    if (result?.exceptionDetails) throw new Error(JSON.stringify(result.exceptionDetails));
    return result?.result?.value;
  }
  const evaluate = (expression: string): Promise<unknown> =>
    ask("Runtime.evaluate", { expression, awaitPromise: true });

  await comeToRest(browser);
  await ask("Page.navigate", { url });
  while (!(await evaluate("'hornet' in window"))) await pause(100);
  const close = (): Promise<unknown> =>
    context ? browser.send("Target.disposeBrowserContext", context) : browser.send("Target.closeTarget", { targetId });
  return { evaluate, close };
}
