;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The text that has been killed, shared by the input editor and the editor.

(defvar *kill-history* nil "The strings that have been killed, the newest first.")
(defvar *kill-hooks* nil "Functions that are called with the newest kill whenever it changes.")

(defun kill-history-save (string &optional join)
  "Makes STRING the newest kill, and puts that on the clipboard. JOIN, :APPEND or :PREPEND, adds it to the last kill.
Returns the kill."
  (let ((kill (without-interrupts
                (let ((text (selectq (and *kill-history* join)
                              (:append (string-append (pop *kill-history*) string))
                              (:prepend (string-append string (pop *kill-history*)))
                              (otherwise string))))
                  (push text *kill-history*)
                  text))))
    (when (plusp (string-length kill))
      (set-clipboard kill))
    (dolist (hook *kill-hooks* kill)
      (funcall hook kill))))
