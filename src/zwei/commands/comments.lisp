;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Comments.

(defvariable *comment-column* 384 :pixels
  "Where comments start that follow code on its line.")
(defvariable *comment-start* nil :string-or-nil
  "The string that a comment is recognized by. NIL if the text has no comments.")
(defvariable *comment-begin* ";" :string
  "The string that new comments start with.")
(defvariable *comment-end* nil :string-or-nil
  "The string that ends a comment, if the end of the line does not.")
(defvariable *comment-round-function* 'round-for-comment :anything
  "Given the column where a long line of code ends, gives the column for its comment. Both are in pixels.")

(defun round-for-comment (column)
  "The next multiple of eight spaces."
  (* (1+ (floor column (spaces 8))) (spaces 8)))

(defun comment-starter ()
  (or *comment-start* *comment-begin*))

(defun find-comment (bp)
  "The start of the comment on the line of BP, and the start of its text. NIL if there is none."
  (let* ((starter (comment-starter))
         (end (end-line bp))
         (start (if (and (< (aref starter 0) 256) (= (aref *list-syntax-table* (aref starter 0)) list-comment))
                    (multiple-value-bind (context start) (lisp-context end)
                      (and (eq context :comment) (looking-at start starter) start))
                  (nth-value 1 (search-text (beg-line bp) starter nil end)))))
    (and start
         (values start (if (looking-at start *comment-begin*)
                           (forward-over (and (= (string-length starter) 1) (listarray starter))
                                         (forward-char start (string-length *comment-begin*)))
                         (forward-char start (string-length starter)))))))

(defun comment-line-p (bp)
  "True if the line of BP holds a comment and nothing else."
  (and *comment-start* (looking-at (back-to-indentation bp) *comment-start*)))

(defun indent-to-comment-column (bp)
  (let ((code-end (bp-column (backward-over *blanks* bp))))
    (indent-to bp (if (or (zerop code-end) (< code-end *comment-column*))
                      *comment-column*
                    (funcall *comment-round-function* code-end)))))

(defun align-comment (line)
  "Aligns the comment on LINE. Returns a bp at its text, or NIL if there is none."
  (let* ((start (find-comment line))
         (starter (comment-starter))
         (doubled (string-append starter starter)))
    (cond ((or (null start) (beg-line-p start)))
          ((not (and (= (string-length starter) 1) (looking-at start doubled))) (indent-to-comment-column start))
          ((and (comment-line-p line) (not (looking-at start (string-append doubled starter))))
           (indent-as-tab line)))
    (nth-value 1 (find-comment line))))

(defun start-comment (bp)
  "Inserts an empty comment at BP. Returns a bp where its text goes."
  (let ((inside (insert bp *comment-begin*)))
    (insert inside (or *comment-end* ""))
    inside))

(defun go-to-comment ()
  (move-point (or (align-comment (beg-line (point)))
                  (start-comment (indent-to-comment-column (end-line (point))))))
  dis-text)

(defcom com-indent-for-comment "Moves to the comment on this line and aligns it, making one if there is none.
With an argument, aligns the comments that there are on that many lines." ()
  (if *numeric-arg-p*
      (move-point (do-lines (line (point) *numeric-arg*)
                    (align-comment line)))
    (go-to-comment))
  dis-text)

(defun kill-comment (line)
  (let ((start (find-comment line)))
    (when start
      (kill-interval (backward-over *blanks* start) (end-line line)))))

(defcom com-kill-comment "Kills the comment on this line, or all those in the region." ()
  (if (region-p)
      (with-region (start end)
        (begin-undo-batch *interval* "Kill comments")
        (do-lines (line start end)
          (kill-comment line)))
    (kill-comment (point)))
  dis-text)

(defun move-to-comment-line (lines)
  (unless (beg-line (point) lines)
    (barf))
  (multiple-value-bind (start text) (find-comment (point))
    (when (and start (member (string-trim *blanks* (string-interval text (end-line text)))
                             (list "" (string-trim *blanks* (or *comment-end* "")))))
      (delete-interval (backward-over *blanks* start) (end-line start))))
  (move-point (beg-line (point) lines))
  (go-to-comment))

(defcom com-down-comment-line "Moves to the comment of the next line, and removes this line's if it is empty." ()
  (move-to-comment-line *numeric-arg*))

(defcom com-up-comment-line "Moves to the comment of the line before, and removes this line's if it is empty." ()
  (move-to-comment-line (- *numeric-arg*)))

(defun continue-comment (bp)
  "Breaks the line at BP, which is in a comment, and goes on with the comment under it. Returns a bp at its text."
  (multiple-value-bind (start text) (find-comment bp)
    (let ((column (bp-column start))
          (opening (string-interval start (earlier-bp (forward-over *blanks* text) bp))))
      (insert (delete-around *blanks* bp)
              (string-append (or *comment-end* "") #\return (whitespace-between *interval* 0 column) opening)))))

(defcom com-indent-new-comment-line "Ends this comment, and starts another under it on a new line." ()
  (let ((text (nth-value 1 (find-comment (point)))))
    (cond ((null text) (com-indent-new-line))
          (t (move-point (continue-comment (later-bp (point) text)))
             dis-text))))

(defcom com-set-comment-column "Makes the column of point the comment column.
With an argument, uses that of the last comment instead, and aligns this line's comment under it." ()
  (cond (*numeric-arg-p*
         (setq *comment-column* (bp-column (or (earlier-lines-find (point) #'find-comment)
                                               (barf "There is no comment before this line."))))
         (go-to-comment))
        (t (setq *comment-column* (bp-column (point)))))
  (typein-line "The comment column is ~D pixels." *comment-column*)
  dis-text)

(defcom com-comment-out-region "Puts a comment starter before each line of the region, or as many as the argument says.
A negative argument takes that many away, and just C-U takes one." ()
  (let ((count (if (eq *numeric-arg-p* :control-u) -1 *numeric-arg*))
        (starter (comment-starter)))
    (do-region-lines (line "Comment out")
      (dotimes (ignore (abs count))
        (cond ((plusp count) (insert line starter))
              ((looking-at line starter) (delete-interval line (forward-char line (string-length starter)))))))))

(set-comtab *standard-comtab*
            '("M-;" com-indent-for-comment "C-;" com-indent-for-comment
              "C-M-;" com-kill-comment
              "M-N" com-down-comment-line
              "M-P" com-up-comment-line
              "M-Line" com-indent-new-comment-line
              "C-X ;" com-set-comment-column
              "C-X C-;" com-comment-out-region))
