;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Binding special variables at run time, declaring them, and taking lists apart.

(defmacro progv (symbols values &body body)
  "Runs BODY with each of the list SYMBOLS bound specially to one of the list VALUES."
  `(call-with-bindings ,symbols ,values (body-function ,@body)))

(defun call-with-evaluated-bindings (bindings function)
  (if (null bindings)
      (funcall function)
    (progv (list (caar bindings)) (list (eval (cadar bindings)))
      (call-with-evaluated-bindings (cdr bindings) function))))

(defmacro progw (bindings &body body)
  "Runs BODY after binding in turn each (symbol form) of the list BINDINGS, which is computed."
  `(call-with-evaluated-bindings ,bindings (body-function ,@body)))

(defun binding-variables (bindings)
  (mapcar #'(lambda (binding) (if (consp binding) (car binding) binding)) bindings))

(defun binding-values (bindings)
  (mapcar #'(lambda (binding) (and (consp binding) (cadr binding))) bindings))

(defmacro let-if (test bindings &body body)
  "Runs BODY, with the special BINDINGS made only if TEST is true."
  (let ((bind-p (make-symbol "BIND-P")))
    `(let ((,bind-p ,test))
       (progv (and ,bind-p ',(binding-variables bindings)) (and ,bind-p (list ,@(binding-values bindings)))
         ,@body))))

(defmacro let-globally-if (test bindings &body body)
  "Like LET-GLOBALLY, but leaves the variables alone if TEST is false."
  (let* ((set-p (make-symbol "SET-P"))
         (variables (binding-variables bindings))
         (saved (mapcar #'(lambda (ignore) (make-symbol "SAVED")) variables)))
    `(let* ((,set-p ,test)
            ,@(mapcar #'(lambda (old variable) `(,old (and ,set-p ,variable))) saved variables))
       (unwind-protect
           (progn (when ,set-p (psetq ,@(mapcan #'list variables (binding-values bindings))))
                  ,@body)
         (when ,set-p (setq ,@(mapcan #'list variables saved)))))))

(defmacro let-globally (bindings &body body)
  "Sets the variables of BINDINGS, so that other processes see them too, runs BODY, and sets them back."
  `(let-globally-if t ,bindings ,@body))

(defmacro let-closed (bindings function)
  "A dynamic closure of FUNCTION over new special BINDINGS."
  `(let ,bindings
     (declare (special ,@(binding-variables bindings)))
     (closure ',(binding-variables bindings) ,function)))

(defmacro setq-globally (&optional (symbol nil symbol-p) value &rest more)
  "Like SETQ, on the values that the variables have outside all bindings."
  (cond (more `(progn (set-globally ',symbol ,value) (setq-globally ,@more)))
        (symbol-p `(set-globally ',symbol ,value))))

(defmacro variable-boundp (variable)
  "True if VARIABLE has a value, whether it is local, special or an instance's."
  `(location-boundp (variable-location ,variable)))

(defmacro variable-makunbound (variable)
  "Takes VARIABLE's value away, whether it is local, special or an instance's."
  `(location-makunbound (variable-location ,variable)))

(defun proclaim (&rest declarations)
  "Puts DECLARATIONS in force everywhere. Only SPECIAL and UNSPECIAL change what programs do."
  (dolist (declaration declarations)
    (when (and (consp declaration) (memq (car declaration) '(special unspecial :special :unspecial)))
      (dolist (symbol (cdr declaration))
        (set-special symbol (memq (car declaration) '(special :special)))))))

(defmacro proclaim-quoted (&rest declarations)
  "What a DECLARE at the top level of a file means."
  `(apply #'proclaim ',declarations))

(defmacro special (&rest symbols)
  "Makes each of SYMBOLS special everywhere."
  `(proclaim '(special ,@symbols)))

(defmacro unspecial (&rest symbols)
  "Undoes SPECIAL."
  `(proclaim '(unspecial ,@symbols)))

(defmacro destructuring-bind (pattern list &body body)
  "Runs BODY with the variables of PATTERN, a macro's lambda list, bound to the parts of LIST."
  (let ((whole (make-symbol "LIST")))
    `(let* ((,whole ,list) ,@(destructuring-bindings pattern whole))
       ,@body)))

(defun evaluate-once (forms make-expansion)
  "Calls MAKE-EXPANSION with a constant or a variable for each of FORMS, and binds those variables around it."
  (let ((names (mapcar #'(lambda (form) (if (or (atom form) (constantp form)) form (gensym))) forms)))
    `(let ,(mapcan #'(lambda (name form) (and (neq name form) `((,name ,form)))) names forms)
       ,(apply make-expansion names))))

(defmacro once-only (variables &body body)
  "In a macro, makes the forms held by VARIABLES be evaluated once, however often BODY's expansion uses them."
  `(evaluate-once (list ,@variables) #'(lambda ,variables ,@body)))
