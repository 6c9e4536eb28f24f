;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading the name of a file.

(defvar *pathname-history* nil "The file names that have been typed, newest first.")
(defvar *completing-defaults* nil "The defaults of the file name being read.")
(defvar *pathname-comtab* (make-comtab :parent *mini-buffer-comtab*) "The keys for reading a file name.")

(defun read-pathname-string (prompt default)
  (let ((*completing-defaults* default))
    (string-trim *blanks* (read-string prompt :default (string default) :history '*pathname-history*
                                       :comtab *pathname-comtab* :note "(Completion)"))))

(defun read-defaulted-pathname (prompt &optional defaults special-type)
  "Reads a file name, and fills in what it leaves out from DEFAULTS. SPECIAL-TYPE is the type for a name without one."
  (let ((default (send (fs:default-pathname defaults) :new-version nil)))
    (fs:merge-typed-pathname (read-pathname-string prompt default) default special-type)))

(defun read-directory-name (prompt default)
  "Reads a pattern for files, in which what is left out matches anything."
  (fs:wildcard-defaulted (read-pathname-string prompt default) default))

(defun complete-file-name ()
  "Completes the minibuffer's text. True if it then names a file."
  (multiple-value-bind (string status) (fs:complete-pathname *completing-defaults* (mini-buffer-string) nil
                                                             :newest :old)
    (unless status
      (beep))
    (set-mini-buffer-string string)
    (eq status :old)))

(defcom com-complete-pathname "Completes the file name as far as the files allow." ()
  (complete-file-name)
  dis-text)

(defcom com-complete-pathname-and-exit "Completes the file name, and gives it to the command if that file exists." ()
  (when (or (equal (mini-buffer-string) "") (complete-file-name))
    (exit-mini-buffer))
  dis-text)

(defcom com-list-pathname-completions "Lists the files whose names begin like the text. Click on one to use it." (km)
  (let* ((pattern (fs:wildcard-defaulted (string-append (mini-buffer-string) "*") *completing-defaults*))
         (files (mapcar #'car (rest (fs:directory-list (send pattern :new-version :newest))))))
    (list-completions (mapcar #'(lambda (file) (string (send file :new-version nil))) files))))

(set-comtab *pathname-comtab*
            '("Altmode" com-complete-pathname
              "Tab" com-complete-pathname
              "End" com-complete-pathname-and-exit
              "C-?" com-list-pathname-completions))
