;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Defining packages, and going through their symbols.

(defflavor missing-package-error () (sys:no-action-mixin error))

(defsignal sys:package-not-found (missing-package-error sys:package-not-found sys:parse-error) (name relative-to)
  "No package has the name that was given.")

(eh:define-proceed-type missing-package-error :create-package "Make the package.")
(eh:define-proceed-type missing-package-error :retry "Look for the package again.")
(eh:define-proceed-type missing-package-error :new-name
  "Use a package that you name instead." "Form for the name of the package:")

(defmethod (missing-package-error :trap-proceed-types) ()
  (and (send self :send-if-handles :in-place)
       `(:create-package :new-name :retry ,@(and (send self :relative-to) '(:no-action)))))

(defmethod (missing-package-error :proceed-from-trap) (proceed-type &optional new-name)
  (selectq proceed-type
    (:create-package (pkg-find-package (send self :name) t))
    (:new-name (pkg-find-package new-name))
    (:retry (pkg-find-package (send self :name) nil (send self :relative-to)))))

(defmacro defpackage (name &rest options)
  "Defines the package NAME, or alters it. The OPTIONS are those of MAKE-PACKAGE, and are not evaluated."
  `(eval-when (compile load eval)
     (apply #'define-package ',(if (consp name) (second name) name) ',options)))

(defun pkg-create-package (name &optional (super *package*) ignore)
  "Makes a package that inherits all the symbols of SUPER."
  (make-package name :super super))

(defun package-declare (&quote name superpackage size ignore &rest options)
  "The old way to define a package. Each option is a list that begins SHADOW, INTERN, REFNAME, MYREFNAME or EXTERNAL."
  (let ((new (define-package name :size size :use () :super superpackage)))
    (loop for (option . arguments) in options
          do (selector option string-equal
               ("SHADOW" (shadow arguments new))
               ("INTERN" (dolist (symbol arguments) (intern (string symbol) new)))
               ("REFNAME" (pkg-add-relative-name new (first arguments) (second arguments)))
               ("MYREFNAME" (if (eq (pkg-find-package (first arguments)) pkg-global-package)
                                (define-package name :nicknames (cdr arguments))
                              (pkg-add-relative-name (first arguments) (second arguments) new)))
               ("EXTERNAL" nil)
               (otherwise (ferror nil "~S is not an option of PACKAGE-DECLARE." option))))
    new))

(defmacro do-local-symbols ((variable &optional (within '*package*) result) &body body)
  "Evaluates BODY for each symbol present in the package WITHIN, and then RESULT."
  `(dolist (,variable (package-symbols ,within) ,result) . ,body))

(defmacro do-external-symbols ((variable &optional (within '*package*) result) &body body)
  "Evaluates BODY for each external symbol that the package WITHIN has or inherits, and then RESULT."
  `(dolist (,variable (package-symbols ,within t t) ,result) . ,body))

(defmacro do-local-external-symbols ((variable &optional (within '*package*) result) &body body)
  "Evaluates BODY for each external symbol present in the package WITHIN, and then RESULT."
  `(dolist (,variable (package-symbols ,within nil t) ,result) . ,body))

(defmacro do-all-symbols ((variable &optional result) &body body)
  "Evaluates BODY for each symbol of every package, and then RESULT."
  `(dolist (,variable (mapcan #'package-symbols (list-all-packages)) ,result) . ,body))

(defun mapatoms (function &optional (within *package*) (inherited-p t))
  "Calls FUNCTION on each symbol present in the package WITHIN, and on those it inherits if INHERITED-P."
  (mapc function (package-symbols within inherited-p))
  nil)

(defun mapatoms-all (function &optional (within pkg-global-package))
  "Calls FUNCTION on each symbol present in the package WITHIN, or in any package that uses it."
  (dolist (each (cons within (package-used-by-list within)))
    (mapatoms function each nil)))

(defun describe-package (name)
  "Prints the names of a package, its relations to others, and how many symbols it has."
  (let ((described (pkg-find-package name)))
    (format t "~&Package ~A~@[, also called ~{~A~^, ~}~].~%~
               It has ~D symbol~:P, of which ~D ~:*~[are~;is~:;are~] external.~
               ~:[~;  New symbols are exported at once.~]~%~@[It uses ~{~A~^, ~}.~%~]~@[It is used by ~{~A~^, ~}.~%~]~
               ~@[It shadows ~{~S~^, ~}.~%~]"
            described (package-nicknames described)
            (length (package-symbols described)) (length (package-external-symbols described))
            (package-auto-export-p described) (package-use-list described) (package-used-by-list described)
            (package-shadowing-symbols described))
    (loop for (nickname . meaning) in (package-local-nicknames described)
          do (format t "Within it, ~A: means ~A.~%" nickname meaning))
    described))
