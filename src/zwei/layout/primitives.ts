import { stringOfCodes } from "../../lisp/data/strings.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { fontOf } from "../../tv/fonts/font.ts";
import { skip } from "../motion/prose.ts";
import { bpArg, bpIn, codesSetting, intervalArg, numberSetting, rangeOf, setting } from "../text/arguments.ts";
import { isBlank } from "../text/codes.ts";
import { fillParagraph, replaceIfDifferent } from "./fill.ts";
import { metricsOf, typographies, Typography } from "./typography.ts";

primitive(
  "zwei:%set-typography",
  "interval fonts tab-width vsp &optional overprint",
  [intervalArg, arg.elements, arg.index, arg.index, arg.optional(arg.boolean)],
  "Gives an interval its fonts, the spaces between its tab stops (0 shows tabs as ^I), and the pixels between lines.",
  (text, fonts, tabWidth, vsp, overprints) =>
    void typographies.set(text, new Typography(fonts.map(fontOf), tabWidth, vsp, overprints)),
);

primitive(
  "zwei:space-width",
  "interval",
  [intervalArg],
  "The width in pixels of a space in the interval's first font.",
  (text) => metricsOf(text).spaceWidth,
);

primitive("zwei:bp-column", "bp", [bpArg], "How many pixels BP is from the start of its line.", ({ text, index }) =>
  metricsOf(text).columnOf(text, index),
);

primitive(
  "zwei:bp-at-column",
  "bp column",
  [bpArg, arg.integer],
  "The place in BP's line that is COLUMN pixels from its start, or its end if it is shorter.",
  (bp, column) => {
    const { text, index } = bp;
    return bpIn(bp, metricsOf(text).indexAt(text, text.lineStart(index), text.lineEnd(index), column));
  },
);

primitive(
  "zwei:whitespace-between",
  "interval from to",
  [intervalArg, arg.integer, arg.integer],
  "The blanks that lead from one column to another, in pixels. They include tabs if *INDENT-WITH-TABS* is set.",
  (text, from, to) => stringOfCodes(metricsOf(text).whitespace(from, to, setting("*indent-with-tabs*") !== null)),
);

primitive(
  "zwei:indent-to",
  "bp column",
  [bpArg, arg.integer],
  "Replaces the blanks around BP so that what follows starts at COLUMN, in pixels. Returns a bp there.",
  (bp, column) => {
    const { text, index } = bp;
    const metrics = metricsOf(text);
    const start = skip(text, index, -1, isBlank);
    const codes = metrics.whitespace(metrics.columnOf(text, start), column, setting("*indent-with-tabs*") !== null);
    const end = skip(text, index, 1, isBlank);
    // A line that is in the right place keeps its blanks, whichever kind they are.
    if (metrics.columnOf(text, end) === column) return bpIn(bp, end);
    replaceIfDifferent(text, start, end, codes);
    return bpIn(bp, start + codes.length);
  },
);

primitive(
  "zwei:fill-interval",
  "bp1 bp2 &optional justify",
  [bpArg, bpArg, arg.optional(arg.boolean)],
  "Fills the text between two bps as one paragraph, by *FILL-COLUMN* and *FILL-PREFIX*.",
  (a, b, justify = false) =>
    fillParagraph(a.text, ...rangeOf(a, b), {
      metrics: metricsOf(a.text),
      width: numberSetting("*fill-column*"),
      prefix: codesSetting("*fill-prefix*"),
      sentenceEnds: codesSetting("*fill-extra-space-list*"),
      justify,
    }),
);
