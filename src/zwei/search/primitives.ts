import { Cons, listOf } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { values, type Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError, WrongType } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { wordTable } from "../motion/primitives.ts";
import { startsWith } from "../motion/prose.ts";
import { bpArg, bpIn, codesArg, rangeOf, setting } from "../text/arguments.ts";
import { complete, firstWords, wordCount } from "./completion.ts";
import { patternFinder } from "./extended.ts";
import { delimited, wordsFinder, type Finder } from "./literal.ts";
import { operatorCode, SEARCH_OPERATORS } from "./operators.ts";
import { hasUpperCase, replaceAll, replaceMatch } from "./replace.ts";

function finderFor(pattern: number[], style: Value | undefined): Finder {
  const exactCase = setting("*alphabetic-case-affects-search*") !== null;
  if (style === sym(":words")) return wordsFinder(pattern, exactCase, wordTable());
  const find = patternFinder(pattern, exactCase, wordTable());
  return style === sym(":delimited") ? delimited(find, wordTable()) : find;
}

const keepsCase = (pattern: number[]): boolean => setting("*case-replace-p*") !== null && !hasUpperCase(pattern);

primitive(
  "zwei:search-text",
  "bp pattern &optional reverse limit style",
  [bpArg, codesArg, arg.optional(arg.boolean), arg.optional(bpArg), arg.optional(arg.any)],
  `Looks for PATTERN from BP to LIMIT. Returns bps at the far and the near end of the match, or NIL.
A STYLE of :DELIMITED accepts only whole words, and :WORDS finds words that begin like the pattern's.`,
  (bp, pattern, reverse, limit, style) => {
    const end = limit?.index ?? (reverse ? 0 : bp.text.length);
    const match = (reverse ? end <= bp.index : end >= bp.index) && finderFor(pattern, style)(bp.text, bp.index, end);
    if (!match) return null;
    const ends = [bpIn(bp, match.end), bpIn(bp, match.start)];
    return values(...(reverse ? ends.reverse() : ends));
  },
);

primitive(
  "zwei:looking-at",
  "bp text",
  [bpArg, codesArg],
  "True if exactly that string or character follows BP.",
  ({ text, index }, codes) => startsWith(text, index, codes),
);

primitive(
  "zwei:replace-match",
  "bp1 bp2 pattern replacement",
  [bpArg, bpArg, codesArg, codesArg],
  "Replaces what was found for PATTERN, in the same case if *CASE-REPLACE-P* says so. Returns a bp after it.",
  (a, b, pattern, replacement) => {
    const [start, end] = rangeOf(a, b);
    return bpIn(a, replaceMatch(a.text, { start, end }, replacement, keepsCase(pattern)));
  },
);

primitive(
  "zwei:replace-matches",
  "bp1 bp2 pattern replacement &optional most style",
  [bpArg, bpArg, codesArg, codesArg, arg.optional(arg.index), arg.optional(arg.any)],
  "Does REPLACE-MATCH to each match between two bps, or to the first MOST. Returns how many there were.",
  (a, b, pattern, replacement, most, style) =>
    replaceAll(a.text, ...rangeOf(a, b), finderFor(pattern, style), replacement, keepsCase(pattern), most),
);

primitive("zwei:search-operator", "name", [arg.symbol], "The extended search character called NAME.", ({ name }) => {
  const operator = SEARCH_OPERATORS.find((each) => each === name);
  if (!operator) throw new LispError(`There is no extended search character called ${name}.`);
  return operatorCode(operator);
});

function nameOf(entry: Value): string {
  const name = arg.text.convert(entry instanceof Cons ? entry.car : entry);
  if (name === undefined) throw new WrongType(entry, "a name, or a list that starts with one");
  return name;
}

primitive(
  "zwei:complete-string",
  "input alist &optional typed-words-only",
  [arg.text, arg.elements, arg.optional(arg.boolean)],
  `Completes INPUT word by word among the names of ALIST. Returns the completed string, the entries that it may
stand for, and the one that it does stand for, if any. TYPED-WORDS-ONLY adds no word that has not been begun.`,
  (input, alist, typedWordsOnly) => {
    const { text, candidates, choice } = complete(input, alist.map(nameOf));
    return values(
      lispString(typedWordsOnly ? firstWords(text, wordCount(input)) : text),
      listOf(candidates.map((index) => alist[index])),
      choice === undefined ? null : alist[choice],
    );
  },
);
