;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Checks that signal an error from which one can proceed with a better value.

(defun replace-bad-argument (place value type description)
  "Signals that VALUE, found in PLACE, is not of TYPE. Returns the value to try instead."
  (nth-value 1
    (signal-condition
      (make-signal 'sys:wrong-type-argument
                   :format-string "The argument ~A was ~S, which is not ~A."
                   :format-args (list place value (or description (describe-type type)))
                   :property-list (list :description type :old-value value :arg-name place :function nil))
      '(:argument-value))))

(defun describe-type (type)
  "TYPE in words, with an article."
  (if (symbolp type)
      (string-append-a-or-an (string-downcase (string type)))
    (format nil "of type ~S" type)))

(defmacro check-type (place type &optional description)
  "Signals an error unless the value in PLACE is of TYPE. Proceeding stores a new value, which is checked in turn."
  `(do () ((typep ,place ',type))
     (setf ,place (replace-bad-argument ',place ,place ',type ,description))))

(defmacro check-arg-type (place type &optional description)
  "An older name of CHECK-TYPE."
  `(check-type ,place ,type ,description))

(defmacro check-arg (variable predicate description &optional type)
  "Like CHECK-TYPE, for a PREDICATE that is the name of a function or a form. DESCRIPTION is like /"a string/"."
  `(do () (,(if (symbolp predicate) `(,predicate ,variable) predicate))
     (setf ,variable (replace-bad-argument ',variable ,variable
                                           ',(or type (and (symbolp predicate) predicate)) ,description))))

(defflavor failed-assertion ((places nil)) (error)
  :gettable-instance-variables
  :inittable-instance-variables
  (:documentation "What ASSERT signals. Each of its places is a proceed type that takes a new value."))

(defmethod (failed-assertion :or :document-proceed-type) (proceed-type stream &optional ignore)
  (when (memq proceed-type places)
    (format stream "Set ~S to a value that you supply, and test again." proceed-type)
    t))

(defmethod (failed-assertion :or :proceed-asking-user) (proceed-type continuation read-object)
  (when (memq proceed-type places)
    (funcall continuation proceed-type (funcall read-object :eval-read "~&Form for the value of ~S: " proceed-type))
    t))

(defun signal-failed-assertion (places format-string &rest format-args)
  "Returns the position of the place to be set, and its new value."
  (multiple-value-bind (place value)
      (signal-condition (make-instance 'failed-assertion :places places
                                                         :format-string format-string :format-args format-args)
                        places)
    (values (find-position-in-list place places) value)))

(defmacro assert (test &optional places format-string &rest format-args)
  "Signals an error unless TEST is true. Proceeding sets one of the PLACES and tests again."
  (let ((position (gensym))
        (value (gensym)))
    `(do () (,test)
       (multiple-value-bind (,position ,value)
           (signal-failed-assertion ',places . ,(if format-string
                                                    (cons format-string format-args)
                                                  `("Failed assertion: ~S." ',test)))
         ,value
         (selectq ,position
           . ,(loop for place in places
                    for i from 0
                    collect `(,i (setf ,place ,value))))))))
