;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Dired, the directory editor.

(defstruct (listed-file :named (:conc-name file-))
  plist                                         ;As in a directory list.
  (mark nil)                                    ;The character of what is to be done to it.
  (depth 0)                                     ;How many subdirectories deep it is.
  (destination nil))                            ;In BDired, the other directory.

(defun file-truename (file)
  (car (file-plist file)))

(defun file-get (file property)
  (get (file-plist file) property))

(defun listed-files (pattern &optional (depth 0))
  (mapcar #'(lambda (plist) (make-listed-file plist plist depth depth)) (rest (fs:directory-list pattern :deleted))))

(defflavor dired-buffer (pattern) (listing-buffer)
  :settable-instance-variables)

(defmethod (dired-buffer :entry-line) (file)
  (format nil "~C ~V@T~A" (or (file-mark file) (if (file-get file :deleted) #/d #\space))
          (* 2 (file-depth file)) (file-line (file-plist file))))

(defmethod (dired-buffer :default-pathname) ()
  (let ((file (send self :entry-at (buffer-point self))))
    (if file (newest (file-truename file)) (send pattern :new-pathname :name "FOO" :type :lisp :version :newest))))

(defmethod (dired-buffer :revert) ()
  "Lists the files anew. Those that are still there keep their marks."
  (let ((old entries))
    (setq heading (string pattern)
          entries (send self :list-files))
    (dolist (earlier old)
      (let ((file (and (file-mark earlier) (find (file-truename earlier) entries :key #'file-truename))))
        (when file
          (setf (file-mark file) (file-mark earlier))))))
  (send self :render))

(defmethod (dired-buffer :list-files) ()
  (listed-files pattern))

(defmajor dired-mode "Dired" "The major mode of a directory's buffer. Keys mark files, and X does what the marks say."
  :fold-case t
  :keys ("D" com-dired-delete "K" com-dired-delete "C-D" com-dired-delete "C-K" com-dired-delete
         "U" com-dired-undelete
         "Rubout" com-dired-reverse-undelete
         "A" com-dired-apply-function
         "F" com-dired-find-file
         "P" com-dired-print-file
         "H" com-dired-automatic
         "X" com-dired-execute
         "Q" com-dired-exit "End" com-dired-exit
         "Space" com-down-real-line
         "N" com-dired-next-hog
         "!" com-dired-next-undumped
         "<" com-dired-edit-superior-directory
         "S" com-dired-subdirectory
         "E" com-dired-edit-file "Return" com-dired-edit-file
         "C-Sh-E" com-dired-edit-file-two-windows
         "V" com-dired-view-file
         "L" com-dired-load-file
         "C" com-dired-copy
         "R" com-dired-rename
         "=" com-dired-srccom
         "@" com-dired-complement-dont-delete
         "#" com-dired-complement-dont-supersede
         "$" com-dired-complement-no-reap-flag
         "." com-dired-change-file-properties
         "," com-dired-print-file-attributes)
  :commands (com-sort-increasing-creation-date com-sort-decreasing-creation-date
             com-sort-increasing-reference-date com-sort-decreasing-reference-date
             com-sort-increasing-size com-sort-decreasing-size
             com-sort-increasing-file-name com-sort-decreasing-file-name))

(defun load-directory-into-zmacs (directory)
  "Makes or updates the Dired buffer of DIRECTORY, and returns it."
  (let ((pattern (fs:wildcard-defaulted directory (file-defaults))))
    (fs:directory-list pattern)
    (let ((buffer (special-buffer (format nil "*Dired* ~A" pattern) 'dired-mode 'dired-buffer)))
      (send buffer :set-pattern pattern)
      (send buffer :revert)
      buffer)))

(defun edit-directory (pattern)
  (select-buffer (load-directory-into-zmacs pattern)))

(defun dired (&optional (directory ""))
  "Selects ZMACS, and edits DIRECTORY there."
  (call-in-zmacs 'edit-directory directory))

(defcom com-dired "Lists a directory in a buffer, where keys act on its files. Help M lists the keys." ()
  (edit-directory (read-directory-name "Edit directory:" (whole-directory (file-defaults)))))

(defcom com-r-dired "Runs Dired on this file's directory, or with an argument on the files of its name." ()
  (edit-directory (funcall (if *numeric-arg-p* #'related-files #'whole-directory) (file-defaults))))

;;; Marks

(defun mark-files (mark &optional (count *numeric-arg*))
  (change-entries #'(lambda (file)
                      (setf (file-mark file)
                            (cond ((file-get file :directory) nil)
                                  ((file-get file :deleted) (and (null mark) #/U))
                                  (t mark))))
                  count))

(defcom com-dired-delete "Marks this file to be deleted." ()
  (mark-files #/D))

(defcom com-dired-undelete "Removes this file's mark, or marks a deleted file to be undeleted." ()
  (mark-files nil))

(defcom com-dired-reverse-undelete "Moves up a line, and removes that file's mark." ()
  (mark-files nil (- *numeric-arg*)))

(defcom com-dired-apply-function "Marks this file to have a Lisp function called on it." ()
  (mark-files #/A))

(defcom com-dired-find-file "Marks this file to be visited." ()
  (mark-files #/F))

(defcom com-dired-print-file "Marks this file to be printed." ()
  (mark-files #/P))

(defun dired-files ()
  (if (typep *interval* 'dired-buffer) (send *interval* :entries) (barf "This is not a Dired buffer.")))

(defun files-named-like (file)
  (subset #'(lambda (other) (eq (related-files (file-truename other)) (related-files (file-truename file))))
          (dired-files)))

(defcom com-dired-automatic "Marks the old versions of this file to be deleted, or with an argument of all files." ()
  (let* ((files (if *numeric-arg-p* (dired-files) (files-named-like (current-entry))))
         (old (reapable-files (mapcar #'(lambda (file) (file-plist file)) files) *file-versions-kept*)))
    (dolist (file files)
      (when (memq (file-truename file) old)
        (setf (file-mark file) #/D))))
  (send *interval* :render)
  dis-text)

(defconst *dired-marks* '((#/D "Delete") (#/U "Undelete") (#/A "Apply a function to") (#/F "Visit") (#/P "Print")))

(defun execute-marks ()
  "Lists what the marks ask for, and does it if the user agrees. Returns the answer."
  (let ((buffer *interval*)
        (files (subset #'(lambda (file) (file-mark file)) (dired-files))))
    (loop for (mark verb) in *dired-marks*
          do (dolist (file files)
               (when (eq (file-mark file) mark)
                 (format t "~&~A ~A~%" verb (file-truename file)))))
    (let ((answer (if files (ask-choice "YENQ" "Do it?  Yes, yes and Expunge, No, or Quit Dired") #/Y)))
      (send-if-handles *terminal-io* :make-complete)
      (when (memq answer '(#/Y #/E))
        (let ((function (and (find #/A files :key #'(lambda (file) (file-mark file)))
                             (parse-expression (read-string "Function to call on each:" :default "compile-file")))))
          (unwind-protect
              (dolist (file files)
                (funcall (selectq (shiftf (file-mark file) nil)
                           (#/D 'deletef)
                           (#/U 'undeletef)
                           (#/F 'edit-listed-file)
                           (#/P 'hardcopy-file)
                           (#/A function))
                         (file-truename file)))
            (when (eq answer #/E)
              (mapc #'fs:expunge-directory
                    (remove-duplicates (mapcar #'(lambda (file) (whole-directory (file-truename file))) files))))
            (send buffer :revert))))
      answer)))

(defcom com-dired-execute "Does what the marks say, after listing it and asking." ()
  (if (eq (execute-marks) #/Q) (leave-buffer) dis-text))

(defcom com-dired-exit "Does what the marks say, after asking, and selects another buffer." ()
  (let ((buffer *interval*))
    (if (and (neq (execute-marks) #/N) (eq buffer *interval*)) (leave-buffer) dis-text)))

(set-comtab *zmacs-comtab* '("C-X D" com-r-dired) '(com-dired))
