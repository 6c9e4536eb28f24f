;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Compiling and loading files, and working on all the files of a system.

(defun offer-to-save (pathname)
  (let ((buffer (find-buffer-for (newest pathname))))
    (when (and buffer (send buffer :unsaved-p) (ask-y-or-n "Save ~A first?" (send buffer :name)))
      (save-buffer buffer))))

(defun read-saved-file (prompt)
  "Reads the name of a file, and offers to save its buffer."
  (let ((pathname (read-file-name prompt)))
    (offer-to-save pathname)
    pathname))

(defun compile-source (pathname)
  (report-progress "Compiling ~A..." pathname)
  (compile-file pathname)
  (typein-line "Compiled: ~A" pathname)
  dis-none)

(defun load-source (pathname)
  (typein-line "Loaded: ~A" (load pathname :verbose nil))
  dis-none)

(defcom com-load-file "Loads a file of Lisp, offering to save its buffer first." (km)
  (load-source (read-saved-file "Load file:")))

(defcom com-compile-file "Compiles a file of Lisp into a QFASL file, offering to save its buffer first." (km)
  (compile-source (read-saved-file "Compile file:")))

(defun file-date (pathname)
  (let ((properties (fs:file-properties pathname nil)))
    (and (not (errorp properties)) (get properties :creation-date))))

(defcom com-compile-and-load-file "Compiles a file unless its QFASL file is newer, and then loads that." (km)
  (let* ((source (read-saved-file "Compile and load file:"))
         (compiled (send source :new-pathname :type :qfasl :version :newest)))
    (unless (> (or (file-date compiled) 0) (or (file-date source) 0))
      (compile-source source))
    (load-source compiled)))

;;; Systems

(defun system-files (name)
  (mapcar #'newest (si:system-source-files name)))

(defun current-system (names)
  "The one of those systems that the current buffer's file belongs to, if any."
  (let ((pathname (send-if-handles *interval* :pathname)))
    (and pathname
         (find-if #'(lambda (name)
                      (and (si:find-system-named name t t)
                           (memq (send pathname :generic-pathname)
                                 (mapcar #'(lambda (file) (send file :generic-pathname)) (system-files name)))))
                  names))))

(defun read-system-name (prompt &optional (names (si:all-system-names)))
  (multiple-value-bind (entry name) (completing-read prompt names :mode :permissive :default (current-system names))
    (cond (entry)
          ((nth-value 2 (complete-string name names)))
          ((and (not (equal name "")) (si:find-system-named name t)) name)
          (t (barf "There is no system called ~A." name)))))

(defcom com-find-system-files "Visits each source file of a system." ()
  (mapc #'find-file (or (system-files (read-system-name "Visit the files of system:")) (barf "It has no files.")))
  dis-text)

(defcom com-select-system-as-tag-table "Makes a group of a system's source files, for the Tags commands." (km)
  (let ((name (read-system-name "System:")))
    (select-tag-table name (system-files name))))

(set-comtab *zmacs-comtab* nil
            '(com-load-file com-compile-file com-compile-and-load-file com-find-system-files
              com-select-system-as-tag-table))
