import { beforeEach, expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

let m;
beforeEach(async () => {
  m = await bootMachine();
  await m.eval(`(defun put-text (file text &rest options)
                  (with-open-stream (s (apply #'open file :direction :output options)) (princ text s)))
                (defun text-of (file) (fs:file-text-string (fs:read-file-text file)))
                (defun names (pattern &rest options)
                  (mapcar #'(lambda (each) (string (car each))) (cdr (apply #'fs:directory-list pattern options))))`);
});
const putBytes = (name, text) => m.step({ put: name, base64: Buffer.from(text, "latin1").toString("base64") });
const getBytes = async (name) => Buffer.from((await m.step({ get: name })).base64, "base64").toString("latin1");

test("pathnames merge, print and read back", async () => {
  expect(await m.value(`(string (fs:merge-pathname-defaults "notes" "LM:A.B;OLD.TEXT#3"))`)).toBe(
    '"LM:A.B;NOTES.LISP"',
  );
  expect(await m.value(`(string (fs:merge-pathname-defaults "C;" "LM:A;OLD.TEXT#3"))`)).toBe('"LM:C;OLD.TEXT#3"');
  expect(await m.value(`(string (merge-pathnames "x" "LM:A;OLD.TEXT#3"))`)).toBe('"LM:A;X.TEXT"');
  expect(await m.value(`(enough-namestring "LM:A;X.TEXT" "LM:A;Y.TEXT")`)).toBe('"X"');
  expect(await m.value(`(send (pathname "LM:A;X.TEXT") :string-for-editor)`)).toBe('"X.TEXT A; LM:"');
  expect(
    await m.value(
      `(let ((p (send (pathname "LM:A;X.LISP") :generic-pathname))) (eq p (read-from-string (prin1-to-string p))))`,
    ),
  ).toBe("T");
  expect(await m.error(`(pathname "OZ:<A>B")`)).toContain("There is no host OZ");
  expect(await m.eval(`(fs:parse-pathname "a#b" nil nil 0 nil t)`)).toEqual(["NIL", "2"]);
});

test("a file appears only when it is closed normally", async () => {
  await m.eval(`(catch 'out (with-open-file (s "a.text" :direction :output) (princ "half" s) (throw 'out nil)))`);
  expect(await m.value(`(list (probef "a.text") fs:*open-streams*)`)).toBe("(NIL NIL)");
});

test("if-exists", async () => {
  await m.eval(
    `(put-text "a.text" "one") (put-text "a.text" "two" :if-exists :supersede) (put-text "a.text" "+" :if-exists :append)`,
  );
  expect(await m.value(`(list (names "a") (text-of "a.text"))`)).toBe('(("LM:USER;A.TEXT#1") "two+")');
  expect(await m.value(`(open "a.text" :direction :output :if-exists nil)`)).toBe("NIL");
  expect(await m.error(`(put-text "b.text" "" :if-exists :append)`)).toContain("There is no file LM:USER;B.TEXT");
  expect(await m.error(`(put-text "NOWHERE;b.text" "")`)).toContain("There is no directory");
});

test("streams read lines, move about, and hold bytes", async () => {
  await m.put("LM:USER;A.TEXT", "one\ntwo\n");
  expect(
    await m.value(
      `(with-open-file (s "a.text") (list (readline s) (file-position s) (file-position s 1) (read s) (file-length s)))`,
    ),
  ).toBe('("one" 4 T NE 8)');
  await m.eval(`(with-open-file (s "b.bin" :direction :output :characters nil) (send s :tyo 513) (send s :tyo 65535))`);
  expect(await getBytes("LM:USER;B.BIN")).toBe("\x01\x02\xff\xff");
  expect(
    await m.value(`(with-open-file (s "b.bin" :characters :default) (list (send s :tyi) (send s :tyi) (send s :tyi)))`),
  ).toBe("(513 65535 NIL)");
});

test("deleting, undeleting, expunging, renaming and copying, with wildcards", async () => {
  await m.eval(
    `(dolist (name '("a1.text" "a1.text" "a2.text" "b.text")) (put-text name name)) (fs:create-directory "USER.SUB;")`,
  );
  expect(await m.value(`(names "*.*#>")`)).toBe(
    '("LM:USER;SUB.DIRECTORY#1" "LM:USER;A1.TEXT#2" "LM:USER;A2.TEXT#1" "LM:USER;B.TEXT#1")',
  );
  await m.eval(`(deletef "a*.text#*") (undeletef "a2.text") (fs:expunge-directory "USER;")`);
  await m.eval(`(renamef "a*.text" "USER.SUB;c*") (copy-file "b.text" "NEW;" :create-directories t)`);
  expect(await m.value(`(list (names "USER.*;" :deleted) (names "*;*.text" :deleted))`)).toBe(
    '(("LM:USER.SUB;C2.TEXT#1") ("LM:NEW;B.TEXT#1" "LM:USER;B.TEXT#1"))',
  );
  await m.eval(`(fs:change-file-properties "b.text" t :dont-delete t :author "ME")`);
  expect(
    await m.value(`(list (file-author "b.text") (condition-case () (deletef "b.text") (fs:delete-failure 'kept)))`),
  ).toBe('("ME" KEPT)');
  expect(await m.output(`(listf "b")`)).toMatch(/B\.TEXT#1 +6 .* ME/);
});

test("a handler can supply another file", async () => {
  await m.put("LM:USER;A.TEXT", "found");
  expect(
    await m.value(`(condition-bind ((fs:file-not-found #'(lambda (ignore) (values :new-pathname "a.text"))))
                          (with-open-file (s "absent~.text") (send s :line-in)))`),
  ).toBe('"found"');
});

test("whole files keep their encoding, and refuse what it cannot hold", async () => {
  await putBytes("LM:USER;A.TEXT", "caf\xe9\r\n");
  await m.eval(
    `(setq format (nth-value 1 (fs:read-file-text "a.text"))) (fs:write-file-text "a.text#1" (format nil "é~%") format)`,
  );
  expect(await m.error(`(fs:write-file-text "a.text" "λ" format)`)).toContain("U+03BB");
  await m.eval(`(put-text "a.text" "ü" :if-exists :append)`);
  expect(await getBytes("LM:USER;A.TEXT#2")).toBe("\xe9\r\n\xfc");
});

test("load obeys the attribute line, also in a period file", async () => {
  await putBytes(
    "LM:USER;OLD.LISP",
    ";;; -*- Package: SI; Base: 8 -*-\n(setq user:result (list 10 (\x1c 1 2) 'here))\n",
  );
  expect(await m.output(`(load "old")`)).toContain("Loading LM:USER;OLD.LISP#1 into package SYSTEM-INTERNALS");
  expect(await m.value(`(list result ibase (get (send (truename "old") :generic-pathname) :base))`)).toBe(
    "((8 T SI:HERE) 10 8)",
  );
  expect(await m.value(`(load "absent" :if-does-not-exist nil)`)).toBe("NIL");
  await m.put("LM:USER;BAD.LISP", "(print 1)\n(print (+ 2\n");
  expect(await m.error(`(load "bad")`)).toContain("BAD.LISP");
});

test("SYS: has the sources, and logical hosts translate", async () => {
  expect(await m.value(`(getf (fs:file-attribute-list "SYS: FS.FILES; LOAD LISP") :package)`)).toBe(":FS");
  await m.eval(`(fs:add-logical-pathname-host "APP" "LM" '(("SRC;" "USER;"))) (put-text "APP:SRC;A TEXT" "x")`);
  expect(await m.value(`(string (probef "APP:SRC;A.TEXT"))`)).toBe('"LM:USER;A.TEXT#1"');
});

test("completion", async () => {
  await m.eval(`(dolist (name '("notes.text" "notice.text" "zebra.lisp")) (put-text name ""))`);
  expect(await m.eval(`(fs:complete-pathname nil "z" nil nil)`)).toEqual(['"LM:USER;ZEBRA.LISP"', ":OLD"]);
  expect(await m.eval(`(fs:complete-pathname nil "n" nil nil)`)).toEqual(['"LM:USER;NOT"', ":NEW"]);
  expect(await m.eval(`(fs:complete-pathname nil "q" nil nil)`)).toEqual(['"q"', "NIL"]);
});
