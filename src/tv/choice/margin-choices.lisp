;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; A row of labelled boxes in a window's bottom margin.

;; X1 and X2 bound the label and the box together, in outside coordinates.
(defstruct (choice-box (:type :list) :conc-name (:constructor nil) (:alterant nil))
  (name nil :documentation "The label of a choice box.")
  (state nil :documentation "True if a choice box is marked.")
  function x1 x2)

(defconst *choice-box-size* 11)

(defconst *choice-box-spacing* 16 "The least number of pixels between two margin choices.")

(defun draw-choice-box (sheet left top marked-p)
  (let ((right (+ left *choice-box-size*))
        (bottom (+ top *choice-box-size*)))
    (fill-edges sheet (sheet-char-aluf sheet) left top right bottom)
    (fill-edges sheet (sheet-erase-aluf sheet) (1+ left) (1+ top) (1- right) (1- bottom))
    (when marked-p
      (loop for step from 2 below (- *choice-box-size* 2)
            do (dolist (x (list (+ left step) (- right step 1)))
                 (fill-edges sheet (sheet-char-aluf sheet) x (+ top step) (1+ x) (+ top step 1)))))))

(defflavor margin-choice-mixin ((margin-choices nil)) (item-box-mixin)
  (:included-flavors margin-region-mixin)
  :inittable-instance-variables
  :gettable-instance-variables
  (:documentation "Shows choice boxes, each (name state function x1 x2), in the bottom margin.
A click on one calls its function, in a new process, with the box, the margin region and the mouse's y."))

(defun margin-choice-font (window)
  (sheet-parse-font window :margin-choice))

(defun margin-choice-width (window box)
  (+ (text-width window (string (choice-box-name box)) (margin-choice-font window)) 5 *choice-box-size*))

(defmethod (margin-choice-mixin :margin-choices-width) ()
  (loop for box in margin-choices sum (+ (margin-choice-width self box) *choice-box-spacing*)))

(defmethod (margin-choice-mixin :margin-choice-region) ()
  (assq 'margin-choice-region region-list))

(defmethod (margin-choice-mixin :after :init) (ignore)
  (when margin-choices
    (send self :set-margin-choices margin-choices)))

(defmethod (margin-choice-mixin :set-margin-choices) (choices)
  (setq margin-choices (loop for box in choices collect (if (nthcdr 4 box) box (firstn 5 box))))
  (let ((region (send self :margin-choice-region)))
    (cond ((and region choices) (margin-choice-region :refresh region))
          (region (send self :set-region-list (remq region region-list)))
          (choices (send self :set-region-list
                         (cons (list 'margin-choice-region :bottom (+ 7 (font-char-height (margin-choice-font self)))
                                     0 0 0 0)
                               region-list))))))

(defmethod (margin-choice-mixin :draw-margin-choices) (region)
  (multiple-value-bind (left top right bottom) (margin-region-area region)
    (let ((font (margin-choice-font self))
          (overhang (or (send self :send-if-handles :border-margin-width) 0))
          (gap (+ *choice-box-spacing*
                  (floor (- right left (send self :margin-choices-width)) (max 1 (length margin-choices))))))
      (sheet-force-access (self)
        (fill-edges self erase-aluf left top right bottom)
        (fill-edges self char-aluf (- left overhang) (1+ top) (+ right overhang) (+ top 2))
        (loop for box in margin-choices
              as x = (+ left (floor gap 2)) then (+ end gap)
              as end = (+ x (margin-choice-width self box))
              do (setf (choice-box-x1 box) x (choice-box-x2 box) end)
                 (send self :string-out-explicit (string (choice-box-name box)) x (+ top 5) right nil font char-aluf)
                 (draw-choice-box self (- end *choice-box-size*) (floor (- (+ top 3 bottom) *choice-box-size*) 2)
                                  (choice-box-state box)))))))

(defmethod (margin-choice-mixin :margin-choice-at) (x y)
  (let ((region (send self :margin-choice-region)))
    (and region
         (eq region (send self :region-at x y))
         (loop for box in margin-choices
               when (and (choice-box-x1 box) (<= (- (choice-box-x1 box) 4) x (+ (choice-box-x2 box) 4)))
                 return box))))

(defmethod (margin-choice-mixin :sensitive-item-edges) (x y)
  (let ((box (send self :margin-choice-at x y)))
    (when box
      (multiple-value-bind (ignore top ignore bottom) (margin-region-area (send self :margin-choice-region))
        (list (- (choice-box-x1 box) 3) (+ top 3) (+ (choice-box-x2 box) 3) bottom)))))

(defmethod (margin-choice-mixin :margin-choice-documentation) (box)
  (format nil "Any button: ~A." (choice-box-name box)))

(defun margin-choice-region (operation &rest arguments)
  "The function of the margin region that holds the choice boxes of SELF."
  (selectq operation
    (:refresh (send self :draw-margin-choices (first arguments)))
    (:mouse-click
     (destructuring-bind (x y region ignore) arguments
       (let ((box (send self :margin-choice-at x y)))
         (when box
           (process-run-function "Margin choice" self :funcall-inside-yourself
                                 (choice-box-function box) box region y)))))
    (:who-line-documentation-string
     (let ((box (multiple-value-call self :margin-choice-at (mouse-position-in self))))
       (and box (send self :margin-choice-documentation box))))))
