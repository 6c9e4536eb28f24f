;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; The pathnames of the machine's own disk, and what they can do to files.

(defflavor lm-pathname () (pathname)
  (:documentation "A file on the machine's own disk: LM:DIRECTORY.SUBDIRECTORY;NAME.TYPE#VERSION."))

(defflavor source-pathname () (lm-pathname)
  (:documentation "One of the system's sources. Spaces may set off its type and version."))

(defmethod (source-pathname :spaces-separate-p) () t)

(defconst *settable-properties*
          '((:author . string) (:creation-date . integer) (:reference-date . integer) (:account . string)
            (:protection . string) (:deleted) (:dont-delete) (:dont-supersede) (:dont-reap) (:dont-dump)
            (:temporary) (:not-backed-up))
  "The properties of a file that can be changed, each with its type unless it is a flag.")

(defun disk-address (pathname)
  "How the disk's primitives name the file of PATHNAME."
  (let ((physical (final-pathname pathname)))
    (list (send (send physical :host) :name) (send physical :directory) (send physical :name)
          (send physical :type) (send physical :version))))

(defun entry-plist (entry)
  "The disk's entry for a file, as an element of a directory list."
  (cons (apply #'intern-pathname (get-pathname-host (caar entry)) (cdar entry))
        (cdr entry)))

(defun access-disk (pathname operation primitive &rest arguments)
  "Call one of the disk's primitives on the file of PATHNAME. A failure is signaled, and can be retried."
  (loop
    (multiple-value-bind (result signal-name message)
        (apply primitive (disk-address pathname) arguments)
      (or signal-name (return result))
      (multiple-value-bind (proceed-type new-pathname)
          (signal-condition (make-file-error signal-name message pathname operation)
                            '(:new-pathname :retry-file-operation))
        (if (eq proceed-type :new-pathname)
            (setq pathname (merge-pathname-defaults new-pathname pathname)))))))

(defun access-file (pathname operation primitive &rest arguments)
  "Like ACCESS-DISK, where PATHNAME must name exactly one file."
  (cond ((send pathname :wild-p)
         (file-failure 'wildcard-not-allowed pathname operation "~A has a wildcard, and one file is needed." pathname))
        ((not (stringp (send pathname :name)))
         (file-failure 'file-not-found pathname operation "~A has no file name in it." pathname)))
  (apply #'access-disk pathname operation primitive arguments))

(defun find-file-plist (pathname operation &optional deleted-ok)
  "The directory list element for the file of PATHNAME."
  (entry-plist (access-file pathname operation #'%find-file deleted-ok)))

(defmethod (lm-pathname :truename) (&optional (error-p t))
  (returning-file-errors-unless error-p
    (car (target-file-plist self :truename))))

(defmethod (lm-pathname :properties) (&optional (error-p t))
  (returning-file-errors-unless error-p
    (values (find-file-plist self :properties (numberp version))
            (mapcar #'car *settable-properties*))))

(defmethod (lm-pathname :change-properties) (error-p &rest properties)
  (returning-file-errors-unless error-p
    (loop for (property value) on properties by #'cddr
          do (check-file-property self property value))
    (access-file self :change-properties #'%change-file properties)
    t))

(defun check-file-property (pathname property value)
  (let ((entry (assq property *settable-properties*)))
    (cond ((not (symbolp property))
           (error (make-file-error 'invalid-property-name (format nil "~S cannot name a property." property)
                                   pathname :change-properties property)))
          ((null entry)
           (error (make-file-error 'unknown-property (format nil "A file's ~S cannot be set." property)
                                   pathname :change-properties property)))
          ((and value (cdr entry) (not (typep value (cdr entry))))
           (error (make-file-error 'invalid-property-value (format nil "~S cannot be a file's ~S." value property)
                                   pathname :change-properties property value))))))

(defmethod (lm-pathname :undeletable-p) () t)

(defmethod (lm-pathname :delete) (&optional (error-p t))
  (returning-file-errors-unless error-p
    (car (entry-plist (access-file (car (find-file-plist self :delete)) :delete #'%change-file '(:deleted t))))))

(defmethod (lm-pathname :undelete) (&optional (error-p t))
  (returning-file-errors-unless error-p
    (car (entry-plist (access-file self :undelete #'%change-file '(:deleted nil))))))

(defmethod (lm-pathname :rename) (new-name &optional (error-p t))
  (returning-file-errors-unless error-p
    (let ((target (merge-pathnames new-name (send self :new-version :newest))))
      (if (send target :wild-p)
          (file-failure 'wildcard-not-allowed target :rename "~A has a wildcard, and one name is needed." target))
      (condition-case (condition)
          (car (entry-plist (access-file self :rename #'%rename-file (disk-address target))))
        (rename-to-existing-file
         (error (make-file-error 'rename-to-existing-file (send condition :report-string) self :rename target)))))))

(defmethod (lm-pathname :create-directory) (&key ((:error error-p) t))
  (returning-file-errors-unless error-p
    (if (send self :directory-wild-p)
        (file-failure 'wildcard-not-allowed self :create-directory "A directory's name cannot have a wildcard."))
    (access-disk self :create-directory #'%create-directory)))

(defconst *block-bytes* 1024 "The unit in which directory lists give sizes.")

(defmethod (lm-pathname :expunge) (&key ((:error error-p) t))
  (returning-file-errors-unless error-p
    (loop for entry in (access-disk self :expunge #'%expunge)
          sum (values (ceiling (get entry :length-in-bytes) *block-bytes*)))))

(defun expunge-file (pathname)
  "Remove for good the deleted versions of one file."
  (access-file pathname :expunge #'%expunge t))

(defun matching-directories (pathname)
  "A pathname in each directory that the directory of PATHNAME matches."
  (let ((found (list ())))
    (dolist (pattern (directory-components (send pathname :directory)))
      (setq found (loop for parent in found
                        append (loop for name in (subdirectory-names pathname parent)
                                     when (component-matches-p pattern name)
                                       collect (append parent (list name))))))
    (loop for directory in found collect (send pathname :new-raw-directory directory))))

(defun subdirectory-names (pathname directory)
  (access-disk (send pathname :new-raw-directory (or directory :root)) :directory-list #'%subdirectories))

(defun directory-plists (pathname deleted-ok)
  "The directory list elements for the files and subdirectories that PATHNAME matches in its one directory."
  (let* ((version (send pathname :version))
         (pattern (if (numberp version) pathname (send pathname :new-version :wild)))
         (subdirectories (loop for name in (subdirectory-names pathname (send pathname :directory))
                               collect (list (send pathname :new-pathname :raw-name name :type "DIRECTORY" :version 1)
                                             :directory t :length-in-bytes 0 :byte-size 8)))
         (files (mapcar #'entry-plist (access-disk pathname :directory-list #'%list-files)))
         (matches (loop for plist in (append subdirectories files)
                        when (and (or deleted-ok (not (get plist :deleted)))
                                  (send pattern :pathname-match (car plist)))
                          collect (append plist (list :length-in-blocks
                                                      (ceiling (get plist :length-in-bytes) *block-bytes*))))))
    (selectq version
      (:newest (last-versions matches))
      (:oldest (nreverse (last-versions (nreverse matches))))
      (otherwise matches))))

(defun last-versions (plists)
  "Of each run of elements for one file, the last."
  (loop for (plist next) on plists
        unless (and next (eq (send (car plist) :new-version nil) (send (car next) :new-version nil)))
          collect plist))

(defmethod (lm-pathname :directory-list) (options)
  (returning-file-errors-unless (not (memq :noerror options))
    (cons (list nil :pathname self :settable-properties (mapcar #'car *settable-properties*)
                :block-size (// *block-bytes* 4))
          (loop for each in (if (send self :directory-wild-p) (matching-directories self) (list self))
                append (directory-plists each (memq :deleted options))))))

(defmethod (pathname :wildcard-map) (function plistp directory-list-options &rest arguments)
  (if (send self :wild-p)
      (loop for plist in (cdr (send self :directory-list directory-list-options))
            unless (get plist :directory)
              collect (apply function (if plistp plist (car plist)) arguments))
    (list (apply function (if plistp (send self :properties) self) arguments))))
