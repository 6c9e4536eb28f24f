import { expect, test } from "vitest";
import { parsePreferences } from "../../src/console/preferences.ts";
import { newText } from "../../src/console/screen-reader.ts";

test.each([
  ["(+ 1", "(+ 1 2)\n3", "2)\n3"],
  ["a\nb\nc", "b\nc\nd", "d"],
  ["NIL", "NIL\nNIL", "NIL"],
  ["abc", "", ""],
])("from %j to %j a screen reader hears %j", (before, after, news) => {
  expect(newText(before, after)).toBe(news);
});

test.each([null, "", "{", "7", "null", '{"keys": {"F1": 5}, "zoom": 1.5, "isInverse": "yes"}'])(
  "stored preferences %j give the defaults",
  (text) => {
    expect(parsePreferences(text)).toEqual({ keys: {}, zoom: 0, isInverse: false, showsKeyboard: false });
  },
);
