;;; -*- Mode: Lisp; Package: WINDOW-MAKER; Base: 10 -*-
;;; The knife: the line that follows the mouse across a pane to show where it will be cut.

(defflavor knife
        (stacking
         extent
         (marker nil))
        (tv:blinker)
  :inittable-instance-variables
  (:settable-instance-variables stacking extent marker)
  (:documentation "A line EXTENT long, with a mark that says what is being measured: an arrow for a :SHARE,
a block for :CHARACTERS, a bar for :LINES and a circled plus for :PIXELS."))

(defmethod (knife :size) ()
  (if (eq stacking :horizontal) (values 1 extent) (values extent 1)))

(defmethod (knife :blink) ()
  (multiple-value-bind (width height) (send self :size)
    (flet ((flip (width height x y)
             (tv:%draw-rectangle-clipped width height x y tv:alu-xor tv:sheet))
           (flip-character (character)
             (tv:draw-char fonts:cptfont character (+ tv:x-pos 3) (+ tv:y-pos 3) tv:alu-xor tv:sheet)))
      (flip width height tv:x-pos tv:y-pos)
      (let ((char-width (tv:sheet-char-width tv:sheet))
            (line-height (tv:sheet-line-height tv:sheet)))
        (selectq marker
          (:share (flip-character (if (eq stacking :horizontal) #/↓ #/→)))
          (:pixels (flip-character #/⊕))
          (:characters (flip char-width line-height (- tv:x-pos char-width) (+ tv:y-pos 3)))
          (:lines (flip extent line-height tv:x-pos (- tv:y-pos line-height))))))))

(defun pane-span (workspace pane stacking)
  "Where PANE starts and ends in the direction of STACKING, and then across it."
  (multiple-value-bind (left top right bottom) (send workspace :pane-edges pane)
    (if (eq stacking :horizontal) (values left right top bottom) (values top bottom left right))))

(defun mouse-along (workspace stacking)
  (multiple-value-bind (x y) (tv:mouse-position-in workspace)
    (if (eq stacking :horizontal) x y)))

(defun track-knife (workspace counter pane stacking marker measure)
  "Lets the user place a cut through PANE. MEASURE gets the mouse's position along STACKING, and returns
the size that it stands for, the position of that cut, and a string for the COUNTER.
Returns the size on a left click, and NIL on any other."
  (multiple-value-bind (nil nil start end) (pane-span workspace pane stacking)
    (let ((knife (send workspace :knife)))
      (send knife :set-stacking stacking)
      (send knife :set-extent (- end start))
      (send knife :set-marker marker)
      (unwind-protect
          (tv:with-mouse-grabbed
            (setq tv:who-line-mouse-grabbed-documentation "L: Slice the pane here.  M: Abort.")
            (loop for old-buttons first tv:mouse-last-buttons then buttons
                  for buttons = tv:mouse-last-buttons
                  for x = tv:mouse-x
                  for y = tv:mouse-y
                  for pressed = (logand buttons (lognot old-buttons))
                  do (multiple-value-bind (size position text) (funcall measure (mouse-along workspace stacking))
                       (unless (zerop pressed)
                         (return (and (= pressed 1) size)))
                       (if (eq stacking :horizontal)
                           (place-knife knife position start)
                         (place-knife knife start position))
                       (send counter :show text)
                       (tv:mouse-wait x y buttons))))
        (send knife :set-visibility nil)
        (send counter :show "")))))

(defun place-knife (knife x y)
  (let ((workspace (send knife :sheet)))
    (send knife :set-cursorpos (- x (tv:sheet-inside-left workspace)) (- y (tv:sheet-inside-top workspace)))
    (send knife :set-visibility t)))

(defmethod (workspace :knife) ()
  (or (find-if #'(lambda (blinker) (typep blinker 'knife)) tv:blinker-list)
      (tv:make-blinker self 'knife :stacking :vertical :extent 1 :visibility nil :deselected-visibility nil)))
