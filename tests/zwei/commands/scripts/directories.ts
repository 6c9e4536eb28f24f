import type { Script } from "../../editor-session.ts";

const threeVersions = "{1} C-X C-S {2} C-X C-S";
const balance = "⟦DIR.SUB;B.TEXT b⟧ [BDired] Return {DIR.SUB;\n}";
const exists = (name: string, is = "T") => ({ lisp: `(not (null (probef "DIR;${name}")))`, is });

export const DIRECTORIES: Script[] = [
  ["‸a", "C-X D ,", ["has no attributes"]],
  ["‸a", "C-X D C {B.TEXT\n} R {C.TEXT\n}", ["C.TEXT#1", "CASE.TEXT#1"]],
  ["‸a", "C-X D $ @ #", ["@#$"]],
  ["‸a", "C-X D F X Y", "‸a"],
  ["‸a", "C-X D D X Y C-P U X Y M-< C-N V", ["[Viewing"]],
  ["‸a", `${threeVersions} C-X D H`, ["D CASE.TEXT#1", "  CASE.TEXT#2"]],
  ["‸a", `${threeVersions} C-X D =`, ["12a"]],

  ["‸a", "[Dired] Return D Rubout Q", { ...exists("CASE.TEXT"), at: "‸a" }],
  ["‸a", "C-X D A X Y {(lambda (file) (setq got (send file :name)))\n}", { lisp: "user:got", is: '"CASE"' }],
  ["‸listed", "C-X D P X Y", { printed: "listed" }],
  ["‸a", "⟦A.LISP (setq loaded 1)⟧ C-X D L", { lisp: "user:loaded", is: "1" }],
  ["‸a", "⟦B.TEXT 1⟧ ⟦B.TEXT 2⟧ ⟦B.TEXT 3⟧ ⟦A.TEXT a⟧ C-X D N E", "‸1"],
  [
    "‸a",
    '⟦A.TEXT b⟧ «(fs:change-file-properties "DIR;CASE.TEXT" t :not-backed-up t)» C-X D ! C-Sh-E',
    { at: "‸a", sees: "A.TEXT#1" },
  ],
  ["‸a", "⟦DIR.SUB;DEEP.TEXT d⟧ C-X D S", ["DEEP.TEXT#1", "CASE.TEXT#1"]],
  ["‸a", "⟦DIR.SUB;DEEP.TEXT d⟧ [Dired] {DIR.SUB;\n} <", { sees: "SUB.DIRECTORY", lacks: "DEEP" }],
  ["‸a", "C-X D . <L Yes> <L Done>", [" @ "]],
  ...[
    ["File Name", "B", "CASE"],
    ["Size", "CASE", "B"],
    ["Creation Date", "B", "CASE"],
    ["Reference Date", "B", "CASE"],
  ].flatMap(([key, ...names]) =>
    ["Increasing", "Decreasing"].map((direction, i): Script => [
      "‸a",
      `⟦B.TEXT bb⟧ «(fs:change-file-properties "DIR;B.TEXT" t :creation-date 9 :reference-date 9)» C-X D
       [Sort ${i ? "Increasing" : "Decreasing"} ${key}] [Sort ${direction} ${key}]`,
      { order: (i ? names.toReversed() : names).map((name) => ` ${name}.TEXT#1 `) },
    ]),
  ),
  ["‸a", `${balance} End`, exists("B.TEXT")],
  ["‸a", `${balance} Space U End`, exists("B.TEXT", "NIL")],
  ["‸a", `${balance} M-> Rubout End`, exists("B.TEXT", "NIL")],
  ["‸a", `${balance} M-> Rubout T End`, exists("B.TEXT")],
  ["‸a", `${balance} Abort`, { ...exists("B.TEXT", "NIL"), at: "‸a" }],
];
