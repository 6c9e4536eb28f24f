;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Applying a function along lists.

(defun cars-of (lists)
  (and lists (cons (caar lists) (cars-of (cdr lists)))))

(defun cdrs-of (lists)
  (and lists (cons (cdar lists) (cdrs-of (cdr lists)))))

(defmacro do-mapping ((value function list more-lists) (&key tails) &body body)
  "Runs BODY with VALUE bound to each result of FUNCTION on the elements, or the TAILS, of the lists."
  `(cond ((null ,more-lists)
          (do ((tail ,list (cdr tail)))
              ((null tail))
            (let ((,value (funcall ,function ,(if tails 'tail '(car tail)))))
              ,@body)))
         ((null (cdr ,more-lists))
          (do ((tail ,list (cdr tail))
               (other (car ,more-lists) (cdr other)))
              ((or (null tail) (null other)))
            (let ((,value (funcall ,function . ,(if tails '(tail other) '((car tail) (car other))))))
              ,@body)))
         (t (do ((lists (cons ,list ,more-lists) (cdrs-of lists)))
                ((memq nil lists))
              (let ((,value (apply ,function ,(if tails 'lists '(cars-of lists)))))
                ,@body)))))

(defmacro collect-mapping (&key tails splice)
  "The body of a mapping function that returns its results as a list, or with SPLICE joins them."
  `(let* ((head (ncons nil))
          (end head))
     (do-mapping (value function list more-lists) (:tails ,tails)
       ,(if splice
            '(when (consp value)
               (setcdr end value)
               (setq end (last value)))
          '(setq end (setcdr end (ncons value)))))
     (cdr head)))

(defun mapc (function list &rest more-lists)
  "Calls FUNCTION on successive elements of the lists, and returns the first list."
  (declare (optimize speed))
  (do-mapping (ignore function list more-lists) ())
  list)

(defun mapl (function list &rest more-lists)
  "Calls FUNCTION on successive tails of the lists, and returns the first list."
  (do-mapping (ignore function list more-lists) (:tails t))
  list)

(deff map #'mapl)

(defun mapcar (function list &rest more-lists)
  "A list of FUNCTION's results on successive elements of the lists."
  (declare (optimize speed))
  (collect-mapping))

(defun maplist (function list &rest more-lists)
  "A list of FUNCTION's results on successive tails of the lists."
  (collect-mapping :tails t))

(defun mapcan (function list &rest more-lists)
  "FUNCTION's results on successive elements of the lists, joined as by NCONC."
  (declare (optimize speed))
  (collect-mapping :splice t))

(defun mapcon (function list &rest more-lists)
  "FUNCTION's results on successive tails of the lists, joined as by NCONC."
  (collect-mapping :tails t :splice t))

(defun identity (object)
  "Returns OBJECT."
  object)

(defun ignore (&rest ignore)
  "Takes any arguments and returns NIL."
  nil)

(defun false ()
  "Returns NIL."
  nil)

(defun true ()
  "Returns T."
  t)
