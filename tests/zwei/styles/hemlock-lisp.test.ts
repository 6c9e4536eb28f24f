import { describe, expect, test } from "vitest";
import { useSession } from "../editor-session.ts";
import { testEffects, useStyle } from "./style-session.ts";

const session = useSession();
useStyle(session, "Hemlock");

const RESET = `(loop for (nil . slave) in (hemlock-slave-alist t) do (send slave :kill))
  (hemlock-deliver-events)
  (dolist (variable '(*hemlock-current-eval-server* *hemlock-current-compile-server* *hemlock-slave-utility*
                      *hemlock-load-pathname-defaults*))
    (set-globally variable nil))`;

const set = (name, value) => `[Set Variable] {${name}\n${value}\n}`;
const sees = (...texts) => ({ sees: texts });
const SLAVE = "C-M-C {y}";
const EVAL = "[Select Eval Buffer]";
const LISP = "[Lisp Mode]";
/** Makes a slave, and comes back to the file. */
const SERVED = `${LISP} ${SLAVE} C-M-L`;
const BLOCKED = '(process-wait "Never" (function false))';
const FAILED = `${SLAVE} {(defun inner (x) (let ((y 7)) (list (car x) y)))\n(defun outer (z) (list (inner z)))\n(outer 3)\n}`;
const WARNED = "‸(defun good () 1)\n(defun bad1 (unused) 1)\n(defun bad2 () nowhere)\n";
const SOURCE = "⟦S.LISP (defun from-file () 'loaded-ok)\n⟧";

describe("typescripts", () =>
  testEffects(
    session,
    [
      ["‸", `${SLAVE} {(+ 1 2)\n}`, "* (+ 1 2)\n3\n* ‸", sees("Hemlock (Lisp Typescript)")],
      [
        "‸",
        `${SLAVE} {(list 1\n2) 'a\n(readline)\nhi\n}`,
        '* (list 1\n2) \'a\n(1 2)\n* \nA\n* (readline)\nhi\n"hi"\nNIL\n* ',
      ],
      [
        "‸",
        `«(setq user:go-on nil)» ${SLAVE} {(process-wait "Go" 'symeval 'go-on)\n(+ 2 2)\n(half} «(setq user:go-on t)»`,
        "* (process-wait \"Go\" 'symeval 'go-on)\nNIL\n* (+ 2 2)\n4\n* (half‸",
      ],
      ["‸", `${SLAVE} {'abc\n'xyz\n1\n} M-P M-P M-N C-A {.}`, sees("* .'xyz")],
      ["‸", `${SLAVE} {'abc\n'xyz\nab} M-Sh-P {d\n} {gone} M-I`, sees("ABCD"), { lacks: "gone" }],
      ["‸", `${SLAVE} {'(list 5)\n} C-P C-E C-Return Return`, "* '(list 5)\n(LIST 5)\n* (LIST 5)\n(5)\n* "],
      ["‸", `${SLAVE} {junk} M-< Return {y1\n}`, "* junk\n* 1\n1\n* "],
      ["‸", `${SLAVE} {${BLOCKED}\n} H-S H-G {2\n}`, sees("; Used 0:00:00, Never.", "* 2")],
      ["‸", `${SLAVE} H-B {(+ 4 4)\n} C-M-H-G {3\n}`, sees(">>BREAK", "8", "* 3")],
      ["‸", `${SLAVE} [Set Buffer Package] {tv\n} {(package-name *package*)\n}`, sees('"TV"')],
      ["‸", `${EVAL} {(princ 1) 2\n(car\n} M-I {3} C-M-I`, "* (princ 1) 2\n1\n1\n2\n* 3\n* ‸"],
      [
        "‸",
        `${SLAVE} {(progn (dotimes (i 1500) (print i)) (setq go-on 0))\n} «(process-wait "Done" #'(lambda () (eql user:go-on 0)))»`,
        sees("1499"),
      ],
      ["‸", `${EVAL} {(car\n}`, sees("not complete", "(Lisp Editor Eval)")],
      ["‸", `${EVAL} {(read)\n}`, sees("Internal error: A program cannot read")],
    ],
    RESET,
  ));

