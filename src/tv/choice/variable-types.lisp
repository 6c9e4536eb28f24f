;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The variables of a choose-variable-values window: how they are described, and their types.
;;; A type is six values: a print function, a read function, the choices, functions that turn a
;;; choice into what to print and into what to store, and the mouse documentation.

(defun parse-variable-item (item)
  "The variable of ITEM, the name to show or NIL, and a list of its type and the type's arguments."
  (let* ((variable (if (consp item) (car item) item))
         (details (and (consp item) (cdr item)))
         (name (cond ((and details (or (null (car details)) (stringp (car details)))) (pop details))
                     ((symbolp variable) (string variable)))))
    (values variable name (or details '(:sexp)))))

(defun decode-variable-type (type-and-arguments)
  (let* ((type (if (consp (car type-and-arguments)) (car type-and-arguments) type-and-arguments))
         (keyword (car type)))
    (cond ((eq keyword :documentation)
           (let ((parts (multiple-value-list (decode-variable-type (or (cddr type) '(:sexp))))))
             (values-list (append (firstn 5 parts) (list (cadr type))))))
          ((get keyword 'choose-variable-values-keyword-function)
           (funcall (get keyword 'choose-variable-values-keyword-function) type))
          ((get keyword 'choose-variable-values-keyword)
           (values-list (get keyword 'choose-variable-values-keyword)))
          (t (ferror nil "~S is not a type of variable that can be chosen." keyword)))))

(defmacro define-typed-variable (keyword printer reader what)
  `(defprop ,keyword (,printer ,reader nil nil nil ,(string-append "Click, then type " what "."))
     choose-variable-values-keyword))

;;; Values that are typed

(defun read-number-value (stream)
  (let ((value (read stream)))
    (if (numberp value) value (ferror nil "That is not a number."))))

(defun read-number-or-nil-value (stream)
  (let ((value (read stream)))
    (if (or (null value) (numberp value)) value (ferror nil "That is neither a number nor NIL."))))

(defun read-date-value (stream)
  (values (time:parse-universal-time (readline-trim stream))))

(defun print-date-or-never (date stream)
  (if date (time:print-universal-time date stream) (princ "never" stream)))

(defun read-date-or-never (stream)
  (let ((text (readline-trim stream)))
    (and (not (string-equal text "never")) (values (time:parse-universal-time text)))))

(defun print-character-value (character stream)
  (format stream (if character "~:@C" "none") character))

(defun read-character-value (stream)
  (send stream :tyi))

(defun read-character-or-nil-value (stream)
  (let ((character (send stream :tyi)))
    (and (≠ character #\clear-input) character)))

(defun print-comma-list (list stream)
  (format stream "~{~A~^, ~}" list))

(defun read-comma-list (stream)
  (loop with text = (readline stream)
        for start = 0 then (1+ end)
        as end = (string-search-char #/, text start)
        as word = (string-trim " " (substring text start end))
        when (plusp (string-length word)) collect word
        while end))

(define-typed-variable :sexp prin1 read "a Lisp object")
(define-typed-variable :any prin1 read "a Lisp object")
(define-typed-variable :princ princ read "a Lisp object")
(define-typed-variable :string princ readline "some text and Return")
(define-typed-variable :number prin1 read-number-value "a number and Return")
(define-typed-variable :number-or-nil prin1 read-number-or-nil-value "a number or NIL, and Return")
(define-typed-variable :date time:print-universal-time read-date-value "a date and Return")
(define-typed-variable :date-or-never print-date-or-never read-date-or-never "a date or /"never/", and Return")
(define-typed-variable :interval-or-never time:print-interval-or-never time:read-interval-or-never
  "a length of time or /"never/", and Return")
(define-typed-variable :character print-character-value (read-character-value) "one character")
(define-typed-variable :character-or-nil print-character-value (read-character-or-nil-value)
  "one character, or Clear-Input for none")
(define-typed-variable :string-list print-comma-list read-comma-list "words with commas between, and Return")

(defun merge-typed-pathname (text defaults)
  (fs:merge-pathname-defaults text (or (if (symbolp defaults) (symeval defaults) defaults)
                                       *default-pathname-defaults*)))

(defun (:property :pathname choose-variable-values-keyword-function) (type)
  (values #'princ
          #'(lambda (stream) (merge-typed-pathname (readline-trim stream) (cadr type)))
          nil nil nil "Click, then type a file name and Return."))

(defun (:property :pathname-or-nil choose-variable-values-keyword-function) (type)
  (values #'(lambda (pathname stream) (when pathname (princ pathname stream)))
          #'(lambda (stream)
              (let ((text (readline-trim stream)))
                (and (plusp (string-length text)) (merge-typed-pathname text (cadr type)))))
          nil nil nil "Click, then type a file name, or nothing, and Return."))

(defun (:property :pathname-list choose-variable-values-keyword-function) (type)
  (values #'print-comma-list
          #'(lambda (stream)
              (loop for text in (read-comma-list stream) collect (merge-typed-pathname text (cadr type))))
          nil nil nil "Click, then type file names with commas between, and Return."))

;;; Values that are pointed at

(defun print-yes-or-no (value stream)
  (princ (if value "Yes" "No") stream))

(defprop :boolean (print-yes-or-no nil (t nil)) choose-variable-values-keyword)

(defun (:property :choose choose-variable-values-keyword-function) (type)
  (values (or (third type) #'princ) nil (second type)))

(defun (:property :assoc choose-variable-values-keyword-function) (type)
  (values (or (third type) #'princ) nil (second type) #'car #'cdr))

(defun menu-choice-value (item)
  "What ITEM stores. An item with effects stands for itself until a click executes it."
  (if (eq (menu-item-type item) :value) (menu-item-argument item) item))

(defun menu-choice-documentation (item)
  (menu-item-modifier item :documentation))

(defun (:property :menu-alist choose-variable-values-keyword-function) (type)
  (values #'princ nil (remq nil (if (symbolp (second type)) (symeval (second type)) (second type)))
          #'menu-item-string #'menu-choice-value 'menu-choice-documentation))
