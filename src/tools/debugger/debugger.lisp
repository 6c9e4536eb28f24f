;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The debugger. It runs in the process that got the error, on top of the frames that signaled it.

(defvar *debug-io-override* nil
  "If not NIL, the stream that the debugger uses instead of *DEBUG-IO*.")

(defvar *inhibit-debugger-proceed-prompt* nil
  "If true, the debugger does not list the ways to proceed until Help asks for them.")

(defvar *condition* nil
  "The condition being debugged.")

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
  (throw 'leave-debugger (cons function arguments)))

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
    (format t "~2%")
    (show-frame (current-frame)))
  (unless *inhibit-debugger-proceed-prompt*
    (terpri)
    (show-proceed-types)))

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

(defun read-object (type format-string &rest format-args)
  "Asks as PROMPT-AND-READ does, but evaluates in the current frame."
  (if (neq type :eval-read)
      (apply #'prompt-and-read type format-string format-args)
    (apply #'format t format-string format-args)
    (values (eval-in-frame (si:read-typed-form)))))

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
  (do ((after-form nil)) (nil)
    (fresh-line)
    (dotimes (ignore *debugger-level*)
      (princ "→"))
    (princ " ")
    (multiple-value-bind (char argument) (read-command)
      ;; A Return typed out of habit after a form is no command.
      (when (and after-form (eq char #\return))
        (multiple-value (char argument) (read-command)))
      (when (eq char :abort)
        (leave-debugger #'signal-condition abort-object))
      (let ((condition-resume-handlers (cons t condition-resume-handlers)))
        (setq after-form (catch-error-restart ((sys:abort error) "Return to debugger level ~D." *debugger-level*)
                           (execute-command char argument)))))))

(defun run-debugger (condition frames)
  "Talks to the user about CONDITION. Returns the function and arguments given to LEAVE-DEBUGGER."
  (let ((*condition* condition)
        (*all-frames* frames)
        (*frames* (or (subset #'interesting-frame-p frames) frames))
        (*frame-index* 0)
        (*debugger-level* (1+ *debugger-level*))
        (*proceed-types* (send condition :user-proceed-types (send condition :proceed-types))))
    (si:with-own-history
      (catch 'leave-debugger
        (send condition :maybe-clear-input *terminal-io*)
        (show-error)
        (setq *entering-debugger* nil)
        (send condition :debugger-command-loop current-stack-group condition)))))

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
        (t (let ((frames (signaling-frames)))
             (do-forever
               (let* ((exit (let ((*entering-debugger* t))
                              (with-interactive-stream ((or *debug-io-override* *debug-io*))
                                (si:call-with-break-bindings #'(lambda () (run-debugger condition frames))))))
                      (answer (multiple-value-list (apply (car exit) (cdr exit)))))
                 (when (car answer)
                   (return (values-list answer)))))))))

(defun enable-debugger ()
  (setq *debugger-hook* 'debug-condition))

(add-initialization "Debugger" '(enable-debugger) '(:cold))

;;; Entering on purpose

(defflavor break () (sys:no-action-mixin condition)
  (:documentation "The condition that enters the debugger on request. It is no error, so error handlers let it by."))

(defmethod (break :debugging-condition-p) ()
  t)

(defmethod (break :print-error-message) (ignore ignore stream)
  (format stream "~&>>BREAK: ~A~%" self))

(defun enter-debugger-from-keyboard (&optional (format-string "Keyboard break.") &rest format-args)
  "Enters the debugger without an error. Resume goes on."
  (signal-condition (make-instance 'break :format-string format-string :format-args format-args) '(:no-action) t)
  nil)

(setq tv:*error-break-function* 'enter-debugger-from-keyboard)

(defun eh (&optional process)
  "Debugs PROCESS, or a window's process, on this terminal. By default offers those that have got errors."
  (let ((process (cond ((null process) (tv:choose-process-in-error))
                       ((typep process 'si:process) process)
                       (t (send process :process))))
        (stream (stream-window *terminal-io*))
        (done nil))
    (when process
      (send process :interrupt
            #'(lambda ()
                (if (assq process *waiting-processes*)
                    (throw 'use-stream (list stream #'(lambda () (setq done t))))
                  (unwind-protect (let ((*debug-io-override* stream))
                                    (enter-debugger-from-keyboard))
                    (setq done t)))))
      (process-wait "Debugger" #'(lambda () (or done (not (send process :active-p))))))
    nil))
