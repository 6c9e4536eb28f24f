import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { blankTab } from "../support/browser.ts";
import { staticHost } from "../support/static-host.ts";

test("a page of someone's own mounts machines in its elements, and keeps its own keys", async () => {
  const host = await staticHost(fileURLToPath(new URL("../../dist", import.meta.url)));
  onTestFinished(host.close);
  const { page } = await blankTab({}, host.url);
  const body = '<input autofocus><div id="a" style="height: 450px"></div><div id="b"></div>';
  await page.route("**/mine.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${host.url}mine.html`);
  const results = await page.evaluate(`(async () => {
    const { mount } = await import("./api/browser.js");
    const failure = (promise) => promise.catch((error) => error.message);
    const lost = await failure(mount(a, { site: "nowhere" }));
    [window.first, window.second] = await Promise.all([mount(a), mount(b, { site: "site", bar: false })]);
    await first.put("LM:USER;MINE.TEXT", "text");
    const apart = await failure(second.get("LM:USER;MINE.TEXT"));
    await second.stop();
    return [lost, await first.eval("(floor 7 2)"), apart, await failure(second.eval("1")), b.children.length];
  })()`);
  expect(results).toEqual([
    expect.stringContaining("Hornet is not at"),
    ["3", "1"],
    expect.stringContaining("MINE.TEXT"),
    "The machine has been stopped.",
    0,
  ]);

  await page.keyboard.type("mine");
  await page.mouse.click(400, 300);
  await page.keyboard.type("(* 111 111)");
  await expect.poll(() => page.evaluate("first.screenText()")).toContain("12321");
  expect(await page.inputValue("input")).toBe("mine");
});
