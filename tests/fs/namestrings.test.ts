import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNamestring } from "../../src/fs/pathnames/grammar.ts";
import { namestring } from "../../src/fs/pathnames/namestring.ts";
import { translateWildcards, wildcardMatch } from "../../src/fs/pathnames/wildcards.ts";

test.each([
  ["lm: docs.old; notes.text#3", "LM:DOCS.OLD;NOTES.TEXT#3"],
  ["LM:<docs.old>notes.text.3", "LM:DOCS.OLD;NOTES.TEXT#3"],
  ["docs; old; my notes.text lm:", "LM:DOCS.OLD;MY NOTES.TEXT"],
  ["LM:DSK:A;B", "LM:A;B"],
  ["a.test.ts", "A≡.TEST.TS"],
  ["readme.", "README."],
  [".lisp#<", ".LISP#<"],
  ["*.*.*", "*.*#*"],
  ["LM:;", "LM:;"],
  ["", ""],
])("%s is %s", (text, printed) => expect(namestring(parseNamestring(text))).toBe(printed));

test("spaces separate the parts of a logical name", () => {
  expect(namestring(parseNamestring("SYS: IO; READ LISP >", true))).toBe("SYS:IO;READ.LISP#>");
});

test.each([
  ["a#b", "not a number"],
  ["a;b:c", 'misplaced ":"'],
  ["<a", "ends too soon"],
  ["a\nb", "misplaced"],
  ["a".repeat(2000), "at most 1000"],
])("refuses bad name %#", (text, message) => expect(() => parseNamestring(text)).toThrow(message));

test("what is printed parses back", () => {
  const word = fc.string({ unit: fc.constantFrom(..."Aaß1 .:;#<>≡↔∪é"), minLength: 1, maxLength: 5 });
  const parts = fc.record({ directory: fc.array(word, { maxLength: 3 }), name: word, type: word });
  fc.assert(
    fc.property(parts, (each) => {
      const whole = { host: "LM", ...each, version: 3 };
      expect(parseNamestring(namestring(whole))).toEqual(whole);
    }),
    { seed: 1984, numRuns: 1000 },
  );
});

test("wildcards", () => {
  expect(wildcardMatch("F*O", "FO")).toEqual([""]);
  expect(wildcardMatch("F*O", "FOX")).toBeUndefined();
  expect(wildcardMatch("AB*BC", "ABC")).toBeUndefined();
  expect(translateWildcards("A*B*", "*LOSE*", "ALIBI")).toBe("LILOSEI");
});
