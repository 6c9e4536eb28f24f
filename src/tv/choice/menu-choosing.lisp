;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Choosing from a menu: the mouse, and menus that pop up.

(defmethod (basic-menu :cell-at) (x y)
  (and (point-inside-sheet-p self x y)
       (loop with row = (floor (- y top-margin-size) row-height)
             for cell in cells
             when (and (< row (send self :screen-rows))
                       (= (menu-cell-row cell) (+ top-row row))
                       (<= (menu-cell-left cell) (- x left-margin-size) (1- (menu-cell-right cell))))
               return (and (menu-item-selectable-p (menu-cell-item cell)) cell))))

(defmethod (basic-menu :item-at) (x y)
  (let ((cell (send self :cell-at x y)))
    (and cell (menu-cell-item cell))))

(defmethod (basic-menu :sensitive-item-edges) (x y)
  (send self :cell-box (send self :cell-at x y)))

(defmethod (basic-menu :after :mouse-moves) (x y)
  (setq current-item (send self :item-at x y)))

(defmethod (basic-menu :after :handle-mouse) ()
  (setq current-item nil))

(defmethod (basic-menu :who-line-documentation-string) ()
  (menu-item-modifier (multiple-value-call self :item-at (mouse-position-in self)) :documentation))

(defmethod (basic-menu :mouse-click) (click x y)
  (when (point-inside-sheet-p self x y)
    (when (setq current-item (send self :item-at x y))
      (send self :mouse-buttons-on-item (lsh 1 (click-button click))))
    t))

(defmethod (basic-menu :mouse-buttons-on-item) (buttons)
  (let ((item (menu-item-for-button current-item (1- (haulong buttons)))))
    (if item
        (setq last-item current-item chosen-item item)
      (send self :beep))))

(defmethod (basic-menu :await-choice) ()
  (process-wait "Menu choose" #'(lambda () (or chosen-item (send self :abandoned-p))))
  (shiftf chosen-item nil))

(defmethod (basic-menu :abandoned-p) ()
  (not (sheet-active-p self)))

(defmethod (basic-menu :choose) ()
  (setq chosen-item nil)
  (unless exposed-p
    (send self :expose))
  (let ((item (send self :await-choice)))
    (and item (send self :execute item))))

;;; Placing a menu

(defmethod (basic-menu :focus) ()
  (multiple-value-bind (x y) (send self :item-cursorpos last-item)
    (if x
        (values (+ x left-margin-size) (+ y top-margin-size))
      (values (floor width 2) (+ top-margin-size (floor (sheet-inside-height) 2))))))

(defmethod (basic-menu :center-around) (x y)
  (multiple-value-bind (focus-x focus-y) (send self :focus)
    (multiple-value-call self :set-position (sheet-nearest-position self (- x focus-x) (- y focus-y)))
    (values (+ x-offset focus-x) (+ y-offset focus-y))))

(defmethod (basic-menu :move-near-window) (window)
  (menu-compute-geometry t (- (sheet-width window) left-margin-size right-margin-size))
  (multiple-value-bind (left top) (sheet-calculate-offsets window superior)
    (let ((below (+ top (sheet-height window))))
      (send self :set-position left
            (if (<= (+ below height) (sheet-inside-bottom superior))
                below
              (max (sheet-inside-top superior) (- top height))))))
  (send self :expose))

(defflavor menu () (basic-menu borders-mixin top-box-label-mixin basic-scroll-bar minimum-window)
  (:default-init-plist :label nil :scroll-bar nil :scroll-bar-always-displayed t)
  (:documentation "A menu with borders, and a label on top if it is given one."))

(defflavor temporary-menu () (temporary-window-mixin menu)
  (:documentation "A menu that puts back what it covered. It comes and goes only when told to."))

;;; Momentary menus

(defflavor basic-momentary-menu ((choosing-p nil)) (hysteretic-window-mixin basic-menu)
  (:documentation "A menu that appears at the mouse, and vanishes on a choice or when the mouse leaves it."))

(defmethod (basic-momentary-menu :abandoned-p) ()
  (not (and (or exposed-p shaping-p) (multiple-value-call self :keeps-mouse-p (mouse-position-in self)))))

(defmethod (basic-momentary-menu :after :handle-mouse) ()
  (when (and exposed-p (not choosing-p) (send self :abandoned-p))
    (process-run-function "Remove menu" self :deactivate)))

;; After a choice the mouse goes back to where it was, unless the menu was exposed beforehand.
(defmethod (basic-momentary-menu :choose-item) (&optional (near-mode '(:mouse)))
  (let ((x mouse-x)
        (y mouse-y)
        (popped-p (not exposed-p))
        (item nil))
    (unwind-protect
        (progn (setq chosen-item nil choosing-p t)
               (when popped-p
                 (send self :expose-near near-mode nil))
               (when (or popped-p (send self :abandoned-p))
                 (multiple-value-call self :set-mouse-position (send self :focus)))
               (setq item (send self :await-choice)))
      (send self :deactivate)
      (setq choosing-p nil))
    (when (and item popped-p)
      (mouse-warp x y))
    item))

(defmethod (basic-momentary-menu :choose) ()
  (let ((item (send self :choose-item)))
    (and item (send self :execute item))))

(defflavor momentary-menu () (basic-momentary-menu temporary-menu)
  (:documentation "The usual pop-up menu."))

(defflavor momentary-window-hacking-menu () (window-hacking-menu-mixin momentary-menu)
  (:documentation "A pop-up menu whose items can act on the window under it."))

(defwindow-resource momentary-menu ()
  :make-window (momentary-window-hacking-menu)
  :initial-copies 0)

(defun near-mode-superior (near-mode)
  (if (eq (car near-mode) :window) (sheet-get-screen (cadr near-mode)) mouse-sheet))

(defun menu-choose (item-list &optional label near-mode default-item superior)
  "Pops up a menu of ITEM-LIST. Returns the value of the item chosen, and that item; NIL if the mouse leaves.
NEAR-MODE says where, as for :EXPOSE-NEAR. The mouse starts on DEFAULT-ITEM."
  (using-resource (menu momentary-menu (or superior (near-mode-superior near-mode)))
    (send menu :set-item-list item-list)
    (send menu :set-label label)
    (send menu :set-last-item default-item)
    (let ((item (send menu :choose-item (or near-mode '(:mouse)))))
      (values (and item (send menu :execute item)) item))))

(defun mouse-y-or-n-p (string)
  "Pops up STRING. True if it is clicked on, NIL if the mouse leaves."
  (values (menu-choose `((,string :value t :documentation "Click for yes.  Move the mouse away for no.")))))
