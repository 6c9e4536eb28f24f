;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Making conditions. A signal name stands for a flavor, some condition names and a way to take arguments.

(defun signal-description (name)
  "Returns the flavor, condition names and property keywords of conditions made for NAME, which need not be defined."
  (let ((description (get name 'signal-description)))
    (cond (description (values-list description))
          ((and (si:flavor-defined-p name) (si:flavor-subtypep name 'condition)) name)
          (t (values 'ferror (and name (list name)))))))

(defun make-signal (name &rest init-options)
  "Makes a condition of the flavor that NAME stands for, with its condition names."
  (multiple-value-bind (flavor names) (signal-description name)
    (apply #'make-instance flavor :condition-names names init-options)))

(defun make-formatted-signal (name &rest arguments)
  "Makes a condition from a format string and its arguments, or else from init options."
  (if (and (car arguments) (symbolp (car arguments)))
      (apply #'make-signal name arguments)
    (let ((options-function (get name 'signal-options-function))
          (format-args (cdr arguments)))
      (apply #'make-signal name
             (append (and options-function (apply options-function format-args))
                     (and arguments (list :format-string (car arguments) :format-args format-args))
                     (let ((keywords (nth-value 2 (signal-description name))))
                       (and keywords
                            (list :property-list (loop for keyword in keywords
                                                       nconc (list keyword (pop format-args)))))))))))

(defun make-condition (signal-name &rest arguments)
  "Makes a condition. SIGNAL-NAME usually takes a format string and its arguments; a flavor takes init options.
If SIGNAL-NAME is a condition already, it is returned."
  (cond ((instancep signal-name) signal-name)
        ((stringp signal-name) (apply #'make-formatted-signal nil signal-name arguments))
        (t (apply (or (get signal-name 'make-condition-function) #'make-formatted-signal) signal-name arguments))))

(defun define-signal (name flavor-and-names properties documentation maker &optional options-function)
  "Does the work of DEFSIGNAL and DEFSIGNAL-EXPLICIT."
  (si:record-source-file-name name 'defsignal)
  (when documentation
    (si:set-documentation name 'signal documentation))
  (putprop name
           (if (atom flavor-and-names)
               (list flavor-and-names (list name) properties)
             (list (car flavor-and-names) (cdr flavor-and-names) properties))
           'signal-description)
  (apply #'si:declare-operations properties)
  (putprop name options-function 'signal-options-function)
  (putprop name maker 'make-condition-function)
  name)

(defmacro defsignal (signal-name flavor-and-names &optional properties &body documentation-and-init-options)
  "Defines SIGNAL-NAME to make conditions of a flavor, or of (flavor condition-names...).
The arguments after the format string become the PROPERTIES, in order. The init option forms may refer to them."
  (let* ((options documentation-and-init-options)
         (documentation (and (or (stringp (car options)) (null (car options))) (pop options))))
    `(define-signal ',signal-name ',flavor-and-names
       ',(mapcar #'(lambda (property) (intern (string property) "KEYWORD")) properties)
       ,documentation 'make-formatted-signal
       ,(and options
             `#'(lambda (&optional ,@properties &rest ignore)
                  ,@properties
                  (list . ,options))))))

(defmacro defsignal-explicit (signal-name flavor-and-names lambda-list &body documentation-and-init-options)
  "Like DEFSIGNAL, but LAMBDA-LIST takes all the arguments, and the init option forms say what becomes of them."
  (let* ((options documentation-and-init-options)
         (documentation (and (or (stringp (car options)) (null (car options))) (pop options))))
    `(define-signal ',signal-name ',flavor-and-names nil ,documentation
       #'(named-lambda ,signal-name (ignore . ,lambda-list)
           (make-signal ',signal-name . ,options)))))
