import { describe, expect, test } from "vitest";
import { testScripts, useSession } from "../editor-session.ts";

const session = useSession();

testScripts(session, "LISP", [
  ["‸a (b (c)) d", "C-M-N C-M-P C-M-D C-M-D C-M-U C-M-)", "a (b (c))‸ d"],
  ["‸(a) b", "C-M-@ C-W", "‸ b"],
  ["(a)\n(b‸\n c)\n(d)\n", "C-M-H C-W C-M-E C-M-A", "(a)\n‸(d)\n"],
  ["‸a b c", "C-2 M-(", "(‸a b) c"],
  ["(a (b‸) c)", "C-M-Sh-K", "(a b‸ c)"],
  ["‸(a b (c d))", "[Reverse Following List]", "((c d) b a)"],
  ["(a b\n c)‸", "C-)", ["(a b\n c)\n", "(a b\n"]],
  ['‸(a "b" |c| #/d) ;e', "C-X H [Uppercase Lisp Code In Region]", '(A "b" |c| #/d) ;e'],
  ['‸(A "B") ;C', "C-X H [Lowercase Lisp Code In Region]", '(a "B") ;C'],
  [
    "‸(defun f (x)\n(let ((a 1)\n(b 2))\n(cond ((p a)\nb)\n(t\n(when a\nb)))))",
    "C-M-Q",
    "(defun f (x)\n  (let ((a 1)\n\t(b 2))\n    (cond ((p a)\n\t   b)\n\t  (t\n\t   (when a\n\t     b)))))",
  ],
  ["‸(prog (a)\ntop\n(go top))", "C-M-Q", "(prog (a)\n top\n      (go top))"],
  ["‸(list a b)", "[Stack List Vertically]", "(list\n  a\n  b)"],
  ["(foo a b\n‸c)", "C-Tab C-Tab C-Tab", "(foo a b\n       ‸c)"],
  ["\t‸a", "Rubout", "       ‸a"],
  ["‸(a) ;b\n(c)", "C-M-;", "(a)\n(c)"],
  ["(a) ;; b‸ c", "M-Line", "(a) ;; b\n    ;; ‸c"],
  ["(a) ;b\n(c)‸", "C-U C-X ; {d} M-P", "(a) ;‸b\n(c) ;d"],
  ["‸", "[Return Indents Mode] {(a b\nc)}", "(a b\n   c)‸"],
  ["‸", "[Auto Fill Mode] C-9 C-X F {;; aa bb cc }", ";; aa bb\n;; cc ‸"],
  ["(if a‸ b c)", "C-M-&", "(cond (a b)\n      (t c‸))"],
  ["(cond (a‸ b) (t c))", "C-M-&", "(if a\n    b\n  c‸)"],
  ["(or a‸ b)", "C-M-& C-M-&", "(or a b‸)"],
  ["(and a‸ ;c\n b)", "C-M-&", ["would lose a comment"]],
  ["(do i 0 (1+ i) (= i 3)‸ (f i))", "C-M-$ C-M-$", "(do i 0 (1+ i) (= i 3) (f i)‸)"],
  ["(let ((a‸ (f)) (b 2)) (g a a-b))", "[Query Replace Let Binding] !", "(let ((b 2)) (g (f) a-b))"],
  ["‸", "[Arglist] {nthcdr\n}", ["NTHCDR: ("]],
  ["(list *print-‸base*)", "C-Sh-V", ["*PRINT-BASE* has a value, and is special"]],
  ["‸(unless a b)", "[Macro Expand Expression]", ["(IF A"]],
  ["‸", "[Where Is Symbol] {sheet\n}", ["TV"]],
  ["‸", "[Disassemble] {zwei:com-forward\n}", ["function"]],
  ["(multiple-value-pr‸", "C-Altmode", "(multiple-value-prog1‸"],
  ["‸(values 1 2)", "M-Sh-E", ["1\n2\n"]],
  ["‸", "C-U [Evaluate Into Buffer] {(progn (princ 'a) 5)} End", "A\n5‸"],
  ["‸(defun shaky () (car 1 2) (nowhere))", "C-Sh-C", ["too many arguments", "NOWHERE is not defined"]],
  [
    "‸(defun w1 () v1)\n(defun w2 () v2)",
    "[Compile Buffer] [Edit Warnings] Y C-Sh-W M-Sh-W C-X 1 {!}",
    "!‸(defun w1 () v1)\n(defun w2 () v2)",
  ],
  ["‸(list (a)", "C-Sh-E", ["end"]],
  [";;; -*- Package: NOWHERE -*-\n‸(a)", "C-Sh-E", ["NOWHERE"]],
  ["‸'x", "[Set Package] {tv\n} N N M-Altmode {(package-name *package*)} End", ['"TV"']],
  ['‸(a "\\")" b) c', "[Set Common Lisp] {t\n} N Y C-M-K", "‸ c"],
  ["‸a", "[Set Readtable] {odd\n}", ["ODD"]],
  [
    "‸a",
    "[Set Lowercase] {t\n} Y [Set Nofill] {t\n} Y [Set Patch File] {t\n} Y",
    ";;; -*- Lowercase: T; Nofill: T; Patch-File: T -*-\na",
  ],
  ["‸", "Break {(+ 20 22)}", ["42"]],
  ["‸x", "Break Resume {a}", "a‸x"],
  ["‸", "[Select Last Ztop Buffer] {(+ 1 2)(list (readline))hi\n}", '(+ 1 2)\n3\n(list (readline))hi\n("hi")\n‸'],
  ["‸", "[Select Last Ztop Buffer] {(a} Abort {5 }", "(a\n[Abort]\n5 \n5\n‸"],
  ["‸f(a) ", "[C Mode] M-; {x}", ["/* x */"]],
  ["do;\n‸x;\nend;", "[PL1 Mode] Tab C-N Tab", "do;\n    x;\nend;"],
  ["a:\tmove b,c\n\t‸x", "[Midas Mode] C-M-P C-M-E", "a:\tmove b,‸c\n\tx"],
]);

