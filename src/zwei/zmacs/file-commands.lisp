;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Commands on files that are not in buffers.

(defvar *aux-file* nil "The file last inserted or written from a region, from which the next such one defaults.")

(defun read-aux-file-name (prompt)
  (setq *aux-file* (read-file-name prompt (or *aux-file* (file-defaults)))))

(defun insert-file (fonts-p)
  (let ((interval (file-interval (read-aux-file-name "Insert file:"))))
    (unless fonts-p
      (change-font (first-bp interval) (last-bp interval) 0)
      (send interval :set-attribute :fonts nil))
    (insert-copy-of interval "Insert file")))

(defcom com-insert-file "Inserts the text of a file after point, and leaves the mark after it." ()
  (insert-file t))

(defcom com-insert-file-no-fonts "Like Insert File, but leaves out the file's fonts." ()
  (insert-file nil))

(defun write-region (prompt where)
  "Writes the region to a file: alone if WHERE is NIL, and otherwise at the bp that it gives in the file's text."
  (let ((text (region-string))
        (pathname (read-aux-file-name prompt)))
    (multiple-value-bind (interval format)
        (if (and where (probef pathname)) (file-interval pathname) (make-interval))
      (insert (funcall (or where 'first-bp) interval) text)
      (typein-line "Written: ~A"
                   (write-text pathname (interval-file-text (first-bp interval) (last-bp interval)) format))))
  dis-none)

(defcom com-write-region-to-file "Writes the region as a file." ()
  (write-region "Write the region to:" nil))

(defcom com-append-to-file "Adds the region to the end of a file." ()
  (write-region "Append the region to:" 'last-bp))

(defcom com-prepend-to-file "Adds the region to the beginning of a file." ()
  (write-region "Prepend the region to:" 'first-bp))

(defun view-file (pathname)
  (let ((window *window*)
        (original *interval*)
        (*mode-line-list* (list (format nil "[Viewing ~A: Space goes on, Overstrike goes back]" pathname))))
    (unwind-protect
        (progn (send window :set-interval (file-interval pathname))
               (loop for key = (progn (redisplay-unless-input) (read-input))
                     for rows = (- (window-rows window) *next-screen-context-lines*)
                     do (selectq key
                          (#\space (if (nth-value 2 (window-extent window)) (scroll-window window rows) (beep)))
                          ((#\overstrike #\rubout) (scroll-window window (- rows)))
                          (otherwise (return)))))
      (send window :set-interval original)))
  dis-text)

(defcom com-view-file
        "Shows a file without making a buffer. Space goes on, Overstrike goes back, any other key leaves." ()
  (view-file (read-file-name "View file:")))

;;; Listing

(defun matching-files (pattern &rest options)
  (or (mapcar #'car (rest (apply #'fs:directory-list pattern options)))
      (barf "No file matches ~A." pattern)))

(defun related-files (pathname)
  (send pathname :new-pathname :type :wild :version :wild))

(defun whole-directory (pathname)
  (send (related-files pathname) :new-name :wild))

(defun file-line (plist)
  "A line about the file of an element of a directory list."
  (flet ((flag (property character) (if (get plist property) character #\space)))
    (format nil "~32A ~9@A ~C~C~C~C ~17A  ~@[~A~]"
            (file-namestring (car plist))
            (if (get plist :directory) "" (format nil "~D" (get plist :length-in-bytes)))
            (flag :not-backed-up #/!) (flag :dont-delete #/@) (flag :dont-supersede #/#) (flag :dont-reap #/$)
            (if (get plist :creation-date) (time:print-universal-time (get plist :creation-date) nil) "")
            (get plist :author))))

(defun directory-file-p (pathname)
  (equal (send pathname :type) "DIRECTORY"))

(defun edit-listed-file (truename)
  "Visits a file that a listing shows, or runs Dired on it if it is a directory."
  (cond ((directory-file-p truename) (edit-directory (whole-directory (send truename :pathname-as-directory))))
        (t (find-file (if (eq truename (probef (newest truename))) (newest truename) truename)))))

(defun compare-with-newest (truename)
  (source-compare (file-interval truename) (file-interval (newest truename))))

(tv:add-typeout-item-type *typeout-item-types* file "Find" edit-listed-file t "Visit this file.")
(tv:add-typeout-item-type *typeout-item-types* file "Load" load nil "Load this file.")
(tv:add-typeout-item-type *typeout-item-types* file "Compare" compare-with-newest nil
                          "Compare with the newest version.")

(defun display-directory (pattern)
  (let ((plists (rest (fs:directory-list pattern :deleted))))
    (format t "~&~A~:[: no files~;~]~%" pattern plists)
    (dolist (plist plists dis-none)
      (print-item-line 'file (car plist) "~:[ ~;d~] ~A" (get plist :deleted) (file-line plist)))))

(defcom com-display-directory "Lists the versions of this file, and the files of the same name.
With an argument, asks which files to list." (km)
  (display-directory (if *numeric-arg-p*
                         (read-directory-name "Directory:" (whole-directory (file-defaults)))
                       (funcall (if (send-if-handles *interval* :pathname) #'related-files #'whole-directory)
                                (file-defaults)))))

(defcom com-list-files "Lists the names of the files that match a pattern." (km)
  (let ((pattern (read-directory-name "List files:" (whole-directory (file-defaults)))))
    (print-items 'file (mapcar #'(lambda (file) (cons (file-namestring file) file)) (matching-files pattern))))
  dis-none)

;;; Deleting, renaming and copying

(defun operate-on-files (verb done function &key target-p deleted-p)
  "Reads a file name or pattern, and with TARGET-P another, and calls FUNCTION on each file. A pattern needs a yes."
  (let* ((pattern (read-file-name (format nil "~A file:" verb)))
         (target (and target-p (read-file-name (format nil "~A ~A to:" verb pattern) pattern)))
         (jobs (loop for file in (if (send pattern :wild-p)
                                     (loop for plist in (rest (fs:directory-list pattern :deleted))
                                           when (eq (not (get plist :deleted)) (not deleted-p)) collect (car plist))
                                   (list (if deleted-p pattern (truename pattern))))
                     collect (cons file (and target (list (fs:corresponding-pathname pattern target file)))))))
    (when (send pattern :wild-p)
      (format t "~&~{~{~A~^  to  ~}~%~}" (or jobs (barf "No file matches ~A." pattern)))
      (unless (prog1 (ask-y-or-n "~A these ~D file~:P?" verb (length jobs))
                     (send-if-handles *terminal-io* :make-complete))
        (barf)))
    (dolist (job jobs)
      (apply function job))
    (typein-line "~A: ~:[~{~A~^ to ~}~;~*~D files~]" done (rest jobs) (first jobs) (length jobs)))
  dis-none)

(defcom com-delete-file
        "Deletes a file, or those that match a pattern. They can be undeleted until they are expunged." (km)
  (operate-on-files "Delete" "Deleted" #'deletef))

(defcom com-undelete-file "Brings back a deleted file, or those that match a pattern." (km)
  (operate-on-files "Undelete" "Undeleted" #'undeletef :deleted-p t))

(defcom com-rename-file "Renames a file, or those that match a pattern." (km)
  (operate-on-files "Rename" "Renamed" #'renamef :target-p t))

(defcom com-copy-file "Copies a file, or those that match a pattern. With an argument, the copies are dated now." (km)
  (operate-on-files "Copy" "Copied"
                    #'(lambda (from to)
                        (copy-file from to :copy-creation-date (not *numeric-arg-p*)
                                   :copy-author (not *numeric-arg-p*)))
                    :target-p t))

(defcom com-copy-text-file "The same as Copy File, which copies any file exactly." (km)
  (com-copy-file))

(defcom com-copy-binary-file "The same as Copy File, which copies any file exactly." (km)
  (com-copy-file))

(defcom com-expunge-directory "Removes for good the deleted files of a directory." (km)
  (let ((directory (read-directory-name "Expunge directory:" (whole-directory (file-defaults)))))
    (typein-line "~A: ~D block~:P freed." directory (fs:expunge-directory directory)))
  dis-none)

(defcom com-create-directory "Makes a directory." (km)
  (let ((directory (read-directory-name "Create directory:" (whole-directory (file-defaults)))))
    (fs:create-directory directory)
    (typein-line "Created: ~A" (directory-namestring directory)))
  dis-none)

(defcom com-create-link "Makes a file name that leads to another file." (km)
  (let* ((link (read-file-name "Create link:"))
         (target (read-file-name (format nil "Link ~A to:" link) link)))
    (fs:create-link link target)
    (typein-line "Linked: ~A to ~A" link target))
  dis-none)

(defun change-properties (file)
  (let* ((plist (fs:file-properties file))
         (properties '(:author :dont-delete :dont-supersede :dont-reap))
         (cells (mapcar #'(lambda (property) (list (or (get plist property) (and (eq property :author) ""))))
                        properties)))
    (unless (tv:choose-variable-values
              (loop for property in properties
                    for cell in cells
                    collect (list (locf (car cell)) (title-of property) (if (eq property :author) :string :boolean)))
              :label (string (car plist))
              :margin-choices '("Done" ("Abort" (throw 'tv:choose-variable-values :abort))))
      (apply #'fs:change-file-properties (car plist) t (mapcan #'cons properties cells)))))

(defcom com-change-file-properties "Lets you change a file's author, and the flags that protect it." (km)
  (change-properties (read-file-name "Change the properties of:"))
  dis-none)

(set-comtab *standard-comtab* nil
            '(com-insert-file com-insert-file-no-fonts com-write-region-to-file com-append-to-file com-prepend-to-file))

(set-comtab *zmacs-comtab*
            '("C-X C-D" com-display-directory)
            '(com-view-file com-list-files com-delete-file com-undelete-file com-rename-file com-copy-file
              com-copy-text-file com-copy-binary-file com-expunge-directory com-create-directory
              com-change-file-properties com-create-link))
