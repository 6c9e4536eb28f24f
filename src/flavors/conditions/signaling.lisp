;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Signaling. Handlers run on top of the frames that signaled, so they can look around and proceed.

(defvar condition-handlers nil
  "The handlers in effect, innermost first. Each is (condition-names function args...).")

(defvar condition-default-handlers nil
  "Like CONDITION-HANDLERS, and tried after all of those have declined.")

(defvar trace-conditions nil
  "The names of conditions whose signaling is to be reported by an error, or T for all.")

(defvar *debugger-hook* nil
  "The function that gets a condition which no handler took. It throws, or returns a proceed type and arguments.")

(defvar *break-on-warnings* nil
  "If true, WARN enters the debugger.")

(defun try-handlers (variable condition)
  "Calls the handlers on the list in VARIABLE until one proceeds, and returns its values as a list.
While a handler runs, only those outside it are in effect."
  (loop for (handler . outer) on (symeval variable)
        when (names-apply-p (first handler) condition)
          do (let ((answer (multiple-value-list
                             (progv (list variable) (list outer)
                               (apply (second handler) condition (cddr handler))))))
               (when (car answer)
                 (return answer)))))

(defun report-safely (condition)
  "The message of CONDITION, even if printing it gets an error."
  (catch 'report-safely
    (let ((condition-handlers
            (list (list 'error
                        #'(lambda (ignore)
                            (throw 'report-safely
                              (format nil "An error of flavor ~S, whose message cannot be printed~@[: ~A~]"
                                      (si:instance-flavor-name condition) (send condition :format-string))))))))
      (send condition :report-string))))

(defun invoke-debugger (condition)
  "Hands CONDITION to the debugger, or to the host where there is none."
  ;; Unlike a binding, a process's own hook holds in all its stack groups.
  (let ((hook (or (and current-process (send current-process :get 'debugger-hook)) *debugger-hook*)))
    (if hook
        (funcall hook condition)
      (si:%fail-thread (report-safely condition)))))

(defun signal-condition (condition &optional proceed-types (invoke-debugger (errorp condition))
                         ignore inhibit-resume-handlers)
  "Offers CONDITION to the handlers, and then to the debugger if INVOKE-DEBUGGER is true.
If one of PROCEED-TYPES is chosen, returns it and its arguments. Any other proceed type calls its resume handler."
  (when (and trace-conditions (or (eq trace-conditions t) (names-apply-p trace-conditions condition)))
    (let ((trace-conditions nil))
      (cerror :no-action nil nil "A traced condition was signaled: ~A" condition)))
  (let* ((condition-proceed-types proceed-types)
         (answer (or (try-handlers 'condition-handlers condition)
                     (try-handlers 'condition-default-handlers condition)
                     (and invoke-debugger (multiple-value-list (invoke-debugger condition))))))
    (cond ((or inhibit-resume-handlers (memq (car answer) proceed-types))
           (values-list (or answer '(nil))))
          ((car answer)
           (apply #'invoke-resume-handler condition answer))
          ((null proceed-types)
           (invoke-resume-handler condition nil)))))

(defun signal (signal-name &rest arguments)
  "Makes a condition and signals it. The keyword argument :PROCEED-TYPES says how handlers may proceed;
by default, in every way that the condition can ask the user about."
  (let* ((options (and (symbolp (car arguments)) (evenp (length arguments)) (cons nil (copylist arguments))))
         (given (and options (remprop options :proceed-types)))
         (condition (apply #'make-condition signal-name (if given (cdr options) arguments))))
    (signal-condition condition (if given (car given) (send condition :proceed-asking-user :which-operations)))))

(defun ferror (signal-name &rest format-string-and-args)
  "Signals an error from which there is no proceeding. SIGNAL-NAME may be NIL, or be left out."
  (signal-condition (apply #'make-condition signal-name format-string-and-args) nil t))

(defun cli:error (format-string &rest args)
  "Signals an error from which there is no proceeding."
  (apply #'ferror format-string args))

(defun error (message &rest arguments)
  "Signals an error: a condition, a flavor with init options, or as in Maclisp a MESSAGE and an offending object."
  (if (cond ((stringp message) (string-search-char #/~ message))
            ((symbolp message)
             (or (si:flavor-defined-p message) (get message 'make-condition-function) (stringp (car arguments))))
            (t (instancep message)))
      (apply #'ferror message arguments)
    (ferror (second arguments) "~:[~*~;~S ~]~A" arguments (first arguments) message)))

(defflavor common-lisp-cerror (continuation) (error)
  :inittable-instance-variables
  (:documentation "What CERROR signals when it is called as in Common Lisp."))

(defmethod (common-lisp-cerror :case :document-proceed-type :continue) (stream &optional ignore)
  (apply #'format stream continuation format-args))

(defun cerror (proceed-type second &rest arguments)
  "Signals an error from which a handler may proceed, and returns the value that it gives.
PROCEED-TYPE may be a list of them; T means :NEW-VALUE and :YES means :NO-ACTION.
Common Lisp's form, (cerror continue-format-string format-string args...), returns NIL."
  (declare (arglist proceed-type ignore signal-name &rest format-string-and-args))
  (nth-value 1
    (if (stringp proceed-type)
        (signal-condition (make-instance 'common-lisp-cerror :continuation proceed-type
                                                             :format-string second :format-args arguments)
                          '(:continue))
      (signal-condition (apply #'make-condition (or arguments '(nil)))
                        (selectq proceed-type
                          ((t) '(:new-value))
                          (:yes '(:no-action))
                          (otherwise (if (and proceed-type (atom proceed-type)) (list proceed-type) proceed-type)))
                        t))))

(defun fsignal (format-string &rest args)
  "Signals an error from which one may simply go on."
  (apply #'cerror :no-action nil nil format-string args))

(defun warn (format-string &rest args)
  "Prints a warning on *ERROR-OUTPUT*, or signals it as an error if *BREAK-ON-WARNINGS* is true."
  (if *break-on-warnings*
      (apply #'fsignal format-string args)
    (format *error-output* "~&Warning: ~?~%" format-string args))
  nil)

(defmacro signal-proceed-case ((variables . make-condition-arguments) &body clauses)
  "Signals a condition. Each clause, (proceed-type forms...), offers a way to proceed and implements it.
The forms see the proceed type's arguments in VARIABLES."
  (let ((type (gensym))
        (types (loop for (key) in clauses
                     append (remq nil (if (consp key) key (list key))))))
    `(multiple-value-bind (,type . ,variables)
         (signal-condition (make-condition . ,make-condition-arguments) ',types)
       ,@(remq 'ignore (remq nil variables))
       (selectq ,type . ,clauses))))
