;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Changing the variables, in the process that has them bound.

(defun read-typed-value (reader stream)
  "Calls READER on STREAM. Returns its value and T, or else NIL, NIL and why the input was refused."
  (condition-case (refusal)
      (values (funcall reader stream) t)
    (error (values nil nil (send refusal :report-string)))))

;; A click ends the input as Return would, and is then obeyed.
(defmethod (basic-choose-variable-values :read-with-editing) (reader)
  (multiple-value-bind (value outcome refusal)
      (send self :rubout-handler '((:full-rubout :rubbed-out) (:preemptable :clicked))
            #'read-typed-value reader self)
    (selectq outcome
      (:rubbed-out (values nil nil))
      (:clicked (io-buffer-push io-buffer value)
                (let ((text (send self :save-rubout-handler-buffer)))
                  (when (plusp (length text))
                    (with-input-from-string (stream (string-append text #\return))
                      (read-typed-value reader stream)))))
      (otherwise (values value outcome refusal)))))

(defmethod (basic-choose-variable-values :read-variable-text) (variable &optional (reader #'readline))
  (let* ((index (or (send self :variable-item-number variable) (ferror nil "~S does not show ~S." self variable)))
         (item (send self :item-of-number index)))
    (send self :show-item-number index)
    (send self :set-cursorpos (text-width self (variable-name-text item) (variable-font self :name-font))
          (* (- index top-item) line-height))
    (send self :clear-eol)
    (setf (aref displayed-items (- index top-item)) nil)
    (send self :update-item-box)
    (send self :set-current-font (variable-font self :value-font))
    (unwind-protect
        (multiple-value-bind (value read-p refusal)
            (let ((previous selected-window))
              (send self :show-cursor t)
              (unwind-protect
                  (progn (send self :select)
                         (if (consp reader) (read-typed-value (car reader) self) (send self :read-with-editing reader)))
                (when (and previous (neq previous self) (eq selected-window self))
                  (send previous :select))))
          (when refusal
            (send self :complain item refusal))
          (values value read-p))
      (send self :show-cursor nil)
      (send self :redisplay 0 (sheet-number-of-inside-lines)))))

(defmethod (basic-choose-variable-values :complain) (item text)
  (setq complaint (and item (cons item text)))
  (when item
    (send self :beep)
    (when (typep self 'temporary-choose-variable-values-window)
      (send self :fit-variables (max (sheet-inside-width) (send self :appropriate-width)) nil))))

(defmethod (basic-choose-variable-values :choose-value) (item value)
  (multiple-value-bind (variable ignore type) (parse-variable-item item)
    (multiple-value-bind (ignore reader choices ignore to-store) (send self :decode-variable-type type)
      (let ((old-value (send self :variable-value variable))
            (chosen-p t))
        (when (shiftf complaint nil)
          (send self :redisplay 0 (sheet-number-of-inside-lines)))
        (cond ((null choices)
               (multiple-value (value chosen-p) (send self :read-variable-text variable reader)))
              ((and (eq to-store #'menu-choice-value) (memq value choices) (neq (menu-item-type value) :value))
               (setq value (send self :execute value))))
        (when chosen-p
          (if (symbolp variable) (set variable value) (setf (contents variable) value))
          (unless (and function (funcall function self variable old-value value))
            (send self :redisplay-variable variable)))))))

(defun choose-variable-values-process-message (window blip)
  "Acts on BLIP, which was read from the input buffer of WINDOW. True if it says that the user is done."
  (cond ((eql blip #\clear-screen) (send window :refresh) nil)
        ((atom blip) nil)
        ((eq (first blip) :variable-choice) (send window :choose-value (third blip) (fourth blip)) nil)
        ((neq (first blip) :choice-box) nil)
        ((null (sixth (third blip))) t)
        (t (eval (sixth (third blip)))
           (send window :refresh)
           nil)))

(defun choose-until-done (window)
  "Obeys clicks on the pop-up WINDOW."
  (loop until (choose-variable-values-process-message window (send window :any-tyi))
        unless (sheet-active-p window)
          do (send window :come-back)))

(defun choose-variable-values (variables &key (label "Choose Variable Values") function (near-mode '(:mouse))
                               width (extra-width 10) (margin-choices '("Exit")) superior reverse-video-p)
  "Pop up a window in which the user can change VARIABLES, and return when a margin choice says done.
Each is a heading string, a special variable, or (variable name type argument...).
FUNCTION is called after each change with the window, the variable, and its old and new values;
it returns true if it has redisplayed.  A margin choice is a label, or a list of a label and a form."
  (using-resource (window temporary-choose-variable-values-window (or superior (near-mode-superior near-mode)))
    (send window :set-owner selected-window)
    (send window :set-extra-width extra-width)
    (send window :setup variables label function margin-choices)
    (when width
      (send window :fit-variables
            (if (stringp width)
                (+ 4 (text-width window width (variable-font window :value-font)))
              (* width (sheet-char-width window)))
            t))
    (send window :set-reverse-video-p reverse-video-p)
    (io-buffer-clear (send window :io-buffer))
    (catch 'choose-variable-values
      (unwind-protect
          (progn (send window :expose-near near-mode)
                 (window-call (window :deactivate)
                   (choose-until-done window)))
        (send window :deactivate)))))
