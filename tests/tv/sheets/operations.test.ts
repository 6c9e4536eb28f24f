import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

let machine;
beforeAll(async () => {
  machine = await bootMachine();
  await machine.eval(`
    (defvar a) (defvar b) (defvar seen)
    (defun win (flavor x y wd ht &rest options)
      (apply #'make-instance flavor :edges (list x y (+ x wd) (+ y ht)) :blinker-p nil options))
    (defun ask (window &rest message) (multiple-value-list (apply window message)))
    (defun glass (x y) (aref (send tv:main-screen :screen-array) y x))
    (defun ink (x y wd ht) (loop for j below ht sum (loop for i below wd sum (glass (+ x i) (+ y j)))))
    (defun background (function) (process-run-function '(:name "Other" :priority 5) function) (process-allow-schedule))
    (defun start ()
      (dolist (window (remq terminal-io (send tv:main-screen :inferiors))) (send window :kill))
      (send terminal-io :select)
      (send terminal-io :clear-screen)
      (setq seen nil a (win 'tv:window 100 100 204 100 :label nil :more-p nil) b (win 'tv:window 400 100 200 100)))
    (defmacro mixed (&rest mixins) \`(eval '(progn (defflavor ,(car (push (gensym) seen)) () (,@mixins tv:window))
                                                   ',(pop seen))))`);
});
afterAll(() => machine.stop());

