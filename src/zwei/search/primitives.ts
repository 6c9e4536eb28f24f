import { Cons, list, listOf } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { values, type Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError, WrongType } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { wordTable } from "../motion/primitives.ts";
import { startsWith } from "../motion/prose.ts";
import { bpArg, bpIn, codesArg, rangeOf, setting } from "../text/arguments.ts";
import type { Mark } from "../text/text.ts";
import { nearbyWords } from "./nearby-words.ts";
import { complete, firstWords, wordCount } from "./completion.ts";
import { patternFinder } from "./extended.ts";
import { delimited, literalFinder, withCapitals, wordsFinder, type Finder, type Match } from "./literal.ts";
import { operatorCode, SEARCH_OPERATORS } from "./operators.ts";
import type { Dialect } from "./regexp-syntax.ts";
import { regexpFinder } from "./regexp.ts";
import {
  hasUpperCase,
  literalReplacement,
  type Replacement,
  replaceAll,
  replaceMatch,
  templateReplacement,
} from "./replace.ts";

const DIALECTS = new Map<Value | undefined, Dialect>([
  [sym(":regexp"), { backslashed: "", perlEscapes: true, withinLine: false, bareAmpersand: false }],
  [sym(":emacs-regexp"), { backslashed: "(|){", perlEscapes: false, withinLine: false, bareAmpersand: false }],
  [sym(":line-regexp"), { backslashed: "", perlEscapes: false, withinLine: true, bareAmpersand: true }],
]);

function finderFor(pattern: number[], style: Value | undefined): Finder {
  const caseRule = setting("*alphabetic-case-affects-search*");
  if (caseRule === sym(":capitals") && !style) return withCapitals(literalFinder(pattern, false), pattern);
  const exactCase = caseRule !== null;
  const dialect = DIALECTS.get(style);
  if (dialect) return regexpFinder(pattern, dialect, exactCase, wordTable());
  if (style === sym(":words")) return wordsFinder(pattern, exactCase, wordTable());
  const find = patternFinder(pattern, exactCase, wordTable());
  return style === sym(":delimited") ? delimited(find, wordTable()) : find;
}

function replacementFor(pattern: number[], codes: number[], style: Value | undefined): Replacement {
  const caseRule = setting("*case-replace-p*");
  const keepsCase = caseRule === sym(":always") || (caseRule !== null && !hasUpperCase(pattern));
  const dialect = DIALECTS.get(style);
  return dialect ? templateReplacement(codes, dialect, keepsCase) : literalReplacement(codes, keepsCase);
}

primitive(
  "zwei:search-text",
  "bp pattern &optional reverse limit style",
  [bpArg, codesArg, arg.optional(arg.boolean), arg.optional(bpArg), arg.optional(arg.any)],
  `Looks for PATTERN from BP to LIMIT. Returns bps at the far and the near end of the match, or NIL.
A STYLE of :DELIMITED accepts only whole words, and :WORDS finds words that begin like the pattern's.
With :REGEXP it is a regular expression; with :EMACS-REGEXP one whose groups and alternatives take a backslash;
and with :LINE-REGEXP one that stays within a line.`,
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

/** The match that was found between two bps, with its groups if it has any. */
function matchBetween(a: Mark, b: Mark, pattern: number[], style: Value | undefined): Match {
  const [start, end] = rangeOf(a, b);
  const match = DIALECTS.has(style) ? finderFor(pattern, style)(a.text, start, end) : { start, end };
  if (match?.start !== start) throw new LispError("The text no longer matches.", [], "zwei:barf");
  return match;
}

primitive(
  "zwei:match-groups",
  "bp1 bp2 pattern style",
  [bpArg, bpArg, codesArg, arg.any],
  "For a regular expression found between two bps, a list of (start end) or NIL for each group, the whole match first.",
  (a, b, pattern, style) => {
    const { groups = [] } = matchBetween(a, b, pattern, style);
    const starts = groups.filter((_, i) => i % 2 === 0);
    return listOf(starts.map((start, i) => (start < 0 ? null : list(bpIn(a, start), bpIn(a, groups[2 * i + 1])))));
  },
);

primitive(
  "zwei:replace-match",
  "bp1 bp2 pattern replacement &optional style",
  [bpArg, bpArg, codesArg, codesArg, arg.optional(arg.any)],
  `Replaces what was found for PATTERN, in the same case if *CASE-REPLACE-P* says so. Returns a bp after it.
For a regular expression, \\1 in REPLACEMENT is the text of its first group, and \\& that of the whole match.`,
  (a, b, pattern, codes, style) =>
    bpIn(a, replaceMatch(a.text, matchBetween(a, b, pattern, style), replacementFor(pattern, codes, style))),
);

primitive(
  "zwei:replace-matches",
  "bp1 bp2 pattern replacement &optional most style",
  [bpArg, bpArg, codesArg, codesArg, arg.optional(arg.index), arg.optional(arg.any)],
  "Does REPLACE-MATCH to each match between two bps, or to the first MOST. Returns how many there were.",
  (a, b, pattern, codes, most, style) =>
    replaceAll(a.text, ...rangeOf(a, b), finderFor(pattern, style), replacementFor(pattern, codes, style), most),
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

primitive(
  "zwei:words-starting-with",
  "prefix bp &optional most",
  [codesArg, bpArg, arg.optional(arg.index)],
  `The different words of BP's text that begin with PREFIX and are longer, nearest first; at most MOST of them.
Words are as *WORD-SYNTAX-TABLE* says, and the one that holds BP is left out.`,
  (prefix, bp, most) => listOf(nearbyWords(bp.text, bp.index, prefix, wordTable(), most).map(lispString)),
);
