;;; Takeuchi's function with lists for numbers: calls and list walking.

(defun listn (n)
  (if (= n 0) nil (cons n (listn (1- n)))))

(defun shorterp (x y)
  (and y (or (null x) (shorterp (cdr x) (cdr y)))))

(defun mas (x y z)
  (if (not (shorterp y x))
      z
      (mas (mas (cdr x) y z) (mas (cdr y) z x) (mas (cdr z) x y))))

(defun run-list-calls ()
  (length (mas (listn 24) (listn 16) (listn 8))))
