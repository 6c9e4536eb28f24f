;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; File groups, which are ZMACS's tag tables; and change logs.

(defstylevariable *hemlock-group-find-file* nil :boolean
  "Whether the group commands keep the buffers that they have read.")
(defstylevariable *hemlock-group-save-file-confirm* t :boolean
  "Whether the group commands ask before they save a file.")

(defun hemlock-read-group (pathname &optional outer)
  "The files that the group file PATHNAME names. OUTER lists the group files that led to it."
  (when (memq pathname outer)
    (barf "The group file ~A includes itself." pathname))
  (flet ((file (name type) (newest (fs:merge-typed-pathname (string-trim *blanks* name) pathname type))))
    (loop for line in (split-string (send (file-interval pathname) :string) '(#\return))
          append (cond ((eql (string-search "@@" line) 0)
                        (hemlock-read-group (file (substring line 2) "UPD") (cons pathname outer)))
                       ((or (eq (aref line 0) #/@) (not (string-search-not-set *blanks* line))) nil)
                       (t (list (file line :lisp)))))))

(defstylecom hemlock-select-group () "Makes a group of files the active one, reading its definition if it is new." (km)
  (multiple-value-bind (entry name) (completing-read "Select Group:" *tag-tables* :mode :permissive)
    (when (equal name "")
      (barf "A group needs a name."))
    (select-tag-table (if entry (car entry) name)
                      (if entry
                          (cdr entry)
                        (hemlock-read-group
                          (newest (hemlock-prompt-file "Read Group From:" :must-exist t
                                                       :default (send (file-defaults) :new-pathname
                                                                      :name (string-upcase name) :type "UPD"))))))
    (typein-line "The group ~A has ~D file~:P." name (length (tag-members))))
  dis-none)

(defun hemlock-group-files ()
  "The pathnames of the active group."
  (loop for member in (cdr (or (first *tag-tables*) (barf "There is no active group.")))
        collect (if (pathnamep member) member (send member :pathname))))

(defun hemlock-map-group (function)
  "Calls FUNCTION at the start of each file of the group, and saves the file. Stops there if FUNCTION returns NIL."
  (let ((original *interval*))
    (dolist (file (hemlock-group-files) (progn (select-buffer original) (typein-line "All files processed.")))
      (let ((known-p (find-buffer-for file)))
        (unless (or known-p (probef file))
          (barf "The group's file ~A does not exist." file))
        (hemlock-find-file file)
        (move-point (first-bp))
        (let* ((buffer *interval*)
               (go-on-p (funcall function)))
          (when (and (send buffer :modified-p)
                     (or (not *hemlock-group-save-file-confirm*) (ask-y-or-n "Save changes in ~A?" (file-title file))))
            (hemlock-save-buffer buffer))
          (unless go-on-p
            (return))
          (unless (or known-p *hemlock-group-find-file* (send buffer :modified-p))
            (remove-buffer buffer original))))))
  dis-text)

(defstylecom hemlock-group-query-replace () "Does Query Replace in each file of the active group." ()
  (hemlock-group-files)
  (let ((replacement (read-replacement "Group Query Replace")))
    (hemlock-map-group #'(lambda () (query-replace (list replacement)) t))))

(defstylecom hemlock-group-replace () "Does Replace String in each file of the active group." ()
  (hemlock-group-files)
  (destructuring-bind (old new) (read-replacement "Group Replace")
    (hemlock-map-group #'(lambda ()
                           (begin-undo-batch *interval* "Replace")
                           (replace-matches (first-bp) (last-bp) old new)
                           t))))

(defun hemlock-search-group-file (string)
  (loop for found = (search-text (point) string)
        unless found return t
        do (move-point found)
           (selectq (hemlock-ask "Group Search:" '(((#\altmode #\space #/y) :exit "Stop here.")
                                                   ((#\rubout #\overstrike #/n) :next "Find the next one.")
                                                   ((#/!) :file "Go on in the next file.")
                                                   ((#\c-r) :edit "Enter a recursive edit, and then go on.")))
             (:exit (return nil))
             (:file (return t))
             (:edit (let ((buffer *interval*))
                      (hemlock-recursive-edit)
                      (select-buffer buffer))))))

(defstylecom hemlock-group-search () "Shows each place in the files of the active group that has a string." ()
  (hemlock-group-files)
  (let ((string (read-string "Group Search:" :history '*search-history* :default (first *search-history*))))
    (when (equal string "")
      (barf "There is nothing to search for."))
    (hemlock-map-group #'(lambda () (hemlock-search-group-file string)))))

;;; Change logs

(defstylevariable *hemlock-log-entry-template* "~A, ~A, Edit by ~:(~A~).~%  @~2%" :string
  "The format string for an entry of a change log. It gets the file's name, date and author; point goes to its @.")

(defun hemlock-log-option (buffer name)
  (send buffer :putprop name 'hemlock-log))

(push (cons "Log" 'hemlock-log-option) *hemlock-file-option-handlers*)

(defun hemlock-log-entry (pathname)
  "The start of an entry for the file PATHNAME, and the index in it for point."
  (let* ((properties (fs:file-properties pathname))
         (fields (list (string (car properties))
                       (time:print-universal-time (or (get properties :creation-date) (get-universal-time)) nil)
                       (get properties :author)))
         (text (apply #'format nil *hemlock-log-entry-template* fields))
         ;; An @ in one of the fields is not the template's.
         (place (string-search-char #/@ (apply #'format nil *hemlock-log-entry-template*
                                               (loop for field in fields
                                                     collect (and field (string-subst-char #/. #/@ field)))))))
    (values (if place (string-append (substring text 0 place) (substring text (1+ place))) text)
            (or place 0))))

(defstylecom hemlock-log-change ()
  "Saves this buffer, and lets you write an entry in the file that its Log option names, in a recursive edit." ()
  (let* ((buffer (current-buffer))
         (pathname (or (send buffer :pathname) (barf "This buffer has no file.")))
         (name (or (send buffer :get 'hemlock-log) (barf "This file has no Log option."))))
    (when (send buffer :modified-p)
      (hemlock-save-buffer buffer))
    (multiple-value-bind (entry place) (hemlock-log-entry pathname)
      (hemlock-find-file (newest (fs:merge-pathname-defaults name pathname (send pathname :type))))
      (insert (first-bp) entry)
      (move-point (make-bp *interval* place)))
    (let ((log *interval*))
      (hemlock-recursive-edit)
      (hemlock-save-buffer log))
    (select-buffer buffer)))
