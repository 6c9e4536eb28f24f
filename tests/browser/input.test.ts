import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { blankTab, openTab, siteUrl } from "../support/browser.ts";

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

test("no modifier stays down when the focus leaves, or when its release is never heard", async () => {
  const tab = await openTab();
  await tab.page.keyboard.down("Control");
  expect(await tab.machine.value("(tv:key-state :control)")).toBe("T");
  await tab.page.dispatchEvent("canvas", "pointermove", { ctrlKey: false });
  expect(await tab.machine.value("(tv:key-state :control)")).toBe("NIL");
  await tab.page.keyboard.up("Control");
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
  // A trackpad's three ways to the other buttons.
  await tab.press("Shift+F8");
  await tab.click("left");
  await tab.page.keyboard.down("Meta");
  await tab.click("left");
  await tab.page.keyboard.up("Meta");
  await tab.pressBarKey("Middle");
  await tab.click("left", { x: 150, y: 170 });
  await tab.click("left");
  await tab.page.mouse.wheel(0, 90);
  const wanted = String.raw`(nconc (loop for click in '(#\mouse-l #\mouse-m #\mouse-r #\mouse-m-2 #\s-mouse-l
    #\mouse-r #\mouse-m #\mouse-m #\mouse-l)
    collect (list :mouse-button click probe 50 70)) (list 3))`;
  expect(await tab.machine.value("(loop repeat 10 collect (send probe :any-tyi))")).toBe(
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

test("the on-screen keyboard has every key and symbol of the machine", async () => {
  const tab = await openTab();
  await tab.pressBarKey("On-screen keyboard");
  const panel = tab.page.getByRole("group", { name: "On-screen keyboard" });
  const names = await panel.getByRole("button").evaluateAll((buttons) => buttons.map((button) => button.ariaLabel));
  const shifts = /^(Control|Meta|Super|Hyper|Shift|Top|Greek|Repeat|.*-Lock|Mouse-.)$/;
  const characters = names.filter((name) => !shifts.test(name)).map((name) => `#${name[1] ? "\\" : "/"}${name}`);
  const missing = `(loop for code below 160 unless (or (<= 33 code 126) (memq code '(${characters.join(" ")})))
    collect (char-name code))`;
  expect(await tab.machine.value(missing)).toMatch(/^\(\W?NULL\W?\)$/i);

  const tap = async (keys) => {
    for (const name of keys.split(" ")) await panel.getByRole("button", { name, exact: true }).click();
  };
  await expectKeys(tab, String.raw`#/∫ #/λ #/∀ #/( #\c-sh-u #\roman-iv #\hold-output #/A #/b`, async () => {
    await tap("∫ Greek l Top u Shift 9 Control Shift u Roman-IV Hold-Output Caps-Lock a Caps-Lock Mode-Lock");
    await tab.press("b");
  });
  expect(await tab.machine.value("(tv:key-state :mode-lock)")).toBe("T");
  await tab.screenshot("input-on-screen");
});

test("keys can be remapped, and the choice is kept", async () => {
  const tab = await openTab();
  await tab.pressBarKey("Remap keys");
  const dialog = tab.page.getByRole("dialog");
  async function remap(hostKey, meaning) {
    await dialog.locator("form button").first().click();
    await tab.press(hostKey);
    await dialog.getByLabel("Machine key").fill(meaning);
    await tab.press("Enter");
    return dialog.getByRole("status").textContent();
  }
  expect(await remap("F2", "Frob")).toMatch(/no key named "Frob"/);
  expect(await remap("Alt+w", "c-w")).toBe("Alt-W is now C-W.");
  await remap("ControlRight", "Hyper");
  await remap("Escape", "Help");
  await remap("F6", "Tab");
  await dialog.getByRole("button", { name: "Undo F6" }).click();
  await tab.press("Escape");
  await tab.load();
  expect(await tab.page.getByRole("toolbar").textContent()).toContain("HelpEsc");
  await expectKeys(tab, String.raw`#\c-w #\h-x #\c-x #/y #\help #\clear-input`, () =>
    tab.press("Alt+w ControlRight+x ControlLeft+x ControlRight y Escape F6"),
  );
});

test("on a Mac the right Option key types characters; and preferences of version 1 still apply", async () => {
  const tab = await blankTab({ userAgent: "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)" });
  const stored = readFileSync(new URL("../console/fixtures/preferences-1.json", import.meta.url), "utf8");
  await tab.page.addInitScript((text) => localStorage.setItem("hornet-preferences", text), stored);
  await tab.load(siteUrl());
  expect(await tab.page.locator(".commands [aria-pressed=true]").count()).toBe(2);
  const session = await tab.page.context().newCDPSession(tab.page);
  await expectKeys(tab, String.raw`#\m-s #/ß #\c-w`, async () => {
    for (const option of ["AltLeft", "AltRight"]) {
      await tab.page.keyboard.down(option);
      await session.send("Input.dispatchKeyEvent", { type: "keyDown", key: "ß", code: "KeyS", modifiers: 1 });
      await tab.page.keyboard.up(option);
    }
    await tab.press("Alt+w");
  });
});
