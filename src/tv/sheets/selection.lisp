;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Which window has the keyboard, and which had it before.

(defvar previously-selected-windows (make-array 20 :type 'art-q-list)
  "The other windows that the user can switch to, most recent first, then NILs. A team is here as its leader.")

(defun previous-windows ()
  "The windows of PREVIOUSLY-SELECTED-WINDOWS, as a list."
  (loop for index from 0 below (array-length previously-selected-windows)
        for window = (aref previously-selected-windows index)
        while window
        collect window))

(defun set-previous-windows (windows)
  "Makes PREVIOUSLY-SELECTED-WINDOWS hold just WINDOWS."
  (when (>= (length windows) (array-length previously-selected-windows))
    (setq previously-selected-windows (make-array (* 2 (length windows)) :type 'art-q-list)))
  (dotimes (index (array-length previously-selected-windows))
    (aset (pop windows) previously-selected-windows index)))

(defun forget-previous-window (window)
  "Takes WINDOW out of PREVIOUSLY-SELECTED-WINDOWS."
  (without-interrupts
    (let ((windows (previous-windows)))
      (when (memq window windows)
        (set-previous-windows (remq window windows))))))

(defun remember-previous-window (window place)
  "Puts WINDOW at the :BEGINNING or the :END of PREVIOUSLY-SELECTED-WINDOWS."
  (without-interrupts
    (let ((others (remq window (previous-windows))))
      (set-previous-windows (if (eq place :end) (append others (list window)) (cons window others))))))

(defun sheet-on-screen-p (sheet)
  "True if SHEET and all its ancestors are active."
  (or (null sheet) (and (sheet-active-p sheet) (sheet-on-screen-p (sheet-superior sheet)))))

(defun offer-window-for-selection (window)
  "Lets the Terminal and System keys find a newly active WINDOW, if it is one that they should select."
  (when (and (sheet-on-screen-p window)
             (null (sheet-temporary-bit-array window))
             (eq (send window :alias-for-selected-windows) window)
             (send window :name-for-selection)
             (not (memq window (previous-windows))))
    (remember-previous-window window :end)))

(defflavor select-mixin () ()
  (:required-flavors essential-window)
  (:included-flavors delay-notification-mixin)
  (:documentation "Lets a window be the selected window."))

(defun sheet-selectable-p (window)
  "True if WINDOW, or the substitute that stands for it, can be selected."
  (typep (send window :ultimate-selection-substitute) 'select-mixin))

(defmethod (sheet :selected-p) ()
  (eq self selected-window))

(defmethod (essential-window :around :select) (continuation mapping arguments &rest ignore)
  (when (sheet-may-p self :inferior-select)
    (delaying-screen-management
      (lexpr-funcall-with-mapping-table continuation mapping arguments))))

(defmethod (essential-window :select) (&optional (remember-previous t))
  (cond (selection-substitute (send-unasked selection-substitute :select remember-previous))
        ((typep self 'select-mixin) (sheet-become-selected self remember-previous))
        (t (ferror nil "~S cannot be selected: it has neither TV:SELECT-MIXIN nor a selection substitute." self))))

(defun sheet-become-selected (window remember-previous)
  "Makes WINDOW visible and gives it the keyboard."
  (let ((previous selected-window))
    (sheet-make-visible window)
    (when (and selected-window (neq selected-window window))
      (sheet-take-keyboard-from selected-window))
    (when (and previous (not remember-previous))
      (forget-previous-window (send previous :alias-for-selected-windows))))
  (without-interrupts
    (when (and selected-window (neq selected-window window))
      (sheet-become-deselected selected-window))
    (setq selected-window window)
    (dolist (blinker (sheet-blinker-list window))
      (when (memq (send blinker :visibility) '(:on :off))
        (send blinker :set-visibility :blink))))
  (forget-previous-window window)
  (forget-previous-window (send window :alias-for-selected-windows))
  (forget-interesting-window window))

(defun sheet-take-keyboard-from (window)
  "Deselects WINDOW, which is selected, without selecting another."
  (send-to-make-way window :deselect :beginning)
  (when (eq window selected-window)
    (sheet-become-deselected window)
    (offer-window-for-selection window)))

(defun sheet-become-deselected (window)
  "Takes the keyboard from WINDOW, which has it."
  (without-interrupts
    (setq selected-window nil)
    (dolist (blinker (sheet-blinker-list window))
      (send blinker :set-visibility (send blinker :deselected-visibility)))))

(defmethod (essential-window :deselect) (&optional (restore-selected t))
  (cond ((eq self selected-window)
         (delaying-screen-management
           (let ((alias (send self :alias-for-selected-windows))
                 (next (and (memq restore-selected '(:first :last t)) (first (previous-windows)))))
             (sheet-become-deselected self)
             (unless (eq restore-selected :dont-save)
               (remember-previous-window alias (if (memq restore-selected '(:end :last t)) :end :beginning)))
             (cond ((and next (sheet-selectable-p next)) (send next :select))
                   ((memq restore-selected '(:first :last t)) (screen-manage-queue (sheet-get-screen self)))))))
        (selection-substitute (send selection-substitute :deselect restore-selected))))

(defun reselect-window (window)
  "Selects WINDOW again after a rearrangement, or its team if WINDOW itself is no longer in sight."
  (let ((choice (if (sheet-visible-p window) window (send window :alias-for-selected-windows))))
    (when (and (sheet-visible-p choice) (sheet-selectable-p choice))
      (send-unasked choice :select))))

(defun autoselect (screen)
  "Selects a visible window of SCREEN if none is selected, the most recently selected for preference."
  (unless selected-window
    (loop for window in (append (previous-windows) (sheet-exposed-inferiors screen))
          when (and (sheet-visible-p window) (send window :name-for-selection) (sheet-selectable-p window))
            return (send window :select))))

(defmethod (essential-window :mouse-select) (&rest arguments)
  (delaying-screen-management
    (let* ((*switching-for-user-p* t)
           (alias (send self :alias-for-selected-windows))
           (window (if (sheet-selectable-p alias) alias self)))
      (kbd-leave-typeahead)
      (sheet-dismiss-temporary-windows window)
      (if (sheet-selectable-p window)
          (lexpr-send window :select arguments)
          (sheet-make-visible window)))))

(defun deselect-and-maybe-bury-window (window &optional (deselect-mode :last))
  "Goes back to the window selected before WINDOW, and buries WINDOW if that covers it."
  (delaying-screen-management
    (send window :deselect deselect-mode)
    (unless (sheet-exposable-p window)
      (send window :bury))))

(defun call-with-window-selected (window select-operation function &optional exit-operation &rest exit-arguments)
  "The work of WINDOW-CALL and WINDOW-MOUSE-CALL."
  (let ((previous selected-window))
    (unwind-protect (progn (send window select-operation)
                           (funcall function))
      (delaying-screen-management
        ;; A temporary window has to go first, because it locks what it covers.
        (when (and exit-operation (sheet-temporary-bit-array window))
          (lexpr-send window exit-operation exit-arguments)
          (setq exit-operation nil))
        (when (and previous (sheet-on-screen-p previous))
          (send previous :select))
        (when exit-operation
          (lexpr-send window exit-operation exit-arguments))))))

(defmacro window-call ((window &rest exit-message) &body body)
  "Runs BODY with WINDOW selected, then selects the previous window and sends WINDOW any EXIT-MESSAGE."
  `(call-with-window-selected ,window :select #'(lambda () ,@body) ,@exit-message))

(defmacro window-mouse-call ((window &rest exit-message) &body body)
  "Like WINDOW-CALL, but what has been typed ahead stays with the previous window."
  `(call-with-window-selected ,window :mouse-select #'(lambda () ,@body) ,@exit-message))

;;; Windows that want the user's attention

(defvar *interesting-windows* nil "The windows that Terminal 0 S selects, the latest first.")

(defun note-interesting-window (window)
  "Makes WINDOW the next that Terminal 0 S selects."
  (without-interrupts
    (setq *interesting-windows* (cons window (remq window *interesting-windows*)))))

(defun forget-interesting-window (selected)
  "Notes that the user has come to the window SELECTED."
  (without-interrupts
    (setq *interesting-windows* (rem-if #'(lambda (window) (sheet-me-or-my-kid-p selected window))
                                        *interesting-windows*))))
