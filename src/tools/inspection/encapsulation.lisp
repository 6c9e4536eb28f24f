;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Putting code around a function so that it stays there when the function is redefined.
;;; An encapsulation is a function that declares (SI:ENCAPSULATED-DEFINITION symbol type). The symbol holds the inside.

(defvar encapsulation-standard-order '(advise breakon trace rename-within)
  "The types of encapsulation, innermost first.")

(defvar encapsulated-function :unbound
  "While SI:ENCAPSULATE evaluates its body form, a form for the function that is being encapsulated.")

(defvar compile-encapsulations-flag nil
  "Accepted for old programs. Every encapsulation is compiled.")

(defvar *encapsulated-specs* nil
  "The function specs that have been given encapsulations, the oldest first. Some may have lost them since.")

(defun macro-definition-p (definition)
  (and (consp definition) (eq (car definition) 'macro)))

(defun definition-function (definition)
  (if (macro-definition-p definition) (cdr definition) definition))

(defun encapsulation-item (definition key)
  "The rest of the declaration KEY of DEFINITION, if it is a compiled function or macro."
  (let ((function (definition-function definition)))
    (and (compiled-function-p function) (cdr (assq key (function-declarations function))))))

(defun encapsulation-body (encapsulation)
  "A list of the body form that SI:ENCAPSULATE was given for ENCAPSULATION."
  (last (function-source (definition-function encapsulation))))

(defun unencapsulate-function-spec (function-spec &optional encapsulation-types)
  "The function spec for what lies inside the encapsulations of FUNCTION-SPEC. ENCAPSULATION-TYPES says which to pass:
NIL all, a list those types, and a type those that belong outside it."
  (let ((types (if (and encapsulation-types (atom encapsulation-types))
                   (cdr (memq encapsulation-types encapsulation-standard-order))
                 encapsulation-types)))
    (do-forever
      (let ((item (and (fdefinedp function-spec)
                       (encapsulation-item (fdefinition function-spec) 'encapsulated-definition))))
        (if (and item (or (null encapsulation-types) (memq (second item) types)))
            (setq function-spec (first item))
          (return function-spec))))))

;;; Making one

(defun quoting-lambda-list (lambda-list)
  "A lambda list that quotes the same arguments as LAMBDA-LIST, and gathers them all in ARGLIST."
  (loop with rest = nil
        for parameter in lambda-list
        until (memq parameter '(&aux &key))
        if (memq parameter '(&quote &eval &rest)) collect parameter into parameters
        else if (memq '&rest parameters) collect (setq rest (gensym)) into parameters
        else unless (memq parameter lambda-list-keywords) collect (list (gensym) nil (gensym)) into parameters
        finally (return `(&optional ,@parameters
                          &aux (arglist (append ,@(loop for each in parameters
                                                        when (consp each)
                                                          collect `(and ,(third each) (list ,(first each))))
                                                ,rest))))))

(defun make-encapsulation (name inner type body extras)
  "A definition that runs BODY in place of the definition of the symbol INNER, and looks like it from outside."
  (let* ((definition (fsymeval inner))
         (function (definition-function definition))
         (macro-p (macro-definition-p definition))
         (lambda-list (ignore-errors (arglist function t)))
         (encapsulation
           (compile-lambda
             `(named-lambda (:encapsulation ,name)
                            ,(cond ((and macro-p (eql (nth-value 1 (function-argument-counts function)) 1))
                                    '(.form. &aux (arglist (list .form.))))
                                   ((memq '&quote lambda-list) (quoting-lambda-list lambda-list))
                                   (t '(&rest arglist)))
                ,@(and (function-documentation function) (list (function-documentation function)))
                (declare (encapsulated-definition ,inner ,type)
                         (encapsulation-extras . ,extras)
                         (arglist . ,(ignore-errors (arglist function)))
                         . ,extras)
                ,body))))
    (if macro-p (cons 'macro encapsulation) encapsulation)))

(defun store-definition (spec definition)
  (let ((sys:fdefine-file-pathname nil))
    (fdefine spec definition)))

(defun encapsulate-1 (spec outer-spec type make-body extras)
  (or (memq type encapsulation-standard-order)
      (ferror nil "~S is not on SI:ENCAPSULATION-STANDARD-ORDER." type))
  (and (compiler-form-p spec)
       (ferror nil "~S is a special form of the compiler, so ~S cannot be used on it." outer-spec type))
  (let ((inner (make-symbol (format nil "~A" outer-spec))))
    (fset inner (fdefinition spec))
    (let ((body (let ((encapsulated-function (if (macro-definition-p (fsymeval inner)) `(cdr #',inner) `#',inner)))
                  (funcall make-body))))
      (store-definition spec (make-encapsulation outer-spec inner type
                                                 (rename-within-new-definition-maybe outer-spec body) extras)))
    (setq *careful-definition-hook* 'redefine-inside-encapsulations)
    (or (member outer-spec *encapsulated-specs*)
        (setq *encapsulated-specs* (append *encapsulated-specs* (list outer-spec))))
    inner))

(defmacro encapsulate (function-spec outer-function type body-form &optional extra-debugging-info)
  "Defines FUNCTION-SPEC as an encapsulation of TYPE around its present definition. The value of BODY-FORM is its code,
which calls what is inside by `(APPLY ,SI:ENCAPSULATED-FUNCTION ARGLIST). OUTER-FUNCTION is the spec that users know."
  `(encapsulate-1 ,function-spec ,outer-function ,type #'(lambda () ,body-form) ,extra-debugging-info))

(defun replace-basic-definition (spec outer-spec definition)
  "Stores DEFINITION inside the encapsulations of SPEC, which are made again to suit it."
  (let* ((old (fdefinition spec))
         (item (encapsulation-item old 'encapsulated-definition)))
    (cond (item (replace-basic-definition (first item) outer-spec definition)
                (store-definition spec (make-encapsulation outer-spec (first item) (second item)
                                                           (car (encapsulation-body old))
                                                           (encapsulation-item old 'encapsulation-extras))))
          (t (store-definition spec definition)))))

(defun redefine-inside-encapsulations (spec definition)
  "The value of *CAREFUL-DEFINITION-HOOK*. A function that becomes a macro, or the reverse, loses its encapsulations."
  (let ((basic (and (member spec *encapsulated-specs*) (unencapsulate-function-spec spec))))
    (when (and basic (neq basic spec) (eq (macro-definition-p definition) (macro-definition-p (fsymeval basic))))
      (function-spec-putprop spec (fsymeval basic) :previous-definition)
      (replace-basic-definition spec spec (with-renamings spec definition (renamings-within spec)))
      t)))

(defun compile-encapsulations (function-spec)
  "Compiles the encapsulations of FUNCTION-SPEC again, with today's macros."
  (replace-basic-definition function-spec function-spec (fdefinition (unencapsulate-function-spec function-spec)))
  function-spec)

;;; One encapsulation of a type, with data

(defun encapsulation-of-type (spec type)
  (let ((place (unencapsulate-function-spec spec type)))
    (and (fdefinedp place)
         (eq (second (encapsulation-item (fdefinition place) 'encapsulated-definition)) type)
         (fdefinition place))))

(defun encapsulation-data (spec type)
  "What SET-ENCAPSULATION was last given for SPEC and TYPE."
  (encapsulation-item (encapsulation-of-type spec type) 'encapsulation-data))

(defun set-encapsulation (spec type data make-body)
  "Gives SPEC one encapsulation of TYPE, whose code MAKE-BODY makes from the list DATA; or none, if DATA is empty."
  (let ((place (unencapsulate-function-spec spec type)))
    (when (encapsulation-of-type spec type)
      (store-definition place (fdefinition (unencapsulate-function-spec place (list type)))))
    (when data
      (encapsulate (unencapsulate-function-spec spec type) spec type (funcall make-body data)
                   `((encapsulation-data . ,data))))
    spec))

(defun encapsulated-specs (type)
  "The function specs that have an encapsulation of TYPE."
  (subset #'(lambda (spec) (encapsulation-of-type spec type)) *encapsulated-specs*))

(defun grind-encapsulations (spec)
  "Prints what SPEC is encapsulated with, and returns the spec of its basic definition."
  (do ((place spec (first item))
       (item))
      ((not (setq item (and (fdefinedp place) (encapsulation-item (fdefinition place) 'encapsulated-definition))))
       place)
    (let ((grinder (get (second item) 'encapsulation-grind-function)))
      (if grinder
          (funcall grinder spec (fdefinition place))
        (format t "~&;~S has an encapsulation of type ~S.~%" spec (second item))))))

(setq *grind-encapsulations-function* 'grind-encapsulations)

;;; (:WITHIN caller function): a function as one caller sees it

(defun renamings-within (caller)
  "An alist from the functions that are altered within CALLER to the symbols that it calls instead."
  (encapsulation-data caller 'rename-within))

(defun rename-within-new-definition-maybe (function-spec new-structure)
  "NEW-STRUCTURE, which is to be part of FUNCTION-SPEC, with the functions renamed that are altered within that."
  (let ((renamings (renamings-within function-spec)))
    (if renamings (sublis renamings new-structure) new-structure)))

(defun with-renamings (caller definition renamings &optional always-p)
  "DEFINITION compiled again to call the symbols of RENAMINGS. With none, it is returned as it is unless ALWAYS-P."
  (if (not (or renamings always-p))
      definition
    (let* ((handler (%method-handler (definition-function definition)))
           (source (if (consp handler) handler (function-source handler)))
           (function (eval `(flet ,(loop for (name . altered) in renamings
                                         collect `(,name (&rest arguments) (apply ',altered arguments)))
                              #',(or (and (null (captured-variables handler)) source)
                                     (ferror nil "~S is a closure, or came with the system. ~
                                                  Evaluate its source before altering a function within it."
                                             caller))))))
      (cond ((macro-definition-p definition) (cons 'macro function))
            ((eq handler definition) function)
            (t (%method-function function))))))

(defun set-renamings (caller renamings)
  (replace-basic-definition caller caller
                            (with-renamings caller (fdefinition (unencapsulate-function-spec caller)) renamings t))
  (set-encapsulation caller 'rename-within renamings #'(lambda (ignore) `(apply ,encapsulated-function arglist))))

(defun (:property :within sys:function-spec-handler) (operation spec &optional definition)
  (destructuring-bind (caller name) (cdr spec)
    (let* ((renamings (renamings-within caller))
           (entry (assq name renamings)))
      (cond ((eq operation 'fdefinedp) (and (fdefinedp caller) (or entry (fboundp name))))
            ((eq operation 'fdefinition) (if entry (fsymeval (cdr entry)) name))
            ((or (eq operation 'fundefine) (eq definition name))
             (and entry (set-renamings caller (remq entry renamings))))
            (entry (fset (cdr entry) definition))
            (t (let ((altered (make-symbol (format nil "ALTERED-~A-WITHIN-~A" name caller))))
                 (fset altered definition)
                 (set-renamings caller (acons name altered renamings))))))))

(defun (rename-within encapsulation-grind-function) (caller ignore)
  (loop for (name) in (renamings-within caller)
        do (grind-encapsulations `(:within ,caller ,name))))
