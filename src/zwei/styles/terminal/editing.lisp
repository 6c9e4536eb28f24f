;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The editing that the editors for terminals do alike, and ZMACS otherwise.

(defun move-as-far (motion count)
  "Moves point by COUNT units. If there are too few, goes to that end of the buffer and then fails."
  (let ((bp (funcall motion (point) count)))
    (move-point (or bp (funcall motion (point) count t)))
    (if bp dis-bps (barf "~:[End~;Beginning~] of buffer" (minusp count)))))

(defun move-lines-as-far (count)
  "Moves down COUNT lines, or as many as there are, keeping the column. True if there were enough."
  (let ((lines (- (bp-line-number (nearest-line (point) count)) (bp-line-number (point)))))
    (move-vertically lines)
    (= lines count)))

(defun kill-if-any (bp1 bp2)
  "Like KILL-INTERVAL, but to kill nothing leaves the last kill as it is."
  (if (bp-= bp1 bp2)
      (setq *current-command-type* (and (eq *last-command-type* 'kill) 'kill))
    (kill-interval bp1 bp2))
  dis-text)

(defun kill-units (motion count)
  (kill-if-any (point) (funcall motion (point) count t)))

(defun rest-of-line (bp)
  "The end of BP's line; or if BP is there, the start of the next."
  (if (end-line-p bp) (forward-char bp 1 t) (end-line bp)))

(defun change-words-case (how)
  "Converts the case of the next words, as many as the argument says or there are, and moves past them."
  (when (minusp *numeric-arg*)
    (barf "The argument must not be negative."))
  (loop repeat *numeric-arg*
        while (bp-char (point))
        do (let ((end (forward-plain-word (point) 1 t)))
             (change-case (point) end how)
             (move-point end)))
  dis-text)

(defmacro define-case-commands (capitalize upcase downcase)
  "Defines a style's commands on M-C, M-U and M-L."
  `(progn ,@(loop for (name key how result) in `((,capitalize "M-C" :capitalize "a capital and then lower case")
                                                 (,upcase "M-U" :upcase "upper case")
                                                 (,downcase "M-L" :downcase "lower case"))
                  collect `(defstylecom ,name (,key)
                             ,(format nil "Puts the rest of this word, or the next, in ~A, and moves past it." result)
                             ()
                             (change-words-case ,how)))))

(defun yank-repeatedly (&optional mark-p)
  "Inserts the kill buffer as often as the argument says. With MARK-P, the mark is left before the last copy."
  (when (minusp *numeric-arg*)
    (barf "The argument must not be negative."))
  (let ((text (if tv:*kill-history* (kill-entry-string (first tv:*kill-history*)) "")))
    (when (> (* *numeric-arg* (max 1 (string-length text))) 100000000)
      (barf "That would be more than 100 million characters."))
    (begin-undo-batch *interval* "Yank")
    (dotimes (ignore *numeric-arg* dis-text)
      (when mark-p
        (set-plain-mark))
      (insert-moving (point) text))))

(defun newline-indented-to (column)
  "Ends the line, and indents the new one to COLUMN, in pixels."
  (insert-moving (point) (string-append #\return (whitespace-between *interval* 0 (max column 0))))
  dis-text)

(defun newline-and-same-indentation ()
  (dotimes (ignore *numeric-arg* dis-text)
    (newline-indented-to (line-indentation (point)))))

(defun delete-all-blank-lines ()
  "Deletes the blank lines after this one; and if this one is blank, it and those before it too."
  (let* ((above (backward-over *whitespace-chars* (end-line (point))))
         (start (if (bp-char-before above) (next-line-bp above) above))
         (below (forward-over *whitespace-chars* start))
         (end (later-bp start (beg-line below))))
    (when (bp-< start end)
      (move-point (delete-interval start end))))
  dis-text)

;;; The mark, which bounds the region whether or not that shows

(defun set-plain-mark (&optional (bp (point)))
  (send *interval* :putprop t 'mark-set-p)
  (move-bp (mark) bp)
  dis-none)

(defun mark-set-p ()
  "A buffer from ZMACS always has a mark, which is at its start until it is set."
  (or (region-p) (send *interval* :get 'mark-set-p) (plusp (bp-index (mark)))))

(defun check-mark ()
  (unless (mark-set-p)
    (barf "No mark set in this window")))

(defun plain-region ()
  (values (earlier-bp (point) (mark)) (later-bp (point) (mark))))

(defun call-on-region (command)
  "Calls a COMMAND of ZMACS on the text between point and the mark."
  (setf (window-mark-p *window*) t)
  (unwind-protect (funcall command)
    (setf (window-mark-p *window*) nil)))

(defun exchange-point-and-mark ()
  (let ((old (copy-bp (mark))))
    (set-plain-mark)
    (move-point old)))

;;; Filling and paragraphs

(defmacro with-margins ((fill &optional (indent 0)) &body body)
  "Runs BODY with lines to be filled to the column FILL, and indented to the column INDENT."
  `(let ((*fill-column* (spaces ,fill))
         (*fill-prefix* (make-string ,indent :initial-element #\space)))
     ,@body))

(defun column-argument ()
  "The numeric argument, or without one the column of point."
  (let ((column (if *numeric-arg-p* *numeric-arg* (point-column))))
    (if (≤ 0 column 10000) column (barf "A column is from 0 to 10000."))))

(defun wrap-line (fill &optional (indent 0))
  "Breaks the line between words, if its text before point goes beyond the column FILL."
  (with-margins (fill indent)
    (with-bp (end (backward-over *blanks* (point)) :moves)
      (break-long-line end)))
  dis-text)

(defun fill-this-paragraph (fill &optional (indent 0))
  "Fills the paragraph that point is in or before. Returns a bp at the end of its last line."
  (multiple-value-bind (start end) (paragraph-around (point))
    (begin-undo-batch *interval* "Fill")
    (with-bp (limit end :moves)
      (with-margins (fill indent)
        (fill-interval start end))
      (end-line (later-bp start (backward-over *whitespace-chars* limit))))))

(defun kill-paragraphs ()
  (let ((start (values (paragraph-around (point)))))
    (unless (and (plusp *numeric-arg*) (bp-char (forward-over *whitespace-chars* (beg-line (point)))))
      (barf "There is no paragraph here."))
    (kill-interval start (forward-paragraph start *numeric-arg* t))))

;;; Windows

(defun show-opening-bracket (bp time)
  "Shows the cursor at BP for TIME sixtieths of a second; or if BP is off the screen, its line in the echo line."
  (redisplay-unless-input)
  (multiple-value-bind (x y) (bp-visible-p *window* bp)
    (cond ((null x) (typein-line "Matches ~A" (line-string bp)))
          ((not (input-pending-p))
           (send *window* :set-cursorpos x y)
           (send *window* :wait-for-input-with-timeout time)))))

(defun scroll-screens (window count)
  "Scrolls WINDOW by COUNT windowfuls, or as far as its text goes."
  (bring-point-into-window window)
  (loop repeat (abs count)
        while (if (plusp count) (nth-value 2 (window-extent window)) (plusp (bp-index (window-top-bp window))))
        do (scroll-window window (* (signum count) (max 1 (- (window-rows window) *next-screen-context-lines*)))))
  dis-text)

(defflavor window-mode-lines-mixin () ()
  (:required-methods :window-label)
  (:required-flavors editor-style)
  (:documentation "Gives each window a mode line of its own, which is its label when there are several."))

(defmethod (window-mode-lines-mixin :mode-line) ()
  (if (rest (shown-windows)) name (send self :window-label *window*)))

;;; The one keyboard macro

(defun start-only-macro ()
  (when *macro-definitions*
    (barf "A macro is being defined already."))
  (start-definition)
  dis-none)

(defun end-only-macro ()
  (let ((*numeric-arg* 1))
    (com-end-kbd-macro)))

(defun call-only-macro ()
  (when *macro-definitions*
    (barf "The macro is being defined."))
  (if (plusp *numeric-arg*) (execute-macro (last-macro) *numeric-arg*) dis-none))

(defun quit-command (message)
  "Gives up whatever is half done, the definition of a macro too."
  (setq *macro-definitions* nil)
  (setf (window-mark-p *window*) nil)
  (barf "~A" message))
