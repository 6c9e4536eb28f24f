;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The basic flavors of condition.

(defvar condition-proceed-types nil
  "The proceed types that the signaler of the current condition implements.")

(defvar condition-resume-handlers nil
  "The resume handlers in effect, innermost first. Each is
(condition-names proceed-type predicate format-string-and-args function args...). A T hides the rest from Abort.")

(defvar *anonymous-components*
        '(si:vanilla-flavor si:property-list-mixin si:print-readably-mixin
          sys:no-action-mixin sys:proceed-with-value-mixin)
  "The components of condition flavors that are no categories of condition, and so not condition names.")

(defflavor condition ((condition-names nil) (format-string nil) (format-args nil))
           (si:property-list-mixin si:print-readably-mixin)
  :gettable-instance-variables
  :inittable-instance-variables
  (:method-combination (:case :base-flavor-last :proceed-asking-user :document-proceed-type :proceed-from-trap)
                       (:pass-on (:base-flavor-last proceed-types) :user-proceed-types)
                       (:or :base-flavor-last :debugger-command-loop))
  (:documentation "An event that can be signaled. Each of its properties is also an operation."))

(defmethod (condition :before :init) (ignore)
  (setq condition-names
        (append condition-names
                (loop for flavor in (si:instance-components self)
                      unless (or (memq flavor condition-names)
                                 (memq flavor *anonymous-components*))
                        collect flavor))))

(defmethod (condition :unclaimed-message) (operation &rest arguments)
  (let ((property (send self :getl (list operation))))
    (if property
        (cadr property)
      (apply #'si:report-unclaimed-message operation arguments))))

(defmethod (condition :operation-handled-p) (operation)
  (not (null (or (get-handler-for self operation)
                 (send self :getl (list operation))))))

(defmethod (condition :which-operations) ()
  (append (loop for (property) on si:property-list by #'cddr collect property)
          (si:instance-operations self)))

(defmethod (condition :set) (property value)
  (send self :putprop value property))

(defmethod (condition :report) (stream)
  (if format-string
      (apply #'format stream format-string format-args)
    (format stream "The condition ~S was signaled." (car condition-names))))

(defmethod (condition :report-string) ()
  (with-output-to-string (stream)
    (send self :report stream)))

(defmethod (condition :around :print-self) (continuation ignore message stream &optional ignore (escape-p t))
  (if escape-p
      (apply continuation message)
    (send self :report stream)))

(defmethod (condition :reconstruction-init-plist) ()
  (loop for variable in (si:instance-variable-names self)
        for keyword = (intern (string variable) "KEYWORD")
        when (and (flavor-allows-init-keyword-p (si:instance-flavor-name self) keyword)
                  (location-boundp (locate-in-instance self variable)))
          nconc (list keyword (symeval-in-instance self variable))))

(defmethod (condition :dangerous-condition-p) ()
  nil)

(defmethod (condition :debugging-condition-p) ()
  nil)

(defflavor error () (condition)
  (:documentation "A condition that enters the debugger unless it is handled."))

(defun errorp (object)
  "True if OBJECT is a condition that is an error."
  (si:flavor-typep object 'error))

(defun has-name-p (name own-names)
  "True if NAME is one of OWN-NAMES. In Common Lisp's syntax, ERROR reads as CLI:ERROR, which therefore counts too."
  (memq (if (eq name 'cli:error) 'error name) own-names))

(defun condition-typep (condition name)
  "True if CONDITION has the condition NAME. Names may be combined with AND, OR and NOT."
  (flet ((holds-p (part) (condition-typep condition part)))
    (not (null (if (atom name)
                   (has-name-p name (send condition :condition-names))
                 (selectq (car name)
                   (and (every (cdr name) #'holds-p))
                   (or (some (cdr name) #'holds-p))
                   (not (not (holds-p (cadr name))))
                   (otherwise (ferror nil "~S is not a condition name or a combination of them." name))))))))

(defun names-apply-p (names condition)
  "True if a handler for NAMES, a name or a list of them, applies to CONDITION. NIL stands for all conditions."
  (let ((own (send condition :condition-names)))
    (cond ((null names) t)
          ((atom names) (has-name-p names own))
          (t (dolist (name names)
               (when (has-name-p name own)
                 (return t)))))))
