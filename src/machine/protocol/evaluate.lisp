;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Runs forms for the console protocol and the command line, where nobody is there to use the debugger.

(defun console-run (job output next-character report)
  "Call JOB in a new process, then call REPORT with NIL or with what went wrong.
OUTPUT is its standard output.  NEXT-CHARACTER, unless NIL, is a function that reads the host's input."
  (process-run-function "Console" #'console-top-level job output next-character report))

(defun console-top-level (job output next-character report)
  (let ((trouble nil)
        (finished nil))
    (send current-process :putprop
          #'(lambda (condition)
              (setq trouble (or trouble (eh:report-safely condition)))
              (%unwind-stack #'(lambda () (send current-process :kill))))
          'eh:debugger-hook)
    (unwind-protect
        (let ((*terminal-io* tv:initial-lisp-listener)
              (*standard-output* output))
          (if next-character
              (call-with-host-stream job (make-host-stream output next-character))
            (funcall job))
          (setq finished t))
      (funcall report (and (not finished) (or trouble "The evaluation was aborted."))))))

(defun call-with-host-stream (job stream)
  (let ((*standard-input* stream)
        (*query-io* stream)
        (*error-output* stream)
        (*trace-output* stream))
    (funcall job)))

(defun make-host-stream (output next-character)
  "A stream that writes to OUTPUT and reads by calling NEXT-CHARACTER, which returns NIL at the end."
  (let ((unread nil)
        (stream nil))
    (setq stream
          #'(lambda (operation &rest arguments)
              (selectq operation
                (:which-operations '(:tyi :untyi :tyo :string-out :fresh-line :read-cursorpos))
                ((:tyo :string-out :fresh-line :read-cursorpos) (lexpr-send output operation arguments))
                (:untyi (setq unread (first arguments)))
                (:tyi (cond (unread (prog1 unread (setq unread nil)))
                            ((funcall next-character))
                            ((first arguments) (ferror 'sys:end-of-file "The standard input has ended."))))
                (otherwise (stream-default-handler stream operation (first arguments) (rest1 arguments))))))))
