;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Moving by characters and lines.

(defvariable *goal-column* nil :fixnum-or-nil
  "The column, in pixels, that C-N and C-P always go to. NIL means the one they start in.")

(defcom com-forward "Moves forward one character, or as many as the argument says." (km)
  (move-point (forward-char (point) *numeric-arg*)))

(defcom com-backward "Moves back one character, or as many as the argument says." (km)
  (move-point (forward-char (point) (- *numeric-arg*))))

(defcom com-beginning-of-line "Moves to the start of the line. With an argument n, moves down n-1 lines first." (km)
  (move-point (beg-line (point) (1- *numeric-arg*))))

(defcom com-end-of-line "Moves to the end of the line. With an argument n, moves down n-1 lines first." (km)
  (move-point (end-line (point) (1- *numeric-arg*))))

(defun move-vertically (lines)
  "Moves down LINES lines. A run of such commands keeps to the column in which it began."
  (let ((column (if (and (consp *last-command-type*) (eq (first *last-command-type*) 'vertical))
                    (second *last-command-type*)
                  (bp-column (point)))))
    (setq *current-command-type* (list 'vertical column))
    (move-point (bp-at-column (or (beg-line (point) lines) (barf)) (or *goal-column* column)))))

(defcom com-down-real-line "Moves down a line, keeping the column. On the last line, makes a new one." (km)
  (unless (or *numeric-arg-p* (beg-line (point) 1) (send *interval* :read-only-p) (eq *last-command-char* #\hand-down))
    (insert (last-bp) #\return))
  (move-vertically *numeric-arg*))

(defcom com-up-real-line "Moves up a line, keeping the column." (km)
  (move-vertically (- *numeric-arg*)))

(defcom com-set-goal-column "Makes C-N and C-P always go to the column of point. With an argument, cancels that." (km)
  (setq *goal-column* (and (not *numeric-arg-p*) (bp-column (point))))
  (typein-line "~:[There is no goal column.~;The goal column is set.~]" *goal-column*)
  dis-none)

(defun tenths-bp (tenths)
  (first-line-from (make-bp *interval* (floor (* tenths (bp-index (last-bp))) 10))))

(defcom com-goto-beginning "Moves to the start of the buffer, or with an argument that many tenths from it." (km)
  (push-point)
  (move-point (if *numeric-arg-p* (tenths-bp *numeric-arg*) (first-bp))))

(defcom com-goto-end "Moves to the end of the buffer, or with an argument that many tenths from it." (km)
  (push-point)
  (move-point (if *numeric-arg-p* (tenths-bp (- 10 *numeric-arg*)) (last-bp))))

(defcom com-goto-character "Moves to the place that has as many characters before it as the argument says.
With a negative argument, each line end counts as two characters." (km)
  (move-point (if (minusp *numeric-arg*)
                  (loop with bp = (first-bp)
                        with left = (- *numeric-arg*)
                        while (and bp (plusp left))
                        do (decf left (if (eq (bp-char bp) #\return) 2 1))
                           (setq bp (forward-char bp))
                        finally (return bp))
                (forward-char (first-bp) *numeric-arg*))))

(defcom com-goto-line "Moves to the line whose number is the argument, or is asked for. The first line is 1." (km)
  (let ((number (if *numeric-arg-p* *numeric-arg* (let ((*read-base* 10)) (typein-line-read "Go to line:")))))
    (unless (and (fixp number) (≤ 1 number (interval-line-count *interval*)))
      (barf "The lines are numbered from 1 to ~D." (interval-line-count *interval*)))
    (jump-to-bp (line-bp *interval* (1- number)))))

(defun describe-point (count-lines-p)
  (let ((pixels (bp-column (point))))
    (typein-line "X=[~D chars|~D pixels|~D columns] Y=~D~@[ Char=#o~O~]~@[ Line=~{~D(~D%)~}~]~
                  ~@[ Region has ~D line~:P~]"
                 (- (bp-index (point)) (bp-index (beg-line (point))))
                 pixels
                 (floor pixels (space-width *interval*))
                 (or (bp-row *window* (point)) 0)
                 (bp-char (point))
                 (and count-lines-p
                      (let ((line (bp-line-number (point))))
                        (list line (floor (* 100 line) (interval-line-count *interval*)))))
                 (and (region-p) (1+ (abs (- (bp-line-number (point)) (bp-line-number (mark))))))))
  dis-none)

(defcom com-where-am-i "Tells the column, row and line of point, and the code of the character after it." (km)
  (describe-point t))

(defcom com-fast-where-am-i "Tells the column and row of point, and the code of the character after it." (km)
  (describe-point nil))

(set-comtab *standard-comtab*
            '("C-F" com-forward "Right" com-forward
              "C-B" com-backward "Left" com-backward
              "C-N" com-down-real-line "Down" com-down-real-line
              "C-P" com-up-real-line "Up" com-up-real-line
              "C-A" com-beginning-of-line "Home" com-beginning-of-line
              "C-E" com-end-of-line
              "M-<" com-goto-beginning "C-Home" com-goto-beginning
              "M->" com-goto-end "C-End" com-goto-end
              "C-M-#" com-goto-character
              "C-X C-N" com-set-goal-column
              "C-X =" com-where-am-i
              "C-=" com-fast-where-am-i)
            '(com-goto-line))
