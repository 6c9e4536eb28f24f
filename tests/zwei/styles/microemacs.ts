import { expect, test } from "vitest";
import { numberedLines, testEffects, testNoCommandIsUntested, useStyle } from "./style-session.ts";

const x = (name) => `M-X {${name}\n}`;
const lisp = (form) => `${x("lisp-string")} {${form}\n}`;
/** Runs the text of the buffer as a profile, in B.TEXT. */
const AS_PROFILE = "C-X C-V {B.TEXT\n} C-X f {CASE.TEXT\n}";

export function testMicroEmacs(session) {
  useStyle(session, "MicroEMACS");

  testEffects(
    session,
    [
      ["‸abcdefgh", "C-U C-U {5} C-F C-U {-2} C-F C-^ b Left Right", "ab‸cdefgh"],
      ["‸a_b$ c.d", "M-F C-Right C-Left", "a_b$ ‸c.d"],
      ["a‸b\nc\nde", "C-N Down", "ab\nc\nd‸e"],
      ["ab\nc‸", "C-U C-P", "a‸b\nc", { sees: "Beginning of buffer" }],
      ["a\nb‸c\nd", "C-U C-A {x} End {y} M-> {z} C-Home", "‸a\nxbcy\ndz"],
      ["‸a\nb\nc", "C-X g {3\n} {x} C-U {2} C-X g", "a\n‸b\nxc"],
      ["a\nb‸c", "C-X =", { sees: "[CH:0143 (0x63) Line:2 Row:2 Col:2 75% of 4]" }],
      ["‸a\nb\n.PP\nc\nd\n", "M-] {1} C-N C-N M-[", "‸a\nb\n1.PP\nc\nd\n"],
      ["‸ab", "C-@ C-E C-X C-X", "‸ab"],
      ["a‸b", "C-O C-Q C-A C-X q Tab C-M C-I", "a\x01\t\n\t‸\nb"],
      ["a‸bc\n", "C-T", "b‸ac\n"],
      ["ab‸\n", "C-T C-A C-T", "‸ba\n"],
      ["a ‸\t b", x("just-one-space"), "a ‸b"],
      ["\t a‸", x("ins-nl-and-indent"), "\t a\n\t ‸"],
      ["  {‸", x("borland-indent"), "  {\n      ‸"],
      ["if (a)‸", `${x("vmware-indent")} C-U ${x("vmware-indent")}`, "if (a)\n\n   ‸"],
      ["def f‸", `${x("ruby-indent")} {iffy} C-J`, "def f\n  iffy\n  ‸"],
      ["ab‸cd", "C-U {3} C-D Delete C-H", "a‸d"],
      ["abc‸", "C-U {2} Rubout C-A C-Y", "bc‸a"],
      ["a\nb\nc‸d\ne", "C-U {-1} C-K C-U {9} C-K C-U {1} C-K", "a\n‸e"],
      ["a b‸ c", "M-D M-Rubout C-\\ h C-Y C-Y", "a b ca b c‸"],
      ["‸ab", "C-@ C-F M-W C-E C-Y", "aba‸"],
      ["a\n\n‸ \n\nb", "C-X C-O", "a\n‸b"],
      ["‸ab cD ef", "M-U M-L M-C C-U {-1} M-U", "AB cd Ef‸", { sees: "negative" }],
      ["‸ab CD", "C-@ M-F C-X C-U C-@ M-F C-X C-L", "AB cd"],
      ["a\nb a\nb‸", `C-R {a} C-J {b\n} ${x("search-again")}`, "‸a\nb a\nb"],
      ["‸ab abc", "C-S {ab\n} C-S C-S {c\n}", "ab abc‸"],
      ["‸xabc", "C-S {zbq} C-B C-K C-A C-D {a} C-E {c} C-B C-F Return", "xabc‸"],
      ["a1 b2‸", "C-M-R {[a-z][0-9]\n}", "a1 ‸b2"],
      ["‸a a a", "C-S {a\n} C-X s C-N C-F Rubout C-E", "a a a‸"],
      ["‸Tea TEA", "M-R {tea\nmilk\n}", "Milk MILK"],
      ["‸Tea tea tea", "C-U M-% {tea\nmilk\n} Space C-G", "milk tea‸ tea"],
      ["‸a=1 b=2", "M-/ {(.)=(.)\n\\2&\\&\n}", "1a=1& 2b=2&"],
      ["‸a1 a2 a3", "M-? {a(.)\n\\1\n} n !", "a1 2 3"],
      [
        "‸wrod zzqx qqzx zzqx",
        "C-@ M-> C-X i r {word\n} a Space",
        "word zzqx qqzx zzqx",
        { sees: "[Spelling checked]" },
      ],
      ["a ‸becuase b", "M-$ 0", "a because b"],
      ["‸a", "C-X C-F {N.TEXT\n} {x} M-T", { file: "N.TEXT", is: "xa" }, { file: "CASE.TEXT", is: "a" }],
      [
        "‸a",
        "C-X C-W {N.TEXT\n}",
        { file: "N.TEXT", is: "a" },
        { sees: ["[Wrote 1 line]", "MicroEMACS CASE.TEXT File:"] },
      ],
      ["a‸c", "C-X C-I {B.TEXT\n}", "a‸bee\nc", { sees: "[Read 1 line]" }],
      ["‸a", "{x} C-X C-R {B.TEXT\n} {n\n}", "x‸a"],
      ["‸a", "Status C-S {B} Tab Return", "‸bee\n"],
      ["‸a", "C-X C-V {LM:USER;CASE.TEXT\n} {other\n}", { sees: "MicroEMACS other File:LM:USER;CASE.TEXT" }],
      ["‸a", "C-X b {new\n} {x} Network", { sees: "No file name" }],
      ["‸a", "C-X b {new\n} {x} C-X b Return C-X b Return", "x‸"],
      ["‸a", `C-X b {new\n} Break ${x("back-buffer")} ${x("back-buffer")}`, "‸a"],
      ["‸a", "C-X k {CASE.TEXT\n}", { sees: "Buffer is being displayed" }],
      ["‸a", "C-X b {gone\n} {x} C-X b Return C-X k {gone\n} {y\n} C-X C-B", { sees: "CASE.TEXT" }, { lacks: "gone" }],
      ["‸a", "C-X C-Q {x} C-X C-Q {y}", "y‸a"],
      ["‸a", "{x} C-X C-C", { sees: "Quit [y/n]?" }],
      ["‸a", "M-G", { sees: "no cscope" }],
      ["‸a", x("next-cscope"), { sees: "no cscope" }],
      ["‸a", x("ruby-string"), { sees: "use lisp-string" }],
      ["‸a", x("ruby-command"), { sees: "use lisp-command" }],
      ["‸a", "{x} C-X c C-X c", { file: "CASE.TEXT", is: "xa" }, { sees: "no shell" }],
      ["‸AB ab", "C-U {0} C-M-F C-M-S {a|b\n} C-M-F", "AB a‸b"],
      ["ab ab‸", "C-X r {a} C-P Altmode", "‸ab ab"],
      ["‸abc", "C-@ C-F C-W C-F C-U C-W C-Y", "a‸c"],
      ["‸a\n\nb\n\nc", "C-U {2} C-M-W", "‸\nc"],
      ["‸a b c\n", `C-U {3} ${x("set-fill-column")} M-J`, "a b\nc‸\n"],
      ["‸", `C-U {3} ${x("set-fill-column")} ${x("bind-to-key")} {ins-self-with-wrap\n} ~ {a b~}`, "a\nb~‸"],
      ["‸a\tb", "{x} C-U {4} M-Tab C-U {0} M-I C-X C-S M-I", "x‸a\tb", { file: "CASE.TEXT", is: "xa  b" }],
      ["<a /* > */ <b>‸>", "M-P", "‸<a /* > */ <b>>"],
      ["‸", "C-U C-G {x}", "x‸"],
      ["‸a", "C-C", { sees: "no shell" }],
      ["‸a", "M-,", { sees: "no cscope" }],
      ["‸a", x("ruby-load"), { sees: "no Ruby" }],
      [
        "‸a",
        "C-X 2 C-X n C-X C-V {B.TEXT\n} C-X p {x}",
        "x‸a",
        { sees: ["*MicroEMACS CASE.TEXT", " MicroEMACS B.TEXT"] },
      ],
      ["‸a", "C-X 2 C-X o C-X C-V {B.TEXT\n} C-X 1", { lacks: "CASE.TEXT" }],
      [numberedLines(99), "C-X 2 C-U {8} C-X z", { sees: "line 26." }],
      [numberedLines(99), "C-X 2 C-U {8} C-X C-Z C-X +", { lacks: "line 26." }],
      [numberedLines(200), "C-U {2} C-V C-Z", { sees: "line 60." }, { lacks: "line 30." }],
      [numberedLines(200, 9), "C-U C-X C-N C-X C-P", numberedLines(200, 9), { sees: "line 4." }, { lacks: "line 3." }],
      [numberedLines(200, 9), "M-! C-L", { sees: "line 9." }, { lacks: "line 8." }],
      [`‸start${"-".repeat(300)}finish\nshort\n`, "C-F", { sees: ["-$\nshort"] }, { lacks: "finish" }],
      [`‸start${"-".repeat(300)}finish\nshort\n`, "C-E", { sees: "finish" }, { lacks: "short" }],
      [`‸start${"-".repeat(300)}finish\nshort\n`, "C-E C-N", { sees: ["start", "short"] }],
      ["‸", `C-M-V C-G ${x("display-message")}`, { sees: "version 30" }],
      ["‸", `C-M-V C-C ${x("display-message")}`, { sees: "[No message]" }],
      ["‸", "C-X C-E {hello\n}", { sees: "\nhello" }],
      ["‸", "Help Altmode C-V", { sees: "[M-C-V is bound to display-version]" }],
      ["‸", x("display-bindings"), { sees: "ins-self" }],
      ["‸a a a", "C-X ( C-S {a\n} {!} C-X ) C-U {9} C-X e", "a! a! a!‸"],
      ["‸ b", `C-X ( {a"\n} C-X = Altmode f C-X ) ${x("ins-macro")} Return`, 'a"\n b"a\\"\\r" [C-X =] [M-F]‸'],
      ["‸a", "{x} C-X C-S C-D C-D C-X u C-X u Clear-Screen", "xa"],
      ["‸a", `{x} C-X u {y} C-X u ${x("redo")} ${x("redo")}`, "ya"],
      ["‸a a", "M-Q {a\nb\n} Space Space C-X u", "a a"],
      ["‸", "C-M-U {e0 110000\n}", "‸", { sees: "110000 is not" }],
      [
        '‸2 forw-char\nreplace-string "b\\r" "x\\r" [M-<] "\\"\\t" [c-x c-s]',
        AS_PROFILE,
        { file: "B.TEXT", is: '"\tbee\n' },
      ],
      ['‸"a"\nforw-search "zz\\r"\n"b"', AS_PROFILE, "ab‸bee\n", { sees: "CASE.TEXT, line 2: Not found" }],
      ['‸"a"\n\nnope "b"', AS_PROFILE, "‸bee\n", { sees: "line 3: There is no command nope." }],
      ['‸[C-X (] "-" [C-X )] name-macro "bar\\r" bind-to-key "bar\\r" [m-z] 2 bar', `${AS_PROFILE} M-Z`, "----‸bee\n"],
      ['‸read-profile "CASE.TEXT\\r"', AS_PROFILE, { sees: "cannot be nested" }],
      ["‸In file included from B.TEXT:1:1: x\nsrc/B.TEXT:1:3: odd\n", "C-M-E", "be‸e\n", { sees: "\nodd" }],
      ["‸B.TEXT:1:3: odd\n", "C-M-E C-X p C-M-E", { sees: "no more errors" }],
      ["‸a", "C-X d Return Return", "‸bee\n"],
      ["‸a", "C-X d Return o", "‸bee\n", { sees: "(dired) *dired*" }],
      ["‸a", "C-X d Return C-O C-N Return", "‸a", { sees: "bee" }],
      ["‸a", "C-X C-V {X.C\n}", { sees: "MicroEMACS (C) X.C" }],
      ["‸ab\ncd\n", lisp("(setf ($lineno) 2 ($offset) 1 ($char) (string-append ($char) ($line)))"), "ab\nc‸dcd\n\n"],
      [
        "‸ab\ncd\n",
        lisp('(setf ($line) (format nil "~D ~D~%" ($tabsize) ($fillcol)) ($bflag) bfro)'),
        "8 70\ncd\n",
        { sees: "[Read only]" },
      ],
      [
        "‸ab ab",
        lisp('(ue-insert (format nil "~S" (list (ue-call "forw_char" 2) (ue-call "forw-search" "z"))))'),
        "ab(T NIL)‸ ab",
      ],
      [
        "‸",
        `${lisp('(defun hi (n) (ue-insert (format nil "~A~A" n (ue-reply "Who? "))))')} ${x("lisp-command")} {hi\n} C-U ${x("hi")} {me\n}`,
        "4me‸",
      ],
      ["‸", lisp("(car 3)"), { sees: "3 is not a list" }],
      ["‸(ue-insert 97)\n; b\n(ue-insert\n nope)", `${x("lisp-load")} {CASE.TEXT\n}`, { sees: "CASE.TEXT, line 3: " }],
      [
        '‸(defun ue-b-mode () (ue-setmode "Bee") (ue-bind "goto-eol" "C-T" t))\n(setf ($modetable) \'(("^B" . "b")))',
        `${x("lisp-load")} {CASE.TEXT\n} C-X C-V {B.TEXT\n} C-T`,
        "bee‸\n",
        { sees: "MicroEMACS (Bee) B.TEXT" },
      ],
    ],
    "(setq *ue-fill-column* 70 *ue-tab-size* nil *ue-mode-table* nil)",
  );

  test.each([
    ["ctags", '!_TAG_FILE_FORMAT\t2\nf\tA.C\t/^int f(a) \\/* x *\\/$/;"\tf\nf\tA.C\t3\r\nff\tA.C\t1\n'],
    ["etags", "\f\nA.C,40\nint ff(\x7fff\x011,0\nint f(\x7f2,9\n#define f \x7ff\x013,20\n"],
  ])("find-tag reads a file of %s", async (_, tags) => {
    await session.edit("call ‸f now");
    await session.machine.put(`${session.directory}TAGS`, tags);
    await session.machine.put(`${session.directory}A.C`, "int ff();\nint f(a) /* x */\n#define f g\n");
    await session.run("M-. Return");
    await session.expectText("int ff();\n‸int f(a) /* x */\n#define f g\n");
    await session.run("C-U M-. C-U M-.");
    expect(await session.marked()).toContain("‸#define");
    await session.sees("no more definitions");
  });

  testNoCommandIsUntested(session);
}
