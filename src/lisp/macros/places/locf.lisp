;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; How to point at a place. A function's LOCF-METHOD property takes the subforms of a call of it,
;;; and returns a form that makes the locative.

(defmacro locf (place &environment environment)
  "A locative to the cell that PLACE reads."
  (let ((method (and (consp place) (symbolp (car place)) (get (car place) 'locf-method))))
    (if method
        (apply method (cdr place))
      (multiple-value-bind (expansion expanded-p) (macroexpand-1 place environment)
        (cond (expanded-p `(locf ,expansion))
              ((and (symbolp place) (not (constant-form-p place))) `(variable-location ,place))
              ((not (and (consp place) (symbolp (car place)))) (unknown-place 'locf place))
              ((get (car place) 'locf) (old-style-expansion (get (car place) 'locf) place nil))
              ((place-definition place) `(locf ,(indirect-place place)))
              (t (unknown-place 'locf place)))))))

(defun define-location (name method)
  (putprop name method 'locf-method)
  name)

(defun define-simple-location (name locator)
  (define-location name #'(lambda (&rest arguments) `(,locator ,@arguments))))

(defun forbid-locf (name)
  (define-location name #'(lambda (&rest arguments) (forbidden-place 'locf `(,name ,@arguments)))))

(defmacro deflocf (name &rest definition)
  "Tells LOCF how to point at calls of NAME.
 (DEFLOCF name locator) calls LOCATOR with NAME's arguments.
 (DEFLOCF name lambda-list body...) computes the locating form as a macro would.
 (DEFLOCF name) forbids LOCF."
  (cond ((null definition) `(forbid-locf ',name))
        ((and (car definition) (symbolp (car definition)))
         `(define-simple-location ',name ',(car definition)))
        (t `(define-location ',name #'(lambda ,@definition)))))
