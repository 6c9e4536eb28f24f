;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Sentences and paragraphs.

(share-commands hemlock
  ("Forward Sentence" com-forward-sentence "M-E")
  ("Backward Sentence" com-backward-sentence "M-A")
  ("Forward Kill Sentence" com-kill-sentence "M-K")
  ("Backward Kill Sentence" com-backward-kill-sentence "C-X Rubout" "C-X Overstrike"))

(share-variables hemlock
  (nil *paragraph-delimiter-list* '(#\space #\tab #/. #/') :fixed)
  (nil *one-space-ends-sentence* nil :fixed))

(defstylecom hemlock-mark-sentence () "Puts point before this or the next sentence, and the mark after it." (sm)
  (multiple-value-call #'set-region (unit-after 'forward-sentence (point))))

(defstylevariable *hemlock-fill-prefix* nil :string-or-nil
  "The text that begins each filled line, or NIL.")

(defstylevariable *hemlock-paragraph-delimiter-function* 'default-para-delim-function :anything
  "A function of a mark, which is true if the line there breaks a paragraph.")

(defun default-para-delim-function (mark)
  "True if the line is empty or indented at MARK, or has a period, an apostrophe or a page mark there."
  (memq (bp-char mark) '(nil #\return #\space #\tab #\page #/. #/')))

(defun hemlock-past-prefix (line)
  (let ((prefix (or *hemlock-fill-prefix* "")))
    (cond ((looking-at line prefix) (forward-char line (string-length prefix)))
          ((equal (line-string line) (string-right-trim *blanks* prefix)) (end-line line))
          (t (copy-bp line)))))

(defun hemlock-line-role (line)
  "Whether LINE :SEPARATES paragraphs, :STARTS one or :CONTINUES one."
  (let ((text (hemlock-past-prefix line)))
    (cond ((end-line-p (forward-over *blanks* text)) :separates)
          ((not (funcall *hemlock-paragraph-delimiter-function* (copy-bp text))) :continues)
          ((memq (bp-char text) *blanks*) :starts)
          (t :separates))))

(defun hemlock-paragraph-line (line direction)
  "The nearest line from LINE on that is in a paragraph, or NIL."
  (loop while (and line (eq (hemlock-line-role line) :separates))
        do (setq line (beg-line line direction)))
  line)

(defun hemlock-paragraph-end (line)
  (loop for next = (beg-line line 1) then (beg-line next 1)
        while (and next (eq (hemlock-line-role next) :continues))
        finally (return (or next (last-bp (bp-interval line))))))

(defun hemlock-paragraph-start (line)
  (loop for above = (beg-line line -1)
        while (and above (eq (hemlock-line-role line) :continues) (neq (hemlock-line-role above) :separates))
        do (setq line above))
  line)

(defun hemlock-paragraph-around (bp)
  "The start and end of the paragraph that holds BP or comes after it. NIL if there is none."
  (let ((line (hemlock-paragraph-line (beg-line bp) 1)))
    (and line (values (hemlock-paragraph-start line) (hemlock-paragraph-end line)))))

(defun hemlock-this-paragraph ()
  (multiple-value-bind (start end) (hemlock-paragraph-around (point))
    (values (or start (barf "There is no paragraph here.")) end)))

(defun hemlock-paragraph-offset (bp count)
  "A bp COUNT paragraphs from BP, or NIL if there are too few."
  (loop repeat (abs count)
        while bp
        do (let* ((from (if (plusp count) (and (bp-char bp) bp) (forward-char bp -1)))
                  (line (and from (hemlock-paragraph-line (beg-line from) (signum count)))))
             (setq bp (and line (if (plusp count) (hemlock-paragraph-end line) (hemlock-paragraph-start line))))))
  bp)

(defstylecom hemlock-forward-paragraph ("M-]") "Moves to the end of this or the next paragraph." (km)
  (move-point (hemlock-paragraph-offset (point) *numeric-arg*)))

(defstylecom hemlock-backward-paragraph ("M-[") "Moves to the start of this or the previous paragraph." (km)
  (move-point (hemlock-paragraph-offset (point) (- *numeric-arg*))))

(defstylecom hemlock-mark-paragraph ("M-H") "Puts point before this paragraph, and the mark after it." (sm)
  (multiple-value-call #'set-region (hemlock-this-paragraph)))
