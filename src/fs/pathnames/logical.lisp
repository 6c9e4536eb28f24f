;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Logical hosts, whose pathnames stand for files somewhere else.

(defflavor logical-host (physical-host (translations ())) (si:basic-host)
  :settable-instance-variables
  (:documentation "A name for a body of files. Each translation is a list of a logical and a physical pattern."))

(defmethod (logical-host :pathname-flavor) () 'logical-pathname)

(defmethod (logical-host :system-type) () :logical)

(defflavor logical-pathname () (pathname)
  (:documentation "A pathname that reaches files through its host's translations."))

(defmethod (logical-pathname :spaces-separate-p) () t)

(defmethod (logical-pathname :translated-pathname) ()
  (or (loop for (source target) in (send host :translations)
            when (send source :pathname-match self)
              return (send source :translate-wild-pathname target self t))
      (ferror 'unknown-logical-pathname-translation "There is no translation for ~A." self)))

(defmethod (logical-pathname :back-translated-pathname) (physical-pathname)
  (loop for (source target) in (send host :translations)
        when (send target :pathname-match physical-pathname)
          return (send target :translate-wild-pathname source physical-pathname t)))

(defmacro define-translated-operations (&rest operations)
  `(progn ,@(loop for operation in operations
                  collect `(defmethod (logical-pathname ,operation) (&rest arguments)
                             (lexpr-send (send self :translated-pathname) ,operation arguments)))))

(define-translated-operations :open :truename :delete :undelete :undeletable-p :rename :properties :change-properties
  :directory-list :expunge :create-directory :complete-string)

(defun add-logical-pathname-host (name physical-host translations)
  "Make NAME a host whose files are on PHYSICAL-HOST. Each translation is a logical and a physical namestring."
  (let ((host (or (get-pathname-host name t) (make-instance 'logical-host :name (string-upcase name)))))
    (or (typep host 'logical-host)
        (ferror nil "~A has files of its own, so it cannot be a logical host." host))
    (flet ((pattern (text host)
             (let ((given (parse-pathname text host)))
               (send (wildcard-defaulted given) :new-raw-directory (or (send given :directory) :wild)))))
      (send host :set-physical-host (get-pathname-host physical-host))
      (send host :set-translations (loop for (source target) in translations
                                         collect (list (pattern source host) (pattern target physical-host)))))
    (or (memq host (pathname-hosts))
        (setq *pathname-host-list* (append *pathname-host-list* (list host))))
    host))

(defun set-logical-pathname-host (name &key physical-host translations)
  "Like FS:ADD-LOGICAL-PATHNAME-HOST, with keyword arguments."
  (add-logical-pathname-host name physical-host translations))

(defvar *translation-files* () "The files that FS:MAKE-LOGICAL-PATHNAME-HOST has loaded.")

(defun make-logical-pathname-host (name)
  "Define the logical host NAME by loading SYS:SITE;name.TRANSLATIONS."
  (let ((file (make-pathname :host "SYS" :directory "SITE" :name name :type "TRANSLATIONS" :version :newest)))
    (readfile file "FS")
    (pushnew file *translation-files*))
  (get-pathname-host name))

(defun reload-logical-hosts ()
  "Load again the files of FS:MAKE-LOGICAL-PATHNAME-HOST that have changed."
  (dolist (file *translation-files*)
    (and (probef file) (file-changed-since-loaded-p file) (readfile file "FS"))))
