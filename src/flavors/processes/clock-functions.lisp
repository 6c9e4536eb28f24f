;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; What the clock drives: preemption, and functions that run sixty times a second.

(defun sb-on (&optional (events nil events-p))
  "Returns the events that let another process in, or sets them: a list of :CLOCK, :KEYBOARD and :CHAOS.
Any one of them keeps preemption on. NIL acts like WITHOUT-INTERRUPTS for every process."
  (when events-p
    (setq *sequence-breaks* (if (and events (atom events)) (list events) events)))
  *sequence-breaks*)

(defvar sys:clock-function-list nil
  "Functions to call sixty times a second, with the sixtieths that have passed since the last call.")

(defun run-clock-functions ()
  (do-forever
    (process-wait "Idle" #'(lambda () sys:clock-function-list))
    (do ((before (time) now)
         (now))
        ((null sys:clock-function-list))
      (process-sleep 1)
      (setq now (time))
      (dolist (function sys:clock-function-list)
        (when (nth-value 1 (catch-error-restart ((sys:abort error) "Stop calling the clock function ~S." function)
                             (without-interrupts (funcall function (time-difference now before)))
                             nil))
          (setq sys:clock-function-list (remq function sys:clock-function-list)))))))

(defun start-clock-process ()
  (process-run-restartable-function '(:name "Clock" :priority 10) 'run-clock-functions))

(add-initialization "Clock functions" '(start-clock-process) '(:cold))