// Each row is forms, with A and B two new windows, and what the last one gives.
test.each([
  [
    "a lock holds up other processes' output",
    `(send a :expose)
     (tv:lock-sheet (a) (background #'(lambda () (send a :tyo #/x) (push 'typed seen))) (push 'unlocking seen))
     (process-allow-schedule) seen`,
    "(TYPED UNLOCKING)",
  ],
  [
    "with-sheet-deexposed restores selection",
    "(send a :select) (list (tv:with-sheet-deexposed (a) (send a :status)) (send a :status))",
    "(:DEEXPOSED :SELECTED)",
  ],
  [
    "without-screen-management leaves a window deexposed",
    "(send a :expose) (tv:without-screen-management (send a :deexpose)) (send a :status)",
    ":DEEXPOSED",
  ],
  [
    "set-superior moves an exposed window",
    "(setq b (win 'tv:window 300 200 500 400 :expose-p t)) (send a :expose) (send a :set-superior b) (list (glass 100 100) (glass 400 300))",
    "(0 1)",
  ],
  [
    "a window without saved bits can be partly visible, or gray",
    `(win (mixed tv:show-partially-visible-mixin) 100 100 100 100 :expose-p t)
     (win (mixed tv:gray-deexposed-wrong-mixin) 200 100 100 100 :expose-p t :gray-array tv:50%-gray)
     (win 'tv:window 150 150 100 100 :expose-p t)
     (list (ink 100 100 50 1) (ink 210 110 10 10))`,
    "(50 50)",
  ],
  [
    "permitted output reaches a partly visible window",
    `(setq a (win 'tv:window 100 100 200 200 :save-bits t :deexposed-typeout-action :permit :expose-p t))
     (win 'tv:window 200 200 200 200 :expose-p t)
     (send a :draw-rectangle 10 10 10 10)
     (let ((before (glass 115 115)))
       (let-globally ((tv:screen-manage-update-permitted-windows 1))
         (process-wait-with-timeout "Update" 600 #'(lambda () (plusp (glass 115 115)))))
       (list before (glass 115 115)))`,
    "(0 1)",
  ],
  [
    "window-call and substitutes put things back",
    `(send a :select)
     (list (tv:window-call (b :deactivate) (send b :status)) (send b :status)
           (tv:with-selection-substitute (b a) (send b :status)) (send b :status) (send a :status))`,
    "(:SELECTED :DEACTIVATED :SELECTED :DEACTIVATED :SELECTED)",
  ],
  [
    "set-status reaches each status",
    `(tv:delaying-screen-management
       (loop for status in '(:selected :exposed :deexposed :deactivated :deexposed)
             do (send a :set-status status) collect (send a :status)))`,
    "(:SELECTED :EXPOSED :DEEXPOSED :DEACTIVATED :DEEXPOSED)",
  ],
  [
    "output hold can reset the process",
    `(setq a (win (mixed tv:reset-on-output-hold-mixin) 0 0 99 99))
     (background #'(lambda () (unwind-protect (progn (send a :tyo #/x) (push 'typed seen)) (push 'unwound seen)))) seen`,
    "(UNWOUND)",
  ],
  [
    "expose-near keeps clear of a window, and brings the mouse",
    "(send a :expose) (send b :expose-near (list :window a)) (list (ask b :position) tv:mouse-x tv:mouse-y)",
    "((102 200) 202 250)",
  ],
  [
    "edges come from a string or a window",
    `(list (ask (make-instance 'tv:window :edges-from (format nil "four~%lines")) :size-in-characters)
           (ask (make-instance 'tv:window :edges-from b) :edges))`,
    "((5 2) (400 100 600 200))",
  ],
  [
    "blips are sorted by the operation that reads",
    `(dolist (input '((:other) (:mouse-button 7 x) #/a #/b (:last))) (send a :force-kbd-input input))
     (list (ask a :mouse-or-kbd-tyi) (send a :tyi) (send a :list-tyi) (send a :mouse-or-kbd-tyi-no-hang))`,
    "((7 (:MOUSE-BUTTON 7 X)) 97 (:LAST) NIL)",
  ],
  [
    "the tyi hook swallows characters",
    `(send a :force-kbd-input "xy") (let ((tv:kbd-tyi-hook #'(lambda (c) (= c #/x)))) (send a :tyi))`,
    "121",
  ],
  [
    "a truncating window drops the rest of a line",
    `(setq a (win 'tv:truncating-window 100 100 44 60 :more-p nil :expose-p t)) (format a "abcdefghij~%k") (ask a :read-cursorpos :character)`,
    "(1 1)",
  ],
  [
    "tabs, increments and backing up",
    `(send a :expose)
     (loop for message in '((:tyo #\\tab) (:string-out "1234567") (:tyo #\\tab) (:increment-cursorpos 12 1 :character)
                            (:backward-char) (:forward-char))
           do (apply a message) collect (ask a :read-cursorpos :character))`,
    "((8 0) (15 0) (16 0) (3 2) (2 2) (3 2))",
  ],
  [
    "sheet-line-out stops at the margin",
    `(send a :expose) (multiple-value-list (tv:sheet-line-out a (format nil "a~Cb~30@A" #\\tab "") 0 nil 0 0 nil))`,
    "(19 200)",
  ],
  [
    "a new default font reaches existing windows",
    `(send a :activate) (tv:set-default-font 'medfnt)
     (prog1 (list (send a :line-height) (tv:font-name (send a :current-font))) (tv:set-default-font 'cptfont))`,
    "(17 FONTS:MEDFNT)",
  ],
  [
    "a program's own font is drawn",
    `(let ((font (tv:make-font :make-array (:type 'art-1b :length (* 32 128)) tv:name 'dots tv:char-height 2 tv:char-width 4
                               tv:raster-height 2 tv:raster-width 3 tv:rasters-per-word 10 tv:words-per-char 1 tv:baseline 2)))
       (aset 1 font (+ (* 32 #/a) 4))
       (send a :expose) (send a :set-font-map (list font)) (send a :string-out "aa")
       (list (ink 102 102 20 20) (glass 103 103) (glass 107 103)))`,
    "(2 1 1)",
  ],
  [
    "a delayed label waits for its update",
    `(setq a (win (mixed tv:delayed-redisplay-label-mixin tv:top-box-label-mixin) 100 100 200 100 :label "Old" :expose-p t))
     (send a :delayed-set-label "New")
     (list (send a :name-for-selection) (progn (send a :update-label) (send a :name-for-selection)) (ink 100 116 200 1))`,
    '("Old" "New" 200)',
  ],
  [
    "scrolling aids come and go with the need for them",
    `(defflavor stretchy ((total 2)) (tv:scroll-stuff-on-off-mixin tv:window) :settable-instance-variables)
     (defmethod (stretchy :scroll-position) () (values 0 total 15 5))
     (defmethod (stretchy :enable-scrolling-p) () (> total 5))
     (defmethod (stretchy :adjustable-size-p) () t)
     (setq a (win 'stretchy 100 100 200 100 :expose-p t))
     (loop for total in '(2 20 2) do (send a :set-total total) (send a :decide-if-scrolling-necessary)
           collect (list (send a :inside-height) (> (send a :height) 100)))`,
    "((82 NIL) (82 T) (82 NIL))",
  ],
])("%s", async (_, forms, expected) => {
  expect(await machine.value(`(start) ${forms}`)).toBe(expected);
  expect(await machine.value("tv:notification-history")).toBe("NIL");
});

test("inserting and deleting strings keeps the text on the screen true", async () => {
  await machine.eval(`(start) (send a :expose) (send a :string-out "one three four") (send a :set-cursorpos 4 0 :character)
                      (send a :insert-string "two ") (send a :delete-string "three ") (send a :insert-char 2)`);
  expect(await machine.screenText()).toContain("one two   four");
});

test("the user moves and reshapes a window with the mouse", async () => {
  await machine.eval("(start) (send a :expose) (background #'(lambda () (tv:mouse-set-window-position a)))");
  await machine.mouse(300, 310);
  await machine.click("L");
  await machine.eval("(background #'(lambda () (tv:mouse-set-window-size a)))");
  await machine.mouse(50, 60);
  await machine.click("L");
  await machine.click("L");
  expect(await machine.value("(list (ask a :edges) (ink 0 300 1000 200))")).toBe("((50 60 254 160) 200)");
});
