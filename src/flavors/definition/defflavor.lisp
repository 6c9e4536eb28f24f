;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The forms that define flavors and methods. Composition and dispatch are in the TypeScript files nearby.

(defvar *dont-recompile-flavors* nil
  "Accepted for old programs. Methods are combined when first used, so there is no recompilation to put off.")

(defvar sys:self-mapping-table nil
  "Accepted for old programs. Methods find instance variables by name, so no mapping table exists.")

(defun define-flavor (name variables components options documentation &rest default-functions)
  "Does the work of DEFFLAVOR."
  (record-source-file-name name 'defflavor)
  (when documentation
    (set-documentation name 'flavor documentation))
  (dolist (changed (%define-flavor name variables components options default-functions))
    (format *error-output* "~&Flavor ~S changed incompatibly; its existing instances keep the old layout.~%" changed))
  name)

(defun outside-accessor-form (flavor prefix variable)
  "The definition that :OUTSIDE-ACCESSIBLE-INSTANCE-VARIABLES makes for one variable."
  `(defsubst ,(intern (string-append (or prefix (string-append flavor "-")) variable)) (instance)
     ,(string-append "The instance variable " variable " of a " flavor ".")
     (symeval-in-instance instance ',variable)))

(defmacro defflavor (name instance-variables components &rest options)
  "Defines the flavor NAME. An instance variable is a symbol or (symbol default-form).
The flavor inherits the variables and methods of COMPONENTS, in depth-first order. Common OPTIONS are
:GETTABLE-, :SETTABLE- and :INITTABLE-INSTANCE-VARIABLES, :INIT-KEYWORDS, :DEFAULT-INIT-PLIST,
:REQUIRED-FLAVORS, :METHOD-COMBINATION and :DOCUMENTATION."
  (multiple-value-bind (default-forms accessible prefix documentation)
      (%analyze-flavor name instance-variables components options)
    (let ((definition `(define-flavor ',name ',instance-variables ',components ',options ,documentation
                         ,@(mapcar #'(lambda (form) `#'(named-lambda ,name () ,form)) default-forms))))
      (if (null accessible)
          definition
        `(progn ,definition
                ,@(mapcar #'(lambda (variable) (outside-accessor-form name prefix variable)) accessible)
                ',name)))))

(defmacro compile-flavor-methods (&rest flavor-names)
  "Combines each flavor with its components now, so that any fault shows before an instance is made."
  `(progn (mapc #'compose-flavor ',flavor-names)
          nil))

(defun define-method (spec function)
  "Does the work of DEFMETHOD. FUNCTION takes the instance, the operation and the arguments."
  (unless (and *careful-definition-hook* (funcall *careful-definition-hook* spec (%method-function function)))
    (%define-method spec function))
  (record-source-file-name spec)
  (when *definition-hook*
    (funcall *definition-hook* spec))
  spec)

(defmacro defmethod (spec lambda-list &body body)
  "Defines a method. SPEC is (flavor operation), (flavor type operation) or (flavor :case operation suboperation).
BODY sees SELF and the flavor's instance variables. In place of LAMBDA-LIST and BODY may stand the name of a
function, which receives the operation before the arguments."
  (unless (and (consp spec) (<= 2 (length spec) 4))
    (ferror nil "~S is not of the form (flavor [type] operation [suboperation])." spec))
  (let ((name (cons :method spec))
        (message (if (cdddr spec) '(.operation. .suboperation.) '(.operation.)))
        (specials (flavor-special-variable-names (car spec))))
    (if (and lambda-list (symbolp lambda-list) (null body))
        `(progn (fdefine ',name ',lambda-list) ',name)
      `(define-method ',name
         #'(named-lambda ,name (self ,@message . ,lambda-list)
             (declare (:self-flavor ,(car spec)) (si:method) (ignore . ,message)
                      ,@(and specials `((special . ,specials))))
             . ,body)))))

(defmacro undefmethod (spec)
  "Removes the method that DEFMETHOD made with the same SPEC. A wrapper has the type :WRAPPER."
  `(fundefine '(:method . ,spec)))

(defun wrapper-bindings (pattern list-form &optional optional-p)
  "LET bindings that match PATTERN against the value of LIST-FORM. Missing arguments are NIL."
  (cond ((memq pattern '(nil ignore)) nil)
        ((atom pattern) `((,pattern ,list-form)))
        ((eq (car pattern) '&optional) (wrapper-bindings (cdr pattern) list-form t))
        ((eq (car pattern) '&rest) (wrapper-bindings (cadr pattern) list-form))
        (t (append (if (and optional-p (consp (car pattern)))
                       (wrapper-bindings (caar pattern) `(if ,list-form (car ,list-form) ,(cadar pattern)))
                     (wrapper-bindings (car pattern) `(car ,list-form)))
                   (wrapper-bindings (cdr pattern) `(cdr ,list-form) optional-p)))))

(defmacro defwrapper ((flavor operation) (arguments . body-pattern) &body expander)
  "Wraps code around all the methods for OPERATION. EXPANDER computes that code as a macro would: BODY-PATTERN
receives the forms that run the methods, and the code sees the message's ARGUMENTS as variables."
  (let ((bindings (wrapper-bindings arguments '(cdr .daemon-caller-args.))))
    `(defmethod (,flavor :wrapper ,operation) (.continuation. ignore .daemon-caller-args. &rest ignore)
       (macrolet ((.wrapper. ,(if (atom body-pattern) `(&rest ,(or body-pattern 'ignore)) body-pattern)
                    . ,expander))
         (let* ,bindings
           .continuation. .daemon-caller-args. ,@(mapcar #'car bindings)
           (.wrapper. (apply .continuation. .daemon-caller-args.)))))))

(defun funcall-with-mapping-table (function ignore &rest arguments)
  "Calls FUNCTION, usually the continuation of an :AROUND method. The mapping table is not needed."
  (declare (arglist function mapping-table &rest arguments))
  (apply function arguments))

(defun lexpr-funcall-with-mapping-table (function ignore &rest arguments)
  "Like FUNCALL-WITH-MAPPING-TABLE, but the last argument is a list of further arguments."
  (declare (arglist function mapping-table &rest arguments))
  (apply function (if (cdr arguments) (apply #'list* arguments) (car arguments))))

(defmacro declare-flavor-instance-variables ((flavor) &body definitions)
  "Lets the functions that DEFINITIONS define use the instance variables of SELF, an instance of FLAVOR."
  `(local-declare ((:self-flavor ,flavor))
     . ,definitions))

(defmacro with-self-variables-bound (&body body)
  "Runs BODY with all the instance variables of SELF bound as special variables."
  `(apply-inside-instance self #'(lambda () . ,body) nil))
