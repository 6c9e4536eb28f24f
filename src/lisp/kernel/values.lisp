;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Multiple values and non-local exits. %RESULT gathers all the values of a form into one object.

(defun value-forms (variables result)
  "A list of (variable form) for each of VARIABLES that is not NIL, where the form picks its value from RESULT."
  (let ((index -1))
    (mapcan #'(lambda (variable)
                (setq index (1+ index))
                (and variable `((,variable (%result-nth ,index ,result)))))
            variables)))

(defmacro multiple-value-bind (variables form &body body)
  "Runs BODY with VARIABLES bound to the values of FORM."
  (let ((result (make-symbol "RESULT")))
    `(let ((,result (%result ,form)))
       (let ,(value-forms variables result)
         ,@body))))

(defmacro multiple-value (variables form)
  "Sets VARIABLES to the values of FORM, skipping a value for each NIL, and returns the first."
  (let ((result (make-symbol "RESULT")))
    `(let ((,result (%result ,form)))
       (setq ,@(mapcan #'(lambda (pair) (and (neq (car pair) 'ignore) pair)) (value-forms variables result)))
       (%result-nth 0 ,result))))

(defmacro multiple-value-setq (variables form)
  "Sets VARIABLES to the values of FORM, and returns the first."
  `(multiple-value ,variables ,form))

(defmacro multiple-value-list (form)
  "A list of the values of FORM."
  `(%result-list (%result ,form)))

(defmacro multiple-value-prog1 (first &body body)
  "Runs all the forms, and returns all the values of FIRST."
  `(%result-values (prog1 (%result ,first) ,@body)))

(defmacro multiple-value-call (function &rest forms)
  "Calls FUNCTION with all the values of all the FORMS."
  `(apply ,function (nconc ,@(mapcar #'(lambda (form) `(multiple-value-list ,form)) forms))))

(defmacro nth-value (index form)
  "The value of FORM numbered INDEX, from 0."
  `(nth ,index (multiple-value-list ,form)))

(defmacro body-function (&body body)
  "A closure over BODY that the debugger shows as part of the function around it."
  `#'(lambda ()
       (declare (body))
       (progn ,@body)))

(defun variable-name-p (form)
  (and (symbolp form) (not (constantp form))))

(defmacro *catch (tag &body body)
  "The older name of CATCH."
  `(%catch ,tag (body-function ,@body)))

(defmacro catch (tag &body body)
  "Runs BODY, and returns its values or those thrown to TAG from inside it.
Maclisp's (CATCH form tag), whose tag is a bare symbol, works too."
  (if (and (consp tag) (not (constantp tag)) (variable-name-p (car body)) (null (cdr body)))
      `(*catch ',(car body) ,tag)
    `(*catch ,tag ,@body)))

(defmacro throw (tag form &environment environment)
  "Makes the innermost CATCH of TAG return the values of FORM.
Maclisp's (THROW value tag) works too, where the tag is a bare symbol that is no variable."
  (if (and (variable-name-p form) (not (visible-variable-p form environment)))
      `(throw-either-way ,tag ',form)
    `(%throw ,tag (%result ,form))))

(defun throw-either-way (object symbol)
  (if (boundp symbol)
      (throw object (symeval symbol))
    (throw symbol object)))

(defun *throw (tag value)
  "Makes the innermost CATCH of TAG return VALUE."
  (throw tag value))

(defmacro unwind-protect (form &body cleanups)
  "Returns the values of FORM, and runs CLEANUPS however FORM is left."
  `(%unwind-protect (body-function ,form) (body-function ,@cleanups)))

(defmacro catch-all (&body body)
  "Catches every throw from BODY. After the values come the tag, or NIL if there was no throw, and two NILs."
  `(catch nil
     (multiple-value-call #'values (progn ,@body) nil nil nil)))

(defun call-continuing (catch-p tag if-thrown if-returned function)
  (let* ((continuation if-thrown)
         (results (multiple-value-list
                    (flet ((run ()
                             (multiple-value-prog1 (funcall function)
                               (setq continuation if-returned))))
                      (if catch-p (catch tag (run)) (run))))))
    (apply (or continuation #'values) results)))

(defmacro catch-continuation-if (test tag if-thrown if-returned &body body)
  "Like CATCH-CONTINUATION, but catches nothing if TEST is false."
  `(call-continuing ,test ,tag ,if-thrown ,if-returned (body-function ,@body)))

(defmacro catch-continuation (tag if-thrown if-returned &body body)
  "Passes the values thrown to TAG to the function IF-THROWN, or those of BODY to IF-RETURNED. NIL just returns them."
  `(catch-continuation-if t ,tag ,if-thrown ,if-returned ,@body))
