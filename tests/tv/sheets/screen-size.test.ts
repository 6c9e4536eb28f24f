import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

const resize = (width, height) => ({ kind: "resize", screen: { width, height } });

test("full-screen windows follow the screen, and keep their text and the keyboard", async () => {
  const desk = await bootDesk("(setq spare (make-instance 'tv:window))");
  await desk.type(`(progn (dotimes (i 30) (print i)) 'last-line)(setq seen (list 1 `);
  await desk.input(resize(700, 400));
  expect(await desk.eval("(send terminal-io :edges)")).toEqual(["0", "0", "700", "368"]);
  expect(await desk.screenText()).toMatch(/29 *\nLAST-LINE\n\(setq seen \(list 1\nLisp Listener 1\n[^]*USER:/);
  await desk.input(resize(1300, 900));
  await desk.type("2))");
  expect(await desk.value("seen")).toBe("(1 2)");
  expect(await desk.eval("(send spare :expose) (send spare :size)")).toEqual(["1300", "868"]);
  expect(await desk.notifications()).toBe("NIL");
});

test("other windows are moved in, and a pop-up window does not stand in the way", async () => {
  const desk = await bootDesk("(setq w (win 'tv:window 700 500 300 200)) (send w :select)");
  await desk.keys("Terminal Help");
  await desk.input(resize(100, 100));
  expect(await desk.eval("(send w :edges)")).toEqual(["180", "88", "480", "288"]);
  expect(await desk.value("(send w :status)")).toBe(":SELECTED");
  expect(await desk.notifications()).toBe("NIL");
});

test("windows that tile the screen go on doing so", async () => {
  const desk = await bootDesk(`(setq tiles (list (win 'tv:window 0 0 256 736 :expose-p t)
                                                 (win 'tv:window 256 0 768 736 :expose-p t)))`);
  await desk.input(resize(800, 532));
  expect(await desk.value("(mapcar #'tv:sheet-rectangle tiles)")).toBe("((0 0 200 500) (200 0 800 500))");
});

const IMPOSSIBLE = [
  ["(win 'tv:window 0 0 3 3)", "leaves no room for the margins"],
  ["(win 'tv:window 0 0 99999 99999)", "beyond the limit"],
  ["(win 'tv:window 900 0 300 300 :expose-p t)", "are not within"],
  ["(send terminal-io :set-size 10.5 100)", "not all integers"],
  ["(send terminal-io :set-font-map '(nonesuch))", "no font named NONESUCH"],
  ["(send terminal-io :set-superior terminal-io)", "inside itself"],
];

test("an impossible request says what is wrong, and the listener goes on", async () => {
  const desk = await bootDesk();
  for (const [form, message] of IMPOSSIBLE) {
    expect(await desk.error(form)).toContain(message);
    await desk.type("(push 'fine seen)");
  }
  expect(await desk.value("(length seen)")).toBe(`${IMPOSSIBLE.length}`);
});
