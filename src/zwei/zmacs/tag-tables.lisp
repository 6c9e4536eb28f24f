;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Tag tables: groups of buffers to search or replace through.

(defvar *tag-tables* nil "An alist of the groups by name, the selected one first. A member is a buffer or a pathname.")
(defvar *tags-to-do* nil "The members that the last search has not finished with.")
(defvar *tags-operation* nil "A function that goes on with the last search from point, and is true if it stops there.")

(defun select-tag-table (name members)
  (setq *tag-tables* (cons (cons name members) (remove (assoc name *tag-tables*) *tag-tables*))
        *tags-to-do* nil)
  (typein-line "The tag table ~A has ~D member~:P." name (length members))
  dis-none)

(defun tag-members ()
  (cdr (or (first *tag-tables*) (barf "No tag table is selected; try M-X Select All Buffers As Tag Table."))))

(defun member-buffer (member)
  (cond ((pathnamep member) (file-buffer member))
        ((memq member *zmacs-buffer-list*) member)
        (t (file-buffer (send member :pathname)))))

(defun tag-buffers ()
  (mapcar #'member-buffer (tag-members)))

(defun file-buffers ()
  (subset #'(lambda (buffer) (send buffer :pathname)) *zmacs-buffer-list*))

(defun select-buffers-as-tag-table (buffers)
  (select-tag-table (format nil "Buffers-~D" (1+ (length *tag-tables*))) buffers))

(defcom com-select-all-buffers-as-tag-table "Makes a group of all the files being edited, for the Tags commands.
With an argument, only of those whose names contain a string." (km)
  (let ((string (if *numeric-arg-p* (read-string "Only the buffers whose names contain:") "")))
    (select-buffers-as-tag-table (subset #'(lambda (buffer) (string-search string (send buffer :name)))
                                         (file-buffers)))))

(defcom com-select-some-buffers-as-tag-table
        "Makes a group for the Tags commands, asking about each file being edited." (km)
  (select-buffers-as-tag-table (loop for buffer in (file-buffers)
                                     for answer = (ask-choice "YNF" "Include ~A?  Yes, No or Finish"
                                                              (send buffer :name))
                                     until (eq answer #/F)
                                     when (eq answer #/Y) collect buffer)))

(defcom com-visit-tag-table "Makes a group of the files that an etags or TAGS file describes." (km)
  (let* ((pathname (read-file-name "Tag table file:"))
         (text (file-interval pathname))
         (files nil))
    (do-lines (line (first-bp text) (last-bp text))
      (let ((above (beg-line line -1))
            (name (first (split-string (line-string line) '(#/,)))))
        (when (and name (not (looking-at line #\page))
                   (or (null above)
                       (and (= (string-length (line-string above)) 1) (not (word-char-p (bp-char above))))))
          (push (newest (fs:merge-pathname-defaults name pathname)) files))))
    (select-tag-table (string pathname) (or (nreverse files) (barf "~A names no files." pathname)))))

(defcom com-select-tag-table "Selects a group for the Tags commands by its name." (km)
  (let ((entry (completing-read "Select tag table:" *tag-tables*)))
    (select-tag-table (car entry) (cdr entry))))

(defcom com-list-tag-tables "Lists the groups for the Tags commands, and their members." (km)
  (tag-members)
  (loop for (name . members) in *tag-tables*
        do (format t "~&~A:~%~{  ~A~%~}" name
                   (mapcar #'(lambda (member) (if (pathnamep member) member (send member :name))) members)))
  dis-none)

(defcom com-next-file "Selects the next buffer of the tag table, or with an argument the first." ()
  (setq *tags-to-do* (if (or *numeric-arg-p* (null *tags-to-do*))
                         (tag-members)
                       (or (rest *tags-to-do*) (barf "That was the last file."))))
  (select-buffer (member-buffer (first *tags-to-do*))))

(defun continue-tags-operation (from)
  "Goes on from the bp FROM, or else from the start of the next member."
  (loop while *tags-to-do*
        do (when (funcall *tags-operation* (or (shiftf from nil) (first-bp (member-buffer (first *tags-to-do*)))))
             (return-from continue-tags-operation dis-text))
           (pop *tags-to-do*))
  (typein-line "There are no more files in the tag table.")
  dis-text)

(defun start-tags-operation (function)
  (setq *tags-to-do* (tag-members)
        *tags-operation* function)
  (push-point)
  (continue-tags-operation nil))

(defcom com-tags-search "Searches the files of the tag table for a pattern. C-. finds the next match." ()
  (tag-members)
  (let ((pattern (read-pattern "Tags search:")))
    (start-tags-operation #'(lambda (bp)
                              (let ((found (search-text bp pattern)))
                                (and found (go-to-bp found)))))))

(defcom com-tags-search-next-occurrence "Goes on with the last Tags search or replacement." ()
  (unless (and *tags-operation* *tags-to-do*)
    (barf "There is no Tags search to go on with."))
  (continue-tags-operation (copy-bp (buffer-point (member-buffer (first *tags-to-do*))))))

(defun tags-query-replace (replacements)
  (let ((whole-words-p *numeric-arg-p*))
    (start-tags-operation #'(lambda (bp)
                              (when (next-replacement replacements bp (last-bp (bp-interval bp)) nil)
                                (go-to-bp bp)
                                (not (query-replace replacements whole-words-p)))))))

(defcom com-tags-query-replace "Does Query Replace in all the files of the tag table. C-. goes on after stopping." ()
  (tags-query-replace (list (read-replacement "Tags query replace"))))

(defcom com-tags-multiple-query-replace "Does Multiple Query Replace in all the files of the tag table." ()
  (tags-query-replace (read-replacements)))

(defcom com-tags-multiple-query-replace-from-buffer "Like Tags Multiple Query Replace, with the pairs in a buffer." ()
  (tags-query-replace (replacements-from-buffer)))

(defcom com-tags-search-list-sections "Lists the definitions in the tag table's files that contain a pattern." (km)
  (let ((pattern (read-pattern "List the sections that contain:")))
    (offer-sections "Sections that contain it"
                    (subset #'(lambda (section) (search-text (section-start section) pattern nil (section-end section)))
                            (changed-sections (tag-buffers) nil))
                    nil)))

(defcom com-tags-list-changed-sections "Like List Buffer Changed Sections, for the files of the tag table." (km)
  (offer-changed-sections (tag-buffers) nil))

(defcom com-tags-edit-changed-sections "Like Edit Buffer Changed Sections, for the files of the tag table." ()
  (offer-changed-sections (tag-buffers) t))

(defcom com-tags-evaluate-changed-sections "Like Evaluate Buffer Changed Sections, for the files of the tag table." ()
  (evaluate-changed-sections (tag-buffers) nil))

(defcom com-tags-compile-changed-sections "Like Compile Buffer Changed Sections, for the files of the tag table." ()
  (evaluate-changed-sections (tag-buffers) t))

(defcom com-tags-evaluate-buffer-changed-sections "Another name for Tags Evaluate Changed Sections." ()
  (com-tags-evaluate-changed-sections))

(defcom com-tags-compile-buffer-changed-sections "Another name for Tags Compile Changed Sections." ()
  (com-tags-compile-changed-sections))

(set-comtab *zmacs-comtab*
            '("C-." com-tags-search-next-occurrence)
            '(com-select-all-buffers-as-tag-table com-select-some-buffers-as-tag-table com-visit-tag-table
              com-select-tag-table com-list-tag-tables com-next-file com-tags-search com-tags-query-replace
              com-tags-multiple-query-replace com-tags-multiple-query-replace-from-buffer com-tags-search-list-sections
              com-tags-list-changed-sections com-tags-edit-changed-sections com-tags-evaluate-changed-sections
              com-tags-compile-changed-sections com-tags-evaluate-buffer-changed-sections
              com-tags-compile-buffer-changed-sections))
