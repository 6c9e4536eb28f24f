;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; A page that is closing cannot wait for an answer, so it is kept informed.

(defun watch-unsaved-work (report)
  "Call REPORT with T whenever there comes to be unsaved work, and with NIL whenever there is none again."
  (process-run-restartable-function "Unsaved Work" #'report-unsaved-work-forever report))

(defun report-unsaved-work-forever (report)
  (loop for exists = (zwei:unsaved-changes-p)
        do (funcall report exists)
           (process-wait "Watch" #'(lambda (reported) (neq (zwei:unsaved-changes-p) reported)) exists)))
