;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Lists as tables and as sets, searched with a function.

(defsubst key-of (key element)
  (if key (funcall key element) element))

(defun negation (predicate)
  "A function of one argument that is true where PREDICATE is false."
  #'(lambda (object) (not (funcall predicate object))))

(defmacro define-negated (name positive documentation)
  "Defines NAME to do with a predicate and a list what POSITIVE does with the opposite predicate."
  `(defun ,name (predicate list)
     ,documentation
     (,positive (negation predicate) list)))

(defun comparison (test test-not)
  "The function of two arguments that the options :TEST and :TEST-NOT ask for."
  (cond (test)
        (test-not #'(lambda (x y) (not (funcall test-not x y))))
        (t #'eql)))

(defun matcher (item test test-not)
  "A function of one argument that is true of whatever matches ITEM."
  (if (or test test-not)
      (let ((same (comparison test test-not)))
        #'(lambda (object) (funcall same item object)))
    #'(lambda (object) (eql item object))))

(defun mem (predicate item list)
  "The first tail of LIST for whose car (PREDICATE ITEM car) is true."
  (do ((tail list (cdr tail)))
      ((null tail) nil)
    (when (funcall predicate item (car tail))
      (return tail))))

(defun member-if (predicate list &key key)
  "The first tail of LIST whose car satisfies PREDICATE."
  (do ((tail list (cdr tail)))
      ((null tail) nil)
    (when (funcall predicate (key-of key (car tail)))
      (return tail))))

(defun member-if-not (predicate list &key key)
  "The first tail of LIST whose car does not satisfy PREDICATE."
  (member-if (negation predicate) list :key key))

(defun cli:member (item list &key test test-not key)
  "The first tail of LIST whose car matches ITEM, by default with EQL."
  (cond (key (member-if (matcher item test test-not) list :key key))
        ((or test test-not (numberp item)) (mem (comparison test test-not) item list))
        (t (memq item list))))

(defun some (list predicate &optional step-function)
  "The first tail of LIST whose car satisfies PREDICATE.  STEP-FUNCTION takes the place of CDR."
  (do ((tail list (if step-function (funcall step-function tail) (cdr tail))))
      ((null tail) nil)
    (when (funcall predicate (car tail))
      (return tail))))

(defun every (list predicate &optional step-function)
  "True if all the elements of LIST satisfy PREDICATE.  STEP-FUNCTION takes the place of CDR."
  (not (some list (negation predicate) step-function)))

;;; Association lists.  An element that is NIL is passed over.

(defun memass (predicate item alist)
  "The tail of ALIST that starts with the pair that ASS finds."
  (do ((tail alist (cdr tail)))
      ((null tail) nil)
    (when (and (car tail) (funcall predicate item (caar tail)))
      (return tail))))

(defun ass (predicate item alist)
  "The first pair of ALIST for whose car (PREDICATE ITEM car) is true."
  (car (memass predicate item alist)))

(defun rass (predicate item alist)
  "The first pair of ALIST for whose cdr (PREDICATE ITEM cdr) is true."
  (dolist (pair alist)
    (when (and pair (funcall predicate item (cdr pair)))
      (return pair))))

(defun assoc-if (predicate alist)
  "The first pair of ALIST whose car satisfies PREDICATE."
  (ass #'funcall predicate alist))

(define-negated assoc-if-not assoc-if
  "The first pair of LIST whose car does not satisfy PREDICATE.")

(defun rassoc-if (predicate alist)
  "The first pair of ALIST whose cdr satisfies PREDICATE."
  (rass #'funcall predicate alist))

(define-negated rassoc-if-not rassoc-if
  "The first pair of LIST whose cdr does not satisfy PREDICATE.")

(defun cli:assoc (item alist &key test test-not key)
  "The first pair of ALIST whose car matches ITEM, by default with EQL."
  (let ((same (comparison test test-not)))
    (ass #'(lambda (item car) (funcall same item (key-of key car))) item alist)))

(defun cli:rassoc (item alist &key test test-not key)
  "The first pair of ALIST whose cdr matches ITEM, by default with EQL."
  (let ((same (comparison test test-not)))
    (rass #'(lambda (item cdr) (funcall same item (key-of key cdr))) item alist)))

(defun sassq (item alist function)
  "Like ASSQ, but calls FUNCTION if there is no such pair."
  (or (assq item alist) (funcall function)))

(defun sassoc (item alist function)
  "Like ASSOC, but calls FUNCTION if there is no such pair."
  (or (assoc item alist) (funcall function)))

;;; Removing elements.

(defun del (predicate item list &optional (n -1))
  "LIST itself, without the elements for which (PREDICATE ITEM element) is true, or the first N of them."
  (let ((head (cons nil list)))
    (do ((previous head))
        ((or (atom (cdr previous)) (eq n 0))
         (cdr head))
      (cond ((funcall predicate item (cadr previous))
             (rplacd previous (cddr previous))
             (setq n (and n (1- n))))
            (t (setq previous (cdr previous)))))))

(defun rem (predicate item list &optional (n -1))
  "A copy of LIST without the elements for which (PREDICATE ITEM element) is true, or the first N of them."
  (del predicate item (copylist list) n))

(defun del-if (predicate list)
  "LIST itself, without the elements that satisfy PREDICATE."
  (del #'funcall predicate list))

(define-negated del-if-not del-if
  "LIST itself, with only the elements that satisfy PREDICATE.")

(defun subset (predicate list)
  "A new list of the elements of LIST that satisfy PREDICATE."
  (let ((kept nil))
    (dolist (element list (nreverse kept))
      (when (funcall predicate element)
        (setq kept (cons element kept))))))

(define-negated subset-not subset
  "A new list of the elements of LIST that do not satisfy PREDICATE.")

(deff rem-if-not #'subset)
(deff rem-if #'subset-not)

;;; Sets.  The test gets an element of the first list, then one of the second.

(defun membership (list test test-not key)
  "A function that tells whether an element matches one of LIST."
  (let ((keys (if key (mapcar key list) list))
        (same (comparison test test-not)))
    #'(lambda (element) (mem same (key-of key element) keys))))

(defun adjoin (item list &key test test-not key)
  "LIST, with ITEM in front unless it already has an element that matches."
  (if (cli:member (key-of key item) list :test test :test-not test-not :key key)
      list
    (cons item list)))

(defun subsetp (list1 list2 &key test test-not key)
  "True if each element of LIST1 matches one of LIST2."
  (every list1 (membership list2 test test-not key)))

(defun cli:intersection (list1 list2 &key test test-not key)
  "The elements of LIST1 that match one of LIST2."
  (subset (membership list2 test test-not key) list1))

(defun set-difference (list1 list2 &key test test-not key)
  "The elements of LIST1 that match none of LIST2."
  (subset-not (membership list2 test test-not key) list1))

(defun unmatched-in-second (list1 list2 test test-not key)
  (let ((same (comparison test test-not)))
    (set-difference list2 list1 :test #'(lambda (second first) (funcall same first second)) :key key)))

(defun cli:union (list1 list2 &key test test-not key)
  "The elements of LIST1, and those of LIST2 that match none of them."
  (append list1 (unmatched-in-second list1 list2 test test-not key)))

(defun set-exclusive-or (list1 list2 &key test test-not key)
  "The elements of either list that match none of the other."
  (nconc (set-difference list1 list2 :test test :test-not test-not :key key)
         (unmatched-in-second list1 list2 test test-not key)))

;;; These are allowed to change their arguments, but need not.
(deff cli:nunion #'cli:union)
(deff cli:nintersection #'cli:intersection)
(deff nset-difference #'set-difference)
(deff nset-exclusive-or #'set-exclusive-or)
