;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The forms that define macros, functions and variables. This file is loaded first, so it starts from nothing.

(fdefine 'defmacro
         (cons 'macro
               #'(named-lambda defmacro (form &optional ignore)
                   "Defines NAME as a macro. LAMBDA-LIST takes the call apart, and BODY computes its expansion."
                   (declare (arglist name lambda-list &body body))
                   `(define-macro ',(cadr form) #',(macro-expander-expression (cdr form))))))

(fdefine 'define-function
         #'(named-lambda define-function (function-spec definition)
             (fdefine function-spec definition t)
             (if *definition-hook* (funcall *definition-hook* function-spec))
             function-spec))

(fdefine 'define-macro
         #'(named-lambda define-macro (name expander)
             (define-function name (cons 'macro expander))))

(defmacro macro (name lambda-list &body body)
  "Defines NAME as a macro whose expander gets the whole form and, if it wants it, the environment."
  `(define-macro ',name #'(named-lambda ,name ,lambda-list ,@body)))

(fdefine 'defun-compatibility
         #'(named-lambda defun-compatibility (definition)
             "The DEFUN or MACRO form that means what DEFINITION, the cdr of a DEFUN in any Maclisp style, does."
             (let ((name (car definition))
                   (lambda-list (cadr definition))
                   (body (cddr definition)))
               (cond ((and (memq name '(expr fexpr macro)) lambda-list (symbolp lambda-list) (cdr body))
                      (defun-compatibility `(,lambda-list ,name ,@body)))
                     ((and (consp name) (symbolp (car name)) (not (keywordp (car name))) (cdr name))
                      (defun-compatibility (if (memq (cadr name) '(expr fexpr macro))
                                               `(,(car name) ,(cadr name) ,lambda-list ,@body)
                                             `((:property ,(car name) ,(cadr name)) ,lambda-list ,@body))))
                     ((eq lambda-list 'expr) (defun-compatibility `(,name ,@body)))
                     ((eq lambda-list 'macro) `(macro ,name ,@body))
                     ((eq lambda-list 'fexpr)
                      `(defun ,name (&quote &rest ,(caar body) ,@(and (cdar body) `(&aux ,@(remq '&aux (cdar body)))))
                         ,@(cdr body)))
                     ((and lambda-list (symbolp lambda-list))
                      `(defun ,name (&rest *lexpr-arguments* &aux (,lambda-list (length *lexpr-arguments*)))
                         ,@body))
                     (t `(defun ,name ,lambda-list ,@body))))))

(defmacro defun (function-spec lambda-list &body body)
  "Defines FUNCTION-SPEC as a function. Maclisp's EXPR, FEXPR, MACRO and lexpr forms work too."
  (let ((form (defun-compatibility `(,function-spec ,lambda-list ,@body))))
    (if (eq (car form) 'defun)
        `(define-function ',(cadr form) #'(named-lambda ,@(cdr form)))
      form)))

(defmacro defsubst (name lambda-list &body body)
  "Defines a function whose body the compiler puts in place of each call, and which SETF sees through."
  `(define-function ',name #'(named-subst ,name ,lambda-list ,@body)))

(defmacro deff (function-spec definition)
  "Defines FUNCTION-SPEC as the value of the form DEFINITION."
  `(define-function ',function-spec ,definition))

(defmacro deff-macro (function-spec definition)
  "Like DEFF, where DEFINITION gives a macro."
  `(deff ,function-spec ,definition))

(defmacro def (name &body forms)
  "Evaluates FORMS. It tells the editor that they are the definition of NAME."
  `(progn ,@forms ',name))

(defmacro defprop (symbol value indicator)
  "Like PUTPROP, with no argument evaluated."
  `(progn (putprop ',symbol ',value ',indicator) ',symbol))

(defmacro lambda (lambda-list &body body)
  "A closure, as if written inside FUNCTION."
  `#'(lambda ,lambda-list ,@body))

(defun declare-variable (symbol documentation)
  (set-special symbol t)
  (record-source-file-name symbol 'defvar)
  (if documentation (set-documentation symbol 'variable documentation))
  symbol)

(defun needs-initial-value-p (symbol)
  (or *reinitialize-variables* (not (boundp symbol))))

(defun initialize-variable (symbol value documentation)
  (if (needs-initial-value-p symbol) (set symbol value))
  (declare-variable symbol documentation))

(defun initialize-variable-lazily (symbol function documentation)
  (declare-variable symbol documentation)
  (if (needs-initial-value-p symbol) (set symbol (funcall function)))
  symbol)

(defun reinitialize-variable (symbol value documentation)
  (if (constantp symbol) (make-constant symbol value) (set symbol value))
  (declare-variable symbol documentation))

(defun initialize-constant (symbol value documentation)
  (make-constant symbol value)
  (declare-variable symbol documentation))

(defmacro defvar (symbol &optional (value :unbound) documentation)
  "Makes SYMBOL special and, only if it has no value yet, evaluates VALUE for it."
  (cond ((eq value :unbound) `(declare-variable ',symbol ,documentation))
        ((constantp value) `(initialize-variable ',symbol ,value ,documentation))
        (t `(initialize-variable-lazily ',symbol #'(named-lambda (defvar ,symbol) () ,value) ,documentation))))

(defmacro defconst (symbol value &optional documentation)
  "Makes SYMBOL special and gives it VALUE. Programs are not expected to change it, but may."
  `(reinitialize-variable ',symbol ,value ,documentation))

(defmacro defparameter (symbol value &optional documentation)
  "Makes SYMBOL special and gives it VALUE, whether or not it has one."
  `(reinitialize-variable ',symbol ,value ,documentation))

(defmacro defconstant (symbol value &optional documentation)
  "Makes SYMBOL a name for VALUE that can be neither set nor bound."
  `(initialize-constant ',symbol ,value ,documentation))

(defvar *lexpr-arguments* nil
  "The arguments of the innermost lexpr.")
