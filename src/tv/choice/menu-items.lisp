;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Menu items: what they show, and what choosing one does.
;;; An item is a name, (name . value), (name value) or (name type argument modifier value ...).

(defun general-menu-item-p (item)
  (and (consp item) (consp (cdr item)) (consp (cddr item))))

(defun menu-item-type (item)
  (if (general-menu-item-p item) (cadr item) :value))

(defun menu-item-argument (item)
  (cond ((atom item) item)
        ((atom (cdr item)) (cdr item))
        ((general-menu-item-p item) (caddr item))
        (t (cadr item))))

(defun menu-item-modifier (item keyword)
  (and (general-menu-item-p item) (get (cddr item) keyword)))

(defun menu-item-selectable-p (item)
  (neq (menu-item-type item) :no-select))

(defun menu-item-string (item &optional item-default-font menu)
  "The string that ITEM shows, and its font. MENU interprets the item's :FONT."
  (let ((name (if (consp item) (car item) item))
        (font (or (menu-item-modifier item :font) item-default-font (and menu (send menu :current-font)))))
    (values (if (or (stringp name) (symbolp name)) (string name) (format nil "~A" name))
            (and font (sheet-parse-font (or menu default-screen) font)))))

(defun menu-item-for-button (item button)
  "The item that a click on ITEM with BUTTON, which is 0, 1 or 2, chooses."
  (if (eq (menu-item-type item) :buttons)
      (nth button (menu-item-argument item))
    item))

(defflavor menu-execute-mixin () ()
  (:documentation "Gives the types of menu item their meanings."))

(defmethod (menu-execute-mixin :execute) (item)
  (let ((argument (menu-item-argument item)))
    (progw (menu-item-modifier item :bindings)
      (selectq (menu-item-type item)
        (:value argument)
        (:no-select nil)
        (:eval (eval argument))
        (:funcall (funcall argument))
        (:funcall-with-self (funcall argument self))
        (:kbd (when selected-window (send selected-window :force-kbd-input argument)))
        (:menu (send (if (symbolp argument) (symeval argument) argument) :choose))
        (:menu-choose (menu-choose (cdr argument) (car argument)))
        (:buttons (send self :execute (car argument)))
        (:window-op (send self :execute-window-op argument))
        (otherwise (ferror nil "~S is not a type of menu item, in ~S." (cadr item) item))))))

(defmethod (menu-execute-mixin :execute-no-side-effects) (item)
  (and (eq (menu-item-type item) :value) (menu-item-argument item)))

(defflavor window-hacking-menu-mixin ((window-under-menu nil) (x-under-menu 0) (y-under-menu 0)) ()
  (:required-flavors essential-window)
  (:documentation "Remembers what the mouse pointed at when the menu appeared, for :WINDOW-OP items."))

(defmethod (window-hacking-menu-mixin :before :expose) (&rest ignore)
  (unless exposed-p
    (setq window-under-menu (window-under-mouse)
          x-under-menu mouse-x
          y-under-menu mouse-y)))

;; The manual passes the window, x and y as one list; programs of its time also take them as three arguments.
(defmethod (window-hacking-menu-mixin :execute-window-op) (function)
  (let ((arguments (list window-under-menu x-under-menu y-under-menu)))
    (if (> (si:function-argument-counts function) 1)
        (apply function arguments)
      (funcall function arguments))))
