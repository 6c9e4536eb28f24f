;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; How to store into a place. A function's SETF-METHOD property takes a call of it and a macro
;;; environment, and returns the five values of GET-SETF-METHOD.

(defun constant-form-p (form)
  "True if FORM plainly has the same value wherever it is evaluated."
  (cond ((consp form) (eq (car form) 'quote))
        ((symbolp form) (or (null form) (eq form t) (keywordp form)))
        (t t)))

(defun occurs-p (symbol tree)
  (if (consp tree)
      (and (neq (car tree) 'quote)
           (or (occurs-p symbol (car tree)) (occurs-p symbol (cdr tree))))
    (eq symbol tree)))

(defun effect-free-values-p (alist)
  (dolist (entry alist t)
    (unless (or (atom (cdr entry)) (constant-form-p (cdr entry)))
      (return nil))))

(defun plain-call-on-p (form variables)
  "True if FORM calls a function on just VARIABLES, in order."
  (and (consp form)
       (symbolp (car form))
       (equal (cdr form) variables)
       (fboundp (car form))
       (atom (fsymeval (car form)))
       (not (special-form-p (car form)))))

(defun sublis-eval-once (alist form &optional reuse-tempvars sequential-flag)
  "Replaces the variables of ALIST by their forms in FORM, so that each runs once and in order.
With REUSE-TEMPVARS the variables themselves may be bound in the result.
With SEQUENTIAL-FLAG a form may use the variables before its own."
  (let ((bindings nil)
        (replacements nil))
    (do ((entries alist (cdr entries)))
        ((null entries))
      (let* ((variable (caar entries))
             (value (if sequential-flag (sublis replacements (cdar entries)) (cdar entries)))
             (replacement (cond ((constant-form-p value) value)
                                ((and (symbolp value)
                                      (effect-free-values-p (cdr entries))
                                      (not (occurs-p value form)))
                                 value)
                                (t (let ((temporary (if reuse-tempvars variable (gensym))))
                                     (setq bindings (cons (list temporary value) bindings))
                                     temporary)))))
        (setq replacements (acons variable replacement replacements))))
    (bind-around (nreverse bindings) (sublis replacements form))))

(defun bind-around (bindings form)
  "FORM inside a LET* of BINDINGS, or a simpler form that does the same."
  (cond ((null bindings) form)
        ((and (null (cdr bindings))
              (consp form)
              (eq (car form) 'setq)
              (equal (cddr form) (list (caar bindings))))
         `(setq ,(cadr form) ,(cadar bindings)))
        ((and (null (cdr bindings)) (plain-call-on-p form (list (caar bindings))))
         `(,(car form) ,(cadar bindings)))
        (t `(let* ,bindings ,form))))

(defun old-style-expansion (recipe place value)
  "What RECIPE, a SETF or LOCF property of the older kind, makes of PLACE.
It is a function, or (pattern . form), in which SI:VAL stands for the new VALUE."
  (if (and (consp recipe) (consp (car recipe)))
      (sublis (acons 'val value (pairlis (cdar recipe) (cdr place))) (cdr recipe))
    (call recipe nil place :optional value)))

(defun old-style-setf-method (place ignore)
  (function-setf-method place
                        #'(lambda (value &rest arguments)
                            `(progn ,(old-style-expansion (get (car place) 'setf) (cons (car place) arguments) value)
                                    ,value))))

(defun place-definition (place)
  "The definition of the function that PLACE calls, if it is another function's name or an array."
  (let ((definition (and (fboundp (car place)) (fsymeval (car place)))))
    (and (or (symbolp definition) (arrayp definition)) definition)))

(defun indirect-place (place)
  (if (arrayp (place-definition place))
      `(aref (fsymeval ',(car place)) ,@(cdr place))
    (cons (place-definition place) (cdr place))))

(defun setf-method-for (place)
  (cond ((not (and (consp place) (symbolp (car place)))) nil)
        ((get (car place) 'setf-method))
        ((get (car place) 'setf) #'old-style-setf-method)
        ((place-definition place)
         #'(lambda (place environment) (get-setf-method (indirect-place place) environment)))))

(defun get-setf-method (place &optional environment)
  "How to read and store PLACE, as five values.
They are temporary variables, the subforms to bind them to, a list of one variable for the new
value, a form that stores that value and returns it, and a form that reads the place."
  (let ((method (setf-method-for place)))
    (if method
        (funcall method place environment)
      (multiple-value-bind (expansion expanded-p) (macroexpand-1 place environment)
        (cond ((and expanded-p (reordering-subst-call-p place environment)) (subst-setf-method place environment))
              (expanded-p (get-setf-method expansion environment))
              ((and (symbolp place) (not (constant-form-p place)))
               (let ((store (gensym)))
                 (values nil nil (list store) `(setq ,place ,store) place)))
              ;; Inside a function, the accessor may belong to a structure that is defined further on.
              ((and environment (consp place) (symbolp (car place)) (not (fboundp (car place))))
               (let ((store (gensym))
                     (complaint `(until-defined ,(car place) (unknown-place 'setf ',place))))
                 (values nil nil (list store) `(progn ,store ,complaint) complaint)))
              (t (unknown-place 'setf place)))))))

(defun reordering-subst-call-p (place environment)
  "True if opening the subst that PLACE calls might run its arguments out of order."
  (and (consp place)
       (cddr place)
       (not (macro-expander (car place) environment))
       (not (effect-free-values-p (mapcar #'(lambda (form) (cons nil form)) (cdr place))))))

(defun subst-setf-method (place environment)
  (multiple-value-bind (variables forms ignore ignore call) (function-setf-method place #'ignore)
    (multiple-value-bind (more-variables more-forms stores store-form access-form) (get-setf-method call environment)
      (values (append variables more-variables) (append forms more-forms) stores store-form access-form))))

(defun function-setf-method (place make-store-form)
  "The five values for PLACE, a call that evaluates all its arguments.
MAKE-STORE-FORM takes the variable for the new value and then stand-ins for the arguments."
  (let ((variables nil)
        (forms nil)
        (arguments nil)
        (store (gensym)))
    (dolist (form (cdr place))
      (unless (constant-form-p form)
        (setq forms (cons form forms)
              form (gensym)
              variables (cons form variables)))
      (setq arguments (cons form arguments)))
    (setq arguments (nreverse arguments))
    (values (nreverse variables)
            (nreverse forms)
            (list store)
            (apply make-store-form store arguments)
            (cons (car place) arguments))))

(defun define-place (name method &optional documentation)
  (putprop name method 'setf-method)
  (when documentation
    (set-documentation name 'setf documentation))
  name)

(defun define-function-place (name make-store-form &optional documentation)
  (define-place name
                #'(lambda (place ignore) (function-setf-method place make-store-form))
                documentation))

(defun define-simple-place (name setter &optional documentation)
  (define-function-place name
                         #'(lambda (value &rest arguments) `(,setter ,@arguments ,value))
                         documentation))

(defun forbid-setf (name)
  (define-place name #'(lambda (place ignore) (forbidden-place 'setf place))))

(defun body-documentation (body)
  (and (stringp (car body)) (cdr body) (car body)))

(defmacro defsetf (name &rest definition)
  "Tells SETF how to store into calls of NAME.
 (DEFSETF name setter) calls SETTER with NAME's arguments and then the new value.
 (DEFSETF name lambda-list (value) body...) computes the storing form as a macro would.
 (DEFSETF name) forbids storing."
  (cond ((null definition) `(forbid-setf ',name))
        ((and (car definition) (symbolp (car definition)))
         `(define-simple-place ',name ',(car definition) ,(cadr definition)))
        (t `(define-function-place ',name
                                   #'(lambda (,@(cadr definition) ,@(car definition)) ,@(cddr definition))
                                   ,(body-documentation (cddr definition))))))

(defmacro define-setf-method (name pattern &body body)
  "Tells SETF how to store into calls of NAME, in full generality.
PATTERN matches the place's subforms, and BODY returns the five values of GET-SETF-METHOD."
  (let* ((place (gensym))
         (marker (memq '&environment pattern))
         (documentation (body-documentation body)))
    `(define-place ',name
                   #'(lambda (,place ,(if marker (cadr marker) 'ignore))
                       (destructuring-bind ,(if marker (append (ldiff pattern marker) (cddr marker)) pattern)
                                           (cdr ,place)
                         ,@(if documentation (cdr body) body)))
                   ,documentation)))
