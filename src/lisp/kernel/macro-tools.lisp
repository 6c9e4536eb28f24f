;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Looking at macros, displacing their calls, and macros that stand where LAMBDA does.

(defun macro-function (function-spec &optional environment)
  "The expander of the macro FUNCTION-SPEC, or NIL.
The special forms that Common Lisp calls macros have one too, for programs that walk code."
  (cond ((symbolp function-spec)
         (or (macro-expander function-spec environment) (get function-spec 'alternate-expander)))
        ((fdefinedp function-spec)
         (let ((definition (fdefinition function-spec)))
           (and (consp definition) (eq (car definition) 'macro) (cdr definition))))))

(defun first-true-form (test otherwise)
  (let ((value (gensym)))
    `(let ((,value ,test))
       (if ,value ,value ,otherwise))))

(defun (:property and alternate-expander) (form &optional ignore)
  (cond ((cddr form) `(if ,(cadr form) (and ,@(cddr form))))
        ((cdr form) (cadr form))
        (t t)))

(defun (:property or alternate-expander) (form &optional ignore)
  (if (cddr form) (first-true-form (cadr form) `(or ,@(cddr form))) (cadr form)))

(defun (:property cond alternate-expander) (form &optional ignore)
  (let ((clause (cadr form))
        (otherwise (and (cddr form) `(cond ,@(cddr form)))))
    (cond ((cdr clause) `(if ,(car clause) (progn ,@(cdr clause)) ,otherwise))
          (clause (first-true-form (car clause) otherwise)))))

(defun (:property locally alternate-expander) (form &optional ignore)
  `(let () ,@(cdr form)))

(defun displace (form expansion)
  "Changes the macro call FORM so that it remembers its EXPANSION, and returns that."
  (setcdr form (list (cons (car form) (cdr form)) expansion))
  (setcar form 'displaced)
  expansion)

(defmacro displaced (call expansion)
  "What DISPLACE turns a macro CALL into.  It stands for the EXPANSION."
  (declare (ignore call))
  expansion)

(defmacro defmacro-displace (name lambda-list &body body)
  "An older form of DEFMACRO, from when each call had to ask to be expanded only once."
  `(defmacro ,name ,lambda-list ,@body))

(defmacro macro-displace (name lambda-list &body body)
  "An older form of MACRO, from when each call had to ask to be expanded only once."
  `(macro ,name ,lambda-list ,@body))

(defmacro lambda-macro (name lambda-list &body body)
  "Lets NAME stand where LAMBDA does.  BODY gets the whole expression, and returns the function that it means."
  `(progn (defun (:lambda-macro ,name) ,lambda-list ,@body)
          ',name))

(defmacro deflambda-macro (name pattern &body body)
  "Like LAMBDA-MACRO, but PATTERN takes the expression apart as in DEFMACRO."
  `(progn (deff (:lambda-macro ,name) #',(macro-expander-expression `(,name ,pattern ,@body)))
          ',name))

(defmacro deffunction (function-spec lambda-macro lambda-list &body body)
  "Like DEFUN, with the named LAMBDA-MACRO in place of LAMBDA."
  (let ((function `(,lambda-macro ,lambda-list ,@body)))
    (do ()
        ((not (and (consp function) (fdefinedp `(:lambda-macro ,(car function))))))
      (setq function (funcall (fdefinition `(:lambda-macro ,(car function))) function)))
    (selectq (car-safe function)
      (lambda `(defun ,function-spec ,@(cdr function)))
      ((subst named-subst named-lambda) `(deff ,function-spec #',function))
      (otherwise `(deff ,function-spec ',function)))))

(defmacro @define (&rest ignore)
  "Does nothing.  It spoke to a program that made listings."
  nil)
