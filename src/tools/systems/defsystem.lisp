;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Describing a system: its files, and what is done to them in what order.

(defflavor system
           (name (short-name nil) (symbol nil) (definition-file nil)
            (component-systems nil) (default-package nil) (pathname-default nil) (warnings-pathname-default nil)
            (binary-file-type nil) (modules nil) (transformations nil)
            (patchable-p nil) (patch-directory nil) (initial-status :experimental) (in-disk-label-p t))
           (property-list-mixin)
  :settable-instance-variables
  (:documentation "What DEFSYSTEM has said. A module is (name specification package pathname-default)."))

(defmethod (system :print-self) (stream &rest ignore)
  (printing-random-object (self stream :typep)
    (princ name stream)))

(defmethod (system :named-p) (string)
  (mem #'string-equal string (remq nil (list symbol name short-name))))

(defvar *systems-list* nil
  "The systems that have been defined.")

(defvar *system-source-files* nil
  "An alist from names of systems to the files that SI:SET-SYSTEM-SOURCE-FILE says define them.")

(defun set-system-source-file (system-name filename)
  "Says that FILENAME has the DEFSYSTEM for SYSTEM-NAME. It is loaded when the system is first wanted."
  (push (cons (string system-name) filename) *system-source-files*)
  system-name)

(defun all-system-names ()
  "The names of the systems that are defined, or whose definitions have a known place."
  (remove-duplicates (append (mapcar #'(lambda (system) (send system :name)) *systems-list*)
                             (mapcar #'car *system-source-files*))
                     :test #'string-equal :from-end t))

(defun find-system-named (name &optional no-error-p loaded-only-p)
  "The system called NAME. Unless LOADED-ONLY-P, its definition is loaded if need be."
  (flet ((defined ()
           (if (typep name 'system) name (car (some *systems-list* #'(lambda (each) (send each :named-p name))))))
         (load-if-there (file)
           (and file (not loaded-only-p) (load file :verbose nil :if-does-not-exist nil :set-default-pathname nil)))
         (declared-file ()
           (cdr (ass #'string-equal name *system-source-files*))))
    (or (defined)
        (progn (or (declared-file)
                   (load-if-there (fs:make-pathname :host "SYS" :directory "SITE" :name (string name) :type "SYSTEM")))
               (defined))
        (progn (load-if-there (declared-file))
               (defined))
        (and (not no-error-p)
             (ferror nil "There is no system named ~A.~@[ The systems are ~{~A~^, ~}.~]" name (all-system-names))))))

;;; Files

(defstruct (system-file (:conc-name system-file-) (:constructor make-system-file (names package system)) :named)
  names                                 ;The source's pathname, then perhaps those of what is made from it.
  package
  system)

(defmethod (system :find-module) (module-name)
  (or (ass #'string-equal module-name modules)
      (ferror nil "The system ~A has no module ~S." name module-name)))

(defmethod (system :file) (names file-package default)
  (make-system-file (loop with previous = (fs:merge-pathname-defaults (or default "") definition-file)
                          for each in names
                          as given = (fs:parse-pathname each nil previous)
                          collect (setq previous (send (fs:merge-pathname-defaults given previous)
                                                       :new-pathname :raw-type (send given :type)
                                                       :version (or (send given :version) :newest))))
                    (or file-package default-package) self))

(defmethod (system :files) (specification &optional file-package (default pathname-default))
  "The files that a module SPECIFICATION stands for."
  (flet ((file-name-p (object) (or (stringp object) (pathnamep object))))
    (cond ((null specification) nil)
          ((file-name-p specification) (list (send self :file (list specification) file-package default)))
          ((symbolp specification)
           (destructuring-bind (ignore files own-package own-default) (send self :find-module specification)
             (send self :files files (or own-package file-package) (or own-default pathname-default))))
          ((and (symbolp (car specification)) (cdr specification) (every specification #'symbolp)
                (not (and (ass #'string-equal (car specification) modules)
                          (ass #'string-equal (cadr specification) modules))))
           (loop with other = (find-system-named (car specification))
                 for module in (cdr specification)
                 append (send other :files module)))
          (t (loop for component in specification
                   append (if (and (consp component) (file-name-p (car component)))
                              (list (send self :file component file-package default))
                            (send self :files component file-package default)))))))

;;; DEFSYSTEM

(defvar *system-being-defined* nil
  "The system whose DEFSYSTEM options are being processed.")

(defvar *defsystem-special-variables* nil
  "The (variable form) pairs that are bound while a DEFSYSTEM is processed.")

(defmacro define-defsystem-special-variable (variable value)
  "Has VARIABLE bound to the value of the form VALUE while the options of a DEFSYSTEM are processed."
  `(progn (defvar ,variable)
          (setq *defsystem-special-variables* (with-binding-form ',variable ',value *defsystem-special-variables*))
          ',variable))

(defun with-binding-form (variable form bindings)
  (append (remq (assq variable bindings) bindings) (list (list variable form))))

(defun keyword-named (symbol)
  (intern (string symbol) "KEYWORD"))

(defun expand-system-option (option)
  "OPTION once every macro on an SI:DEFSYSTEM-MACRO property has had its turn. NIL if one did all the work."
  (let* ((option (if (and option (atom option)) (list option) option))
         (macro (and option (or (get (car option) 'defsystem-macro)
                                (get (keyword-named (car option)) 'defsystem-macro)))))
    (cond ((null macro) option)
          ((and (consp macro) (eq (car macro) 'macro)) (expand-system-option (funcall (cdr macro) option)))
          (t (expand-system-option (funcall macro option))))))

(defun define-system (name options)
  "Does the work of DEFSYSTEM."
  (let* ((system (make-instance 'system :symbol name :name (string name)
                                        :definition-file (and (pathnamep sys:fdefine-file-pathname)
                                                              sys:fdefine-file-pathname)))
         (*system-being-defined* system))
    (progw *defsystem-special-variables*
      (dolist (option options)
        (let ((transformation (expand-system-option option)))
          (and transformation (add-transformation system (parse-transformation system transformation))))))
    (and (symbolp name) (record-source-file-name name 'defsystem))
    (setq *systems-list* (append (remq (find-system-named name t t) *systems-list*) (list system)))
    name))

(defmacro defsystem (name &body options)
  "Defines the system NAME, for MAKE-SYSTEM. Among the OPTIONS are (:PATHNAME-DEFAULT directory), (:PACKAGE name),
(:MODULE name files), (:COMPILE-LOAD module dependencies), (:READFILE module) and (:PATCHABLE)."
  `(define-system ',name ',options))

(defmacro define-system-option (keyword lambda-list &body body)
  "Defines an option of DEFSYSTEM whose BODY changes the variable SYSTEM."
  `(defmacro (,keyword defsystem-macro) ,lambda-list
     (let ((system *system-being-defined*))
       ,@body
       nil)))

(define-system-option :name (name) (send system :set-name (string name)))
(define-system-option :short-name (name) (send system :set-short-name (string name)))
(define-system-option :component-systems (&rest names) (send system :set-component-systems names))
(define-system-option :package (name) (send system :set-default-package name))
(define-system-option :pathname-default (default) (send system :set-pathname-default default))
(define-system-option :warnings-pathname-default (default) (send system :set-warnings-pathname-default default))
(define-system-option :initial-status (status) (send system :set-initial-status status))
(define-system-option :not-in-disk-label () (send system :set-in-disk-label-p nil))
(define-system-option :default-binary-file-type (type) (send system :set-binary-file-type type))

(define-system-option :patchable (&optional directory &rest ignore)
  (send system :set-patchable-p t)
  (send system :set-patch-directory directory))

(define-system-option :module (name files &key ((:package module-package)))
  (send system :set-modules (append (send system :modules)
                                    `((,name ,files ,module-package ,(send system :pathname-default))))))
