;;; -*- Mode: Lisp; Package: HACKS; Base: 10 -*-
;;; The menu of demonstrations.

(defmacro with-real-time (&body body)
  "Runs BODY, an animation.  The original machine stopped its other processes for this; here they go on running."
  `(progn . ,body))

(defvar *demos* nil
  "The items of the demo menu, in the order of their definition.")

(defun demo-item (name documentation form &rest items)
  "A menu item that runs FORM; or, if there are ITEMS, that offers those in a menu whose label is FORM."
  (list name
        :value (if items
                   `(offer-demos ',(mapcar #'(lambda (item) (apply #'demo-item item)) items) ',form)
                 form)
        :documentation documentation))

(defun add-demo (item)
  (let ((old (ass #'string-equal (car item) *demos*)))
    (if old
        (setf (cdr old) (cdr item))
      (setq *demos* (append *demos* (list item)))))
  (car item))

(defmacro defdemo (name documentation form &rest items)
  "Adds NAME to the demo menu, to run FORM.  No argument is evaluated.
With ITEMS, each a list of a name, documentation and a form, NAME opens a second menu and FORM is its label."
  `(add-demo (apply #'demo-item ',(list* name documentation form items))))

(defun offer-demos (items label)
  "Runs the demos chosen from a menu of ITEMS, until the mouse leaves the menu."
  (loop for form = (tv:menu-choose items label)
        while form
        do (eval form)))

(defun demo (&optional name)
  "Runs the demo called NAME, or offers a menu of them all."
  (if (null name)
      (offer-demos *demos* "Demos")
    (eval (get (or (ass #'string-equal name *demos*)
                   (ferror nil "There is no demo named ~A.  There are: ~{~A~^, ~}." name (mapcar #'car *demos*)))
               :value))))
