import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { mountFolder, mountRoutes } from "../../src/host/real-folder.ts";
import { serve } from "../../src/host/serve.ts";
import { blankTab, openTab, siteUrl } from "../support/browser.ts";
import { scratchFolders } from "../support/scratch.ts";
import { Tab } from "../support/tab.ts";

const newFolder = scratchFolders();
const notice = (tab: Tab) => expect.poll(() => tab.page.locator("#notice").textContent());

async function choose(tab: Tab, item: string) {
  await tab.page.getByRole("button", { name: "Files" }).click();
  await tab.page.getByRole("menuitem", { name: item }).click();
}

async function pick(tab: Tab, item: string, path: string) {
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), choose(tab, item)]);
  await chooser.setFiles(path);
}

async function downloaded(tab: Tab, act: () => Promise<unknown>) {
  const [download] = await Promise.all([tab.page.waitForEvent("download"), act()]);
  const path = join(newFolder(), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

test("a second tab offers to take over, and gets the unsaved work; after a crash it is still there", async () => {
  const first = await openTab();
  await first.press("F1 e");
  await first.type("unsaved");
  const second = new Tab(await first.page.context().newPage());
  await second.page.goto(siteUrl());
  await notice(second).toMatch(/open in another tab/);
  await second.page.screenshot({ path: "test-results/second-tab.png" });
  await first.type(" work");
  await second.page.getByRole("button", { name: "Take over" }).click();
  await notice(first).toMatch(/Another tab has taken over/);
  await second.sees("Recovered unsaved work: Buffer-1");
  await second.press("F1 e");
  await second.sees("unsaved work");
  await second.type(" goes on");
  await second.machine.eval("(zwei:%update-checkpoint (first zwei:*zmacs-buffer-list*))");
  const session = await second.page.context().newCDPSession(second.page);
  await Promise.all([second.page.waitForEvent("crash"), void session.send("Page.crash").catch(() => {})]);
  await first.load();
  await first.press("F1 e");
  await first.sees("unsaved work goes on");
});

test("a tab that does not answer loses the disk", async () => {
  const frozen = await blankTab();
  await frozen.page.route("**/frozen", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await frozen.page.goto(`${siteUrl()}frozen`);
  await frozen.page.evaluate(
    `new Promise((held) => void navigator.locks.request("hornet-disk", () => new Promise(() => held())).catch(() => {}))`,
  );
  const tab = new Tab(await frozen.page.context().newPage());
  await tab.page.goto(siteUrl());
  await tab.page.getByRole("button", { name: "Take over" }).click();
  expect(await tab.machine.value("(+ 1 2)")).toBe("3");
});

test("files and folders come in and go out, and the disk travels as a zip with its bands", async () => {
  const project = join(newFolder(), "project");
  mkdirSync(join(project, "src"), { recursive: true });
  const bytes = Buffer.from([0, 255, 13, 10, 128]);
  writeFileSync(join(project, "src/data.bin"), bytes);
  const tab = await openTab();
  await tab.drop(project);
  await notice(tab).toContain("project/src/data.bin is now LM:USER.PROJECT.SRC;DATA.BIN#1");
  await pick(tab, "Add a folder", project);
  await notice(tab).toContain("LM:USER.PROJECT.SRC;DATA.BIN#2");
  await pick(tab, "Add files", join(project, "src/data.bin"));
  await notice(tab).toContain("LM:USER;DATA.BIN#1");

  await choose(tab, "Download a file");
  await tab.page.getByLabel("Part of the name").fill("data");
  await tab.screenshot("download-dialog");
  expect(readFileSync(await downloaded(tab, () => tab.press("Enter")))).toEqual(bytes);
  await tab.press("Escape Escape");
  expect(readFileSync(await downloaded(tab, () => tab.machine.eval('(fs:download-file "DATA.BIN")')))).toEqual(bytes);

  await tab.machine.eval('(defun answer () 42) (disk-save "MINE")');
  const zip = await downloaded(tab, () => choose(tab, "Export the disk"));
  const other = await openTab();
  await pick(other, "Import a zip", zip);
  await notice(other).toMatch(/Imported \d+ files/);
  await other.drop(zip);
  await notice(other).toMatch(/Imported 0 files/);
  await other.load(`${siteUrl()}?band=mine`);
  expect(await other.machine.value('(set-current-band "MINE") (answer)')).toBe("42");
  await Promise.all([other.page.waitForURL(/band=HORNET/), choose(other, "Restart without")]);
  await other.page.waitForFunction("window.hornet");
  expect(await other.machine.value("(fboundp 'answer)")).toBe("NIL");
});

test("a refusal of persistent storage is told, and a full store keeps the buffer", async () => {
  const tab = await blankTab();
  await tab.page.addInitScript("navigator.storage.persist = async () => false");
  const session = await tab.page.context().newCDPSession(tab.page);
  const origin = new URL(siteUrl()).origin;
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 200_000 });
  await tab.load(siteUrl());
  await tab.press("F1 e Control+x Control+f");
  await tab.type("FULL.TEXT\nprecious");
  await tab.sees("precious");
  await tab.machine.eval(
    `(zwei:insert (zwei:last-bp (car (last zwei:*zmacs-buffer-list*))) (let ((s (make-string 600000))) (dotimes (i 600000 s) (aset (if (zerop (mod i 60)) #\\return (+ 33 (random 90))) s i))))`,
  );
  await tab.press("Control+x Control+s");
  await tab.sees("no more room");
  await tab.page.getByRole("button", { name: "Storage not persistent" }).click();
  await notice(tab).toMatch(/refused persistent storage/);
  await tab.screenshot("storage-full");
  expect(await tab.machine.value("(send (car (last zwei:*zmacs-buffer-list*)) :modified-p)")).toBe("T");
  expect(await tab.machine.value('(probef "FULL.TEXT")')).toBe("NIL");
});

test("HOST: is the server's folder, or one that is picked", async () => {
  const project = newFolder();
  writeFileSync(join(project, "Main.c"), "int x;\n");
  const site = await serve(
    fileURLToPath(new URL("../../dist/site", import.meta.url)),
    0,
    mountRoutes(await mountFolder(project)),
  );
  onTestFinished(() => site.close());
  const plain = await blankTab();
  const tab = new Tab(await (await plain.page.context().browser().newContext({ serviceWorkers: "block" })).newPage());
  onTestFinished(() => tab.page.context().close());
  // A test cannot work the system's own dialog, so the picker hands over the browser's private folder.
  await tab.page.addInitScript("window.showDirectoryPicker = () => navigator.storage.getDirectory()");
  await tab.load(site.url);
  await tab.press("F1 e Control+x Control+f");
  await tab.type("HOST:Main.c\nint y;");
  await tab.press("Control+x Control+s");
  await tab.sees("Written: HOST:/Main.c");
  expect(readFileSync(join(project, "Main.c"), "utf8")).toBe("int y;int x;\n");

  await choose(tab, "Mount a folder");
  await notice(tab).toContain("is now HOST:");
  await tab.machine.put("HOST:src/Read Me.md", "picked");
  await tab.machine.eval('(renamef "HOST:src//Read Me.md" "HOST:src//Other.md")');
  expect(await tab.machine.output(`(princ (mapcar #'car (cdr (fs:directory-list "HOST:src//*"))))`)).toBe(
    "(HOST:/src/Other.md)",
  );
  expect(await tab.machine.get("HOST:SRC;OTHER.MD")).toBe("picked");
  expect(await tab.machine.error('(open "HOST:Main.c")')).toMatch(/no file HOST:\/Main.c/);

  await plain.load(siteUrl());
  expect(await plain.machine.error('(open "HOST:Main.c")')).toMatch(/No folder is mounted/);
});
