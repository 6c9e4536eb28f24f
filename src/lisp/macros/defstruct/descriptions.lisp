;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; What DEFSTRUCT records about structures, their slots and their representations.
;;; The records are lists, so that an expansion can simply quote them.

(defmacro define-list-accessors (prefix &rest names)
  `(progn ,@(loop for name in names
                  for index from 0
                  collect `(defsubst ,(intern (string-append prefix name)) (record)
                             ,(string-append "The " name " part of a record that DEFSTRUCT keeps.")
                             (nth ,index record)))))

;; SIZE counts the locations that slots use. PARENT names the included structure.
(define-list-accessors defstruct-description-
  name type size property-alist slot-alist documentation parent constructors)

;; NUMBER is the location, PPSS the form for the byte of it, and REF-MACRO-NAME the accessor.
(define-list-accessors defstruct-slot-description-
  number ppss init-code type property-alist ref-macro-name documentation read-only)

(defun defstruct-empty ()
  "The init code of a slot that has no default."
  '%%defstruct-empty%%)

(defun structure-description (name)
  (or (and (symbolp name) (get name 'defstruct-description))
      (ferror nil "~S is not the name of a structure." name)))

(defun structure-property (description property)
  (cdr (assq property (defstruct-description-property-alist description))))

(defun find-slot (description name)
  "The (name . slot-description) pair for NAME, which may be in any package."
  (loop-tassoc name (defstruct-description-slot-alist description)))

(defun slot-keyword (name)
  (intern (string name) "KEYWORD"))

(defun install-structure (description)
  (let ((name (defstruct-description-name description)))
    (record-source-file-name name 'defstruct)
    (putprop name description 'defstruct-description)
    (putprop name (defstruct-description-parent description) 'defstruct-parent)
    (loop for (nil . slot) in (defstruct-description-slot-alist description)
          do (putprop (defstruct-slot-description-ref-macro-name slot) name 'defining-structure))
    (loop for (constructor) in (defstruct-description-constructors description)
          do (putprop constructor name 'defining-structure))
    (when (defstruct-description-documentation description)
      (set-documentation name 'structure (defstruct-description-documentation description)))))

;;; Representations

(defun representation-p (type)
  (and (symbolp type) (get type 'defstruct-type-description)))

(defun representation-option (type option)
  (cadr (assq option (or (representation-p type) (ferror nil "~S is not a type of structure." type)))))

(defun structure-type-option (description option)
  (representation-option (defstruct-description-type description) option))

(defun representation-option-forms (option arguments)
  (flet ((code (parameters body)
           `(list ,option #'(lambda ,parameters (progn ,@(remq 'ignore parameters)) ,@body))))
    (selectq option
      (:cons (list (code (car arguments) (cddr arguments)) `'(:cons-kind ,(slot-keyword (cadr arguments)))))
      (:ref (list (code (car arguments) (cdr arguments)) `'(:ref-arguments ,(- (length (car arguments)) 2))))
      ((:predicate :copier :defstruct) (list (code (car arguments) (cdr arguments))))
      (:overhead (list `'(:overhead ,(car arguments))))
      (:named (list `'(:named ,(or (car arguments) t))))
      ((:cons-keywords :keywords) (list `'(:cons-keywords ,arguments)))
      (:defstruct-keywords (list `'(:defstruct-keywords ,arguments)))
      (otherwise (ferror nil "~S is not an option of DEFSTRUCT-DEFINE-TYPE." option)))))

(defmacro defstruct-define-type (type &body options)
  "Teaches DEFSTRUCT a representation named TYPE.
 (:CONS (inits description keywords) kind body...) writes a constructor's code, and
 (:REF (number description argument...) body...) an accessor's. The other options are :OVERHEAD, :NAMED,
:CONS-KEYWORDS, :DEFSTRUCT-KEYWORDS, :PREDICATE, :COPIER and :DEFSTRUCT."
  (let ((options (loop for option in options collect (if (consp option) option (list option)))))
    (dolist (required '(:cons :ref))
      (unless (assq required options)
        (ferror nil "The structure type ~S needs a ~S option." type required)))
    `(progn (putprop ',type
                     (list ,@(loop for (option . arguments) in options
                                   append (representation-option-forms option arguments)))
                     'defstruct-type-description)
            ',type)))

(defun location-form (description number &rest arguments)
  "The form that reads location NUMBER of a structure."
  (apply (structure-type-option description :ref) number description arguments))

(defun byte-of-form (slot location)
  (let ((byte (defstruct-slot-description-ppss slot)))
    (if byte `(ldb ,byte ,location) location)))
