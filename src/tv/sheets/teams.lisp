;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Windows that are selected as one: substitutes and aliases.

(defmethod (sheet :ultimate-selection-substitute) ()
  (if selection-substitute
      (send selection-substitute :ultimate-selection-substitute)
      self))

(defmethod (sheet :self-or-substitute-selected-p) ()
  (or (eq self selected-window)
      (and selection-substitute (send selection-substitute :self-or-substitute-selected-p))))

(defmethod (essential-window :set-selection-substitute) (substitute)
  (do ((window substitute (sheet-selection-substitute window)))
      ((null window))
    (when (eq window self)
      (ferror nil "~S cannot stand for ~S: the substitutes would go round in a circle." substitute self)))
  (let ((selected-p (send self :self-or-substitute-selected-p)))
    (setq selection-substitute substitute)
    (cond ((not selected-p) (offer-window-for-selection self))
          ((sheet-selectable-p self) (send-unasked self :select nil))
          (t (send selected-window :deselect :beginning)))
    substitute))

(defmethod (sheet :remove-selection-substitute) (window-to-remove suggested-substitute)
  (when (eq selection-substitute window-to-remove)
    (send self :set-selection-substitute suggested-substitute)))

(defun call-with-selection-substitute (window for-window function)
  "The work of WITH-SELECTION-SUBSTITUTE."
  (let ((old-substitute (sheet-selection-substitute for-window))
        (old-status (and window (send window :status))))
    (unwind-protect (progn (send for-window :set-selection-substitute window)
                           (funcall function))
      (delaying-screen-management
        (send for-window :set-selection-substitute old-substitute)
        (when (memq old-status '(:deexposed :deactivated))
          (send-unasked window :set-status old-status))))))

(defmacro with-selection-substitute ((window for-window) &body body)
  "Runs BODY with WINDOW standing for FOR-WINDOW, then puts both back as they were."
  `(call-with-selection-substitute ,window ,for-window #'(lambda () ,@body)))

(defmacro preserve-substitute-status (window &body body)
  "Runs BODY, then selects WINDOW if it or its substitute was selected before."
  (let ((variable (gensym))
        (selected-p (gensym)))
    `(let* ((,variable ,window)
            (,selected-p (send ,variable :self-or-substitute-selected-p)))
       (unwind-protect (progn ,@body)
         (when ,selected-p
           (send ,variable :select))))))

;;; Aliases

(defmethod (sheet :alias-for-inferiors) ()
  (and superior (send superior :alias-for-inferiors)))

(defmethod (essential-window :alias-for-selected-windows) ()
  (or (send superior :alias-for-inferiors) self))

(defflavor alias-for-inferiors-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Makes a window and its descendants one team for the Terminal and System keys."))

(defmethod (alias-for-inferiors-mixin :alias-for-inferiors) ()
  (or (send superior :alias-for-inferiors) self))

;;; The System menu's Select

(defmethod (sheet :name-for-selection) ()
  (and superior
       (sheet-selectable-p self)
       (or (send-if-handles self :label-string) name)))

(defmethod (sheet :selectable-windows) ()
  (append (sheet-own-selection-entry self)
          (loop for inferior in inferiors
                append (send inferior :selectable-windows))))

(defun sheet-own-selection-entry (sheet)
  "A list of SHEET's item for the Select menu, or NIL."
  (let ((string (send sheet :name-for-selection)))
    (and string (list (list string sheet)))))

(defflavor inferiors-not-in-select-menu-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Keeps a window's descendants out of the Select menu."))

(defmethod (inferiors-not-in-select-menu-mixin :selectable-windows) ()
  (sheet-own-selection-entry self))

(defflavor not-externally-selectable-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Makes a window count as part of its superior when the user switches windows."))

(defmethod (not-externally-selectable-mixin :name-for-selection) ()
  nil)

(defmethod (not-externally-selectable-mixin :alias-for-selected-windows) ()
  (if (sheet-superior superior)
      (send superior :alias-for-selected-windows)
      self))

(defmethod (not-externally-selectable-mixin :alias-for-inferiors) ()
  (send self :alias-for-selected-windows))

(defflavor dont-select-with-mouse-mixin () (not-externally-selectable-mixin)
  (:documentation "An older name for NOT-EXTERNALLY-SELECTABLE-MIXIN."))
