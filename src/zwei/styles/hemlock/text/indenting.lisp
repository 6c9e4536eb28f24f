;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Indenting, in whatever way the mode's Indent Function says.  Columns are in characters.

(defstylevariable *hemlock-indent-function* 'tab-to-tab-stop :anything
  "A function that indents the line of the mark that it is given.")
(defstylevariable *hemlock-indent-with-tabs* 'indent-using-tabs :anything
  "A function of a mark and a number of columns, which inserts that much blank space." "Indent with Tabs")
(defstylevariable *hemlock-spaces-per-tab* 8 :fixnum
  "How many columns indenting takes a tab to be." "Spaces per Tab")

(defun tab-to-tab-stop (mark)
  "Inserts a tab at MARK."
  (insert mark #\tab))

(defun indent-using-tabs (mark count)
  "Inserts COUNT columns of blank space at MARK, with as many tabs as there is room for."
  (multiple-value-bind (tabs rest) (floor count (max *hemlock-spaces-per-tab* 1))
    (insert mark (string-append (repeated #\tab tabs) (repeated #\space rest)))))

(defun hemlock-column (bp)
  (round (bp-column bp) (spaces 1)))

(defun hemlock-set-indentation (line column)
  "Makes the text of LINE begin at COLUMN."
  (unless (= (hemlock-column (back-to-indentation line)) column)
    (with-bp (mark (delete-interval (beg-line line) (back-to-indentation line)) :moves)
      (if *hemlock-indent-with-tabs*
          (funcall *hemlock-indent-with-tabs* mark (max column 0))
        (insert mark (repeated #\space (max column 0)))))))

(defun hemlock-indent-line (bp)
  "Calls Indent Function at BP."
  (with-bp (mark bp :moves)
    (funcall *hemlock-indent-function* mark)))

(defun hemlock-indent-lines (start limit)
  "Indents the lines that are not blank, as for DO-LINES."
  (begin-undo-batch *interval* "Indent")
  (do-lines (line start limit)
    (unless (line-blank-p line)
      (hemlock-indent-line line))))

(defun hemlock-indent-at-point ()
  (with-bp (place (point) :moves)
    (hemlock-indent-line place)
    (move-point (later-bp place (back-to-indentation place))))
  dis-text)

(defstylecom hemlock-indent ("Tab" "C-I")
  "Indents this line as the mode does. With an argument, indents that many lines and moves past them." ()
  (if *numeric-arg-p*
      (move-point (hemlock-indent-lines (point) *numeric-arg*))
    (hemlock-indent-at-point))
  dis-text)

(defstylecom hemlock-indent-new-line ("Line") "Deletes the blanks before point, and starts an indented line." ()
  (delete-interval (backward-over *blanks* (point)) (point))
  (hemlock-new-line)
  (hemlock-indent-at-point))

(defstylecom hemlock-indent-region ("C-M-\") "Indents each line of the region." ()
  (with-region (start end)
    (hemlock-indent-lines start end))
  dis-text)

(share-commands hemlock
  ("Back to Indentation" com-back-to-indentation "M-M" "C-M-M")
  ("Quote Tab" com-insert-tab "M-Tab"))

(defstylecom hemlock-delete-indentation ("M-^" "C-M-^")
  "Joins this line to the one before, or with an argument to the next. Two spaces follow the end of a sentence." ()
  (com-delete-indentation)
  (when (and (memq (bp-char-before (point)) '(#/. #/? #/!)) (eq (bp-char (point)) #\space))
    (insert (point) #\space))
  dis-text)

(defstylecom hemlock-indent-rigidly ("C-X Tab" "C-X C-I")
  "Moves the lines of the region right by the argument, or by eight columns. A negative one moves them left." ()
  (with-region (start end)
    (begin-undo-batch *interval* "Indent")
    (do-lines (line start end)
      (unless (line-blank-p line)
        (hemlock-set-indentation line (+ (hemlock-column (back-to-indentation line))
                                         (if *numeric-arg-p* *numeric-arg* 8))))))
  dis-text)
