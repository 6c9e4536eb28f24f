import { test } from "vitest";
import { useSession } from "../editor-session.ts";
import { numberedLines, testEffects, useStyle } from "./style-session.ts";

const session = useSession();
useStyle(session, "Hemlock");

const set = (name, value) => `[Set Variable] {${name}\n${value}\n}`;
/** Runs a script with a variable changed. */
const given = (name, value, usual, script) => `${set(name, value)} ${script} ${set(name, usual)}`;
const PAGES = "one\n\f\ntwo\n\f\nthree\n";

testEffects(session, [
  // Arguments, prefixes and prompts
  ["‸", "C-U M-0 {.} Return C-U {-2} C-F", `${".".repeat(39)}‸.\n`],
  ["‸ab cd ef", "Altmode {f} C-^ {f} M-- M-1 C-B M-X {f w\n} C-X Altmode {b} {x\n} C-M-L", "ab cd‸ ef"],
  ["‸a b", "M-S {b\n} C-A M-S C-P Return", "a b‸"],
  ["‸a", "C-X C-R {B} Altmode Return", "bee\n‸a"],
  ["‸a", "C-X B C-G {x}", "x‸a", { sees: "Hemlock USER: (Text Save) * " }],
  // Moving
  ["‸a\nbb\nc", "M-1 C-E {x} M-1 C-A {y} C-N", "a\nbbx\ny‸c", { sees: "No next line" }],
  ["a\nb\n‸c", "C-P M-B {x} [Goto Absolute Line] {3\n}", "xa\nb\n‸c"],
  ["a‸b\nc", "M-> M-< M-Space {x} M-Space", "a‸b\ncx"],
  [numberedLines(200), "C-V C-V M-V M-, {x} M-. {y}", { sees: ["xline", "yline"] }, { lacks: "line 30." }],
  [numberedLines(200, 100), "M-! M-2 C-L", { sees: "line 102." }, { lacks: "line 101." }],
  [numberedLines(200, 100), "M-! M-#", { sees: "line 90." }],
  [`‸${PAGES}`, "C-X ] C-X ] C-X [ C-X C-P C-W", { lacks: "two" }],
  [`‸${PAGES}`, "M-0 [Goto Page] {thr\n} {x} M-- [Goto Page] {y}", "one\n\fy‸\ntwo\n\fx\nthree\n"],
  [`‸${PAGES}`, "[Insert Page Directory]", `  1  one\n  2  two\n  3  three\n${PAGES}`],
  [`‸${PAGES}`, "[View Page Directory] Space H-T", "  1  one\n  2  two\n  3  three\n"],
  [`‸${PAGES}`, "C-U C-X L", { sees: "5 (0+5) lines" }],
  ["a ‸b c\nd", "[Count Words]", { sees: "3 words" }],
  ["a ‸b c\nd", "[Count Lines]", { sees: "2 lines" }],
  // Marks and regions
  ["‸abc", "C-@ C-F C-G C-W", "a‸bc"],
  ["‸abc", given("Active Regions Enabled", "nil", "t", "C-@ C-F C-G C-W"), "‸bc"],
  ["‸a b c", "C-@ M-F C-@ C-E C-M-Space C-X C-X {x}", "x‸a b c"],
  ["‸aa b cc", "C-@ M-F C-@ M-F C-F C-@ C-E C-X T", "cc b aa"],
  ["a‸b", "C-< M-W C-> C-X C-U C-U C-X H {x} C-Y", "aBxa‸"],
  [numberedLines(40), "C-X H C-X C-U {n} C-X H C-X C-L {y}", numberedLines(40, 0)],
  ["‸ab\ncd", "C-X H [Filter Region] {#'reverse\n}", "ba\ndc"],
  ["‸ab", "C-X H C-X X {r} C-E C-X S {p} C-A C-X J {p} C-X G {r} [Kill Register] {r} C-X G {r}", "abab‸"],
  ["‸ab", "C-X H C-X X {q} [List Registers]", { sees: "Q  ab" }],
  ["‸ab", "C-X H [Region to Cut Buffer] [Insert Cut Buffer]", "ab‸ab"],
  ["‸ab cd", "<M ab> {x} C-A C-K [Undo] {y}", "axb cd"],
  [numberedLines(200), "<R line 10.>", { sees: "line 10." }, { lacks: "line 9." }],
  // Inserting and killing
  ["a‸\n \n\nb", "Return {x} Return C-Q C-L", "a\nx\n\f‸\n\nb"],
  ["‸abcdefghi", "M-2 C-D M-6 C-D C-E C-Y", "icdefgh‸"],
  ["\t‸a", "[Delete Previous Character Expanding Tabs]", "       ‸a"],
  ["‸a b", "M-D C-F M-D C-Y M-Y", " a‸"],
  // Searching
  ["‸ab Ab ab", given("String Search Ignore Case", "nil", "t", "C-S {Ab} Altmode"), "ab Ab‸ ab"],
  ["ab ab‸", "C-R Altmode {ab\n} M-R Return", "‸ab ab"],
  ["‸a a a a", "M-% {a\nb\nyn} C-R {x} C-M-Z {.}", "b a ax b"],
  ["‸a a", "M-% {a\nb\n} C-R C-]", "a a", { sees: "aborted" }],
  ["‸a a\na", "C-@ C-E [Count Occurrences] {a\n}", { sees: "2 occurrences" }],
  ["‸ax\nb\ncx", "[List Matching Lines] {x\n}", { sees: "2 lines" }],
  ["‸ax\nb\ncx", "[Delete Non-Matching Lines] {x\n}", "ax\ncx"],
  // Buffers and windows
  ["‸a", "C-X M-B {one\n} C-X M-B {two\n} C-M-L C-M-Sh-L {x}", "x‸a"],
  ["‸a", "C-X M-B {one\n} {b} [Rename Buffer] {uno\n} C-U C-X C-B", { sees: "*uno  1 Line" }],
  ["‸a", "C-X M-B {one\n} {b} C-M-L [Insert Buffer] Return C-X K {one\nn}", "b‸a"],
  ["‸a", "[Set Buffer Read-Only] {x} [Set Buffer Writable] {y} M-~ C-X ~", "y‸a", { sees: "is not modified" }],
  [numberedLines(99), "C-X 2 C-M-V C-X N C-X 1", { lacks: "line 2." }],
  [numberedLines(99), "C-X 2 [Track Buffer Point] C-X N M->", { lacks: "line 2." }],
  // Files
  ["‸a", "{x} C-X C-S {y}", { file: "CASE.TEXT", is: "xa\n" }],
  ["‸a\n", given("Keep Backup Files", "t", "nil", "{x} C-X C-M {y}"), { file: "CASE.TEXT.BAK", is: "a\n" }],
  ["‸a\n", "{x} [Backup File] {C.TEXT\n} C-X C-V {B.TEXT\nn}", "‸bee\n", { file: "C.TEXT", is: "xa\n" }],
  [
    "‸a\n",
    "C-@ C-F [Write Region] {R.TEXT\n} C-X C-W {W.TEXT\n}",
    { file: "R.TEXT", is: "a" },
    { file: "W.TEXT", is: "a\n" },
  ],
  ["‸a\n", "C-X C-W {PLAIN\n}", { sees: ";PLAIN" }, { lacks: "PLAIN.LISP" }, { lacks: "PLAIN.TEXT" }],
  ["‸a\n", "{x} ⟦CASE.TEXT new\n⟧ C-X C-F Return {r}", "new\n"],
  [
    "‸a\n",
    given("Auto Save Key Count Threshold", "2", "256", "C-O C-O C-O [Revert File] {y}"),
    "\n\na\n",
    { file: "CASE.TEXT.CKP", is: "\n\na\n" },
  ],
  ["‸a\n", "[Auto Save Mode] {x} C-U [Revert File] {y}", "a\n", { lacks: "Save)" }],
  ["‸", "{-*- Mode: Fundamental; Package: TV -*-} [Process File Options]", { sees: "TV: (Fundamental" }],
  // Customizing and help
  ["‸", "C-X ( {a} C-X Q {b} C-X ) M-9 C-X E {yn.}", "ababaab‸"],
  ["‸", "C-X M-( C-M-Sh-K {a} C-X ) M-2 C-M-Sh-K", "aaa‸"],
  ["‸ab", "[Bind Key] {End of Line\n} C-F {Buffer\n\n} C-F {x} C-A [Delete Key Binding] C-F {b\n\n} C-F", "a‸bx"],
  ["‸", "[Defhvar] {Universal Argument Default\n2\nBuffer\n\n} C-U {x} C-X M-B {n\n} C-U {y}", "yyyy‸"],
  ["‸", "[Defhvar] {Odd One\n(+ 1 2)\nMode\n\n} Home {v} {Odd One\n}", { sees: "Value in Text: 3" }],
  ["‸", set("Scroll Overlap", "'many"), { sees: "MANY is not of the type" }],
  ["‸", "Home {a} {w f\n}", { sees: ['Command "Forward Word": Bound to M-f', "Write File"] }],
  ["‸", "C-_ {w} {Describe Key\n}", { sees: ["M-?", "Home c"] }],
  ["‸", "M-? C-X C-F", { sees: ["C-x C-f runs", "Find File"] }],
  ["‸", "C-A Home {l}", { sees: "C-a Home l" }],
  ["‸", "Home {p}", { sees: "Middledown" }],
  ["‸", "Home {g} {a\nWhite\n}", { sees: "empty space" }],
  ["‸", "Home {m} {Save\n}", { sees: "checkpoint file" }],
]);

test("an init file binds keys and sets variables, and a bad line is reported", async () => {
  const init = `;;; -*- Mode: Lisp; Package: Hemlock -*-
(in-package 'hemlock)
(bind-key "Kill Previous Word" '#(#\\m-h))
(delete-key-binding '#(#\\c-w))
(setv case-replace nil)
(bind-key "No Such Thing" '#(#\\m-j))`;
  await session.machine.put(
    `${await session.value("(string (fs:user-homedir))").then(JSON.parse)}HEMLOCK-INIT.LISP`,
    init,
  );
  await session.machine.eval("(zwei:call-in-zmacs #'(lambda () (send zwei:*style* :start)))");
  await session.sees("line 6: There is no command No Such Thing");
  await session.run("C-X M-B {fresh\n} {Ab cd} M-H C-X H C-W [Replace String] {ab\nef\n}");
  await session.expectText("ef ");
});
