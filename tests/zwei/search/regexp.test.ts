import fc from "fast-check";
import { expect, test } from "vitest";
import { standardWordTable } from "../../../src/zwei/motion/syntax.ts";
import { regexpFinder } from "../../../src/zwei/search/regexp.ts";
import { replaceAll, templateReplacement } from "../../../src/zwei/search/replace.ts";
import { Text } from "../../../src/zwei/text/text.ts";
import { codes } from "../marked-text.ts";

const USUAL = { backslashed: "", perlEscapes: true, withinLine: false, bareAmpersand: false };
const EMACS = { ...USUAL, backslashed: "(|){", perlEscapes: false };
const LINES = { ...USUAL, perlEscapes: false, withinLine: true, bareAmpersand: true };

const finder = (pattern, dialect = USUAL, exact = false) =>
  regexpFinder(codes(pattern), dialect, exact, standardWordTable());

function replaced(source, pattern, template, dialect = USUAL) {
  const text = new Text(source);
  replaceAll(text, 0, text.length, finder(pattern, dialect), templateReplacement(codes(template), dialect, true));
  return text.toString();
}

test("a search finds what JavaScript's own finds", () => {
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { depthSize: "small", maxDepth: 3 },
      fc.constantFrom("a", "b", "B", ".", "[ab]", "[^a]", "\\w", "\\s", "\\n"),
      tie("pattern").map((inner) => `(${inner})`),
    ),
    item: fc.tuple(tie("atom"), fc.constantFrom("", "", "*", "+", "?", "*?", "{2}", "{1,2}")).map((x) => x.join("")),
    branch: fc
      .tuple(fc.constantFrom("", "", "^", "\\b"), fc.array(tie("item"), { maxLength: 3 }), fc.constantFrom("", "", "$"))
      .map((parts) => parts.flat().join("")),
    pattern: fc.array(tie("branch"), { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|")),
  }));
  const sources = fc.string({ unit: fc.constantFrom(..."aabB \n"), maxLength: 8 });
  const property = fc.property(pattern, sources, fc.boolean(), (each, source, exact) => {
    const match = finder(each, USUAL, exact)(new Text(source), 0, source.length);
    const wanted = new RegExp(each as string, exact ? "m" : "mi").exec(source);
    expect(match && [match.start, match.end]).toEqual(
      wanted ? [wanted.index, wanted.index + wanted[0].length] : undefined,
    );
  });
  fc.assert(property, { seed: 1984, numRuns: 1500 });
});

test.each([
  ["ab=12\ncd=34", "([a-z]+)=(\\d+)", "\\2:\\1 <\\&>", "12:ab <ab=12>\n34:cd <cd=34>", USUAL],
  ["ab=12", "\\([a-z]+\\)=\\(x\\|[0-9]\\{2\\}\\)", "(\\2\\1)", "(12ab)", EMACS],
  ["(a|b)", "(a|b)", "x", "x", EMACS],
  ["ab\ncd", "[^x]+", "<&\\&>", "<ab&>\n<cd&>", LINES],
  ["aaa\naa", "^a", "", "aa\na", USUAL],
  ["a\nb", "$", ";", "a;\nb;", USUAL],
  ["the the cat", "\\<(\\w+) \\1\\>", "\\1", "the cat", USUAL],
  ["Cat CAT cot", "c[[:alpha:]]t", "dog", "Dog DOG dog", USUAL],
  ["a, b", ",\\s*", "\\n", "a\nb", USUAL],
  ["É𝄞λ", "é(.)", "\\1\\1", "𝄞𝄞λ", USUAL],
  ["a]-^$*", "[]-]|a^|\\$\\*", "", "a^", USUAL],
  ["b", "(a)?b", "[\\1]", "[]", USUAL],
])("in %j, %s becomes %s", (source, pattern, template, expected, dialect) => {
  expect(replaced(source, pattern, template, dialect)).toBe(expected);
});

test("a backward search finds the nearest start, and stays before where it began", () => {
  expect(finder("a\\d+")(new Text("a1 a234"), 6, 0)).toMatchObject({ start: 3, end: 6 });
});

test.each([
  ["(a", "never closes"],
  ["a)", "never opened"],
  ["[a", "bracket"],
  ["a\\", "ends with a backslash"],
  ["\\2", "no group 2"],
  ["[z-a]", "backward"],
  ["((a{99}){99}){99}", "too big"],
  ["(?=a)", "looks ahead"],
  ["(".repeat(5000), "nests"],
])("%s is refused", (pattern, reason) => expect(() => finder(pattern)).toThrow(reason));

test("no pattern runs away", () => {
  const text = new Text("a".repeat(20_000));
  for (const pattern of ["(a*)*b", "(a|aa)+b", "a*a*a*a*b"]) expect(finder(pattern)(text, 0, 20_000)).toBeUndefined();
  expect(() => finder("(a|aa)+\\1b")(text, 0, 100)).toThrow("too many ways");
});
