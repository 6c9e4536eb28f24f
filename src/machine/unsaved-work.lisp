;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; A page that is closing cannot wait for an answer, so it is kept informed.

(defun watch-unsaved-work (report)
  "Call REPORT with T whenever there comes to be unsaved work, and with NIL whenever there is none again."
  (process-run-restartable-function "Unsaved Work" #'report-unsaved-work-forever report))

(defun report-unsaved-work-forever (report)
  (loop for exists = (unsaved-work-p)
        do (funcall report exists)
           (process-wait "Watch" #'(lambda (reported) (neq (unsaved-work-p) reported)) exists)))

(defun unsaved-work-p ()
  (not (null (zwei:unsaved-changes-p))))
