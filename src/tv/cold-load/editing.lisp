;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The cold load stream's rubout handler. It knows Rubout, Clear-Input and Clear-Screen.

(defflavor cold-load-editing-mixin
        ((options nil)
         (typed nil)                            ;Each (character x y) of the input so far, the last first.
         (unscanned nil)                        ;What the parser has yet to read of that.
         (activation nil))                      ;A character that the parser has seen only as a blip.
        ()
  (:required-methods :read-key :unread-key :key-ready-p)
  (:documentation "Gives a stream that can read keys the operations of an interactive input stream."))

(defmethod (cold-load-editing-mixin :next-key) ()
  (do-forever
    (multiple-value-bind (char discard-p) (kbd-default-output-function nil (send self :read-key))
      (unless discard-p
        (return char)))))

(defmethod (cold-load-editing-mixin :any-tyi) (&optional ignore)
  (cond ((neq rubout-handler self) (send self :next-key))
        (unscanned (pop unscanned))
        (activation (send self :echo (shiftf activation nil)))
        (t (loop thereis (send self :edit (send self :next-key))))))

(defmethod (cold-load-editing-mixin :tyi) (&optional ignore)
  (read-wanted-input self :any-tyi #'numberp))

(defmethod (cold-load-editing-mixin :untyi) (char)
  (if (eq rubout-handler self)
      (push char unscanned)
    (send self :unread-key char))
  char)

(defmethod (cold-load-editing-mixin :listen) ()
  (not (null (or (and (eq rubout-handler self) unscanned) (send self :key-ready-p)))))

(defmethod (cold-load-editing-mixin :tyi-no-hang) (&optional ignore)
  (and (send self :listen) (send self :tyi)))

(defmethod (cold-load-editing-mixin :any-tyi-no-hang) (&optional ignore)
  (and (send self :listen) (send self :any-tyi)))

(defmethod (cold-load-editing-mixin :line-in) (&optional ignore)
  (values (readline self) nil))

(defmethod (cold-load-editing-mixin :echo) (char)
  (push (multiple-value-call #'list char (send self :read-cursorpos)) typed)
  (send self :tyo char))

(defmethod (cold-load-editing-mixin :rub-out) (count)
  (loop repeat count
        while typed
        do (lexpr-send self :set-cursorpos (rest (pop typed)))
           (send self :clear-eol))
  (throw 'rubout-handler nil))

(defmethod (cold-load-editing-mixin :prompt) (reason)
  (let ((prompt (second (or (and reason (assq :reprompt options)) (assq :prompt options))))
        (rubout-handler nil))
    (cond ((stringp prompt) (send self :string-out prompt))
          (prompt (funcall prompt self reason)))))

(defmethod (cold-load-editing-mixin :retype) (reason)
  (send self :prompt reason)
  (loop for (char) in (reverse (shiftf typed nil))
        do (send self :echo char)))

;;; Returns what the parser is to read, if CHAR gives it anything.
(defmethod (cold-load-editing-mixin :edit) (char)
  (let ((activator (assq :activation options)))
    (cond ((memq char (assq :do-not-echo options)) char)
          ((and activator (apply (second activator) char (cddr activator)))
           (list :activation (setq activation char) nil))
          ((memq char (assq :pass-through options)) (send self :echo char))
          ((= char #\rubout) (send self :rub-out 1))
          ((= char #\clear-input) (send self :rub-out (length typed)))
          ((= char #\clear-screen)
           (send self :clear-screen)
           (send self :retype char)
           nil)
          ((or (memq char '(#\return #\tab)) (and (= char (ldb %%kbd-char char)) (graphic-char-p char)))
           (send self :echo char))
          (t (send self :beep)))))

(defmethod (cold-load-editing-mixin :rubout-handler) (new-options function &rest arguments)
  (let ((outer (list options typed))
        (nested-p (eq rubout-handler self))
        (rubout-handler self))
    (unwind-protect
        (progn (setq options (append new-options (and nested-p options)))
               (if nested-p
                   (apply function arguments)
                 (send self :parse-with-editing function arguments)))
      (setq options (first outer))
      (unless nested-p
        (setq typed (second outer))))))

(defmethod (cold-load-editing-mixin :parse-with-editing) (function arguments)
  (setq typed (reverse (mapcar #'list (listarray (string (or (second (assq :initial-input options)) ""))))))
  (send self :retype nil)
  (do-forever
    (setq unscanned (reverse (mapcar #'first typed))
          activation nil)
    (catch 'rubout-handler
      (condition-case (condition)
          (return (apply function arguments))
        (sys:parse-error
         (format self "~&>>Error: ~A~%" (send condition :report-string))
         (send self :retype #\delete)
         (do-forever
           (send self :edit (send self :next-key))))))
    (when (and (null typed) (assq :full-rubout options))
      (return (values nil (second (assq :full-rubout options)))))))
