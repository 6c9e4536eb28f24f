;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Indenting lines in ways that do not depend on their language.

(defvariable *tab-stops* nil :anything
  "The two lines that Edit Tab Stops shows, as a list of strings. NIL means a stop every eight columns.")

(defun spaces (count)
  "The width of COUNT spaces, in pixels."
  (* count (space-width *interval*)))

(defun indent-line (bp column)
  "Indents the line of BP to COLUMN, in pixels. Point ends up after the indentation if it was in it."
  (let* ((line (beg-line bp))
         (text (indent-to line (max column 0))))
    (when (and *window* (eq (bp-interval (point)) (bp-interval line))
               (not (bp-< (point) line)) (bp-< (point) text))
      (move-point text))
    text))

(defun indent-as-tab (bp)
  "Runs the command on Tab with point at BP."
  (with-bp (original (point))
    (move-point bp)
    (unwind-protect (run-key-plainly #\tab)
      (move-point original))))

(defun run-key-plainly (key)
  (let ((*numeric-arg* 1)
        (*numeric-arg-p* nil)
        (*last-command-char* key))
    (funcall (or (key-command key) (barf)))))

(defcom com-indent-new-line "Ends the line, and indents the new one as Tab would." ()
  (delete-around *blanks* (point))
  (type-character #\return)
  (run-key-plainly #\tab))

(defcom com-back-to-indentation "Moves to the first character of the line that is not blank." (km)
  (move-point (back-to-indentation (point))))

(defcom com-delete-indentation "Joins this line to the one before, or with an argument to the next." ()
  (let* ((start (or (beg-line (point) (if *numeric-arg-p* 1 0)) (barf)))
         (joint (delete-around *blanks* (delete-interval (or (forward-char start -1) (barf)) start))))
    (unless (or (beg-line-p joint) (end-line-p joint) (eq (bp-char joint) #/)) (eq (bp-char-before joint) #/())
      (insert joint #\space))
    (move-point joint))
  dis-text)

(defcom com-split-line "Moves the rest of the line straight down, onto a new line." ()
  (move-point (forward-over *blanks* (point)))
  (insert (point) (string-append (repeated #\return) (whitespace-between *interval* 0 (bp-column (point)))))
  dis-text)

(defcom com-this-indentation "Makes a new line after this one, indented to the column of point.
With an argument, indents this line to that column instead." ()
  (let ((column (bp-column (point))))
    (move-point (indent-line (if *numeric-arg-p* (point) (insert (end-line (point)) #\return)) column)))
  dis-text)

(defmacro do-region-lines ((variable kind) &body body)
  "Runs BODY on each line that starts in the region and is not blank, as a change called KIND."
  `(with-region (start end)
     (begin-undo-batch *interval* ,kind)
     (do-lines (,variable (first-line-from start) end)
       (unless (line-blank-p ,variable)
         ,@body))
     dis-text))

(defcom com-indent-region "Indents each line of the region as Tab would, or to the column that the argument gives." ()
  (do-region-lines (line "Indent")
    (if *numeric-arg-p*
        (indent-line line (spaces *numeric-arg*))
      (indent-as-tab line))))

(defcom com-indent-rigidly "Shifts the lines of the region right by the argument, or left if it is negative." ()
  (do-region-lines (line "Indent")
    (indent-line line (+ (line-indentation line) (spaces *numeric-arg*)))))

;;; Tab stops

(defun next-tab-stop (column)
  "The first stop beyond COLUMN, in characters, and the text to fill up to it with, if not blanks."
  (let ((stop (and *tab-stops*
                   (< column (string-length (second *tab-stops*)))
                   (string-search-set '(#/: #/.) (second *tab-stops*) (1+ column)))))
    (cond ((null stop) (* 8 (1+ (floor column 8))))
          ((eq (aref (second *tab-stops*) stop) #/:) stop)
          (t (values stop (substring (format nil "~VA" stop (first *tab-stops*)) column stop))))))

(defcom com-tab-to-tab-stop "Inserts blanks up to the next tab stop. Edit Tab Stops sets those." ()
  (dotimes (ignore *numeric-arg* dis-text)
    (let ((column (bp-column (point))))
      (multiple-value-bind (stop filler) (next-tab-stop (floor column (spaces 1)))
        (insert-moving (point) (or filler (whitespace-between *interval* column (spaces stop))))))))

(defcom com-edit-tab-stops "Lets you edit the tab stops. In the second line, a colon is a stop that is reached
with blanks, and a period one that is reached by copying from the first line." ()
  (let ((text (make-interval
                (edit-temporary-text
                  (format nil "~{~A~%~}" (or *tab-stops* (list "" (format nil " ~10@{       :~}" nil))))
                  "Edit Tab Stops"))))
    (setq *tab-stops* (list (line-string (first-bp text)) (line-string (line-bp text 1)))))
  dis-text)

;;; Indenting like earlier lines

(defun earlier-lines-find (bp function)
  "The first thing other than NIL that FUNCTION gives for the lines before BP's that are not blank, nearest first."
  (loop for line = (beg-line bp -1) then (beg-line line -1)
        while line
        thereis (and (not (line-blank-p line)) (funcall function line))))

(defun indentation-points (line)
  "The columns at which the words of a line start, and that of its end."
  (loop for bp = (back-to-indentation line)
                 then (forward-over *blanks* (loop for end = bp then (forward-char end)
                                                   when (or (end-line-p end) (memq (bp-char end) *blanks*))
                                                     return end))
        collect (bp-column bp)
        until (end-line-p bp)))

(defcom com-indent-relative "Indents to under the next word of the line above. With an argument, to a tab stop." ()
  (let* ((columns (and (not *numeric-arg-p*) (earlier-lines-find (point) #'indentation-points)))
         (column (loop for from in (list (point) (backward-over *blanks* (point)))
                       thereis (find (bp-column from) columns :test #'<))))
    (if column
        (move-point (indent-to (point) column))
      (let ((*numeric-arg* 1))
        (com-tab-to-tab-stop))))
  dis-text)

(defcom com-indent-under "Reads a string, and indents to under its last occurrence to the right of point." ()
  (let ((string (read-string "Indent under:"))
        (column (bp-column (point))))
    (move-point
      (indent-to (point)
                 (or (earlier-lines-find
                       (point)
                       #'(lambda (line)
                           (loop for start = (nth-value 1 (search-text line string nil (end-line line)))
                                 while start
                                 when (> (bp-column start) column) return (bp-column start)
                                 while (setq line (and (not (end-line-p start)) (forward-char start))))))
                     (barf "No earlier line has that to the right of point.")))))
  dis-text)

(defcom com-indent-nested "Indents this line like the last one that is not a comment.
An argument n chooses the nth level of indentation, going outward." ()
  (let ((levels *numeric-arg*)
        (column nil))
    (earlier-lines-find (point)
                        #'(lambda (line)
                            (unless (or (comment-line-p line) (and column (≥ (line-indentation line) column)))
                              (setq column (line-indentation line))
                              (≤ (decf levels) 0))))
    (indent-line (point) (or column 0)))
  dis-text)

;;; Tabs and spaces

(defun respace (pattern kind)
  "Makes each run of blanks that holds PATTERN anew, in the region or else from point on."
  (begin-undo-batch *interval* kind)
  (with-bp (limit (if (region-p) (later-bp (point) (mark)) (last-bp)) :moves)
    (loop with bp = (if (region-p) (earlier-bp (point) (mark)) (copy-bp (point)))
          for found = (search-text bp pattern nil limit)
          while found
          do (let* ((start (backward-over *blanks* found))
                    (end (forward-over *blanks* found))
                    (blanks (whitespace-between *interval* (bp-column start) (bp-column end))))
               (setq bp (if (equal blanks (string-interval start end)) end (replace-interval start end blanks))))))
  dis-text)

(defcom com-untabify "Replaces tabs with the spaces they look like, in the region or else from point on." ()
  (let ((*indent-with-tabs* nil))
    (respace #\tab "Untabify")))

(defcom com-tabify
        "Replaces runs of three or more spaces with tabs where it can, in the region or else from point on." ()
  (let ((*indent-with-tabs* t))
    (respace "   " "Tabify")))

(set-comtab *standard-comtab*
            '("Line" com-indent-new-line "C-Return" com-indent-new-line
              "M-M" com-back-to-indentation "C-M-M" com-back-to-indentation
              "M-^" com-delete-indentation "C-M-^" com-delete-indentation
              "C-M-O" com-split-line
              "M-O" com-this-indentation
              "M-I" com-tab-to-tab-stop
              "C-M-\" com-indent-region
              "C-X Tab" com-indent-rigidly "C-X C-I" com-indent-rigidly)
            '(com-edit-tab-stops com-indent-relative com-indent-under com-indent-nested com-tabify com-untabify))
