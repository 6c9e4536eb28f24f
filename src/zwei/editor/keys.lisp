;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The editor's input: from the keyboard and mouse, or from a keyboard macro.

(defvar *macro-input* nil "What is left of the keyboard macro being executed.")
(defvar *macro-depth* 0 "How many keyboard macros are being executed, one inside another.")
(defvar *macro-definitions* nil "The keyboard macros being defined, innermost first.")
(defvar *input-from-macro-p* nil "Whether the last input came from a keyboard macro.")
(defvar *window-input* nil "The last input from the window, as it was before a style took it for another key.")
(defvar *recent-keys* nil "The last keys typed, newest first.")

(defconst recent-key-count 60)

(defstruct (definition :named :conc-name)
  name
  depth                                         ;It records only input of this *MACRO-DEPTH*.
  (input nil)                                   ;Newest first.
  (whole-commands nil))                         ;The tail of INPUT that leaves out the command being typed.

(defun recording-definitions ()
  (subset #'(lambda (definition) (= (definition-depth definition) *macro-depth*)) *macro-definitions*))

(defun next-window-input ()
  (let ((tv:kbd-intercepted-characters nil))
    (send *editor* :set-reading-p t)
    (unwind-protect (let ((input (setq *window-input* (send *window* :any-tyi))))
                      (or (and (fixp input) (tell-style :typed-key input)) input))
      (send *editor* :set-reading-p nil))))

(defun read-window-input ()
  (loop for input = (next-window-input)
        while (and (consp input) (eq (first input) :redisplay))
        do (apply #'funcall (rest input))
           (redisplay)
        finally (when (fixp input)
                  (setq *recent-keys* (firstn (min (1+ (length *recent-keys*)) recent-key-count)
                                              (cons input *recent-keys*))))
                (return input)))

(defun read-input ()
  "The next key or blip. A blip (:REDISPLAY function args...) is obeyed on the spot, and interrupts nothing."
  (let ((input (if (setq *input-from-macro-p* *macro-input*) (pop *macro-input*) (read-window-input))))
    (dolist (definition (recording-definitions) input)
      (push input (definition-input definition)))))

(defun read-command-input ()
  "Like READ-INPUT, where a command may begin: pasted text comes whole, as a blip (:PASTE string)."
  (let ((tv:*whole-paste-p* t))
    (read-input)))

(defun unread-input (input)
  "Puts back what READ-INPUT has just returned."
  (dolist (definition (recording-definitions))
    (pop (definition-input definition)))
  (cond (*input-from-macro-p* (push input *macro-input*))
        (t (when (fixp input)
             (pop *recent-keys*))
           (send *window* :untyi *window-input*))))

(defun input-pending-p ()
  (or *macro-input* (send *window* :listen)))

(defun mouse-blip-p (input)
  (and (consp input) (eq (first input) :mouse-button)))

(defun read-key-or-click ()
  "The next key or mouse blip. Abort and C-G give up the command."
  (loop for input = (read-input)
        do (cond ((eq input #\abort) (abort-to-top-level))
                 ((eq input #\c-g) (barf))
                 ((or (fixp input) (mouse-blip-p input)) (return input))
                 (t (unread-input input)
                    (abort-to-top-level)))))

(defun read-key ()
  "The next key, or the character of a click. Abort and C-G give up the command."
  (let ((input (read-key-or-click)))
    (if (fixp input) input (second input))))

(defun unshifted (key)
  "KEY without Control, Meta, Super and Hyper."
  (ldb %%kbd-char key))

;;; Questions

(defun ask-key (format-string &rest format-args)
  "Shows a question in the echo area, and returns the key that answers it, with letters in upper case."
  (apply #'typein-line format-string format-args)
  (redisplay-unless-input)
  (let ((key (read-key)))
    (typein-line "")
    (if (printing-key-p key) (char-upcase key) key)))

(defun ask-choice (choices format-string &rest format-args)
  "Asks until one of the characters of the string CHOICES is typed, and returns it."
  (loop for key = (ask-key "~? (~{~C~^, ~})" format-string format-args (listarray choices))
        until (string-search-char key choices)
        do (beep)
        finally (return key)))

(defun ask-y-or-n (format-string &rest format-args)
  "Asks a question that one key answers: Y or Space for yes, N or Rubout for no."
  (unless-styled (:y-or-n-p (apply #'format nil format-string format-args))
    (do-forever
      (selectq (ask-key "~? (Y or N)" format-string format-args)
        ((#/Y #\space) (return t))
        ((#/N #\rubout) (return nil))
        (otherwise (beep))))))

(defun ask-yes-or-no (format-string &rest format-args)
  "Asks a weighty question, whose answer must be spelt out."
  (unless-styled (:yes-or-no-p (apply #'format nil format-string format-args))
    (loop for answer = (string-trim " " (read-string (format nil "~? (Yes or No)" format-string format-args)))
          until (mem #'string-equal answer '("yes" "no"))
          do (beep)
          finally (return (string-equal answer "yes")))))
