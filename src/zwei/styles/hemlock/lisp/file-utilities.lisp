;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Copying, renaming, deleting, listing and printing files.

(defun hemlock-directory-entries (directory)
  "The newest version of each file in DIRECTORY, as Dired lists them."
  (mapcar #'(lambda (plist) (make-listed-file plist plist))
          (rest (fs:directory-list (newest (whole-directory directory))))))

(defun hemlock-prompt-specification (prompt default)
  "Reads a file specification. Returns its directory, and the rest of its text, which may have one asterisk."
  (let* ((typed (read-pathname-string prompt default))
         (start (1+ (or (string-reverse-search-set '(#/: #/; #//) typed) -1)))
         (name (string-trim *blanks* (substring typed start))))
    (when (> (count #/* name) 1)
      (barf "A specification may have only one asterisk."))
    (values (send (fs:wildcard-defaulted (substring typed 0 start) default)
                  :new-pathname :name nil :type nil :version nil)
            name)))

(defun hemlock-file-in (directory name)
  (fs:merge-typed-pathname name (send directory :new-type :unspecific) :unspecific))

(defun hemlock-subdirectory-file (directory name)
  "The entry for the subdirectory NAME of DIRECTORY, or NIL."
  (and (not (string-search-set '(#/* #/.) name))
       (find-if #'(lambda (file) (and (file-get file :directory) (string-equal name (send (file-truename file) :name))))
                (hemlock-directory-entries directory))))

(defun hemlock-specified-files (directory name)
  (if (string-search-char #/* name)
      (or (subset #'(lambda (file) (and (not (file-get file :directory)) (hemlock-wildcard-match name file)))
                  (hemlock-directory-entries directory))
          (barf "No file matches ~A." name))
    (list (or (hemlock-subdirectory-file directory name)
              (make-listed-file plist (fs:file-properties (hemlock-file-in directory name)))))))

(defun hemlock-same-name-in (directory file)
  (let ((truename (file-truename file)))
    (send directory :new-pathname :name (send truename :name) :type (send truename :type) :version :newest)))

(defun hemlock-destination (file pattern directory name)
  "The new name of FILE, which PATTERN matched, when the destination is NAME in DIRECTORY."
  (let ((star (string-search-char #/* name)))
    (cond ((equal name "") (hemlock-same-name-in directory file))
          (star (hemlock-file-in directory (string-append (substring name 0 star)
                                                          (or (hemlock-wildcard-match pattern file) "")
                                                          (substring name (1+ star)))))
          ((file-get file :directory) (send (hemlock-file-in directory name) :new-type "DIRECTORY"))
          (t (hemlock-file-in directory name)))))

(defun hemlock-copy-entry (file target)
  "Copies a file or a directory. False if the user will not have TARGET replaced."
  (cond ((file-get file :directory)
         (hemlock-copy-directory (send (file-truename file) :pathname-as-directory)
                                 (send target :pathname-as-directory))
         t)
        ((hemlock-may-replace-p *hemlock-dired-copy-file-confirm* file target)
         (hemlock-copy-listed file target)
         t)))

(defun hemlock-refuse-to-rename (&rest ignore)
  (barf "The file system cannot rename a directory.  Copy File can copy it."))

(defun hemlock-rename-entry (file target)
  (cond ((file-get file :directory) (hemlock-refuse-to-rename))
        ((hemlock-may-replace-p *hemlock-dired-rename-file-confirm* file target)
         (hemlock-rename-listed file target)
         t)))

(defun hemlock-copy-directory (from to &optional (excluded (directory-title to)))
  "Copies what is in FROM, at any depth, into TO. If that is inside FROM, it is left out."
  (let ((files (hemlock-directory-entries from)))
    (fs:create-directory to)
    (dolist (file files)
      (let ((target (hemlock-same-name-in to file)))
        (if (file-get file :directory)
            (let ((inner (send (file-truename file) :pathname-as-directory)))
              (unless (string-equal (directory-title inner) excluded)
                (hemlock-copy-directory inner (send target :pathname-as-directory) excluded)))
          (hemlock-copy-entry file target))))))

(defun hemlock-transfer-files (verb function directory-function)
  "Reads a source and a destination. Calls FUNCTION on each file and its new name, or else DIRECTORY-FUNCTION."
  (multiple-value-bind (from pattern) (hemlock-prompt-specification "Source Filename:" (hemlock-default-pathname))
    (multiple-value-bind (to name) (hemlock-prompt-specification "Destination Filename:" from)
      (let ((inner (and (not (equal name "")) (hemlock-subdirectory-file to name))))
        (when inner
          (setq to (send (file-truename inner) :pathname-as-directory) name "")))
      (cond ((equal pattern "")
             (unless (equal name "")
               (barf "The destination must be a directory too."))
             (funcall directory-function from to)
             (typein-line "~A ~A to ~A" verb (directory-title from) (directory-title to)))
            (t (let ((files (hemlock-specified-files from pattern)))
                 (when (and (rest files) (not (equal name "")) (not (string-search-char #/* name)))
                   (barf "The destination must be a directory, or have an asterisk."))
                 (typein-line "~A ~D file~:P." verb
                              (loop for file in files
                                    count (funcall function file (hemlock-destination file pattern to name)))))))))
  dis-none)

(defstylecom hemlock-copy-file () "Copies a file, those that match a name with an asterisk, or a whole directory." (km)
  (hemlock-transfer-files "Copied" 'hemlock-copy-entry 'hemlock-copy-directory))

(defstylecom hemlock-rename-file () "Renames a file, or those that match a name with an asterisk." (km)
  (hemlock-transfer-files "Renamed" 'hemlock-rename-entry 'hemlock-refuse-to-rename))

(defstylecom hemlock-delete-file () "Deletes a file. It can be undeleted until its directory is expunged." (km)
  (let ((file (truename (hemlock-prompt-file "Delete File:" :must-exist t))))
    (deletef file)
    (typein-line "Deleted: ~A" file))
  dis-none)

;;; Listing

(defun hemlock-files-to-list ()
  "Reads a pattern, and returns the entries of its files. Those whose names start with a period need an argument."
  (let ((pattern (read-directory-name "Directory:" (whole-directory (hemlock-default-pathname)))))
    (or (subset #'(lambda (plist) (or *numeric-arg-p* (not (eql (string-search "." (name-and-type (car plist))) 0))))
                (rest (fs:directory-list (if (eq (send pattern :version) :wild) (newest pattern) pattern))))
        (barf "No file matches ~A." pattern))))

(defstylecom hemlock-directory ("C-X C-D") "Lists the names of files. With an argument, also hidden ones." (km)
  (let* ((names (mapcar #'(lambda (plist) (name-and-type (car plist))) (hemlock-files-to-list)))
         (width (+ 2 (loop for name in names maximize (string-length name))))
         (across (max 1 (floor (tv:sheet-inside-width *window*) (spaces (1+ width))))))
    (with-hemlock-pop-up
      (loop for name in names
            for number from 1
            do (format t "~VA~[~%~]" width name (mod number across)))
      (fresh-line))))

(defstylecom hemlock-verbose-directory ("C-X C-Sh-D") "Like Directory, with each file's size, flags, date and author."
        (km)
  (hemlock-pop-up (format nil "~{~A~%~}" (mapcar #'file-line (hemlock-files-to-list)))))

;;; Printing

(defstylevariable *hemlock-print-utility* nil :anything
  "The printer for the print commands: :HOST, :DOWNLOAD, or NIL for the machine's usual one.")
(defstylevariable *hemlock-print-utility-switches* nil :anything
  "More options for HARDCOPY-STREAM, as a list such as (:PAGE-HEADINGS T).")

(defun hemlock-print-text (title start end)
  (apply #'print-text title start end :printer *hemlock-print-utility* *hemlock-print-utility-switches*))

(defstylecom hemlock-print-region () "Makes a hardcopy of the region." ()
  (with-region (start end)
    (hemlock-print-text (format nil "Region of ~A" (send *interval* :name)) start end)))

(defstylecom hemlock-print-buffer () "Makes a hardcopy of this buffer." (km)
  (hemlock-print-text (send *interval* :name) (first-bp) (last-bp)))

(defstylecom hemlock-print-file () "Makes a hardcopy of a file." (km)
  (let* ((pathname (hemlock-prompt-file "Print File:" :must-exist t))
         (interval (file-interval pathname)))
    (hemlock-print-text (file-title pathname) (first-bp interval) (last-bp interval))))

;;; What needs another program

(defabsentcom hemlock-scribe-buffer-file ("Scribe: C-X C") "This machine does not have the Scribe program.")
(defabsentcom hemlock-scribe-file () "This machine does not have the Scribe program.")
(defabsentcom hemlock-select-scribe-warnings ("Scribe: C-M-Sh-C") "This machine does not have the Scribe program.")
(defabsentcom hemlock-manual-page () "This machine has no Unix manual. Describe Symbol tells about a Lisp function.")
(defabsentcom hemlock-unix-filter-region ()
  "This machine cannot run Unix programs. Filter Region does the same with a Lisp function.")
