;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Sequencing, PROG and the DO family.

(defmacro when (test &body body)
  "Runs BODY if TEST is true."
  `(if ,test (progn ,@body)))

(defmacro unless (test &body body)
  "Runs BODY if TEST is false."
  `(if ,test nil ,@body))

(defmacro prog1 (first &body body)
  "Runs all the forms, and returns the value of FIRST."
  (let ((value (make-symbol "VALUE")))
    `(let ((,value ,first))
       ,@body
       ,value)))

(defmacro prog2 (first second &body body)
  "Runs all the forms, and returns the value of SECOND."
  `(progn ,first (prog1 ,second ,@body)))

(defmacro psetq (&optional (variable nil variable-p) value &rest more)
  "Like SETQ, but computes all the values before it sets any variable."
  (cond (more `(progn (setq ,variable (prog1 ,value (psetq ,@more))) nil))
        (variable-p `(progn (setq ,variable ,value) nil))))

(defmacro return (&rest values)
  "Leaves the innermost PROG, DO, LOOP or block named NIL."
  `(return-from nil ,@values))

(defmacro return-list (list)
  "Like RETURN, with each element of LIST as a value."
  `(return (values-list ,list)))

(defmacro multiple-value-return (form)
  "The older way to RETURN all the values of FORM."
  `(return ,form))

(defun split-declarations (body)
  "Returns a cons of the declarations at the head of BODY and the rest of it."
  (if (and (consp (car body)) (eq (caar body) 'declare))
      (let ((split (split-declarations (cdr body))))
        (cons (cons (car body) (car split)) (cdr split)))
    (cons nil body)))

(defun in-blocks (name form)
  "FORM inside the blocks that a PROG or DO called NAME makes."
  (cond ((null name) `(block nil ,form))
        ((eq name t) `(block t ,form))
        (t `(block ,name (block nil ,form)))))

(defun expand-prog (binder arguments)
  (let* ((name (and (symbolp (car arguments)) (car arguments)))
         (arguments (if name (cdr arguments) arguments))
         (body (split-declarations (cdr arguments))))
    (in-blocks name `(,binder ,(car arguments) ,@(car body) (tagbody ,@(cdr body))))))

(defmacro prog (&rest arguments)
  "Binds VARIABLES and runs BODY, in which GO and RETURN work. A name may come first."
  (declare (arglist variables &body body))
  (expand-prog 'let arguments))

(defmacro prog* (&rest arguments)
  "Like PROG, binding the variables one after another."
  (declare (arglist variables &body body))
  (expand-prog 'let* arguments))

(defun catch-gos (tag function)
  "Runs a TAGBODY that a closure can GO into: each such GO throws its number to TAG."
  (prog (entry)
   again
      (setq entry (%catch tag #'(lambda () (funcall function entry))))
      (when entry (go again))))

(defun do-bindings (specs)
  (cond ((null specs) nil)
        ((atom (car specs)) (cons (car specs) (do-bindings (cdr specs))))
        (t (cons (list (caar specs) (cadar specs)) (do-bindings (cdr specs))))))

(defun do-steps (specs)
  (cond ((null specs) nil)
        ((and (consp (car specs)) (cddar specs)) (list* (caar specs) (caddar specs) (do-steps (cdr specs))))
        (t (do-steps (cdr specs)))))

(defun expand-do (name binder stepper arguments)
  (if (and (car arguments) (symbolp (car arguments)))
      ;; The old style: (DO variable first next end-test body...).
      (expand-do name binder stepper
                 `(((,(first arguments) ,(second arguments) ,(third arguments)))
                   (,(fourth arguments))
                   ,@(cddddr arguments)))
    (let ((specs (first arguments))
          (end (second arguments))
          (body (split-declarations (cddr arguments)))
          (again (make-symbol "AGAIN"))
          (done (make-symbol "DONE")))
      (in-blocks name
                 `(,binder ,(do-bindings specs)
                   ,@(car body)
                   ,@(if (null end)
                         `((tagbody ,@(cdr body)))
                       `((tagbody
                          ,again (if ,(car end) (go ,done))
                          ,@(cdr body)
                          (,stepper ,@(do-steps specs))
                          (go ,again)
                          ,done)
                         ,@(cdr end))))))))

(defmacro do (&rest arguments)
  "Loops over BODY until the end test is true, stepping each (variable first next) in parallel."
  (declare (arglist variables (end-test &rest results) &body body))
  (expand-do nil 'let 'psetq arguments))

(defmacro do* (&rest arguments)
  "Like DO, binding and stepping the variables one after another."
  (declare (arglist variables (end-test &rest results) &body body))
  (expand-do nil 'let* 'setq arguments))

(defmacro do-named (name &rest arguments)
  "Like DO, inside a block called NAME."
  (declare (arglist name variables (end-test &rest results) &body body))
  (expand-do name 'let 'psetq arguments))

(defmacro do*-named (name &rest arguments)
  "Like DO*, inside a block called NAME."
  (declare (arglist name variables (end-test &rest results) &body body))
  (expand-do name 'let* 'setq arguments))

(defmacro do-forever (&body body)
  "Runs BODY again and again, until RETURN or a throw."
  `(do () (nil) ,@body))

(defmacro dotimes ((variable count &optional result) &body body)
  "Runs BODY with VARIABLE going from 0 up to, but not including, COUNT."
  (let ((limit (make-symbol "LIMIT"))
        (index (if (memq variable '(nil ignore)) (make-symbol "INDEX") variable)))
    `(do ((,index 0 (1+ ,index))
          (,limit ,count))
         ((>= ,index ,limit) ,result)
       ,@body)))

(defmacro dolist ((variable list &optional result) &body body)
  "Runs BODY with VARIABLE bound to each element of LIST."
  (let ((tail (make-symbol "TAIL"))
        (body (split-declarations body)))
    `(do ((,tail ,list (cdr ,tail)))
         ((null ,tail) ,(if (constantp result) result `(let (,variable) (declare (ignore ,variable)) ,result)))
       (let ((,variable (car ,tail)))
         ,@(car body)
         (tagbody ,@(cdr body))))))
