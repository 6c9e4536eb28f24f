;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; What the Inspector shows of each kind of object: a line for each of its slots.

(defstruct (inspect-slot :named :conc-name (:alterant nil)
                         (:constructor make-inspect-slot (name reader &optional writer)))
  "A place in an object. READER returns its contents and whether it has any; WRITER, unless NIL, changes them.
NAME is a string, or a list of an object that names the slot and can itself be inspected."
  name reader writer)

(defun location-slot (name location)
  "The slot that the locative LOCATION points to."
  (make-inspect-slot name
                     #'(lambda () (and (location-boundp location) (values (contents location) t)))
                     #'(lambda (value) (setf (contents location) value))))

(defmacro place-slot (name place)
  "The slot that the form PLACE refers to."
  `(make-inspect-slot ,name #'(lambda () (values ,place t)) #'(lambda (.value.) (setf ,place .value.))))

(defun fixed-slot (name value)
  "A slot that cannot be changed."
  (make-inspect-slot name #'(lambda () (values value t))))

(defun string-lines (string)
  "The lines of STRING, without an empty one at the end."
  (loop for start = 0 then (1+ end)
        for end = (string-search-char #\return string start)
        when (or end (< start (string-length string)))
          collect (substring string start end)
        while end))

(defvar *inspection-types* nil
  "An alist from predicates to the functions that take such objects apart. The first that applies is used.")

(defmacro define-inspection (name predicate (object) &body body)
  "Says how to show an OBJECT that satisfies PREDICATE, in preference to earlier definitions.
BODY returns a list of lines, each a string or a slot. For a large object it may also return a number of further lines,
and a function that makes one of those from its number."
  `(progn (defun ,name (,object) ,@body)
          (setq *inspection-types* (acons ',predicate ',name (remq (rassq ',name *inspection-types*)
                                                                   *inspection-types*)))))

(defun inspection-generator (object)
  "An item generator for the lines that show OBJECT."
  (multiple-value-bind (lines count line-function)
      (condition-case (condition)
          (loop for (predicate . function) in *inspection-types*
                when (funcall predicate object)
                  return (funcall function object))
        (error (string-lines (format nil "It cannot be taken apart: ~A" (send condition :report-string)))))
    (let ((lines (item-array lines)))
      #'(lambda (operation &optional index)
          (ecase operation
            (:number-of-items (+ (length lines) (or count 0)))
            (:number-of-item (position index lines))
            (:item-of-number (if (< index (length lines))
                                 (aref lines index)
                               (funcall line-function (- index (length lines))))))))))
