;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Proceed types: which ones a condition has, and how the debugger offers them.

(defun resume-handler-applies-p (handler condition)
  "True if HANDLER, an element of CONDITION-RESUME-HANDLERS, is in effect for CONDITION."
  (and (consp handler)
       (names-apply-p (first handler) condition)
       (or (eq (third handler) t)
           (funcall (third handler) condition))))

(defun find-resume-handler (condition proceed-type)
  "The innermost resume handler for CONDITION and PROCEED-TYPE. If that is NIL, for any type, not looking past a T."
  (dolist (handler condition-resume-handlers)
    (cond ((and (eq handler t) (null proceed-type))
           (return nil))
          ((and (resume-handler-applies-p handler condition)
                (or (null proceed-type) (eq (second handler) proceed-type)))
           (return handler)))))

(defun invoke-resume-handler (condition proceed-type &rest arguments)
  "Calls the innermost resume handler for CONDITION and PROCEED-TYPE, which throws.
If PROCEED-TYPE is NIL any type will do, and the value is NIL when there is no handler."
  (let ((handler (find-resume-handler condition proceed-type)))
    (cond (handler
           (apply (fifth handler) condition (append (nthcdr 5 handler) arguments))
           (ferror nil "The resume handler for ~S returned instead of throwing." (second handler)))
          (proceed-type
           (ferror nil "~S is not a proceed type of the condition /"~A/"." proceed-type condition)))))

(defmethod (condition :proceed-types) ()
  (let ((types (reverse condition-proceed-types))
        (anonymous nil))
    (dolist (handler condition-resume-handlers)
      (when (resume-handler-applies-p handler self)
        (let ((type (second handler)))
          (cond ((consp type) (push type anonymous))
                ((not (memq type types)) (push type types))))))
    (nreconc types (nreverse anonymous))))

(defmethod (condition :proceed-type-p) (proceed-type)
  (not (null (memq proceed-type (send self :proceed-types)))))

(defmethod (condition :user-proceed-types) (proceed-types)
  proceed-types)

(defmethod (condition :document-proceed-type) (proceed-type stream &optional ignore)
  (let ((asker (send self :proceed-asking-user :get-handler-for proceed-type))
        (description (fourth (find-resume-handler self proceed-type))))
    (cond ((and asker (documentation asker)) (princ (documentation asker) stream))
          (description (apply #'format stream description))
          (t (format stream "Proceed with ~S." proceed-type)))))

(defmethod (condition :proceed-asking-user) (proceed-type continuation ignore)
  (funcall continuation proceed-type))

(defmacro define-proceed-type (flavor proceed-type documentation &optional prompt)
  "Says how the debugger offers PROCEED-TYPE for FLAVOR. With a PROMPT, the user types a form for its argument."
  `(defmethod (,flavor :case :proceed-asking-user ,proceed-type) (continuation ,(if prompt 'read-object 'ignore))
     ,documentation
     (funcall continuation ,proceed-type
              ,@(and prompt `((funcall read-object :eval-read "~&~A " ,prompt))))))

(defflavor sys:no-action-mixin () ()
  (:required-flavors condition)
  (:documentation "Lets the debugger offer the proceed type :NO-ACTION."))

(define-proceed-type sys:no-action-mixin :no-action "Go on.")

(defflavor sys:proceed-with-value-mixin () ()
  (:required-flavors condition)
  (:documentation "Lets the debugger offer the proceed type :NEW-VALUE."))

(define-proceed-type sys:proceed-with-value-mixin :new-value
  "Go on with a value that you supply." "Form for the value to use:")

(defflavor sys:bad-array-mixin () ()
  (:required-flavors condition)
  (:documentation "Lets the debugger offer the proceed type :NEW-ARRAY."))

(define-proceed-type sys:bad-array-mixin :new-array
  "Use another array, which you supply." "Form for the array to use:")

(defflavor ferror () (sys:no-action-mixin sys:proceed-with-value-mixin error)
  (:documentation "The flavor of error that FERROR and CERROR signal by default."))

(defflavor sys:warning () (sys:no-action-mixin condition)
  (:documentation "A condition that is worth telling of, but is no error."))
