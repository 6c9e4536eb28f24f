;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Margin regions: strips of the margins that draw themselves and answer the mouse.

(defstruct (margin-region (:type :list) :conc-name)
  "A strip SIZE pixels thick in one MARGIN. FUNCTION handles its operations. The edges are computed."
  function margin size left top right bottom)

(defflavor margin-region-mixin ((region-list nil) (current-region nil)) ()
  (:required-flavors essential-window essential-mouse)
  (:inittable-instance-variables region-list)
  (:gettable-instance-variables region-list)
  (:documentation "Gives a window the margin regions of its REGION-LIST, the first outermost."))

(defun margin-region-area (region)
  "The four edges of REGION, from the outside corner of its window."
  (values (margin-region-left region) (margin-region-top region)
          (margin-region-right region) (margin-region-bottom region)))

(defun complete-margin-region (region)
  "REGION, with room for its edges if it had only a function, a margin and a size."
  (if (< (length region) 7)
      (append region (make-list (- 7 (length region))))
      region))

(defmethod (margin-region-mixin :compute-margins) (left top right bottom)
  (setq region-list (mapcar #'complete-margin-region region-list))
  (dolist (region region-list)
    (let ((size (margin-region-size region))
          (x1 (- width right))
          (y1 (- height bottom)))
      (setf (values (margin-region-left region) (margin-region-top region)
                    (margin-region-right region) (margin-region-bottom region))
            (ecase (margin-region-margin region)
              (:left (values left top (incf left size) y1))
              (:top (values left top x1 (incf top size)))
              (:right (values (- width (incf right size)) top x1 y1))
              (:bottom (values left (- height (incf bottom size)) x1 y1))))))
  (values left top right bottom))

(defmethod (margin-region-mixin :set-region-list) (new-region-list)
  (setq region-list new-region-list
        current-region nil)
  (sheet-margins-changed self))

(defmethod (margin-region-mixin :after :refresh-margins) ()
  (dolist (region region-list)
    (when (plusp (margin-region-size region))
      (funcall (margin-region-function region) :refresh region))))

(defmethod (margin-region-mixin :region-at) (x y)
  (loop for region in region-list
        when (rectangle-contains-p (multiple-value-list (margin-region-area region)) x y)
          return region))

(defmethod (margin-region-mixin :after :mouse-moves) (x y)
  (let ((region (and (eq self (window-owning-mouse)) (send self :region-at x y))))
    (unless (eq region current-region)
      (let ((old (shiftf current-region region)))
        (when old
          (funcall (margin-region-function old) :mouse-leaves-region old)))
      (when region
        (funcall (margin-region-function region) :mouse-enters-region region)))
    (when region
      (funcall (margin-region-function region) :mouse-moves x y region))))

(defmethod (margin-region-mixin :or :mouse-click) (click x y)
  (let ((region (send self :region-at x y)))
    (when region
      (funcall (margin-region-function region) :mouse-click x y region click)
      t)))

(defmethod (margin-region-mixin :around :who-line-documentation-string) (continuation mapping arguments)
  (if current-region
      (funcall (margin-region-function current-region) :who-line-documentation-string current-region)
      (lexpr-funcall-with-mapping-table continuation mapping arguments)))
