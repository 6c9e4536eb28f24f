// The main journeys in Debian's firefox-esr, over WebDriver BiDi. Playwright drives only its own Firefox.
import { fileURLToPath } from "node:url";
import { setTimeout as pause } from "node:timers/promises";
import { launch } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { serve } from "../../src/host/serve.ts";
import { Tab } from "../support/tab.ts";

/** A tab over Puppeteer's page, which is nearly Playwright's. */
class FirefoxTab extends Tab {
  async press(keys) {
    for (const chord of keys.split(" ").map((each) => each.split("+"))) {
      for (const key of chord) await this.page.keyboard.down(key);
      for (const key of chord.reverse()) await this.page.keyboard.up(key);
    }
  }

  async click(button, target) {
    await this.moveTo(target);
    await this.page.mouse.down({ button });
    await this.page.mouse.up({ button });
    await pause(300);
  }

  pressBarKey(name) {
    return this.page.click(`button[aria-label="${name}"]`);
  }
}

let browser, site, tab;
const faults = [];

beforeAll(async () => {
  site = await serve(fileURLToPath(new URL("../../dist/site", import.meta.url)), 0);
  const executablePath = process.env.FIREFOX_BIN ?? "/usr/bin/firefox-esr";
  browser = await launch({
    browser: "firefox",
    executablePath,
    defaultViewport: { width: 1280, height: 800 },
    timeout: 100_000,
  });
  tab = new FirefoxTab(await browser.newPage());
  tab.page.on("pageerror", (error) => faults.push(error.message));
  await tab.load(site.url);
}, 120_000);

afterEach(() => expect(faults.splice(0)).toEqual([]));

afterAll(async () => {
  site?.close();
  await browser?.close();
});

test("the listener evaluates, draws, debugs and is interrupted", async () => {
  await tab.type("(* 111 111)(car 5)");
  await tab.sees("12321", ">>Error");
  await tab.press("PageUp");
  await tab.type("(progn (print (* 9 9 9)) (do () (nil)))");
  await tab.sees("729");
  await tab.press("Shift+PageUp");
  await tab.sees("[Abort]");
  await tab.type("(send terminal-io :draw-rectangle 100 100 900 300 tv:alu-ior)");
  const { data, width, channels } = await tab.screenshot("firefox-listener");
  expect([850, 950].map((x) => data[(350 * width + x) * channels])).toEqual([255, 0]);
});

test("ZMACS edits, kills to the clipboard, pastes and saves a file that outlasts a reload", async () => {
  await tab.press("F1 e Control+x Control+f");
  await tab.type("fox.text\n");
  await tab.sees("FOX.TEXT");
  await tab.type("quick é λ");
  await tab.press("Control+a Control+k Control+y Enter");
  await tab.machine.screenText();
  await tab.press("Control+Shift+V");
  await expect.poll(async () => (await tab.machine.editor()).text).toBe("quick é λ\nquick é λ");
  await tab.press("Control+x Control+s");
  await tab.sees("Written");
  await tab.load();
  expect(await tab.machine.get("LM:USER;FOX.TEXT")).toMatch(/^quick é λ\nquick é λ/);
});

test("the mouse works ZMail, the System menu and WindowMaker", async () => {
  await tab.press("F1 m");
  await tab.sees("1/");
  await tab.click("left", "Next");
  await tab.sees("2/");
  await tab.press("F1 l");
  await tab.click("right", { x: 640, y: 300 });
  await tab.click("left", "Create");
  await tab.click("left", "Lisp");
  await tab.click("left", { x: 300, y: 200 });
  await tab.click("left", { x: 900, y: 600 });
  await tab.sees("Lisp Listener 2");
  await tab.press("F1 w");
  await tab.sees("generate code");
  await tab.click("right", { x: 600, y: 400 });
  await tab.sees("Vertical Split");
  await tab.moveTo({ x: 20, y: 20 });
});

test("the on-screen keyboard, copying, zoom and the screen reader's text work", async () => {
  await tab.load();
  await tab.pressBarKey("On-screen keyboard");
  await tab.pressBarKey("∀");
  await expect.poll(() => tab.page.$eval("main section", (region) => region.textContent)).toContain("∀");
  await tab.screenshot("firefox-keyboard");
  await tab.pressBarKey("On-screen keyboard");
  await tab.pressBarKey("Copy");
  const field = await tab.page.waitForSelector("dialog textarea");
  expect(await field.evaluate(({ value }) => value)).toContain("Lisp Listener 1");
  await tab.press("Escape");
  await tab.pressBarKey("Zoom in");
  await expect.poll(() => tab.machine.value("(send tv:main-screen :width)")).toBe("640");
  await tab.pressBarKey("Zoom out");
});

test("the site works with its server gone", async () => {
  const state = () => tab.page.evaluate(async () => (await navigator.serviceWorker.ready).active.state);
  await expect.poll(state).toBe("activated");
  site.close();
  await tab.load(`${site.url}?offline`);
  await tab.press("F1 e");
  await tab.sees("ZMACS (");
});