describe("servers and operations", () =>
  testEffects(
    session,
    [
      ["‸", `C-M-C {n} [Current Eval Server]`, sees("There is no current eval server.")],
      ["‸", `${SLAVE} C-U ${SLAVE} C-X B {CASE\n} [Set Eval Server] {Slave 2\n} C-M-Sh-C`, sees("Background Slave 2")],
      ["‸", `${SERVED} ${set("Current Eval Server", "nil")} M-Altmode {(+ 1 2)\n\n}`, sees("=> 3")],
      ["‸", `${SERVED} [Set Buffer Compile Server] Return [Current Compile Server]`, sees("server is Slave 1")],
      ["‸", `${SLAVE} [Kill Slave] Return {1\n}`, sees("Slave 1 is dead.")],
      ["‸", `${SLAVE} [Kill Slave and Buffers] Return C-X C-B`, { lacks: "Background" }],
      ["‸", `${set("Slave Utility", "'print")} ${set("Slave Utility Switches", "'(77)")} ${SLAVE}`, sees("77")],
      [`‸${BLOCKED}`, `${SERVED} C-X C-E C-X C-E H-L`, sees("Running", "Pending")],
      [`‸${BLOCKED}`, `${SERVED} C-X C-E C-X C-E H-A H-L`, sees("There are no operations.")],
      ["‸(readline)", `${SERVED} C-X C-E`, sees("Waiting for input in the buffer Slave 1.")],
      ["‸(* 6 7)", `${LISP} C-X C-E {y}`, sees("42")],
      ["‸", `${SERVED} M-Altmode {(send current-process :name)\n}`, sees('"Slave 1"')],
      ["‸", `${SERVED} M-Altmode {(car 3)\n}`, sees("The evaluation was aborted")],
      [
        "‸(package-name *package*)",
        `${SERVED} [Set Buffer Package] {play\n} [Evaluate Buffer]`,
        sees('"PLAY"', "PLAY:"),
      ],
      [
        "‸(defvar v1 (gensym))",
        `${SERVED} C-M-Altmode {(setq v1 5)\n} [Re-evaluate Defvar] M-Altmode {(symbolp v1)\n}`,
        sees("=> T"),
      ],
      ["‸(when a b)", `${SERVED} C-Sh-M`, sees("A", "B)")],
      ["(app‸end a)", `${LISP} C-M-Sh-A`, sees("APPEND")],
      ["(a mapcar‸)", `${LISP} C-M-Sh-S`, sees("MAPCAR")],
      ["‸", "C-_ {t'(1 2)\n}", sees("is a list")],
      ["‸", "[Room]", sees("words")],
      ["‸(send current-process :name)", `${LISP} [Editor Mode] C-X C-E`, { lacks: "Slave" }, sees("Editor", '"')],
      [WARNED, `${SERVED} C-X H C-X C-C`, sees("with 2 warnings")],
      [
        WARNED,
        `${SERVED} C-X H [Compile Region] H-N H-N H-P`,
        WARNED.slice(1).replace("(defun bad1", "‸$&"),
        sees("While compiling BAD1"),
      ],
      [WARNED, `${SERVED} C-X H C-X C-C [Flush Compiler Error Information] H-N`, sees("no more errors")],
      ["‸", `${SERVED} ${SOURCE} C-X C-F {S.LISP\n} C-X C {y} C-X C`, sees("up to date")],
      [
        "‸",
        `${SERVED} ${SOURCE} [Compile File] {S.LISP\n} [Load File] {S.QFASL\n} M-Altmode {(from-file)\n}`,
        sees("LOADED-OK"),
      ],
      ["‸", `${SOURCE} [Editor Compile File] {S.LISP\n} C-X B {Compiler Warnings\n}`, sees("Wrote")],
      ["‸", `${SOURCE} ⟦G.UPD S.LISP\n⟧ [Select Group] {g\nG.UPD\n} [List Compile Group]`, sees("S.LISP")],
      [
        "(from-‸file)",
        `${SERVED} ${SOURCE} [Editor Load File] {S.LISP\n} C-M-Sh-F`,
        "‸(defun from-file () 'loaded-ok)\n",
      ],
      ["‸", "[Edit Command Definition] {Select Slave\n}", sees("(defstylecom hemlock-select-slave")],
      [
        "‸",
        `⟦M.LISP (defun moved () 1)⟧ [Editor Load File] {M.LISP\n} «(fs:create-directory "LM:ELSEWHERE;")»
         ⟦LM:ELSEWHERE;M.LISP (defun moved () 2)⟧ [Add Definition Directory Translation] {DIR;\nLM:ELSEWHERE;\n}
         [Edit Definition] {moved\n} [Delete Definition Directory Translation] {DIR;\n}`,
        "‸(defun moved () 2)",
      ],
      ["‸", "C-M-Altmode {(car 3)\n}", sees("Internal error:")],
      ["‸", "C-M-Altmode {(car 3)\n} {?eb} {qx}", "x‸"],
      ["‸", 'C-M-Altmode {(list (cerror "Go on." "Stop.") 9)\n} {?r0\n}', sees("=> (NIL 9)")],
    ],
    RESET,
  ));

