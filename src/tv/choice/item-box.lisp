;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The box around whatever the mouse could choose, and the drawing that all choice windows share.

(defun sheet-mouse-position (sheet)
  "The mouse's x and y, from the outside corner of SHEET."
  (multiple-value-bind (x y) (sheet-calculate-offsets sheet (sheet-get-screen sheet))
    (multiple-value-bind (origin-x origin-y) (sheet-calculate-offsets mouse-sheet (sheet-get-screen mouse-sheet))
      (values (- (+ origin-x mouse-x) x) (- (+ origin-y mouse-y) y)))))

(defun point-in-edges-p (x y left top right bottom)
  (and (<= left x) (< x right) (<= top y) (< y bottom)))

(defun point-inside-sheet-p (sheet x y)
  (multiple-value-call #'point-in-edges-p x y (send sheet :inside-edges)))

(defun click-button (click)
  "0, 1 or 2, for the left, middle or right button."
  (ldb %%kbd-mouse-button click))

(defun fill-edges (sheet alu left top right bottom)
  "Draw a solid rectangle, given in outside coordinates."
  (prepare-sheet (sheet)
    (%draw-rectangle-clipped (- right left) (- bottom top) left top alu sheet)))

(defun erase-inside (sheet)
  (multiple-value-call #'fill-edges sheet (sheet-erase-aluf sheet) (send sheet :inside-edges)))

(defun text-width (sheet string font)
  (nth-value 2 (send sheet :string-length string 0 nil nil font)))

(defun largest-inside-size (window)
  "The inside width and height that WINDOW would have if it filled its superior."
  (multiple-value-bind (left top right bottom) (send window :margins)
    (values (- (sheet-inside-width (sheet-superior window)) left right)
            (- (sheet-inside-height (sheet-superior window)) top bottom))))

(defun set-inside-size-within-superior (window inside-width inside-height)
  "Resize WINDOW as far as its superior allows, moving it if it would stick out."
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

(defflavor item-box-mixin ((item-blinker nil) (boxed-edges nil)) ()
  (:required-flavors essential-window)
  (:documentation "Draws a box around the rectangle that :SENSITIVE-ITEM-EDGES finds under the mouse."))

(defmethod (item-box-mixin :box-edges) (edges)
  (unless (equal edges boxed-edges)
    (setq boxed-edges edges)
    (unless item-blinker
      (setq item-blinker (make-blinker self 'hollow-rectangular-blinker :visibility nil)))
    (send item-blinker :set-visibility nil)
    (when edges
      (destructuring-bind (left top right bottom) edges
        (send item-blinker :set-size (- right left) (- bottom top))
        (send item-blinker :set-cursorpos (- left left-margin-size) (- top top-margin-size))
        (send item-blinker :set-visibility t)))))

(defmethod (item-box-mixin :after :mouse-moves) (x y)
  (send self :box-edges (send self :sensitive-item-edges x y)))

(defmethod (item-box-mixin :update-item-box) ()
  (when (and exposed-p (eq mouse-window self))
    (send self :box-edges (multiple-value-call self :sensitive-item-edges (sheet-mouse-position self)))))

(defmethod (item-box-mixin :after :handle-mouse) ()
  (send self :box-edges nil))

(defmethod (item-box-mixin :before :deexpose) (&rest ignore)
  (send self :box-edges nil))
