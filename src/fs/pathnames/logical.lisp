;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Logical hosts, whose pathnames stand for files somewhere else.

(defflavor logical-host (physical-host (translations ())) (si:basic-host)
  :settable-instance-variables
  (:documentation "A name for a body of files. Each translation is a list of a logical and a physical pattern."))

(defmethod (logical-host :pathname-flavor) () 'logical-pathname)

(defmethod (logical-host :system-type) () :logical)

(defflavor translating-pathname () (pathname)
  (:required-methods :next-pathname)
  (:documentation "A pathname that leaves what is done to its file to another pathname."))

(defmacro define-translated-operations (&rest operations)
  `(progn ,@(loop for operation in operations
                  collect `(defmethod (translating-pathname ,operation) (&rest arguments)
                             (lexpr-send (final-pathname self) ,operation arguments)))))

(define-translated-operations :open :truename :delete :undelete :undeletable-p :rename :properties :change-properties
  :directory-list :expunge :create-directory :create-link :complete-string)

(defmethod (translating-pathname :generic-pathname) ()
  "All names for a file have the one generic pathname, whichever host was defined first."
  (condition-case ()
      (send (final-pathname self) :generic-pathname)
    (unknown-logical-pathname-translation (family-pathname self))))

(defun final-pathname (pathname)
  "The pathname on a disk that PATHNAME stands for."
  (loop for hops from 0
        while (typep pathname 'translating-pathname)
        do (and (> hops (length *pathname-host-list*))
                (ferror nil "The translations of ~A go round in a circle." pathname))
           (setq pathname (send pathname :next-pathname))
        finally (return pathname)))

(defflavor logical-pathname () (translating-pathname)
  (:documentation "A pathname that reaches files through its host's translations."))

(defmethod (logical-pathname :spaces-separate-p) () t)

(defmethod (logical-pathname :next-pathname) ()
  (send self :translated-pathname))

(defmethod (logical-pathname :string-for-printing) ()
  (string-append (send host :name) ":" (send self :string-for-directory) (send self :string-for-dired)))

(defmethod (logical-pathname :string-for-host) ()
  (send (send self :translated-pathname) :string-for-host))

(defmethod (logical-pathname :translated-pathname) ()
  (or (loop for (source target) in (send host :translations)
            when (send source :pathname-match self)
              return (send source :translate-wild-pathname target self t))
      (signal-proceed-case ((target) 'unknown-logical-pathname-translation "There is no translation for ~A." self)
        (:define-directory
         (send host :set-translations
               (append (send host :translations)
                       (list (list (translation-pattern (make-pathname :host host :raw-directory directory) host)
                                   (translation-pattern target (send host :physical-host))))))
         (send self :translated-pathname)))))

(defmethod (logical-pathname :back-translated-pathname) (pathname)
  (loop for (source target) in (send host :translations)
        as physical = (send target :back-translated-pathname pathname)
        when (and physical (send target :pathname-match physical))
          return (send target :translate-wild-pathname source physical t)))

(defun translation-pattern (text host)
  (let ((given (parse-pathname text host)))
    (send given :new-pathname :raw-directory (or (send given :directory) :wild) :raw-name (or (send given :name) :wild)
          :raw-type (or (send given :type) :wild) :version (or (send given :version) :wild))))

(defun add-logical-pathname-host (name physical-host translations)
  "Make NAME a host whose files are on PHYSICAL-HOST. Each translation is a logical and a physical namestring."
  (let ((host (or (find-if #'(lambda (host) (send host :pathname-host-namep name)) (pathname-hosts))
                  (make-instance 'logical-host :name (string-upcase name))))
        (physical-host (get-pathname-host physical-host)))
    (or (typep host 'logical-host)
        (ferror nil "~A has files of its own, so it cannot be a logical host." host))
    (send host :set-physical-host physical-host)
    (send host :set-translations (loop for (source target) in translations
                                       collect (list (translation-pattern source host)
                                                     (translation-pattern target physical-host))))
    (add-pathname-host host)))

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
