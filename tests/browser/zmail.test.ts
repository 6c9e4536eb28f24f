import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { openTab } from "../support/browser.ts";

const folder = mkdtempSync(join(tmpdir(), "hornet-"));
afterAll(() => rmSync(folder, { recursive: true }));

function hostFile(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const message = (word) =>
  `Date: 10 March 1983 09:00-EST\nFrom: ${word}@example.org\nTo: user\nSubject: topic-${word}\n\nbody-${word}\n`;

const BABYL =
  "BABYL OPTIONS:\nVersion: 5\nAppend: 1\nMail: LM:USER;MAIL.TEXT\n\x1f" +
  ["amber", "birch", "cedar"].map((word) => `\f\n0,,\n*** EOOH ***\n${message(word)}\x1f`).join("");

test("a dropped Babyl file is read, changed and saved in ZMail", async () => {
  const tab = await openTab();
  await tab.drop(hostFile("old.babyl", BABYL));
  expect(await tab.page.getByRole("alert").textContent()).toBe("old.babyl is now LM:USER;OLD.BABYL#1");
  await tab.press("F1 m");
  await tab.sees("topic-amber", "topic-birch", "topic-cedar", "body-amber");
  await tab.screenshot("5-dropped-file");

  await tab.click("left", "Next");
  await tab.sees("body-birch");
  await tab.press("p");
  await tab.sees("body-amber");
  await tab.press("3 j");
  await tab.sees("body-cedar");
  await tab.click("left", "topic-amber");
  await tab.sees("body-amber");
  await tab.press("d");
  await tab.sees("body-birch");
  await tab.press("u");
  await tab.sees("body-amber");
  await tab.press("n d");
  await tab.screenshot("5-deleted");
  await tab.press("e");
  await tab.seesNo("topic-birch");

  await tab.machine.put("LM:USER;MAIL.TEXT", `From dune@example.org Fri Mar 11 09:00:00 1983\n${message("dune")}`);
  await tab.click("left", "Get New Mail");
  await tab.click("left", "topic-dune");
  await tab.sees("body-dune");
  await tab.click("left", "Save Files");
  await tab.screenshot("5-new-mail");

  await tab.load();
  const saved = await tab.machine.get("LM:USER;OLD.BABYL");
  expect(saved.match(/body-\w+/g)).toEqual(["body-amber", "body-cedar", "body-dune"]);
});

test("a first visit has sample mail, and a later one does not bring it back", async () => {
  const tab = await openTab();
  await tab.press("F1 m");
  await tab.sees("Subject:", "Undelete");
  await tab.screenshot("5-sample-mail");
  await tab.machine.eval('(deletef "LM:USER;BABYL.TEXT") (fs:expunge-directory "LM:USER;")');
  await tab.load();
  expect(await tab.machine.value('(probef "LM:USER;BABYL.TEXT")')).toBe("NIL");
});

test("a file that is not mail gets a plain message", async () => {
  const tab = await openTab();
  await tab.drop(hostFile("notes.text", "Not mail at all.\n"));
  expect(await tab.page.getByRole("alert").textContent()).toMatch(/notes.text is now LM:USER;NOTES.TEXT/);
  await tab.press("F1 m");
  await tab.sees("Subject:");
  await tab.click("right", "Select File");
  await tab.click("left", "Find File");
  await tab.type("LM:USER;NOTES.TEXT\n");
  await tab.sees("NOTES.TEXT is not a mail file", "Subject:");
  await tab.screenshot("bad-mail");
  expect(await tab.machine.get("LM:USER;NOTES.TEXT")).toBe("Not mail at all.\n");
});
