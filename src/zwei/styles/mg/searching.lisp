;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MG's searching and replacing.  Only regular expressions can tell upper case from lower.

(defvar *mg-case-fold-p* t "Whether MG's regular expressions ignore case.")
(defvar *mg-regexp-direction* 1 "1 if MG's last search for a regular expression went forward, and else -1.")

(defun mg-isearch (reverse-p)
  (let ((origin (copy-bp (point))))
    (incremental-search reverse-p)
    (typein-line "Mark set")
    (set-plain-mark origin)))

(defstylecom mg-isearch-forward ("C-S") "Searches forward as you type, and leaves the mark where that began.
C-s and C-r find more, DEL goes back a step, ESC or any other command stops, and C-g cancels." ()
  (mg-isearch nil))

(defstylecom mg-isearch-backward ("C-R") "Like isearch-forward, but backward." ()
  (mg-isearch t))

(defconst mg-search-failure "Search failed: /"~A/"")

(defstylecom mg-search-forward ("M-S") "Reads a string, and moves past the next match." (km)
  (search-plainly (read-search-string "Search:") nil mg-search-failure))

(defstylecom mg-search-backward ("M-R") "Reads a string, and moves back to the start of a match." (km)
  (search-plainly (read-search-string "Search backward:") t mg-search-failure))

(defstylecom mg-search-again () "Repeats the last search, in the same direction." (km)
  (search-plainly (last-search-string) *last-search-reverse-p* mg-search-failure))

(defun mg-query-replace-with (old &optional search-style)
  (let ((new (read-string (format nil "Query replace ~A with:" old)))
        (*case-replace-p* (and (not *numeric-arg-p*) :always)))
    (replace-onward old new t search-style)))

(defstylecom mg-query-replace ("M-%") "Offers to replace each match for a string after point.
The replacement takes on the case of each match, unless there is an argument." ()
  (mg-query-replace-with (read-search-string "Query replace:")))

;;; Regular expressions

(defmacro with-mg-case-rule (&body body)
  `(let ((*alphabetic-case-affects-search* (not *mg-case-fold-p*)))
     ,@body))

(defstylecom mg-set-case-fold-search () "Toggles whether regular expressions ignore case." (km)
  (typein-line "Case-fold-search ~:[unset~;set~]" (setq *mg-case-fold-p* (toggled *mg-case-fold-p*)))
  dis-none)

(defun mg-regexp-search (regexp direction)
  (setq *mg-regexp-direction* direction)
  (with-mg-case-rule (regexp-search regexp (* direction *numeric-arg*) :emacs-regexp)))

(defstylecom mg-re-search-forward () "Moves past the next match for a regular expression." (km)
  (mg-regexp-search (read-regexp "RE Search:") 1))

(defstylecom mg-re-search-backward () "Moves back to the start of a match for a regular expression." (km)
  (mg-regexp-search (read-regexp "RE Search backward:") -1))

(defstylecom mg-re-search-again () "Repeats the last search for a regular expression, in the same direction." (km)
  (mg-regexp-search (or (first *regexp-history*) (barf "No last search")) *mg-regexp-direction*))

(defstylecom mg-query-replace-regexp () "Like query-replace, for a regular expression.
In the replacement, \& is the whole match, and \1 the text of the first group." ()
  (with-mg-case-rule (mg-query-replace-with (read-regexp "RE Query replace:") :emacs-regexp)))

(defun mg-map-matching-lines (prompt matching-p function)
  "Reads a regular expression, and calls FUNCTION on the lines from this one on that match it or not. Counts them."
  (let ((regexp (read-regexp prompt))
        (count 0))
    (begin-undo-batch *interval* "Delete lines")
    (with-mg-case-rule
      (do-lines (line (point) (last-bp))
        (when (eq matching-p (and (search-text line regexp nil (end-line line) :emacs-regexp) t))
          (incf count)
          (funcall function line))))
    count))

(defun mg-delete-lines (prompt matching-p)
  (typein-line "Deleted ~D line~:P"
               (mg-map-matching-lines prompt matching-p #'(lambda (line) (delete-interval line (next-line-bp line)))))
  dis-text)

(defstylecom mg-count-matches () "Counts the lines from this one on that match a regular expression." (km)
  (typein-line "Number of lines matching: ~D" (mg-map-matching-lines "Count lines matching:" t #'ignore))
  dis-none)

(defstylecom mg-count-non-matches () "Counts the lines from this one on that do not match a regular expression." (km)
  (typein-line "Number of lines not matching: ~D" (mg-map-matching-lines "Count lines not matching:" nil #'ignore))
  dis-none)

(defstylecom mg-delete-matching-lines () "Deletes the lines from this one on that match a regular expression." ()
  (mg-delete-lines "Flush lines matching:" t))

(defstylecom mg-delete-non-matching-lines () "Keeps, from this line on, only those that match a regular expression." ()
  (mg-delete-lines "Keep lines matching:" nil))
