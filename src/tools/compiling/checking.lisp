;;; -*- Mode: Lisp; Package: COMPILER; Base: 10 -*-
;;; What the compiler warns about. Calls are judged when the compilation ends, since definitions may follow them.

(defvar warn-on-errors t
  "If true, an error in reading or expanding code to be compiled is a warning. If NIL, it enters the debugger.")

(defvar obsolete-function-warning-switch t
  "If true, the compiler warns about calls of obsolete functions.")

(defvar run-in-maclisp-switch nil
  "If true, the compiler warns about functions and lambda lists that Maclisp cannot have, and not about its old ones.")

(defvar inhibit-style-warnings-switch nil
  "If true, the compiler gives no warnings about obsolete functions or about Maclisp.")

(defvar *definitions* nil
  "During a compilation, a table from the functions that it has met to their lambda lists, or to T.")

(defvar *references* nil
  "During a compilation, a list of (function argument-count file-entry caller), the newest first.")

(defvar *instance-variables* nil
  "The instance variables of the flavors in this compilation, which may be more than the loaded flavors have.")

(defun complain (type severity format-string &rest args)
  (apply #'sys:record-and-print-warning type severity nil format-string args))

(defmacro warning-of-errors ((doing) &body body)
  "Runs BODY. If WARN-ON-ERRORS is true, an error in it is a warning that it came while DOING, and gives NIL."
  `(condition-case-if warn-on-errors (condition)
       (progn . ,body)
     (error (complain 'error :error "Error while ~A: ~A" ,doing (eh:report-safely condition))
            nil)))

;;; Calls

(defun compilation-define (function-spec &optional (lambda-list t))
  "Tells the compilation in progress that FUNCTION-SPEC will be defined."
  (when *definitions*
    (puthash function-spec (list lambda-list) *definitions*))
  function-spec)

(defun function-referenced (what by &optional argument-count)
  "Tells the compilation in progress that BY uses the function WHAT, so that it warns if that is never defined."
  (when *definitions*
    (push (list what argument-count si:*file-warnings* by) *references*))
  what)

(defun argument-counts (lambda-list)
  "The least and the most arguments that LAMBDA-LIST takes. NIL means any number."
  (let ((least 0) (most 0) (optional-p nil))
    (dolist (parameter lambda-list (values least most))
      (cond ((memq parameter '(&rest &key &body)) (return (values least nil)))
            ((eq parameter '&aux) (return (values least most)))
            ((eq parameter '&optional) (setq optional-p t))
            ((not (memq parameter lambda-list-keywords))
             (incf most)
             (or optional-p (incf least)))))))

(defun call-fault (name count)
  "What is wrong with a call of NAME with COUNT arguments, or NIL."
  (let ((coming (gethash name *definitions*)))
    (cond ((and coming (eq (car coming) :macro))
           (and count (format nil "The macro ~S is used before it is defined." name)))
          ((and (not coming) (not (fdefinedp name)))
           (format nil "The function ~S is used but never defined." name))
          ((and count (if coming (cli:listp (car coming)) (compiled-function-p (fdefinition name))))
           (multiple-value-bind (least most)
               (if coming (argument-counts (car coming)) (si:function-argument-counts name))
             (cond ((< count least) (format nil "~S is called with too few arguments." name))
                   ((and most (> count most)) (format nil "~S is called with too many arguments." name))))))))

(defun report-references ()
  (loop with si:*last-object-announced* = nil
        for (name count file caller) in (reverse *references*)
        as fault = (call-fault name count)
        when fault
          do (let* ((si:*file-warnings* (or file (si:file-warnings-entry nil :compile)))
                    (si:*object-warnings* (list caller)))
               (complain 'bad-call :probable-error "~A" fault))))

(defun call-in-compilation (function)
  "Calls FUNCTION as part of the compilation in progress, or as a new one."
  (if *definitions*
      (funcall function)
    (let ((*definitions* (make-equal-hash-table))
          (*references* nil)
          (*instance-variables* nil))
      (multiple-value-prog1 (funcall function)
        (report-references)))))

;;; Style

(defmacro make-obsolete (function reason)
  "Makes the compiler warn about calls of FUNCTION, giving the string REASON. Neither is evaluated."
  `(progn (putprop ',function ',reason 'obsolete) ',function))

(defconst *obsolete-maclisp-functions*
          '(maknam implode explode explodec exploden samepnamep getchar getcharn readlist sassq sassoc)
  "The functions that exist only so that Maclisp programs run.")

(defconst *not-in-maclisp*
          '(make-array array-leader store-array-leader aloc value-cell-location function-cell-location
            property-cell-location car-location closure make-stack-group string-append substring make-instance)
  "Functions that a Maclisp program could not define for itself.")

(defun style-complaint (name)
  (cond (inhibit-style-warnings-switch nil)
        ((and run-in-maclisp-switch (memq name *not-in-maclisp*))
         (values (format nil "~S does not exist in Maclisp." name) :maclisp))
        ((not obsolete-function-warning-switch) nil)
        ((get name 'obsolete) (values (format nil "~S is obsolete; ~A" name (get name 'obsolete)) :obsolete))
        ((and (not run-in-maclisp-switch) (memq name *obsolete-maclisp-functions*))
         (values (format nil "~S is an obsolete Maclisp function; use strings." name) :obsolete))))

(defun unseen-call (form)
  "FORM, written so that the compiler takes no notice of which function it calls."
  (if (and (consp form) (symbolp (car form))
           (not (special-form-p (car form))) (not (macro-function (car form))))
      `(funcall ',(car form) . ,(cdr form))
    form))

(defmacro inhibit-style-warnings (form)
  "FORM, with no warning about the style of its outermost call."
  (if (and (consp form) (symbolp (car form)) (style-complaint (car form)))
      (unseen-call form)
    form))

(defun check-lambda-list (lambda-list)
  (when (and run-in-maclisp-switch (not inhibit-style-warnings-switch) (consp lambda-list))
    (dolist (keyword (intersection lambda-list lambda-list-keywords))
      (complain 'not-in-maclisp :maclisp "~S does not exist in Maclisp." keyword))))

;;; A whole form

(defun new-instance-variable-p (function message)
  (and (consp function)
       (some *instance-variables*
             #'(lambda (name) (string-equal message (format nil "~A is a free variable." (get-pname name)))))))

(defun check-form (form)
  "Expands FORM, warns about what looks wrong in it, and notes the functions that it calls."
  (multiple-value-bind (warnings calls) (warning-of-errors ("expanding it") (%analyze form))
    (loop for (function message) in warnings
          unless (new-instance-variable-p function message)
            do (complain 'variable (if (string-search "free" message) :missing-declaration :implausible) "~A" message))
    (loop for (name count) in calls
          do (function-referenced name (car si:*object-warnings*) count)
             (multiple-value-bind (complaint severity) (style-complaint name)
               (and complaint (complain 'style severity "~A" complaint))))))
