;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Where the mouse is, and what its buttons have done.

(defvar mouse-x 0 "How far the mouse is from the left of the mouse sheet.")
(defvar mouse-y 0 "How far the mouse is from the top of the mouse sheet.")
(defvar mouse-last-buttons 0 "The buttons that were down when last looked at: 1 left, 2 middle, 4 right.")
(defvar mouse-speed 0 "How fast the mouse last moved, in hundreds of pixels a second.")
(defvar mouse-process nil "The process that follows the mouse and tells windows about it.")
(defvar mouse-blinker nil "The blinker that is following the mouse. Change it with MOUSE-SET-BLINKER.")
(defvar mouse-window nil "The window that the mouse process is serving, or T if the mouse is grabbed.")
(defvar window-owning-mouse nil "NIL, a window that keeps the mouse wherever it goes, T if grabbed, or :USURPED.")
(defvar mouse-reconsider nil "True if the mouse process should see whether the mouse has a new owner.")

(defvar mouse-double-click-time 200000 "How many microseconds a second press may follow the first in a double click.")

(defvar *mouse-incrementing-keystates* '(:control :shift :hyper)
  "Each of these keys that is down during a click counts as one more press of the button.")

(defvar *mouse-display-x* 0 "Where on the display MOUSE-INPUT last saw the mouse.")
(defvar *mouse-display-y* 0 "Where on the display MOUSE-INPUT last saw the mouse.")
(defvar *mouse-moved-time* 0 "When the mouse last moved, in (SI:MILLISECONDS).")
(defvar *mouse-presses* 0 "How many presses of a button the mouse process has seen.")
(defvar *mouse-last-press* nil "The button mask, x and y of the last of those.")

(defun mouse-wakeup ()
  "Tells the mouse process that a different window may now be under the mouse."
  (setq mouse-reconsider t))

