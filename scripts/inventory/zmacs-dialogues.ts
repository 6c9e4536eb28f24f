// Some commands read keys of their own, which are in no comtab. The only way to ask about those is to type them.

/** The keys to type after the one in question, and then the buffer with `‸` at point, or else a text on the screen. */
export type Probe = readonly [after: string, outcome: string | RegExp];

export interface Dialogue {
  readonly text: string;
  /** Keys that start it. Text to type is in braces. */
  readonly lead: string;
  readonly probes: Readonly<Record<string, Probe | undefined>>;
}

const operator = (pattern: string, count: number): Probe => [
  `${pattern} Return`,
  new RegExp(`^ *${count} occurrence`, "m"),
];
const unit = (remains: string): Probe => ["", `‸${remains}`];
const otherWindow = (name: string): Probe => [`{${name}} Return`, /here[^]*PROBE[^]*here[^]*PROBE/];

export const DIALOGUES: Readonly<Record<string, Dialogue | undefined>> = {
  "Incremental Search": {
    text: "‸ab ab",
    lead: "C-S {a}",
    probes: {
      "C-S": ["Altmode", "ab a‸b"],
      "C-R": ["", /Reverse I-Search: a/],
      Rubout: ["{b} Altmode", "ab‸ ab"],
      Altmode: ["{x}", "ax‸b ab"],
      "C-G": ["{x}", "x‸ab ab"],
      "C-Q": ["{142} Altmode", "ab‸ ab"],
      Abort: ["{x}", "x‸ab ab"],
    },
  },
  "String Search": {
    text: "a1 ‸ab  c a a2",
    lead: "C-S {c} Altmode M-< C-3 C-F C-S Altmode {a}",
    probes: {
      Altmode: ["", "a1 a‸b  c a a2"],
      End: ["", "a1 a‸b  c a a2"],
      "C-B": ["End", "a‸1 ab  c a a2"],
      "C-D": ["End", "a1 ab  c‸ a a2"],
      "C-E": ["End", "a1 ab  c a ‸a2"],
      "C-F": ["End", "a1 a‸b  c a a2"],
      "C-G": ["{x}", "a1 x‸ab  c a a2"],
      "C-L": ["End", "a1 a‸b  c a a2"],
      "C-Q": ["{062} End", "a1 ab  c a a2‸"],
      "C-R": ["End", "‸a1 ab  c a a2"],
      "C-S": ["End", "a1 ab  c a‸ a2"],
      "Clear-Input": ["{b} End", "a1 ab‸  c a a2"],
      "C-U": ["{2} End", "a1 ab  c a a2‸"],
      "C-V": ["End", "a1 ab  c a‸ a2"],
      "C-W": ["{ c} End", "a1 ab  c‸ a a2"],
      "C-Y": ["", /Search: ac/],
      Rubout: ["{2} End", "a1 ab  c a a2‸"],
    },
  },
  "Query Replace": {
    text: "‸a a a",
    lead: "M-% {a\nb\n} Rubout",
    probes: {
      Space: ["Altmode", "a b a‸"],
      Rubout: ["Space", "a a b‸"],
      ",": ["Altmode", "a b‸ a"],
      Altmode: ["{x}", "a ax‸ a"],
      ".": ["{x}", "a bx‸ a"],
      "!": ["", "a b b‸"],
      "^": ["Altmode", "a‸ a a"],
      "C-R": ["{x} End Space", "a ax b‸"],
      "C-W": ["{x} End Space", "a x b‸"],
      "C-L": ["Space Altmode", "a b a‸"],
      Help: ["", /Skip this one/],
    },
  },
  "Source Compare Merge": {
    text: "‸a\n",
    lead: "C-X B {q\n\nb\n} M-X {Source Compare Merge\n} B {PROBE\n} B {q\nout\n\n}",
    probes: {
      1: ["Space M->", "a\n‸"],
      2: ["Space M->", "b\n‸"],
      Rubout: ["Space M->", "‸"],
      "*": ["Space M->", "a\nb\n‸"],
      I: ["Space", /MERGE LOSSAGE[^]*1 difference merged/],
      "C-R": ["", /edit, then type End/],
      "C-L": ["1 Space M->", "a\n‸"],
      "Clear-Screen": ["1 Space M->", "a\n‸"],
      Space: ["", /MERGE LOSSAGE[^]*1 difference merged/],
      "!": ["2 M->", "b\n‸"],
    },
  },
  "Kbd Macro Query": {
    text: "‸",
    lead: "C-X ( C-X Q {a} C-X ) C-X E",
    probes: {
      Space: ["", "aa‸"],
      Rubout: ["{b}", "ab‸"],
      "Clear-Screen": ["Space", "aa‸"],
      "C-R": ["{b} End Space", "aba‸"],
    },
  },
  "View File": {
    text: `‸${Array.from({ length: 200 }, (_, i) => `row ${i}.\n`).join("")}`,
    lead: "M-X {View File\n\n} Space",
    probes: { Space: ["", /row 99\./], Overstrike: ["", /row 0\.[^]*Viewing/] },
  },
  "Correct Word Spelling": {
    text: "teh‸",
    lead: "M-$",
    probes: { Space: ["{x}", "tehx‸"], R: ["{a\n} N", "a‸"], A: ["N", "the‸"] },
  },
  "Modified Two Windows": {
    text: "‸(defun here ())",
    lead: "C-X 4",
    probes: {
      B: otherWindow("PROBE"),
      F: otherWindow(""),
      "C-F": otherWindow(""),
      T: otherWindow("here"),
      ".": otherWindow("here"),
    },
  },
  "Various Quantities (operation)": {
    text: "Aa ‸Bb Cc",
    lead: "C-Sh-X",
    probes: {
      F: ["W", "Aa Bb‸ Cc"],
      B: ["W", "‸Aa Bb Cc"],
      K: ["W", "Aa ‸ Cc"],
      R: ["W", "‸Bb Cc"],
      X: ["W", "Bb Aa‸ Cc"],
      "@": ["W C-W", "Aa ‸ Cc"],
      U: ["W", "Aa BB‸ Cc"],
      L: ["W", "Aa bb‸ Cc"],
      S: ["W C-Y", "Aa Bb‸Bb Cc"],
      C: ["W", "Aa Bb‸Bb Cc"],
      Z: ["W C-2 C-Sh-X Z W C-E", "Aa Cc Bb‸"],
    },
  },
  "Various Quantities (unit)": {
    text: "‸x-y (z).  w\nv\n\n(u)\n\ft",
    lead: "C-Sh-X K",
    probes: {
      C: unit("-y (z).  w\nv\n\n(u)\n\ft"),
      L: unit("v\n\n(u)\n\ft"),
      W: unit("-y (z).  w\nv\n\n(u)\n\ft"),
      S: unit("  w\nv\n\n(u)\n\ft"),
      P: unit("\n(u)\n\ft"),
      "-": unit(" (z).  w\nv\n\n(u)\n\ft"),
      "(": unit(".  w\nv\n\n(u)\n\ft"),
      ")": unit(".  w\nv\n\n(u)\n\ft"),
      A: unit(" (z).  w\nv\n\n(u)\n\ft"),
      D: unit("\ft"),
      "Clear-Screen": unit("t"),
      H: unit(""),
    },
  },
  "an extended search argument": {
    text: "‸ab ac\nad,e",
    lead: "M-X {Count Occurrences\na}",
    probes: {
      "C-H &": operator("{e}", 1),
      "C-H C-A": operator("{e}", 1),
      "C-H C-O": operator("{e}", 4),
      "C-H ~": operator("{b}", 2),
      "C-H C-N": operator("{b}", 2),
      "C-H Space": operator("C-B {b}", 1),
      "C-H A": operator("", 3),
      "C-H -": operator("C-B {d}", 1),
      "C-H C-X": operator("{,}", 1),
      "C-H *": operator("{z}", 3),
      "C-H (": operator("{b} C-H C-O {d} C-H )", 2),
      "C-H )": operator("C-B C-H ( {b}", 1),
    },
  },
  Help: {
    text: "a‸",
    lead: "Help W {Yank\n} {b}",
    probes: {
      "Help C": ["C-F", /Forward, which is/],
      "Help D": ["{Yank\n}", /Yank, which is/],
      "Help A": ["{yank pop\n}", /Yank Pop +\(Meta-Y/],
      "Help L": ["", /The last keys typed/],
      "Help U": ["Y", "a‸"],
      "Help V": ["{fill col\n}", /576 pixels/],
      "Help W": ["{Kill Line\n}", /is on Control-K/],
      "Help Space": ["{Kill Word\n}", /is on Meta-D/],
      "Help Help": ["", /Type one of these/],
      "Help M": ["", /major mode for Lisp/],
    },
  },
  "the system": {
    text: "‸(do () (nil))",
    lead: "C-X ( {a} Rubout C-X )",
    probes: {
      "System E": ["System L System E", /ZMACS \(/],
      "System C-E": ["", /ZMACS \(LISP\) Buffer-/],
      "C-Abort": ["{x}", "x‸(do () (nil))"],
      "Macro C": ["Return", /ZMACS \(LISP\) \* /],
      "Macro M": ["{name\n}", /Macro-level: 1/],
    },
  },
};
