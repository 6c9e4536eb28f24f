;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MG's commands for moving, inserting, killing and searching.

(share-commands mg
  ("self-insert-command" com-self-insert :graphic "Tab")
  ("newline" com-insert-crs "Return")
  ("open-line" com-make-room "C-O")
  ("delete-horizontal-space" com-delete-horizontal-space "M-\")
  ("recenter" com-recenter-window "C-L" "Clear-Screen")
  ("scroll-up" com-next-screen "C-V")
  ("scroll-down" com-previous-screen "M-V")
  ("scroll-other-window" com-scroll-other-window "C-M-V"))

(define-case-commands mg-capitalize-word mg-upcase-word mg-downcase-word)

;;; Moving

(defstylecom mg-forward-char ("C-F" "Right") "Moves forward a character." (km)
  (move-as-far 'forward-char *numeric-arg*))

(defstylecom mg-backward-char ("C-B" "Left") "Moves back a character." (km)
  (move-as-far 'forward-char (- *numeric-arg*)))

(defstylecom mg-forward-word ("M-F") "Moves to the end of this word or the next." (km)
  (move-as-far 'forward-plain-word *numeric-arg*))

(defstylecom mg-backward-word ("M-B") "Moves to the start of this word or the one before." (km)
  (move-as-far 'forward-plain-word (- *numeric-arg*)))

(defstylecom mg-forward-paragraph ("M-]") "Moves to the line that ends this paragraph or the next." (km)
  (move-as-far 'forward-paragraph *numeric-arg*))

(defstylecom mg-backward-paragraph ("M-[") "Moves to the start of this paragraph or the one before." (km)
  (move-as-far 'forward-paragraph (- *numeric-arg*)))

(defstylecom mg-beginning-of-line ("C-A" "Home") "Moves to the start of the line." (km)
  (move-point (beg-line (point))))

(defstylecom mg-end-of-line ("C-E" "End") "Moves to the end of the line." (km)
  (move-point (end-line (point))))

(defun mg-jump (bp)
  (unless (mark-set-p)
    (set-plain-mark))
  (move-point bp))

(defstylecom mg-beginning-of-buffer ("M-<")
  "Moves to the start of the buffer. If there is no mark yet, sets it first." (km)
  (mg-jump (first-bp)))

(defstylecom mg-end-of-buffer ("M->") "Moves to the end of the buffer. If there is no mark yet, sets it first." (km)
  (mg-jump (last-bp)))

(defun mg-move-lines (count)
  (let ((missing (- (+ (bp-line-number (point)) count 1) (interval-line-count *interval*))))
    (when (and (plusp missing) (not (send *interval* :read-only-p)))
      (insert (last-bp) (repeated #\return missing))))
  (move-lines-as-far count)
  dis-text)

(defstylecom mg-next-line ("C-N" "Down") "Moves down a line, keeping the column. At the end, makes new lines." (km)
  (mg-move-lines *numeric-arg*))

(defstylecom mg-previous-line ("C-P" "Up") "Moves up a line, keeping the column." (km)
  (mg-move-lines (- *numeric-arg*)))

(defstylecom mg-goto-line () "Moves to the line whose number is the argument, or is asked for." (km)
  (let ((number (if *numeric-arg-p* *numeric-arg* (read-decimal "Goto line:"))))
    (move-point (if (minusp number) (nearest-line (last-bp) number) (nearest-line (first-bp) (max 0 (1- number)))))))

(defstylecom mg-redraw-display () "Draws the screen anew, without scrolling." (km)
  (com-complete-redisplay))

(defun mg-scroll-lines (count)
  (let ((*numeric-arg* count)
        (*numeric-arg-p* :digits))
    (com-next-screen)))

(defstylecom mg-scroll-one-line-up () "Scrolls forward a line, or as many as the argument says." (km)
  (mg-scroll-lines *numeric-arg*))

(defstylecom mg-scroll-one-line-down () "Scrolls back a line, or as many as the argument says." (km)
  (mg-scroll-lines (- *numeric-arg*)))

(defstylecom mg-what-cursor-position ("C-X =") "Tells the character after point, and where point is." (km)
  (let ((character (bp-char (point))))
    (typein-line "Char: ~A (0~O)  point=~D(~D%)  line=~D  row=~D  col=~D"
                 (if character (echo-spelling (string character)) "EOB") (if character (character-unicode character) 0)
                 (1+ (bp-index (point))) (floor (* 100 (bp-index (point))) (max 1 (buffer-size *interval*)))
                 (1+ (bp-line-number (point))) (1+ (or (bp-row *window* (point)) 0)) (point-column)))
  dis-none)

;;; The region

(defstylecom mg-set-mark-command ("C-@") "Sets the mark at point." ()
  (typein-line "Mark set")
  (set-plain-mark))

(defstylecom mg-exchange-point-and-mark ("C-X C-X") "Exchanges point and the mark." (km)
  (check-mark)
  (exchange-point-and-mark))

(defstylecom mg-kill-region ("C-W") "Kills the text between point and the mark." ()
  (check-mark)
  (begin-undo-batch *interval* "Kill")
  (multiple-value-call #'kill-if-any (plain-region)))

(defstylecom mg-copy-region-as-kill ("M-W") "Copies the text between point and the mark to the kill buffer." ()
  (check-mark)
  (setq *current-command-type* 'kill)
  (call-on-region 'com-save-region))

(defstylecom mg-upcase-region ("C-X C-U") "Puts the region in upper case." ()
  (check-mark)
  (call-on-region 'com-uppercase-region))

(defstylecom mg-downcase-region ("C-X C-L") "Puts the region in lower case." ()
  (check-mark)
  (call-on-region 'com-lowercase-region))

(defstylecom mg-prefix-region ()
  "Puts the prefix string before each line of the region. An argument asks for it first." ()
  (check-mark)
  (call-on-region 'com-prefix-region))

(defstylecom mg-set-prefix-string () "Sets the string that prefix-region uses." (km)
  (setq *region-prefix* (read-string "Prefix string:" :default *region-prefix*))
  dis-none)

;;; Inserting

(defstylecom mg-insert () "Reads a string and inserts it, as often as the argument says." ()
  (let ((string (read-string "Insert:")))
    (dotimes (ignore *numeric-arg* dis-text)
      (insert-moving (point) string))))

(defstylecom mg-newline-and-indent ("C-J") "Ends the line, and indents the new one as this one is." ()
  (let ((*indent-with-tabs* (not (mode-on-p 'mg-notab-mode))))
    (newline-and-same-indentation)))

(defun octal-digit (input)
  (and (fixp input) (≤ #/0 input #/7) (- input #/0)))

(defun mg-quoted-character ()
  (let ((key (read-input)))
    (if (octal-digit key)
        (unicode-character (loop with code = (octal-digit key)
                                 repeat 2
                                 for next = (read-input)
                                 while (or (octal-digit next) (progn (unread-input next) nil))
                                 do (setq code (+ (* code 8) (octal-digit next)))
                                 finally (return code)))
      (read-quoted-ascii key))))

(defstylecom mg-quoted-insert ("C-Q") "Inserts the next key's character, or the one whose octal code follows." ()
  (insert-moving (point) (repeated (mg-quoted-character)))
  dis-text)

(defstylecom mg-transpose-chars ("C-T") "Exchanges the two characters before point." ()
  (let ((middle (forward-char (point) -1 t)))
    (when (or (beg-line-p (point)) (beg-line-p middle))
      (barf))
    (swap-intervals (forward-char middle -1) middle middle (copy-bp (point))))
  dis-text)

;;; Deleting and killing

(defun mg-delete-characters (count)
  (let ((end (forward-char (point) count t)))
    (cond ((and (minusp count) (null (forward-char (point) count))) (move-as-far 'forward-char count))
          ((and (plusp count) (bp-= end (point))) (barf "End of buffer"))
          (*numeric-arg-p* (kill-if-any (point) end))
          (t (delete-interval (point) end)
             dis-text))))

(defstylecom mg-delete-char ("C-D" "Delete") "Deletes the character after point. With an argument, kills that many." ()
  (mg-delete-characters *numeric-arg*))

(defstylecom mg-delete-backward-char ("Rubout") "Deletes the character before point. With an argument, kills that many."
             ()
  (mg-delete-characters (- *numeric-arg*)))

(defstylecom mg-delete-blank-lines ("C-X C-O") "Deletes the blank lines after this one, or all those around point." ()
  (delete-all-blank-lines))

(defstylecom mg-just-one-space ("M-Space") "Leaves one space in place of the spaces and tabs around point." ()
  (let ((*numeric-arg* 1))
    (com-just-one-space)))

(defstylecom mg-kill-word ("M-D") "Kills to the end of this word or the next." ()
  (kill-units 'forward-plain-word *numeric-arg*))

(defstylecom mg-backward-kill-word ("M-Rubout") "Kills back to the start of a word." ()
  (kill-units 'forward-plain-word (- *numeric-arg*)))

(defstylecom mg-kill-line ("C-K")
  "Kills the rest of the line, or else its end. With an argument, kills that many lines." ()
  (kill-if-any (point) (cond ((not *numeric-arg-p*)
                              (if (bp-char (point)) (rest-of-line (point)) (barf "End of buffer")))
                             ((plusp *numeric-arg*) (forward-line (point) *numeric-arg* t))
                             (t (nearest-line (point) *numeric-arg*)))))

(defstylecom mg-kill-paragraph () "Kills the whole of this paragraph, or between paragraphs the next." ()
  (kill-paragraphs))

(defstylecom mg-yank ("C-Y") "Inserts the kill buffer, and leaves the mark before it." ()
  (yank-repeatedly t))
