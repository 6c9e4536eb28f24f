import fc from "fast-check";
import { expect, test } from "vitest";
import { standardWordTable } from "../../../src/zwei/motion/syntax.ts";
import { complete } from "../../../src/zwei/search/completion.ts";
import { patternFinder } from "../../../src/zwei/search/extended.ts";
import { delimited, literalFinder, wordsFinder } from "../../../src/zwei/search/literal.ts";
import { operatorCode } from "../../../src/zwei/search/operators.ts";
import { literalReplacement, replaceAll } from "../../../src/zwei/search/replace.ts";
import { Text } from "../../../src/zwei/text/text.ts";
import { codes } from "../marked-text.ts";

const table = standardWordTable();

function found(find, source: string) {
  const text = new Text(source);
  const match = find(text, 0, text.length);
  return match && `${match.start}:${text.toString(match.start, match.end)}`;
}

test("a literal search finds what indexOf and lastIndexOf find", () => {
  const letters = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(..."abAéÉš\n"), minLength, maxLength });
  const property = fc.property(letters(0, 40), letters(1, 4), fc.boolean(), (source, pattern, exact) => {
    const [haystack, needle] = [source, pattern].map((each) => (exact ? each : each.toUpperCase()));
    const find = literalFinder(codes(pattern), exact);
    const text = new Text(source.slice(5));
    text.replace(0, 0, codes(source.slice(0, 5)));
    expect(find(text, 0, text.length)?.start ?? -1).toBe(haystack.indexOf(needle));
    expect(find(text, text.length, 0)?.start ?? -1).toBe(haystack.lastIndexOf(needle));
  });
  fc.assert(property, { seed: 1984, numRuns: 1000 });
});

test("whole words and word beginnings", () => {
  expect(found(delimited(literalFinder(codes("cat"), false), table), "concat cats cat")).toBe("12:cat");
  expect(found(wordsFinder(codes("qui bro"), false, table), "quick dog quick\n  brown")).toBe("10:quick\n  brown");
});

const extended = (pattern: string) =>
  patternFinder(
    pattern.split(" ").flatMap((part) => (/^[A-Z]+$/.test(part) ? [operatorCode(part)] : codes(part))),
    false,
    table,
  );

test.each([
  ["fig OR plum", "a nut\na plum", "8:plum"],
  ["red AND fig", "red\nfig is red", "4:fig is red"],
  ["a SOME OPEN bc CLOSE d", "abd abcbcd", "4:abcbcd"],
  ["a NOT b", "ab ac", "3:ac"],
  ["SOME OPEN SOME a CLOSE b", "a".repeat(60), undefined],
])("the extended pattern %s", (pattern, source, match) => {
  expect(found(extended(pattern), source)).toBe(match);
});

test("a malformed pattern is refused", () => {
  expect(() => extended("OPEN a")).toThrow("OPEN without a CLOSE");
});

test("replacing keeps case, and never looks at its own output", () => {
  const text = new Text("cat Cat CAT");
  expect(
    replaceAll(text, 0, text.length, literalFinder(codes("cat"), false), literalReplacement(codes("catfish"), true)),
  ).toBe(3);
  expect(text.toString()).toBe("catfish Catfish CATFISH");
});

const names = ["Auto Fill Mode", "Append To File", "Kill Buffer", "Kill Some Buffers", "Find File", "Find File Later"];

test.each([
  ["a f", "Auto Fill Mode", 0],
  ["ki", "Kill ", undefined],
  ["f f", "Find File", 4],
  ["find file", "Find File", 4],
  ["a", "A", undefined],
  ["zz", "zz", undefined],
])("%j completes to %j", (input, text, choice) => {
  expect(complete(input, names)).toMatchObject({ text, choice });
});
