import type { Script } from "../../editor-session.ts";

export const BUFFERS: Script[] = [
  ["‸a", "[Rename Buffer] {mine\n} C-X B {other\n\n} [Insert Buffer] {mine\n}", "‸a"],
  ["‸a", "C-X B {y\n\nb} C-X B {z\n\nc} C-3 C-X C-M-L C-X C-M-L", "b‸"],
  ["‸a", "C-X B C-Sh-F {NEW.TEXT\n}", ["NEW.TEXT"]],
  ["‸a", "C-X B {y\n\nb} C-X C-B <L CASE.TEXT>", "‸a"],
  ["‸a", "{x} C-X K Return {no\n\n} C-X C-F {CASE.TEXT\n}", "‸a"],
  ["‸a", "{x} [Buffer Edit] K Q C-X C-F {CASE.TEXT\n}", "‸xa"],
  ["‸a", "{x} [Buffer Edit] R Q", "‸a"],
  ["‸a", "{x} [Kill Or Save Buffers] <L Do It> C-X C-S", ["No changes need"]],
  ["‸a", "{x} [Kill Some Buffers] Y {yes\n\n} N C-X C-F {CASE.TEXT\n}", "‸xa"],
  ["‸a\nb\n", "C-X B {two\n\na\nc\n} [Source Compare Merge] B {CASE\n} B {two\nout\n\n} 1 Rubout 2 Space", "a\nc\n"],
  ["‸fig", "[Select Some Buffers As Tag Table] Y [List Tag Tables]", ["CASE.TEXT"]],
  ["‸fig", "[Select All Buffers As Tag Table] C-M-L C-U [Next File]", "‸fig"],
  ["‸a\nb\nc\n", "C-Space C-N C-X 8 M-> {d}", ["a\nb\nCASE.TEXT", "c\nd\n"]],
  ["‸one", "C-X 3 C-9 C-X ^ C-X O C-X B {CASE\n} {x} C-X 4 B {y\n\ntwo} C-X O", "x‸one"],

  ["‸a", "C-X C-Q {x}", { at: "‸a", sees: "read-only" }],
  ["‸ab", "C-> C-X A {b\n\n} C-X B {b\n}", "ab‸"],
  ["‸a", "{x} [Buffer Edit] S Q", { file: "CASE.TEXT", is: "xa" }],
  ["‸a", "{x} [Buffer Edit] W {B.TEXT\n} Q", { file: "B.TEXT", is: "xa" }],
  ["‸a", "{x} [Buffer Edit] ~ Q C-X C-S", ["No changes need"]],
  ["‸marked", "[Buffer Edit] P Q", { printed: "marked" }],
  ["‸a", "C-X B {b\n\n} [Buffer Edit] Space . Q", "‸a"],
  ...["Rubout", "C-P U", "C-P N"].map((keys): Script => ["‸a", `{x} [Buffer Edit] R ${keys} Q`, "x‸a"]),
  [
    "‸a fig",
    "⟦B.TEXT fig b⟧ ⟦TAGS \f\nCASE.TEXT,0\n\f\nB.TEXT,0\n⟧ [Visit Tag Table] {TAGS.\n} [Tags Search] {fig\n} C-.",
    "fig‸ b",
  ],
  [
    "‸a",
    '[Select All Buffers As Tag Table] «(select-tag-table "none" nil)» «(rplaca (second *tag-tables*) "mine")» [Select Tag Table] {mine\n}',
    ["mine has 1 member"],
  ],
  ["‸a b", "[Select All Buffers As Tag Table] [Tags Query Replace] {a\n1\n} !", "1 b"],
  ["‸a b", "[Select All Buffers As Tag Table] [Tags Multiple Query Replace] {a\n1\nb\n2\n\n} !", "1 2"],
  [
    "‸a b",
    '[Select All Buffers As Tag Table] C-X B {p\n\n"b" "2"} [Tags Multiple Query Replace From Buffer] {p\n} !',
    "a 2",
  ],
];
