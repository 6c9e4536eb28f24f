import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine, type TestMachine } from "../support/machine.ts";

let m: TestMachine;
beforeAll(async () => (m = await bootMachine()));
afterAll(() => m.stop());

/** What `make-system` says, as "Compiling DEFS" and the like. */
const made = async (args: string) =>
  (await m.output(`(make-system ${args})`))
    .trim()
    .replace(/ \w+:[\w.]+;(\w+)\S*/g, " $1")
    .split("\n")
    .filter(Boolean);

test("a system is compiled and loaded in the order of its dependencies, and only as needed", async () => {
  await m.put(
    "SYS:SITE;TOY.SYSTEM",
    `(fs:add-logical-pathname-host "TOY" "LM" '(("BIN;" "TOY.BIN;") ("SRC;" "TOY;")))
     (si:set-system-source-file 'toy "TOY:SRC;SYSDCL")`,
  );
  await m.put(
    "LM:TOY;SYSDCL.LISP",
    `(defsystem toy (:name "Toy") (:pathname-default "TOY:SRC;") (:patchable) (:module defs "DEFS")
       (:module main ("A" ("B" "BIN;B"))) (:compile-load defs) (:compile-load-init main defs (:fasload defs)))`,
  );
  await m.put("LM:TOY;DEFS.LISP", "(defmacro next (x) `(+ ,x 1))");
  await m.put("LM:TOY;A.LISP", "(defun toy-a () (next (toy-b)))");
  await m.put("LM:TOY;B.LISP", "(defun toy-b () 1)");
  expect(await made("'toy :print-only")).toEqual(["Read DEFS", "Read A", "Read B"]);
  expect(await made("'toy :compile :noload :print-only")).toEqual([
    "Compile DEFS",
    "Load DEFS",
    "Compile A",
    "Compile B",
  ]);
  expect(await made("'toy :compile :noconfirm :silent")).toEqual([]);
  expect(await m.value('(list (toy-a) (not (probef "LM:TOY.BIN;B.QFASL")))')).toBe("(2 NIL)");
  expect(await made("'toy :compile :noconfirm")).toEqual([]);
  await m.put("LM:TOY;B.LISP", "(defun toy-b () 2)");
  expect(await made("'toy :compile :noconfirm")).toEqual(["Compiling B", "Loading B"]);
  expect(await made("'toy :reload :print-only")).toEqual(["Load DEFS", "Load A", "Load B"]);
  expect(await m.value("(mapcar #'pathname-name (si:system-source-files 'toy))")).toBe('("DEFS" "A" "B")');
});

test("patches are reserved, finished, released and loaded in order", async () => {
  const patch = (text: string, releases: string) =>
    m.eval(`(let ((minor (si:reserve-patch 'toy)))
      (fs:write-file-text (si:patch-source-pathname 'toy minor) (string-append (si:patch-file-header 'toy minor) "${text}"))
      (si:finish-patch 'toy minor "Mends it" ${releases}))`);
  await patch("(defun toy-b () 10) (defvar *toy* 1)", "t");
  await patch("(defvar *toy* 2)", "nil");
  const state = "(list (toy-a) *toy* (multiple-value-list (si:get-system-version 'toy)))";
  expect(await m.value(`(load-patches :silent) ${state}`)).toBe("(11 1 (2 1 :EXPERIMENTAL))");
  await m.eval("(si:release-patch 'toy 2) (si:set-system-status 'toy :released)");
  await m.step({ boot: "cold" });
  expect(await m.value(`(make-system 'toy :noconfirm :silent) ${state}`)).toBe("(11 2 (2 2 :RELEASED))");
  expect(await m.output("(print-system-modifications)")).toMatch(/Toy 2.2:\n 2.1 .*Mends it\n 2.2/);
  expect(await m.value("(list (si:patch-loaded-p 1 9 'toy) (si:patch-loaded-p 2 3 'toy))")).toBe("(T NIL)");
  expect(await m.value("(si:system-version-info t)")).toBe('"99.0 Toy 2.2"');
});

test("a band remembers its systems' versions, and which files it has loaded", async () => {
  await m.eval('(disk-save "toy") (disk-restore "toy")');
  expect(await m.value("(si:system-version-info t)")).toBe('"99.0 Toy 2.2"');
  expect(await made("'toy :noconfirm")).toEqual([]);
});

test("components, new transformations, new keywords and questions", async () => {
  await m.put("LM:KIT;ONE.LISP", "(push (package-name package) user:*kit*)");
  await m.put("LM:KIT;NOTES.TEXT", "Notes");
  await m.eval(`(defvar *kit* nil)
    (defun bind-notes (input output) (copy-file input output) (push 'bound *kit*))
    (si:define-simple-transformation :bind bind-notes si:file-newer-than-file-p (:text) (:press))
    (defun (:tidy si:make-system-keyword) () (push '(push 'tidied *kit*) si:*make-system-forms-to-be-evaled-after*))
    (defsystem part (:package si) (:readfile "LM:KIT;ONE"))
    (defsystem kit (:component-systems part) (:bind "LM:KIT;NOTES"))`);
  await m.type("(make-system 'kit :compile :tidy)n");
  expect(await m.screenText()).toMatch(/Read LM:KIT;ONE.LISP in package SI\s+Bind LM:KIT;NOTES.TEXT\s+Go ahead/);
  await m.type("(make-system 'kit :compile :tidy)snyy");
  expect(await m.value("*kit*")).toBe("(TIDIED BOUND)");
  expect(await m.value("(require 'part) (provide 'part) (require 'part) (list (car *kit*) *modules*)")).toBe(
    '("SYSTEM-INTERNALS" ("PART"))',
  );
  expect(await m.error("(make-system 'nonesuch)")).toContain("no system named NONESUCH");
  expect(await m.error("(defsystem bad (:frob 1))")).toContain(":FROB is not an option");
});
