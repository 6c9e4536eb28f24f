;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Properties that declarations can override while code is being compiled.

(defvar sys:file-local-declarations nil
  "While a file is being compiled, the declarations that hold for the rest of it.")

(defvar *compiling-file-p* nil
  "True while a file is being compiled.")

(defun getdecl (symbol property)
  "Like GET, unless a declaration (PROPERTY SYMBOL value) is in force."
  (flet ((declaration-among (declarations)
           (dolist (declaration declarations)
             (when (and (consp declaration) (eq (car declaration) property)
                        (consp (cdr declaration)) (eq (cadr declaration) symbol))
               (return declaration)))))
    (let ((declaration (or (declaration-among local-declarations) (declaration-among sys:file-local-declarations))))
      (if declaration (caddr declaration) (get symbol property)))))

(defun putdecl (symbol property value)
  "Makes GETDECL return VALUE: for good, or while a file is being compiled, for the rest of that."
  (if *compiling-file-p*
      (setq sys:file-local-declarations (cons (list property symbol value) sys:file-local-declarations))
    (putprop symbol value property))
  value)

(defmacro defdecl (symbol property value)
  "Like PUTDECL, with no argument evaluated. It also holds for the rest of a file that is being compiled."
  `(progn (eval-when (compile load eval) (putdecl ',symbol ',property ',value))
          ',symbol))
