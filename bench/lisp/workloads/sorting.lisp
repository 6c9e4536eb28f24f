;;; Sorting lists and vectors with closures as predicates.

(defun make-generator (seed)
  #'(lambda () (setq seed (mod (+ (* seed 75) 74) 65537))))

(defun by-distance-from (centre)
  #'(lambda (a b) (< (abs (- (car a) centre)) (abs (- (car b) centre)))))

(defun run-sorting ()
  (let ((next (make-generator 1))
        (records nil)
        (numbers (make-array 50000)))
    (dotimes (i 50000)
      (push (cons (funcall next) i) records)
      (setf (aref numbers i) (funcall next)))
    (setq records (stable-sort records (by-distance-from 30000)))
    (setq numbers (sort numbers #'(lambda (a b) (> a b))))
    (+ (cdr (nth 1000 records)) (aref numbers 1000))))
