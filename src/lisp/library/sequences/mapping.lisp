;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Making sequences, and mapping over them.  The elements of a string count as character objects.

(defun make-sequence (type size &key initial-element)
  "A new list or vector of TYPE with SIZE elements."
  (let ((array-type (sequence-array-type type)))
    (if array-type
        (make-array size :type array-type :initial-element initial-element)
      (make-list size :initial-element initial-element))))

(defun concatenate (result-type &rest sequences)
  "A new list or vector of RESULT-TYPE that has the elements of all the SEQUENCES."
  (apply #'join-sequences (sequence-array-type result-type) sequences))

(defun as-list (sequence)
  "SEQUENCE itself if it is a list, and otherwise a list of its elements."
  (if (cli:listp sequence) sequence (sequence-elements sequence)))

(defun sequence-like (model elements)
  "The list ELEMENTS, as a sequence of the same type as MODEL."
  (if (arrayp model) (join-sequences (array-type model) elements) elements))

(defun cli:some (predicate sequence &rest more-sequences)
  "The first true value of PREDICATE, called on an element of each sequence in turn."
  (do ((tails (mapcar #'as-list (cons sequence more-sequences)) (mapcar #'cdr tails)))
      ((memq nil tails) nil)
    (let ((value (apply predicate (mapcar #'car tails))))
      (when value
        (return value)))))

(defun notany (predicate &rest sequences)
  "True if PREDICATE, called on an element of each sequence in turn, is never true."
  (not (apply #'cli:some predicate sequences)))

(defun notevery (predicate &rest sequences)
  "True if PREDICATE, called on an element of each sequence in turn, is ever false."
  (apply #'cli:some #'(lambda (&rest elements) (not (apply predicate elements))) sequences))

(defun cli:every (predicate &rest sequences)
  "True if PREDICATE, called on an element of each sequence in turn, is always true."
  (not (apply #'notevery predicate sequences)))

(defun cli:map (result-type function &rest sequences)
  "A sequence of RESULT-TYPE, or NIL, of the values of FUNCTION, called on an element of each sequence in turn."
  (let ((results (apply #'mapcar function (mapcar #'as-list sequences))))
    (and result-type (concatenate result-type results))))

(defun reduce (function sequence &key from-end (start 0) end (initial-value nil initial-value-given) key)
  "Combines the elements of SEQUENCE two at a time with FUNCTION, from the left or FROM-END."
  (let ((elements (keys-between sequence start end key)))
    (when from-end
      (setq elements (nreverse elements)))
    (when initial-value-given
      (setq elements (cons initial-value elements)))
    (if (null elements)
        (funcall function)
      (let ((result (car elements)))
        (dolist (element (cdr elements) result)
          (setq result (if from-end (funcall function element result) (funcall function result element))))))))

(defun keys-between (sequence start end key)
  "A new list of the elements of SEQUENCE from START to END, or of their keys."
  (let ((elements (sequence-elements sequence start end)))
    (if key (mapcar key elements) elements)))

(defun matching-length (list1 list2 same)
  "How many elements at the start of the two lists match."
  (do ((tail1 list1 (cdr tail1))
       (tail2 list2 (cdr tail2))
       (count 0 (1+ count)))
      ((not (and tail1 tail2 (funcall same (car tail1) (car tail2))))
       count)))

(defun mismatch (sequence1 sequence2 &key test test-not key (start1 0) end1 (start2 0) end2 from-end)
  "The index in SEQUENCE1 where the two differ, or NIL.  With FROM-END, the index after the last difference."
  (let* ((keys1 (keys-between sequence1 start1 end1 key))
         (keys2 (keys-between sequence2 start2 end2 key))
         (count (matching-length (if from-end (reverse keys1) keys1)
                                 (if from-end (reverse keys2) keys2)
                                 (comparison test test-not))))
    (cond ((= count (length keys1) (length keys2)) nil)
          (from-end (- (+ start1 (length keys1)) count))
          (t (+ start1 count)))))

(defun search (pattern sequence &key test test-not key (start1 0) end1 (start2 0) end2 from-end)
  "The index in SEQUENCE where the elements of PATTERN first appear, or with FROM-END last appear; or NIL."
  (let* ((wanted (keys-between pattern start1 end1 key))
         (length (length wanted))
         (same (comparison test test-not))
         (found nil))
    (do ((tail (keys-between sequence start2 end2 key) (cdr tail))
         (index start2 (1+ index)))
        (nil)
      (when (= (matching-length wanted tail same) length)
        (setq found index))
      (when (or (null tail) (and found (not from-end)))
        (return found)))))
