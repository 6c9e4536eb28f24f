;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Code that depends on the kind of processor.  This machine takes the part of a Lambda.

(defconstant processor-type-code 2
  "1 on a CADR, and 2 on a Lambda.")

(defmacro select-processor (&body clauses)
  "Runs the forms of the clause that starts with :LAMBDA, or with a list that has it."
  `(selectq :lambda . ,clauses))

(defmacro if-in-cadr (&body body)
  "Would run BODY on a CADR.  Here it returns NIL."
  (declare (ignore body))
  nil)

(defmacro if-in-lambda (&body body)
  "Runs BODY, since this is a Lambda."
  `(progn . ,body))

(defmacro if-in-cadr-else-lambda (cadr-form &body lambda-forms)
  "Runs LAMBDA-FORMS, since this is no CADR."
  (declare (ignore cadr-form))
  `(progn . ,lambda-forms))

(defmacro if-in-lambda-else-cadr (lambda-form &body cadr-forms)
  "Runs LAMBDA-FORM, since this is a Lambda."
  (declare (ignore cadr-forms))
  lambda-form)
