;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Entering the debugger on purpose.

(defflavor break () (sys:no-action-mixin condition)
  (:documentation "The condition that enters the debugger on request. It is no error, so error handlers let it by."))

(defmethod (break :debugging-condition-p) ()
  t)

(defmethod (break :print-error-message) (ignore ignore stream)
  (format stream "~&>>BREAK: ~A~%" self))

(defflavor step-trap () (break)
  (:documentation "The flavor of the traps on calls and exits, which leave what has been typed ahead alone."))

(defmethod (step-trap :trap-proceed-types) () '(:no-action))
(defmethod (step-trap :maybe-clear-input) (ignore) nil)

(defsignal call-trap step-trap () "A function is about to be called, and BREAKON or the debugger asked to stop there.")
(defsignal exit-trap step-trap (values) "A frame whose exit is trapped is returning.")
(defsignal throw-exit-trap step-trap () "A frame whose exit is trapped is being left by a throw.")

(defun enter-debugger-from-keyboard (&optional (format-string "Keyboard break.") &rest format-args)
  "Enters the debugger without an error. Resume goes on."
  (signal-condition (make-instance 'break :format-string format-string :format-args format-args) '(:no-action) t)
  nil)

(setq tv:*error-break-function* 'enter-debugger-from-keyboard)

(defun examine-stack-group (stack-group)
  (let ((frames (or (si:%backtrace stack-group) (ferror nil "~S has no call in progress." stack-group))))
    (call-debugger (make-instance 'break :format-string "Examining ~S; Resume leaves." :format-args (list stack-group))
                   stack-group frames (car frames))
    nil))

(defun eh (&optional process)
  "Debugs PROCESS, or a window's process, on this terminal. By default offers those that have got errors.
Given a stack group, only looks at it."
  (let ((process (cond ((null process) (tv:choose-process-in-error))
                       ((typep process 'stack-group) (examine-stack-group process))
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
