;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Comments.

(share-variables hemlock
  ("Comment Start" *comment-start*)
  ("Comment End" *comment-end*))

(defstylevariable *hemlock-comment-begin* nil :string-or-nil
  "The string that new comments begin with. NIL means Comment Start.")
(defstylevariable *hemlock-comment-column* 0 :fixnum
  "The column at which ordinary comments start.")

(defmacro with-hemlock-comments (&body body)
  "Runs BODY, which uses ZWEI's comment functions, unless the buffer has no syntax for comments."
  `(let ((*comment-begin* (if (member *comment-start* '(nil "")) (barf "No comment start is defined.") *comment-start*))
         (*comment-column* (spaces *hemlock-comment-column*))
         (*comment-round-function* #'(lambda (column) (+ column (spaces 1)))))
     ,@body
     dis-text))

(defun hemlock-comment-strength (start)
  "How many times the comment at START has the last character of Comment Start."
  (let ((last (forward-char start (1- (string-length *comment-start*)))))
    (- (bp-index (forward-over (list (bp-char last)) last)) (bp-index last))))

(defun hemlock-comment-text (line)
  "Where the words of the comment on LINE begin, or NIL if it has none."
  (let* ((start (find-comment line))
         (text (and start
                    (forward-char start (+ (string-length *comment-start*) (hemlock-comment-strength start) -1)))))
    (if (and text (eq (bp-char text) #\space)) (forward-char text) text)))

(defun hemlock-align-comment (line)
  (let ((start (find-comment line)))
    (when (and start (not (beg-line-p start)))
      (selectq (hemlock-comment-strength start)
        (1 (indent-to-comment-column start))
        (2 (when (comment-line-p line)
             (hemlock-indent-line (beg-line line))))))))

(defun hemlock-go-to-comment ()
  (cond ((find-comment (point))
         (hemlock-align-comment (beg-line (point)))
         (move-point (hemlock-comment-text (point))))
        (t (let ((*comment-begin* (or *hemlock-comment-begin* *comment-start*)))
             (move-point (start-comment (indent-to-comment-column (end-line (point)))))))))

(defstylecom hemlock-indent-for-comment ("M-;")
  "Aligns the comment on this line, or makes one, and moves to it. With an argument, aligns those of that many lines."
  ((:name "Indent for Comment"))
  (with-hemlock-comments
    (if *numeric-arg-p*
        (do-lines (line (point) *numeric-arg*)
          (hemlock-align-comment line))
      (hemlock-go-to-comment))))

(defun hemlock-in-comment-p ()
  (let ((start (and (not (member *comment-start* '(nil ""))) (find-comment (point)))))
    (and start (bp-< start (point)))))

(defstylecom hemlock-indent-new-comment-line ("M-J" "M-Line")
  "Ends this comment and starts another on a new line. Outside a comment, this is Indent New Line." ()
  (if (hemlock-in-comment-p)
      (with-hemlock-comments
        (move-point (continue-comment (later-bp (point) (hemlock-comment-text (point)))))
        (when (= (hemlock-comment-strength (find-comment (point))) 1)
          (hemlock-align-comment (beg-line (point)))))
    (hemlock-indent-new-line)))

(defun hemlock-move-to-comment (lines)
  (with-hemlock-comments
    (unless (beg-line (point) lines)
      (barf "There is no such line."))
    (let ((text (hemlock-comment-text (point))))
      (when (and text (member (string-trim *blanks* (string-interval text (end-line text)))
                              (list "" (string-trim *blanks* (or *comment-end* "")))))
        (delete-interval (backward-over *blanks* (find-comment text)) (end-line text))))
    (move-point (beg-line (point) lines))
    (hemlock-go-to-comment)))

(defstylecom hemlock-up-comment-line ("M-P") "Moves to the comment of the line above, deleting this one if empty." ()
  (hemlock-move-to-comment (- *numeric-arg*)))

(defstylecom hemlock-down-comment-line ("M-N") "Moves to the comment of the next line, deleting this one if empty." ()
  (hemlock-move-to-comment *numeric-arg*))

(defstylecom hemlock-kill-comment ("C-M-;") "Kills the comment on this line, or on as many as the argument says." ()
  (with-hemlock-comments
    (begin-undo-batch *interval* "Kill Comment")
    (do-lines (line (point) *numeric-arg*)
      (multiple-value-bind (start text) (find-comment line)
        (when start
          (let ((from (backward-over *blanks* start))
                (to (or (and *comment-end* (search-text text (string-trim *blanks* *comment-end*) nil (end-line text)))
                        (end-line text))))
            ;; KILL-INTERVAL would have each undone by itself.
            (save-kill from to)
            (delete-interval from to)))))))

(defstylecom hemlock-set-comment-column ("C-X ;") "Sets Comment Column to the argument, or to point's column." (km)
  (typein-line "Comment Column = ~D" (setq *hemlock-comment-column* (column-argument)))
  dis-none)
