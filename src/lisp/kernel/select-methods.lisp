;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Functions that dispatch on an operation, and the function specs that name parts of other functions.

(defun make-select-method (name methods default-handler vanilla-p)
  "A function that dispatches on an operation. METHODS is an alist of operations and functions."
  (let ((table (cons default-handler methods)))
    (labels ((select-method (operation &rest arguments)
               (declare (select-method))
               (let ((method (cdr (assq operation (cdr table)))))
                 (cond (method (apply method operation arguments))
                       ((eq operation 'select-method-table) table)
                       ((and vanilla-p (eq operation :which-operations)) (mapcar #'car (cdr table)))
                       ((and vanilla-p (eq operation :operation-handled-p)) (handled-p (car arguments)))
                       ((and vanilla-p (eq operation :send-if-handles))
                        (and (handled-p (car arguments)) (apply #'select-method arguments)))
                       ((car table) (apply (car table) operation arguments))
                       (t (error 'sys:unclaimed-message :object name :message operation :arguments arguments)))))
             (handled-p (operation)
               (consp (or (assq operation (cdr table))
                          (memq operation '(:which-operations :operation-handled-p :send-if-handles))))))
      #'select-method)))

(defun select-method-p (object)
  (and (compiled-function-p object) (consp (assq 'select-method (function-declarations object)))))

(defun select-method-table (function-spec)
  "A cons of the default handler and the alist of methods of FUNCTION-SPEC; NIL if it is no select-method."
  (and (fdefinedp function-spec)
       (select-method-p (fdefinition function-spec))
       (funcall (fdefinition function-spec) 'select-method-table)))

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
             (make-select-method ',name (list ,@(mapcan #'entries (if (stringp (car clauses)) (cdr clauses) clauses)))
                                 ',default-handler ,(not no-which-operations))))))

(defun ensure-select-method (function-spec default-handler)
  (let ((table (select-method-table function-spec)))
    (if table
        (setcar table default-handler)
      (define-function function-spec (make-select-method function-spec nil default-handler t)))
    function-spec))

(defmacro defselect-incremental (function-spec &optional default-handler)
  "Defines a select-method that keeps the methods it has.  Add one with (DEFUN (:SELECT-METHOD name operation) ...)."
  `(ensure-select-method ',function-spec ',default-handler))

(defun (:property :select-method function-spec-handler) (request spec &optional definition)
  (let* ((table (select-method-table (second spec)))
         (entry (assq (third spec) (cdr table))))
    (unless (or table (eq request 'fdefinedp))
      (ferror 'sys:invalid-function-spec "~S is not valid, since ~S is not a select-method." spec (second spec)))
    (selectq request
      (fdefinedp entry)
      (fdefinition (cdr (or entry (ferror 'sys:undefined-function "The function ~S is undefined." spec))))
      (fdefine (if entry (setcdr entry definition) (nconc table (list (cons (third spec) definition)))))
      (fundefine (setcdr table (delq entry (cdr table)))))))

(defun internal-definitions (form)
  "The (FUNCTION (LAMBDA ...)) forms and local function definitions in FORM, in order, but not those inside them."
  (cond ((or (atom form) (eq (car form) 'quote)) nil)
        ((and (eq (car form) 'function) (eq (car-safe (cadr-safe form)) 'lambda)) (list form))
        ((and (memq (car form) '(flet labels)) (consp (cdr form)))
         (append (cadr form) (internal-definitions (cddr form))))
        (t (append (internal-definitions (car form)) (internal-definitions (cdr form))))))

(defun (:property :internal function-spec-handler) (request spec &optional definition)
  ;; Compiled code has no cell for an internal function, so it is found, and replaced, in the source.
  (destructuring-bind (outer which) (cdr spec)
    (let* ((source (and (fdefinedp outer) (copytree (function-source (fdefinition outer)))))
           (parts (internal-definitions (cddr source)))
           (part (if (numberp which) (nth which parts) (assq which parts)))
           (code (if (eq (car part) 'function) (cadr part) part))
           (replacement nil))
      (cond ((eq request 'fdefinedp) part)
            ((null part) (ferror 'sys:undefined-function "The function ~S is undefined." spec))
            ((eq request 'fdefine)
             (setcdr code `((&rest .arguments.) (apply ',definition .arguments.)))
             (fdefine outer (compile-lambda source)))
            ((eq request 'fundefine) (ferror nil "~S is a part of ~S, and cannot be undefined." spec outer))
            ((list-match-p (cdr code) `((&rest .arguments.) (apply ',replacement .arguments.))) replacement)
            (t (compile-lambda `(named-lambda ,spec ,@(cdr code))))))))
