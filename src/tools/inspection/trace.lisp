;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; TRACE and BREAKON.

(defvar *trace-depths* nil
  "The specs of the traced calls in progress, innermost first.")

(defvar *inside-trace* nil
  "True while TRACE's own work is going on, which is not traced.")

(defflavor tracer
           (spec
            (entry-condition t) (exit-condition t) (entry-break nil) (exit-break nil) (error-p nil)
            (within nil) (argument-pdl nil)
            (show-arguments t) (show-values t)
            (entry-forms nil) (exit-forms nil) (trailing-forms nil))
           ()
  (:inittable-instance-variables spec)
  (:documentation "The options with which a function is traced."))

(defmethod (tracer :parse-options) (options)
  (do () ((null options))
    (let ((option (pop options)))
      (selectq (and option (intern (string option) "KEYWORD"))
        (:break (setq entry-break (pop options)))
        (:exitbreak (setq exit-break (pop options)))
        (:error (setq error-p t))
        (:entrycond (setq entry-condition (pop options)))
        (:exitcond (setq exit-condition (pop options)))
        (:cond (setq entry-condition (pop options) exit-condition entry-condition))
        (:wherein (setq within (pop options)))
        (:argpdl (set (setq argument-pdl (pop options)) nil))
        (:entryprint (setq entry-forms (append entry-forms (list (pop options)))))
        (:exitprint (setq exit-forms (append exit-forms (list (pop options)))))
        (:print (send self :parse-options (list :entryprint (car options) :exitprint (pop options))))
        (:entry (setq entry-forms (append entry-forms (pop options))))
        (:exit (setq exit-forms (append exit-forms (pop options))))
        ((:arg :value :both nil)
         (setq show-arguments (and option (not (string-equal option :value)))
               show-values (and option (not (string-equal option :arg)))
               trailing-forms options
               options nil))
        (otherwise (ferror nil "~S is not an option of TRACE." option))))))

(defun eval-for-trace (form)
  (let ((*inside-trace* t))
    (eval form)))

(defmethod (tracer :announce) (what level objects forms)
  (let ((*inside-trace* t))
    (format *trace-output* "~&~V@T(~D ~A ~S:~{ ~S~}~@[ \\~{ ~S~}~]~@[ //~{ ~S~}~])~%"
            (min 60 (* 2 (1- (length *trace-depths*)))) level what spec objects
            (mapcar #'eval forms) (mapcar #'eval trailing-forms))))

(defmethod (tracer :entry) (level)
  (cond (error-p (let ((*inside-trace* t))
                   (fsignal "~S was called." spec)))
        ((eval-for-trace entry-condition)
         (send self :announce "ENTER" level (and show-arguments (symeval 'arglist)) entry-forms)))
  (when (eval-for-trace entry-break)
    (break "on entry to ~S" spec)))

(defmethod (tracer :exit) (level)
  (when (and (not error-p) (eval-for-trace exit-condition))
    (send self :announce "EXIT" level (and show-values (symeval 'values)) exit-forms))
  (when (eval-for-trace exit-break)
    (break "on exit from ~S" spec)))

(defmethod (tracer :trace-call) (continuation arguments receiver)
  "Runs the traced function, with RECEIVER as SELF. The options' forms see the variables ARGLIST and VALUES."
  (let* ((*trace-depths* (cons spec *trace-depths*))
         (level (count spec *trace-depths*)))
    (progv (list* 'arglist 'values (and argument-pdl (list argument-pdl)))
           (list arguments nil (and argument-pdl (cons (list level spec arguments) (symeval argument-pdl))))
      (send self :entry level)
      (set 'values (multiple-value-list (progv '(self) (list receiver)
                                          (funcall continuation (symeval 'arglist)))))
      (send self :exit level)
      (values-list (symeval 'values)))))

(defmethod (tracer :applies-p) ()
  (or (null within) (function-active-p within)))

(defun trace-function (spec options)
  (let ((tracer (make-instance 'tracer :spec spec)))
    (send tracer :parse-options options)
    (wrap-function spec 'trace
                   #'(lambda (continuation arguments)
                       (if (or *inside-trace* (not (let ((*inside-trace* t)) (send tracer :applies-p))))
                           (funcall continuation arguments)
                         (send tracer :trace-call continuation arguments (and (boundp 'self) self)))))))

(defun trace (&quote &rest specs)
  "Makes functions print their arguments and values. With no SPECS, lists those being traced.
A spec is a name, (name options...), ((names...) options...) or (:function function-spec options...).
Among the options are :COND form, :BREAK form, :EXITBREAK form, :PRINT form and :WHEREIN function."
  (if (null specs)
      (wrapped-specs 'trace)
    (loop for spec in specs
          append (cond ((atom spec) (list (trace-function spec nil)))
                       ((eq (car spec) :function) (list (trace-function (cadr spec) (cddr spec))))
                       ((memq (car spec) '(:method :property)) (list (trace-function spec nil)))
                       (t (loop for name in (if (consp (car spec)) (car spec) (list (car spec)))
                                collect (trace-function name (cdr spec))))))))

(defun untrace (&quote &rest specs)
  "Stops tracing the named functions, or all of them."
  (loop for spec in (or specs (wrapped-specs 'trace))
        collect (wrap-function spec 'trace nil)))

(defun set-breakon-conditions (spec forms)
  (wrap-function spec 'breakon
                 (and forms
                      #'(lambda (continuation arguments)
                          (when (and (not *inside-trace*)
                                     (progv '(arglist) (list arguments) (some forms #'eval-for-trace)))
                            (let ((*inside-trace* t))
                              (eh:enter-debugger-from-keyboard "~S is about to be called on ~:S." spec arguments)))
                          (funcall continuation arguments)))
                 forms))

(defun breakon (&optional spec condition-form)
  "Makes calls of the function SPEC enter the debugger, if CONDITION-FORM is true. Without SPEC, lists such functions."
  (if spec
      (set-breakon-conditions spec (cons (or condition-form t) (wrapping-data spec 'breakon)))
    (wrapped-specs 'breakon)))

(defun unbreakon (&optional spec condition-form)
  "Undoes BREAKON for SPEC, or for all functions; with CONDITION-FORM, only for that condition."
  (loop for each in (if spec (list spec) (wrapped-specs 'breakon))
        collect (set-breakon-conditions each (and condition-form
                                                  (remove condition-form (wrapping-data each 'breakon))))))
