import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bootMachine, type TestMachine } from "../support/machine.ts";

let m: TestMachine;
beforeAll(async () => {
  m = await bootMachine();
  await m.eval(
    "(defvar *log* nil) (defun note (x) (push x *log*) x) (defun notes () (prog1 (reverse *log*) (setq *log* nil)))",
  );
});
afterAll(() => m.stop());

describe("composition", () => {
  test("a cycle of components ends", async () => {
    await m.eval("(defflavor hen () (egg)) (defflavor egg () (hen))");
    expect(await m.value("(si:flavor-all-components 'hen)")).toBe("(HEN EGG SI:VANILLA-FLAVOR)");
  });

  test("an included flavor brings its own components and inclusions", async () => {
    await m.eval(`(defflavor i4 () ()) (defflavor i3 () ()) (defflavor i2 () (i3) (:included-flavors i4))
                  (defflavor i1 () () (:included-flavors i2)) (defflavor i5 () ()) (defflavor i0 () (i1 i5))`);
    expect(await m.value("(si:flavor-all-components 'i0)")).toBe("(I0 I1 I2 I4 I3 I5 SI:VANILLA-FLAVOR)");
  });

  test("names that look like JavaScript stay data", async () => {
    await m.eval(
      `(defflavor odd ((|a"];throw 1;/\\| 1) (__proto__ 2) (|constructor| 3)) () :settable-instance-variables)`,
    );
    const answers = `(let ((x (make-instance 'odd))) (list (send x :|a"];throw 1;/\\|) (send x :__proto__) (send x :|constructor|)))`;
    expect(await m.value(answers)).toBe("(1 2 3)");
  });

  test.each([
    ["(defflavor bad (1) ())", "1 cannot name an instance variable"],
    ["(defflavor bad () () :colour)", ":COLOUR is not a DEFFLAVOR option"],
    ["(defflavor bad () () (:default-init-plist :a))", "lacks a value for :A"],
    ["(defmethod (nonesuch :x) () 1)", "NONESUCH is not the name of a flavor"],
    ["(defflavor lacking () (absent)) (make-instance 'lacking)", "ABSENT, a component of the flavor LACKING"],
    ["(defflavor plain () ()) (make-instance 'plain :a)", ":A has no value"],
    ["(defflavor plain () ()) (defmethod (plain :or :x) () 1) (send (make-instance 'plain) :x)", "does not allow"],
  ])("%s is refused", async (source, message) => {
    expect(await m.error(source)).toContain(message);
  });
});

describe("combined methods", () => {
  test("can wait in any daemon, and keep the primary method's values", async () => {
    await m.eval(`(defflavor slow () ())
      (defmethod (slow :before :go) () (process-allow-schedule) (note 'before))
      (defmethod (slow :go) () (process-allow-schedule) (values 1 2))
      (defmethod (slow :after :go) () (process-allow-schedule) (note 'after) (values 8 9))`);
    const source =
      "(list (multiple-value-list (send (make-instance 'slow) :go)) (send (make-instance 'slow) :go) (notes))";
    expect(await m.value(source)).toBe("((1 2) 1 (BEFORE AFTER BEFORE AFTER))");
  });

  test("recurse deeper than the JavaScript stack", async () => {
    await m.eval(`(defflavor well () ())
      (defmethod (well :after :down) (ignore) nil)
      (defmethod (well :around :down) (k ignore message ignore) (apply k message))
      (defmethod (well :down) (n) (if (zerop n) 0 (1+ (send self :down (1- n)))))`);
    expect(await m.value("(send (make-instance 'well) :down 20000)")).toBe("20000");
  });

  test(":pass-on hands each method the values of the one before", async () => {
    await m.eval(`(defflavor inner () () (:method-combination (:pass-on (:base-flavor-first a &optional (b 5)) :grow)))
      (defflavor outer () (inner))
      (defmethod (inner :grow) (a b) (values (+ a 1) (* b 2)))
      (defmethod (outer :grow) (a b) (values (* a 10) (+ b 1)))`);
    expect(await m.eval("(send (make-instance 'outer) :grow 1)")).toEqual(["20", "11"]);
  });

  test("a wrapper sees the arguments", async () => {
    await m.eval(`(defflavor gate () ()) (defmethod (gate :pass) (n) n)
      (defwrapper (gate :pass) ((n) . body) \`(if (plusp n) (progn . ,body) 'barred))`);
    expect(await m.value("(let ((g (make-instance 'gate))) (list (send g :pass 2) (send g :pass -2)))")).toBe(
      "(2 BARRED)",
    );
  });

  test("a method can call a hidden one by its function spec", async () => {
    await m.eval(`(defflavor low ((n 4)) ()) (defflavor high () (low))
      (defmethod (low :n) (k) (* k n))
      (defmethod (high :n) (k) (1+ (funcall #'(:method low :n) :n k)))`);
    expect(await m.value("(send (make-instance 'high) :n 2)")).toBe("9");
  });

  test("special instance variables are unbound again after a throw", async () => {
    await m.eval(
      "(defflavor loud ((volume 3)) () :special-instance-variables) (defmethod (loud :bail) () (throw 'out volume))",
    );
    expect(await m.value("(list (catch 'out (send (make-instance 'loud) :bail)) (boundp 'volume))")).toBe("(3 NIL)");
  });
});

describe("redefinition", () => {
  test("a method defined after a message went unclaimed takes effect", async () => {
    await m.eval(
      "(defflavor pupil () ()) (defvar *pupil* (make-instance 'pupil)) (defun quiz () (send *pupil* :answer))",
    );
    expect(await m.error("(quiz)")).toContain("unclaimed");
    expect(await m.value("(defmethod (pupil :answer) () 42) (quiz)")).toBe("42");
  });

  test("old instances keep working after an incompatible change", async () => {
    await m.eval("(defflavor box ((a 1)) () :gettable-instance-variables) (defvar *old* (make-instance 'box))");
    const change =
      "(let ((*error-output* *standard-output*)) (defflavor box ((a 1) (b 2)) () :gettable-instance-variables))";
    expect(await m.output(change)).toContain("BOX changed incompatibly");
    expect(await m.value("(list (send *old* :a) (send (make-instance 'box) :b) (typep *old* 'box))")).toBe("(1 2 T)");
  });
});

test("outside accessors read, store and refuse", async () => {
  await m.eval("(defflavor tin (lid) () :outside-accessible-instance-variables) (defvar *tin* (make-instance 'tin))");
  expect(await m.error("(tin-lid *tin*)")).toContain("is unbound");
  expect(await m.value("(setf (tin-lid *tin*) 1) (incf (tin-lid *tin*)) (contents (locf (tin-lid *tin*)))")).toBe("2");
  expect(await m.error("(tin-lid nil)")).toContain("an instance");
  expect(await m.error("(setf (tin-lid 5) 1)")).toContain("an instance");
});

test("describe-flavor tells of components, variables and methods", async () => {
  await m.eval(
    '(defflavor part (size) ()) (defflavor whole () (part) (:documentation "All.")) (defmethod (whole :after :x) ())',
  );
  expect(await m.output("(describe-flavor 'whole)")).toMatch(/depends on PART.*SIZE.*\(:AFTER :X\).*All\./s);
});
