import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

async function popUp(variables, options = "") {
  const m = await bootMachine();
  await m.mouse(500, 350);
  await m.eval(`(defvar *done* nil) (defvar *a* 3817) (defvar *b* "timber")
    (process-run-function "Chooser" #'(lambda () (tv:choose-variable-values ${variables} ${options}) (setq *done* t)))`);
  return m;
}

test("a click ends typing as Return would", async () => {
  const m = await popUp(`'((*b* "Cargo" :string))`);
  await m.click("L", "timber");
  await m.type("wool");
  await m.click("L", "Exit");
  expect(await m.value("(list *b* *done*)")).toBe('("wool" T)');
});

test("a refused value is explained, and the old one kept", async () => {
  const m = await popUp(`'((*a* "Hands" :number))`);
  await m.click("L", "3817");
  await m.type("plenty\n");
  expect(await m.screenText()).toMatch(/3817 +That is not a number\./);
});

test.each([
  [":string-list", '\'("x")', "oak, ash ,elm\n", '("oak" "ash" "elm")'],
  [":number-or-nil", "1", "nil\n", "NIL"],
  [":character", "65", "q", "113"],
  [":date-or-never", "3000000000", "never\n", "NIL"],
  [":interval-or-never", "nil", "2 minutes\n", "120"],
  [":pathname-or-nil", "nil", "LM:A;B.TEXT\n", "B.TEXT"],
])("a value of type %s is typed", async (type, initial, typed, value) => {
  const m = await popUp(`(progn (setq *a* ${initial}) '((*a* "V" ${type})))`);
  await m.eval("(send tv:selected-window :set-mouse-cursorpos 28 5)");
  await m.click("L");
  await m.type(typed);
  expect(await m.value("*a*")).toContain(value);
});

test("the window grows with its items, stays on the screen, and scrolls when they are many", async () => {
  const grow = `:function #'(lambda (window ignore ignore count)
    (send window :set-variables
      (cons '(*a* "Lines" :choose (2 60)) (loop for i below count collect (format nil "row ~D." i))))
    t)`;
  const m = await popUp(`'((*a* "Lines" :choose (2 60)))`, `${grow} :near-mode '(:point 1000 730)`);
  await m.click("L", "60");
  expect(await m.screenText()).toMatch(/row 23\.\n.*More below/s);
  await m.click("L", "More below");
  expect(await m.screenText()).toContain("row 40.");
  await m.click("L", "More above");
  await m.click("L", "2");
  const text = await m.screenText();
  expect(text).toContain("row 1.");
  expect(text).not.toMatch(/row 2\.|More below|Bottom/);
});

test("the window comes back after a visit to another one", async () => {
  const m = await popUp(`'((*b* "Cargo" :string))`);
  await m.click("L", "timber");
  await m.keys("System C-L");
  expect(await m.screenText()).not.toContain("Cargo");
  await m.keys("System L");
  await m.click("L", "Exit");
  expect(await m.value("(list *b* *done* (eq tv:selected-window tv:initial-lisp-listener))")).toBe('("timber" T T)');
});

test("variables are those of the choosing process, also when another one redraws", async () => {
  const m = await bootMachine();
  await m.eval(`(defvar *a* 1)
    (process-run-function "Chooser" #'(lambda () (let ((*a* 2906)) (tv:choose-variable-values '(*a*)))))`);
  await m.eval("(send tv:selected-window :refresh)");
  expect(await m.screenText()).toContain("*A*: 2906");
});

test("Abort takes the window away", async () => {
  const m = await popUp(`'((*b* "Cargo" :string))`);
  await m.keys("Abort");
  expect(await m.screenText()).not.toContain("Cargo");
  expect(await m.value("(list *done* (eq tv:selected-window tv:initial-lisp-listener))")).toBe("(NIL T)");
});

test("an unknown type is named", async () => {
  const m = await bootMachine();
  expect(await m.error("(tv:choose-variable-values '((base :colour)))")).toContain(":COLOUR");
});

test("options are pruned by what the site has", async () => {
  const m = await bootMachine();
  await m.eval(`(setq si:site-option-alist '((:dover . t) (:xgp . t) (:printer . :xgp)))
    (defvar *printers* '(("Dover" :value :dover) ("XGP" :value :xgp) ("Tape" :value :tape)))
    (define-user-option-alist *options* defoption)
    (defvar-site-alist-user-option *printer* :printer "" *options* "Printer" *printers*)
    (defoption *reel* 1) (tv:restrict-user-option *reel* :if :tape)`);
  const offered = "(mapcar #'car (tv:prune-user-option-alist *options*))";
  expect(await m.value(`(list *printer* ${offered})`)).toBe("(:XGP (*PRINTER*))");
});
