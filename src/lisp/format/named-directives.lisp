;;; -*- Mode: Lisp; Package: FORMAT; Base: 10 -*-
;;; Directives written in Lisp, which control strings name between backslashes.

(defmacro defformat (name (kind) lambda-list &body body)
  "Defines the directive ~\NAME\, which writes to *STANDARD-OUTPUT*. The last of LAMBDA-LIST gets its parameters.
KIND is :NO-ARG; :ONE-ARG, to get an argument first; or :MULTI-ARG, to get all that are left and return the unused."
  `(putprop ',(intern (string name) "FORMAT")
            #'(named-lambda ,name ,lambda-list . ,body)
            ',(intern (string-append "FORMAT-CTL-" kind) "FORMAT")))

(defun print-lozenged (string)
  (if (si:stream-handles-p *standard-output* :display-lozenged-string)
      (send *standard-output* :display-lozenged-string string)
    (princ string)))

(defformat lozenged-string (:one-arg) (object ignore)
  (print-lozenged (princ-to-string object)))

(defformat lozenged-character (:one-arg) (char ignore)
  (if (and (si:stream-handles-p *standard-output* :display-lozenged-string)
           (or (char-name char) (not (graphic-char-p char))))
      (print-lozenged (or (char-name char) (format nil "~:C" char)))
    (format t "~C" char)))

(defformat date (:one-arg) (universal-time ignore)
  (time:print-universal-date universal-time))

(defformat time (:one-arg) (universal-time ignore)
  (time:print-universal-time universal-time))

(defformat datime (:no-arg) (ignore)
  (time:print-current-time))

(defformat time-interval (:one-arg) (seconds ignore)
  (time:print-interval-or-never seconds))

(defun print-list (destination element-format list &optional (separator ", ") (start-line "   ") (brace-flags ""))
  "Prints LIST by ELEMENT-FORMAT with SEPARATOR between, going to a new line and START-LINE rather than split one."
  (format destination
          (format nil "~~~A{~~<~~%~A~~~D:;~A~~>~~~:[~;:~]^~A~~}"
                  (string-trim "@" brace-flags) start-line (string-length separator) element-format
                  (string-search-char #/: brace-flags) separator)
          list))
