import { sym } from "../../lisp/data/standard-packages.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { bpArg, bpIn, bulkCodesArg, intervalArg, rangeOf } from "./arguments.ts";
import { codeOf, type Codes, downcase, fontOf, inFont, isAlphanumeric, NEWLINE, upcase } from "./codes.ts";
import { packedString, plainString } from "./packed-strings.ts";
import { Mark } from "./text.ts";

const character = (code: number): number | null => (code < 0 ? null : code);

primitive(
  "zwei:make-bp",
  "interval index",
  [intervalArg, arg.integer],
  "A bp before the character at INDEX, or at the nearest end of the interval.",
  (text, index) => new Mark(text, Math.max(0, Math.min(index, text.length))),
);

primitive("zwei:interval-first-bp", "interval", [intervalArg], "A bp at the start.", (text) => new Mark(text, 0));

primitive(
  "zwei:interval-last-bp",
  "interval",
  [intervalArg],
  "A bp at the end.",
  (text) => new Mark(text, text.length),
);

primitive("zwei:bp-p", "object", [arg.any], "True of a buffer pointer.", (object) => object instanceof Mark);
primitive("zwei:bp-index", "bp", [bpArg], "How many characters come before BP.", (bp) => bp.index);
primitive("zwei:bp-interval", "bp", [bpArg], "The interval that BP points into.", (bp) => bp.text.owner);

primitive(
  "zwei:copy-bp",
  "bp &optional status",
  [bpArg, arg.optional(arg.any)],
  `A new bp at the same place. With a STATUS it follows edits until it is flushed:
:NORMAL stays before text inserted at it, and :MOVES goes after.`,
  ({ text, index }, status) => (status ? text.track(index, status === sym(":moves")) : new Mark(text, index)),
);

primitive("zwei:flush-bp", "bp", [bpArg], "Stops BP from following edits.", (bp) => void bp.text.marks.delete(bp));

primitive("zwei:move-bp", "bp to", [bpArg, bpArg], "Moves BP to where TO is, and returns BP.", (bp, to) => {
  if (bp.text !== to.text && bp.text.marks.delete(bp)) to.text.marks.add(bp);
  bp.text = to.text;
  bp.index = to.index;
  return bp;
});

primitive(
  "zwei:bp-=",
  "bp1 bp2",
  [bpArg, bpArg],
  "True if both are at the same place.",
  (a, b) => a.text === b.text && a.index === b.index,
);

primitive("zwei:bp-<", "bp1 bp2", [bpArg, bpArg], "True if BP1 comes first.", (a, b) => a.index < b.index);

primitive("zwei:bp-char", "bp", [bpArg], "The character after BP without its font, or NIL at the end.", (bp) =>
  character(bp.text.code(bp.index)),
);

primitive("zwei:bp-char-before", "bp", [bpArg], "The character before BP without its font, or NIL.", (bp) =>
  character(bp.text.code(bp.index - 1)),
);

primitive("zwei:bp-font", "bp", [bpArg], "The font number of the character after BP.", ({ text, index }) =>
  index < text.length ? fontOf(text.at(index)) : 0,
);

primitive("zwei:bp-line-number", "bp", [bpArg], "How many lines come before that of BP.", (bp) =>
  bp.text.lineNumber(bp.index),
);

function codesBetween(a: Mark, b: Mark, keepFonts = false): Codes {
  const codes = a.text.slice(...rangeOf(a, b));
  return keepFonts || !(codes instanceof Uint32Array) ? codes : codes.map(codeOf);
}

primitive(
  "zwei:string-interval",
  "bp1 bp2 &optional keep-fonts",
  [bpArg, bpArg, arg.optional(arg.boolean)],
  "The text between two bps, as a string.",
  (a, b, keepFonts) => plainString(codesBetween(a, b, keepFonts)),
);

primitive(
  "zwei:packed-string-interval",
  "bp1 bp2",
  [bpArg, bpArg],
  "Like STRING-INTERVAL, but a long string takes no more room than the text. It is not meant to be stored into.",
  (a, b) => packedString(codesBetween(a, b)),
);

function replace(a: Mark, b: Mark, characters: number[] | Codes): Mark | null {
  const [start, end] = rangeOf(a, b);
  const inText = (each: number): number => inFont(each, codeOf(each) === NEWLINE ? 0 : fontOf(each));
  const codes = Array.isArray(characters) ? characters.map(inText) : characters;
  a.text.replace(start, end, codes);
  return bpIn(a, start + codes.length);
}

primitive(
  "zwei:replace-interval",
  "bp1 bp2 text",
  [bpArg, bpArg, bulkCodesArg],
  "Puts TEXT, a string or a character, in place of what is between two bps. Returns a bp after it.",
  replace,
);

primitive(
  "zwei:insert",
  "bp text",
  [bpArg, bulkCodesArg],
  "Inserts a string or a character at BP. Returns a bp after it.",
  (bp, codes) => replace(bp, bp, codes),
);

primitive(
  "zwei:delete-interval",
  "bp1 bp2",
  [bpArg, bpArg],
  "Deletes the text between two bps. Returns a bp where it was.",
  (a, b) => replace(a, b, []),
);

/** Changes each character of a range. Only the stretch that really differs counts as edited. */
export function convertRange(a: Mark, b: Mark, convert: (character: number, index: number) => number): void {
  const [start, end] = rangeOf(a, b);
  const old = a.text.slice(start, end);
  const codes = Uint32Array.from(old, (each, i) => (each === NEWLINE ? each : convert(each, start + i)));
  const differs = (each: number, i: number): boolean => each !== old[i];
  const first = codes.findIndex(differs);
  const last = codes.findLastIndex(differs) + 1;
  if (first >= 0) a.text.replace(start + first, start + last, codes.subarray(first, last));
}

primitive(
  "zwei:change-case",
  "bp1 bp2 how",
  [bpArg, bpArg, arg.symbol],
  "Converts the text between two bps. HOW is :UPCASE, :DOWNCASE or :CAPITALIZE, which takes it as one word.",
  (a, b, how) => {
    let capitals = how === sym(":upcase") ? Infinity : how === sym(":capitalize") ? 1 : 0;
    convertRange(a, b, (each) => (isAlphanumeric(each) && capitals-- > 0 ? upcase(each) : downcase(each)));
  },
);

primitive(
  "zwei:change-font",
  "bp1 bp2 font &optional only-font",
  [bpArg, bpArg, arg.index, arg.optional(arg.index)],
  "Puts the text between two bps in the font with that number; with ONLY-FONT, just what is in that one now.",
  (a, b, font, only) =>
    convertRange(a, b, (each) => ((only ?? fontOf(each)) === fontOf(each) ? inFont(each, font) : each)),
);
