;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; TRACE and BREAKON.

(defvar *trace-depths* nil
  "The specs of the traced calls in progress, innermost first.")

(defvar trace-compile-flag nil
  "Accepted for old programs. The functions that TRACE makes are always compiled.")

(defflavor tracer
           (spec
            (entry-condition t) (exit-condition t) (entry-break nil) (exit-break nil) (error-p nil)
            (within nil) (argument-pdl nil) (step-condition nil)
            (show-arguments t) (show-values t)
            (entry-forms nil) (exit-forms nil) (trailing-forms nil))
           ()
  (:inittable-instance-variables spec)
  (:gettable-instance-variables within)
  (:documentation "The options with which a function is traced."))

(defmethod (tracer :parse-options) (options)
  (do () ((null options))
    (let ((option (pop options)))
      (selectq (and option (intern (string option) "KEYWORD"))
        (:break (setq entry-break (pop options)))
        (:exitbreak (setq exit-break (pop options)))
        (:error (setq error-p t))
        (:step (setq step-condition t))
        (:stepcond (setq step-condition (pop options)))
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

(defmethod (tracer :trace-call) (function arguments receiver)
  "Runs the traced function, with RECEIVER as SELF. The options' forms see the variables ARGLIST and VALUES."
  (let* ((*trace-depths* (cons spec *trace-depths*))
         (level (count spec *trace-depths*)))
    (progv (list* 'arglist 'values (and argument-pdl (list argument-pdl)))
           (list arguments nil (and argument-pdl (cons (list level spec arguments) (symeval argument-pdl))))
      (send self :entry level)
      (let ((caller (if (eval-for-trace step-condition) #'apply-stepping #'apply)))
        (set 'values (multiple-value-list (progv '(self) (list receiver)
                                            (funcall caller function (symeval 'arglist))))))
      (send self :exit level)
      (values-list (symeval 'values)))))

(defun function-active-p (spec)
  "True if the function SPEC is running somewhere on this stack."
  (dolist (frame (%backtrace))
    (when (equal (%frame-name frame) spec)
      (return t))))

(defun call-traced (tracers function arguments)
  (let ((tracer (and (not *inside-trace*)
                     (let ((*inside-trace* t))
                       (car (some tracers #'(lambda (each)
                                              (or (null (send each :within))
                                                  (function-active-p (send each :within))))))))))
    (if tracer
        (send tracer :trace-call function arguments self)
      (apply function arguments))))

(defun trace-function (spec options)
  "Traces SPEC afresh, unless OPTIONS have a :WHEREIN: then its traces within other functions stay."
  (let ((tracer (make-instance 'tracer :spec spec)))
    (send tracer :parse-options options)
    (set-encapsulation spec 'trace
                       (cons tracer (subset #'(lambda (old)
                                                (and (send tracer :within)
                                                     (not (member (send old :within)
                                                                  (list nil (send tracer :within))))))
                                            (encapsulation-data spec 'trace)))
                       #'(lambda (tracers) `(call-traced ',tracers ,encapsulated-function arglist)))))

(defun trace (&quote &rest specs)
  "Makes functions print their arguments and values. With no SPECS, lists those being traced.
A spec is a name, (name options...), ((names...) options...) or (:function function-spec options...).
Among the options are :COND form, :BREAK form, :EXITBREAK form, :PRINT form, :STEP and :WHEREIN function."
  (if (null specs)
      (encapsulated-specs 'trace)
    (loop for spec in specs
          append (cond ((atom spec) (list (trace-function spec nil)))
                       ((eq (car spec) :function) (list (trace-function (cadr spec) (cddr spec))))
                       ((memq (car spec) '(:method :property :handler :within)) (list (trace-function spec nil)))
                       (t (loop for name in (if (consp (car spec)) (car spec) (list (car spec)))
                                collect (trace-function name (cdr spec))))))))

(defun untrace (&quote &rest specs)
  "Stops tracing the named functions, or all of them."
  (loop for spec in (or specs (encapsulated-specs 'trace))
        collect (set-encapsulation (if (and (consp spec) (eq (car spec) :function)) (cadr spec) spec) 'trace nil nil)))

(defun call-broken (spec conditions function arguments)
  (if (and (not *inside-trace*) (progv '(arglist) (list arguments) (some conditions #'eval-for-trace)))
      (eh:%trap-call spec function arguments)
    (apply function arguments)))

(defun set-breakon-conditions (spec conditions)
  (set-encapsulation spec 'breakon conditions
                     #'(lambda (conditions) `(call-broken ',spec ',conditions ,encapsulated-function arglist))))

(defun breakon (&optional spec condition-form)
  "Makes calls of the function SPEC enter the debugger, if CONDITION-FORM is true. Without SPEC, lists such functions."
  (if spec
      (set-breakon-conditions spec (adjoin (or condition-form t) (encapsulation-data spec 'breakon) :test #'equal))
    (encapsulated-specs 'breakon)))

(defun unbreakon (&optional spec condition-form)
  "Undoes BREAKON for SPEC, or for all functions; with CONDITION-FORM, only for that condition."
  (loop for each in (if spec (list spec) (encapsulated-specs 'breakon))
        collect (set-breakon-conditions each (and condition-form
                                                  (remove condition-form (encapsulation-data each 'breakon))))))
