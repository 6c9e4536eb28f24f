;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; DEFSTRUCT: from options and slots to a description, and from that to definitions.

(defun join-names (&rest parts)
  (values (intern (apply #'string-append parts))))

(defun normalize-options (options)
  "OPTIONS as an alist by keyword. A type given as an option becomes a :TYPE option."
  (loop for option in options
        as entry = (if (consp option) option (list option))
        as key = (slot-keyword (car entry))
        append (cond ((representation-p key) `((:type ,key)))
                     ((and (eq key :type) (consp (cadr entry)))
                      `((:type ,(slot-keyword (caadr entry))) (:subtype ,(cadadr entry))))
                     ((eq key :type) `((:type ,(slot-keyword (cadr entry)))))
                     (t `((,key ,@(cdr entry)))))))

(defun option-value (options option if-absent if-bare)
  (let ((entry (assq option options)))
    (cond ((null entry) if-absent)
          ((cdr entry) (cadr entry))
          (t if-bare))))

(defun option-name (options option default-p &rest name-parts)
  "The name of what OPTION defines, or NIL. DEFAULT-P says to define it although OPTION is absent."
  (let ((name (option-value options option default-p t)))
    (if (eq name t) (apply #'join-names name-parts) name)))

(defun structure-type (options)
  (let* ((parent (cadr (assq :include options)))
         (type (option-value options :type
                             (if parent (defstruct-description-type (structure-description parent)) :array)
                             :array))
         (named (representation-option type :named)))
    (cond ((or (eq named t) (not (assq :named options))) type)
          ((null named) (ferror nil "A structure of type ~S cannot be named." type))
          ((and (eq named :named-array) (assq :subtype options)) :named-vector)
          (t named))))

(defun structure-properties (type options)
  (loop for (option . arguments) in options
        when (eq option :property)
          collect (cons (car arguments) (if (cdr arguments) (cadr arguments) t))
        else when (or (eq option :but-first) (memq option (representation-option type :defstruct-keywords)))
               collect (cons option (car arguments))
        else unless (memq option '(:type :named :include :constructor :alterant :predicate :copier :default-pointer
                                   :conc-name :size-macro :size-symbol :initial-offset :callable-accessors
                                   :callable-constructors :print :print-function :eval-when :displace))
               do (ferror nil "~S is not an option of DEFSTRUCT for the type ~S." option type)))

;;; Slots

(defun describe-slot (slot default-and-options)
  "Puts the default and the options that follow a slot's name into the description SLOT, and returns it."
  (setf (defstruct-slot-description-init-code slot)
        (if default-and-options (car default-and-options) (defstruct-empty)))
  (loop for (option value) on (cdr default-and-options) by #'cddr
        do (selectq option
             (:type (setf (defstruct-slot-description-type slot) value))
             (:documentation (setf (defstruct-slot-description-documentation slot) value))
             (:read-only (when (and (defstruct-slot-description-read-only slot) (not value))
                           (ferror nil "A slot that is read-only in the included structure must stay so."))
                         (setf (defstruct-slot-description-read-only slot) value))
             (otherwise (ferror nil "~S is not an option of a structure's slot." option))))
  slot)

(defun location-slots (specification number)
  "The (name . description) pairs of the slots that SPECIFICATION puts in location NUMBER."
  (loop for (name byte . details) in (cond ((atom specification) `((,specification)))
                                           ((atom (car specification))
                                            `((,(car specification) nil ,@(cdr specification))))
                                           (t specification))
        unless (and name (symbolp name))
          do (ferror nil "~S cannot be the name of a structure's slot." name)
        collect (cons name (describe-slot (list number byte nil t nil nil nil nil) details))))

(defun included-slots (parent overrides)
  (let ((slots (loop for (name . slot) in (defstruct-description-slot-alist parent)
                     collect (cons name (copylist slot)))))
    (dolist (override overrides slots)
      (let ((name (if (consp override) (car override) override)))
        (describe-slot (cdr (or (loop-tassoc name slots)
                                (ferror nil "~S has no slot named ~S." (defstruct-description-name parent) name)))
                       (and (consp override) (cdr override)))))))

(defun parse-structure (name options body)
  (let* ((type (structure-type options))
         (documentation (and (stringp (car body)) (pop body)))
         (include (cdr (assq :include options)))
         (parent (and include (structure-description (car include))))
         (start (+ (if parent (defstruct-description-size parent) 0) (option-value options :initial-offset 0 0)))
         (prefix (option-value options :conc-name nil (string-append name "-")))
         (slots (append (and parent (included-slots parent (cdr include)))
                        (loop for specification in body
                              for number from start
                              append (location-slots specification number)))))
    (when (and parent (or (neq type (defstruct-description-type parent)) (memq type '(:tree :grouped-array))))
      (ferror nil "~S, of type ~S, cannot include ~S, of type ~S."
              name type (car include) (defstruct-description-type parent)))
    (loop for ((slot-name . slot) . later) on slots
          do (when (loop-tassoc slot-name later)
               (ferror nil "The structure ~S has two slots named ~S." name slot-name))
             (setf (defstruct-slot-description-ref-macro-name slot)
                   (if prefix (join-names prefix slot-name) slot-name)))
    (list name type (+ start (length body)) (structure-properties type options) slots documentation (car include)
          (loop for entry in (if (assq :constructor options) options '((:constructor)))
                when (eq (car entry) :constructor)
                  when (null (cdr entry)) collect (list (join-names "MAKE-" name))
                  else when (cadr entry) collect (cdr entry)))))

;;; Definitions

(defun accessor-definitions (description slot options)
  (let* ((name (defstruct-slot-description-ref-macro-name slot))
         (but-first (structure-property description :but-first))
         (default (option-value options :default-pointer nil (defstruct-description-name description)))
         (indices (loop repeat (1- (structure-type-option description :ref-arguments)) collect (make-symbol "INDEX")))
         (structure (make-symbol (string (defstruct-description-name description))))
         (documentation (defstruct-slot-description-documentation slot))
         (form (byte-of-form slot (apply #'location-form description (defstruct-slot-description-number slot)
                                         `(,@indices ,(if but-first `(,but-first ,structure) structure))))))
    `(,(if (option-value options :callable-accessors t t)
           `(defsubst ,name (,@indices ,@(if default `(&optional (,structure ,default)) (list structure)))
              ,@(and documentation (list documentation))
              ,form)
         `(defmacro ,name (,@indices ,@(if default `(&optional (,structure ',default)) (list structure)))
            ,@(and documentation (list documentation))
            (sublis (mapcar #'cons '(,@indices ,structure) (list ,@indices ,structure)) ',form)))
      ,@(and (defstruct-slot-description-read-only slot) `((defsetf ,name))))))

(defun printer-definition (name options)
  (let ((print (assq :print options))
        (function (cadr (assq :print-function options)))
        (arguments (gensym)))
    (when (or print function)
      `((defun (:property ,name named-structure-invoke) (operation ,name &rest ,arguments)
          (selectq operation
            (:which-operations '(:print-self :which-operations))
            (:print-self ,(if print
                              `(progn ,name (format (car ,arguments) ,@(cdr print)))
                            `(funcall #',function ,name (car ,arguments) (cadr ,arguments))))))))))

(defun structure-definitions (description options)
  (let* ((name (defstruct-description-name description))
         (size (+ (defstruct-description-size description) (or (structure-type-option description :overhead) 0)))
         (alterant (option-name options :alterant t "ALTER-" name))
         (predicate (option-name options :predicate nil name "-P"))
         (copier (option-name options :copier nil "COPY-" name))
         (size-macro (option-name options :size-macro nil name "-SIZE"))
         (size-symbol (option-name options :size-symbol nil name "-SIZE")))
    `(,@(loop for (nil . slot) in (defstruct-description-slot-alist description)
              append (accessor-definitions description slot options))
      ,@(loop for constructor in (defstruct-description-constructors description)
              collect (apply #'constructor-definition
                             description (option-value options :callable-constructors nil t) constructor))
      ,@(and alterant `((defmacro ,alterant (structure &rest slots-and-values)
                          (alteration-form ',name structure slots-and-values))))
      ,@(and predicate (list (funcall (or (structure-type-option description :predicate)
                                          (ferror nil "~S cannot have a predicate unless it is :NAMED." name))
                                      description predicate)))
      ,@(and copier (list (copier-definition description copier)))
      ,@(and size-macro `((defmacro ,size-macro () ,size)))
      ,@(and size-symbol `((defconst ,size-symbol ,size)))
      ,@(printer-definition name options))))

(defun defstruct-form (name options body)
  (unless (and name (symbolp name))
    (ferror nil "~S cannot be the name of a structure." name))
  (let* ((description (parse-structure name options body))
         (hook (structure-type-option description :defstruct))
         (extra-forms (and hook (funcall hook description))))
    `(progn (eval-when (compile load eval) (install-structure ',description))
            ,@(structure-definitions description options)
            ,@extra-forms
            ',name)))

(defmacro defstruct (name-and-options &body slots)
  "Defines a structure: an accessor for each of SLOTS, a constructor MAKE-name and an alterant ALTER-name.
A slot is a name, (name default option...), or a list of (name byte default) fields that share a word.
The options, which follow the name in a list, include :NAMED, :TYPE, :CONC-NAME, :INCLUDE, :CONSTRUCTOR,
:PREDICATE, :COPIER and :PRINT. By default the structure is a plain array and the constructor a macro."
  (if (consp name-and-options)
      (defstruct-form (car name-and-options) (normalize-options (cdr name-and-options)) slots)
    (defstruct-form name-and-options nil slots)))

(defmacro cli:defstruct (name-and-options &body slots)
  "DEFSTRUCT with Common Lisp's defaults: a named structure with a predicate, a copier,
prefixed accessors and a constructor that is a function."
  (let* ((options (and (consp name-and-options) (normalize-options (cdr name-and-options))))
         (type (cadr (assq :type options))))
    (defstruct-form (if (consp name-and-options) (car name-and-options) name-and-options)
                    `(,@(and (eq type :vector) (assq :named options) '((:type :phony-named-vector)))
                      ,@options
                      ,@(and (null type) (not (assq :include options)) '((:type :named-vector)))
                      ,@(and (null type) '((:predicate)))
                      (:conc-name) (:copier) (:callable-constructors t) (:alterant nil))
                    slots)))
