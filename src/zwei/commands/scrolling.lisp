;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Choosing which part of the text the window shows.

(defvariable *next-screen-context-lines* 1 :fixnum
  "How many lines stay in view when a whole windowful scrolls.")

(defun scroll-by-argument (window direction)
  "Scrolls WINDOW by the numeric argument in rows, or else by a windowful."
  (bring-point-into-window window)
  (let ((rows (* direction (if (memq *numeric-arg-p* '(nil :sign))
                               (* *numeric-arg* (max 1 (- (window-rows window) *next-screen-context-lines*)))
                             *numeric-arg*))))
    (multiple-value-bind (top ignore more-below-p) (window-extent window)
      (cond ((and (minusp rows) (zerop (bp-index top))) (barf "This is the beginning."))
            ((and (plusp rows) (not more-below-p) (not *numeric-arg-p*)) (barf "This is the end."))))
    (scroll-window window rows))
  dis-text)

(defcom com-next-screen "Shows the next windowful. With an argument, scrolls that many lines." (km)
  (scroll-by-argument *window* 1))

(defcom com-previous-screen "Shows the previous windowful. With an argument, scrolls back that many lines." (km)
  (scroll-by-argument *window* -1))

(defcom com-recenter-window "Draws the window anew, with point in the middle.
An argument is the row to put point in instead; a negative one counts from the bottom." (km)
  (place-in-window *window* (point) (if *numeric-arg-p* *numeric-arg* *center-fraction*))
  (if *numeric-arg-p* dis-text dis-all))

(defcom com-new-window "Another name for Recenter Window." (km)
  (com-recenter-window))

(defcom com-complete-redisplay "Draws the whole screen anew." (km)
  (send (tv:sheet-get-screen *window*) :refresh)
  dis-all)

(defcom com-move-to-screen-edge "Moves point to the middle row of the window.
An argument is the row to move to instead; a negative one counts from the bottom." (km)
  (bring-point-into-window *window*)
  (let ((rows (window-rows *window*)))
    (move-point (row-bp *window* (cond ((not *numeric-arg-p*) (fix (* rows *center-fraction*)))
                                       ((minusp *numeric-arg*) (max 0 (+ rows *numeric-arg*)))
                                       (t (min *numeric-arg* (1- rows))))))))

(defcom com-reposition-window "Scrolls to put the start of this defun, with its comments, at the top." (km)
  (let ((start (or (defun-around (point)) (barf "There is no defun here."))))
    (loop for above = (beg-line start -1)
          while (and above (eq (bp-char above) #/;))
          do (setq start above))
    (place-in-window *window* start 0)
    (keep-point-in-window *window*))
  dis-text)

(set-comtab *standard-comtab*
            '("C-V" com-next-screen
              "M-V" com-previous-screen
              "C-L" com-recenter-window
              "Clear-Screen" com-complete-redisplay
              "M-R" com-move-to-screen-edge
              "C-M-R" com-reposition-window)
            '(com-new-window))