(defun mouse-input (&optional (wait-flag t))
  "Waits, if WAIT-FLAG, for the mouse to do something. Only the mouse process and usurpers may call this.
Returns how far it moved in x and y, and the buttons newly pushed and newly raised."
  (when wait-flag
    (process-wait "Mouse" #'%mouse-event-p))
  (multiple-value-bind (dx dy pushed raised) (mouse-read-event)
    (values dx dy pushed raised)))

(defun mouse-read-event ()
  "The values of MOUSE-INPUT, without waiting, and then the lines that the wheel turned."
  (multiple-value-bind (x y buttons pushed raised wheel) (%take-mouse-event)
    (setq mouse-last-buttons buttons)
    (values (- x (shiftf *mouse-display-x* x)) (- y (shiftf *mouse-display-y* y)) pushed raised wheel)))

(defun mouse-note-position ()
  "Sets MOUSE-X and MOUSE-Y from where the mouse is on the display, keeping them within the mouse sheet."
  (multiple-value-bind (left top) (sheet-calculate-offsets mouse-sheet nil)
    (setq mouse-x (clamp 0 (- *mouse-display-x* left) (1- (sheet-width mouse-sheet)))
          mouse-y (clamp 0 (- *mouse-display-y* top) (1- (sheet-height mouse-sheet))))))

(defun mouse-track ()
  "Reads one change of the mouse, if there is one, into the variables. Returns the buttons pushed and wheel lines."
  (without-interrupts
    (multiple-value-bind (dx dy pushed ignore wheel) (mouse-read-event)
      (mouse-note-position)
      (unless (= dx dy 0)
        (let ((now (si:milliseconds)))
          (setq mouse-speed (round (* 10 (+ (abs dx) (abs dy))) (max 10 (- now (shiftf *mouse-moved-time* now)))))))
      (unless (zerop pushed)
        (setq *mouse-last-press* (list pushed mouse-x mouse-y))
        (incf *mouse-presses*))
      (values pushed wheel))))

(defun mouse-warp (x y)
  "Moves the mouse to (X, Y) of the mouse sheet."
  (without-interrupts
    (multiple-value-bind (left top) (sheet-calculate-offsets mouse-sheet nil)
      (setq *mouse-display-x* (+ left (clamp 0 (round x) (1- (sheet-width mouse-sheet))))
            *mouse-display-y* (+ top (clamp 0 (round y) (1- (sheet-height mouse-sheet))))))
    (mouse-note-position)
    (%warp-mouse *mouse-display-x* *mouse-display-y*)
    (mouse-wakeup)))

(defun mouse-sheet-offsets (sheet)
  "Where SHEET's corner is from that of the mouse sheet."
  (let ((own (sheet-rectangle sheet nil))
        (base (sheet-rectangle mouse-sheet nil)))
    (values (- (first own) (first base)) (- (second own) (second base)))))

(defun mouse-position-in (sheet &optional (x mouse-x) (y mouse-y))
  "Where the mouse, or the point (X, Y) of the mouse sheet, is from SHEET's outside corner."
  (multiple-value-bind (left top) (mouse-sheet-offsets sheet)
    (values (- x left) (- y top))))

(defmethod (essential-mouse :set-mouse-position) (x y)
  (multiple-value-bind (left top) (mouse-sheet-offsets self)
    (mouse-warp (+ left x) (+ top y))))

(defmethod (essential-mouse :set-mouse-cursorpos) (x y)
  (send self :set-mouse-position (+ x left-margin-size) (+ y top-margin-size)))

(defun mouse-set-sheet (sheet)
  "Keeps the mouse within SHEET, and lets only it and its descendants own the mouse."
  (check-type sheet sheet)
  (without-interrupts
    (setq mouse-sheet sheet)
    (mouse-note-position)
    (mouse-set-blinker mouse-blinker)
    (mouse-wakeup)))

(defun mouse-move-to-screen (screen)
  "Makes SCREEN the mouse sheet, and takes the mouse to its middle."
  (mouse-set-sheet screen)
  (mouse-warp (floor (sheet-width screen) 2) (floor (sheet-height screen) 2)))

(defun mouse-set-sheet-then-call (sheet function &rest arguments)
  "Applies FUNCTION to ARGUMENTS with SHEET as the mouse sheet."
  (let ((old mouse-sheet))
    (unwind-protect (progn (mouse-set-sheet sheet)
                           (apply function arguments))
      (mouse-set-sheet old))))

(defun mouse-wait (&optional (old-x mouse-x) (old-y mouse-y) (old-buttons mouse-last-buttons) (whostate "Mouse"))
  "Waits until MOUSE-X, MOUSE-Y or MOUSE-LAST-BUTTONS differs from the value given."
  (process-wait whostate
                #'(lambda () (not (and (= mouse-x old-x) (= mouse-y old-y) (= mouse-last-buttons old-buttons))))))

(defun mouse-button-encode (buttons)
  "The character for a click that has just begun with the mask BUTTONS, once it is known to be single or double."
  (unless (zerop buttons)
    (let ((button (cond ((bit-test 1 buttons) 0) ((bit-test 2 buttons) 1) (t 2))))
      (multiple-value-bind (click deadline) (%claim-click (ceiling mouse-double-click-time 1000))
        (cond (click (si:process-wait-until deadline "Mouse" #'%click-complete-p click)
                     (apply #'%click-character click button *mouse-incrementing-keystates*))
              (t (dpb button %%kbd-mouse-button #\mouse-l-1)))))))

;;; Which window has it

(defun window-under-mouse (&optional operation active-condition x y)
  "The innermost window seen at the mouse, or at (X, Y) of the mouse sheet, that handles OPERATION if that is given.
With ACTIVE-CONDITION :EXPOSED, a window that is only partly visible does not count."
  (labels ((seen-p (window x y)
             (if (sheet-exposed-p window)
                 (rectangle-contains-p (sheet-rectangle window) x y)
                 (and (neq active-condition :exposed)
                      (loop for part in (sheet-shown-parts window)
                            thereis (rectangle-contains-p part x y)))))
           (innermost (sheet x y)
             (or (loop for window in (sheet-inferiors sheet)
                       when (seen-p window x y)
                         return (innermost window (- x (sheet-x-offset window)) (- y (sheet-y-offset window))))
                 (and (or (null operation) (operation-handled-p sheet operation)) sheet))))
    (innermost mouse-sheet (or x mouse-x) (or y mouse-y))))

(defun window-owning-mouse ()
  "The window that the mouse belongs to now, or T if a process has taken it."
  (let ((under (window-under-mouse :handle-mouse :exposed))
        (keeper (cond ((typep window-owning-mouse 'sheet) window-owning-mouse)
                      ((and (typep mouse-window 'sheet)
                            (sheet-me-or-my-kid-p mouse-window mouse-sheet)
                            (null (sheet-covering-windows mouse-window))
                            (multiple-value-call mouse-window :keeps-mouse-p (mouse-position-in mouse-window)))
                       mouse-window))))
    (cond ((memq window-owning-mouse '(t :usurped)) t)
          ((and keeper (sheet-visible-p keeper) (not (sheet-me-or-my-kid-p under keeper))) keeper)
          (t under))))

;;; A window that has the mouse may keep it a little way outside itself.
(defmethod (essential-mouse :keeps-mouse-p) (ignore ignore)
  nil)

(defflavor hysteretic-window-mixin ((hysteresis 25)) ()
  (:required-flavors essential-mouse)
  :settable-instance-variables
  (:documentation "Keeps the mouse until it is more than HYSTERESIS pixels outside the window."))

(defmethod (hysteretic-window-mixin :around :keeps-mouse-p) (continuation mapping arguments x y)
  (or (rectangle-contains-p (list (- hysteresis) (- hysteresis) (+ width hysteresis) (+ height hysteresis)) x y)
      (lexpr-funcall-with-mapping-table continuation mapping arguments)))
