import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeServiceWorker } from "../../scripts/site/offline.ts";
import { blankTab } from "../support/browser.ts";
import { staticHost } from "../support/static-host.ts";

/** Makes a site into another release, in which every asset has another name. */
async function releaseAnew(site) {
  const assets = readdirSync(join(site, "assets"));
  for (const path of ["index.html", ...assets.filter((name) => name.endsWith(".js")).map((name) => `assets/${name}`)]) {
    const text = readFileSync(join(site, path), "utf8");
    writeFileSync(
      join(site, path),
      assets.reduce((all, name) => all.replaceAll(name, `next-${name}`), text),
    );
  }
  for (const name of assets) renameSync(join(site, "assets", name), join(site, "assets", `next-${name}`));
  await writeServiceWorker(site);
}

test("under a sub-path the site is installable, works offline, and an update waits for the running machine", async () => {
  const root = mkdtempSync(join(tmpdir(), "hornet-"));
  const site = join(root, "deep", "er");
  cpSync(new URL("../../dist/site", import.meta.url), site, { recursive: true });
  const host = await staticHost(root);
  onTestFinished(() => {
    host.close();
    rmSync(root, { recursive: true });
  });
  const tab = await blankTab({ serviceWorkers: "allow" }, host.url);
  const { page } = tab;
  const workers = () =>
    page.evaluate(async () => {
      const { active, waiting, installing } = await navigator.serviceWorker.ready;
      return [active.state, waiting?.state ?? installing?.state ?? "none"];
    });

  await tab.load(`${host.url}deep/er/`);
  await expect.poll(workers).toEqual(["activated", "none"]);
  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

  // The server no longer has any file of the release that is running.
  await tab.machine.eval("(setq survivor 42)");
  await releaseAnew(site);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(workers).toEqual(["activated", "installed"]);
  await tab.press("F1 w");
  await tab.sees("Vertical");
  expect(await tab.machine.value("survivor")).toBe("42");

  await tab.load();
  await expect.poll(workers).toEqual(["activated", "none"]);
  host.close();
  await tab.load(`${host.url}deep/er/?from=offline`);
  expect(await page.locator("script").getAttribute("src")).toContain("next-");
  await tab.press("F1 m");
  await tab.sees("Get New Mail");
  expect(await tab.machine.get("SYS:MACHINE;MACHINE.TS")).toContain("function boot");
});
