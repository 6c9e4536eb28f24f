;;; -*- Mode: Lisp; Package: COMPILER; Base: 10 -*-
;;; What the compiler does with a form at the top level of a file or buffer.

(defvar compiler-verbose nil
  "If true, the compiler prints the name of each definition that it comes to.")

(defvar *undo-functions* nil
  "Calling these takes back the definitions that were made only for the file being compiled.")

(defvar *needed-at-load-p* nil
  "Becomes true when the form being compiled has a part that belongs in the compiled file.")

(defvar *enclosing-declarations* nil
  "The declarations of the LOCAL-DECLAREs around the form being compiled.")

(defconst *temporary-definers*
          '(defmacro macro defsubst deff-macro defmacro-displace defstruct cli:defstruct defstruct-define-type deftype
            defsetf deflocf define-setf-method define-modify-macro special unspecial proclaim
            define-loop-macro define-loop-path define-loop-sequence-path)
  "The forms whose definitions hold for the rest of the file that is being compiled.")

(defconst *package-forms*
          '(defpackage in-package make-package export unexport import shadow shadowing-import use-package
            unuse-package globalize require)
  "The forms that the compiler evaluates for good, as well as putting them in the compiled file.")

;;; Definitions for the length of a file

(defun symbol-state (symbol)
  (list (and (fboundp symbol) (fsymeval symbol)) (si:special-variable-p symbol) (copylist (plist symbol))))

(defun note-changes (symbol old)
  "Arranges to take back how SYMBOL differs from its OLD state, unless it changes again meanwhile."
  (destructuring-bind (old-definition old-special-p old-plist) old
    (destructuring-bind (definition special-p plist) (symbol-state symbol)
      (when (neq definition old-definition)
        (push `(def ,symbol . ,definition) sys:file-local-declarations)
        (push #'(lambda ()
                  (when (and (fboundp symbol) (eq (fsymeval symbol) definition))
                    (if old-definition (fset symbol old-definition) (fmakunbound symbol))))
              *undo-functions*))
      (when (neq special-p old-special-p)
        (push (list (if special-p 'special 'unspecial) symbol) sys:file-local-declarations)
        (push #'(lambda () (or (boundp-globally symbol) (si:set-special symbol old-special-p))) *undo-functions*))
      (loop for (property value) on plist by #'cddr
            unless (eq value (getf old-plist property))
              do (note-property-change symbol property value (getf old-plist property))))))

(defun note-property-change (symbol property value old-value)
  (push #'(lambda ()
            (when (eq (get symbol property) value)
              (if old-value (putprop symbol old-value property) (remprop symbol property))))
        *undo-functions*))

(defun evaluate-now (form)
  (let ((si:*expansion-watcher* nil))
    (eval form)))

(defun define-temporarily (form)
  "Evaluates FORM. What it does to the symbols in it lasts until the end of the file."
  (let* ((symbols (si:symbols-in (cons form (let ((si:*expansion-watcher* nil)) (macroexpand-1 form)))))
         (states (mapcar #'symbol-state symbols)))
    (unwind-protect (let ((sys:fdefine-file-pathname nil)
                          (inhibit-fdefine-warnings t)
                          (si:*change-cause* t))
                      (evaluate-now form))
      (mapc #'note-changes symbols states))))

;;; Going through a form

(defun definition-name (form)
  "The name of what FORM defines, as the editor knows it, or NIL."
  (let ((operator (and (consp form) (consp (cdr form)) (symbolp (car form)) (car form))))
    (cond ((memq operator '(defmethod defwrapper)) (cons :method (cadr form)))
          ((and (memq operator '(defstruct defselect)) (consp (cadr form))) (caadr form))
          ((or (eq operator 'macro) (string-equal (substring (format nil "~3A" operator) 0 3) "DEF")) (cadr form)))))

(defun note-definition (form)
  "Lets the checks of this compilation know what FORM defines."
  (destructuring-bind (operator &optional name lambda-list &rest ignore) form
    (selectq operator
      (defun (check-lambda-list lambda-list)
             (compilation-define name lambda-list))
      ((deff defselect defsubst) (compilation-define (definition-name form)))
      ((defmacro macro) (compilation-define name :macro))
      (defflavor (dolist (variable lambda-list)
                   (push (if (consp variable) (car variable) variable) *instance-variables*))))))

(defun define-for-file (form)
  "Puts in force as much of FORM as the rest of the file needs. True if that is all of it."
  (destructuring-bind (operator &optional name lambda-list &rest ignore) form
    (cond ((memq operator '(defvar defconst defparameter defconstant))
           (define-temporarily `(special ,name))
           nil)
          ((memq operator *package-forms*) (evaluate-now form) t)
          ((or (memq operator *temporary-definers*)
               (and (eq operator 'defun) (consp lambda-list) (memq '&quote lambda-list)))
           (define-temporarily form)
           t))))

