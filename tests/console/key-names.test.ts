import { expect, test } from "vitest";
import { spell } from "../../src/console/keys/key-names.ts";
import { checkedMeaning, chordOf, meaningOf, standardKeymap } from "../../src/console/keys/keymap.ts";
import { StickyModifiers } from "../../src/console/keys/sticky-modifiers.ts";

function press(key, code, down = "") {
  const [ctrlKey, altKey, shiftKey, metaKey, altGraph] = ["ctrl", "alt ", "shift", "command", "altgr"].map((each) =>
    `${down} `.includes(each),
  );
  return { key, code, ctrlKey, altKey, shiftKey, metaKey, getModifierState: () => altGraph };
}

function nameOf(key, code, down = "", isMac = false, changes = {}) {
  const meaning = meaningOf(press(key, code, down), isMac, { ...standardKeymap(isMac), ...changes });
  return typeof meaning === "object" ? spell(meaning) : meaning;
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
  ["V", "KeyV", "ctrl alt shift", "C-M-Sh-V"],
  ["Enter", "Enter", "alt shift", "M-Line"],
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
  expect(nameOf("]", "Digit9", "ctrl altgr")).toBe("C-]");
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

test("a remapped chord means what the user chose, and other shifts still add to it", () => {
  const changes = { "Alt-W": "C-W", F12: "Hyper", "#": "λ", F5: "Host", F2: "nonsense" };
  const named = (key, code, down) => nameOf(key, code, down, false, changes);
  expect([named("w", "KeyW", "alt"), named("w", "KeyW"), named("F12", "F12"), named("#", "Backquote", "alt")]).toEqual([
    "C-W",
    "w",
    "Hyper",
    "M-λ",
  ]);
  expect([named("F5", "F5"), named("F2", "F2")]).toEqual([undefined, undefined]);
  expect(chordOf(press("∑", "KeyW", "alt"), true)).toBe("Alt-W");
  expect(["c-sh-u", "hyper", "m-abort", "Frob", ""].map(checkedMeaning)).toEqual([
    "C-Sh-U",
    "Hyper",
    "M-Abort",
    undefined,
    undefined,
  ]);
});
