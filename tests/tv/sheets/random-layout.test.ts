import fc from "fast-check";
import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

const FAULTY = ":expose :deexpose :select :deselect :refresh :activate :deactivate :change-of-size-or-margins".split(
  " ",
);

// Each window draws a picture that depends only on its name and size, so a full repaint must change nothing.
const SET_UP = `
(defflavor faulty () ())
(defflavor painted () (faulty tv:window))
(defmethod (painted :after :refresh) (&optional type)
  (when (or (not tv:restored-bits-p) (eq type :size-changed))
    (send self :paint)))
(defmethod (painted :paint) ()
  (send self :clear-screen)
  (send self :string-out tv:name)
  (send self :draw-line 0 20 (send self :inside-width) (send self :inside-height)))
(defflavor pop-up () (tv:temporary-window-mixin painted))
(defflavor gray () (tv:gray-deexposed-right-mixin painted))
(defflavor desk () (faulty tv:window))

(defvar fault nil)
(defmacro define-faulty-daemons ()
  \`(progn ,@(loop for operation in '(${FAULTY.join(" ")})
                  append (loop for type in '(:before :after)
                               collect \`(defmethod (faulty ,type ,operation) (&rest ignore)
                                          (when (equal fault '(,type ,operation))
                                            (setq fault nil)
                                            (ferror nil "A daemon's fault.")))))))
(define-faulty-daemons)

(defvar windows)
(defun start ()
  (dolist (window (send tv:main-screen :inferiors)) (send window :kill))
  (let ((desks (loop for saves in '(t nil) and x in '(20 400)
                     collect (make-instance 'desk :name (format nil "Desk ~A" saves) :save-bits saves :expose-p t
                                                  :edges (list x 100 (+ x 500) 500)))))
    (setq windows
          (append desks
                  (loop for i from 0 below 9
                        collect (make-instance (if (= i 7) 'gray 'painted) :name (format nil "W~D" i)
                                               :superior (or (nth (remainder i 4) desks) tv:main-screen)
                                               :save-bits (plusp (remainder i 3)) :more-p nil :activate-p t
                                               :position (list (* 20 (1+ i)) (* 15 (1+ i))) :size '(150 100)))))))

(defun place (window x y wd ht)
  (multiple-value-bind (left top right bottom) (send (send window :superior) :inside-edges)
    (let ((x0 (+ left (floor (* x (max 0 (- right left wd))) 100)))
          (y0 (+ top (floor (* y (max 0 (- bottom top ht))) 100))))
      (when (send window :set-edges x0 y0 (+ x0 wd) (+ y0 ht) :verify)
        (send window :set-edges x0 y0 (+ x0 wd) (+ y0 ht))))))

(defun fits (window)
  (or (null (send window :superior)) (and (tv:sheet-fits-p window) (fits (send window :superior)))))

(defun act (action index x y)
  (let ((window (nth index windows)))
    (selectq action
      ((:expose :select :mouse-select) (when (fits window) (send window action)))
      (:move (place window x y (send window :width) (send window :height)))
      (:reshape (place window y x (+ 60 (* 4 x)) (+ 60 (* 3 y))))
      (:label (send window :set-label (if (oddp x) (list :top :string "Top") (list :bottom :string "Bottom"))))
      (:pop-up (let ((pop-up (make-instance 'pop-up :name "Pop-up" :size '(300 200))))
                 (place pop-up x y 300 200)
                 (unwind-protect (progn (send pop-up (if (oddp index) :select :expose))
                                        (process-allow-schedule))
                   (setq fault nil)
                   (send pop-up :deactivate))))
      (otherwise (send window action)))))

(defun act-with-fault (new-fault &rest arguments)
  (setq fault new-fault)
  (condition-case (error) (apply #'act arguments)
    (error (unless (equal (send error :report-string) "A daemon's fault.") (signal-condition error))))
  (setq fault nil))

(defun faults ()
  (let ((found nil))
    (tv:map-over-sheets
      #'(lambda (sheet)
          (flet ((demand (truth what) (unless truth (push (list what sheet) found))))
            (demand (null (tv:sheet-lock sheet)) 'locked)
            (loop for (window . others) on (send sheet :exposed-inferiors)
                  do (demand (memq window (send sheet :inferiors)) 'exposed-but-inactive)
                     (demand (tv:sheet-fits-p window) 'sticks-out)
                     (demand (eq (not (send window :exposed-p)) (not (send sheet :screen-array))) 'exposure)
                     (dolist (other others) (demand (not (tv:sheet-overlaps-sheet-p window other)) 'overlap)))
            (when (eq sheet tv:selected-window) (demand (tv:sheet-visible-p sheet) 'selected-but-hidden)))))
    (append found (subset-not #'(lambda (each) (string-search "daemon's fault" (second each))) tv:notification-history))))

(defun snapshot ()
  (let ((copy (tv:make-sheet-bit-array tv:main-screen 1024 736)))
    (without-interrupts
      (tv:open-all-blinkers)
      (bitblt tv:alu-seta 1024 736 (send tv:main-screen :screen-array) 0 0 copy 0 0))
    (make-array (* 32 736) :type 'art-32b :displaced-to copy)))

(defun repaint-changes-p ()
  (let ((before (snapshot)))
    (dolist (window (reverse windows)) (send window :refresh))
    (send tv:main-screen :refresh)
    (not (equalp before (snapshot)))))`;

const ACTIONS = "expose deexpose bury select mouse-select deselect move reshape label pop-up deactivate kill".split(
  " ",
);
const percent = fc.integer({ min: 0, max: 100 });
const step = fc.tuple(fc.constantFrom(...ACTIONS), fc.integer({ min: 0, max: 10 }), percent, percent);

/** A window's inside moves while one of its inferiors is partly visible. */
// prettier-ignore
const MARGINS_MOVE = [["expose", 6, 0, 0], ["expose", 10, 0, 0], ["label", 0, 1, 0]];

test("after any sequence of rearrangements the invariants hold, and the screen equals a full repaint", async () => {
  const machine = await bootMachine();
  await machine.eval(SET_UP);
  const windowText = async () => (await machine.screenText()).split("\n").slice(0, -3);
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 30, size: "max" }), async (steps) => {
      await machine.eval("(start)");
      for (const each of steps) expect(await machine.value(`(act :${each.join(" ")}) (faults)`)).toBe("NIL");
      const text = await windowText();
      expect(await machine.value("(repaint-changes-p)")).toBe("NIL");
      expect(await windowText()).toEqual(text);
    }),
    { seed: 1984, examples: [[MARGINS_MOVE]], numRuns: Number(process.env.HORNET_RUNS ?? 40) },
  );
}, 300_000);

test("an error in a daemon at any point of them leaves no lock held and the invariants true", async () => {
  const machine = await bootMachine();
  await machine.eval(SET_UP);
  const fault = fc.tuple(fc.constantFrom(":before", ":after"), fc.constantFrom(...FAULTY));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fault, step), { maxLength: 30, size: "max" }), async (steps) => {
      await machine.eval("(start)");
      const forms = steps.map(([where, each]) => `(act-with-fault '(${where.join(" ")}) :${each.join(" ")}) (faults)`);
      expect(await machine.value(`(or ${forms.map((each) => `(progn ${each})`).join(" ")})`)).toBe("NIL");
    }),
    { seed: 1983, numRuns: Number(process.env.HORNET_RUNS ?? 30) },
  );
}, 300_000);
