;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What the Lisp world can tell about the names in a buffer.

(defun defined-function (name)
  (if (and name (fdefinedp name)) name (barf "~:[Point is not inside a call.~;~:*~S is not defined.~]" name)))

(defun arglist-string (name)
  (multiple-value-bind (arguments values) (arglist (defined-function name))
    (format nil "~S: ~:A~@[ → ~A~]" name arguments values)))

(defun print-function-documentation (name)
  (format t "~&~A~%~A~%" (arglist-string name) (or (documentation name 'function) "It has no documentation."))
  dis-none)

(defcom com-arglist "Reads the name of a function, and shows its arguments." (km)
  (typein-line "~A" (arglist-string (read-function-name "Arguments of:")))
  dis-none)

(defcom com-quick-arglist
        "Shows the arguments of the function whose call point is in. With an argument, asks which." (km)
  (if *numeric-arg-p*
      (com-arglist)
    (typein-line "~A" (arglist-string (values (surrounding-operator)))))
  dis-none)

(defcom com-long-documentation "Reads the name of a function, and shows its arguments and documentation." (km)
  (print-function-documentation (read-function-name "Document:")))

(defcom com-quick-documentation "Shows the arguments and documentation of the function whose call point is in.
With an argument, asks which." (km)
  (if *numeric-arg-p*
      (com-long-documentation)
    (print-function-documentation (values (surrounding-operator)))))

(defcom com-describe-variable-at-point "Tells whether the symbol at point has a value, and what it is for." (km)
  (let ((symbol (read-name-at (or (forward-atom (forward-char (point) 1 t) -1) (barf)))))
    (unless (and symbol (symbolp symbol))
      (barf "There is no symbol at point."))
    (format t "~&~S ~:[is void~;has a value~]~:[~;, and is special~]~@[ by ~A~].~%~@[~A~%~]"
            symbol (boundp symbol) (si:special-variable-p symbol)
            (second (assq 'defvar (si:get-all-source-file-names symbol)))
            (documentation symbol 'variable)))
  dis-none)

(defun print-expansion (expander)
  (let ((expansion (funcall expander (read-at (skip-to-sexp (point))))))
    (fresh-line)
    (pprint expansion)
    (terpri))
  dis-none)

(defcom com-macro-expand-expression "Shows what the macro call after point expands into." (km)
  (print-expansion #'macroexpand))

(defcom com-macro-expand-expression-all "Shows the expression after point with every macro call in it expanded." (km)
  (print-expansion #'macroexpand-all))

(defcom com-where-is-symbol "Lists the packages that have a symbol of a given name." (km)
  (where-is (string-upcase (read-string "Symbol name:")))
  dis-none)

(defun packages-to-search ()
  "The current package, all of them after C-U, or after C-U C-U one that is asked for."
  (cond ((not *numeric-arg-p*) (list *package*))
        ((< *numeric-arg* 16) (list-all-packages))
        (t (list (or (find-package (string-upcase (read-string "Package:"))) (barf "There is no such package."))))))

(defun package-symbols (packages)
  (let ((symbols nil))
    (dolist (each packages symbols)
      (do-local-symbols (symbol each)
        (when (eq (symbol-package symbol) each)
          (push symbol symbols))))))

(defcom com-list-matching-symbols "Lists the symbols of this package that satisfy a predicate.
After C-U looks in all packages, and after C-U C-U asks in which." (km)
  (let ((predicate (typein-line-read "List the symbols that satisfy:")))
    (offer-definitions (format nil "Symbols that satisfy ~S" predicate)
                       (sort (subset predicate (package-symbols (packages-to-search))) #'string-lessp)
                       nil)))

(defcom com-disassemble "Shows the JavaScript that a function was compiled into." (km)
  (disassemble (defined-function (read-function-name "Disassemble:")))
  dis-none)

(set-comtab *standard-comtab*
            '("C-Sh-A" com-quick-arglist "C-H-A" com-quick-arglist
              "C-Sh-D" com-quick-documentation "C-H-D" com-quick-documentation
              "M-Sh-D" com-long-documentation "M-H-D" com-long-documentation
              "C-Sh-V" com-describe-variable-at-point "C-H-V" com-describe-variable-at-point)
            '(com-arglist com-macro-expand-expression com-macro-expand-expression-all com-where-is-symbol
              com-disassemble))

(set-comtab *zmacs-comtab* nil '(com-list-matching-symbols))
