import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

async function choosing(form) {
  const m = await bootMachine();
  await m.mouse(500, 350);
  await m.eval(`(defvar *r* 'waiting) (process-run-function "Chooser" #'(lambda () (setq *r* ${form})))`);
  return m;
}

test("a menu too long for the screen scrolls", async () => {
  const m = await choosing(`(tv:menu-choose (loop for i below 2000 collect (cons (format nil "item ~D." i) i)))`);
  await m.eval("(send tv:mouse-window :mouse-wheel 10000)");
  await m.click("L", "item 1999.");
  expect(await m.value("*r*")).toBe("1999");
});

test("a menu that is used again takes the size of its new items", async () => {
  const m = await choosing(`(list (tv:menu-choose '(a)) (tv:menu-choose '("a much longer item") "and a label"))`);
  await m.click("L");
  expect(await m.screenText()).toMatch(/and a label\n *a much longer item/);
});

test("an item can pop up another menu, and bind variables", async () => {
  const m = await choosing(`(tv:menu-choose
    '(("More" :menu-choose ("Which" ("Hex" :eval (format nil "~A" 255) :bindings ((base 16)))))))`);
  await m.click("L", "More");
  await m.click("L", "Hex");
  expect(await m.value("*r*")).toBe('"FF"');
});

test("an empty menu goes away with the mouse", async () => {
  const m = await choosing("(tv:menu-choose nil)");
  await m.mouse(10, 10);
  expect(await m.value("*r*")).toBe("NIL");
});

test("a command menu in a frame keeps its place when its items change", async () => {
  const m = await bootMachine();
  await m.eval(`(defvar *f* (make-instance 'tv:constraint-frame-with-shared-io-buffer :expose-p t
    :panes '((m tv:command-menu :item-list (one)) (w tv:window)) :constraints '((main (m w) ((m 60)) ((w :even))))))
    (send *f* :send-pane 'm :set-item-list '(("Lever" :buttons ((nil :value 1) nil (nil :value 3)))))`);
  await m.click("R", "Lever");
  expect(await m.value("(list (butlast (send *f* :any-tyi-no-hang)) (send *f* :send-pane 'm :height))")).toBe(
    "((:MENU (NIL :VALUE 3) 4) 60)",
  );
});

test("a columned list of items is sensitive, with the alternatives that were added", async () => {
  const m = await bootMachine();
  await m.eval(`(defvar *types* nil)
    (tv:add-typeout-item-type *types* :bird "Feed" feed t "Feed it.")
    (tv:add-typeout-item-type *types* :bird "Ring" ring)
    (defflavor touchy () (tv:basic-mouse-sensitive-items tv:window))
    (defvar *w* (make-instance 'touchy :size '(200 200) :item-type-alist *types* :expose-p t))
    (send *w* :item-list :bird '(heron ("snipe" . 7) rook wren tern))`);
  await m.click("L", "snipe");
  expect(await m.screenText()).toContain("L: Feed it.  R: Menu of Feed, Ring.");
  expect(await m.value("(send *w* :any-tyi-no-hang)")).toBe("(:TYPEOUT-EXECUTE FEED 7)");
});

test("columns share a narrow menu according to their items", async () => {
  const m = await bootMachine();
  await m.eval(`(make-instance 'tv:menu :item-list '(a "Get New Mail" b) :columns 3 :inside-width 180 :expose-p t)`);
  expect(await m.screenText()).toMatch(/A +Get New Mail +B/);
});
