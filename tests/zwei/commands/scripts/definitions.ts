import type { Script } from "../../editor-session.ts";

const system = (name: string, options = "") =>
  `⟦MAIN.LISP (defun ${name} () astray)⟧ «user:(defsystem ${name} (:pathname-default "DIR;") ${options}
     (:module main ("MAIN")) (:compile-load main))»`;

const patchable = (name: string) =>
  `${system(name, '(:patchable "DIR;")')} «(make-system 'user:${name} :compile :noconfirm :silent)»`;

const patches = (name: string, is: string) => ({ lisp: `(si:system-patches 'user:${name})`, is });

export const DEFINITIONS: Script[] = [
  ["‸", "M-. {zwei:com-forward\n}", { at: "‸(defcom com-forward " }],
  ["(defun lengthy-name ())‸", "M-. {len} Space Return", "‸(defun lengthy-name ())"],
  ["‸", "M-. {:attach-editor\n}", { at: "‸(defmethod (editor-mixin :attach-editor)" }],
  ["‸(defun named ())", "M-.", ["(Default is NAMED)"]],
  ["‸", "C-M-. C-X C-S", { at: "‸(defcom com-save-file " }],
  ["‸", '⟦B.LISP (defun d0 ())⟧ «(load "DIR;B")» [Find File No Sectionize] {B\n} M-> M-. {d0\n} Y', "‸(defun d0 ())"],
  ["‸", "⟦B.LISP (defun d1 ())⟧ [Find File No Sectionize] {B\n} [Sectionize Buffer]", ["1 section."]],
  ...[
    ["Methods", "{:attach-editor\n}", "(defmethod (editor-mixin :attach-editor)"],
    ["Combined Methods", "{:entry-line\nzwei:dired-buffer\n}", "(defmethod (dired-buffer :entry-line)"],
    ["Flavor Components", "{zwei:zmacs-buffer\n}", "(defflavor interval"],
    ["Flavor Dependents", "{zwei:dired-buffer\n}", "(defflavor bdired-buffer"],
    ["Flavor Direct Dependents", "{zwei:pointing-mixin\n}", "(defflavor editor-window"],
    ["Flavor Methods", "{zwei:buffer-listing\n}", "(defmethod (buffer-listing"],
  ].flatMap(([what, answers, at]): Script[] => [
    ["‸", `[Edit ${what}] ${answers}`, { at: `‸${at}` }],
    ["‸", `[List ${what}] ${answers} C-Sh-P`, { at: `‸${at}` }],
  ]),
  ["‸", "[List Flavor Methods] {zwei:ztop-stream\n} <L :untyi>", { at: "‸(defmethod (ztop-stream :untyi)" }],
  ["‸", "[Describe Flavor] {zwei:bdired-buffer\n}", ["OTHER-PATTERN"]],
  ...[
    "List Buffer Changed Sections",
    "List Buffer Changed Functions",
    "List Changed Sections",
    "Tags List Changed Sections",
  ].map((command): Script => [
    "(defun d2 ())\n(defun d3 (‸))",
    `{x} [Select All Buffers As Tag Table] [${command}] C-Sh-P`,
    { at: "‸(defun d3" },
  ]),
  ...["Edit Buffer", "Edit", "Tags Edit"].map((scope): Script => [
    "(defun d2 ())\n(defun d3 (‸))",
    `{x} [Select All Buffers As Tag Table] [${scope} Changed Sections]`,
    { at: "‸(defun d3" },
  ]),
  [
    "‸(defun d4 ())\n(defun d5 () fig)",
    "[Select All Buffers As Tag Table] [Tags Search List Sections] {fig\n} C-Sh-P",
    { at: "‸(defun d5" },
  ],
  ...["List", "Edit", "Multiple List", "Multiple Edit"].flatMap((verb, i) =>
    ["Callers", "Object Users"].map((what, j): Script => [
      `(defun used${i}${j} ())\n(defun user${i}${j} () (used${i}${j}))‸`,
      `[Compile Buffer] [${verb} ${what}] {used${i}${j}\n${i > 1 ? "\n" : ""}} ${verb.endsWith("List") ? "C-Sh-P" : ""}`,
      { at: `‸(defun user${i}${j}` },
    ]),
  ),
  ["‸", `${system("s1")} [Find System Files] {s1\n}`, { at: "‸(defun s1" }],
  ["‸", `${system("s2")} [Select System As Tag Table] {s2\n} [Tags Search] {astray\n}`, { at: "astray‸" }],
  [
    "‸",
    `${system("s3")} «(make-system 'user:s3 :compile :noconfirm :silent)» [Edit System Warnings] {s3\n}`,
    { at: "‸(defun s3", sees: "ASTRAY" },
  ],
  [
    "‸(defun p1 ())",
    `${patchable("p1")} [Start Patch] {p1\n} [Add Patch] [Finish Patch Unreleased] {Why.} End`,
    patches("p1", '((1 "Why." "USER" T))'),
  ],
  [
    "‸(defun p2 ())",
    `${patchable("p2")} [Add Patch] {p2\n} [Finish Patch Unreleased] {Why.} End [Release Patch] {p2\n1\n}`,
    patches("p2", '((1 "Why." "USER" NIL))'),
  ],
  [
    "‸(defun p3 ())",
    `${patchable("p3")} [Add Patch] {p3\n} [Finish Patch Unreleased] {Why.} End [Resume Patch] {p3\n1\n} [Cancel Patch]`,
    patches("p3", "NIL"),
  ],
  ...["Add Patch Buffer", "Add Patch", "Tags Add Patch"].map((scope, i): Script => [
    `;;; -*- Package: HACKS; Base: 8 -*-\n(defun as-was${i} ())\n(defun mended${i} () ‸)\n`,
    `{10} [Select All Buffers As Tag Table] [Start Private Patch] {FIX\n} [${scope} Changed Sections] Y [Finish Patch] {Why.} End «(load "DIR;FIX.QFASL")»`,
    { lisp: `(list (fboundp 'hacks:as-was${i}) (hacks:mended${i}))`, is: "(NIL 8)" },
  ]),
  ["‸", "⟦tags f\tB.C\t/^int f(/\n⟧ ⟦B.C a\nint f()⟧ [Find Ctag] {f\n}", { at: "‸int f" }],
  ["‸B.C:2: wrong\n", "⟦B.C a\nb⟧ [Next Compiler Error]", "a\n‸b"],
];
