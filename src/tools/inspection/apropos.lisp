;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Finding symbols by their names.

(defun packages-to-search (packages inheritors inherited)
  "The packages that PACKAGES name, with those that use them and those they use. NIL means all."
  (if (null packages)
      (list-all-packages)
    (remove-duplicates
      (loop for name in (if (consp packages) packages (list packages))
            for named = (pkg-find-package name)
            append (append (list named)
                           (and inheritors (package-used-by-list named))
                           (and inherited (package-use-list named)))))))

(defun print-apropos-line (symbol)
  (format t "~&~S~@[~40T ~{~A~^, ~}~]~%" symbol
          (remq nil (list (cond ((special-form-p symbol) "Special form")
                                ((fboundp symbol)
                                 (format nil "~:[Function~;Macro~] ~:A"
                                         (macro-function symbol) (ignore-errors (arglist symbol)))))
                          (and (boundp symbol) (not (keywordp symbol)) "Bound")
                          (and (flavor-defined-p symbol) "Flavor")))))

(defun sub-apropos (substring symbols &key predicate dont-print)
  "Prints and returns those SYMBOLS whose names contain SUBSTRING and that satisfy PREDICATE."
  (let ((found (loop with part = (string substring)
                     for symbol in symbols
                     when (and (string-search part (get-pname symbol))
                               (or (null predicate) (funcall predicate symbol)))
                       collect symbol)))
    (unless dont-print
      (mapc #'print-apropos-line found))
    found))

(defun apropos (substring &optional packages
                &key (inheritors t) inherited dont-print predicate ((:boundp bound-only)) ((:fboundp defined-only)))
  "Prints and returns the symbols whose names contain SUBSTRING, in alphabetical order.
PACKAGES limits the search to a package or a list of them, their INHERITORS and what they have INHERITED."
  (let ((part (string substring))
        (found nil))
    (dolist (each (packages-to-search packages inheritors inherited))
      (do-local-symbols (symbol each)
        (when (and (string-search part (get-pname symbol))
                   (or (not bound-only) (boundp symbol))
                   (or (not defined-only) (fboundp symbol))
                   (or (eq (symbol-package symbol) each) packages))
          (push symbol found))))
    (sub-apropos "" (sort (if packages (remove-duplicates found) found) #'string-lessp)
                 :predicate predicate :dont-print dont-print)))

(defun where-is (name &optional packages)
  "Prints which packages have a symbol called NAME of their own, and returns those symbols."
  (let ((name (if (stringp name) (string-upcase name) (string name))))
    (remove-duplicates
      (loop for each in (packages-to-search packages t nil)
            for (symbol found) = (multiple-value-list (intern-local-soft name each))
            when found
              do (format t "~&~S is in the package ~A.~%" symbol (package-name each))
              and collect symbol))))
