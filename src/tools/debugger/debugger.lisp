;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The debugger. It runs in the process that got the error, on top of the frames that signaled it.

(defvar *debug-io-override* nil
  "If not NIL, the stream that the debugger uses instead of *DEBUG-IO*.")

(defvar *inhibit-debugger-proceed-prompt* nil
  "If true, the debugger does not list the ways to proceed until Help asks for them.")

(defvar *trap-next-call-p* nil
  "True if the program is to enter the debugger at its first call after it goes on.")

(defvar *proceed-types* nil
  "The proceed types on offer, in the order of their keys: Super-A, Super-B and so on.")

(defvar *debugger-level* 0
  "How many debuggers are running in this process.")

(defvar *deepest-level* 20
  "How many debuggers may nest. A further error aborts instead, so a broken window cannot make them pile up forever.")

(defvar *entering-debugger* nil
  "True from an error until the debugger is ready for a command.")

(defvar *commands* nil
  "The debugger's commands, in the order that Help lists them. Each is (function keys...).")

(defmacro define-command (name keys (&optional (argument 'ignore)) &body body)
  "Defines a debugger command for KEYS. ARGUMENT is its numeric argument or NIL; Help shows its documentation."
  `(progn (defun ,name (,argument) . ,body)
          (add-command ',name ',keys)))

(defun add-command (name keys)
  (if (assq name *commands*)
      (setf (cdr (assq name *commands*)) keys)
    (setq *commands* (append *commands* (list (cons name keys))))))

(defun leave-debugger (function &rest arguments)
  "Undoes the debugger's bindings, then calls FUNCTION. That throws, or returns a proceed type and its arguments."
  (let ((frame (cond ((eq function #'values-list) (car *all-frames*))
                     ((eq function #'si:%return-from-frame) (cadr (memq (car arguments) *all-frames*))))))
    (and *trap-next-call-p* frame (%trap-next-call frame)))
  (throw 'leave-debugger (cons function arguments)))

(defun abort-debugger ()
  "Leaves the debugger and the program for the nearest command loop, without stopping at any trap on the way."
  (cond ((eq *stack-group* current-stack-group)
         (dolist (frame *all-frames*)
           (%set-exit-trap frame nil))
         (leave-debugger #'signal-condition abort-object))
        (t (leave-debugger #'values nil))))

;;; What the debugger says on entry

(defmethod (condition :print-error-message) (ignore ignore stream)
  (format stream "~&>>~:[CONDITION~;ERROR~]: ~A~%" (errorp self) (report-safely self)))

(defmethod (condition :maybe-clear-input) (stream)
  (send-if-handles stream :clear-input))

(defmethod (condition :bug-report-recipient-system) ()
  "LISPM")

(defmethod (condition :bug-report-description) (stream &optional frame-count)
  (let ((*standard-output* stream))
    (send self :print-error-message current-stack-group nil stream)
    (show-frames *frames* (or frame-count 3) t)))

(defun proceed-key (index)
  (+ #\s-a index))

(defun resume-proceed-type ()
  "The proceed type that the Resume key uses, or NIL. It never uses the anonymous ones, which abort."
  (car (some *proceed-types* #'atom)))

(defun show-proceed-types ()
  (let* ((abort-handler (find-resume-handler abort-object nil))
         (abort-type (second abort-handler)))
    (loop for type in *proceed-types*
          for index from 0 below 26
          do (format t "~&~:C~:[~;, Resume~]~:[~;, Abort~]:~18T" (proceed-key index)
                     (eq type (resume-proceed-type)) (eq type abort-type))
             (send *condition* :document-proceed-type type *standard-output* condition-resume-handlers))
    (when (and abort-handler (not (memq abort-type *proceed-types*)))
      (format t "~&Abort:~18T~?" (car (fourth abort-handler)) (cdr (fourth abort-handler))))))

(defun show-error ()
  "Prints the message, where it happened and the current frame."
  (send *condition* :print-error-message current-stack-group nil *standard-output*)
  (when *frames*
    (format t "~&While in the function ")
    (show-brief-backtrace *frames* 5)
    (multiple-value-bind (file line) (fs:load-position)
      (and file (format t "~&While loading ~A~@[, at the form on line ~D~]" file line)))
    (format t "~2%")
    (show-frame (current-frame)))
  (unless *inhibit-debugger-proceed-prompt*
    (terpri)
    (show-proceed-types))
  (unless (eql *read-base* *print-base*)
    (format t "~&Note that *READ-BASE* is ~D. and *PRINT-BASE* is ~D." *read-base* *print-base*)))

;;; The command loop

(defun read-command ()
  "Returns the next command key and its numeric argument. Abort returns :ABORT, or just drops an argument."
  (let ((argument nil))
    (catch-error-restart ((sys:abort) "Leave the debugger.")
      (do-forever
        (let* ((char (send *standard-input* :tyi))
               (digit (and char (ldb-test %%kbd-control-meta char) (digit-char-p (ldb %%kbd-char char)))))
          (if (not digit)
              (return-from read-command (values (or char :abort) argument))
            (setq argument (+ (* 10 (or argument 0)) digit))
            (format t "~D" digit)))))
    (if argument #\space :abort)))

(defun read-values (format-string &rest format-args)
  "Prompts for a form, and returns a list of its values in the current frame, or :END for the End key.
Unless the form is a constant, the user must confirm them."
  (apply #'format t format-string format-args)
  (if (eql (send *standard-input* :tyipeek) #\end)
      (progn (send *standard-input* :tyi) :end)
    (let* ((form (si:read-typed-form))
           (results (multiple-value-list (eval-in-frame form))))
      (unless (or (constantp form) (y-or-n-p "That gives ~{~A~^, ~}.  Use it? " (mapcar #'brief-string results)))
        (signal-condition abort-object))
      results)))

(defun read-object (type format-string &rest format-args)
  "Asks as PROMPT-AND-READ does, but evaluates in the current frame."
  (if (not (memq type '(:eval-read :eval-form :eval-sexp)))
      (apply #'prompt-and-read type format-string format-args)
    (let ((results (apply #'read-values format-string format-args)))
      (if (eq results :end) (signal-condition abort-object) (car results)))))

(defun proceed-asking-user (proceed-type)
  (send *condition* :proceed-asking-user proceed-type
        #'(lambda (&rest type-and-arguments)
            (fresh-line)
            (leave-debugger #'values-list type-and-arguments))
        #'read-object))

(defun execute-command (char argument)
  "Acts on one key. Returns true if it began a form."
  (let ((command (car (rass #'memq char *commands*)))
        (proceed-index (- char (proceed-key 0))))
    (cond (command
           (format t "~:[~; ~]~:C~%" argument char)
           (funcall command argument)
           nil)
          ((< -1 proceed-index (min 26 (length *proceed-types*)))
           (format t "~:C~%" char)
           (proceed-asking-user (nth proceed-index *proceed-types*))
           nil)
          ((memq char '(#\space #\rubout #\c-g #\clear-input)) nil)
          ((or (ldb-test %%kbd-control-meta char) (<= 128 char 159))
           (format t "~:C is not a debugger command; Help lists them." char)
           nil)
          (t (send *standard-input* :untyi char)
             (multiple-value-bind (form rubbed-out) (si:read-typed-form '((:full-rubout t)))
               (unless rubbed-out
                 (si:eval-and-print form #'eval-in-frame)
                 t))))))

(defmethod (condition :debugger-command-loop) (ignore &optional ignore)
  (do ((after-form nil) (previous nil)) (nil)
    (fresh-line)
    (dotimes (ignore *debugger-level*)
      (princ "→"))
    (princ " ")
    (multiple-value-bind (char argument) (read-command)
      ;; A Return typed out of habit after a form is no command.
      (when (and after-form (eq char #\return))
        (multiple-value (char argument) (read-command)))
      (when (eq char :abort)
        (abort-debugger))
      (let ((condition-resume-handlers (cons t condition-resume-handlers)))
        (setq after-form (catch-error-restart ((sys:abort error) "Return to debugger level ~D." *debugger-level*)
                           (if (and (memq previous '(#\help #/?)) (memq char '(#/P #/p)))
                               (progn (show-proceed-types) nil)
                             (execute-command char argument)))
              previous char)))))

(defun run-debugger (condition stack-group frames first-frame)
  "Talks to the user about CONDITION. Returns the function and arguments given to LEAVE-DEBUGGER."
  (let ((*condition* condition)
        (*stack-group* stack-group)
        (*all-frames* frames)
        (*frames* (or (subset #'interesting-frame-p frames) frames))
        (*frame* first-frame)
        (*trap-next-call-p* nil)
        (*debugger-level* (1+ *debugger-level*))
        (*proceed-types* (if (eq stack-group current-stack-group)
                             (send condition :user-proceed-types (send condition :proceed-types))
                           '(:no-action))))
    (si:with-own-history
      (catch 'leave-debugger
        (send condition :maybe-clear-input *terminal-io*)
        (show-error)
        (setq *entering-debugger* nil)
        (send condition :debugger-command-loop stack-group condition)))))

(defun call-debugger (condition stack-group frames first-frame)
  (let ((*entering-debugger* t))
    (with-interactive-stream ((or *debug-io-override* *debug-io* *terminal-io*))
      (si:call-with-break-bindings #'(lambda () (run-debugger condition stack-group frames first-frame))))))

(defun give-up-debugging (condition)
  "For when the debugger itself fails: says so in a notification, and aborts."
  (let ((*debugger-hook* nil))
    (ignore-errors (tv:notify nil "The debugger cannot run in ~A: ~A"
                              (send current-process :name) (report-safely condition)))
    (signal-condition abort-object)
    (si:%fail-thread (report-safely condition))))

(defun debug-condition (condition)
  "The value of *DEBUGGER-HOOK*. Returns the proceed type that the user chooses, and its arguments."
  (cond ((not (and current-process (si:%current-process))) (si:%fail-thread (report-safely condition)))
        ((or *entering-debugger* (>= *debugger-level* *deepest-level*)) (give-up-debugging condition))
        (t (multiple-value-bind (ignore first innermost) (send condition :find-current-frame current-stack-group)
             (let ((frames (nleft (1+ innermost) (si:%backtrace))))
               (do-forever
                 (let* ((exit (call-debugger condition current-stack-group frames (nth (- innermost first) frames)))
                        (answer (multiple-value-list (apply (car exit) (cdr exit)))))
                   (when (car answer)
                     (return (values-list answer))))))))))

(defun enable-debugger ()
  (setq *debugger-hook* 'debug-condition))

(add-initialization "Debugger" '(enable-debugger) '(:cold))
