;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Menus with highlighted items, with choice boxes, and with both: those that choose several items.

(defflavor menu-highlighting-mixin ((highlighted-items nil)) ()
  (:required-flavors basic-menu)
  :inittable-instance-variables
  :gettable-instance-variables
  (:documentation "Shows some of a menu's items in inverse video."))

(defmethod (menu-highlighting-mixin :after :menu-draw) ()
  (sheet-force-access (self)
    (loop for cell in cells
          as (left top right bottom) = (send self :cell-box cell)
          when (and left (memq (menu-cell-item cell) highlighted-items))
            do (fill-edges self alu-xor (1+ left) (1+ top) (1- right) (1- bottom)))))

(defmethod (menu-highlighting-mixin :set-highlighted-items) (items)
  (setq highlighted-items items)
  (send self :menu-draw))

(defmethod (menu-highlighting-mixin :add-highlighted-item) (item)
  (unless (memq item highlighted-items)
    (send self :set-highlighted-items (append highlighted-items (list item)))))

(defmethod (menu-highlighting-mixin :remove-highlighted-item) (item)
  (send self :set-highlighted-items (remq item highlighted-items)))

(defun menu-item-with-value (menu value)
  (loop for item in (send menu :item-list)
        when (and item (equal (send menu :execute-no-side-effects item) value))
          return item
        finally (ferror nil "No item of ~S has the value ~S." menu value)))

(defmethod (menu-highlighting-mixin :highlighted-values) ()
  (loop for item in highlighted-items collect (send self :execute-no-side-effects item)))

(defmethod (menu-highlighting-mixin :set-highlighted-values) (values)
  (send self :set-highlighted-items (loop for value in values collect (menu-item-with-value self value))))

(defmethod (menu-highlighting-mixin :add-highlighted-value) (value)
  (send self :add-highlighted-item (menu-item-with-value self value)))

(defmethod (menu-highlighting-mixin :remove-highlighted-value) (value)
  (send self :remove-highlighted-item (menu-item-with-value self value)))

;;; Choice boxes

(defflavor menu-margin-choice-mixin
        ((menu-margin-choices '(("Do It" :eval (values (send self :highlighted-values) t)
                                 :documentation "Choose the highlighted items."))))
        (margin-choice-mixin)
  (:required-flavors basic-menu)
  :inittable-instance-variables
  :gettable-instance-variables
  (:documentation "Shows the menu items MENU-MARGIN-CHOICES as choice boxes in the menu's bottom margin."))

(defun choose-menu-margin-item (box ignore ignore)
  (let ((item (sixth box)))
    (if (typep self 'command-menu-mixin)
        (send self :report-choice item 1)
      (send self :set-chosen-item item))))

(defmethod (menu-margin-choice-mixin :after :init) (ignore)
  (send self :set-menu-margin-choices menu-margin-choices))

(defmethod (menu-margin-choice-mixin :set-menu-margin-choices) (items)
  (setq menu-margin-choices items)
  (send self :set-margin-choices
        (loop for item in items collect (list (menu-item-string item) nil 'choose-menu-margin-item nil nil item)))
  (menu-compute-geometry t))

(defmethod (menu-margin-choice-mixin :margin-choice-documentation) (box)
  (menu-item-modifier (sixth box) :documentation))

(defmethod (menu-margin-choice-mixin :around :minimum-width) (continuation ignore arguments)
  (max (apply continuation arguments) (send self :margin-choices-width)))

(defflavor margin-choice-menu () (borders-mixin menu-margin-choice-mixin menu)
  (:documentation "A menu with choice boxes."))

(defflavor momentary-margin-choice-menu () (borders-mixin menu-margin-choice-mixin momentary-menu)
  (:documentation "A pop-up menu with choice boxes."))

;;; Choosing several items

(defflavor margin-multiple-menu-mixin () (menu-highlighting-mixin menu-margin-choice-mixin)
  (:init-keywords :special-choices)
  (:documentation "A click turns an item's highlighting on or off, and a choice box ends the choosing."))

(defmethod (margin-multiple-menu-mixin :before :init) (init-plist)
  (setq menu-margin-choices (get init-plist :special-choices menu-margin-choices)))

(defmethod (margin-multiple-menu-mixin :mouse-buttons-on-item) (ignore)
  (send self (if (memq current-item highlighted-items) :remove-highlighted-item :add-highlighted-item) current-item))

(defmethod (margin-multiple-menu-mixin :before :set-item-list) (ignore)
  (setq highlighted-items nil))

(defmethod (margin-multiple-menu-mixin :add-item) (item)
  (setq item-list (append item-list (list item)))
  (menu-compute-geometry t))

(defflavor multiple-menu () (borders-mixin margin-multiple-menu-mixin menu)
  (:documentation "A menu from which any number of items can be chosen."))

(defflavor momentary-multiple-menu () (borders-mixin margin-multiple-menu-mixin momentary-menu)
  (:documentation "A pop-up menu from which any number of items can be chosen."))

(defwindow-resource momentary-multiple-menu ()
  :make-window (momentary-multiple-menu)
  :initial-copies 0)

(defun multiple-menu-choose (item-list &optional label near-mode highlighted-items superior)
  "Pops up a menu of ITEM-LIST, with HIGHLIGHTED-ITEMS already chosen.
After Do It, returns the values of the chosen items and T. If the mouse leaves, returns NIL and NIL."
  (using-resource (menu momentary-multiple-menu (or superior (near-mode-superior near-mode)))
    (send menu :set-item-list item-list)
    (send menu :set-label label)
    (send menu :set-highlighted-items highlighted-items)
    (if (send menu :choose-item (or near-mode '(:mouse)))
        (values (loop for item in item-list
                      when (memq item (send menu :highlighted-items))
                        collect (send menu :execute item))
                t)
      (values nil nil))))
