import { beforeAll, expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

let m: Awaited<ReturnType<typeof bootMachine>>;
beforeAll(async () => {
  m = await bootMachine();
  await m.eval(`(loop for (name type) on '("AI" :its "OZ" :tops-20 "TX" :tenex "VX" :vms "UX" :unix "MX" :multics)
                      by #'cddr do (fs:add-file-host name type))
    (defun parts (name) (mapcar #'(lambda (each) (send (pathname name) each)) '(:device :directory :name :type :version)))
    (defun put-text (file text) (fs:create-directory file) (with-open-file (s file :direction :output) (princ text s)))
    (defun failure (condition) (car (send condition :condition-names)))`);
});

test.each([
  ["AI: RMS; FOO >", '("DSK" "RMS" "FOO" :UNSPECIFIC :NEWEST)'],
  ["AI: ARC: RMS; A≡ B QFASL", '("ARC" "RMS" "A B" "QFASL" :UNSPECIFIC)'],
  ["OZ: SS:<A.B>X⊗y.LISP.3", '("SS" ("A" "B") "Xy" "LISP" 3)'],
  ["OZ: PS:<A>*.*.*", '("PS" "A" :WILD :WILD :WILD)'],
  ["TX: DSK:<A>B.C;4", '("DSK" "A" "B" "C" 4)'],
  ["VX: USRD$:[A.B]C.LSP;1", '("USRD$" ("A" "B") "C" "LSP" 1)'],
  ["UX: //usr//Mixed//bar.c", '(:UNSPECIFIC ("USR" "Mixed") "BAR" "C" NIL)'],
  ["UX: ..//x//.emacs", '(:UNSPECIFIC (:RELATIVE :UP "X") ".EMACS" NIL NIL)'],
  ["MX: <<foo>bar", '(:UNSPECIFIC (:RELATIVE :UP :UP "FOO") "BAR" NIL NIL)'],
])("%s parses, and prints as it was written", async (name, parts) => {
  expect(await m.value(`(parts "${name}")`)).toBe(parts);
  expect(await m.value(`(namestring "${name}")`)).toBe(`"${name}"`);
});

test.each([
  ["AI:RMS;LONGERNAME", "AI:", "AI: RMS; LONGER >"],
  ["T:<C>BAZ", "OZ:SS:<A>B.TEXT", "OZ: T:<C>BAZ.LISP"],
  ["BAZ", "OZ:SS:<A>B", "OZ: SS:<A>BAZ.LISP"],
  ["..//x//y", "UX://usr//rms//z", "UX: //usr//x//y.l"],
])("%s merges with %s", async (name, defaults, merged) => {
  expect(await m.value(`(namestring (fs:merge-pathname-defaults "${name}" "${defaults}"))`)).toBe(`"${merged}"`);
});

test("a logical host reaches a stand-in's files, which are on this machine's disk", async () => {
  await m.eval(`(fs:add-logical-pathname-host "MUSIC" "OZ" '(("MELODY;" "SS:<MELODY>")))
    (put-text "MUSIC:MELODY;A LISP" "(defun tune () 1)") (qc-file "MUSIC:MELODY;A")`);
  expect(await m.value(`(namestring (load "OZ:<MELODY>A"))`)).toBe('"LM:OZ.MELODY;A.QFASL#1"');
  expect(
    await m.value(`(namestring (send (pathname "MUSIC:") :back-translated-pathname (truename "OZ:<MELODY>A")))`),
  ).toBe('"MUSIC:MELODY;A.LISP#1"');
  expect(
    await m.value(`(condition-bind ((fs:pathname-error #'(lambda (ignore) (values :define-directory "<NEW>"))))
                     (namestring (send (pathname "MUSIC:X;A") :translated-pathname)))`),
  ).toBe('"OZ: PS:<NEW>A"');
});

test("a link is followed by reading, and not by deleting", async () => {
  await m.eval(`(put-text "LM:L;REAL" "42") (fs:create-link "LM:L;A" "REAL")
    (fs:create-link "LM:L;B" "C") (fs:create-link "LM:L;C" "B") (fs:create-link "LM:L;D" "NONE")`);
  expect(await m.value(`(with-open-file (s "LM:L;A") (list (read s) (namestring (truename s))))`)).toBe(
    '(42 "LM:L;REAL.LISP#1")',
  );
  expect(await m.value(`(list (failure (open "LM:L;B" :error nil)) (failure (open "LM:L;D" :error nil)))`)).toBe(
    "(FS:CIRCULAR-LINK FS:LINK-TARGET-NOT-FOUND)",
  );
  expect(await m.value(`(progn (deletef "LM:L;A") (list (probef "LM:L;A") (null (probef "LM:L;REAL"))))`)).toBe(
    "(NIL NIL)",
  );
});

test("balancing gives each directory the newest version of every file", async () => {
  await m.eval(`(put-text "LM:P;A" 1) (put-text "LM:P;A" 2) (put-text "LM:Q;B" 3) (put-text "LM:Q;C" 4)`);
  const balance = `(mapcar #'namestring (fs:balance-directories "LM:P;" "LM:Q;" :ignore '("C")))`;
  expect(await m.value(balance)).toBe('("LM:Q;A.LISP#2" "LM:P;B.LISP#1")');
  expect(await m.value(balance)).toBe("NIL");
});

test("bytes may be signed, and change their size", async () => {
  await m.eval(`(with-open-file (s "LM:USER;B.BIN" :direction :output :element-type '(signed-byte 8))
                  (send s :tyo -3) (send s :tyo 5) (send s :set-byte-size 16) (send s :tyo 1000))`);
  expect(
    await m.value(`(with-open-file (s "LM:USER;B.BIN" :element-type '(signed-byte 8))
                     (list (send s :tyi) (send s :tyi) (send s :set-byte-size 16) (send s :tyi) (send s :tyi)))`),
  ).toBe("(-3 5 16 1000 NIL)");
});

test("Common Lisp's default pathname is a pathname, and can be bound", async () => {
  expect(
    await m.value(`(let ((cli:*default-pathname-defaults* (pathname "LM:Q;R.S"))) (namestring (merge-pathnames "Z")))`),
  ).toBe('"LM:Q;Z.S"');
});

test("pathnames can be constants of a compiled file", async () => {
  await m.eval(`(setq names (mapcar #'pathname '("UX://a//Foo//b.c" "OZ:SS:<A>B.C.3" "LM:A;B")))
    (dump-forms-to-file "LM:USER;NAMES" \`((setq loaded ',names))) (load "LM:USER;NAMES")`);
  expect(await m.value("(equal names loaded)")).toBe("T");
});
