import { useSession } from "../editor-session.ts";
import { numberedLines, testEffects, useStyle } from "./style-session.ts";

const session = useSession();
useStyle(session, "Hemlock");

const set = (name, value) => `[Set Variable] {${name}\n${value}\n}`;
const LISP = "[Lisp Mode]";
const DIRED = "[Dired from Buffer Pathname]";
const GROUP = "⟦G.UPD B.TEXT\n@C.TEXT\n@@H.UPD\n⟧ ⟦H.UPD D.TEXT\n⟧ ⟦D.TEXT a bee\n⟧ [Select Group] {g\n\n}";
const OTHER = (text) => `C-X M-B {other\n} {${text}} C-M-L`;
const NO_ASKING = set("Group Save File Confirm", "nil");

const RESET = `(setq *abbrevs* nil *tag-tables* nil *hemlock-corrections* nil *hemlock-insertions* nil)
  (clrhash *hemlock-completions*)
  (loop for (variable . value) in (or (get 'start-test 'values)
                                      (putprop 'start-test (loop for (nil . variable) in (send *style* :variables)
                                                                 unless (memq variable *variables*)
                                                                   collect (cons variable (symeval-globally variable)))
                                               'values))
        do (set-globally variable value))`;

testEffects(
  session,
  [
    // Sentences, paragraphs and filling
    ["‸Dr. A went.  B came.  C.", "M-E M-K C-X Rubout", "‸  C."],
    ["One.  Tw‸o too.  Three.", "[Mark Sentence] C-W", "One.  ‸  Three."],
    ["‸a\nb\n.cmd\nc\n d\ne\n", "M-] {1} M-] {2} M-> M-[ {3}", "3‸a\nb\n1.cmd\nc\n2 d\ne\n"],
    ["a\n\nb‸\nc\n\nd", "M-H C-W", "a\n\n‸\nd"],
    [
      "‸a\n#\nb\n",
      `${set("Paragraph Delimiter Function", "#'(lambda (m) (eq (zwei:bp-char m) #/#))")} M-]`,
      "a\n‸#\nb\n",
    ],
    ["aa b‸b cc\ndd\n\nee ff gg\n", "M-- M-5 C-X F M-Q", "aa b‸b\ncc dd\n\nee ff gg\n"],
    ["> ‸aa bb cc\n>\n> dd ee ff\n", "C-X . M-7 C-X F C-X H M-G", "> aa bb\n> cc\n>\n> dd ee\n> ff\n"],
    [
      "‸",
      "M-5 C-X F [Auto Fill Mode] {aa bb cc dd ee\nff gg hh} M-2 Space M-0 Space",
      "aa bb\ncc dd\nee\nff gg\nhh  ‸",
    ],
    ["- ‸", "C-X . M-7 C-X F [Auto Fill Mode] {aa bb cc} Line {d}", "- aa bb\n- cc\n- d‸"],
    ["‸", `${LISP} M-9 C-X F [Auto Fill Mode] {;; aa bb cc }`, ";; aa bb\n;; cc ‸"],
    ["‸ab", "C-U {10} [Center Line]", "    ab"],
    // Scribe and Pascal
    ["a b‸", "[Scribe Mode] C-H {i} C-H {i} C-H {e}", "@begin[example]\n@i[a b]\n@end[example]\n"],
    ["‸a\nb\n@foo[x]\nc\n", "[Scribe Mode] [Add Scribe Paragraph Delimiter] {foo\n} M-Q", "a b\n@foo[x]\nc\n"],
    [
      "a‸",
      `[Scribe Mode] ${set("Escape Character", "#/\\")} C-H {b} { <x>} [List Scribe Paragraph Delimiters]`,
      "\\b[a] <x>‸",
      { sees: "chapter" },
    ],
    ["  begin‸", "[Pascal Mode] Line {f(x)} M-;", "  begin\n  f(x) (* ‸ *)"],
    // Spelling
    ["walked‸", "M-$", { sees: "Found it because of WALK." }],
    ["Becuase‸", "M-$ {0}", "Because‸"],
    [
      "‸xqzt a xqzt qqzx",
      "[Correct Buffer Spelling] {rcat\na} C-X B {Spell Corrections\n}",
      { sees: ["Corrected xqzt to cat", "Accepted"] },
    ],
    ["‸", "[Auto Spell Mode] {becuase xqzzyt a } M-: {rcat\n} {xqzzyt.} C-X A", "because cat a xqzzyt.‸"],
    ["‸", `${set("Spell Ignore Uppercase", "t")} [Auto Spell Mode] {BECUASE }`, "BECUASE ‸"],
    [
      "zorkq‸\n",
      "[Set Buffer Spelling Dictionary] {DIR;W.TEXT\n} C-X $ {s} C-X C-S",
      { file: "W.TEXT", is: "zorkq\n" },
    ],
    [
      "zorkw‸",
      "C-X $ [Save Incremental Spelling Insertions] {DIR;W.TEXT\n} [Remove Word from Spelling Dictionary] {zorkw\n} [Read Spelling Dictionary] {DIR;W.TEXT\n} M-$",
      { sees: "Found it." },
    ],
    ["zorkv‸", "C-X $ [List Incremental Spelling Insertions] Space H-T", "zorkv\n"],
    // Groups, comparison and logs
    [
      "‸a",
      `${GROUP} [Group Query Replace] {bee\nant\n} {yy} {n}`,
      { file: "B.TEXT", is: "ant\n" },
      { file: "D.TEXT", is: "a bee\n" },
      "a",
    ],
    ["‸a", `${NO_ASKING} ${GROUP} [Group Replace] {bee\nant\n}`, { file: "D.TEXT", is: "a ant\n" }],
    ["‸a", `${GROUP} [Group Search] {bee\n} {ny}`, "a bee‸\n"],
    [
      "‸a\nb\n\nc\n",
      `${OTHER("A\nb\nc\n")} ${set("Source Compare Ignore Case", "t")} [Compare Buffers] {\nother\n\n}`,
      { sees: "No differences." },
    ],
    [
      "‸a\nb\nc\n",
      `${OTHER("x\nb\ny\n")} ${set("Source Compare Number of Lines", "1")} [Merge Buffers] {\nother\n\n} {21}`,
      "x\nb\nc\n",
    ],
    [
      "‸a\nb\nc\n",
      `${OTHER("x\nb\ny\n")} [Merge Buffers] {\nother\n\n} {b}`,
      { sees: ["MERGE LOSSAGE", "**** Buffer other:"] },
    ],
    ["‸a\n", "{new } [Buffer Changes]", { sees: ["new a", "**** Buffer Buffer Changes File:"] }],
    [
      "‸-*- Log: B -*-\n",
      `[Process File Options] ${set("Log Entry Template", '"<@>~%"')} [Log Change] {why} C-M-Z`,
      { file: "B.TEXT", is: "<why>\nbee\n" },
    ],
    // Dired, View and Bufed
    ["‸a", `${DIRED} Space {x} Space {ne}`, "a"],
    ["‸a", `${DIRED} {dd} {p} M-< {n} {U*\n} M-< {n} C-D {!y}`, { lacks: "B.TEXT" }, { sees: "CASE.TEXT" }],
    ["‸a", `${DIRED} {cN.TEXT\n} {R*.TEXT\n*.OLD\n}`, { file: "N.OLD", is: "bee\n" }, { lacks: "B.TEXT" }],
    ["‸a", `${DIRED} {rCASE.TEXT\ny} {C*E.TEXT\n*.NEW\n}`, { file: "CAS.NEW", is: "bee\n" }],
    ["‸a", `⟦DIR.SUB;X.TEXT x⟧ ${DIRED} {e^} H-U {d!ype} H-U`, { lacks: "X.TEXT" }, { sees: ".SUB;" }],
    ["‸a", "[Dired with Pattern] {\nC*\n}", { lacks: "B.TEXT" }, { sees: "CASE.TEXT" }],
    ["‸a", `${DIRED} {?}`, { sees: "Dired Copy with Wildcard" }],
    ["‸a", "[View File] {B.TEXT\n} {>ex\n} C-X C-S", { file: "B.TEXT", is: "bee\nx\n" }],
    ["‸a", `⟦L.TEXT ${numberedLines(200, 0)}⟧ [View File] {L.TEXT\n} Space Rubout {^q}`, "‸a"],
    ["‸a", `${OTHER("x")} C-X C-M-B M-S {other\n} {d!yn}`, { lacks: "other" }],
    ["‸a\n", "{x} C-X C-M-B M-S {CASE\n} {sq}", { file: "CASE.TEXT", is: "xa\n" }],
    ["‸a", `⟦DIR.SUB;X.TEXT x⟧ ${DIRED} {cNEW\n} {rOLD\n} M-< M-S {OLD\n} {e}`, { sees: "X.TEXT" }],
    ["‸a", `⟦DIR.SUB;X.TEXT x⟧ ${DIRED} {CB*\nDIR.SUB;\n} {ndqy} C-X C-F {DIR.SUB;B.TEXT\n}`, "bee\n"],
    ["‸a", `${OTHER("x")} ${set("Virtual Buffer Deletion", "nil")} C-X C-M-B M-S {other\n} {dn}`, { sees: "other" }],
    // Completion, CAPS-LOCK, Overwrite and abbrevs
    ["‸", "[Completion Mode] {parrot parsley Par} End End { par} M-End End", "parrot parsley Parrot parsley‸"],
    [
      "walrus ‸",
      "[Parse Buffer for Completions] [Save Completions] {DIR;C.TEXT\n} [Read Completions] {DIR;C.TEXT\n} [Completion Mode] {wal}",
      { file: "C.TEXT", is: "walrus\n" },
    ],
    ["‸abc", "[Overwrite Mode] [Caps Lock Mode] {xy} Rubout", "X‸ c"],
    [
      "big cat‸",
      'M-2 C-X + {bc\n} [Abbrev Mode] [Auto Fill Mode] { Bc } C-X U C-X U {un} M-" {bc.}',
      "big cat Big cat unbig cat.‸",
    ],
    [
      "x‸",
      'C-X C-H {a "b"\n} [Make Word Abbrev] {\ny\nwhy\n} Return [Insert Word Abbrevs]',
      'x\nx\t(Text)\t"a ""b"""\ny\t\t"why"\n‸',
    ],
    [
      "x‸",
      "C-X - {ex\n} [Append to Word Abbrev File] {DIR;A.DEFNS\n} [Append to Word Abbrev File] {\n} [Delete All Word Abbrevs] [Read Word Abbrev File] {\n} [Abbrev Expand Only]",
      "ex‸",
      { file: "A.DEFNS", is: 'x\t\t"ex"\n' },
    ],
    ["x‸", "C-X - {ex\n} [Edit Word Abbrevs] {z} C-M-Z [Word Abbrev Apropos] {ex\n}", { sees: "zx " }],
    ["‸x", "[Define Word Abbrevs]", { sees: "Line 1 is not an abbrev" }],
    ["‸", "[Completion Mode] {Parrot par}", { sees: "  parrot" }],
    ["x‸", "C-X - {ex\n} M-- C-X + {x\n} [List Word Abbrevs]", { sees: "no such abbrevs" }],
    // The library, and processes
    [
      "‸",
      "⟦LM:LIBRARY;HACK.LISP ;;; A neat hack.\n(setq hacked t)\n⟧ [Lisp Library] [Editor Load Library Entry] Space",
      { sees: "A neat hack." },
    ],
    ["‸", "C-M-S", { sees: "no Unix shell" }],
    ["‸", "⟦LM:LIBRARY;TOY.LISP ; A toy.\n⟧ [Lisp Library] <L TOY>", { sees: "A toy." }],
    // Comments and indentation
    ["‸a", "M-;", { sees: "No comment start" }],
    ["‸(a)\n(b)   ;c\n", `${LISP} M-6 C-X ; M-; M-N {x} M-J {y}`, "(a)\n(b)   ;x\n      ;y‸c\n"],
    ["‸(a ;x\n   ;;; y\n    ;; z\n", `${LISP} M-3 M-;`, "(a ;x\n   ;;; y\n ;; z\n"],
    ["‸a ;x\nb ;y\nc ;z", `${LISP} M-2 C-M-;`, "a\nb\nc ;z"],
    ["a ‸b", "Line Tab", "a\n\t\t‸b"],
    ["‸a\nb", `${set("Spaces per Tab", "4")} C-X H C-X Tab`, "\t\ta\n\t\tb"],
    ["‸a ;x\nb ;y\n", `${LISP} M-2 C-M-; [Undo] {y}`, "a ;x\nb ;y\n"],
    // Lisp
    ['(a "b ‸c" d) ; e f\ng', `${LISP} C-M-F {1} C-E C-B C-M-F {2}`, '(a "b c"1 d) ; e f\ng2‸'],
    ["(a (b ‸c) d)", `${LISP} C-M-U C-M-K C-M-Rubout C-M-) {x}`, "( d)x‸"],
    ["‸(a)\n(b\n c)\n", `${LISP} C-M-E C-M-H C-W C-M-A`, "‸(a)\n"],
    [
      '‸(let ((a 1)\n(b 2))\n(f a\nb)\n(g\n"x\ny"))',
      `${LISP} C-M-Q`,
      '‸(let ((a 1)\n      (b 2))\n  (f a\n     b)\n  (g\n   "x\n    y"))',
    ],
    ["(frob‸ a\nb\nc)", `${LISP} C-M-# {2\n} C-X H C-M-\\`, "(frob a\n      b\n  c)"],
    ["(a (b‸))", `${LISP} M-) M-( {c)} Rubout`, "(a (b)\n   (c‸))"],
    ['(f "aa b‸b cc dd")', `${LISP} C-U {11} C-X F M-Q`, '(f "aa b‸b\n    cc dd")'],
    ["(f\n  a‸\n  b\n c)", `${LISP} M-Q {y}`, "(f\n  a‸ b\n c)"],
    ["‸(a\n b\n c\n d)", `${LISP} ${set("Maximum Lines Parsed", "2")} C-M-F`, { sees: "too far away" }],
  ],
  RESET,
);
