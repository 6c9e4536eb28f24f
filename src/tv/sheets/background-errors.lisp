;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The keyboard, the mouse and the screen manager cannot stop in the debugger: nobody could then reach it.

(defvar *last-background-error* nil "The text of the last error reported, and the time when it was.")

(defconst background-error-quiet-time 5000 "For this many milliseconds the same error is not reported again.")

(defun report-background-error (what condition)
  "Makes a notification of an error in WHAT, without waiting for any window."
  (let ((text (format nil "Error in ~A: ~A" what (send condition :report-string)))
        (now (si:milliseconds)))
    (unless (and (equal text (first *last-background-error*))
                 (< now (+ (second *last-background-error*) background-error-quiet-time)))
      (setq *last-background-error* (list text now))
      (process-run-function "Notify" #'notify nil "~A" text))
    nil))

(defmacro reporting-errors ((what) &body body)
  "Runs BODY. An error ends it with the value NIL and a notification that names WHAT."
  (let ((condition (gensym)))
    `(condition-case (,condition) (progn ,@body)
       (error (report-background-error ,what ,condition)))))

(defvar *switching-for-user-p* nil
  "True while the user is going to another window, which no fault of the window being left may prevent.")

(defun send-to-make-way (window operation &rest arguments)
  "Tells WINDOW to give way to another. If the user asked for that, an error in a daemon is only reported."
  (if *switching-for-user-p*
      (reporting-errors ((sheet-name window))
        (apply #'send-unasked window operation arguments))
    (apply #'send-unasked window operation arguments)))

(defun start-background-process (name priority function)
  "Runs FUNCTION in a process that starts it again after a reset."
  (process-run-restartable-function (list :name name :priority priority) function))
