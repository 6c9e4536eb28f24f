;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Evaluating a form one subform at a time, for EVALHOOK and the stepper. Otherwise all code is compiled.
;;; An environment is a list of (kind name meaning), the innermost first.

(defun find-entry (kinds name environment)
  (dolist (entry environment)
    (when (and (eql (second entry) name) (memq (first entry) kinds))
      (return entry))))

(defun variable-entry (name environment)
  (find-entry '(:variable :special :symbol-macro) name environment))

(defun function-entry (name environment)
  (find-entry '(:function :macro) name environment))

(defun compile-in-environment (form environment)
  "Evaluates FORM as compiled code that sees the variables, functions and macros of ENVIRONMENT."
  (loop for (kind name meaning) in environment
        do (setq form (selectq kind
                        (:variable `(symbol-macrolet ((,name (contents ',meaning))) ,form))
                        (:symbol-macro `(symbol-macrolet ((,name ,meaning)) ,form))
                        (:special `(locally (declare (special ,name)) ,form))
                        (:function `(flet ((,name (&rest arguments) (apply (contents ',meaning) arguments))) ,form))
                        (:macro `(macrolet ((,name . ,meaning)) ,form))
                        (otherwise form))))
  (%eval form))

(defmacro compiler-environment (&environment environment)
  `',environment)

(defun interpret (form environment)
  "Evaluates FORM, or has the evalhook do so."
  (if evalhook
      (let ((hook evalhook) (evalhook nil) (applyhook nil))
        (funcall hook form environment))
    (interpret-unhooked form environment)))

(defun interpret-body (forms environment)
  (loop while (cdr forms) do (interpret (pop forms) environment))
  (and forms (interpret (car forms) environment)))

(defun interpret-unhooked (form environment)
  (cond ((symbolp form)
         (destructuring-bind (&optional kind ignore meaning) (variable-entry form environment)
           (selectq kind
             (:variable (contents meaning))
             (:symbol-macro (interpret meaning environment))
             (otherwise (symeval form)))))
        ((atom form) form)
        ((atom (car form)) (interpret-operator form (function-entry (car form) environment) environment))
        (t (interpret-call (interpreted-closure (car form) environment) (cdr form) environment))))

(defun interpret-operator (form local environment)
  (let ((operator (car form)))
    (cond ((eq (first local) :function) (interpret-call (contents (third local)) (cdr form) environment))
          ((and (not local) (symbolp operator) (get operator 'interpreter))
           (funcall (get operator 'interpreter) (cdr form) environment))
          ((or local (macro-function operator))
           (interpret (macroexpand-1 form (and (loop for (kind) in environment
                                                     thereis (memq kind '(:macro :symbol-macro)))
                                               (compile-in-environment '(compiler-environment) environment)))
                      environment))
          ((or (not (symbolp operator)) (special-form-p operator)) (compile-in-environment form environment))
          (t (interpret-call operator (cdr form) environment)))))

(defun interpret-call (function forms environment)
  (let ((arguments (loop for form in forms collect (interpret form environment))))
    (if applyhook
        (let ((hook applyhook) (evalhook nil) (applyhook nil))
          (funcall hook (if (and (symbolp function) (fboundp function)) (fsymeval function) function)
                   arguments environment))
      (interpret-application function arguments))))

(defun steppable-source (function)
  "The lambda expression of FUNCTION, if interpreting that does the same as calling it."
  (cond ((symbolp function) (and (fboundp function) (steppable-source (fsymeval function))))
        ((consp function) (and (functionp function) function))
        ((and (compiled-function-p function) (null (captured-variables function))
              (not (some (function-declarations function)
                         #'(lambda (each) (memq (car each) '(encapsulated-definition :self-flavor interpreted))))))
         (function-source function))))

(defun interpret-application (function arguments)
  (let ((source (and (or evalhook applyhook) (steppable-source function))))
    (apply (if source (interpreted-closure source nil) function) arguments)))

;;; Binding. The compiler does it, and hands the variables' places back.

(defun forms-and-declarations (body)
  "The forms of BODY, and the declarations at its head."
  (loop while (or (and (stringp (car body)) (cdr body)) (and (consp (car body)) (eq (caar body) 'declare)))
        as form = (pop body)
        when (consp form) append (cdr form) into declarations
        finally (return (values body declarations))))

(defun with-declarations (declarations environment)
  (append (loop for (kind . names) in declarations
                when (memq kind '(special :special))
                  append (loop for name in names collect (list :special name)))
          environment))

(defun special-here-p (name environment)
  (or (special-variable-p name) (eq (first (variable-entry name environment)) :special)))

(defun lambda-list-variables (lambda-list)
  (loop for parameter in lambda-list
        append (cond ((memq parameter lambda-list-keywords) nil)
                     ((atom parameter) (list parameter))
                     (t (cons (if (consp (car parameter)) (cadar parameter) (car parameter)) (cddr parameter))))))

(defun interpreted-closure (expression environment)
  "A function for the lambda EXPRESSION whose body is interpreted in ENVIRONMENT."
  (destructuring-bind (name lambda-list &rest body)
      (if (memq (car expression) '(named-lambda named-subst)) (cdr expression) (cons nil (cdr expression)))
    (multiple-value-bind (forms declarations) (forms-and-declarations body)
      (let* ((inner (with-declarations declarations environment))
             (entries (loop for variable in (lambda-list-variables lambda-list)
                            unless (or (memq variable '(nil ignore ignored)) (special-here-p variable inner))
                              collect `(list :variable ',variable (variable-location ,variable)))))
        (compile-in-environment
          `#'(named-lambda ,(or name 'lambda) ,lambda-list
               (declare (interpreted) . ,declarations)
               (,(if (and name (symbolp name)) 'interpret-block 'interpret-body)
                ',(if (and name (symbolp name)) (cons name forms) forms) (list* ,@entries ',inner)))
          environment)))))

(defun interpret-with-bindings (names values declarations environment function)
  "Calls FUNCTION with ENVIRONMENT extended by the bindings of NAMES."
  (loop with inner = (with-declarations declarations environment)
        for name in names
        for rest = values then (cdr rest)
        if (memq name '(nil ignore)) do (progn)
        else if (special-here-p name inner) collect name into specials and collect (car rest) into special-values
        else do (push (list :variable name (locf (car (list (car rest))))) inner)
        finally (return (progv specials special-values (funcall function inner)))))

;;; The special forms

(defmacro define-interpreter (operators lambda-list &body body)
  "Says how OPERATORS are interpreted. LAMBDA-LIST takes their subforms apart, and BODY sees ENVIRONMENT."
  `(dolist (operator ',operators)
     (putprop operator #'(named-lambda (:property ,(car operators) interpreter) (subforms environment)
                           environment
                           (destructuring-bind ,lambda-list subforms . ,body))
              'interpreter)))

(define-interpreter (quote) (object) object)
(define-interpreter (declare) (&rest ignore) nil)
(define-interpreter (progn) (&rest body) (interpret-body body environment))
(define-interpreter (the) (ignore form) (interpret form environment))

(define-interpreter (if) (test then &rest else)
  (if (interpret test environment) (interpret then environment) (interpret-body else environment)))

(define-interpreter (and) (&rest forms)
  (loop while (cdr forms)
        unless (interpret (pop forms) environment) return nil
        finally (return (or (null forms) (interpret (car forms) environment)))))

(define-interpreter (or) (&rest forms)
  (loop while (cdr forms)
        when (interpret (pop forms) environment) return it
        finally (return (interpret-body forms environment))))

(define-interpreter (cond) (&rest clauses)
  (loop for (test . body) in clauses
        as value = (interpret test environment)
        when value return (if body (interpret-body body environment) value)))

(define-interpreter (setq) (&rest pairs)
  (loop with value = nil
        for (name form) on pairs by #'cddr
        as (kind nil meaning) = (variable-entry name environment)
        do (setq value (selectq kind
                         (:variable (setf (contents meaning) (interpret form environment)))
                         (:symbol-macro (interpret `(setf ,meaning ,form) environment))
                         (otherwise (set name (interpret form environment)))))
        finally (return value)))

(defun interpret-let (names values body environment)
  (multiple-value-bind (forms declarations) (forms-and-declarations body)
    (interpret-with-bindings names values declarations environment #'(lambda (inner) (interpret-body forms inner)))))

(define-interpreter (let) (bindings &rest body)
  (interpret-let (binding-variables bindings)
                 (loop for binding in bindings
                       collect (and (consp binding) (cdr binding) (interpret (cadr binding) environment)))
                 body environment))

(define-interpreter (let*) (bindings &rest body)
  (multiple-value-bind (forms declarations) (forms-and-declarations body)
    (labels ((bind-each (bindings environment)
               (if (null bindings)
                   (interpret-body forms (with-declarations declarations environment))
                 (interpret-with-bindings (binding-variables (list (car bindings)))
                                          (list (interpret (car (binding-values bindings)) environment))
                                          declarations environment
                                          #'(lambda (inner) (bind-each (cdr bindings) inner))))))
      (bind-each bindings environment))))

(define-interpreter (multiple-value-bind) (names form &rest body)
  (interpret-let names (multiple-value-list (interpret form environment)) body environment))

(define-interpreter (locally) (&rest body) (interpret-let nil nil body environment))

(define-interpreter (local-declare) (declarations &rest body)
  (interpret-body body (with-declarations declarations environment)))

(define-interpreter (function) (name)
  (let ((local (function-entry name environment)))
    (cond ((eq (first local) :function) (contents (third local)))
          ((and (consp name) (eq (car name) 'lambda)) (interpreted-closure name environment))
          (t (compile-in-environment `#',name environment)))))

(defun interpret-functions (definitions body environment recursive-p)
  (let ((inner (append (loop for (name) in definitions collect (list :function name (locf (car (list nil)))))
                       environment)))
    (loop for definition in definitions
          for (nil nil place) in inner
          do (setf (contents place)
                   (interpreted-closure (cons 'named-lambda definition) (if recursive-p inner environment))))
    (interpret-let nil nil body inner)))

(define-interpreter (flet) (definitions &rest body) (interpret-functions definitions body environment nil))
(define-interpreter (labels) (definitions &rest body) (interpret-functions definitions body environment t))

(define-interpreter (macrolet) (definitions &rest body)
  (interpret-let nil nil body (append (loop for (name . rest) in definitions collect (list :macro name rest))
                                      environment)))

(define-interpreter (symbol-macrolet) (definitions &rest body)
  (interpret-let nil nil body (append (loop for each in definitions collect (cons :symbol-macro each)) environment)))

(define-interpreter (compiler-let) (bindings &rest body)
  (progv (binding-variables bindings) (mapcar #'eval (binding-values bindings))
    (interpret-body body environment)))

(defun interpret-block (name-and-body environment)
  (let ((entry (list :block (car name-and-body))))
    (catch entry (interpret-body (cdr name-and-body) (cons entry environment)))))

(define-interpreter (block) (&rest name-and-body) (interpret-block name-and-body environment))

(define-interpreter (return-from) (name &rest forms)
  (throw (or (find-entry '(:block) name environment) (ferror nil "There is no block named ~S to return from." name))
    (interpret (if (= (length forms) 1) (car forms) `(values . ,forms)) environment)))

(define-interpreter (tagbody) (&rest body)
  (let* ((exit (list nil))
         (inner (append (loop for tail on body when (atom (car tail)) collect (list :tag (car tail) (cons exit tail)))
                        environment)))
    (loop while (setq body (catch exit
                             (dolist (statement body)
                               (and (consp statement) (interpret statement inner))))))))

(define-interpreter (go) (tag)
  (let ((target (third (or (find-entry '(:tag) tag environment)
                           (ferror nil "There is no tag named ~S to go to." tag)))))
    (throw (car target) (cdr target))))

(defun interpret-around-subforms (operator unevaluated subforms environment)
  "Compiles a form of OPERATOR whose subforms, after the first UNEVALUATED ones, are interpreted."
  (compile-in-environment `(,operator ,@(firstn unevaluated subforms)
                            ,@(loop for form in (nthcdr unevaluated subforms)
                                    collect `(interpret ',form ',environment)))
                          environment))

(loop for (unevaluated . operators) in '((0 catch *catch throw unwind-protect progv prog1 prog2 nth-value
                                            multiple-value-list multiple-value-call multiple-value-prog1)
                                         (1 multiple-value multiple-value-setq eval-when))
      do (dolist (operator operators)
           (let ((operator operator) (unevaluated unevaluated))
             (putprop operator #'(lambda (subforms environment)
                                   (interpret-around-subforms operator unevaluated subforms environment))
                      'interpreter))))

;;; The hooks

(defun evalhook (form eval-hook apply-hook &optional environment)
  "Evaluates FORM in ENVIRONMENT, with the hooks in force for its subforms."
  (let ((evalhook eval-hook) (applyhook apply-hook))
    (interpret-unhooked form environment)))

(defun applyhook (function arguments eval-hook apply-hook &optional environment)
  "Applies FUNCTION to ARGUMENTS, with the hooks in force for the forms of its body."
  (declare (ignore environment))
  (let ((evalhook eval-hook) (applyhook apply-hook))
    (interpret-application function arguments)))

(defun eval-with-hooks (form nohook)
  (if nohook (interpret-unhooked form nil) (interpret form nil)))

(setq *hooked-evaluator* 'eval-with-hooks)
