;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Tracing a function, with options chosen from a menu.

(defconst *trace-menu-items*
          '(("Break before" :value (:break t) :documentation "Enter a breakpoint as the function is called.")
            ("Break after" :value (:exitbreak t) :documentation "Enter a breakpoint as it returns.")
            ("Error" :value (:error) :documentation "Enter the debugger as it is called.")
            ("Step" :value (:step) :documentation "Step through its forms.")
            ("Print" :value (:print :read) :documentation "Print the value of a form on the way in and out.")
            ("Print before" :value (:entryprint :read) :documentation "Print the value of a form on the way in.")
            ("Print after" :value (:exitprint :read) :documentation "Print the value of a form on the way out.")
            ("Conditional" :value (:cond :read) :documentation "Trace only when a form is true.")
            ("Cond before" :value (:entrycond :read) :documentation "Trace the call only when a form is true.")
            ("Cond after" :value (:exitcond :read) :documentation "Trace the return only when a form is true.")
            ("Cond break before" :value (:break :read) :documentation "Break on the call when a form is true.")
            ("Cond break after" :value (:exitbreak :read) :documentation "Break on the return when a form is true.")
            ("ARGPDL" :value (:argpdl :read) :documentation "Keep the arguments of the calls in a variable.")
            ("Wherein" :value (:wherein :read) :documentation "Trace only the calls from one function.")
            ("Untrace" :value :untrace :documentation "Stop tracing the function.")
            ("Abort" :value nil :documentation "Change nothing.")
            ("Do It" :value :do-it :documentation "Evaluate the form that the echo area shows.")))

(defun choose-trace-form (name)
  "Builds a call of TRACE or UNTRACE from a menu, showing it in the echo area as it grows."
  (loop with options = nil
        for form = `(trace (:function ,name ,@options))
        for choice = (progn (report-progress "~S" form)
                            (tv:menu-choose *trace-menu-items* "Trace options"))
        do (selectq choice
             ((nil) (barf))
             (:do-it (return form))
             (:untrace (return `(untrace ,name)))
             (otherwise (setq options (append options (if (eq (second choice) :read)
                                                          (list (first choice) (typein-line-read "~S" (first choice)))
                                                        choice)))))))

(defcom com-trace "Traces a function, with options from a menu. With an argument, just traces it." (km)
  (let* ((name (defined-function (read-function-name "Trace:")))
         (form (if *numeric-arg-p* `(trace (:function ,name)) (choose-trace-form name))))
    (eval form)
    (typein-line "~S is ~:[no longer ~;~]being traced." name (eq (first form) 'trace)))
  dis-none)

(set-comtab *standard-comtab* nil '(com-trace))
