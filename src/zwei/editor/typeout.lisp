;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Printing over the text, on STANDARD-OUTPUT.  It may also be a stream into a buffer, which has no mouse.

(defun prepare-items ()
  "True if STANDARD-OUTPUT has mouse-sensitive items."
  (when (operation-handled-p *standard-output* :item)
    (send *standard-output* :set-item-type-alist *typeout-item-types*)
    t))

(defun print-item (type item format-string &rest format-args)
  "Prints some text that stands for ITEM when it is clicked on. TYPE is one of *TYPEOUT-ITEM-TYPES*."
  (if (prepare-items)
      (lexpr-send *standard-output* :item type item format-string format-args)
    (apply #'format t format-string format-args)))

(defun print-item-line (type item format-string &rest format-args)
  "Like PRINT-ITEM, on a line of its own."
  (fresh-line)
  (apply #'print-item type item format-string format-args)
  (terpri))

(defun print-items (type items)
  "Prints ITEMS in columns. Each is a name, or (name . item)."
  (fresh-line)
  (cond ((null items))
        ((prepare-items) (send *standard-output* :item-list type items))
        (t (dolist (item items)
             (format t "~A~%" (if (consp item) (car item) item))))))

(defun first-line (string)
  (substring string 0 (string-search-char #\return string)))

(defun summarize (string &optional (room 60))
  "STRING on one line of at most ROOM characters, with dots for what is left out of its middle."
  (let* ((trimmed (string-trim *whitespace-chars* string))
         (length (string-length trimmed))
         (half (floor (- room 5) 2)))
    (string-subst-char #\space #\return
                       (if (≤ length room)
                           trimmed
                         (string-append (substring trimmed 0 half) " ... " (substring trimmed (- length half)))))))

(defun split-string (string separators)
  "The parts of STRING between characters of the list SEPARATORS, without the empty ones."
  (loop for start = (string-search-not-set separators string)
                  then (and end (string-search-not-set separators string end))
        for end = (and start (string-search-set separators string start))
        while start
        collect (substring string start end)))

(defmacro with-output-at-point (&body body)
  "Runs BODY with what it prints going into the buffer. Point ends up after the text, and the mark before."
  `(call-with-output-at-point #'(lambda () ,@body)))

(defun call-with-output-at-point (function)
  (let* ((window *window*)
         (text (with-output-to-string (*standard-output*)
                 (funcall function))))
    (make-window-current window)
    (insert-with-mark text)))

(defcom com-execute-command-into-buffer "Runs the next command typed, inserting what it prints at point." ()
  (report-progress "Command whose output to insert:")
  (with-output-at-point
    (read-and-execute-command))
  dis-text)

(set-comtab *standard-comtab* nil '(com-execute-command-into-buffer))
