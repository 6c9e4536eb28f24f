;;; Takeuchi's function, which answers by throwing.

(defun throwing-tak (x y z)
  (if (not (< y x))
      (throw 'answer z)
      (throwing-tak (catch 'answer (throwing-tak (1- x) y z))
                    (catch 'answer (throwing-tak (1- y) z x))
                    (catch 'answer (throwing-tak (1- z) x y)))))

(defun run-throws ()
  (catch 'answer (throwing-tak 24 16 8)))
