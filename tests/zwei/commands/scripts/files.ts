import type { Script } from "../../editor-session.ts";

const threeVersions = "{1} C-X C-S {2} C-X C-S";
const exists = (name: string, is = "T") => ({ lisp: `(not (null (probef "DIR;${name}")))`, is });

export const FILES: Script[] = [
  ["a\nb‸", "{c} [Revert Buffer] Return", "a\n‸b"],
  ["‸a", `${threeVersions} C-X C-F {CASE.TEXT#2\n}`, "‸1a"],
  ["‸a", `${threeVersions} C-X C-D`, ["CASE.TEXT#1", "CASE.TEXT#3"]],
  ["‸a", `${threeVersions} C-X C-D <L CASE.TEXT#1>`, "‸a"],
  ["‸a", "C-X C-W {B.TEXT\n} [List Files] Return", ["B.TEXT#1", "CASE.TEXT#1", "B.TEXT T"]],
  ["‸ab", "C-> [Write Region To File] {B.TEXT\n} C-X H [Append To File] Return [View File] {B.TEXT\n}", ["abab"]],
  ["‸a\nb\n", "{x} [Source Compare Changes]", ["****", "xa"]],
  ["a\n‸b\n", "{x} [Print Modifications]", ["xb\n"]],

  ["‸a", "⟦B.TEXT b⟧ [Find File Background] {B.TEXT\n} C-X B {B.TEXT\n}", "‸b"],
  ["‸a", "⟦B.TEXT b⟧ C-X C-F {OOPS\n} C-X C-V {B.TEXT\n} C-X C-B", { at: "‸b", lacks: "OOPS" }],
  ["‸a", "[Set Visited File Name] {B.TEXT\n} C-X C-S", { file: "B.TEXT", is: "a" }],
  ["‸a", "{x} [Save All Files] Y", { file: "CASE.TEXT", is: "xa" }],
  ["‸a", "{x} M-~ C-X C-S", { file: "CASE.TEXT", is: "a" }],
  ["‸a", "⟦B.TEXT b⟧ [Insert File] {DIR;B.TEXT\n}", "‸ba"],
  ["‸", "⟦B.TEXT -*- Fonts: (TR10 HL10) -*-\nε1b⟧ [Insert File No Fonts] {DIR;B.TEXT\n}", { at: "-*-\nb" }],
  ["‸a", "⟦B.TEXT b⟧ C-> [Prepend To File] {DIR;B.TEXT\n}", { file: "B.TEXT", is: "ab" }],
  ["‸a", "[Delete File] Return", exists("CASE.TEXT", "NIL")],
  ["‸a", "[Delete File] Return [Undelete File] Return", exists("CASE.TEXT")],
  ["‸a", "[Rename File] Return {B.TEXT\n}", { file: "B.TEXT", is: "a" }],
  ...["", "Text ", "Binary "].map((kind): Script => [
    "‸a",
    `[Copy ${kind}File] Return {B.TEXT\n}`,
    { file: "B.TEXT", is: "a" },
  ]),
  [
    "‸a",
    `${threeVersions} [Reap File] Return Y [Expunge Directory] Return`,
    { ...exists("CASE.TEXT#1", "NIL"), sees: "1 block freed" },
  ],
  ["‸a", `${threeVersions} C-1 [Clean Directory] Return Y`, exists("CASE.TEXT#2", "NIL")],
  [
    "‸a",
    "[Create Directory] {DIR.SUB;\n}",
    { lisp: '(send (caadr (fs:directory-list "DIR;*.DIRECTORY")) :name)', is: '"SUB"' },
  ],
  ["‸a", "[Create Link] {L.TEXT\n} {CASE.TEXT\n}", { lisp: '(send (truename "DIR;L.TEXT") :name)', is: '"CASE"' }],
  [
    "‸a",
    "[Change File Properties] Return <L Yes> <L Done>",
    { lisp: '(get (fs:file-properties "DIR;CASE.TEXT") :dont-delete)', is: "T" },
  ],
  [
    "‸a\nb\n",
    "⟦B.TEXT a\nc\n⟧ [Source Compare] B Return F {DIR;B.TEXT\n}",
    { order: ["Buffer CASE.TEXT.*Line #1\\nb", "File .*B.TEXT#1, Line #1\\nc"] },
  ],
  ["‸on paper", "M-Sh-P", { printed: "on paper" }],
  ["‸by name", "[Print Buffer] Return", { printed: "by name" }],
  ["‸of all", "[Print All Buffers] Y N", { printed: "of all" }],
  ["‸a region", "C-> [Print Region]", { printed: "a region" }],
  ["‸another", "C-> [Hardcopy Region]", { printed: "another" }],
  ["‸handed over", "[Download File] Return", { printed: "handed over" }],
  ["‸", "[Recover Buffers]", ["no unsaved work to recover"]],
  ["‸a file", "[Print File] Return", { printed: "a file" }],
  [
    "‸",
    "C-X M {USER} M-> {Figs.} End",
    { lisp: '(not (string-search "Figs." (fs:file-text-string (fs:read-file-text "LM:USER;MAIL.TEXT"))))', is: "NIL" },
  ],
  ["‸", "[Bug] {zwei\n}", { at: "To: BUG-zwei" }],
];
