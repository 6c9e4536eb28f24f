import { readFileSync } from "node:fs";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { openTab } from "../support/browser.ts";

async function downloadAfter(tab, act) {
  const [download] = await Promise.all([tab.page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test("text and files leave by the clipboard, downloads and the printer, and a paste comes in whole", async () => {
  const tab = await openTab({ permissions: ["clipboard-read", "clipboard-write"] });
  const { page } = tab;
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await tab.type("(list 'λ");
  await tab.press("F6");
  await expect.poll(clipboard).toBe("(list 'λ");

  await tab.press("Control+Insert");
  const field = page.getByLabel("The screen's text");
  await field.evaluate((area) => area.setSelectionRange(area.value.indexOf("Lisp Listener"), area.value.length));
  await page.getByRole("dialog").getByRole("button", { name: "Copy" }).click();
  await expect.poll(clipboard).toMatch(/^Lisp Listener 1\n[^]*USER/);

  const file = await downloadAfter(tab, () => tab.machine.eval('(si:download "a.lisp" "≠")'));
  expect([file.name, String(file.bytes)]).toEqual(["a.lisp", "≠"]);
  await page.evaluate(() => (window.print = () => {}));
  await tab.machine.eval('(si:hardcopy-string (string-append "<b>one" #\\page "two"))');
  await page.emulateMedia({ media: "print" });
  await expect.poll(() => page.locator("body").innerText()).toMatch(/^<b>one\s+two$/);
  expect(String(await page.pdf()).match(/\/Type \/Page\b/g)).toHaveLength(2);
  await page.emulateMedia({ media: "screen" });

  const text = Array.from({ length: 10_000 }, (_, line) => `\t(line ${line})\n`).join("");
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await tab.press("F1 e Control+Shift+V");
  await expect.poll(async () => (await tab.machine.editor()).text === text).toBe(true);
  await tab.press("Control+p Control+k");
  await expect.poll(clipboard).toBe("\t(line 9999)");
});

test("the bar works by keyboard: zoom, white on black, a screenshot and full screen", async () => {
  const tab = await openTab();
  const { page } = tab;
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  async function choose(name) {
    for (let step = 0; step < 40 && (await focused()) !== name; step++) await tab.press("ArrowLeft");
    await tab.press("Enter");
  }
  await tab.press("Shift+F6");
  expect(await focused()).toBe("SystemF1");
  await choose("Files");
  await expect.poll(() => page.evaluate(() => document.activeElement.role)).toBe("menuitem");
  await tab.press("Escape Shift+F6");
  await choose("White on black");
  await choose("Zoom in");
  await expect.poll(() => tab.machine.value("(send tv:main-screen :width)")).toBe("640");
  const shot = await downloadAfter(tab, () => choose("Screenshot"));
  expect([shot.name, decode(shot.bytes).width]).toEqual([expect.stringMatching(/^hornet-.*\.png$/), 640]);
  await tab.press("Home Enter e");
  await tab.sees("ZMACS");

  await tab.load();
  const { data, width, channels } = await tab.screenshot("controls-kept");
  expect([data[(500 * width + 400) * channels], await tab.machine.value("(send tv:main-screen :width)")]).toEqual([
    0,
    "640",
  ]);

  await page.evaluate(() => {
    const lock = navigator.keyboard.lock.bind(navigator.keyboard);
    navigator.keyboard.lock = (...keys) => lock(...keys).then(() => (window.locked = keys));
  });
  await tab.press("Shift+F6");
  await choose("Full screen");
  await expect
    .poll(() => page.evaluate(() => [document.fullscreenElement?.tagName, window.locked]))
    .toEqual(["HTML", []]);
  await tab.press("Escape");
  expect(await focused()).toBe("Lisp Machine keyboard");
});

test("a screen reader is offered the selected window's text, and hears what is new", async () => {
  const tab = await openTab();
  const region = (name) => tab.page.getByRole("region", { name }).textContent();
  expect(await region("Lisp Listener 1")).toContain("Hornet");
  await tab.type("(* 111 111)");
  await expect.poll(() => tab.page.getByRole("log").locator("pre").last().textContent()).toMatch(/^[^H]*12321$/);
  await tab.press("F1 e a b c");
  await expect.poll(() => region(/ZMACS/i)).toMatch(/^abc\n[^]*ZMACS/);
});
