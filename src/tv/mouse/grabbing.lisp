;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Taking the mouse away from the windows, and asking the user for places with it.

(defvar who-line-mouse-grabbed-documentation nil "What the who line says of the mouse while a process has taken it.")

(defun call-with-mouse-taken (state function)
  "Calls FUNCTION while WINDOW-OWNING-MOUSE is STATE, which is T or :USURPED."
  (let ((old-state (and (symbolp window-owning-mouse) window-owning-mouse))
        (old-documentation who-line-mouse-grabbed-documentation))
    (unwind-protect
        (progn (setq window-owning-mouse state
                     who-line-mouse-grabbed-documentation nil)
               (mouse-wakeup)
               (unless (eq current-process mouse-process)
                 (process-wait-with-timeout "Grab Mouse" 60 #'(lambda () (eq mouse-window state))))
               (mouse-use-glyph :north-west-arrow)
               (when (eq state :usurped)
                 (send mouse-blinker :set-visibility nil))
               (funcall function))
      (when (eq state :usurped)
        (mouse-discard-clickahead))
      (setq window-owning-mouse old-state
            who-line-mouse-grabbed-documentation old-documentation)
      (mouse-standard-blinker)
      (mouse-wakeup))))

(defmacro with-mouse-grabbed (&body body)
  "Runs BODY with no window getting the mouse. MOUSE-X, MOUSE-Y and MOUSE-LAST-BUTTONS go on following it."
  `(call-with-mouse-taken t #'(lambda () ,@body)))

(defmacro with-mouse-usurped (&body body)
  "Runs BODY with the mouse process stopped and no cursor. BODY reads the mouse with MOUSE-INPUT."
  `(call-with-mouse-taken :usurped #'(lambda () ,@body)))

(defun mouse-await-click (&optional on-motion)
  "With the mouse grabbed, waits for a new press. Returns the mask of its button, and its x and y.
ON-MOTION, if given, is called at the start and whenever the mouse moves."
  (loop with presses = *mouse-presses*
        while (= presses *mouse-presses*)
        do (let ((x mouse-x)
                 (y mouse-y))
             (when on-motion
               (funcall on-motion))
             (cond ((eq current-process mouse-process)
                    (process-wait "Button" #'%mouse-event-p)
                    (mouse-track))
                   (t (process-wait "Button"
                                    #'(lambda ()
                                        (or (≠ presses *mouse-presses*) (≠ x mouse-x) (≠ y mouse-y))))))))
  (values-list *mouse-last-press*))

(defun mouse-choose-point (documentation abortable &optional outline)
  "Waits for a click. Returns its x and y, or NIL for a middle click if ABORTABLE.
OUTLINE, if given, is a function of the mouse's x and y that returns a rectangle to show meanwhile."
  (setq who-line-mouse-grabbed-documentation (format nil "L: ~A.~:[~;  M: Abort.~]" documentation abortable))
  (let ((box (and outline (make-blinker mouse-sheet 'box-blinker :visibility nil))))
    (unwind-protect
        (multiple-value-bind (buttons x y)
            (mouse-await-click (and box #'(lambda () (show-outline box (funcall outline mouse-x mouse-y)))))
          (unless (and abortable (= buttons 2))
            (values x y)))
      (when box
        (send box :set-visibility nil)
        (setf (sheet-blinker-list mouse-sheet) (remq box (sheet-blinker-list mouse-sheet)))))))

(defun show-outline (box rectangle)
  "Makes the blinker BOX outline RECTANGLE of the mouse sheet."
  (send box :set-size-and-cursorpos
        (- (third rectangle) (first rectangle)) (- (fourth rectangle) (second rectangle))
        (- (first rectangle) (sheet-inside-left mouse-sheet)) (- (second rectangle) (sheet-inside-top mouse-sheet)))
  (send box :set-visibility t))

(defun mouse-specify-rectangle (&optional left top right bottom (sheet mouse-sheet)
                                (minimum-width 0) (minimum-height 0) abortable)
  "Has the user click on two corners. Returns the four edges in SHEET, or NIL after a middle click if ABORTABLE.
The mouse starts at LEFT and TOP if they are given, and then suggests the size that RIGHT and BOTTOM imply."
  (with-mouse-grabbed
    (multiple-value-bind (dx dy) (mouse-sheet-offsets sheet)
      (flet ((in-sheet (x0 y0 x1 y1)
               (let ((edges (list (- (min x0 x1) dx) (- (min y0 y1) dy) (- (max x0 x1) dx) (- (max y0 y1) dy))))
                 (rectangle-intersection edges (sheet-inside-rectangle sheet)))))
        (when (and left top)
          (mouse-warp (+ left dx) (+ top dy)))
        (do-forever
          (mouse-use-glyph :upper-left-corner)
          (multiple-value-bind (x0 y0) (mouse-choose-point "Put the upper left corner here" abortable)
            (unless x0
              (return nil))
            (mouse-use-glyph :lower-right-corner)
            (when (and left top right bottom)
              (mouse-warp (+ x0 (- right left 1)) (+ y0 (- bottom top 1))))
            (multiple-value-bind (x1 y1)
                (mouse-choose-point "Put the lower right corner here" abortable
                                    #'(lambda (x y) (list (min x0 x) (min y0 y) (1+ (max x0 x)) (1+ (max y0 y)))))
              (unless x1
                (return nil))
              (let ((edges (in-sheet x0 y0 (1+ x1) (1+ y1))))
                (if (and (>= (- (third edges) (first edges)) (max 1 minimum-width))
                         (>= (- (fourth edges) (second edges)) (max 1 minimum-height)))
                    (return (values-list edges))
                    (beep nil sheet))))))))))

(defun mouse-set-window-size (window &optional (move-p t))
  "Has the user give WINDOW new edges, which are set if MOVE-P. Returns them, or NIL if the user aborts."
  (let ((edges (multiple-value-list
                 (multiple-value-call #'mouse-specify-rectangle (send window :edges) (sheet-superior window)
                                      (+ (sheet-margin-width window) (sheet-char-width window))
                                      (+ (sheet-margin-height window) (sheet-line-height window))
                                      t))))
    (when (and move-p (first edges))
      (lexpr-send window :set-edges edges))
    (values-list edges)))

(defun mouse-set-window-position (window &optional (move-p t))
  "Has the user give WINDOW a new position, which is set if MOVE-P. Returns it, or NIL if the user aborts."
  (multiple-value-bind (dx dy) (mouse-sheet-offsets (sheet-superior window))
    (flet ((outline (x y)
             (multiple-value-bind (left top) (sheet-nearest-position window (- x dx) (- y dy))
               (list (+ left dx) (+ top dy) (+ left dx (sheet-width window)) (+ top dy (sheet-height window))))))
      (multiple-value-bind (x y) (with-mouse-grabbed
                                   (mouse-use-glyph :upper-left-corner)
                                   (send window :set-mouse-position 0 0)
                                   (mouse-choose-point "Put the window here" t #'outline))
        (when x
          (multiple-value-bind (left top) (sheet-nearest-position window (- x dx) (- y dy))
            (when move-p
              (send window :set-position left top))
            (values left top)))))))
