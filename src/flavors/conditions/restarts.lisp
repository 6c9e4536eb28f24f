;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Resume handlers: ways to proceed that are offered from further out than the signaler. Abort uses them.

(defmacro condition-resume-if (test handler &body body)
  "Like CONDITION-RESUME, but the handler is in effect only if TEST is true."
  `(let ((condition-resume-handlers (if ,test
                                        (cons ,handler condition-resume-handlers)
                                      condition-resume-handlers)))
     . ,body))

(defmacro condition-resume (handler &body body)
  "Runs BODY with a way to proceed in effect. The value of HANDLER is
(condition-names proceed-type predicate format-string-and-args function args...). The function must throw."
  `(condition-resume-if t ,handler . ,body))

(defun throw-to-restart (ignore tag &rest ignore)
  (throw tag (values nil t)))

(defun restart-form (test names proceed-type description body)
  "A form that runs BODY, or returns NIL and T when its restart is chosen. PROCEED-TYPE NIL makes that anonymous."
  (let ((tag (gensym)))
    `(let ((,tag (list . ,description)))
       (catch ,tag
         (condition-resume-if ,test (list ',names ,(if proceed-type `',proceed-type tag) t ,tag #'throw-to-restart ,tag)
           . ,body)))))

(defmacro catch-error-restart-explicit-if (test (condition-names proceed-type . format-string-and-args) &body body)
  "Like CATCH-ERROR-RESTART-IF, for a PROCEED-TYPE that handlers can name."
  (restart-form test condition-names proceed-type format-string-and-args body))

(defmacro catch-error-restart-if (test (condition-names . format-string-and-args) &body body)
  "Like CATCH-ERROR-RESTART, but the restart is offered only if TEST is true."
  (restart-form test condition-names nil format-string-and-args body))

(defmacro catch-error-restart ((condition-names . format-string-and-args) &body body)
  "Runs BODY, offering for the named conditions to leave it and return NIL and T. The format string describes that.
With SYS:ABORT among the names, the Abort key comes here."
  (restart-form t condition-names nil format-string-and-args body))

(defmacro error-restart ((condition-names . format-string-and-args) &body body)
  "Runs BODY, offering for the named conditions to start it over. The format string describes that."
  (let ((done (gensym))
        (again (gensym))
        (results (gensym))
        (restarted (gensym)))
    `(block ,done
       (tagbody
         ,again
         (multiple-value-bind (,results ,restarted)
             (catch-error-restart (,condition-names . ,format-string-and-args)
               (multiple-value-list (progn . ,body)))
           (if ,restarted
               (go ,again)
             (return-from ,done (values-list ,results))))))))

(defmacro error-restart-loop ((condition-names . format-string-and-args) &body body)
  "Runs BODY over and over, offering for the named conditions to start it over at once. For command loops."
  `(do-forever
     (catch-error-restart (,condition-names . ,format-string-and-args)
       . ,body)))

(defsignal sys:abort condition ()
  "What the Abort key signals. Command loops answer it with a resume handler.")

(defvar abort-object (make-condition 'sys:abort "Abort.")
  "A SYS:ABORT condition, ready for SIGNAL-CONDITION.")
