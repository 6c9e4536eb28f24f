import { expect, test } from "vitest";
import { openTab } from "../support/browser.ts";

/** Expects the listener's program to read just these characters while `act` runs. */
async function expectKeys(tab, characters, act) {
  await tab.machine.type("(setq seen (loop for key = (send terminal-io :tyi) until (= key #/~) collect key))");
  await act();
  await tab.type("~");
  await tab.machine.screenText();
  const names = (list) => tab.machine.value(`(format nil "~{~:C ~}" ${list})`);
  expect(await names("seen")).toBe(await names(`'(${characters})`));
}

test("host keys stand for the machine's", async () => {
  const tab = await openTab();
  const characters = String.raw`#\network #\help #\clear-input #\clear-screen #\resume #\rubout #\altmode #\line #\tab
    #\hand-left #\c-x #\m-f #\c-m-a #\c-sh-u #\m-<`;
  await expectKeys(tab, characters, () =>
    tab.press(
      "F2 F5 F6 F7 PageDown Backspace Escape Shift+Enter Tab ArrowLeft Control+x Alt+f Control+Alt+a Control+Shift+U Alt+Shift+Comma",
    ),
  );
});

test("sticky keys shift one key, and F9 stands in for the Control keys that a browser keeps", async () => {
  const tab = await openTab();
  await expectKeys(tab, String.raw`#\c-w #\c-n #\c-t #/t #\s-h-x #/y #\m-help #/z`, async () => {
    await tab.press("F9 w");
    await tab.page.keyboard.down("F9");
    await tab.press("n t");
    await tab.page.keyboard.up("F9");
    await tab.press("t");
    await tab.pressBarKey("Super");
    await tab.pressBarKey("Hyper");
    expect(await tab.page.getByRole("button", { pressed: true }).count()).toBe(2);
    await tab.screenshot("input-sticky");
    await tab.press("x y");
    await tab.pressBarKey("Meta");
    await tab.pressBarKey("Help");
    await tab.press("z");
  });
});

test("pasted and composed text is typed", async () => {
  const tab = await openTab({ permissions: ["clipboard-read", "clipboard-write"] });
  await tab.page.evaluate(() => navigator.clipboard.writeText("λ\r\nb"));
  await expectKeys(tab, String.raw`#/λ #\return #/b #/é #/λ #\return #/b`, async () => {
    await tab.press("Control+Shift+V");
    const session = await tab.page.context().newCDPSession(tab.page);
    await session.send("Input.imeSetComposition", { text: "´", selectionStart: 1, selectionEnd: 1 });
    await session.send("Input.insertText", { text: "é" });
    await tab.press("Shift+Insert");
  });
  await tab.page.evaluate(() => navigator.clipboard.writeText("(* 111 111)"));
  await tab.pressBarKey("Paste");
  await tab.sees("12321");
});

test("no modifier stays down when the focus leaves", async () => {
  const tab = await openTab();
  await tab.press("F10");
  await tab.page.keyboard.down("Alt");
  expect(await tab.machine.value("(tv:key-state :meta)")).toBe("T");
  await tab.page.evaluate(() => dispatchEvent(new Event("blur")));
  expect(await tab.machine.value("(tv:key-state :meta)")).toBe("NIL");
  expect(await tab.page.getByRole("button", { pressed: true }).count()).toBe(0);
});

test("three buttons, double clicks, sticky shifts and the wheel reach a window", async () => {
  const tab = await openTab();
  await tab.machine.eval(`(defflavor probe () (tv:list-mouse-buttons-mixin tv:window))
    (defmethod (probe :mouse-wheel) (lines) (send self :force-kbd-input lines))
    (send (setq probe (make-instance 'probe :edges '(100 100 400 400))) :select)`);
  await tab.moveTo({ x: 150, y: 170 });
  for (const button of ["left", "middle", "right"]) await tab.click(button);
  await tab.click("middle", undefined, 2);
  await tab.press("F10");
  await tab.click("left");
  await tab.page.mouse.wheel(0, 90);
  const wanted = String.raw`(nconc (loop for click in '(#\mouse-l #\mouse-m #\mouse-r #\mouse-m-2 #\s-mouse-l)
    collect (list :mouse-button click probe 50 70)) (list 3))`;
  expect(await tab.machine.value("(loop repeat 6 collect (send probe :any-tyi))")).toBe(
    await tab.machine.value(wanted),
  );
});

test("a beep is a tone", async () => {
  const tab = await openTab();
  await tab.page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      window.heard = this.frequency.value;
      start.call(this, when);
    };
  });
  await tab.type("(sys:%beep 1000 50000)");
  await expect.poll(() => tab.page.evaluate("window.heard")).toBe(500);
});
