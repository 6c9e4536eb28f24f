import type { Script } from "../../editor-session.ts";

const rows = Array.from({ length: 200 }, (_, i) => `row ${i}.\n`).join("");

export const LOOKING: Script[] = [
  [`‸${rows}`, "C-V", ["row 43.", "↑↓"]],
  [`‸${rows}`, "M-> M-V C-2 M-V M-R C-A C-K C-Y C-X =", ["Y=22"]],
  [`‸${rows}`, "C-5 M-<", ["row 104."]],
  ["‸a\n", "<R a> <L Save File>", ["No changes need to be written"]],
  ['‸a "b c" d', '<M "b> C-G <M c> C-W', 'a "b " d'],

  [`‸${rows}`, "C-9 C-N C-0 C-L", { sees: "row 9.", lacks: "row 8." }],
  [`‸${rows}`, "C-9 C-N C-1 [New Window]", { sees: "row 8.", lacks: "row 7." }],
  [
    "‸a",
    '«(send (send (first *zmacs-frames*) :current-window) :string-out "smudge")» Clear-Screen',
    { lacks: "smudge" },
  ],
  ["‸one two", "M-@ <M2 two> <M2 two> C-E <M2 two>", " twoone‸"],
  ["one two thre‸e", "<L2 one>", { lisp: "(< 96 (tv:mouse-position-in tv:selected-window) 120)", is: "T" }],
  [`‸${rows}`, "C-X 2 M-< C-X O C-9 C-9 C-M-V", ["row 99."]],
  ["‸one", "C-X B {second\n\ntwo} [Split Screen] <L CASE.TEXT> <L second> <L Do It>", ["one", "two"]],
  [
    "‸one",
    "[Split Window] C-M-X {Next Window\n} C-X B {b\n\ntwo} [Previous Window] [Delete Window]",
    { at: "two‸", lacks: "one" },
  ],
  ["‸one", "[Split Window] C-X B {b\n\ntwo} C-M-X {Delete Other Windows\n}", { at: "two‸", lacks: "one" }],
  [
    "‸",
    "[Split Window] C-M-X {Enlarge Window\n} [Balance Windows] C-3 [Shrink Window]",
    { lisp: "(apply #'- (mapcar #'window-rows (send (first *zmacs-frames*) :shown-windows)))", is: "-6" },
  ],
  [
    "‸",
    "[Split Window] C-2 C-M-X {Enlarge Window\n}",
    { lisp: "(apply #'- (mapcar #'window-rows (send (first *zmacs-frames*) :shown-windows)))", is: "4" },
  ],
];
