;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Examining, redefining and calling functions.

(defun function-of (function)
  "FUNCTION itself, or the definition if it is a function spec."
  (if (or (symbolp function)
          (and (consp function) (not (functionp function t))))
      (fdefinition function)
    function))

(defun debugging-info (function)
  "An alist of what was declared about FUNCTION."
  (function-declarations (function-of function)))

(defun arglist (function &optional real-flag)
  "FUNCTION's lambda list, and the list that names its values. REAL-FLAG passes over a declared ARGLIST."
  (declare (values arglist return-list))
  (let* ((declarations (debugging-info function))
         (declared (and (not real-flag) (or (assq 'arglist declarations) (assq :arglist declarations))))
         (lambda-list (function-lambda-list (function-of function))))
    (values (if declared (cdr declared) (ldiff lambda-list (memq '&aux lambda-list)))
            (cdr (or (assq 'values declarations) (assq 'return-list declarations) (assq :return-list declarations))))))

(defun documentation (name &optional (type 'function))
  "The documentation of NAME as a TYPE, such as FUNCTION or VARIABLE."
  (or (stored-documentation name type)
      (and (string-equal type 'function)
           (or (functionp name t) (fdefinedp name))
           (function-documentation (function-of name)))))

(defun get-source-file-name (name &optional type)
  "The file that last defined NAME as a TYPE, or in any way. The second value is the type."
  (let* ((sources (get-all-source-file-names name))
         (entry (if type (assq type sources) (or (assq 'defun sources) (car sources)))))
    (values (cadr entry) (car entry))))

(defun fset-carefully (symbol definition &optional no-query)
  "Like FDEFINE, keeping the previous definition for UNDEFUN."
  (fdefine symbol definition t no-query))

(defun undefun (function-spec)
  "Swaps the definition of FUNCTION-SPEC with the one that it had before, or offers to undefine it."
  (let ((previous (function-spec-get function-spec :previous-definition)))
    (cond (previous (define-function function-spec previous))
          ((y-or-n-p "~S has no previous definition.  Undefine it? " function-spec) (fundefine function-spec)))))

(defun function-parent (function-spec)
  "The name of the definition that FUNCTION-SPEC is a part of, and that definition's type; or NIL."
  (let ((declared (and (fdefinedp function-spec) (assq 'function-parent (debugging-info function-spec)))))
    (cond (declared (values-list (cdr declared)))
          ((and (symbolp function-spec) (get function-spec 'defining-structure))
           (values (get function-spec 'defining-structure) 'defstruct))
          ((memq (car-safe function-spec) '(:internal :select-method)) (values (cadr function-spec) 'defun)))))

(defun function-spec-lessp (function-spec other)
  "True if FUNCTION-SPEC comes before OTHER in a sorted listing.  Each goes by the name that it is about."
  (flet ((sort-key (spec)
           (format nil "~{~A ~}" (if (consp spec) `(,@(cdr spec) ,(car spec)) (list spec)))))
    (numberp (string-lessp (sort-key function-spec) (sort-key other)))))

(defun call (function &rest specs-and-data)
  "Calls FUNCTION with arguments that each follow a spec: NIL, :SPREAD for a list of arguments, :OPTIONAL
from where the function may leave them out, or a list of those."
  (let ((arguments nil) (required nil))
    (do ((rest specs-and-data (cddr rest)))
        ((null rest))
      (let ((spec (if (consp (car rest)) (car rest) (list (car rest)))))
        (when (and (memq :optional spec) (not required))
          (setq required (length arguments)))
        (setq arguments (append arguments (if (memq :spread spec) (cadr rest) (list (cadr rest)))))))
    (let ((most (and required (nth-value 1 (function-argument-counts function)))))
      (apply function (if most (firstn (min (length arguments) (max most required)) arguments) arguments)))))

(defmacro funcall-self (operation &rest arguments)
  "Sends OPERATION to SELF."
  `(send self ,operation ,@arguments))

(defmacro lexpr-funcall-self (&rest arguments)
  "Sends to SELF, the last of ARGUMENTS being a list of further ones."
  `(lexpr-send self ,@arguments))

(defmacro comment (&body ignore)
  "Ignores its subforms."
  ''comment)

(defmacro defunp (function-spec lambda-list &body body)
  "Like DEFUN, with a body in which RETURN and GO work."
  (let* ((documentation (and (stringp (car body)) (cdr body) (list (car body))))
         (parts (split-declarations (if documentation (cdr body) body))))
    `(defun ,function-spec ,lambda-list
       ,@documentation
       ,@(car parts)
       (prog () ,@(butlast (cdr parts)) (return ,@(last (cdr parts)))))))

(defun lexpr-tail (index)
  (or (and (plusp index) (nthcdr (1- index) *lexpr-arguments*))
      (ferror nil "The innermost lexpr has no argument number ~D." index)))

(defun arg (index)
  "In a lexpr, the argument numbered INDEX, from 1; given NIL, the number of arguments."
  (if index (car (lexpr-tail index)) (length *lexpr-arguments*)))

(defun setarg (index value)
  "In a lexpr, changes the argument numbered INDEX."
  (setcar (lexpr-tail index) value))

(defun listify (count)
  "In a lexpr, a list of the first COUNT arguments, or the last ones if COUNT is negative."
  (if (minusp count)
      (copylist (nthcdr (+ (length *lexpr-arguments*) count) *lexpr-arguments*))
    (firstn count *lexpr-arguments*)))

(defvar *declared-operations* nil
  "Operations that the system sends but that no flavor of its own need handle.")

(defun declare-operations (&rest operations)
  "Tells the build that sending OPERATIONS is no mistake."
  (setq *declared-operations* (append operations *declared-operations*)))
