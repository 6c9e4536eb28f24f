;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-

(defun describe-flavor (flavor-name)
  "Prints a flavor's components, dependents, variables, methods, init keywords and documentation."
  (flet ((section (title items)
           (when items
             (format t " ~A: ~{~<~%   ~1,90:;~S~>~^, ~}~%" title items))))
    (format t "~&Flavor ~S~:[ has no components of its own.~;~:* directly depends on ~{~S~^, ~}~]~%"
            flavor-name (flavor-direct-components flavor-name))
    (section "and directly or indirectly depends on" (cdr (flavor-all-components flavor-name)))
    (section "Flavors that directly depend on it" (flavor-direct-dependents flavor-name))
    (section "Its own instance variables" (flavor-local-instance-variables flavor-name))
    (section "Inherited instance variables"
             (let ((own (flavor-local-instance-variables flavor-name)))
               (rem-if #'(lambda (variable) (memq variable own)) (flavor-all-instance-variables flavor-name))))
    (section "Its own methods"
             (mapcar #'(lambda (spec) (if (cdddr spec) (cddr spec) (third spec))) (flavor-method-specs flavor-name)))
    (section "Init keywords" (flavor-all-allowed-init-keywords flavor-name))
    (section "Options" (rem-if #'(lambda (option) (and (consp option) (eq (car option) :documentation)))
                               (flavor-options flavor-name))))
  (format t "~@[~A~%~]" (documentation flavor-name 'flavor))
  flavor-name)
