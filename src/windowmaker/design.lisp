;;; -*- Mode: Lisp; Package: WINDOW-MAKER; Base: 10 -*-
;;; What the user has said about panes, configurations and the frame.

(defconst *default-buffer-name* "Your-code-is-in-this-buffer")

(defstruct (pane :named :conc-name)
  name
  (flavor 'tv:window)
  (options nil))                        ;Init options that differ from the flavor's own defaults.

(defstruct (configuration :named :conc-name)
  name
  layout
  panes)                                ;In the layout's order.

(defstruct (design :named :conc-name)
  name
  (kind :flavor)                        ;Or :FUNCTION.
  (flavor 'tv:constraint-frame)
  configurations
  selected-pane
  (buffer *default-buffer-name*))

(defun all-panes (configurations)
  "One pane for each name. A pane that several configurations share is as the last of them left it."
  (let ((panes (loop for configuration in configurations append (configuration-panes configuration))))
    (loop for name in (remove-duplicates (mapcar #'pane-name panes) :from-end t)
          collect (find name panes :key #'pane-name :from-end t))))

(defun numbered-name (stem taken)
  "The first of STEM1, STEM2... that is not in the list TAKEN."
  (loop for number from 1
        for name = (intern (format nil "~A~D" stem number) "USER")
        unless (memq name taken)
          return name))

(defun parse-name (text)
  "The symbol that TEXT names in package USER, or NIL if it is blank or its package is unknown.
It is never given to the reader, so whatever was typed stays a name."
  (let* ((text (string-upcase (string-trim '(#\space #\tab) text)))
         (colon (string-search-char #/: text))
         (home (find-package (if colon (substring text 0 colon) "USER")))
         (name (string-left-trim ":" (substring text (or colon 0)))))
    (and home
         (plusp (string-length name))
         (values (intern (string-subst-char #/- #\space name) home)))))

(defun spell (object)
  "OBJECT as it is written in code: in lower case, and so that it reads the same in any base."
  (let ((*package* (find-package "USER"))
        (*readtable* si:standard-readtable)
        (*print-case* :downcase))
    (if (integerp object) (format nil "~D." object) (prin1-to-string object))))
