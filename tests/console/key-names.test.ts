import { expect, test } from "vitest";
import { spell, strokeOf } from "../../src/console/key-names.ts";
import { StickyModifiers } from "../../src/console/sticky-modifiers.ts";

function nameOf(key, code, down = "", isMac = false) {
  const [ctrlKey, altKey, shiftKey, metaKey, altGraph] = ["ctrl", "alt ", "shift", "command", "altgr"].map((each) =>
    `${down} `.includes(each),
  );
  const stroke = strokeOf({ key, code, ctrlKey, altKey, shiftKey, metaKey, getModifierState: () => altGraph }, isMac);
  return stroke && spell(stroke);
}

test.each([
  ["a", "KeyA", "", "a"],
  ["A", "KeyA", "shift", "A"],
  ["x", "KeyX", "ctrl", "C-X"],
  ["U", "KeyU", "ctrl shift", "C-Sh-U"],
  ["<", "Comma", "alt shift", "M-<"],
  ["f", "KeyF", "ctrl alt", "C-M-F"],
  [" ", "Space", "ctrl", "C-Space"],
  ["Backspace", "Backspace", "alt", "M-Rubout"],
  ["Escape", "Escape", "", "Altmode"],
  ["Enter", "Enter", "shift", "Line"],
  ["PageUp", "PageUp", "", "Abort"],
  ["PageUp", "PageUp", "shift", "C-Abort"],
])("%j (%s) with %j is %s", (key, code, down, name) => {
  expect(nameOf(key, code, down)).toBe(name);
});

test("Caps Lock does not shift a command", () => {
  expect(nameOf("U", "KeyU", "ctrl")).toBe("C-U");
});

test("characters come from the layout", () => {
  expect(nameOf("a", "KeyQ", "ctrl")).toBe("C-A");
  expect(nameOf("ö", "Semicolon")).toBe("ö");
  expect(nameOf("[", "Digit8", "ctrl alt altgr")).toBe("[");
  expect(nameOf("ч", "KeyX", "ctrl")).toBe("C-X");
});

test("on a Mac, Option is Meta unless the layout needs it for punctuation", () => {
  expect(nameOf("ƒ", "KeyF", "alt", true)).toBe("M-F");
  expect(nameOf("¯", "Comma", "alt shift", true)).toBe("M-<");
  expect(nameOf("Dead", "KeyU", "alt", true)).toBe("M-U");
  expect(nameOf("\u00a0", "Space", "alt", true)).toBe("M-Space");
  expect(nameOf("[", "Digit5", "alt", true)).toBe("[");
});

test.each([
  ["r", "KeyR", "command"],
  ["V", "KeyV", "ctrl shift"],
  ["Insert", "Insert", "shift"],
  ["F12", "F12", ""],
  ["Dead", "Equal", ""],
  ["Shift", "ShiftLeft", "shift"],
])("%j (%s) with %j is left to the browser", (key, code, down) => {
  expect(nameOf(key, code, down)).toBeUndefined();
});

test("a tapped modifier shifts one key, and a held one shifts all", () => {
  const sticky = new StickyModifiers();
  sticky.hold("F9", "Control");
  sticky.release("F9");
  expect([sticky.take(), sticky.take()]).toEqual([["Control"], []]);
  sticky.hold("F9", "Control");
  sticky.take();
  expect(sticky.take()).toEqual(["Control"]);
  sticky.release("F9");
  expect(sticky.take()).toEqual([]);
});
