;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Finding one's way among flavors and their methods.

(defun read-flavor-name ()
  (let ((name (read-function-name "Flavor:")))
    (if (and (symbolp name) (si:flavor-defined-p name)) name (barf "~S is not a flavor." name))))

(defun read-operation ()
  (let ((operation (typein-line-read "Operation:")))
    (if (symbolp operation) (intern (get-pname operation) "KEYWORD") (barf "~S is not an operation." operation))))

(defun offer-flavor-relations (title function edit-p)
  (let ((flavor (read-flavor-name)))
    (offer-definitions (format nil "~A of ~S" title flavor) (remq flavor (funcall function flavor)) edit-p)))

(defun offer-methods (edit-p)
  (let ((operation (read-operation)))
    (offer-definitions (format nil "Methods for ~S" operation) (si:operation-method-specs operation) edit-p)))

(defun offer-combined-methods (edit-p)
  (let* ((operation (read-operation))
         (flavor (read-flavor-name)))
    (offer-definitions (format nil "Methods that ~S uses for ~S" flavor operation)
                       (si:combined-method-specs flavor operation)
                       edit-p)))

(defcom com-list-methods "Lists the methods for an operation, on any flavor." (km)
  (offer-methods nil))

(defcom com-edit-methods "Goes to the first method for an operation. C-Sh-P goes to the next." ()
  (offer-methods t))

(defcom com-list-combined-methods "Lists the methods that handle an operation for one flavor, inherited ones too." (km)
  (offer-combined-methods nil))

(defcom com-edit-combined-methods "Goes to the first method that handles an operation for one flavor." ()
  (offer-combined-methods t))

(defcom com-list-flavor-components "Lists the flavors that a flavor is built from." (km)
  (offer-flavor-relations "Components" #'si:flavor-all-components nil))

(defcom com-edit-flavor-components "Goes to the first of the flavors that a flavor is built from." ()
  (offer-flavor-relations "Components" #'si:flavor-all-components t))

(defcom com-list-flavor-dependents "Lists the flavors that are built on a flavor." (km)
  (offer-flavor-relations "Dependents" #'si:flavor-all-dependents nil))

(defcom com-edit-flavor-dependents "Goes to the first of the flavors that are built on a flavor." ()
  (offer-flavor-relations "Dependents" #'si:flavor-all-dependents t))

(defcom com-list-flavor-direct-dependents "Lists the flavors that name a flavor as a component." (km)
  (offer-flavor-relations "Direct dependents" #'si:flavor-direct-dependents nil))

(defcom com-edit-flavor-direct-dependents "Goes to the first of the flavors that name a flavor as a component." ()
  (offer-flavor-relations "Direct dependents" #'si:flavor-direct-dependents t))

(defcom com-list-flavor-methods "Lists a flavor's own methods." (km)
  (offer-flavor-relations "Methods" #'si:flavor-method-specs nil))

(defcom com-edit-flavor-methods "Goes to the first of a flavor's own methods." ()
  (offer-flavor-relations "Methods" #'si:flavor-method-specs t))

(defcom com-describe-flavor "Tells all about a flavor." (km)
  (describe-flavor (read-flavor-name))
  dis-none)

(set-comtab *zmacs-comtab* nil
            '(com-list-methods com-edit-methods com-list-combined-methods com-edit-combined-methods
              com-list-flavor-components com-edit-flavor-components com-list-flavor-dependents
              com-edit-flavor-dependents com-list-flavor-direct-dependents com-edit-flavor-direct-dependents
              com-list-flavor-methods com-edit-flavor-methods com-describe-flavor))
