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
  (let* ((declarations (debugging-info function))
         (declared (and (not real-flag) (or (assq 'arglist declarations) (assq :arglist declarations))))
         (lambda-list (function-lambda-list (function-of function))))
    (values (if declared (cdr declared) (ldiff lambda-list (memq '&aux lambda-list)))
            (cdr (or (assq 'values declarations) (assq 'return-list declarations))))))

(defun documentation (name &optional (type 'function))
  "The documentation of NAME as a TYPE, such as FUNCTION or VARIABLE."
  (or (stored-documentation name type)
      (and (eq type 'function)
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
  "Swaps the definition of FUNCTION-SPEC with the one that it had before."
  (define-function function-spec
                   (or (function-spec-get function-spec :previous-definition)
                       (ferror nil "~S has no previous definition." function-spec))))

(defun compile (function-spec &optional definition)
  "Defines FUNCTION-SPEC as the lambda expression DEFINITION, or compiles its source again with today's macros.
If FUNCTION-SPEC is NIL, returns the function."
  (let* ((old (or definition (fdefinition function-spec)))
         (macro-p (and (consp old) (eq (car old) 'macro)))
         (function (if macro-p (cdr old) old))
         (source (if (consp function) function (function-source function)))
         (new (if (and source (null (captured-variables function))) (compile-lambda source) function)))
    (cond ((null function-spec) new)
          (macro-p (define-macro function-spec new))
          (t (define-function function-spec new)))))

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
  `(defun ,function-spec ,lambda-list
     (prog () ,@(butlast body) (return ,@(last body)))))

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

(defun make-select-method (name methods default-handler vanilla-p)
  "A function that dispatches on an operation. METHODS is an alist of operations and functions."
  (labels ((select-method (operation &rest arguments)
             (let ((method (cdr (assq operation methods))))
               (cond (method (apply method operation arguments))
                     ((and vanilla-p (eq operation :which-operations)) (mapcar #'car methods))
                     ((and vanilla-p (eq operation :operation-handled-p)) (not (null (assq (car arguments) methods))))
                     ((and vanilla-p (eq operation :send-if-handles))
                      (and (assq (car arguments) methods) (apply #'select-method arguments)))
                     (default-handler (apply default-handler operation arguments))
                     (t (error 'sys:unclaimed-message :object name :message operation :arguments arguments))))))
    #'select-method))

(defmacro defselect (options &body clauses)
  "Defines a function that takes an operation first. A clause is (operation lambda-list body...) or
(operation . function-name). OPTIONS is the name, or (name default-handler no-which-operations)."
  (destructuring-bind (name &optional default-handler no-which-operations)
      (if (consp options) options (list options))
    (flet ((entries (clause)
             (mapcar #'(lambda (operation)
                         `(cons ',operation
                                ,(if (symbolp (cdr clause))
                                     `',(cdr clause)
                                   `#'(named-lambda (:select-method ,name ,operation) (ignore ,@(cadr clause))
                                        ,@(cddr clause)))))
                     (if (consp (car clause)) (car clause) (list (car clause))))))
      `(deff ,name
             (make-select-method ',name (list ,@(mapcan #'entries clauses))
                                 ',default-handler ,(not no-which-operations))))))

(defvar *declared-operations* nil
  "Operations that the system sends but that no flavor of its own need handle.")

(defun declare-operations (&rest operations)
  "Tells the build that sending OPERATIONS is no mistake."
  (setq *declared-operations* (append operations *declared-operations*)))
