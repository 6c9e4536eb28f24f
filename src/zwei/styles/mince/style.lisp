;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Mince: its mode line, its echo line and its numeric arguments.

(defflavor mince-style () (terminal-style)
  (:documentation "Mince, the editor for CP//M by Mark of the Unicorn."))

(defmethod (mince-style :title) ()
  "Mince Version 2.5")

(defmethod (mince-style :active-modes) (interval)
  "In the order of their definition, so that the keys of a mode that overwrites come before those of Fill."
  (loop for (mode) in modes
        when (memq mode (send interval :minor-modes)) collect mode))

(defmethod (mince-style :mode-line) ()
  (format nil "~A (~A) ~A: ~A -~D%- ~:[~;*~]~:[~;+~]"
          (send self :title)
          (if (active-modes *interval*) (mode-names) "Normal")
          (style-buffer-name)
          (file-title (mince-file))
          (floor (* 100 (bp-index (point))) (max 1 (buffer-size *interval*)))
          (send *interval* :modified-p)
          (eq *last-command-type* 'kill)))

(defmethod (mince-style :window-label) (window)
  (if (eq window (first (shown-windows)))
      (make-string (floor (tv:sheet-inside-width window) (tv:sheet-char-width window)) :initial-element #/-)
    " "))

(defmethod (mince-style :short-name) (pathname)
  (string-downcase (send pathname :name)))

(defmethod (mince-style :echo-prompt) (prompt ignore)
  (format nil "~A <~:[CR~;ESC~]>: " prompt (eq *echo-terminator* #\altmode)))

(defmethod (mince-style :echo-keys) (ignore)
  '((#\rubout :rubout) (#\overstrike :rubout) (#\c-q :quote) (#\return :newline)))

(defmethod (mince-style :question-prompt) (question)
  question)

(defmethod (mince-style :yes-or-no-p) (question)
  (send self :y-or-n-p question))

(defmethod (mince-style :replacement-keys) ()
  (values '((#/Y :replace) (#\space :replace) (#/! :rest) (#/. :exit) (#/, :try))
          "Replacing '~A' with '~A'"
          :skip))

(defmethod (mince-style :report-failure) (message)
  "Errors show at the right end of the echo line."
  (let ((pane (send *editor* :mode-line-window)))
    (beep)
    (typein-line "~V@A" (- (floor (tv:sheet-inside-width pane) (tv:sheet-char-width pane)) 2) message)))

(defmethod (mince-style :undefined-keys) (ignore)
  (barf "Unknown Command"))

(defmethod (mince-style :prefix-string) (keys)
  (if (eq (first keys) #\c-x) "Control-X:" "Meta:"))

(defmethod (mince-style :prompt-delay) ()
  30)

(defmethod (mince-style :argument-string) ()
  (format nil "Arg: ~D" *numeric-arg*))

(defmethod (mince-style :argument-key-command) (key)
  (and *plain-digits-p* (≤ #/0 key #/9) 'mince-argument-digit))

(defstyle mince-style "Mince" mince)

(share-variables mince
  (nil *word-syntax-table* (plain-word-syntax) :fixed)
  (nil *paragraph-delimiter-list* '(#\tab #/@ #/.) :fixed)
  (nil *text-justifier-escape-list* nil :fixed)
  (nil *alphabetic-case-affects-search* :capitals :fixed)
  (nil *case-replace-p* nil :fixed))

(defstylevariable *mince-fill-column* 65 :fixnum
  "The first column in which filling and centering leave no text.")
(defstylevariable *mince-indent-column* 0 :fixnum
  "The first column in which filling and centering put text.")
(defstylevariable *mince-tab-spacing* nil :fixnum-or-nil
  "How many columns apart the tab stops are. NIL leaves each buffer its own, which is normally eight.")

(defmethod (mince-style :after :use-variables) (interval)
  (impose-tab-width *mince-tab-spacing* interval))

;;; Arguments.  While one is typed, *PLAIN-DIGITS-P* holds what it was before the last C-U, and the digits since.

(defstylecom mince-universal-argument ("C-U")
  "Multiplies the argument by the number typed next, or else by four." (km)
  (setq *plain-digits-p* (list *numeric-arg* 0)
        *numeric-arg* (* *numeric-arg* 4)
        *numeric-arg-p* :digits)
  :argument)

(defun mince-argument-digit ()
  (destructuring-bind (multiplier number) *plain-digits-p*
    (setq number (+ (* number 10) (- *last-command-char* #/0))
          *plain-digits-p* (list multiplier number)
          *numeric-arg* (* multiplier number)))
  :argument)

(putprop 'mince-argument-digit 'km 'region-effect)

(defstylecom mince-meta-command-prefix ("Altmode") "Makes the next key a Meta command."
             (km (:shifts 2) (:name "Meta-command Prefix"))
  (execute-with-shifts 2))

(defstylecom mince-c-x-command-prefix () "Makes the next key a C-X command." (km (:name "C-X Command Prefix"))
  (execute-key #\c-x))

(defstylecom mince-abort ("C-G" "C-X C-G" "C-M-G") "Cancels a prefix, an argument or a question, and rings the bell."
             ((:name "Abort//Cancel Prefix"))
  (barf))

;;; Beyond the original, which had neither

(defstylecom mince-extended-command ("M-X") "Runs a command by its name, such as Set Editor Style." (km)
  (execute-command (read-style-command "Command")))

(defstylecom mince-help ("Help") "Lists the keys, and what each does." (km)
  (loop for (keys command) in (style-bindings)
        do (format t "~&~12A~34A~A~%" keys (command-name command) (first-line (command-documentation command))))
  dis-none)
