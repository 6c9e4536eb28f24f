import type { LispArray } from "../../data/array.ts";
import { arg } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { characterDesignator } from "./characters.ts";
import { caseMatters } from "./comparison.ts";
import { bound, characterSet, codesOf, string, stringPrimitive } from "./designators.ts";
import { foldCase } from "./letter-case.ts";
import { endOf, substring } from "./strings.ts";

interface Range {
  readonly backwards: boolean;
  /** Going backwards, `from` is the end of the range and `to` its start. */
  readonly from: number | undefined;
  readonly to: number | undefined;
}

/** The first index in the range at which `size` characters fit and pass the test. */
function scan(
  text: LispArray,
  { backwards, from, to }: Range,
  size: number,
  test: (codes: readonly number[], index: number) => boolean,
): number | null {
  const codes = codesOf(text);
  const first = (backwards ? to : from) ?? 0;
  const last = Math.min((backwards ? from : to) ?? text.activeLength, text.length) - size;
  if (backwards) {
    for (let i = last; i >= first; i--) if (test(codes, i)) return i;
  } else for (let i = first; i <= last; i++) if (test(codes, i)) return i;
  return null;
}

const unchanged = (character: number): number => character;
const foldingFor = (exact = false): typeof foldCase => (exact || caseMatters() ? unchanged : foldCase);

function searchSet(
  set: readonly number[],
  wanted: boolean,
  text: LispArray,
  range: Range,
  exact?: boolean,
): number | null {
  const fold = foldingFor(exact);
  const members = set.map(fold);
  return scan(text, range, 1, (codes, i) => members.includes(fold(codes[i])) === wanted);
}

const flag = arg.optional(arg.boolean);

for (const backwards of [false, true]) {
  const prefix = backwards ? "string-reverse-search" : "string-search";
  const which = `The index of the ${backwards ? "last" : "first"}`;
  const where = "in STRING between FROM and TO, or NIL.\nCase counts only with CONSIDER-CASE.";

  stringPrimitive(
    prefix,
    "key string &optional from to key-from key-to consider-case",
    [string, string, bound, bound, bound, bound, flag],
    `${which} KEY ${where}`,
    (key, text, from, to, keyFrom = 0, keyTo, exact) => {
      const fold = foldingFor(exact);
      const pattern = codesOf(key)
        .slice(keyFrom, endOf(key, keyFrom, keyTo))
        .map(fold);
      return scan(text, { backwards, from, to }, pattern.length, (codes, start) => {
        for (let i = 0; i < pattern.length; i++) if (fold(codes[start + i]) !== pattern[i]) return false;
        return true;
      });
    },
  );

  for (const not of ["", "not-"]) {
    const options = "string &optional from to consider-case";
    stringPrimitive(
      `${prefix}-${not}char`,
      `char ${options}`,
      [characterDesignator, string, bound, bound, flag],
      `${which} ${not && "character other than "}CHAR ${where}`,
      (character, text, from, to, exact) => searchSet([character], !not, text, { backwards, from, to }, exact),
    );
    stringPrimitive(
      `${prefix}-${not}set`,
      `char-set ${options}`,
      [characterSet, string, bound, bound, flag],
      `${which} character ${not ? "outside" : "of"} CHAR-SET ${where}`,
      (set, text, from, to, exact) => searchSet(set, !not, text, { backwards, from, to }, exact),
    );
  }
}

const searchForward = (character: number, text: LispArray, from?: number, to?: number): number | null =>
  searchSet([character], true, text, { backwards: false, from, to });

primitive(
  "%string-search-char",
  "char string from to",
  [arg.character, arg.array, arg.index, arg.index],
  "The index of the first CHAR in STRING between FROM and TO, or NIL.",
  searchForward,
);

stringPrimitive(
  "substring-after-char",
  "char string &optional start end area",
  [characterDesignator, string, bound, bound, arg.optional(arg.any)],
  "A copy of what follows the first CHAR in STRING between START and END. It is empty if there is no CHAR.",
  (character, text, start, end) => {
    const index = searchForward(character, text, start, end);
    return index === null ? substring(text, 0, 0) : substring(text, index + 1, end);
  },
);
