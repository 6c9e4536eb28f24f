;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Pathname objects and their components.

(defvar *pathname-hash-table* (make-equal-hash-table)
  "Every pathname, by its components. The same components always give the same object.")

(defflavor pathname (host (device :unspecific) directory name type version) (si:property-list-mixin)
  :gettable-instance-variables
  :inittable-instance-variables
  (:documentation "The name of a file, or part of one."))

(defun pathnamep (object)
  "Whether OBJECT is a pathname."
  (typep object 'pathname))

(defun intern-pathname (host directory name type version &optional (device :unspecific))
  "The one pathname with exactly these components."
  (let ((key (list host device directory name type version)))
    (without-interrupts
      (or (gethash key *pathname-hash-table*)
          (puthash key
                   (make-instance (send host :pathname-flavor) :host host :device device
                                  :directory directory :name name :type type :version version)
                   *pathname-hash-table*)))))

(defun valid-component (value raw-p)
  "VALUE made fit to be a name or a type. Its letters become upper case unless it is RAW-P."
  (cond ((memq value '(nil :wild :unspecific)) value)
        ((listp value) (valid-component (car value) raw-p))
        ((equal value "*") :wild)
        ((equal value "") :unspecific)
        (raw-p (string-append value))
        (t (string-upcase (string-append value)))))

(defun relative-directory-p (directory)
  (and (consp directory) (eq (car directory) :relative)))

(defun follow-steps (components steps)
  "The directory that STEPS, which are names and :UP, lead to from COMPONENTS."
  (dolist (step steps components)
    (setq components (if (eq step :up) (butlast components) (append components (list step))))))

(defun valid-directory (value raw-p)
  (cond ((eq value :root) value)
        ((atom value) (valid-component value raw-p))
        ((relative-directory-p value)
         (cons :relative (loop for step in (cdr value) collect (if (eq step :up) step (valid-component step raw-p)))))
        ((memq (car value) '(:absolute :root)) (valid-directory (or (cdr value) :root) raw-p))
        ((null (cdr value)) (valid-component (car value) raw-p))
        (t (loop for each in value collect (valid-component each raw-p)))))

(defun valid-version (value)
  (if (or (memq value '(nil :wild :unspecific :oldest)) (and (integerp value) (plusp value)))
      value
    :newest))

(defun directory-components (directory)
  "A directory component as a list, outermost first."
  (cond ((memq directory '(nil :root :unspecific)) ())
        ((listp directory) directory)
        (t (list directory))))

(defmethod (pathname :new-pathname) (&rest options)
  (let* ((new-host (get-pathname-host (or (getf options :host) host)))
         (new-device (and (eq new-host host) device))
         (new-directory directory) (new-name name) (new-type type) (new-version version))
    (loop for (option value) on (reverse-options options) by #'cddr
          do (selectq option
               ((:host :original-type :defaults))
               ((:device :raw-device) (setq new-device value))
               ((:directory :raw-directory) (setq new-directory (valid-directory value (eq option :raw-directory))))
               ((:name :raw-name) (setq new-name (valid-component value (eq option :raw-name))))
               ((:type :raw-type :canonical-type)
                (setq new-type (valid-component (surface-type value new-host (getf options :original-type))
                                                (eq option :raw-type))))
               (:version (setq new-version (valid-version value)))
               (otherwise (ferror nil "~S is not a component of a pathname." option))))
    (send (if (eq new-host host) self (send new-host :sample-pathname))
          :with-components new-device new-directory new-name new-type new-version)))

(defmethod (pathname :with-components) (new-device new-directory new-name new-type new-version)
  "The pathname on this one's host that is nearest to having these components."
  (intern-pathname host new-directory new-name new-type new-version (send self :valid-device new-device new-directory)))

(defmethod (pathname :valid-device) (ignore ignore) :unspecific)

(defun reverse-options (options)
  "OPTIONS with its pairs in the other order, so that the first mention of a keyword is acted on last."
  (let ((reversed ()))
    (loop for (option value) on options by #'cddr
          do (setq reversed (list* option value reversed)))
    reversed))

(defmacro define-component-operations (&rest operations-and-options)
  `(progn ,@(loop for (operation option) on operations-and-options by #'cddr
                  collect `(defmethod (pathname ,operation) (value)
                             (send self :new-pathname ,option value)))))

(define-component-operations
  :new-device :device  :new-directory :directory  :new-name :name  :new-type :type  :new-version :version
  :new-raw-device :raw-device  :new-raw-directory :raw-directory  :new-raw-name :raw-name  :new-raw-type :raw-type
  :new-suggested-name :name  :new-suggested-directory :directory)

;;; Where upper case is the custom, raw and interchange components are the same.
(defmethod (pathname :raw-device) () device)
(defmethod (pathname :raw-directory) () directory)
(defmethod (pathname :raw-name) () name)
(defmethod (pathname :raw-type) () type)

(defmethod (pathname :primary-device) () :unspecific)

(defmethod (pathname :type-and-version) ()
  (values type version))

(defmethod (pathname :new-type-and-version) (new-type new-version)
  (send self :new-pathname :type new-type :version new-version))

(defmethod (pathname :canonical-type) ()
  (canonical-type-of type host))

(defmethod (pathname :new-canonical-type) (canonical-type &optional (original-type type))
  (send self :new-pathname :canonical-type canonical-type :original-type original-type))

(defun family-pathname (pathname)
  (send pathname :new-pathname :version :unspecific
        :type (send (send pathname :host) :generic-base-type (send pathname :canonical-type))))

(defmethod (pathname :generic-pathname) ()
  (family-pathname self))

(defmethod (pathname :source-pathname) ()
  (let ((generic (send self :generic-pathname)))
    (send self :new-pathname
          :type (or (send generic :get :source-type)
                    (car (rassq (send generic :canonical-type) *generic-base-type-alist*))
                    type)
          :version :newest)))

(defmethod (pathname :pathname-as-directory) ()
  (send self :new-pathname :raw-directory (append (directory-components directory) (list name))
        :name :unspecific :type :unspecific :version :unspecific))

(defmethod (pathname :directory-pathname-as-file) ()
  (let ((components (directory-components directory)))
    (send self :new-pathname :raw-directory (or (butlast components) :root)
          :raw-name (car (last components)) :type "DIRECTORY" :version 1)))

(defmethod (pathname :translated-pathname) () self)

(defmethod (pathname :back-translated-pathname) (physical-pathname) physical-pathname)

;;; Printing. The newest version is what a name means anyway, so that is left unsaid.

(defmethod (pathname :string-for-printing) ()
  (string-append (send host :name-as-file-computer) ":" (send self :string-for-host)))

(defvar *lmfs-use-twenex-syntax* nil "Whether names on LM print as <DIRECTORY>NAME.TYPE.VERSION.")

(defmethod (pathname :string-for-host) ()
  (let ((directory-text (send self :string-for-directory)))
    (if (and *lmfs-use-twenex-syntax* directory type (eq host (get-pathname-host "LM")))
        (format nil "<~A>~A~@[.~D~]" (substring directory-text 0 (1- (length directory-text)))
                (%namestring nil nil name type nil)
                (if (numberp version) version (selectq version (:oldest -2) (:wild "*"))))
      (string-append directory-text (send self :string-for-dired)))))

(defmethod (pathname :string-for-directory) ()
  (%namestring nil directory nil nil nil))

(defmethod (pathname :string-for-dired) ()
  (if (eq name :unspecific)
      ""
    (%namestring nil nil name type (and (not (memq version '(:newest :unspecific))) version))))

(defmethod (pathname :string-for-editor) ()
  (format nil "~A ~A ~A:" (send self :string-for-dired) (send self :string-for-directory)
          (send host :name-as-file-computer)))

(defmethod (pathname :string-for-wholine) (&optional length)
  (let ((whole (send self :string-for-printing)))
    (if (and length (> (string-length whole) length))
        (send self :string-for-dired)
      whole)))

(defmethod (pathname :readable-string) ()
  (%namestring (send host :name) directory name type version))

(defmethod (pathname :print-self) (stream ignore escape-p)
  (if escape-p
      (format stream "#⊂~S ~S⊃" (type-of self) (send self :readable-string))
    (send stream :string-out (send self :string-for-printing))))

(defmethod (pathname :fasd-form) ()
  `(make-pathname :host ,(send host :name) :device ',device :raw-directory ',directory :raw-name ',name
                  :raw-type ',type :version ',version))

(defmethod (pathname :read-instance) (ignore stream)
  (values (parse-pathname (read stream))))

(defun namestring (pathname)
  "PATHNAME as it would be typed."
  (send (pathname pathname) :string-for-printing))

(defun file-namestring (pathname)
  "The name, type and version of PATHNAME, as they would be typed."
  (send (pathname pathname) :string-for-dired))

(defun directory-namestring (pathname)
  "The directory of PATHNAME, as it would be typed."
  (send (pathname pathname) :string-for-directory))

(defmacro define-component-readers (&rest functions-and-operations)
  `(progn ,@(loop for (function operation) on functions-and-operations by #'cddr
                  collect `(defun ,function (pathname)
                             ,(format nil "The ~A of PATHNAME." (string-downcase operation))
                             (send (pathname pathname) ,operation)))))

(define-component-readers
  pathname-host :host  pathname-device :device  pathname-directory :directory
  pathname-name :name  pathname-type :type  pathname-version :version)

(defun pathname-plist (pathname)
  "The properties of PATHNAME, after defaulting."
  (send (merge-pathname-defaults pathname) :plist))

(defmethod (pathname :describe) ()
  (format t "~&~A is a pathname on ~A.~%" self host)
  (format t "  Device ~S, directory ~S, name ~S, type ~S, version ~S.~%" device directory name type version)
  (loop for (property value) on (send self :plist) by #'cddr
        when (eq property :file-id-package-alist)
          do (loop for (package (file)) in value do (format t "  ~A was loaded into the package ~A.~%" file package))
        else when (keywordp property)
          do (format t "  ~S: ~S~%" property value)))

(defun describe-pathname (pathname)
  "Describe PATHNAME, or if it is a string, every pathname made so far that has the components it gives."
  (if (pathnamep pathname)
      (send pathname :describe)
    (let ((given (parse-pathname pathname))
          (components (if (%namestring-host (string pathname)) '(:host) ())))
      (dolist (each (maphash-return #'(lambda (ignore each) each) *pathname-hash-table*))
        (when (and (neq each given)
                   (loop for component in (list* :directory :name :type :version components)
                         always (member (send given component) (list nil (send each component)))))
          (send each :describe)))))
  (values))
