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

(defun make-hash-table (&key test (compare-function 'eq) hash-function (number-of-values 1) (size 64) actual-size
                        area rehash-function rehash-size rehash-threshold rehash-before-cold)
  "A new hash table.  Keys are compared with TEST or COMPARE-FUNCTION, by default EQ.
A test other than EQ, EQL or EQUAL is quick only with a HASH-FUNCTION.  A table grows by itself."
  (declare (ignore area rehash-function rehash-size rehash-threshold rehash-before-cold))
  (setq test (or test compare-function))
  (unless (and (fixnump number-of-values) (< 0 number-of-values 1000))
    (ferror nil "An entry can hold from 1 to 999 values, not ~S." number-of-values))
  (let ((standard (standard-test-name test)))
    (%make-hash-table (or standard test)
                      (and (not standard) (or hash-function (default-hash-function test)))
                      number-of-values
                      (or actual-size size))))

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

(defun gethash (key hash-table &optional default)
  "The value of KEY in HASH-TABLE, or DEFAULT.
Also returns whether it was found, and a list of the key and its values."
  (declare (optimize speed))
  (let ((entry (hash-entry hash-table key nil)))
    (if entry
        (values (cadr entry) t entry)
      (values default nil nil))))

(defun puthash (key value hash-table &rest extra-values)
  "Makes VALUE the value of KEY in HASH-TABLE.  EXTRA-VALUES are for a table with several values to a key."
  (declare (optimize speed))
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

(defun remhash (key hash-table)
  "Removes KEY from HASH-TABLE.  True if it was there."
  (declare (optimize speed))
  (let ((entry (hash-entry hash-table key nil)))
    (when entry
      (%remove-hash-entry hash-table entry (own-key-code hash-table key))
      t)))

(defun maphash (function hash-table &rest extra-args)
  "Calls FUNCTION on each key of HASH-TABLE, its values, and EXTRA-ARGS.  FUNCTION may change the table."
  (dolist (entry (%hash-entries hash-table))
    (apply function (if extra-args (append entry extra-args) entry))))

(defun maphash-return (function hash-table)
  "A list of what FUNCTION returns for each key of HASH-TABLE and its values."
  (mapcar #'(lambda (entry) (apply function entry)) (%hash-entries hash-table)))

(defconst hash-table-messages
  `((:size . ,#'(lambda (table) (nth-value 2 (%hash-table-settings table))))
    (:filled-entries . hash-table-count)
    (:get-hash . ,#'(lambda (table key &optional default) (gethash key table default)))
    (:put-hash . ,#'(lambda (table key value &rest more) (apply #'puthash key value table more)))
    (:swap-hash . ,#'(lambda (table key value &rest more) (apply #'swaphash key value table more)))
    (:rem-hash . ,#'(lambda (table key) (remhash key table)))
    (:map-hash . ,#'(lambda (table function &rest more) (apply #'maphash function table more)))
    (:map-hash-return . ,#'(lambda (table function) (maphash-return function table)))
    (:modify-hash . modify-hash)
    (:clear-hash . clrhash)
    (:operation-handled-p . ,#'(lambda (table operation) (consp (memq operation (send table :which-operations)))))
    (:which-operations . hash-table-operations))
  "The operations of a hash table, each with a function of the table and the message's arguments.")

(defun hash-table-operations (ignore)
  (mapcar #'car hash-table-messages))

(defun modify-hash (table key function &rest arguments)
  "Replaces the value of KEY by what FUNCTION makes of the key, its value, whether it had one, and ARGUMENTS."
  (let ((entry (hash-entry table key nil)))
    (apply #'puthash key (apply function key (cadr entry) (consp entry) arguments) table (cddr entry))))

(defun hash-table-operation (table operation &rest arguments)
  "Handles a message sent to a hash TABLE."
  (apply (or (cdr (assq operation hash-table-messages))
             (ferror 'sys:unclaimed-message "~S does not handle the operation ~S." table operation))
         table arguments))

(declare-operations :sxhash)

(defun own-hash-code (object use-address)
  "The hash code that an instance or a named structure gives itself, or NIL."
  (if (instancep object)
      (and (send object :operation-handled-p :sxhash) (send object :sxhash use-address))
    (named-structure-invoke :sxhash object use-address)))
