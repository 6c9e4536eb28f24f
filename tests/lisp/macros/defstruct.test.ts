import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

let m;
beforeAll(async () => (m = await bootMachine()));
afterAll(() => m.stop());

const TYPES = `list named-list list* tree array named-array vector named-vector phony-named-vector array-leader
  named-array-leader fixnum-array named-fixnum-array`.split(/\s+/);

test.each(TYPES)("a structure of type :%s is made, read, changed and copied", async (type) => {
  const s = `s-${type}`;
  await m.eval(`(defstruct (${s} (:type :${type}) :conc-name :copier) (a 1) (b 2) (c 3))`);
  const source = `(let* ((x (make-${s} :b 20)) (y (copy-${s} x)))
    (incf (${s}-c x)) (alter-${s} y :a (${s}-b y) :b (${s}-a y))
    (mapcar #'(lambda (z) (list (${s}-a z) (${s}-b z) (${s}-c z))) (list x y)))`;
  expect(await m.value(source)).toBe("((1 20 4) (20 1 3))");
});

test.each(["t", "nil"])("positional constructors, with :callable-constructors %s", async (callable) => {
  await m.eval(`(defstruct (p-${callable} (:type :list) :conc-name (:callable-constructors ${callable})
    (:constructor p-${callable} (a &optional b (c 'sea) &rest d &aux e (f 'eff)))) a (b 'bee) c d (e 'unused) f)`);
  expect(await m.value(`(list (p-${callable} 1) (p-${callable} 1 2 3 4))`)).toBe(
    "((1 BEE SEA NIL NIL EFF) (1 2 3 (4) NIL EFF))",
  );
});

test("Common Lisp's defaults give a named structure that prints and reads back", async () => {
  await m.eval("(cli:defstruct point (x 1) y)");
  expect(await m.value("(apply #'make-point '(:y 2))")).toBe("#S(POINT :X 1 :Y 2)");
  expect(await m.value(`(let ((p (read-from-string "#S(point :y a)"))) (list (point-p p) (point-y p)))`)).toBe("(T A)");
  expect(await m.output("(describe-defstruct (make-point))")).toMatch(/is a POINT\n +X: +1\n/);
});

test("accessors can default their argument, reach through another slot, and be macros", async () => {
  await m.eval(`(defvar *owner* (list (list 'long 'wide)))
    (defstruct (face (:type :list) (:default-pointer *owner*) (:but-first car) (:callable-accessors nil) :size-macro)
      nose mouth)`);
  expect(await m.value("(setf (mouth) 'small) (list (nose) (mouth *owner*) (face-size))")).toBe("(LONG SMALL 2)");
});

test("byte fields share a word, which may be the whole structure", async () => {
  await m.eval("(defstruct (flags (:type :fixnum)) ((low (byte 4 0) 1) (high (byte 4 4))))");
  expect(await m.value("(let ((f (make-flags :high 2))) (incf (low f)) (alter-flags f :high 3) f)")).toBe("50");
});

test("a callable constructor deposits bytes in the default word", async () => {
  await m.eval("(defstruct (word (:type :list) :conc-name :callable-constructors) ((all nil 255) (low (byte 4 0))))");
  expect(await m.value("(list (make-word) (make-word :low 1) (make-word :all 7))")).toBe("((255) (241) (7))");
});

test.each([
  ["(defstruct (e1 :conc-name) (a 1 :read-only t)) (setf (e1-a (make-e1)) 2)", "forbidden on E1-A"],
  ["(defstruct e2 e2-a) (make-e2 :b 1)", "no slot named :B"],
  ["(defstruct (e3 :colour) a)", ":COLOUR"],
  ["(defstruct (e4 :predicate) e4-a)", "NAMED"],
  ["(defstruct (e5 (:include missing)) a)", "MISSING"],
  ["(defstruct e6 twin twin)", "two slots"],
])("%s is refused", async (source, cause) => expect(await m.error(source)).toContain(cause));
