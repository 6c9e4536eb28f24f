// Keys that a browser keeps never reach a page from a test's protocol as they would from a person, so these come from
// xdotool, through an X server of the test's own, to Debian's Chromium with its windows.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../src/host/serve.ts";
import { Tab } from "../support/tab.ts";

async function openWindow(isApp) {
  const server = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"]);
  const profile = mkdtempSync(join(tmpdir(), "hornet-"));
  const site = await serve(fileURLToPath(new URL("../../dist/site", import.meta.url)), 0);
  onTestFinished(() => {
    server.kill();
    site.close();
    rmSync(profile, { recursive: true });
  });
  const env = { ...process.env, DISPLAY: `:${String(await once(server.stdout, "data")).trim()}` };
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: "/usr/bin/chromium",
    headless: false,
    viewport: null,
    env,
    args: ["--disable-gpu", "--window-position=0,0", "--window-size=1280,800", ...(isApp ? [`--app=${site.url}`] : [])],
  });
  onTestFinished(() => context.close());
  const tab = new Tab(context.pages()[0]);
  await tab.load(site.url);
  const xdotool = (words) => execFileSync("xdotool", words.split(" "), { env });
  xdotool("mousemove 600 500 click 1");
  await tab.machine.type("(setq seen (loop repeat 3 collect (send terminal-io :tyi)))");
  return { tab, xdotool, context };
}

async function expectReservedKeys({ tab, xdotool }) {
  xdotool("key ctrl+t ctrl+n ctrl+w");
  const isAllSeen = String.raw`(and (boundp 'seen) (equal seen '(#\c-t #\c-n #\c-w)))`;
  await expect.poll(() => tab.machine.value(isAllSeen)).toBe("T");
}

test("in an app's window, Ctrl-T, N and W reach the machine", async () => {
  await expectReservedKeys(await openWindow(true));
});

test("a tab keeps Ctrl-T, until the full-screen button locks the keyboard", async () => {
  const window = await openWindow(false);
  const { tab, xdotool, context } = window;
  const [opened] = await Promise.all([context.waitForEvent("page"), xdotool("key ctrl+t")]);
  await opened.close();
  await tab.pressBarKey("Full screen");
  await tab.page.locator("body.all-keys").waitFor();
  xdotool("mousemove 600 400 click 1");
  await expectReservedKeys(window);
});
