;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; A way into Lisp when the window system is in trouble.

(defun kbd-use-cold-load-stream (&optional ignore)
  "Enters a breakpoint on the cold load stream, first offering to debug any process that has got an error.
Resume puts the screen back."
  (with-cold-load-stream
    (catch-error-restart ((sys:abort) "Go back to the window system.")
      (let ((process (choose-process-in-error)))
        (cond (process (eh process))
              (t (format t "~&This is the cold load stream. The package is ~A." (package-name *package*))
                 (break "using the cold load stream")))))))

(add-escape-key #\call 'kbd-use-cold-load-stream "Enter a breakpoint that does without windows" :typeahead)
