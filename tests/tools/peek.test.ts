import { expect, test } from "vitest";
import { bootDesk } from "../tv/windows.ts";

test("Peek follows processes, windows and files, and acts on them from the mouse", async () => {
  const desk = await bootDesk(`(setq p (process-run-function "Dozer" #'process-wait "Napping" #'false))
    (win 'tv:window 0 0 99 99 :name "Porthole" :activate-p t)`);
  await desk.type("(peek #/p)");
  expect(await desk.screenText()).toMatch(/Dozer +Napping +0/);
  await desk.click("L", "Dozer");
  await desk.click("L", "Arrest");
  expect(await desk.screenText()).toMatch(/Dozer +Arrest/);
  await desk.click("L", "Dozer");
  await desk.click("L", "Kill");
  await desk.click("L", "Click here");
  expect(await desk.screenText()).not.toContain("Dozer");

  await desk.click("L", "Window Hierarchy");
  expect(await desk.screenText()).toMatch(/Peek Frame 1 +Exposed[^]*Porthole +Deexposed +0 +0 +99 +99/);

  await desk.keys("F");
  await desk.eval('(setq out (open "LM:USER;LOG.TEXT" :direction :output))');
  await desk.keys("Space");
  expect(await desk.screenText()).toMatch(/1 open file\.\s+.*LOG.TEXT.* output/);
  await desk.click("L", "LOG.TEXT");
  await desk.click("L", "Abort");
  await desk.click("L", "Click here");
  expect(await desk.value('(probe-file "LM:USER;LOG.TEXT")')).toBe("NIL");

  await desk.eval('(send tv:who-line-file-state-sheet :add-server \'line "ECHO" tv:kbd-process nil)');
  await desk.keys("S");
  expect(await desk.screenText()).toMatch(/ECHO +LINE +Keyboard[^]*ECHO serving/);
  await desk.keys("Q");
  expect(await desk.value("(send terminal-io :status)")).toBe(":SELECTED");
  expect(await desk.notifications()).toBe("NIL");
});