(defun process-declaration (declaration)
  (cond ((atom declaration))
        ((memq (car declaration) '(special unspecial)) (process-form declaration t nil))
        ((and (symbolp (car declaration)) (fboundp (car declaration))) (evaluate-now declaration))))

(defun process-eval-when (times forms load-p now-p)
  (flet ((time-p (&rest names) (some names #'(lambda (name) (mem #'string-equal name times)))))
    (let ((load-p (and load-p (time-p 'load 'load-toplevel)))
          (now-p (and (neq now-p :done)
                      (or (time-p 'compile 'compile-toplevel) (and now-p (time-p 'eval 'execute))))))
      (dolist (form forms)
        (cond (load-p (process-form form t (and now-p t)))
              (now-p (evaluate-now form)))))))

(defun process-form (form load-p now-p)
  "Does what the compiler must with FORM. NOW-P asks to evaluate it, or is :DONE if its definitions are in force."
  (let ((name (and (null (car si:*object-warnings*)) (definition-name form))))
    (cond ((atom form))
          (name (and compiler-verbose (format t "~&Compiling ~S~%" name))
                (sys:object-operation-with-warnings (name)
                  (warning-of-errors ("expanding it") (process-compound-form form load-p now-p))))
          (t (process-compound-form form load-p now-p)))))

(defun process-compound-form (form load-p now-p)
  (flet ((process-each (forms) (dolist (each forms) (process-form each load-p now-p))))
    (selectq (car form)
      ((comment quote))
      (progn (process-each (cdr form)))
      (eval-when (process-eval-when (cadr form) (cddr form) load-p now-p))
      (declare (mapc #'process-declaration (cdr form)))
      (local-declare (let ((*enclosing-declarations* (append (cadr form) *enclosing-declarations*)))
                       (process-each (cddr form))))
      (compiler-let (progw (mapcar #'(lambda (each) (if (consp each) each (list each nil))) (cadr form))
                      (process-each (cddr form))))
      (otherwise
       (setq *needed-at-load-p* t)
       (when (and (eq now-p t) (not (macro-function (car form))))
         (evaluate-now form))
       (when (neq now-p :done)
         (note-definition form)
         (when (and si:*compiling-file-p* (not now-p) (define-for-file form))
           (setq now-p :done)))
       (cond ((macro-function (car form)) (process-form (macroexpand-1 form) load-p now-p))
             (*enclosing-declarations* (check-form `(local-declare ,*enclosing-declarations* ,form)))
             (t (check-form form)))))))

(defun prepare-form (form)
  "Checks FORM, a whole top-level form. Returns the arguments for SI:%EVAL-RECORDED, or NIL if it needs no loading."
  (let* ((*needed-at-load-p* nil)
         (record (multiple-value-list
                   (si:%record-expansions form
                                          #'(lambda ()
                                              (sys:object-operation-with-warnings ((car si:*object-warnings*))
                                                (warning-of-errors ("expanding it") (process-form form t nil))))))))
    (and *needed-at-load-p* (cons form record))))

(defun compile-form (form)
  "Evaluates the top-level FORM with the compiler's warnings, and returns its values."
  (let ((si:*compiling-file-p* nil))
    (call-in-compilation
      #'(lambda ()
          (cond ((atom form) (eval form))
                ((eq (car form) 'progn) (values (car (last (mapcar #'compile-form (cdr form))))))
                ((eq (car form) 'eval-when) (compile-form (cons 'progn (cddr form))))
                (t (apply #'si:%eval-recorded (or (prepare-form form) (list form)))))))))

(defun compile (function-spec &optional definition)
  "Defines FUNCTION-SPEC as the lambda expression DEFINITION, or compiles its source again with today's macros.
If FUNCTION-SPEC is NIL, returns the function."
  (let* ((old (or definition (fdefinition (si:unencapsulate-function-spec function-spec))))
         (macro-p (and (consp old) (eq (car old) 'macro)))
         (function (if macro-p (cdr old) old))
         (source (if (consp function) function (si:function-source function)))
         (new (if (and source (null (si:captured-variables function)))
                  (let ((warn-on-errors nil))
                    (sys:object-operation-with-warnings ((or function-spec 'lambda))
                      (and function-spec (compilation-define function-spec))
                      (compile-form `#',(if (and function-spec (eq (car source) 'lambda))
                                            `(named-lambda ,function-spec . ,(cdr source))
                                          source))))
                function)))
    (cond ((null function-spec) new)
          (macro-p (si:define-macro function-spec new))
          (t (si:define-function function-spec new)))))

(defun uncompile (function-spec)
  "Defines FUNCTION-SPEC as the lambda expression that it was compiled from, if it remembers one."
  (let* ((old (fdefinition (si:unencapsulate-function-spec function-spec)))
         (macro-p (and (consp old) (eq (car old) 'macro)))
         (function (if macro-p (cdr old) old))
         (source (and (compiled-function-p function) (null (si:captured-variables function))
                      (si:function-source function))))
    (when (and source (not (and (consp function-spec) (eq (car function-spec) :method))))
      (fdefine function-spec (if macro-p (cons 'macro source) source) t t))
    function-spec))
