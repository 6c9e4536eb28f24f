import { fileURLToPath } from "node:url";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { serve, type Site } from "../../src/host/serve.ts";
import { launchChromium } from "./chromium.ts";
import { resultPath } from "./client.ts";
import { Tab } from "./tab.ts";

let browser: Browser;
let site: Site;

beforeAll(async () => {
  site = await serve(fileURLToPath(new URL("../../dist/site", import.meta.url)), 0);
  browser = await launchChromium();
});

afterAll(async () => {
  site?.close();
  await browser?.close();
});

export const siteUrl = (): string => site.url;

/**
 * A blank tab of a browser that has never seen the site. It closes with the test, which fails if the page asked
 * for anything outside the origin of `url`, or threw an exception.
 */
export async function blankTab(options: BrowserContextOptions = {}, url = site.url): Promise<Tab> {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    serviceWorkers: "block",
    ...options,
  });
  const page = await context.newPage();
  const faults: string[] = [];
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(`Asked for ${request.url()}`);
  });
  page.on("pageerror", (error) => faults.push(error.message));
  onTestFinished(async ({ task }) => {
    const path = resultPath(`failed-${task.name.replace(/\W+/g, "-")}.png`);
    if (task.result?.state === "fail" && !page.isClosed()) await page.screenshot({ path });
    await context.close();
    expect(faults).toEqual([]);
  });
  return new Tab(page);
}

/** A first visit to the built site, with the machine up. */
export async function openTab(options?: BrowserContextOptions): Promise<Tab> {
  const tab = await blankTab(options);
  await tab.load(site.url);
  return tab;
}
