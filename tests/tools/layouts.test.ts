import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bootDesk } from "../tv/windows.ts";

const PANES = "(mapcar #'tv:sheet-rectangle (send (send tv:selected-window :superior) :exposed-inferiors))";

async function choose(desk, ...items: string[]) {
  for (const item of items) await desk.click("L", item);
}

test("a layout of version 1 is restored to scale, without the window whose flavor is gone", async () => {
  const desk = await bootDesk();
  await desk.eval(`(tv:restore-screen-layout '${readFileSync(new URL("fixtures/layout-1.lisp", import.meta.url))})`);
  expect(await desk.value("(list (send terminal-io :status) (send (send terminal-io :superior) :name))")).toBe(
    '(:SELECTED "Bench")',
  );
  expect(await desk.value(PANES)).toBe("((512 0 1024 368) (0 0 512 368))");
  expect(await desk.notifications()).toContain("GONE:WIDGET");
  expect(await desk.error("(tv:restore-screen-layout '(:version 2))")).toContain("not a layout of version 1");
});

test("a split-screen frame is made, edited, saved and brought back", async () => {
  const desk = await bootDesk();
  await desk.mouse(500, 350);
  await desk.click("R2");
  await choose(desk, "Split Screen", "Lisp", "Inspect", "Frame", "none");
  await desk.keys("Z");
  await choose(desk, "Done", "Do It");
  await desk.keys("System P System Z");
  expect(await desk.value(PANES)).toBe("((0 368 1024 736) (0 0 1024 368))");

  await desk.mouse(500, 200);
  await desk.click("R2");
  await desk.click("R", "Edit Screen");
  await choose(desk, "Split-screen frame", "Move Edge");
  for (const y of [370, 100]) {
    await desk.mouse(500, y);
    await desk.click("L");
  }
  expect(await desk.value(`(sort ${PANES} #'< :key #'second)`)).toBe("((0 0 1024 100) (0 100 1024 736))");
  await choose(desk, "Undo", "Exit");

  await desk.click("R2");
  await choose(desk, "Layouts", "Save This", "Do It");
  await desk.eval("(send (send tv:selected-window :superior) :kill)");
  await desk.click("R2");
  await choose(desk, "Layouts", "Layout 1");
  await desk.input({ kind: "resize", screen: { width: 800, height: 632 } });
  expect(await desk.value(`(sort ${PANES} #'< :key #'second)`)).toBe("((0 0 800 300) (0 300 800 600))");
  expect(await desk.notifications()).toBe("NIL");
});
