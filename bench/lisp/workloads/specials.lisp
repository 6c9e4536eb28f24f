;;; Takeuchi's function with its arguments in special variables.

(defvar *x* 0)
(defvar *y* 0)
(defvar *z* 0)

(defun special-tak ()
  (if (not (< *y* *x*))
      *z*
      (let ((*x* (let ((*x* (1- *x*)) (*y* *y*) (*z* *z*)) (special-tak)))
            (*y* (let ((*x* (1- *y*)) (*y* *z*) (*z* *x*)) (special-tak)))
            (*z* (let ((*x* (1- *z*)) (*y* *x*) (*z* *y*)) (special-tak))))
        (special-tak))))

(defun run-specials ()
  (let ((*x* 24) (*y* 16) (*z* 8))
    (special-tak)))