describe("M-.", () => {
  test.each([
    ["tv:sheet", "‸(defflavor sheet"],
    ["zwei:com-forward", "‸(defcom com-forward "],
    ["com-backward", "‸(defcom com-backward "],
    ["(:method zwei:editor-mixin :edit)", "‸(defmethod (editor-mixin :edit)"],
    ["(:method zwei:interval :after :init)", "‸(defmethod (interval :after :init)"],
    ["zwei:*fill-column*", "‸(defvariable *fill-column*"],
    ["zwei:com-text-mode", "‸(defmajor text-mode"],
    ["zwei:comtab-parent", "‸(defstruct (comtab "],
    ["dolist", "‸(defmacro dolist"],
    ["zwei:bp-index", '‸primitive("zwei:bp-index"'],
    ["zwei:copy-bp", '‸primitive(\n  "zwei:copy-bp"'],
  ])("finds %s", async (name, place) => {
    await session.edit("", "LISP");
    await session.run(`M-. {${name}\n}`);
    expect(await session.marked()).toContain(place);
  });

  test("says when there is no source", async () => {
    await session.run("M-. {never-heard-of\n}");
    await session.sees("NEVER-HEARD-OF is not known");
  });

  test.each([
    ["C-M-. C-X C-S", "‸(defcom com-save-file "],
    ["[Edit Methods] {:attach-editor\n}", "‸(defmethod (editor-mixin :attach-editor)"],
    ["[Edit Combined Methods] {:entry-line\nzwei:dired-buffer\n}", "‸(defmethod (dired-buffer :entry-line)"],
    ["[List Flavor Components] {zwei:zmacs-buffer\n} C-Sh-P", "‸(defflavor interval"],
    ["[Edit Flavor Dependents] {zwei:dired-buffer\n}", "‸(defflavor bdired-buffer"],
    ["[List Flavor Methods] {zwei:ztop-stream\n} <L :untyi>", "‸(defmethod (ztop-stream :untyi)"],
  ])("%j shows the source", async (script, place) => {
    await session.edit("", "LISP");
    await session.run(script);
    expect(await session.marked()).toContain(place);
  });
});

test("a command that is defined, connected and redefined takes effect at once", async () => {
  const define = (text) =>
    session.machine.eval(`zwei:(defcom com-stamp "Stamps." () (insert-moving (point) "${text}"))`);
  await define("a");
  await session.machine.eval("zwei:(set-comtab *zmacs-comtab* '(#\\super-s com-stamp))");
  await session.edit("");
  await session.run("S-S");
  await define("b");
  await session.run("S-S [Stamp]");
  await session.expectText("abb‸");
});

test("after an error in a command, the text, undoing and the display are in order", async () => {
  await session.machine.eval(`zwei:(defcom com-trip "Trips." () (insert-moving (point) "half") (car 5))`);
  await session.edit("one ‸two");
  await session.run("C-M-X {Trip\n}");
  await session.sees("5 is not");
  await session.run("Abort Space");
  await session.sees("one half");
  await session.lacks("5 is not");
  await session.run("C-Sh-U");
  await session.expectText("one ‸two");
});

test("Control-Abort stops a command that never ends", async () => {
  await session.edit("‸(do () (nil))", "LISP");
  expect(await session.machine.step({ keys: "C-Sh-E", ms: 200 })).toMatchObject({ busy: true });
  await session.run("C-Abort {x}");
  await session.expectText("x‸(do () (nil))");
});

test("an error in redisplay is reported, and leaves the editor able to mend it", async () => {
  await session.edit("(a)‸", "LISP");
  await session.machine.eval("(setq zwei:*flash-matching-paren-max-lines* 'many)");
  await session.run("C-E");
  await session.sees("Redisplay failed: MANY is not an integer");
  await session.run("[Set Variable] {Flash Matching Paren Max Lines\n} C-K {200\n}");
  await session.lacks("Redisplay failed");
});
