import { expect, test } from "vitest";
import { openTab } from "../support/browser.ts";

async function openZmacs() {
  const tab = await openTab();
  await tab.press("F1 e");
  await tab.sees("ZMACS (");
  return tab;
}

/** The editor's text with a caret at the point. */
async function marked(tab) {
  const { text, point } = await tab.machine.editor();
  return `${text.slice(0, point)}‸${text.slice(point)}`;
}

async function findFile(tab, name) {
  await tab.press("Control+x Control+f");
  await tab.type(`${name}\n`);
}

test("moving, killing, yanking, arguments, the region, searching, undoing and the mouse", async () => {
  const tab = await openZmacs();
  await tab.type("one two three\nfour five");
  await tab.press("Alt+Shift+Comma Alt+f Alt+d Control+e Control+y");
  expect(await marked(tab)).toBe("one three two‸\nfour five");
  await tab.press("Control+u 3 x F9 n Control+a");
  expect(await marked(tab)).toBe("one three twoxxx\n‸four five");
  await tab.press("Control+Space Alt+f");
  await tab.screenshot("4-region");
  await tab.press("F9 w");
  expect(await marked(tab)).toBe("one three twoxxx\n‸ five");
  await tab.press("Control+Shift+U");
  expect((await tab.machine.editor()).text).toBe("one three twoxxx\nfour five");
  await tab.press("Alt+Shift+Comma Control+s t w");
  await tab.sees("I-Search: tw");
  await tab.press("Escape");
  expect(await marked(tab)).toBe("one three tw‸oxxx\nfour five");
  await tab.click("left", "v");
  expect(await marked(tab)).toMatch(/four fi(‸v|v‸)e$/);
});

test("M-X with completion, buffers, two windows, indenting, evaluating and compiling", async () => {
  const tab = await openZmacs();
  await tab.type("(defun twice (n)\n\t(* 2\n\tn))");
  expect(await marked(tab)).toBe("(defun twice (n)\n  (* 2\n     n))‸");
  await tab.press("Control+Shift+E");
  await expect.poll(() => tab.machine.value("(twice 4)")).toBe("8");
  await tab.press("Control+x 2 Control+x b");
  await tab.type("other\n");
  await tab.press("Enter");
  await tab.type("(defun thrice (n) (+ n (twice n)))");
  await tab.press("Alt+x");
  await tab.type("comp buf");
  await tab.press("Escape");
  await tab.sees("Compile Buffer", "(defun twice", "(defun thrice");
  await tab.screenshot("4-two-windows");
  await tab.press("Enter");
  await expect.poll(() => tab.machine.value("(thrice 4)")).toBe("12");
  expect((await tab.machine.editor()).buffer).toMatch(/other/i);
});

test("a saved file and its versions are there after a reload", async () => {
  const tab = await openZmacs();
  await findFile(tab, "diary.text");
  for (const [text, version] of [
    ["first", 1],
    [" ≠ second", 2],
  ]) {
    await tab.type(text);
    await tab.press("Control+x Control+s");
    await tab.sees(`DIARY.TEXT#${version}`);
  }
  await tab.load();
  await tab.press("F1 e");
  await findFile(tab, "diary.text");
  await tab.sees("first ≠ second");
  expect(await tab.machine.get("LM:USER;DIARY.TEXT#1")).toBe("first");
  await tab.screenshot("4-reloaded");
});

test("M-. shows the real source, and a changed command or a new daemon takes effect at once", async () => {
  const tab = await openZmacs();
  await tab.press("Alt+Period");
  await tab.type("tv:sheet\n");
  await tab.sees("(defflavor sheet");
  await tab.screenshot("4-source-of-sheet");
  await tab.press("Alt+Period");
  await tab.type("zwei:com-forward\n");
  await tab.sees("(defcom com-forward ");
  await tab.press("Control+Alt+e");
  await tab.type('\n(defcom com-forward "Say so." () (typein-line "~A" (* 111 111)) dis-none)');
  await tab.press("Control+Shift+C Control+f");
  await tab.sees("12321");
  await tab.screenshot("4-redefined");

  await tab.type("\n(defmethod (tv:lisp-listener :after :expose) (&rest ignore) (print (* 222 222) self))");
  await tab.press("Control+Shift+C");
  // System acts at once, even if the editor has yet to read what was typed before.
  await expect.poll(() => tab.machine.value("(fdefinedp '(:method tv:lisp-listener :after :expose))")).toBe("T");
  await tab.press("F1 l");
  await tab.sees("49284", "Lisp Listener 1");
});

test("a system method is found with M-., edited and compiled, and the screen shows the change", async () => {
  const tab = await openZmacs();
  await tab.press("Alt+Period");
  await tab.type("(:method zwei:mode-line-window :show)\n");
  await tab.sees("(defmethod (mode-line-window :show)");
  await tab.press("Control+s");
  await tab.type("mode-line new-mode-line");
  await tab.press("Escape Control+Alt+Backspace");
  await tab.type('(string-append (string-reverse "DEDNEM") new-mode-line)');
  await tab.seesNo("MENDED");
  await tab.press("Control+Shift+C");
  await tab.sees("MENDEDZMACS (LISP)");
  await tab.screenshot("4-method-changed");
});

test("leaving the page asks first just when there is unsaved work", async () => {
  const tab = await openZmacs();
  const questions = [];
  tab.page.on("dialog", (dialog) => {
    questions.push(dialog.type());
    void dialog.dismiss();
  });
  // The machine's word reaches the page a moment after the change.
  const wouldAsk = () => tab.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await findFile(tab, "draft.text");
  await tab.type("precious");
  await expect.poll(wouldAsk).toBe(true);
  await tab.page.close({ runBeforeUnload: true });
  await expect.poll(() => questions).toEqual(["beforeunload"]);

  await tab.press("Control+x Control+s");
  await tab.sees("DRAFT.TEXT#1");
  await expect.poll(wouldAsk).toBe(false);
  await tab.page.close({ runBeforeUnload: true });
  await expect.poll(() => tab.page.isClosed()).toBe(true);
  expect(questions).toHaveLength(1);
});

test("dragging marks a region, and the wheel scrolls", async () => {
  const tab = await openZmacs();
  await tab.machine.put("LM:USER;ROWS.TEXT", Array.from({ length: 200 }, (_, i) => `row ${i} ends\n`).join(""));
  await findFile(tab, "rows.text");
  await tab.moveTo("row 2 ends");
  await tab.page.mouse.down();
  await tab.moveTo("row 4 ends");
  await tab.moveTo("row 5 ends");
  await expect.poll(async () => (await tab.machine.editor()).point).toBe(60);
  await tab.page.mouse.up();
  await tab.press("F9 w");
  expect(await marked(tab)).toMatch(/row 1 ends\nrow 2‸ ends\nrow 6/);
  await tab.page.mouse.wheel(0, 300);
  await tab.seesNo("row 1 ends");
});
