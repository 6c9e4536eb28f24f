;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Hash tables as instances.  The functions, such as GETHASH, reach the storage directly.

(defflavor hash-table (storage) ()
  (:init-keywords :test :compare-function :hash-function :number-of-values :size :actual-size
                  :area :rehash-function :rehash-size :rehash-threshold :rehash-before-cold)
  (:documentation "Associates values with keys.  MAKE-HASH-TABLE describes the init options."))

(defmethod (hash-table :before :init) (options)
  (setq storage (make-hash-storage (or (get options :test) (get options :compare-function) 'eq)
                                   (get options :hash-function)
                                   (or (get options :number-of-values) 1)
                                   (or (get options :actual-size) (get options :size) 64))))

(defmethod (hash-table :size) ()
  "How many entries there is room for."
  (nth-value 2 (%hash-table-settings self)))

(defmethod (hash-table :filled-entries) ()
  "How many entries there are."
  (hash-table-count self))

(defmethod (hash-table :get-hash) (key &optional default)
  "Like GETHASH."
  (gethash key self default))

(defmethod (hash-table :put-hash) (key value &rest extra-values)
  "Like PUTHASH."
  (apply #'puthash key value self extra-values))

(defmethod (hash-table :swap-hash) (key value &rest extra-values)
  "Like SWAPHASH."
  (apply #'swaphash key value self extra-values))

(defmethod (hash-table :rem-hash) (key)
  "Like REMHASH."
  (remhash key self))

(defmethod (hash-table :map-hash) (function &rest extra-args)
  "Like MAPHASH."
  (apply #'maphash function self extra-args))

(defmethod (hash-table :map-hash-return) (function)
  "Like MAPHASH-RETURN."
  (maphash-return function self))

(defmethod (hash-table :clear-hash) ()
  "Like CLRHASH."
  (clrhash self))

(defmethod (hash-table :modify-hash) (key function &rest arguments)
  "Replaces the value of KEY by what FUNCTION makes of the key, its value, whether it had one, and ARGUMENTS."
  (multiple-value-bind (value found-p entry) (gethash key self)
    (apply #'puthash key (apply function key value found-p arguments) self (cddr entry))))

(defmethod (hash-table :print-self) (stream &rest ignore)
  (printing-random-object (self stream :type)
    (format stream "~D entr~:@P" (hash-table-count self))))

(defmethod (hash-table :describe) ()
  (format t "~&~S is a hash table that compares its keys with ~S.~%" self (%hash-table-settings self))
  (maphash #'(lambda (key &rest values) (format t "   ~S →~{ ~S~}~%" key values)) self))
