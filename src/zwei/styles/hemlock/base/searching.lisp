;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock's searching and replacing.

(defstylevariable *hemlock-string-search-ignore-case* t :boolean "Whether searches take upper and lower case as alike.")

(share-variables hemlock
  ("Case Replace" *case-replace-p* t))

(share-commands hemlock
  ("Replace String" com-replace-string))

(defmethod (hemlock-style :search-action) (key state)
  (selectq key
    ((#\return #\tab #\end) nil)
    (#\c-q (read-quoted-ascii))
    (#\overstrike :rubout)
    (#\altmode (if (equal (state-string state) "") (throw 'hemlock-plain-search (state-reverse-p state)) :exit))
    (otherwise (search-action key state))))

(defun hemlock-search (reverse-p)
  (let ((string (read-search-string (if reverse-p "Reverse Search:" "Search:")))
        (origin (copy-bp (point))))
    (move-point (or (search-text origin string reverse-p) (barf "~A was not found." string)))
    (push-point origin)
    dis-bps))

(defun hemlock-search-incrementally (reverse-p)
  (hemlock-search (catch 'hemlock-plain-search
                    (return-from hemlock-search-incrementally (incremental-search reverse-p)))))

(defstylecom hemlock-incremental-search ("C-S") "Searches forward for a string, as you type it.
C-s finds the next match and C-r the one before. Delete goes back a step, Escape stops here, and C-g gives up." (km)
  (hemlock-search-incrementally nil))

(defstylecom hemlock-reverse-incremental-search ("C-R") "Searches backward for a string, as you type it." (km)
  (hemlock-search-incrementally t))

(defstylecom hemlock-forward-search ("M-S") "Reads a string, and moves to after the next match for it." (km)
  (hemlock-search nil))

(defstylecom hemlock-reverse-search ("M-R") "Reads a string, and moves to before the last match for it." (km)
  (hemlock-search t))

(defmethod (hemlock-style :query-replacement) (old new start search-style)
  (let ((answer (hemlock-ask (format nil "Query replace ~A with ~A:" old new)
                             `((,hemlock-yes-keys :next "Replace this one.")
                               (,hemlock-no-keys :skip "Skip this one.")
                               ((#/!) :all "Replace this one and all the rest.")
                               ((#/.) :exit "Replace this one, and stop.")
                               ((#\c-r) :edit "Edit, until Exit Recursive Edit.")
                               ((#\altmode) :stop "Stop."))
                             :otherwise :stop)))
    (selectq answer
      (:skip :next)
      (:stop :exit)
      (:edit (hemlock-recursive-edit) :next)
      (otherwise (move-point (replace-match start (point) old new search-style))
                 (values answer t)))))

(defstylecom hemlock-query-replace ("M-%") "Offers to replace each match after point, or in the active region." ()
  (let ((replacement (read-replacement "Query replace")))
    (begin-undo-batch *interval* "Query Replace")
    (query-replace-command (list replacement) nil)))

;;; These are ZWEI's, for the active region if there is one.

(defun hemlock-in-region-or-rest (function prompt &rest arguments)
  (multiple-value-bind (start end) (hemlock-region-or-rest)
    (apply function (read-search-string prompt) start end arguments)))

(defstylecom hemlock-list-matching-lines ()
        "Lists the lines that contain a string. An argument is how many lines to show on each side." (km)
  (let ((text (with-output-to-string (*standard-output*)
                (hemlock-in-region-or-rest 'list-matching-lines "List lines containing:"))))
    (hemlock-pop-up text)))

(defstylecom hemlock-count-occurrences () "Tells how often a string occurs in the active region, or after point." (km)
  (hemlock-in-region-or-rest 'count-occurrences "Count occurrences of:"))

(defstylecom hemlock-delete-matching-lines () "Deletes the lines that contain a string." ()
  (hemlock-in-region-or-rest 'delete-lines "Delete lines containing:" t))

(defstylecom hemlock-delete-non-matching-lines () "Deletes the lines that do not contain a string."
        ((:name "Delete Non-Matching Lines"))
  (hemlock-in-region-or-rest 'delete-lines "Keep lines containing:" nil))
