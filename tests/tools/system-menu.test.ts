import { expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

async function choose(m, x, y, ...items) {
  await m.mouse(x, y);
  await m.click("R2");
  for (const item of items) await m.click("L", item);
}

async function clickAt(m, x, y) {
  await m.mouse(x, y);
  await m.click("L");
}

async function createListener(m, left, top, right, bottom) {
  await choose(m, 800, 300, "Create", "Lisp");
  await clickAt(m, left, top);
  await clickAt(m, right - 1, bottom - 1);
}

const selected = (m) => m.value("(send tv:selected-window :name)");
const edges = (m) => m.value("(multiple-value-list (send tv:selected-window :edges))");

test("overlapping listeners come to the top when clicked, with their contents", async () => {
  const m = await bootMachine();
  await createListener(m, 100, 200, 500, 500);
  expect(await edges(m)).toBe("(100 200 500 500)");
  await m.type("(* 111 3)");
  await createListener(m, 90, 150, 400, 400);
  await m.type("(* 222 2)");
  expect(await m.screenText()).not.toContain("333");
  await clickAt(m, 450, 450);
  expect(await selected(m)).toBe('"Lisp Listener 2"');
  expect(await m.screenText()).toContain("333");
  await clickAt(m, 95, 300);
  expect(await selected(m)).toBe('"Lisp Listener 3"');
  expect(await m.screenText()).toContain("444");
});

test("a window is moved, reshaped, expanded, buried, selected and killed", async () => {
  const m = await bootMachine();
  await createListener(m, 100, 200, 500, 500);
  await choose(m, 300, 300, "Move");
  await clickAt(m, 150, 250);
  expect(await edges(m)).toBe("(150 250 550 550)");
  await choose(m, 300, 300, "Reshape");
  await clickAt(m, 200, 200);
  await clickAt(m, 399, 399);
  expect(await edges(m)).toBe("(200 200 400 400)");
  await choose(m, 300, 300, "Expand");
  expect(await m.value("(send tv:selected-window :width)")).toBe("1024");
  await choose(m, 300, 300, "Bury");
  expect(await selected(m)).toBe('"Lisp Listener 1"');
  await choose(m, 300, 300, "Select", "Lisp Listener 2");
  expect(await selected(m)).toBe('"Lisp Listener 2"');
  await choose(m, 300, 300, "Kill", "Kill Lisp Listener 2");
  expect(await m.value("(mapcar #'car (send tv:main-screen :selectable-windows))")).toBe('("Lisp Listener 1")');
});

test("Split Screen tiles new and existing windows", async () => {
  const m = await bootMachine();
  await choose(m, 500, 300, "Split Screen", "Existing Window", "Lisp Listener 1", "Lisp", "Lisp", "Undo", "Do It");
  const heights = "(loop for w in (send tv:main-screen :exposed-inferiors) collect (send w :height))";
  expect(await m.value(`(list (length ${heights}) (= (apply #'+ ${heights}) (send tv:main-screen :height)))`)).toBe(
    "(2 T)",
  );
  expect(await selected(m)).toBe('"Lisp Listener 1"');
});

test("Attributes changes a window only after Do It", async () => {
  const m = await bootMachine();
  const action = "(send tv:selected-window :deexposed-typeout-action)";
  await choose(m, 500, 300, "Attributes", "Permit", "Abort");
  expect(await m.value(action)).toBe(":NORMAL");
  await choose(m, 500, 300, "Attributes", "Permit", "Do It");
  expect(await m.value(action)).toBe(":PERMIT");
});

test("Edit Screen acts on the window that is pointed at", async () => {
  const m = await bootMachine();
  await createListener(m, 100, 200, 500, 500);
  await choose(m, 800, 300, "Edit Screen", "Bury");
  await clickAt(m, 300, 300);
  await m.click("L", "Exit");
  expect(await selected(m)).toBe('"Lisp Listener 1"');
});

test("Create says so when what is typed is no flavor of window", async () => {
  const m = await bootMachine();
  await choose(m, 500, 300, "Create", "Any", "TV:WINDOW");
  await m.type("porthole\n");
  await m.click("L", "Do It");
  expect(await m.screenText()).toContain("PORTHOLE is not a flavor of window");
});
