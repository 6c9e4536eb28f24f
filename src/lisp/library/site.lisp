;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Facts about the place where this machine runs.

(defvar site-option-alist nil "The site options, each (keyword . value). There are none until a user adds some.")

(defun get-site-option (keyword)
  "The value of the site option KEYWORD, or NIL if it has none."
  (cdr (assq keyword site-option-alist)))
