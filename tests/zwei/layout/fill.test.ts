import fc from "fast-check";
import { expect, test } from "vitest";
import { fillParagraph } from "../../../src/zwei/layout/fill.ts";
import { Text } from "../../../src/zwei/text/text.ts";
import { codes, unitMetrics } from "../marked-text.ts";

function filled(source: string, width: number, { prefix = "", justify = false } = {}) {
  const text = new Text(source);
  const rules = { metrics: unitMetrics, width, prefix: codes(prefix), sentenceEnds: codes(".?!"), justify };
  fillParagraph(text, 0, text.length, rules);
  return text.toString();
}

test("a sentence that ended a line gets two spaces", () => {
  expect(filled("It ends.\nThen   more words.\n", 20)).toBe("It ends.  Then more\nwords.\n");
});

test("the prefix is on every line and never in one", () => {
  expect(filled(";; a b\n;; c d e\n", 8, { prefix: ";; " })).toBe(";; a b c\n;; d e\n");
});

test("justifying widens every line but the last", () => {
  expect(filled("aa b cc ddd e", 9, { justify: true })).toBe("aa  b  cc\nddd e");
});

test("filling keeps the words, fits the width and is settled at once", () => {
  const words = fc.array(fc.stringMatching(/^[a-z]{1,8}$/), { minLength: 1, maxLength: 40 });
  const property = fc.property(words, fc.integer({ min: 8, max: 40 }), (list, width) => {
    const once = filled(list.join(" "), width);
    expect(once.split(/\s/)).toEqual(list);
    expect(Math.max(...once.split("\n").map((line) => line.length))).toBeLessThanOrEqual(width);
    expect(filled(once, width)).toBe(once);
  });
  fc.assert(property, { seed: 1984 });
});
