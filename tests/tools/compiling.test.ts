import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine, type TestMachine } from "../support/machine.ts";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const SURVEY = "(list (survey 9) *loaded-at* (firstn 7 *constants*) (fboundp 'twice) (si:special-variable-p 'depth))";
const SURVEYED = '((5 9 6 T) (LOAD TIME) (15 1.5 2\\3 100000000000000000000 "Text/"" 97 #<ART-Q-2>) NIL NIL)';

let m: TestMachine;
beforeAll(async () => (m = await bootMachine()));
afterAll(() => m.stop());

test("a compiled file needs neither its source nor what was defined only for compiling", async () => {
  const fresh = await bootMachine();
  await fresh.put("LM:T;NEW.LISP", fixture("release-1.lisp"));
  await fresh.put("LM:T;OLD.QFASL", fixture("release-1.qfasl"));
  expect(await fresh.output('(qc-file "LM:T;NEW") (deletef "LM:T;NEW.LISP")')).toBe("");
  expect(await fresh.value("(list (fboundp 'survey) (boundp '*constants*))")).toBe("(NIL NIL)");
  for (const name of ["NEW", "OLD"]) {
    await fresh.step({ boot: "cold" });
    expect((await fresh.value(`(load "LM:T;${name}") ${SURVEY}`)).replace(/ \d+>/, ">")).toBe(SURVEYED);
  }
});

test("a file's macros and structures last only as long as its compilation", async () => {
  await m.put(
    "LM:T;TEMP.LISP",
    `(defmacro once () (incf *expansions*)) (defstruct (boat :named) keel) (defvar *hull* 1) (defdecl boat rig sloop)
     (defmacro rig () \`',(getdecl 'boat 'rig))
     (defun build (*hull*) (let ((b (make-boat))) (setf (keel b) (once)) (list (keel b) (rig) (symeval '*hull*))))`,
  );
  await m.eval('(defvar *expansions* 0) (qc-file "LM:T;TEMP")');
  expect(await m.value("(list (fboundp 'once) (fboundp 'keel) (si:special-variable-p '*hull*) (get 'boat 'rig))")).toBe(
    "(NIL NIL NIL NIL)",
  );
  expect(await m.value('(load "LM:T;TEMP") (list (build 7) *expansions*)')).toBe("((1 SLOOP 7) 1)");
});

test("warnings are printed, kept by object, replaced, and dumped", async () => {
  await m.put(
    "LM:T;BAD.LISP",
    `(defun one (x y) (list x zz (two 1 2) (nowhere) (later 1)))
(defun two (x) (implode x)
(defmacro later (x) x)
(defun three () #<no>)
(defun four () (inhibit-style-warnings (implode '(a))))`,
  );
  const printed = await m.output('(qc-file "LM:T;BAD")');
  for (const part of [
    /While compiling ONE >>\n ZZ is a free variable.\n Y is bound but never used/,
    /Before line 3: A close parenthesis is missing/,
    /While compiling TWO >>\n IMPLODE is an obsolete/,
    /Error while reading: .*line 4/,
    /TWO is called with too many.*NOWHERE is used but never defined.*macro LATER is used before/s,
  ]) {
    expect(printed).toMatch(part);
  }
  const objects = `(mapcar #'car (si:file-warnings "LM:T;BAD"))`;
  await m.eval('(si:dump-warnings "LM:T;SAVED") (setq si:*warnings* nil) (load "LM:T;SAVED")');
  expect(await m.value(objects)).toBe("(ONE NIL TWO)");
  await m.put("LM:T;BAD.LISP", "(defun one (x) x) (defun five (unused) 5)");
  expect(await m.value(`(qc-file "LM:T;BAD") ${objects}`)).toBe("(FIVE)");
});

