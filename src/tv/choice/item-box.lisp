;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The box around whatever the mouse could choose, and the drawing that all choice windows share.

(defun point-inside-sheet-p (sheet x y)
  (rectangle-contains-p (sheet-inside-rectangle sheet) x y))

(defun click-button (click)
  "0, 1 or 2, for the left, middle or right button."
  (ldb %%kbd-mouse-button click))

(defun fill-edges (sheet alu left top right bottom)
  "Draws a solid rectangle, given in outside coordinates."
  (prepare-sheet (sheet)
    (fill-rectangle (list left top right bottom) alu sheet)))

(defun erase-inside (sheet)
  (multiple-value-call #'fill-edges sheet (sheet-erase-aluf sheet) (send sheet :inside-edges)))

(defun text-width (sheet string font)
  (nth-value 2 (send sheet :string-length string 0 nil nil font)))

(defun largest-inside-size (window)
  "The inside width and height that WINDOW would have if it filled its superior."
  (values (- (sheet-inside-width (sheet-superior window)) (sheet-margin-width window))
          (- (sheet-inside-height (sheet-superior window)) (sheet-margin-height window))))

(defun set-inside-size-within-superior (window inside-width inside-height)
  "Resizes WINDOW as far as its superior allows, moving it if it would stick out."
  (multiple-value-bind (most-width most-height) (largest-inside-size window)
    (let* ((superior (sheet-superior window))
           (spare-width (max 0 (- most-width inside-width)))
           (spare-height (max 0 (- most-height inside-height)))
           (left (max (sheet-inside-left superior)
                      (min (sheet-x-offset window) (+ (sheet-inside-left superior) spare-width))))
           (top (max (sheet-inside-top superior)
                     (min (sheet-y-offset window) (+ (sheet-inside-top superior) spare-height)))))
      (send window :set-edges left top
            (+ left (- (sheet-inside-width superior) spare-width))
            (+ top (- (sheet-inside-height superior) spare-height))))))

(defun init-plist-width-p (init-plist)
  (getl init-plist '(:edges :edges-from :size :inside-size :width :inside-width :character-width :right)))

(defun init-plist-height-p (init-plist)
  (getl init-plist '(:edges :edges-from :size :inside-size :height :inside-height :character-height :bottom)))

(defflavor item-box-mixin ((item-blinker nil)) ()
  (:required-flavors essential-window)
  :gettable-instance-variables
  (:documentation "Draws a box around the rectangle that :SENSITIVE-ITEM-EDGES finds under the mouse."))

(defmethod (item-box-mixin :box-edges) (edges)
  (when edges
    (unless item-blinker
      (setq item-blinker (make-blinker self 'hollow-rectangular-blinker :visibility nil :deselected-visibility nil)))
    (destructuring-bind (left top right bottom) edges
      (send item-blinker :set-size-and-cursorpos
            (- right left) (- bottom top) (- left left-margin-size) (- top top-margin-size))))
  (when item-blinker
    (send item-blinker :set-visibility (not (null edges)))))

(defmethod (item-box-mixin :after :mouse-moves) (x y)
  (send self :box-edges (send self :sensitive-item-edges x y)))

(defmethod (item-box-mixin :update-item-box) ()
  (when (and exposed-p (eq mouse-window self))
    (send self :box-edges (multiple-value-call self :sensitive-item-edges (mouse-position-in self)))))

(defmethod (item-box-mixin :after :handle-mouse) ()
  (send self :box-edges nil))

(defmethod (item-box-mixin :before :deexpose) (&rest ignore)
  (send self :box-edges nil))