describe("files", () =>
  testEffects(
    session,
    [
      ["‸a", "[Copy File] {B.TEXT\nC.TEXT\n}", { file: "C.TEXT", is: "bee\n" }],
      ["‸a", "[Copy File] {*.TEXT\n*.OLD\n}", { file: "B.OLD", is: "bee\n" }, sees("Copied 2 files")],
      ["‸a", "[Copy File] {B.TEXT\nCASE.TEXT\nn}", { file: "CASE.TEXT", is: "a" }],
      ["‸a", "[Copy File] {DIR;\nLM:COPIED;\n} C-X C-F {LM:COPIED;B.TEXT\n}", "‸bee\n"],
      [
        "‸a",
        "[Copy File] {DIR;\nDIR.SUB;\n} [Copy File] {SUB\nTWO\n} [Copy File] {DIR.TWO;B.TEXT\nDIR;PLAIN\n} C-X C-D Return",
        sees("SUB.DIRECTORY", "TWO.DIRECTORY", "PLAIN"),
        { lacks: "PLAIN.LISP" },
      ],
      ["‸a", "[Rename File] {B.TEXT\nD.TEXT\n} C-X C-D Return", sees("D.TEXT"), { lacks: "B.TEXT" }],
      ["‸a", "[Delete File] {B.TEXT\n} C-X C-Sh-D Return", sees("CASE.TEXT#1"), { lacks: "B.TEXT" }],
      ["‸a", "[Print Buffer]", sees("Printed:")],
      ["‸a", "[Print File] {B.TEXT\n}", sees("Printed:", "B.TEXT")],
      ["‸a", "[Manual Page]", sees("no Unix manual")],
    ],
    RESET,
  ));

test("the debugger of a slave obeys the Debug commands", async () => {
  const printed = async (script) => {
    const text = () => session.machine.value('(send (zwei:find-buffer-named "Slave 1") :string)');
    const before = (await text()).length - 1;
    await session.run(script);
    return (await text()).slice(before);
  };
  await session.run(FAILED);
  for (const [script, expected] of [
    ["C-M-H-D C-M-H-L", "(Y): 7"],
    ["C-M-H-D", "OUTER:"],
    ["{z\n}", "3"],
    ["C-M-H-U", "INNER:"],
    ["M-2 C-M-H-F C-M-H-Sh-P", "(OUTER 3)"],
    ["C-M-H-B C-M-H-T C-M-H-D C-M-H-S", "(LET"],
    ["[Debug Verbose Source]", "(CAR X)"],
    ["C-M-H-Sh-B", "OUTER:"],
    ["C-M-H-E", "0: "],
    ["C-M-H-H", "H-C-M-q"],
    ["{(car 4)\n} C-M-H-A C-M-H-P", "INNER:"],
    ["C-M-H-Sh-F {(car 5)\n}", "Error flushed"],
    ["M-0 C-M-H-R {'(8)\n}", "((8 7))"],
    ["{(outer 3)\n} C-M-H-Q {(+ 20 1)\n}", "* (+ 20 1)"],
  ])
    expect(await printed(script), script).toContain(expected);
});
