;;; Symbolic derivatives, and cutting and splicing lists: short-lived conses.

(defun derivative (form)
  (cond ((atom form) (if (eq form 'x) 1 0))
        ((member (car form) '(+ -)) (cons (car form) (mapcar #'derivative (cdr form))))
        ((eq (car form) '*)
         (list '* form (cons '+ (mapcar #'(lambda (factor) (list 'over (derivative factor) factor)) (cdr form)))))
        (t (list 'unknown form))))

(defun every-other (items)
  (do ((rest items (cddr rest))
       (kept nil (cons (car rest) kept)))
      ((null rest) (nreverse kept))))

(defun run-consing ()
  (let ((total 0)
        (items (make-list 200)))
    (dotimes (i 60000)
      (incf total (length (derivative '(+ (* 3 x x) (* a x x) (* b x) 5)))))
    (dotimes (i 10000)
      (incf total (length (nconc (every-other items) (reverse (append (every-other items) (list i)))))))
    total))
