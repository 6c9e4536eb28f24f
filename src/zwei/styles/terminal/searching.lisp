;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Searching and replacing in the editors for terminals.

(defvar *last-search-reverse-p* nil "Whether the last search that was not incremental went backward.")

(defun search-plainly (string reverse-p failure)
  "Moves over as many matches for STRING as the argument says. If there are too few, stays, and fails saying FAILURE."
  (setq *last-search-reverse-p* reverse-p)
  (move-point (loop with bp = (point)
                    repeat *numeric-arg*
                    do (setq bp (or (search-text bp string reverse-p) (barf failure string)))
                    finally (return bp))))

(defun last-search-string ()
  (or (first *search-history*) (barf "No last search")))

(defun ascii-search-action (key state)
  "The keys of an incremental search that MG and MicroEMACS agree on. See SEARCH-ACTION."
  (selectq key
    ((#\return #\end) nil)
    (#\line #\return)
    (#\c-q (read-quoted-ascii))
    (#\overstrike :rubout)
    (#\altmode :exit)
    (otherwise (search-action key state))))

;;; Query replace

(defmethod (terminal-style :query-replacement) (old new start search-style)
  "Asks about the match from START to point, by the style's :REPLACEMENT-KEYS. See QUERY-ONE-REPLACEMENT."
  (flet ((replace-it ()
           (move-point (replace-match start (point) old new search-style))))
    (multiple-value-bind (actions prompt otherwise) (send self :replacement-keys)
      (do-forever
        (show-prompt "~?" prompt (list (echo-spelling old) (echo-spelling new)))
        (selectq (or (second (assq (let ((key (read-key))) (if (printing-key-p key) (char-upcase key) key)) actions))
                     otherwise)
          (:replace (replace-it) (return (values :next t)))
          (:last (replace-it) (return (values :exit t)))
          (:rest (replace-it) (return (values :all t)))
          (:skip (return :next))
          (:exit (return :exit))
          (:try (let ((original (string-interval start (point) t))
                      (kept-p nil))
                  (replace-it)
                  (unwind-protect (setq kept-p (ask-y-or-n "Confirm Replace?"))
                    (unless kept-p
                      (move-point (replace-interval start (point) original))))
                  (return (values :next kept-p))))
          (otherwise (beep)))))))

(defun replace-onward (old new query-p &optional search-style)
  "Replaces OLD with NEW from point on, as one change. With QUERY-P, asks about each match."
  (begin-undo-batch *interval* "Replace")
  (if query-p
      (query-replace (list (list old new)) search-style)
    (report-replacements (replace-matches (point) (last-bp) old new nil search-style)))
  dis-text)
