;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Conditionals that choose by a key.

(defun selection-clauses (key clauses make-test)
  "COND clauses for CLAUSES. MAKE-TEST gets KEY and one item from the head of a clause."
  (mapcar #'(lambda (clause)
              (let ((items (car clause)))
                (cons (cond ((memq items '(t otherwise :otherwise)) 'otherwise)
                            ((consp items) `(or ,@(mapcar #'(lambda (item) (funcall make-test key item)) items)))
                            (t (funcall make-test key items)))
                      (or (cdr clause) '(nil)))))
          clauses))

(defun expand-selection (form clauses make-test)
  (let ((key (make-symbol "KEY")))
    `(let ((,key ,form))
       (cond ,@(mapcar #'(lambda (clause) (if (eq (car clause) 'otherwise) `(t ,@(cdr clause)) clause))
                       (selection-clauses key clauses make-test))))))

(defun quoted-test (key item)
  `(,(if (or (symbolp item) (fixnump item)) 'eq 'eql) ,key ',item))

(defmacro selectq (key &body clauses)
  "Runs the first clause whose head is, or lists, an object EQL to KEY. T and OTHERWISE match anything."
  (expand-selection key clauses #'quoted-test))

(defmacro case (key &body clauses)
  "The Common Lisp name of SELECTQ."
  `(selectq ,key ,@clauses))

(defmacro caseq (key &body clauses)
  "The Maclisp name of SELECTQ."
  `(selectq ,key ,@clauses))

(defmacro selector (key predicate &body clauses)
  "Like SELECT, comparing with the function named PREDICATE."
  (expand-selection key clauses #'(lambda (variable form) `(,predicate ,variable ,form))))

(defmacro select (key &body clauses)
  "Like SELECTQ, but the objects at the head of each clause are evaluated."
  `(selector ,key eql ,@clauses))

(defmacro dispatch (byte-specifier number &body clauses)
  "Like SELECT, on one byte of NUMBER."
  `(select (ldb ,byte-specifier ,number) ,@clauses))

(defun clause-keys (clauses)
  (mapcan #'(lambda (clause) (if (consp (car clause)) (copylist (car clause)) (list (car clause))))
          clauses))

(defmacro ecase (key &body clauses)
  "Like CASE, but it is an error if no clause matches."
  (let ((value (make-symbol "VALUE")))
    `(let ((,value ,key))
       (case ,value
         ,@clauses
         (otherwise (ferror 'sys:wrong-type-argument "~S is not one of ~S." ,value ',(clause-keys clauses)))))))

(defmacro ccase (place &body clauses)
  "Like ECASE, but proceeding from the error stores a new value in PLACE and tries again."
  `(progn (check-type ,place (member ,@(clause-keys clauses)))
          (case ,place ,@clauses)))

(defmacro cond-every (&body clauses)
  "Runs every clause whose test is true; OTHERWISE is true if no test before it was."
  (let ((matched (make-symbol "MATCHED"))
        (value (make-symbol "VALUE")))
    `(let (,matched ,value)
       ,@(mapcar #'(lambda (clause)
                     `(when ,(if (memq (car clause) '(otherwise :otherwise)) `(not ,matched) (car clause))
                        (setq ,matched t
                              ,value (progn ,@(cdr clause)))))
                 clauses)
       ,value)))

(defmacro selectq-every (key &body clauses)
  "Like SELECTQ, but runs every clause that matches."
  (let ((variable (make-symbol "KEY")))
    `(let ((,variable ,key))
       (cond-every ,@(selection-clauses variable clauses #'quoted-test)))))

(defvar *pattern-variables* :unbound
  "The variables met so far in the backquote pattern being translated.")

(defun pattern-test (pattern form)
  "A form that is true if the value of FORM matches PATTERN, which is what backquote reads as."
  (cond ((eq pattern 'ignore) t)
        ((constantp pattern) `(equal ,form ,pattern))
        ((memq pattern *pattern-variables*) `(equal ,form ,pattern))
        ((symbolp pattern)
         (setq *pattern-variables* (cons pattern *pattern-variables*))
         `(progn (setq ,pattern ,form) t))
        ((equal pattern '(xr-bq-list)) `(null ,form))
        ((eq (car pattern) 'xr-bq-list) (cons-pattern-test (cadr pattern) `(xr-bq-list ,@(cddr pattern)) form))
        ((not (memq (car pattern) '(xr-bq-cons xr-bq-list*)))
         (ferror nil "~S cannot be matched: a pattern has only constants and variables." pattern))
        ((cddr pattern) (cons-pattern-test (cadr pattern) `(xr-bq-list* ,@(cddr pattern)) form))
        (t (pattern-test (cadr pattern) form))))

(defun cons-pattern-test (head tail form)
  `(and (consp ,form)
        ,(pattern-test head `(car ,form))
        ,(pattern-test tail `(cdr ,form))))

(defmacro list-match-p (list pattern)
  "True if LIST matches PATTERN, a backquoted list. Sets the variables that the pattern has after commas."
  (let ((value (make-symbol "VALUE"))
        (*pattern-variables* nil))
    `(let ((,value ,list))
       ,(pattern-test pattern value))))

(defmacro select-match (key &body clauses)
  "Runs the first clause (pattern condition body...) whose pattern matches KEY, as by LIST-MATCH-P, and whose
condition is true."
  (let* ((value (make-symbol "VALUE"))
         (variables nil)
         (clauses (mapcar #'(lambda (clause &aux *pattern-variables*)
                              (if (memq (car clause) '(t otherwise))
                                  `(t ,@(cdr clause))
                                (prog1 `((and ,(pattern-test (car clause) value) ,(cadr clause)) ,@(cddr clause))
                                       (setq variables (union variables *pattern-variables*)))))
                          clauses)))
    `(let ((,value ,key) ,@variables)
       (cond ,@clauses))))
