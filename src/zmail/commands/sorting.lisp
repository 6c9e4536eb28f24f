;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The Sort command.

(defvar *default-sort* '(:date t) "What the left button on Sort sorts by, and whether forward.")

(defconst *sort-key-explanations*
          '("Sort by the time of sending." "Sort by the recipients." "Sort by the sender." "Sort by the subject."
            "Sort by the text." "Sort by the keywords." "Sort by size." "Sort by file, and by place in the file.")
  "The mouse documentation for each of *SORT-KEYS*.")

(defun choose-sort ()
  (loop with forward-p = (second *default-sort*)
        as choice = (zmail-menu-choose `(,@(alternative-items *sort-keys* *sort-key-explanations*)
                                         ,(menu-action "Forward" :forward "Put the least first.")
                                         ,(menu-action "Backward" :backward "Put the greatest first."))
                                       (if forward-p "Ascending, by" "Descending, by"))
        while (memq choice '(:forward :backward))
        do (setq forward-p (eq choice :forward))
        finally (return (setq *default-sort* (list choice forward-p)))))

(define-zmail-command com-zmail-sort "Put the messages of this buffer in order." (:buffer)
  (send *zmail-buffer* :set-msg-list
        (apply #'sorted-msgs (send *zmail-buffer* :msg-list)
               (selectq *zmail-command-button*
                 (:right (choose-sort))
                 (:middle (list (or (buffer-sort-key *zmail-buffer*)
                                    (barf "~A has no order of its own." *zmail-buffer*))
                                (oddp (append-flags *zmail-buffer*))))
                 (otherwise *default-sort*)))))
