;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Borders.

(defflavor borders-mixin
        ((borders t)                            ;NIL, or for each side NIL or (function . thickness).
         (border-margin-width 1)
         (border-frame nil))                    ;The rectangle that the borders lie just within.
        ()
  (:required-flavors essential-window)
  (:inittable-instance-variables borders border-margin-width)
  (:gettable-instance-variables borders border-margin-width)
  (:documentation "Draws a line round the window, with a little space inside it."))

(defun draw-rectangular-border (window alu left top right bottom)
  "The usual function for drawing one side of a border: it fills the rectangle."
  (prepare-sheet (window)
    (fill-rectangle (list left top right bottom) alu window)))

(defprop draw-rectangular-border 1 default-border-size)

(defun parse-border (spec)
  "NIL or (function . thickness) for the specification of one side."
  (cond ((null spec) nil)
        ((eq spec t) (parse-border 'draw-rectangular-border))
        ((typep spec '(integer 0)) (cons 'draw-rectangular-border spec))
        ((symbolp spec) (cons spec (or (get spec 'default-border-size) 1)))
        ((and (consp spec) (typep (cdr spec) '(integer 0))) spec)
        (t (ferror nil "~S is not a border: that is T, NIL, a thickness, a function or (function . thickness)." spec))))

(defun parse-borders (spec)
  "The value of the instance variable BORDERS for SPEC."
  (and spec
       (mapcar #'parse-border
               (cond ((or (atom spec) (numberp (cdr spec))) (list spec spec spec spec))
                     ((keywordp (first spec))
                      (loop for side in '(:left :top :right :bottom)
                            collect (getf spec side t)))
                     ((= (length spec) 4) spec)
                     (t (ferror nil "~S does not give four borders." spec))))))

(defmethod (borders-mixin :before :init) (ignore)
  (setq borders (parse-borders borders)))

(defmethod (borders-mixin :shown-borders) ()
  borders)

(defmethod (borders-mixin :compute-margins) (left top right bottom)
  (setq border-frame (list left top (- width right) (- height bottom)))
  (let ((shown (send self :shown-borders)))
    (values-list (loop for margin in (list left top right bottom)
                       for border = (pop shown)
                       collect (if border (+ margin (cdr border) border-margin-width) margin)))))

(defmethod (borders-mixin :after :refresh-margins) ()
  (loop with shown = (send self :shown-borders)
        with (left top right bottom) = border-frame
        with (inner-left inner-right) = (list (+ left (or (cdr (first shown)) 0)) (- right (or (cdr (third shown)) 0)))
        for (function . thickness) in shown
        for side in '(:left :top :right :bottom)
        when (and function (plusp thickness))
          do (apply function self char-aluf
                    (ecase side
                      (:left (list left top inner-left bottom))
                      (:top (list inner-left top inner-right (+ top thickness)))
                      (:right (list inner-right top right bottom))
                      (:bottom (list inner-left (- bottom thickness) inner-right bottom))))))

(defun sheet-margins-changed (window)
  "Makes room for a margin item of WINDOW that has changed, and draws the margins again."
  (delaying-screen-management
    (send window :redefine-margins)
    (when (sheet-restored-bits-p window)
      (sheet-force-access (window)
        (sheet-erase-margins window)
        (send window :refresh-margins))
      (sheet-note-contents-changed window))))

(defmethod (borders-mixin :set-borders) (spec)
  (setq borders (parse-borders spec))
  (sheet-margins-changed self))

(defmethod (borders-mixin :set-border-margin-width) (new-width)
  (check-type new-width (integer 0))
  (setq border-margin-width new-width)
  (sheet-margins-changed self))

(defvar *flush-full-screen-borders-p* nil
  "True if windows with FULL-SCREEN-HACK-MIXIN drop their borders when they can.")

(defflavor full-screen-hack-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Lets the user do without a window's borders while it fills the screen."))

(defmethod (full-screen-hack-mixin :around :shown-borders) (continuation mapping arguments)
  (unless (and *flush-full-screen-borders-p*
               (null (sheet-superior superior))
               (= width (sheet-inside-width superior))
               (= height (sheet-inside-height superior)))
    (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defun flush-full-screen-borders (&optional (flush-p t))
  "Removes the borders of full-screen windows that have FULL-SCREEN-HACK-MIXIN, or with NIL puts them back."
  (setq *flush-full-screen-borders-p* flush-p)
  (delaying-screen-management
    (map-over-sheets #'(lambda (sheet)
                         (when (typep sheet 'full-screen-hack-mixin)
                           (send sheet :redefine-margins))))))
