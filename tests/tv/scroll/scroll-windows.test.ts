import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

async function showing(components, setup) {
  const m = await bootMachine();
  await m.eval(`(defflavor shown () (${components}))
    (defvar *w* (make-instance 'shown :edges '(100 50 700 250) :expose-p t)) ${setup}`);
  return m;
}

test("text scroll items are inserted and deleted in place", async () => {
  const m = await showing(
    "tv:text-scroll-window-empty-gray-hack tv:text-scroll-window tv:window",
    "(send *w* :set-items '(ash elm)) (send *w* :insert-item 1 'box) (send *w* :append-item 'fir) (send *w* :delete-item 0)",
  );
  expect(await m.screenText()).toContain("BOX\nELM\nFIR\n");
  expect(await m.error("(send *w* :delete-item 3)")).toContain("3 is not an item number");
});

test("the line area marks the current item and reports clicks", async () => {
  const m = await showing(
    `tv:current-item-mixin tv:line-area-text-scroll-mixin tv:function-text-scroll-window tv:borders-mixin
     tv:margin-region-mixin tv:window`,
    `(send *w* :setup (list #'(lambda (item prefix window) (format window "~A~A" prefix item)) "tree " '(ash elm) 0 "Trees"))
     (send *w* :set-current-item 'elm)`,
  );
  expect(await m.screenText()).toMatch(/tree ASH\n→ *tree ELM/);
  await m.click("M", "→");
  expect(await m.value("(remq *w* (send *w* :any-tyi-no-hang))")).toBe("(:LINE-AREA ELM 2)");
});

test("entries and whole items of a scroll window answer the mouse", async () => {
  const m = await showing(
    "tv:scroll-mouse-mixin tv:scroll-window",
    `(defvar *rung* nil)
     (send *w* :set-display-item (tv:scroll-parse-item :mouse '(:row 1) "plain "
       '(:mouse (nil :eval (setq *rung* t) :documentation "Ring it") :string "bell")))`,
  );
  await m.click("L", "bell");
  expect(await m.screenText()).toContain("Ring it");
  await m.click("L", "plain");
  expect(await m.value("(list *rung* (firstn 2 (send *w* :any-tyi-no-hang)))")).toBe("(T (:ROW (:ROW 1)))");
});

test("only the items asked for are brought up to date", async () => {
  const m = await showing(
    "tv:scroll-window",
    `(defvar *a* 1) (defvar *b* 1)
     (send *w* :set-display-item (tv:scroll-maintain-list #'(lambda () '(*a* *b*))
       #'(lambda (name) (tv:scroll-parse-item (string name) (list :symeval name)))))
     (setq *a* 2 *b* 2) (tv:scroll-maintain-list-update-states '(*b*) *w*)`,
  );
  expect(await m.screenText()).toContain("*A*1\n*B*2");
});

test("scrolling a little prints only the new lines, and the old ones stay sensitive", async () => {
  const m = await bootMachine();
  await m.eval(`(defvar printed nil)
    (defflavor shelf () (tv:mouse-sensitive-text-scroll-window tv:window))
    (defmethod (shelf :print-item) (item ignore ignore) (push item printed) (send self :item :book item))
    (setq w (make-instance 'shelf :character-height 3 :items '(aspen birch cedar damson hazel)))
    (send w :select)`);
  expect(await m.value("(setq printed nil) (send w :scroll-to 2) (send w :scroll-to -1 :relative) printed")).toBe(
    "(BIRCH HAZEL DAMSON)",
  );
  await m.click("L", "cedar");
  expect(await m.value("(second (send w :any-tyi))")).toBe("CEDAR");
});
