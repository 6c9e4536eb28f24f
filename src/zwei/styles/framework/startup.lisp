;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Startup files and named keyboard macros.

(defun existing-file (name directory)
  "The file of that NAME in the directory of the pathname DIRECTORY, or NIL."
  (condition-case ()
      (let ((pathname (newest (fs:merge-typed-pathname name directory))))
        (and (probef pathname) pathname))
    ((fs:file-error fs:pathname-error) nil)))

(defmacro with-errors-located ((source line) &body body)
  "Runs BODY. If it fails, the command fails with a message that names SOURCE and the value that LINE then has."
  `(condition-case (problem) (progn ,@body)
     (error (barf "~A" (located-message ,source ,line (send problem :report-string))))))

(defun located-message (source line message)
  (format nil "~A, line ~D: ~A" source line (if (equal message "") "The command failed." message)))

(defun load-extension (pathname &optional (package-name "ZWEI"))
  "Evaluates a file of Lisp. An error stops that, and fails with the line on which its form begins."
  (let* ((text (file-interval pathname))
         (start (first-bp text))
         (*package* (or (attribute-binding text :package) (find-package package-name)))
         (*readtable* (or (attribute-binding text :readtable) si:initial-readtable))
         (*read-base* (or (attribute-binding text :base) 10))
         (string (send text :string)))
    (with-errors-located (pathname (1+ (bp-line-number start)))
      (do-forever
        (setq start (forward-over *whitespace-chars* start))
        (case (bp-char start)
          ((nil) (return pathname))
          (#/; (setq start (next-line-bp start)))
          (otherwise (multiple-value-bind (form end) (read-from-string string nil (bp-index start))
                       (eval form)
                       (setq start (make-bp text end)))))))))

(defun macro-command (name inputs &optional (style *style*))
  "Makes the keyboard macro INPUTS a command of STYLE called NAME, and returns it.
Keys that ran an earlier macro of that name now run this one."
  (let* ((old (send style :command-named name))
         (command (if (and old (get old 'macro-inputs)) old (make-symbol (string-upcase name)))))
    (fset command #'(lambda () (execute-macro inputs *numeric-arg*)))
    (putprop command "Runs a keyboard macro." 'command-help)
    (putprop command 'km 'region-effect)
    (putprop command inputs 'macro-inputs)
    (install-style-command style name command nil)))
