;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Operations on named structures.

(defun named-structure-handler (type)
  "The function that handles the operations of structures of TYPE, or NIL.
Older programs made it the definition of TYPE, with DEFSELECT."
  (or (get type 'named-structure-invoke)
      (get type :named-structure-invoke)
      (and (select-method-table type) type)))

(defun named-structure-invoke (operation structure &rest arguments)
  "Calls the handler that is the NAMED-STRUCTURE-INVOKE property of the type of STRUCTURE.  NIL if it has none."
  ;; Older programs give the structure first.
  (if (and (named-structure-p operation) (symbolp structure))
      (apply #'named-structure-invoke structure operation arguments)
    (let ((handler (named-structure-handler
                     (or (named-structure-p structure)
                         (ferror 'sys:wrong-type-argument "~S is not a named structure." structure)))))
      (and handler (apply handler operation structure arguments)))))

(defun (:property random-state named-structure-invoke) (operation state &optional stream &rest ignore)
  "Prints a random state as a form that makes a copy of it when it is read."
  (selectq operation
    (:which-operations '(:print-self))
    (:print-self
     (format stream "#.~S" `(make-array ,(array-length state) :type 'art-32b :named-structure-symbol 'random-state
                                        :leader-list ',(list-array-leader state)
                                        :initial-contents ',(listarray state))))))
