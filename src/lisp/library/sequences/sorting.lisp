;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Sorting and merging.  Every sort is stable.

(defun merge-lists (list1 list2 predicate key)
  "Links the conses of two sorted lists into one.  Of equal elements, those of LIST1 come first."
  (let ((head (ncons nil)))
    (do ((last head (cdr last)))
        ((not (and list1 list2))
         (rplacd last (or list1 list2))
         (cdr head))
      (cond ((funcall predicate (key-of key (car list2)) (key-of key (car list1)))
             (rplacd last list2)
             (setq list2 (cdr list2)))
            (t (rplacd last list1)
               (setq list1 (cdr list1)))))))

(defun merge-sort (from to start end predicate key)
  "Puts the elements of FROM between START and END into TO, in order.  Both must hold them at first."
  (declare (optimize speed))
  (when (> (- end start) 1)
    (let ((middle (// (+ start end) 2)))
      (merge-sort to from start middle predicate key)
      (merge-sort to from middle end predicate key)
      (do ((left start)
           (right middle)
           (next start (1+ next)))
          ((= next end))
        (cond ((and (< right end)
                    (or (= left middle)
                        (funcall predicate (key-of key (aref from right)) (key-of key (aref from left)))))
               (aset (aref from right) to next)
               (setq right (1+ right)))
              (t (aset (aref from left) to next)
                 (setq left (1+ left))))))))

(defun sort (sequence predicate &key key)
  "Puts the elements of a list or a vector in order, and returns it.
PREDICATE says whether its first argument belongs strictly before its second."
  ;; Nothing is stored until the order is known, so an error in the predicate loses no element.
  (let ((sorted (sequence-vector sequence)))
    (merge-sort (sequence-vector sorted) sorted 0 (length sorted) predicate key)
    (replace sequence sorted)))

(defun sortcar (sequence predicate)
  "Like SORT, comparing the cars of the elements."
  (sort sequence predicate :key #'car))

(deff stable-sort #'sort)
(deff stable-sortcar #'sortcar)

(defun sort-grouped-array-group-key (array group-size predicate)
  "Sorts ARRAY as records of GROUP-SIZE elements.  PREDICATE gets an array and an index for each of two records."
  (let ((original (copy-seq array))
        (starts nil)
        (next 0))
    (dotimes (group (truncate (length array) group-size))
      (setq starts (cons (* group group-size) starts)))
    (dolist (start (sort (nreverse starts) #'(lambda (i j) (funcall predicate original i original j))) array)
      (copy-array-portion original start (+ start group-size) array next (setq next (+ next group-size))))))

(defun sort-grouped-array (array group-size predicate)
  "Sorts ARRAY as records of GROUP-SIZE elements, comparing the first element of each with PREDICATE."
  (sort-grouped-array-group-key array group-size
                                #'(lambda (array1 i array2 j) (funcall predicate (aref array1 i) (aref array2 j)))))

(defun merge (result-type sequence1 sequence2 predicate &key key)
  "A new sequence of RESULT-TYPE with the elements of two sorted sequences, in order."
  (concatenate result-type (merge-lists (sequence-elements sequence1) (sequence-elements sequence2) predicate key)))
