;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; What can go wrong with a file or its name.

(defflavor file-error () (ferror)
  (:documentation "An operation on a file failed."))

(defmethod (file-error :pathname) ()
  (send self :get :pathname))

(defmethod (file-error :operation) ()
  (send self :get :operation))

(defmethod (file-error :case :document-proceed-type :retry-file-operation) (stream &optional ignore)
  (format stream "Try the operation on ~A again." (send self :pathname)))

(defmethod (file-error :case :proceed-asking-user :retry-file-operation) (continuation ignore)
  (funcall continuation :retry-file-operation))

(defmethod (file-error :case :document-proceed-type :new-pathname) (stream &optional ignore)
  (format stream "Try another file, whose name you type."))

(defmethod (file-error :case :proceed-asking-user :new-pathname) (continuation read-object)
  (funcall continuation :new-pathname
           (merge-pathname-defaults (funcall read-object :string "File to use instead: ") (send self :pathname))))

(defmacro define-file-errors (categories &body clauses)
  "Define signals that are file errors with the condition names CATEGORIES.
Each clause is (name documentation . further-names)."
  `(progn ,@(loop for (name documentation . names) in clauses
                  collect `(defsignal ,name (file-error ,name ,@names ,@categories) (pathname operation)
                             ,documentation))))

(define-file-errors (file-operation-failure)
  (file-locked "Someone else is changing the file.")
  (file-open-for-output "The file is being written.")
  (circular-link "A link leads back to itself.")
  (invalid-byte-size "No file has bytes of that size.")
  (no-more-room "The disk is full, or the file is too large.")
  (filepos-out-of-range "The position is outside the file.")
  (not-available "The disk cannot be reached.")
  (unencodable-character "The text has a character that the file's encoding cannot hold.")
  (device-not-found "There is no such device." file-lookup-error)
  (link-target-not-found "A link leads to a file that does not exist." file-lookup-error)
  (directory-not-found "There is no such directory." file-lookup-error)
  (file-not-found "The directory has no such file." file-lookup-error)
  (incorrect-access-to-file "The file may not be changed." access-error)
  (incorrect-access-to-directory "The directory may not be used in that way." access-error)
  (invalid-wildcard "The host cannot take a wildcard in that place.")
  (wrong-kind-of-file "The file is not of the kind that the operation needs.")
  (superior-not-directory "A file has the name of the directory." creation-failure wrong-kind-of-file)
  (directory-not-empty "The directory to be deleted has files." delete-failure)
  (wildcard-not-allowed "One file was needed, and the name has a wildcard.")
  (creation-failure "The file could not be made.")
  (file-already-exists "The file to be made is there already." creation-failure)
  (dont-delete-flag-set "The file is marked as not to be deleted." delete-failure))

(define-file-errors (file-request-failure)
  (data-error "What is on the disk is damaged.")
  (not-enough-resources "The host is too busy.")
  (unknown-operation "This host cannot do that."))

(defsignal multiple-file-not-found (file-error multiple-file-not-found file-not-found file-lookup-error
                                               file-operation-failure)
  (pathname operation pathnames)
  "There is no file with that name and any of the types tried.")

(defsignal rename-to-existing-file (file-error rename-to-existing-file rename-failure file-operation-failure)
  (pathname operation new-pathname)
  "The new name is taken.")

(defsignal rename-across-directories (file-error rename-across-directories rename-failure file-operation-failure)
  (pathname operation new-pathname)
  "The host cannot move a file to another directory.")

(defsignal invalid-property-name (file-error invalid-property-name change-property-failure file-operation-failure)
  (pathname operation property)
  "No property can have that name.")

(defsignal unknown-property (file-error unknown-property change-property-failure file-operation-failure)
  (pathname operation property)
  "Files have no such settable property.")

(defsignal invalid-property-value (file-error invalid-property-value change-property-failure file-operation-failure)
  (pathname operation property value)
  "The property cannot have that value.")

(defflavor file-name-error () (ferror)
  (:documentation "Something is wrong with the name of a file."))

(defmethod (file-name-error :case :proceed-asking-user :new-pathname) (continuation read-object)
  (funcall continuation :new-pathname (pathname (funcall read-object :string "File name to use instead: "))))

(defmethod (file-name-error :case :proceed-asking-user :define-directory) (continuation read-object)
  "Translate this logical directory to a directory whose name you type."
  (funcall continuation :define-directory (funcall read-object :string "Physical directory: ")))

(defsignal pathname-parse-error (file-name-error pathname-parse-error pathname-error) (index)
  "The text is not a file name.")

(defsignal sys:unknown-host-name (ferror sys:unknown-host-name sys:local-network-error sys:network-error) (name)
  "No computer has that name.")

(defsignal unknown-pathname-host (ferror unknown-pathname-host pathname-error) (name)
  "No host of that name has files.")

(defsignal unknown-logical-pathname-translation (file-name-error unknown-logical-pathname-translation pathname-error)
  (logical-pathname)
  "None of the logical host's translations applies.")

(defsignal invalid-file-attribute (ferror invalid-file-attribute) ()
  "An attribute list has a bad value.")

(defun make-file-error (signal-name message pathname operation &rest properties)
  "The condition for a failed OPERATION. PROPERTIES are the values of the signal's further variables."
  (apply #'make-condition signal-name (format-literal message) pathname operation properties))

(defun format-literal (string)
  "A format string that prints STRING, whatever is in it."
  (with-output-to-string (stream)
    (dotimes (i (string-length string))
      (if (= (aref string i) #/~) (send stream :tyo #/~))
      (send stream :tyo (aref string i)))))

(defun file-failure (signal-name pathname operation format-string &rest format-args)
  "Signal a file error that offers no way to go on."
  (error (make-file-error signal-name (apply #'format nil format-string format-args) pathname operation)))

(defmacro returning-file-errors-unless (error-p &body body)
  "Run BODY. If ERROR-P is false, a file error is returned instead of being signaled."
  `(condition-case-if (not ,error-p) (condition)
       (progn . ,body)
     (file-error condition)))
