;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Searching and replacing by regular expressions.

(defvar *regexp-history* nil "The regular expressions searched for, newest first.")

(defun read-regexp (prompt)
  "Reads a regular expression. The default is the last one."
  (let ((regexp (read-string prompt :default (first *regexp-history*) :history '*regexp-history*)))
    (if (equal regexp "") (barf "There is nothing to search for.") regexp)))

(defun regexp-search (regexp count &optional (style :regexp))
  "Moves point past COUNT matches for REGEXP, or back to their start for a negative number."
  (let ((origin (copy-bp (point)))
        (reverse-p (minusp count))
        (bp (point)))
    (dotimes (ignore (abs count))
      (let ((found (search-text bp regexp reverse-p nil style)))
        ;; An empty match at point would keep a repeated search from getting anywhere.
        (when (and found (bp-= found bp))
          (setq found (let ((next (forward-char bp (signum count))))
                        (and next (search-text next regexp reverse-p nil style)))))
        (setq bp (or found (barf "~A was not found." regexp)))))
    (move-point bp)
    (maybe-push-point origin)
    dis-bps))

(defcom com-regexp-search "Moves past the next match for a regular expression. Just Return uses the last one again.
. is any character of a line; [a-z] and [^a-z] one of a set or not; \d a digit, \w a word character, \s whitespace.
* + ? and {2,5} repeat what is before them; | separates choices; ( ) make a group, and \1 is its text again.
^ and $ are the ends of a line, \b \< and \> those of a word; \n is a line end. \ makes any other character ordinary."
        (km)
  (regexp-search (read-regexp "Regexp search:") *numeric-arg*))

(defcom com-reverse-regexp-search "Like Regexp Search, but backward." (km)
  (regexp-search (read-regexp "Reverse regexp search:") (- *numeric-arg*)))

(defun read-regexp-replacement (verb &optional (style :regexp))
  "Reads a regular expression and what to replace it with. A faulty one fails before the second question."
  (let ((regexp (read-regexp (format nil "~A:" verb))))
    (search-text (point) regexp nil (point) style)
    (list regexp (read-string (format nil "~A ~A with:" verb regexp)))))

(defcom com-replace-regexp "Like Replace String, for a regular expression; see Regexp Search.
In the replacement, \1 to \9 are the text of the groups, \& is the whole match, and \n is a line end." ()
  (replace-command (read-regexp-replacement "Replace regexp") :regexp))

(defcom com-query-replace-regexp "Like Replace Regexp, but asks about each match as Query Replace does." ()
  (query-replace-command (list (read-regexp-replacement "Query replace regexp")) :regexp))

(set-comtab *standard-comtab*
            '("C-M-S" com-regexp-search
              "C-M-%" com-query-replace-regexp)
            '(com-reverse-regexp-search com-replace-regexp))
