import { fileURLToPath } from "node:url";
import type { BrowserContext } from "playwright-core";
import { test } from "vitest";
import { serve } from "../../src/host/serve.ts";
import { launchWithProfile } from "../support/chromium.ts";
import { scratchFolders } from "../support/scratch.ts";
import { Tab } from "../support/tab.ts";
import { expectSurvival, KILLS, type Round, saveUntilKilled, unlessLost } from "./saves.ts";

const newFolder = scratchFolders();
/** The browser's own process holds the database, so every so often that is killed too. */
const BROWSER_KILL_EVERY = 7;

/** The ids of this browser's own processes of some types. */
async function processesOf(context: BrowserContext, types: string[]): Promise<number[]> {
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  return processInfo.filter(({ type }) => types.some((each) => type.includes(each))).map(({ id }) => id);
}

test(
  `${KILLS} kills of the tab during saves lose no acknowledged save, and leave no partial file`,
  { timeout: 3_600_000 },
  async ({ onTestFinished }) => {
    const site = await serve(fileURLToPath(new URL("../../dist/site", import.meta.url)), 0);
    const profile = newFolder();
    let context: BrowserContext | undefined;
    onTestFinished(async () => {
      site.close();
      await context?.close();
    });
    let completed = 0;
    let last: Round | undefined;
    for (let round = 0; round <= KILLS; round++) {
      // A browser that opens no tab after a kill is started again.
      let page = context && (await unlessLost(context.newPage()));
      if (!page) {
        if (context) await unlessLost(context.close());
        context = await launchWithProfile(profile, { serviceWorkers: "block" });
        page = await context.newPage();
      }
      const tab = new Tab(page);
      await tab.load(site.url);
      if (last && (await expectSurvival(tab.machine, last))) completed++;
      if (round === KILLS) break;
      const killsBrowser = round % BROWSER_KILL_EVERY === 3;
      const victims = await processesOf(context, killsBrowser ? ["browser", "renderer", "Storage"] : ["renderer"]);
      last = await saveUntilKilled(tab.machine, `LM:SOAK;F${round}.TEXT`, round, () => {
        for (const id of victims) {
          try {
            process.kill(id, "SIGKILL");
          } catch {
            // It has ended by itself.
          }
        }
      });
      await unlessLost(killsBrowser ? context.close() : tab.page.close());
      if (killsBrowser) context = undefined;
    }
    console.log(`Of ${KILLS} saves under way, ${completed} were there whole and the others were absent.`);
  },
);
