;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Printing definitions.

(defvar *last-ground* () "The names that GRINDEF was given last.")

(defvar *grind-encapsulations-function* 'identity
  "Given a function spec, prints its encapsulations and returns the spec of its basic definition.")

(defun defmacro-form (name body)
  "The DEFMACRO whose expander has this BODY: perhaps a string, a declaration, and a LET* that takes the call apart."
  (let ((documentation (and (stringp (car body)) (list (pop body)))))
    (destructuring-bind ((ignore (ignore . lambda-list)) (ignore ignore declaration . forms)) body
      `(defmacro ,name ,lambda-list ,@documentation ,@(and (cdr declaration) (list declaration)) ,@forms))))

(defun definition-form (name &optional (place name))
  "The DEFUN or DEFMACRO that would define NAME as it is now, or NIL if its source was not kept."
  (let* ((definition (fdefinition place))
         (macro-p (and (consp definition) (eq (car definition) 'macro)))
         (function (if macro-p (cdr definition) definition))
         (source (if (consp function) function (and (compiled-function-p function) (function-source function))))
         (operator (cond (macro-p 'macro) ((memq (car source) '(subst named-subst)) 'defsubst) (t 'defun))))
    (selectq (car source)
      ((lambda subst) `(,operator ,name . ,(cdr source)))
      ((named-lambda named-subst)
       (if (and macro-p (symbolp (first (third source))) (null (symbol-package (first (third source)))))
           (defmacro-form name (cdddr source))
         `(,operator ,name . ,(cddr source)))))))

(defun grind-definition (name)
  (let ((value-p (and (symbolp name) (boundp name))))
    (when value-p
      (grind-top-level `(setq ,name ',(symeval name))))
    (cond ((not (fdefinedp name))
           (or value-p (format t "~&;~S is not defined." name)))
          (t (let ((form (definition-form name (funcall *grind-encapsulations-function* name))))
               (if form
                   (grind-top-level form)
                 (format t "~&;~S is compiled. Meta-. in the editor shows its source." name)))))
    (terpri)))

(defun grindef (&quote &rest names)
  "Prints the definitions and values of NAMES on indented lines. With no names, prints the last ones again."
  (and names (setq *last-ground* (copylist names)))
  (mapc #'grind-definition *last-ground*)
  (values))

(defun show-expansions (form)
  (flet ((show (expansion)
           (fresh-line)
           (grind-top-level expansion)
           (setq form expansion)))
    (do-forever
      (multiple-value-bind (expansion expanded-p) (macroexpand-1 form)
        (if expanded-p (show expansion) (return))))
    (let ((expansion (macroexpand-all form)))
      (unless (equal expansion form)
        (show expansion)))))

(defun mexp (&optional form)
  "Prints each step of the macro expansion of FORM, and then the form with all its subforms expanded.
With no FORM, does that for each form that you type, until you type an atom."
  (if form
      (show-expansions form)
    (do-forever
      (format t "~2&Macro form: ")
      (let ((typed (read)))
        (if (consp typed) (show-expansions typed) (return)))))
  (values))

(defun entity-operations (entity)
  "The operations that ENTITY handles, or NIL if it does not say."
  (ignore-errors (send entity :which-operations)))