test("an original machine's QFASL is refused in plain words, and passed over for its source", async () => {
  await m.eval(`(fs:create-directory "LM:T;") (with-open-file (s "LM:T;CADR.QFASL" :direction :output :characters nil)
    (dolist (word '(#o143150 #o71660 0)) (send s :tyo word)))`);
  expect(await m.error('(load "LM:T;CADR")')).toContain("machine code for an original Lisp Machine");
  await m.put("LM:T;CADR.LISP", "(setq from-source t)");
  expect(await m.value('(send (load "LM:T;CADR") :type)')).toBe('"LISP"');
});

test.each([
  [
    `(setq v (let ((s (list 1))) (list s s))) (compiler:fasd-symbol-value "LM:T;V" 'v) (makunbound 'v)
     (load "LM:T;V") (list v (eq (car v) (cadr v)))`,
    "(((1) (1)) T)",
  ],
  [
    `(defflavor pt (x) () :settable-instance-variables) (defmethod (pt :fasd-form) () \`(make-instance 'pt :x ,(1+ x)))
     (dump-forms-to-file "LM:T;P" \`((setq p ',(make-instance 'pt :x 1)))) (fasload "LM:T;P") (send p :x)`,
    "2",
  ],
  [
    `(defun kept () 'k) (putprop 'kept '(other) 'link) (putprop 'other 2 'link)
     (compiler:fasd-file-symbols-properties "LM:T;S" '(kept) '(link) t t #'compiler:fasd-symbol-push)
     (fmakunbound 'kept) (remprop 'other 'link) (load "LM:T;S") (list (kept) (get 'other 'link))`,
    "(K 2)",
  ],
  [
    `(defun slow (x) x) (compiler:defoptimizer slow quick () (form) (if (numberp (cadr form)) ''quick form))
     (defun uses () (list (slow 1) (dont-optimize (slow 2)))) (list (uses) (progn (compile 'uses) (uses)))`,
    "((1 2) (QUICK 2))",
  ],
  ["(defun plain (x) x) (uncompile 'plain) (list (car (fsymeval 'plain)) (plain 1))", "(NAMED-LAMBDA 1)"],
  ["(defmacro told () `',(getdecl nil 'word)) (local-declare ((word nil hello)) (told))", "HELLO"],
  ["(list (if-for-lispm 1) (if-for-maclisp 2) (if-for-maclisp-else-lispm 3 4))", "(1 NIL 4)"],
  [
    `(defvar *v*) (defun user1 (x) (when x (callee 'datum *v*))) (defflavor who () ()) (defmethod (who :m) () (callee))
     (sort (mapcar #'(lambda (each) (format nil "~{~A~^ ~}" each)) (si:find-callers '(callee datum *v*) "USER"))
           #'string-lessp)`,
    '("(METHOD WHO M) CALLEE FUNCTION" "USER1 *V* VARIABLE" "USER1 CALLEE FUNCTION" "USER1 DATUM CONSTANT")',
  ],
  ["(not (memq 'user1 (who-calls 'when 'user t nil)))", "NIL"],
  ["(not (memq 'user1 (who-calls :unbound-function 'user t nil)))", "NIL"],
  ["(not (memq 'readfile (who-calls 'fs:load-file 'global nil nil)))", "NIL"],
])("%s", async (forms, value) => {
  expect(await m.value(forms)).toBe(value);
});

test("disassemble shows the JavaScript and names its constants", async () => {
  expect(await m.output("(defun shown (x) (frob x)) (disassemble 'shown)")).toMatch(/function f\(.*\nk\d+ = FROB\n/s);
});

test("loading a file again tells of the methods that it no longer has", async () => {
  const kept = "(defflavor boat () ()) (defmethod (boat :row) () 1) (defun oar (ignore)) (defmethod (boat :oar) oar)";
  await m.put("LM:T;BOAT.LISP", `${kept} (defmethod (boat :before :row) () 2)`);
  await m.eval('(load "LM:T;BOAT")');
  await m.put("LM:T;BOAT.LISP", kept);
  expect(await m.output('(let ((*error-output* *standard-output*)) (load "LM:T;BOAT" :verbose nil))')).toMatch(
    /^\s*Warning: \(:METHOD BOAT :BEFORE :ROW\) is no longer in its file[^\n]*\n$/,
  );
});
