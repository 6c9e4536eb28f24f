;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Looking inside structures at run time, for DESCRIBE, the printer and the reader.

(defun structure-slot-value (structure description slot)
  (let ((accessor (defstruct-slot-description-ref-macro-name slot)))
    (if (and (functionp accessor)
             (eql (structure-type-option description :ref-arguments) 1)
             (not (structure-property description :but-first)))
        (funcall accessor structure)
      (eval (byte-of-form slot (apply #'location-form description (defstruct-slot-description-number slot)
                                      `(,@(make-list (1- (structure-type-option description :ref-arguments))
                                                     :initial-value 0)
                                        ',structure)))))))

(defun structure-contents (structure)
  "The slots of a named STRUCTURE, as alternating keywords and values."
  (let ((description (get (named-structure-p structure) 'defstruct-description)))
    (loop for (name . slot) in (defstruct-description-slot-alist description)
          collect (slot-keyword name)
          collect (structure-slot-value structure description slot))))

(defun construct-structure (name plist)
  "Makes a structure of type NAME from alternating slot names and values."
  (eval (keyword-construction-form name (loop for (slot value) on plist by #'cddr append `(,slot ',value)))))

(defun describe-defstruct (structure &optional name)
  "Prints the slots of STRUCTURE, and returns it. NAME, its type, is needed unless it is a named structure."
  (let ((description (structure-description
                       (or name
                           (named-structure-p structure)
                           (and (consp structure) (car structure))
                           (ferror nil "~S is not a named structure, so its type must be given." structure)))))
    (format t "~&~S is a ~S~%" structure (defstruct-description-name description))
    (loop for (slot-name . slot) in (defstruct-description-slot-alist description)
          do (format t "   ~30A~S~%" (string-append slot-name ":") (structure-slot-value structure description slot)))
    structure))
