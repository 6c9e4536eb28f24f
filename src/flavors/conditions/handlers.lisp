;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Establishing condition handlers.

(defun binding-handlers (variable test handlers body)
  "A form that runs BODY with HANDLERS in front of the list in VARIABLE, if TEST is true."
  (let ((extended `(list* ,@(loop for (names . function-and-args) in handlers
                                  collect `(list ',names . ,function-and-args))
                          ,variable)))
    `(let ((,variable ,(if (eq test t) extended `(if ,test ,extended ,variable))))
       . ,body)))

(defmacro condition-bind (handlers &body body)
  "Runs BODY with HANDLERS in effect. Each is (condition-names function args...); NIL names all conditions.
The function gets the condition and the args. It may throw, return a proceed type, or decline by returning NIL."
  (binding-handlers 'condition-handlers t handlers body))

(defmacro condition-bind-if (test handlers &body body)
  "Like CONDITION-BIND, but the handlers are in effect only if TEST is true."
  (binding-handlers 'condition-handlers test handlers body))

(defmacro condition-bind-default (handlers &body body)
  "Like CONDITION-BIND, for handlers that are tried only when all ordinary ones have declined."
  (binding-handlers 'condition-default-handlers t handlers body))

(defmacro condition-bind-default-if (test handlers &body body)
  "Like CONDITION-BIND-DEFAULT, but the handlers are in effect only if TEST is true."
  (binding-handlers 'condition-default-handlers test handlers body))

(defun throw-condition (condition tag &optional predicate)
  "The handler of CONDITION-CASE and its relatives."
  (when (or (null predicate) (funcall predicate condition))
    (throw tag condition)))

(defun catching-conditions (test names predicate form condition clauses no-error)
  "A form that evaluates FORM, and on a condition with NAMES that satisfies PREDICATE, the COND CLAUSES.
Those see it in the variable CONDITION. NO-ERROR is (variables forms...) for FORM's values, or NIL to return them."
  (let ((tag (gensym)))
    `(let* ((,tag (list nil))
            (,condition (catch ,tag
                          (multiple-value-list
                            (condition-bind-if ,test ((,names #'throw-condition ,tag ,predicate))
                              ,form)))))
       (cond ((not (instancep ,condition))
              ,(if no-error
                   `(multiple-value-bind ,(car no-error) (values-list ,condition)
                      ,@(named-variables (car no-error))
                      (progn . ,(cdr no-error)))
                 `(values-list ,condition)))
             . ,clauses))))

(defun named-variables (variables)
  (remq 'ignore (remq nil variables)))

(defun seeing-condition (variables condition forms)
  "A form that runs FORMS with the first of VARIABLES bound to CONDITION, and the others to NIL."
  (if (null variables)
      `(progn . ,forms)
    `(multiple-value-bind ,variables ,condition
       ,@(named-variables variables)
       (progn . ,forms))))

(defun no-error-clause (variables clauses)
  (let ((clause (assq :no-error clauses)))
    (and clause (cons variables (cdr clause)))))

(defmacro condition-case-if (test variables form &body clauses)
  "Like CONDITION-CASE, but conditions are handled only if TEST is true."
  (let* ((condition (gensym))
         (handling (remq (assq :no-error clauses) clauses))
         (names (loop for (names) in handling
                      append (if (consp names) names (list names)))))
    (catching-conditions (and handling test) (if (memq nil names) nil names) nil form condition
                         (loop for (names . forms) in handling
                               collect `((names-apply-p ',names ,condition)
                                         ,(seeing-condition variables condition forms)))
                         (no-error-clause variables clauses))))

(defmacro condition-case (variables form &body clauses)
  "Evaluates FORM. If it signals a condition that a clause (condition-names forms...) names, throws out of it and
runs those forms with the first of VARIABLES bound to the condition.
A clause (:NO-ERROR forms...) runs when FORM returns, with its values in VARIABLES."
  `(condition-case-if t ,variables ,form . ,clauses))

(defmacro condition-call-if (test variables form &body clauses)
  "Like CONDITION-CALL, but conditions are handled only if TEST is true."
  (let ((condition (gensym))
        (handling (remq (assq :no-error clauses) clauses)))
    (catching-conditions test nil
                         `#'(lambda (,condition)
                              ,condition
                              ,(seeing-condition variables condition `((or . ,(mapcar #'car handling)))))
                         form condition
                         `((t ,(seeing-condition variables condition `((cond . ,handling)))))
                         (no-error-clause variables clauses))))

(defmacro condition-call (variables form &body clauses)
  "Like CONDITION-CASE, but each clause starts with a test, as in COND, that sees the condition."
  `(condition-call-if t ,variables ,form . ,clauses))

(defun ordinary-error-p (condition)
  (not (send condition :dangerous-condition-p)))

(defmacro ignore-errors (&body body)
  "Returns the value of BODY and NIL; or NIL and T if it gets an error."
  (let ((value (gensym)))
    (catching-conditions t 'error '#'ordinary-error-p `(progn . ,body) (gensym)
                         '((t (values nil t)))
                         `((,value) (values ,value nil)))))

(defun call-ignoring-errors (function)
  (ignore-errors (funcall function)))

(setq si:*expansion-guard* 'call-ignoring-errors)

(defvar errset nil
  "If true, errors inside ERRSET and CATCH-ERROR enter the debugger all the same.")

(defvar *inside-errset* nil
  "True where ERR can throw to an ERRSET.")

(defun errset-handler (condition tag print-p)
  (when (and (not errset) (ordinary-error-p condition))
    (when print-p
      (format *error-output* "~&>>ERROR: ~A~%" (report-safely condition)))
    (throw tag (values nil t))))

(defmacro catch-error (form &optional (print-p t))
  "Returns the value of FORM and NIL; or NIL and T if it gets an error, whose message is printed if PRINT-P is true."
  `(catch 'errset-catch
     (condition-bind ((error #'errset-handler 'errset-catch ,print-p))
       (let ((*inside-errset* t))
         (values ,form nil)))))

(defmacro errset (form &optional (print-p t))
  "Returns a list of the value of FORM; or NIL if it gets an error, whose message is printed if PRINT-P is true."
  `(values (catch-error (list ,form) ,print-p)))

(defun err (&optional (value nil value-p))
  "Makes the innermost ERRSET return VALUE. Outside of any, signals an error."
  (cond (*inside-errset* (throw 'errset-catch (values value t)))
        (value-p (ferror nil "~A" value))
        (t (ferror nil "ERROR>>"))))
