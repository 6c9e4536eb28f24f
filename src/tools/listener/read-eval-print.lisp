;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The read-eval-print loops of listeners and breakpoints.

(defvar - nil "The form that the listener is evaluating.")
(defvar + nil "The previous form typed.")
(defvar ++ nil "The form before +.")
(defvar +++ nil "The form before ++.")
(defvar * nil "The first value of the previous form.")
(defvar ** nil "The value before *.")
(defvar *** nil "The value before **.")
(defvar // nil "All the values of the previous form.")
(defvar //// nil "The values before those of the previous form.")
(defvar ////// nil "The values of the third form back.")
(defvar *values* nil "The list of values of every form typed, the newest first. NIL stands for one that was aborted.")

(defvar prin1 nil
  "NIL, or a function that read-eval-print loops use to print values.")

(defmacro with-own-history (&body body)
  "Runs BODY with bindings of its own for *, + and their relatives."
  `(let ((- nil) (+ (or - +)) (++ ++) (+++ +++) (* *) (** **) (*** ***) (// //) (//// ////) (////// //////)
         (*values* *values*))
     . ,body))

(defun note-values (results)
  "Makes RESULTS the newest values of the history."
  (setq ////// //// //// // // results)
  (setq *** ** ** * * (car results)))

(defun eval-and-print (form &optional (evaluator #'eval))
  "Evaluates FORM, records it in the history, and prints each value on a line of its own."
  (setq - form)
  (push nil *values*)
  (let ((results (unwind-protect (multiple-value-list (funcall evaluator form))
                   (setq +++ ++ ++ + + form))))
    (setf (car *values*) results)
    (note-values results)
    (dolist (value results)
      (fresh-line)
      (funcall (or prin1 #'prin1) value))))

(defun read-typed-form (&optional options)
  "Reads a form from *STANDARD-INPUT* with input editing, as soon as it is complete. OPTIONS are the editor's."
  (with-input-editing (*standard-input* options)
    (values (read-for-top-level *standard-input*))))

(defun listen-loop (name &optional (stream *terminal-io*))
  "Reads, evaluates and prints forms for as long as there is input. Abort comes back to here, which it calls NAME."
  (do-forever
    (when (nth-value 1 (catch-error-restart ((sys:abort error) "Return to top level in ~A." name)
                         (setq *terminal-io* stream)
                         (fresh-line)
                         (send-if-handles stream :set-evaluating-p nil)
                         (let ((form (read-typed-form)))
                           (when (eq form 'eof)
                             (return nil))
                           (send-if-handles stream :set-evaluating-p t)
                           (eval-and-print form))
                         nil))
      (setq evalhook nil applyhook nil)
      (format stream "~&Back to top level in ~A." name))))

(defun lisp-top-level1 (stream)
  "Reads, evaluates and prints forms on STREAM, for as long as it has input."
  (let ((*terminal-io* stream)
        (*package* *package*)
        (*readtable* *readtable*)
        (*print-base* *print-base*)
        (*read-base* *read-base*)
        (evalhook nil)
        (applyhook nil))
    (send-if-handles stream :attach-package (value-cell-location '*package*))
    (with-own-history
      (listen-loop (or (send-if-handles stream :name) "the listener")))))

(defvar lisp-crash-list nil
  "Forms that LISP-REINITIALIZE evaluates, once.")

(defun lisp-reinitialize ()
  "Turns off the evaluator's hooks, evaluates LISP-CRASH-LIST, and runs the :SYSTEM and :WARM initializations again."
  (setq evalhook nil applyhook nil)
  (loop while lisp-crash-list do (eval (pop lisp-crash-list)))
  (initializations 'system-initialization-list t)
  (initializations 'warm-initialization-list t))

(defun lisp-top-level ()
  "Calls LISP-REINITIALIZE, clears the terminal, and listens on it."
  (lisp-reinitialize)
  (send-if-handles *terminal-io* :clear-window)
  (print-herald)
  (lisp-top-level1 *terminal-io*))

(defvar *inside-trace* nil
  "True while TRACE's own work is going on, which is not traced.")

(defvar sys:*break-bindings*
        '((rubout-handler nil)
          (inhibit-scheduling-flag nil)
          (*standard-input* syn-terminal-io)
          (*standard-output* syn-terminal-io)
          (*query-io* syn-terminal-io)
          (*read-suppress* nil)
          (evalhook nil)
          (applyhook nil)
          (*expansion-watcher* nil)
          (*inside-trace* nil)
          (tv:*delayed-management* nil)
          (eh:condition-handlers nil)
          (eh:condition-default-handlers nil)
          (eh:*inside-errset* nil))
  "The (variable form) pairs that BREAK and the debugger bind, in order. Push your own on the front.")

(defun call-with-break-bindings (function &optional (bindings sys:*break-bindings*))
  (if (null bindings)
      (funcall function)
    (progv (list (caar bindings)) (list (eval (cadar bindings)))
      (call-with-break-bindings function (cdr bindings)))))

(defun break-loop (message)
  "Reads, evaluates and prints until Resume or (return form) is typed. Abort between forms leaves through a throw."
  (format t "~&;Breakpoint ~A; Resume to continue, Abort to quit.~%" message)
  (with-own-history
    (do-forever
      (fresh-line)
      (let ((char (send *standard-input* :tyi)))
        (cond ((memq char '(nil #\resume))
               (format t "[Resume]~%")
               (return nil))
              ((not (memq char '(#\space #\return #\rubout)))
               (send *standard-input* :untyi char)
               (let ((eh:condition-resume-handlers (cons t eh:condition-resume-handlers)))
                 (catch-error-restart ((sys:abort error) "Return to the breakpoint ~A." message)
                   (multiple-value-bind (form rubbed-out) (read-typed-form '((:full-rubout t)))
                     (cond (rubbed-out)
                           ((and (consp form) (eq (car form) 'return)) (return (eval (cadr form))))
                           (t (eval-and-print form))))))))))))

(defun break (&optional &quote format-string &eval &rest format-args)
  "Stops in a read-eval-print loop. The Resume key makes BREAK return NIL, and (return form) the form's value.
The old form, (break tag [condition]), stops only if the condition is true."
  (let ((old-style (and format-string (symbolp format-string))))
    (unless (and old-style format-args (null (car format-args)))
      (let ((message (if old-style
                         format-string
                       (apply #'format nil (string (or (eval format-string) "")) format-args))))
        (eh:with-interactive-stream (*terminal-io*)
          (call-with-break-bindings #'(lambda () (break-loop message))))))))

(defmethod (vanilla-flavor :break) ()
  (with-self-variables-bound
    (break "inside ~S" self)))

(defun eval-abort-trivial-errors (form)
  "Evaluates FORM. If it names an unbound variable or undefined function, offers to abort without the debugger."
  (labels ((mentions-p (tree symbol)
             (if (atom tree)
                 (eq tree symbol)
               (or (mentions-p (car tree) symbol) (mentions-p (cdr tree) symbol)))))
    (condition-bind (((sys:cell-contents-error sys:unclaimed-message)
                      #'(lambda (condition)
                          (when (and (mentions-p form (or (send-if-handles condition :cell-name)
                                                          (send condition :operation)))
                                     (not (y-or-n-p "~A  Enter the debugger? " condition)))
                            (signal-condition eh:abort-object)))))
      (eval form))))
