;;; -*- Mode: Lisp; Package: COMPILER; Base: 10 -*-
;;; What a program can tell the compiler: optimizers, and the forms shared with Maclisp.

(defvar open-code-map-switch t
  "Accepted for old programs. Whether a mapping function is compiled in line changes nothing that they can see.")

(defun add-optimizer-1 (function optimizer optimized-into)
  (unless (memq optimizer (get function 'optimizers))
    (putprop function (append (get function 'optimizers) (list optimizer)) 'optimizers))
  (putprop function (union optimized-into (get function 'optimized-into)) 'optimized-into)
  function)

(defmacro add-optimizer (function optimizer &rest optimized-into)
  "Has the compiler pass each call of FUNCTION to OPTIMIZER, which returns it or a better form.
WHO-CALLS of FUNCTION also finds the callers of OPTIMIZED-INTO. Nothing is evaluated."
  `(add-optimizer-1 ',function ',optimizer ',optimized-into))

(defmacro defoptimizer (function optimizer-name optimizes-into lambda-list &body body)
  "Defines the function OPTIMIZER-NAME and makes it an optimizer of FUNCTION."
  `(progn (defun ,optimizer-name ,lambda-list . ,body)
          (add-optimizer ,function ,optimizer-name . ,optimizes-into)))

(defun call-synonym (form)
  (cons (get (car form) 'synonym) (cdr form)))

(defmacro defcompiler-synonym (function for-function)
  "Has the compiler turn calls of FUNCTION into calls of FOR-FUNCTION."
  `(progn (defprop ,function ,for-function synonym)
          (add-optimizer ,function call-synonym ,for-function)))

(defmacro dont-optimize (form)
  "FORM, with its outermost call made as it is written: no optimizer sees it, and a subst is not opened."
  (unseen-call form))

(define-setf-method dont-optimize (form)
  (get-setf-method form))

(defmacro if-for-lispm (form)
  "FORM, which is meant for the Lisp Machine alone."
  (if run-in-maclisp-switch `(compiler-let ((run-in-maclisp-switch nil)) ,form) form))

(defmacro if-for-maclisp (ignore)
  "NIL. The form is meant for Maclisp alone."
  nil)

(defmacro if-for-maclisp-else-lispm (ignore lispm-form)
  "LISPM-FORM. The form before it is meant for Maclisp."
  `(if-for-lispm ,lispm-form))

(defmacro if-in-lispm (form)
  "FORM, which Maclisp would skip."
  form)

(defmacro if-in-maclisp (ignore)
  "NIL. Only Maclisp would evaluate the form."
  nil)

(defun *expr (&quote &rest names)
  "Tells the compiler that NAMES are functions, defined elsewhere."
  (mapc #'compilation-define names))

(defun *lexpr (&quote &rest names)
  "Tells the compiler that NAMES are functions of any number of arguments, defined elsewhere."
  (mapc #'compilation-define names))

(defun *fexpr (&quote &rest names)
  "Tells the compiler that NAMES are special forms, defined elsewhere."
  (dolist (name names names)
    (compilation-define name)
    (when (and *definitions* (not (fboundp name)))
      (define-temporarily `(defun ,name (&quote &rest ignore))))))
