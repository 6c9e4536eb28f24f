;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Hash tables.  An entry is a list of a key and its values.

(defun standard-test-name (test)
  "EQ, EQL or EQUAL if TEST is one of those or its definition."
  (dolist (name '(eq eql equal))
    (when (or (eq test name) (eq test (fsymeval name)))
      (return name))))

(defun default-hash-function (test)
  "A hash function that gives one code to all the keys that TEST takes for the same."
  (if (memq test (list 'string-equal #'string-equal 'string= #'string=))
      #'(lambda (key) (sxhash (string key)))
    #'(lambda (ignore) 0)))

(defun make-hash-storage (test hash-function number-of-values size)
  (unless (and (fixnump number-of-values) (< 0 number-of-values 1000))
    (ferror nil "An entry can hold from 1 to 999 values, not ~S." number-of-values))
  (let ((standard (standard-test-name test)))
    (%make-hash-table (or standard test)
                      (and (not standard) (or hash-function (default-hash-function test)))
                      number-of-values
                      size)))

(defun make-hash-table (&rest options)
  "A new hash table.  Keys are compared with TEST or COMPARE-FUNCTION, by default EQ.
A test other than EQ, EQL or EQUAL is quick only with a HASH-FUNCTION.  A table grows by itself."
  (declare (arglist &key test compare-function hash-function (number-of-values 1) (size 64) actual-size
                    area rehash-function rehash-size rehash-threshold rehash-before-cold))
  (apply #'make-instance 'hash-table options))

(defun make-equal-hash-table (&rest options)
  "A new hash table whose keys are compared with EQUAL.  OPTIONS are those of MAKE-HASH-TABLE."
  (apply #'make-hash-table (append options '(:compare-function equal))))

(defun own-key-code (table key)
  "The code that the hash function of TABLE gives to KEY, or NIL if its test is a standard one."
  (let ((hash-function (nth-value 1 (%hash-table-settings table))))
    (and hash-function (funcall hash-function key))))

(defun search-hash-bucket (table key create)
  (let ((code (own-key-code table key)))
    (or (ass (%hash-table-settings table) key (%hash-bucket table code))
        (and create (%add-hash-entry table key code)))))

(defsubst hash-entry (table key create)
  (let ((entry (%find-hash-entry table key create)))
    (if (eq entry t) (search-hash-bucket table key create) entry)))

(defun gethash-slowly (key hash-table &optional default)
  (let ((entry (hash-entry hash-table key nil)))
    (if entry
        (values (cadr entry) t entry)
      (values default nil nil))))

(defun puthash-slowly (key value hash-table &rest extra-values)
  (let ((entry (hash-entry hash-table key t)))
    (do ((cell (cddr entry) (cdr cell))
         (extra extra-values (cdr extra)))
        ((null cell))
      (setcar cell (car extra)))
    (setcar (cdr entry) value)))

(defun swaphash (key value hash-table &rest extra-values)
  "Like PUTHASH, but returns what GETHASH would have returned before."
  (let ((old (copylist (hash-entry hash-table key nil))))
    (apply #'puthash key value hash-table extra-values)
    (values (cadr old) (consp old) old)))

(defun remhash-slowly (key hash-table)
  (let ((entry (hash-entry hash-table key nil)))
    (when entry
      (%remove-hash-entry hash-table entry (own-key-code hash-table key))
      t)))

(defun maphash (function hash-table &rest extra-args)
  "Calls FUNCTION on each key of HASH-TABLE, its values, and EXTRA-ARGS.  FUNCTION may change the table."
  (dolist (entry (%hash-entries hash-table))
    (if (or extra-args (cddr entry))
        (apply function (append entry extra-args))
      (funcall function (first entry) (second entry)))))

(defun maphash-return (function hash-table)
  "A list of what FUNCTION returns for each key of HASH-TABLE and its values."
  (mapcar #'(lambda (entry) (apply function entry)) (%hash-entries hash-table)))

(declare-operations :sxhash)

(defun own-hash-code (object use-address)
  "The hash code that an instance or a named structure gives itself, or NIL."
  (if (instancep object)
      (and (send object :operation-handled-p :sxhash) (send object :sxhash use-address))
    (named-structure-invoke :sxhash object use-address)))
