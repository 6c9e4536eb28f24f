import { expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

/** WindowMaker, with shorthands for its menus. */
async function start() {
  const machine = await bootMachine();
  await machine.keys("System W");
  const choose = async (...items) => {
    for (const item of items) await machine.click("L", item);
  };
  return {
    machine,
    choose,
    async atPane(x, y, ...items) {
      await machine.mouse(x, y);
      await machine.click("R");
      await choose(...items);
    },
    async cutAt(x, y, button = "L") {
      await machine.mouse(x, y);
      await machine.click(button);
    },
    async answer(item, text) {
      await choose(item);
      await machine.type(`${text}\n`);
    },
    /** Evaluates the generated code, makes its frame, and returns the code. */
    async makeFrame(buffer = "Your-code-is-in-this-buffer") {
      await machine.keys("System E C-X B");
      await machine.type(`${buffer}\n`);
      const { text } = await machine.editor();
      await machine.eval(`${text} (defvar frame (make-instance 'main-frame)) (send frame :expose)`);
      return text;
    },
    panes: () => machine.value("(window-maker:layout-panes (send tv:selected-window :layout))"),
  };
}

test("an unsplit workspace gives a frame of one pane", async () => {
  const { machine, choose, makeFrame } = await start();
  await choose("generate code", "Do It", "Generate code", "Do It");
  await makeFrame();
  expect(
    await machine.value(
      "(equal (multiple-value-list (send frame :size)) (multiple-value-list (send frame :send-pane 'unnamed-pane-name1 :size)))",
    ),
  ).toBe("T");
});

test("the counter's characters are the pane's, and what two fixed panes leave is a third", async () => {
  const { machine, choose, atPane, cutAt, makeFrame } = await start();
  await atPane(500, 400, "Vertical Split", "Areas of Absolute Size", "Characters");
  await machine.mouse(246, 400);
  expect(await machine.screenText()).toContain("30 characters");
  await machine.click("L");
  await choose("Pixels");
  await cutAt(446, 400);
  await choose("generate code", "Do It", "Do It", "Do It", "Generate code", "Do It");
  await makeFrame();
  const sizes = `(list (send frame :send-pane 'unnamed-pane-name1 :size-in-characters)
                       (send frame :send-pane 'unnamed-pane-name2 :width) (length (send frame :exposed-inferiors)))`;
  expect(await machine.value(sizes)).toBe("(30 200 3)");
});

test("after a first pane that takes what remains, the second is measured from the far edge", async () => {
  const { machine, choose, atPane, cutAt, makeFrame } = await start();
  await atPane(500, 400, "Horizontal Split", "Areas of Absolute Size", "Or let it take any remaining space", "Lines");
  await cutAt(500, 640);
  await choose("generate code", "Do It", "Do It", "Generate code", "Do It");
  expect(await makeFrame()).toContain("(unnamed-pane-name2 5. :lines)");
  expect(await machine.value("(nth-value 1 (send frame :send-pane 'unnamed-pane-name2 :size-in-characters))")).toBe(
    "5",
  );
});

test("the middle button aborts a cut, killing a middle pane asks for its heir, and reset clears", async () => {
  const { choose, atPane, cutAt, panes } = await start();
  const whole = await panes();
  await atPane(500, 400, "Vertical Split", "Proportional areas");
  await cutAt(300, 400, "M");
  expect(await panes()).toBe(whole);
  await atPane(500, 400, "Vertical Split", "Equal areas");
  const halves = await panes();
  await atPane(800, 400, "Vertical Split", "Equal areas");
  await atPane(600, 400, "Kill", "The pane on the right");
  expect(await panes()).toBe(halves);
  await choose("reset");
  expect(await panes()).toBe(whole);
});

test("a repeated name is refused, and typed text is never evaluated", async () => {
  const { machine, choose, atPane, answer, makeFrame } = await start();
  await atPane(500, 400, "Vertical Split", "Equal areas");
  await choose("generate code");
  await answer("From keyboard", "huey");
  await choose("Do It");
  await answer("From keyboard", "Huey");
  expect(await machine.screenText()).toContain("Another pane is called huey");
  await answer("From keyboard", '#.(setq hacked t) "|;');
  await choose("Do It", "Generate code");
  await answer("New", "Frames");
  await choose("Do It");
  await makeFrame("Frames");
  expect(await machine.value("(list (boundp 'hacked) (length (send frame :exposed-inferiors)))")).toBe("(NIL 2)");
});

test("configurations share a pane that is chosen from the menu", async () => {
  const { machine, choose, atPane, answer, makeFrame } = await start();
  await choose("generate code");
  await answer("From keyboard", "huey");
  await choose("From Menu", "tv:lisp-listener", "Do It", "Store configuration", "Do It");
  await atPane(500, 400, "Horizontal Split", "Equal areas");
  await choose("generate code", "Do It", "From Menu", "huey", "Do It", "Generate code", "Do It");
  await makeFrame();
  await machine.eval("(send frame :set-configuration 'configuration-1)");
  expect(await machine.value("(list (length (send frame :inferiors)) (type-of (send frame :get-pane 'huey)))")).toBe(
    "(2 TV:LISP-LISTENER)",
  );
});

test("each flavor on the menu that exists works as a pane, and the demo draws in the frame", async () => {
  const { machine, choose, atPane, makeFrame } = await start();
  await atPane(500, 400, "Vertical Split", "Equal areas");
  await atPane(200, 400, "Horizontal Split", "Equal areas");
  await atPane(800, 400, "Horizontal Split", "Equal areas");
  await choose("generate code");
  for (const flavor of ["tv:lisp-listener", "zwei:zmacs-frame", "tv:command-menu"])
    await choose("From Menu", flavor, "Do It");
  await choose("Do It", "Generate code", "Do It");
  await makeFrame();
  await machine.eval(`(defun ink (pane) (loop for x below 400 sum (loop for y below 300 sum (send pane :point x y))))
    (defvar plain (send frame :get-pane 'unnamed-pane-name4))`);
  await machine.mouse(200, 200);
  await machine.click("L");
  await machine.type("(cruft-up-frame)");
  expect(Number(await machine.value("(ink plain)"))).toBeGreaterThan(1000);
  await machine.type("(clear-up-frame)");
  expect(await machine.value("(ink plain)")).toBe("0");
  await machine.mouse(200, 500);
  await machine.click("L");
  await machine.type("typed in a pane");
  expect((await machine.editor()).text).toContain("typed in a pane");
});

test.each([
  ["a click elsewhere", async (machine) => machine.mouse(100, 600).then(() => machine.click("L"))],
  ["a visit to another program", (machine) => machine.keys("System E System W")],
])("a name half typed survives %s", async (_name, interrupt) => {
  const { machine, choose } = await start();
  await choose("generate code", "From keyboard");
  await machine.type("huey");
  await interrupt(machine);
  expect(await machine.screenText()).toContain("Name: huey");
});
