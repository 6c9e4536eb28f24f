;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Finding, counting, removing and replacing the elements of a sequence that pass a test.

(defun first-positions (predicate sequence start end key count)
  "The indexes of the first COUNT elements from START to END that satisfy PREDICATE, or of all, latest first."
  (declare (optimize speed))
  (when (or end (atom sequence) (plusp start))
    (setq end (sequence-end sequence start end)))
  (do ((index start (1+ index))
       (tail (and (consp sequence) (nthcdr start sequence)) (cdr tail))
       (found nil))
      ((or (if end (>= index end) (atom tail))
           (and count (<= count 0)))
       found)
    (when (funcall predicate (key-of key (if tail (car tail) (elt sequence index))))
      (setq found (cons index found)
            count (and count (1- count))))))

(defun selected-positions (predicate sequence start end key from-end count)
  "The indexes, in rising order, of the elements that the usual keyword arguments select."
  (let ((found (first-positions predicate sequence (or start 0) end key (and (not from-end) count))))
    (nreverse (if (and from-end count)
                  (firstn (max 0 (min count (length found))) found)
                found))))

(defun item-matcher (item sequence test test-not key)
  "A function that is true of what matches ITEM.  In a string, an integer matches its character."
  (matcher (if (and (stringp sequence) (integerp item) (not key)) (int-char item) item) test test-not))

(defmacro define-selection (names arguments countable documentation &body body)
  "Defines the three NAMES: for an item, for a predicate, and for its negation.
Each takes ARGUMENTS before that, then SEQUENCE and the usual keywords, with :COUNT if COUNTABLE.
BODY finds the test in PREDICATE."
  (let ((pass-on `(:start start :end end :key key :from-end from-end . ,(and countable '(:count count))))
        (options `(start end key from-end . ,(and countable '(count))))
        (if-name (second names)))
    `(progn
       (defun ,if-name (,@arguments predicate sequence &key . ,options)
         ,(string-append documentation "
An element is selected if it satisfies PREDICATE.")
         . ,body)
       (defun ,(third names) (,@arguments predicate sequence &key . ,options)
         ,(string-append documentation "
An element is selected unless it satisfies PREDICATE.")
         (,if-name ,@arguments (negation predicate) sequence . ,pass-on))
       (defun ,(first names) (,@arguments item sequence &key test test-not . ,options)
         ,(string-append documentation "
An element is selected if it matches ITEM, by default with EQL.")
         (,if-name ,@arguments (item-matcher item sequence test test-not key) sequence . ,pass-on)))))

(define-selection (position position-if position-if-not) () nil
  "The index of the first selected element of SEQUENCE, or with FROM-END of the last; or NIL."
  (car (selected-positions predicate sequence start end key from-end 1)))

(define-selection (find find-if find-if-not) () nil
  "The first selected element of SEQUENCE, or with FROM-END the last; or NIL."
  (let ((index (car (selected-positions predicate sequence start end key from-end 1))))
    (and index (elt sequence index))))

(define-selection (count count-if count-if-not) () nil
  "The number of selected elements in SEQUENCE."
  (length (selected-positions predicate sequence start end key from-end nil)))

(defun delete-positions (positions sequence)
  "SEQUENCE without the elements at POSITIONS, which rise.  A list is changed, and a vector copied."
  (declare (optimize speed))
  (let ((head (cons nil (as-list sequence))))
    (do ((previous head)
         (index 0 (1+ index)))
        ((null positions) (sequence-like sequence (cdr head)))
      (cond ((= index (car positions))
             (setcdr previous (cddr previous))
             (setq positions (cdr positions)))
            (t (setq previous (cdr previous)))))))

(define-selection (cli:delete delete-if delete-if-not) () t
  "SEQUENCE without its selected elements, or COUNT of them.  A list is itself changed."
  (delete-positions (selected-positions predicate sequence start end key from-end count) sequence))

(define-selection (cli:remove remove-if remove-if-not) () t
  "A copy of SEQUENCE without its selected elements, or COUNT of them."
  (delete-positions (selected-positions predicate sequence start end key from-end count) (copy-seq sequence)))

(defun store-at-positions (new positions sequence)
  (let ((tail sequence)
        (index 0))
    (dolist (position positions sequence)
      (if (arrayp sequence)
          (aset new sequence position)
        (setq tail (nthcdr (- position index) tail)
              index position)
        (setcar tail new)))))

(define-selection (nsubstitute nsubstitute-if nsubstitute-if-not) (new) t
  "Stores NEW in SEQUENCE in place of its selected elements, or COUNT of them."
  (store-at-positions new (selected-positions predicate sequence start end key from-end count) sequence))

(define-selection (substitute substitute-if substitute-if-not) (new) t
  "A copy of SEQUENCE with NEW in place of its selected elements, or COUNT of them."
  (store-at-positions new (selected-positions predicate sequence start end key from-end count) (copy-seq sequence)))

(defun repetition-test (same)
  "A function that is true of an object if it has been called before on one that is the SAME."
  (if (standard-test-name same)
      (let ((seen (make-hash-table :test same)))
        #'(lambda (object) (swaphash object t seen)))
    (let ((seen nil))
      #'(lambda (object)
          (prog1 (mem same object seen)
                 (setq seen (cons object seen)))))))

(defun delete-duplicates (sequence &key test test-not (start 0) end key from-end)
  "SEQUENCE with only the last of any elements that match, or with FROM-END the first.  A list is itself changed."
  (let* ((keys (keys-between sequence start end key))
         (last (+ start (length keys) -1))
         (repeats (first-positions (repetition-test (comparison test test-not))
                                   (if from-end keys (nreverse keys)) 0 nil nil nil)))
    (delete-positions (if from-end
                          (mapcar #'(lambda (index) (+ start index)) (nreverse repeats))
                        (mapcar #'(lambda (index) (- last index)) repeats))
                      sequence)))

(defun remove-duplicates (sequence &rest options)
  "Like DELETE-DUPLICATES, with the same OPTIONS, but leaves SEQUENCE as it is."
  (apply #'delete-duplicates (copy-seq sequence) options))
