import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type Outcome, useSession } from "../editor-session.ts";

const session = useSession();
const rows = Array.from({ length: 200 }, (_, i) => `row ${i}.\n`).join("");
const threeKills = "M-D C-F M-D C-F M-D";
const lisp = "[Lisp Mode]";
const WINDOW = "(send (first *zmacs-frames*) :current-window)";
const value = (form, is) => ({ lisp: form, is });
const inkBelow = (x) =>
  value(`(aref (tv:sheet-screen-array ${WINDOW}) (+ (tv:sheet-inside-top ${WINDOW}) 14) ${x})`, "1");

/** A variable, its new value, a text, a script, and an outcome that must come with that value and not without. */
const SETTINGS: [name: string, value: string, text: string, script: string, outcome: Outcome][] = [
  ["*alphabetic-case-affects-search*", "t", "‸A a", "C-S {a} Altmode", "A a‸"],
  ["*auto-directory-display*", ":write", "‸", "{a} C-X C-S", ["CASE.TEXT#1"]],
  ["*auto-fill-activation-characters*", "'(#/,)", "aa bb cc‸", "C-5 C-X F [Auto Fill Mode] {,}", "aa bb\ncc,"],
  ["*auto-push-point-notification*", '"Noted"', "‸", "C-Space", ["Noted"]],
  ["*auto-push-point-option*", "1", "‸a\nb", "C-S {b} Altmode", ["Point Pushed"]],
  ["*blanks*", "'(#/_)", "a_‸_b", "M-\\", "ab"],
  ["*case-replace-p*", "nil", "‸Cat", "C-% {cat\ndog\n}", "dog"],
  ["*case-replace*", "nil", "‸Cat", "M-% {cat\ndog\n} Space", "dog"],
  ["*center-fraction*", "0.0", `‸${rows}`, "C-9 C-N C-L", { lacks: "row 8." }],
  ["*check-unbalanced-parentheses-when-saving*", "t", "‸", `${lisp} {(} C-X C-S`, ["never closed"]],
  ["*comment-begin*", '";; "', "‸", "M-;", { at: ";; ‸" }],
  ["*comment-column*", "16", "a‸", "M-;", "a ;"],
  ["*comment-end*", '"!"', "‸", "M-;", { at: ";‸!" }],
  ["*comment-round-function*", "#'(lambda (x) (+ x 24))", "‸ab", "C-X ; M-;", "ab   ;"],
  ["*comment-start*", '"#"', "‸a #b", "C-M-;", "a"],
  ["*cond-clause-superiors*", "'(my)", "(my (aa b\n‸c))", "C-M-Tab", "(my (aa b\n     c))"],
  ["*default-base*", "8", "‸", "M-Altmode {(+ 7 1)} End", { order: ["\\n *10 *\\n"] }],
  ["*default-major-mode*", ":c", "‸", "C-X B {new\n\n}", ["ZMACS (C)"]],
  ["*default-package*", '"TV"', "‸", "M-Altmode {(package-name *package*)} End", ['"TV"']],
  ["*default-readtable*", "si:common-lisp-readtable", "‸", "M-Altmode {(/ 84 2)} End", ["42"]],
  ["*default-zmacs-bug-template*", "'com-insert-ff", "‸", "[Bug] Return", { at: "\f‸" }],
  ["*default-zmacs-mail-template*", "'com-insert-ff", "‸", "C-X M", { at: "\f‸" }],
  ["*discard-undo-info-on-saving*", "nil", "‸a", "{x} C-X C-S C-Sh-U", "a"],
  ["*electric-shift-lock-xors*", "nil", "‸", "[Electric Shift Lock Mode] {aB}", "AB"],
  ["*file-versions-kept*", "1", "‸", "{a} C-X C-S C-X D H", ["D CASE.TEXT#1"]],
  ["*fill-column*", "16", "‸a b", "M-Q", "a\nb"],
  ["*fill-extra-space-list*", "'(#/:)", "‸a:\nb", "M-Q", "a:  b"],
  ["*fill-prefix*", '"> "', "‸> a\n> b", "M-Q", "> a b"],
  [
    "*find-file-early-select*",
    "t",
    "‸",
    `«(setq text-mode-hook #'(lambda () (setq user:early (eq *interval* (window-interval *window*)))))» ⟦B.TEXT b⟧ C-X C-F {B.TEXT\n}`,
    value("user:early", "T"),
  ],
  ["*find-file-not-found-is-an-error*", "t", "‸a", "C-X C-F {NEW\n}", "a"],
  [
    "*flash-matching-paren*",
    "nil",
    "(a)‸",
    "C-E",
    value(`(send (symeval-in-instance ${WINDOW} 'paren-blinker) :visibility)`, "NIL"),
  ],
  [
    "*flash-matching-paren-max-lines*",
    "1",
    "(\n\n\n)‸",
    "C-E",
    value(`(send (symeval-in-instance ${WINDOW} 'paren-blinker) :visibility)`, "NIL"),
  ],
  ["*history-menu-length*", "1", "‸a b c", `${threeKills} C-0 C-Y`, { lacks: "2: b" }],
  ["*history-rotate-if-numeric-arg*", "t", "‸a b c", `${threeKills} C-Y M-Y C-2 C-Y`, "  ba"],
  ["*history-yank-wraparound*", "nil", "‸a", "«(setq tv:*kill-history* nil)» M-D C-Y M-Y", ["has only 1 entry"]],
  ["*indent-not-function-superiors*", "'((my 0 3))", "(my (a b\n‸c))", "C-M-Tab", "(my (a b\n\tc))"],
  ["*indent-with-tabs*", "nil", "‸", "M-I", "        "],
  ["*initial-minor-modes*", "'(auto-fill-mode)", "‸", lisp, ["(LISP Fill)"]],
  ["*lisp-defun-indentation*", "3", "(defun f ()\n‸a)", "C-M-Tab", "(defun f ()\n    a)"],
  ["*lisp-indent-lone-function-offset*", "3", "(f\n‸a)", "C-M-Tab", "(f\n    a)"],
  ["*lisp-indent-offset*", "1", "(ff a\n‸b)", "C-M-Tab", "(ff a\n b)"],
  ["*lisp-indent-offset-alist*", "'((ff 1 0))", "(ff a\n‸b)", "C-M-Tab", "(ff a\n b)"],
  ["*major-mode-translations*", "'((:odd . :c))", "‸", "⟦B.TEXT -*- Mode: Odd -*-⟧ C-X C-F {B.TEXT\n}", ["ZMACS (C)"]],
  ["*max-reset-fraction*", "0.0", `‸${rows}`, "C-- C-1 M-R C-N C-=", ["Y=0 "]],
  ["*min-reset-fraction*", "0.0", `‸${rows}`, "C-V C-0 M-R C-P C-=", ["Y=0 "]],
  ["*next-screen-context-lines*", "30", `‸${rows}`, "C-V", ["row 30."]],
  ["*one-window-default*", ":lower", "‸a", "C-X 2 C-X B {one\n\na} C-X O C-X B {two\n\nb} C-X 1", "a"],
  ["*page-delimiter-list*", "'(#/=)", "‸a\n=b", "C-X ]", "a\n=‸b"],
  ["*paragraph-delimiter-list*", "'(#/=)", "‸a\n=b", "M-]", "a\n‸=b"],
  ["*point-pdl-max*", "1", "‸ab", "C-Space C-F C-Space C-U C-Space C-U C-Space", "a‸b"],
  [
    "*region-marking-mode*",
    ":reverse-video",
    "a ‸",
    "C-Space C-A",
    value(
      `(aref (tv:sheet-screen-array ${WINDOW}) (+ (tv:sheet-inside-top ${WINDOW}) 5) (+ (tv:sheet-inside-left ${WINDOW}) 12))`,
      "1",
    ),
  ],
  ["*region-right-marking-mode*", "t", "‸a\nb", "C-Space C-N", inkBelow(300)],
  ["*space-indent-flag*", "t", "aa bb cc‸", "C-5 C-X F [Auto Fill Mode] { }", { at: "\n\t" }],
  ["*tab-blinker-flag*", "nil", "‸\t", "C-A", value(`(send (tv:sheet-following-blinker ${WINDOW}) :size)`, "64")],
  ["*temp-file-type-list*", `'("TEXT")`, "‸", "C-X D H", ["D CASE.TEXT#1"]],
  ["*text-justifier-escape-list*", "nil", "‸.a\nb", "M-Q", ".a b"],
  ["*transfer-minor-modes*", "'(auto-fill-mode)", "‸", "[Auto Fill Mode] C-X B {new\n\n}", ["(LISP Fill)"]],
  ["*undo-save-small-changes*", "nil", "‸", "{a} C-Sh-U", "a"],
  ["*unsticky-minor-modes*", "'(auto-fill-mode)", "‸", `[Auto Fill Mode] ${lisp}`, ["(LISP)"]],
  ["*whitespace-chars*", "'(#\\return #/_)", "‸a\n_\n\nb", "C-X C-O", "a\nb"],
  ["fs:*file-type-mode-alist*", `'(("ODD" . :c))`, "‸", "C-X C-F {B.ODD\n}", ["ZMACS (C)"]],
  ["text-mode-hook", "'auto-fill-if-appropriate", "‸", "[Text Mode]", ["(Text Fill)"]],
  ["lisp-mode-hook", "'electric-shift-lock-if-appropriate", "‸", `${lisp} {a}`, "A"],
];

