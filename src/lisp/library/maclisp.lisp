;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Maclisp's ways with arrays, characters and signs.

(defun *array (symbol type &rest dimensions)
  "Makes an array the definition of SYMBOL, and returns SYMBOL; or just returns the array if SYMBOL is NIL."
  (let ((array (make-array dimensions :initial-element (selectq type (fixnum 0) (flonum 0.0)))))
    (cond (symbol (fset symbol array) symbol)
          (t array))))

(defmacro array (symbol type &rest dimensions)
  "Like *ARRAY, but SYMBOL and TYPE are not evaluated."
  `(*array ',symbol ',type . ,dimensions))

(defmacro arraycall (type array &rest subscripts)
  "The element of ARRAY at SUBSCRIPTS.  TYPE has no effect."
  (declare (ignore type))
  `(aref ,array . ,subscripts))

(defun array-behind (object)
  "The array that calling OBJECT would index."
  (if (symbolp object) (array-behind (fsymeval object)) object))

(defun array-and-subscripts (reference)
  "A list of forms for the array and the subscripts in REFERENCE, a form that calls an array."
  (selectq (car reference)
    (arraycall (cddr reference))
    ((funcall aref apply) `((array-behind ,(cadr reference)) . ,(cddr reference)))
    (otherwise `((array-behind ',(car reference)) . ,(cdr reference)))))

(defmacro store (reference value)
  "Stores VALUE in the element that REFERENCE, a call to an array, would read."
  `(,@(if (eq (car reference) 'apply) '(apply #'aset) '(aset)) ,value . ,(array-and-subscripts reference)))

(defmacro xstore (value reference)
  "STORE with its arguments exchanged."
  `(store ,reference ,value))

(defmacro get-locative-pointer-into-array (reference)
  "A locative to the element that REFERENCE, a call to an array, would read."
  `(aloc . ,(array-and-subscripts reference)))

(defun list-pointer-into-array (array &rest subscripts)
  (nthcdr (apply #'array-row-major-index array subscripts) (g-l-p array)))

(defmacro get-list-pointer-into-array (reference)
  "The tail of the list of an ART-Q-LIST array that starts at the element which REFERENCE would read."
  `(list-pointer-into-array . ,(array-and-subscripts reference)))

(defvar *rset t
  "Maclisp's switch for checking arguments.  They are always checked here.")

(defun ascii (character)
  "The symbol in the current package whose name is CHARACTER alone."
  (values (intern (string (character character)))))

(defun getchar (string index)
  "Character INDEX of STRING, counting from 1, as a symbol; or NIL if there is none."
  (and (<= 1 index (string-length string))
       (ascii (getcharn string index))))

(defun characters-string (characters)
  (join-sequences 'art-string (mapcar #'character characters)))

(defun maknam (characters)
  "An uninterned symbol whose name is the list of CHARACTERS, which may be symbols."
  (make-symbol (characters-string characters)))

(defun implode (characters)
  "The symbol in the current package whose name is the list of CHARACTERS, which may be symbols."
  (values (intern (characters-string characters))))

(defmacro signp (test form)
  "True if FORM is a number that compares with zero as TEST says: L, LE, E, N, GE or G."
  (let ((comparison (cdr (ass #'string-equal test
                              '(("L" . <) ("LE" . <=) ("E" . =) ("N" . ≠) ("GE" . >=) ("G" . >)))))
        (value (gensym)))
    (unless comparison
      (ferror nil "The test of SIGNP must be L, LE, E, N, GE or G, not ~S." test))
    `(let ((,value ,form))
       (and (numberp ,value) (,comparison ,value 0)))))
