;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Looking inside compiled functions: what they use, and their JavaScript.

(defun compiled-code (definition)
  "The compiled function that does the work of DEFINITION, or NIL."
  (let ((function (definition-function definition)))
    (cond ((compiled-function-p function) (%method-handler function))
          ((or (closurep function) (entityp function)) (compiled-code (closure-function function))))))

(defun symbol-function-specs (symbol)
  "The specs of the functions that hang on SYMBOL: its own, its properties' and its flavor's."
  (append (and (fboundp symbol) (list symbol))
          (loop for (property value) on (plist symbol) by #'cddr
                when (and (neq property :previous-definition) (compiled-code value))
                  collect `(:property ,symbol ,property))
          (and (flavor-defined-p symbol) (flavor-method-specs symbol))))

(defun definition-uses (definition symbols)
  (cond ((compiled-code definition) (%function-uses (compiled-code definition) symbols))
        ((consp definition)
         (loop for symbol in (intersection symbols (symbols-in (cddr (definition-function definition))))
               collect (cons symbol nil)))))

(defun find-callers (symbol-or-list &optional packages (inheritors t) (inherited t))
  "A list of (caller symbol how) for the functions in PACKAGES that use the symbols given.
HOW is :FUNCTION, :MACRO, :VARIABLE or :CONSTANT; or NIL in a lambda expression."
  (let ((symbols (loop for symbol in (if (consp symbol-or-list) symbol-or-list (list symbol-or-list))
                       append (cons symbol (get symbol 'compiler:optimized-into))))
        (found nil))
    (dolist (each (packages-to-search packages inheritors inherited) (nreverse found))
      (do-local-symbols (symbol each)
        (when (eq (symbol-package symbol) each)
          (dolist (spec (symbol-function-specs symbol))
            (loop for (used . how) in (definition-uses (fdefinition (unencapsulate-function-spec spec)) symbols)
                  unless (and (eq used spec) (eq how :constant))
                    do (push (list spec used how) found))))))))

(defun who-calls (symbol-or-list &optional packages (inheritors t) (inherited t))
  "Prints and returns the functions that call the symbols given, or use them as variables or constants.
:UNBOUND-FUNCTION finds the calls of undefined functions. Without PACKAGES, it looks everywhere."
  (remove-duplicates
    (loop for (caller symbol how) in (find-callers symbol-or-list packages inheritors inherited)
          do (format t "~&~S ~?.~%" caller
                     (selectq how
                       (:function (if (fboundp symbol) "calls ~S" "calls ~S, an undefined function"))
                       (:macro "uses the macro ~S")
                       (:variable "uses ~S as a variable")
                       (:constant "uses ~S as a constant")
                       (otherwise "mentions ~S"))
                     (list symbol))
          collect caller)
    :test #'equal))

(deff who-uses 'who-calls)

(defun what-files-call (symbol-or-list &optional packages (inheritors t) (inherited t))
  "The pathnames of the files that define the functions which WHO-CALLS would find."
  (remove-duplicates (loop for (caller) in (find-callers symbol-or-list packages inheritors inherited)
                           as file = (get-source-file-name caller 'defun)
                           when file collect (pathname file))))

(defun disassemble (function)
  "Prints the JavaScript that FUNCTION, or the function of that name, was compiled to."
  (let* ((definition (if (or (symbolp function) (and (consp function) (not (functionp function t))))
                         (fdefinition (unencapsulate-function-spec function))
                       function))
         (code (or (compiled-code definition)
                   (if (consp definition) (compile-lambda (definition-function definition)))
                   (if (symbolp definition) (return-from disassemble (disassemble definition)))
                   (ferror nil "~S is not a compiled function." function))))
    (destructuring-bind (javascript &rest constants) (%function-listing code)
      (format t "~&~A~%" javascript)
      (loop for constant in constants
            for index from 0
            do (format t "k~D = ~A~%" index (eh:brief-string constant))))
    function))