/** A syntax code, which is given to `!` or `a`; and so on as above. */
const SYNTAXES: [code: string, character: string, text: string, script: string, outcome: string][] = [
  ["word-alphabetic", "!", "‸a!b c", "M-F", "a!b‸ c"],
  ["word-delimiter", "a", "‸bab", "M-F", "b‸ab"],
  ["list-alphabetic", "!", "‸a!b c", "C-M-F", "a!b‸ c"],
  ["list-delimiter", "a", "‸bab", "C-M-F", "b‸ab"],
  ["list-slash", "!", "‸a! b c", "C-M-F", "a! b‸ c"],
  ["list-double-quote", "!", "‸!a b! c", "C-M-F", "!a b!‸ c"],
  ["list-single-quote", "!", "!(a)‸", "C-M-B", "‸!(a)"],
  ["list-close", "!", "‸(a! b)", "C-M-F", "(a!‸ b)"],
  ["list-open", "!", "‸!a b) c", "C-M-F", "!a b)‸ c"],
  ["list-comment", "!", "‸!a\nb", "C-M-F", "!a\nb‸"],
  ["list-colon", "!", "‸a!(b) c", "C-M-F", "a!(b)‸ c"],
];

/** Runs the script without the change, where the outcome must not come, and then with it. */
async function expectEffect(change: string, text: string, script: string, outcome: Outcome) {
  await session.edit(text);
  await session.run(script);
  await expect(session.expect(outcome), "without the change").rejects.toThrow();
  await session.edit(text);
  await session.value(change);
  await session.run(script);
  await session.expect(outcome);
}

test.each(SETTINGS)("%s set to %s", (name, setting, ...rest) => expectEffect(`(setq ${name} ${setting})`, ...rest));

test.each(SYNTAXES)("a character given %s", (code, character, ...rest) => {
  const table = `(cdr (assq '*${code.slice(0, 4)}-syntax-table* (local-variables (window-interval ${WINDOW}))))`;
  return expectEffect(`(aset ${code} ${table} #/${character})`, ...rest);
});

test("no variable of the checklist is left out", () => {
  const checklist = readFileSync(new URL("../../inventory/zmacs.tsv", import.meta.url), "utf8");
  const listed = [...checklist.matchAll(/^variable\t(?:zwei:)?(\S+)/gm)].map(([, name]) => name);
  expect([...SETTINGS, ...SYNTAXES].map(([name]) => name).sort()).toEqual(listed.sort());
});
