;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The things that MAKE-SYSTEM can do to a file, and when each needs doing.

(defstruct (transformation-type (:conc-name transformation-type-) :named)
  name function condition input-types output-types
  pretty-names                          ;Such as ("Compile" "Compiling" "compiled").
  compile-like-p load-like-p)

(defvar *transformation-types* nil
  "An alist of the simple transformations, by name.")

(defun conjugations (verb)
  (let ((stem (string-right-trim "e" verb)))
    (list verb (string-append stem "ing") (string-append (string-downcase stem) "ed"))))

(defun add-transformation-type (name function condition input-types output-types pretty-names compile-like load-like)
  (setq *transformation-types*
        (cons (cons name (make-transformation-type
                           name name function function condition condition
                           input-types input-types output-types output-types
                           pretty-names (if (consp pretty-names)
                                            pretty-names
                                          (conjugations (or pretty-names (string-capitalize (string name)))))
                           compile-like-p compile-like load-like-p load-like))
              (remq (assq name *transformation-types*) *transformation-types*)))
  name)

(defmacro define-simple-transformation (name function default-condition input-file-types output-file-types
                                        &optional pretty-names (compile-like t) (load-like (not compile-like)))
  "Lets DEFSYSTEM use NAME for calling FUNCTION on pathnames of the input and output types, when DEFAULT-CONDITION
of them is true. A COMPILE-LIKE one needs MAKE-SYSTEM's :COMPILE, and a LOAD-LIKE one is stopped by :NOLOAD."
  `(add-transformation-type ',name ',function ',default-condition ',input-file-types ',output-file-types
                            ',pretty-names ',compile-like ',load-like))

(defvar *force-package* nil
  "The package that the system asks for the transformation in progress, or NIL.")

(defun qc-file-1 (input output)
  "The function of the :COMPILE transformation."
  (compile-file input :output-file output :package *force-package* :set-default-pathname nil))

(defun fasload-1 (file)
  (fasload file *force-package* t))

(defun readfile-1 (file)
  (readfile file *force-package* t))

(defun file-newer-than-installed-p (file)
  "True unless FILE, as it is now, is what was last loaded of it."
  (not (and (probef file) (fs:file-loaded-p file))))

(defun file-newer-than-file-p (file other)
  "True if FILE has been written since OTHER was, or OTHER is missing or is another Lisp Machine's compiled file."
  (cond ((not (probef other)))
        ((not (probef file)) nil)
        ((fs:foreign-compiled-file-p other))
        ((≠ (file-write-date file) (file-write-date other)) (> (file-write-date file) (file-write-date other)))
        ;; Dates count whole seconds.
        (t (fs:compiled-from-other-version-p other file))))

(define-simple-transformation :compile qc-file-1 file-newer-than-file-p (:lisp) (:qfasl))
(define-simple-transformation :fasload fasload-1 file-newer-than-installed-p (:qfasl) () "Load" nil t)
(define-simple-transformation :readfile readfile-1 file-newer-than-installed-p (:lisp) ()
                              ("Read" "Reading" "read") nil t)

(defmacro (:compile-load defsystem-macro) (input &optional compile-dependencies load-dependencies
                                                           compile-condition load-condition)
  `(:fasload (:compile ,input ,compile-dependencies ,compile-condition) ,load-dependencies ,load-condition))

(defvar *system-being-made* nil
  "The system that MAKE-SYSTEM is working on.")

(defun other-files-newer-than-file-p (specification file)
  "True if a source in the module SPECIFICATION has been written since FILE was."
  (loop for each in (send *system-being-made* :files specification)
        thereis (file-newer-than-file-p (typed-pathname (car (system-file-names each)) :lisp) file)))

(defmacro (:compile-load-init defsystem-macro) (input additional-modules
                                                                &optional compile-dependencies load-dependencies)
  `(:fasload (:compile ,input ,compile-dependencies
                       ,#'(lambda (source binary)
                            (or (file-newer-than-file-p source binary)
                                (other-files-newer-than-file-p additional-modules binary))))
             ,load-dependencies))

;;; A transformation as a system uses it

(defstruct (transformation (:conc-name transformation-) :named)
  type                                  ;NIL for :DO-COMPONENTS.
  input                                 ;A module specification or another transformation.
  dependencies condition system pathname-default (skip-p nil))

(defun transformation-option-p (object)
  (and (consp object) (keywordp (car object))))

(defun parse-transformation (system option)
  (let ((name (keyword-named (car option))))
    (flet ((dependency-list (dependencies)
             (if (and dependencies (atom (car dependencies))) (list dependencies) dependencies)))
      (selectq name
        (:skip (let ((transformation (parse-transformation system (expand-system-option (cdr option)))))
                 (setf (transformation-skip-p transformation) t)
                 transformation))
        (:do-components (make-transformation system system dependencies (dependency-list (cadr option))))
        (otherwise
         (destructuring-bind (&optional input dependencies condition) (cdr option)
           (make-transformation
             type (cdr (or (assq name *transformation-types*)
                           (ferror nil "~S is not an option of DEFSYSTEM, nor a transformation." (car option))))
             input (if (transformation-option-p input) (parse-transformation system (expand-system-option input)) input)
             dependencies (dependency-list dependencies)
             condition condition
             system system
             pathname-default (send system :pathname-default))))))))

(defun add-transformation (system transformation)
  (send system :set-transformations (append (send system :transformations) (list transformation))))

(defun inner-transformation (transformation)
  (and (typep (transformation-input transformation) 'transformation)
       (transformation-input transformation)))

(defun transformation-files (transformation)
  (if (inner-transformation transformation)
      (transformation-files (inner-transformation transformation))
    (send (transformation-system transformation) :files (transformation-input transformation) nil
          (or (transformation-pathname-default transformation)
              (send (transformation-system transformation) :pathname-default)))))

(defun typed-pathname (pathname type)
  "PATHNAME, with TYPE if it was given none."
  (if (send pathname :type) pathname (send pathname :new-type type)))

(defun transformation-pathnames (transformation file)
  "The arguments of TRANSFORMATION's function for FILE. The second value is the names left for the next to use."
  (let* ((type (transformation-type transformation))
         (binary-type (send (transformation-system transformation) :binary-file-type))
         (names (if (inner-transformation transformation)
                    (nth-value 1 (transformation-pathnames (inner-transformation transformation) file))
                  (system-file-names file))))
    (flet ((next-name (file-type)
             (prog1 (typed-pathname (car names) (if (eq file-type :qfasl) (or binary-type file-type) file-type))
                    (setq names (or (cdr names) (list (send (car names) :new-pathname :type nil :version :newest)))))))
      (let* ((inputs (mapcar #'next-name (transformation-type-input-types type)))
             (left names))
        (values (append inputs (mapcar #'next-name (transformation-type-output-types type))) left)))))

(defun system-source-files (name)
  "The pathnames of the sources of the system NAME and its components, in the order in which they are made."
  (let ((system (find-system-named name)))
    (remove-duplicates
      (append (loop for transformation in (send system :transformations)
                    as innermost = (loop for each = transformation then (inner-transformation each)
                                         unless (inner-transformation each) return each)
                    when (transformation-type transformation)
                      append (loop for file in (transformation-files innermost)
                                   collect (car (transformation-pathnames innermost file))))
              (loop for component in (send system :component-systems) append (system-source-files component)))
      :from-end t)))
