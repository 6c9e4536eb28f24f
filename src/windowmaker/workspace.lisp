;;; -*- Mode: Lisp; Package: WINDOW-MAKER; Base: 10 -*-
;;; The workspace: a picture of the frame being designed. Its panes are known by their numbers in the layout.

(defconst *typical-side-margins* 4
  "The width of an ordinary window's left and right margins together.")

(defconst *typical-end-margins* 18
  "The height of an ordinary window's top and bottom margins together, with its label.")

(defconst *highlight-inset* 3
  "How far inside a pane's outline the box that follows the mouse is drawn.")

(defflavor workspace
        ((layout nil)
         (current-pane nil))
        (tv:item-box-mixin tv:list-mouse-buttons-mixin tv:window)
  (:gettable-instance-variables layout)
  (:default-init-plist :label nil :blinker-p nil :borders 1 :border-margin-width 0)
  (:documentation "Shows a layout. The pane under the mouse is boxed, and the current pane is black."))

(defmethod (workspace :fit-layout) (old)
  "A layout as large as the inside, sliced like OLD if that is given."
  (multiple-value-bind (width height) (send self :inside-size)
    (make-layout width height
                 (tv:sheet-char-width self) *typical-side-margins*
                 (tv:sheet-line-height self) *typical-end-margins*
                 old)))

(defmethod (workspace :after :init) (ignore)
  (setq layout (send self :fit-layout nil)))

(defmethod (workspace :after :change-of-size-or-margins) (&rest ignore)
  (setq layout (send self :fit-layout layout)))

(defmethod (workspace :after :refresh) (&optional ignore)
  (send self :draw-panes))

(defmethod (workspace :set-layout) (new-layout)
  (setq layout new-layout)
  (send self :draw-panes))

(defmethod (workspace :reset) ()
  (send self :set-layout (send self :fit-layout nil)))

(defmethod (workspace :set-current-pane) (pane)
  "Shows PANE in reverse video; NIL shows none that way."
  (setq current-pane pane)
  (send self :draw-panes))

(defmethod (workspace :draw-panes) ()
  (tv:sheet-force-access (self)
    (send self :clear-window)
    (loop for (left top right bottom) in (layout-panes layout)
          for pane from 0
          for width = (- right left)
          for height = (- bottom top)
          do (send self :draw-rectangle width height left top tv:alu-ior)
          when (and (neq pane current-pane) (> width 2) (> height 2))
            do (send self :draw-rectangle (- width 2) (- height 2) (1+ left) (1+ top) tv:alu-andca)))
  (send self :update-item-box))

(defmethod (workspace :pane-at) (x y)
  "The number of the pane at a place given in outside coordinates, or NIL."
  (loop with inside-x = (- x (tv:sheet-inside-left self))
        and inside-y = (- y (tv:sheet-inside-top self))
        for (left top right bottom) in (layout-panes layout)
        for pane from 0
        when (and (<= left inside-x (1- right)) (<= top inside-y (1- bottom)))
          return pane))

(defmethod (workspace :pane-edges) (pane)
  "The left, top, right and bottom of PANE, in outside coordinates."
  (destructuring-bind (left top right bottom) (nth pane (layout-panes layout))
    (let ((x (tv:sheet-inside-left self))
          (y (tv:sheet-inside-top self)))
      (values (+ x left) (+ y top) (+ x right) (+ y bottom)))))

(defmethod (workspace :sensitive-item-edges) (x y)
  (let ((pane (send self :pane-at x y)))
    (when pane
      (multiple-value-bind (left top right bottom) (send self :pane-edges pane)
        (list (+ left *highlight-inset*) (+ top *highlight-inset*)
              (- right *highlight-inset*) (- bottom *highlight-inset*))))))

(defmethod (workspace :who-line-documentation-string) ()
  "L: Help.  R: menu of kill, vertical split, horizontal split, and help.")
