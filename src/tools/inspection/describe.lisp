;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; DESCRIBE.

(defun describe-symbol (symbol)
  (format t "~&Symbol ~S is in ~:[no package~;~:*the ~A package~].~%"
          symbol (and (symbol-package symbol) (package-name (symbol-package symbol))))
  (when (boundp symbol)
    (format t "The value of ~S is ~A~%~@[  ~A~%~]"
            symbol (eh:brief-string (symeval symbol)) (documentation symbol 'variable)))
  (cond ((special-form-p symbol)
         (format t "~S is a special form.~%~@[  ~A~%~]" symbol (documentation symbol 'function)))
        ((fboundp symbol)
         (format t "~S is the ~:[function~;macro~] ~A, which takes ~:A~%~@[  ~A~%~]"
                 symbol (macro-function symbol) (eh:brief-string (fsymeval symbol)) (arglist symbol)
                 (documentation symbol 'function))))
  (when (flavor-defined-p symbol)
    (format t "~S is a flavor; DESCRIBE-FLAVOR tells more.~%~@[  ~A~%~]" symbol (documentation symbol 'flavor)))
  (loop for (type . files) in (get-all-source-file-names symbol)
        do (format t "Its ~A is in ~{~A~^ and ~}~%" type files))
  (loop for (property value) on (plist symbol) by #'cddr
        unless (memq property '(flavor :source-file-name documentation-property))
          do (format t "~S has the property ~S: ~A~%" symbol property (eh:brief-string value))))

(defun describe-array (array)
  (format t "~&~A is an ~A array of dimensions ~:A.~%"
          (eh:brief-string array) (array-type array) (array-dimensions array))
  (when (array-displaced-p array)
    (format t "It shares the contents of another array.~%"))
  (when (array-has-leader-p array)
    (format t "Its leader holds:~%")
    (dotimes (i (array-leader-length array))
      (format t "  ~D: ~A~%" i (eh:brief-string (array-leader array i))))))

(defun describe-structure (structure)
  (let ((type (named-structure-p structure)))
    (cond ((and (or (get type 'named-structure-invoke) (fboundp type))
                (memq :describe (ignore-errors (named-structure-invoke :which-operations structure))))
           (named-structure-invoke :describe structure))
          ((get type 'defstruct-description) (describe-defstruct structure))
          (t (describe-array structure)))))

(defun describe-function (function)
  (format t "~&~S is a function that takes ~:A.~%~@[  ~A~%~]" function (arglist function) (documentation function)))

(defun describe-closure (closure)
  (format t "~&~S is a closure of ~S over:~%" closure (closure-function closure))
  (dolist (variable (closure-variables closure))
    (format t "  ~S: ~A~%" variable (if (boundp-in-closure closure variable)
                                        (eh:brief-string (symeval-in-closure closure variable))
                                      "void"))))

(defun describe-number (number)
  (cond ((integerp number)
         (format t "~&~S is ~:[odd~;even~]: ~D. in decimal, #o~O in octal and #x~X in hexadecimal.~%"
                 number (evenp number) number number number))
        ((floatp number)
         (multiple-value-bind (significand exponent) (integer-decode-float number)
           (format t "~&~S is a float: exactly ~D times 2 to the power ~D.~%"
                   number (if (minusp number) (- significand) significand) exponent)))
        ((complexp number)
         (format t "~&~S is a complex number with real part ~S and imaginary part ~S.~%"
                 number (realpart number) (imagpart number)))
        (t (format t "~&~S is a ratio, about ~S.~%" number (float number)))))

(defun describe-stack-group (group)
  (format t "~&~S is ~:[not ~;~]resumable.~%" group (sg-resumable-p group))
  (format t "~@[Its innermost calls are ~{~S~^ ← ~}.~%~]"
          (loop for frame in (subset #'eh:interesting-frame-p (%backtrace group))
                repeat 10 collect (%frame-name frame))))

(defun describe (object)
  "Prints what there is to know about OBJECT, and returns it. An instance is sent :DESCRIBE."
  (cond ((get-handler-for object :describe) (send object :describe))
        ((symbolp object) (describe-symbol object))
        ((numberp object) (describe-number object))
        ((typep object 'stack-group) (describe-stack-group object))
        ((packagep object) (describe-package object))
        ((hash-table-p object) (format t "~&~S is a hash table with ~D entr~:@P.~%" object (hash-table-count object)))
        ((and (arrayp object) (named-structure-p object)) (describe-structure object))
        ((arrayp object) (describe-array object))
        ((consp object)
         (let ((length (list-length object)))
           (format t "~&~A is a ~:[circular list~;~:[~;dotted ~]list of ~D element~:P~].~%"
                   (eh:brief-string object) length (and length (cdr (last object))) length)))
        ((or (closurep object) (entityp object)) (describe-closure object))
        ((compiled-function-p object) (describe-function object))
        ((locativep object)
         (format t "~&~S is a locative to a cell that ~:[is void~;holds ~:*~A~].~%"
                 object (and (location-boundp object) (eh:brief-string (contents object)))))
        (t (format t "~&~S is of type ~S.~%" object (type-of object))))
  object)
