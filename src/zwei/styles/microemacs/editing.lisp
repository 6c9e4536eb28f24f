;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MicroEMACS's commands for moving, inserting and killing.  It calls point the dot.

(share-commands ue
  ("ins-self" com-self-insert :graphic "Tab")
  ("ins-nl" com-insert-crs "Return")
  ("ins-nl-and-backup" com-make-room "C-O")
  ("forw-del-char" com-delete-forward "C-D" "Delete")
  ("back-del-char" com-rubout "Rubout" "C-H")
  ("unicode" com-insert-unicode "C-M-U")
  ("search-paren" com-go-to-matching-bracket "M-P"))

(define-case-commands ue-cap-word ue-upper-word ue-lower-word)

;;; Moving

(defstylecom ue-forw-char ("C-F" "Right") "Moves forward a character." (km)
  (move-as-far 'forward-char *numeric-arg*))

(defstylecom ue-back-char ("C-B" "Left") "Moves back a character." (km)
  (move-as-far 'forward-char (- *numeric-arg*)))

(defstylecom ue-forw-word ("M-F" "C-Right") "Moves to the end of this word or the next." (km)
  (move-as-far 'forward-plain-word *numeric-arg*))

(defstylecom ue-back-word ("M-B" "C-Left") "Moves to the start of this word or the one before." (km)
  (move-as-far 'forward-plain-word (- *numeric-arg*)))

(defstylecom ue-forw-paragraph ("M-]") "Moves to the line after this paragraph or the next." (km)
  (move-as-far 'forward-paragraph *numeric-arg*))

(defstylecom ue-back-paragraph ("M-[") "Moves to the start of this paragraph or the one before." (km)
  (move-as-far 'forward-paragraph (- *numeric-arg*)))

(defun ue-move-lines (count)
  (if (move-lines-as-far count) dis-bps (barf "~:[End~;Beginning~] of buffer" (minusp count))))

(defstylecom ue-forw-line ("C-N" "Down") "Moves down a line, keeping the column if it can." (km)
  (ue-move-lines *numeric-arg*))

(defstylecom ue-back-line ("C-P" "Up") "Moves up a line, keeping the column if it can." (km)
  (ue-move-lines (- *numeric-arg*)))

(defstylecom ue-goto-bol ("C-A" "Home") "Moves to the start of the line." (km)
  (move-point (beg-line (point))))

(defstylecom ue-goto-eol ("C-E" "End") "Moves to the end of the line." (km)
  (move-point (end-line (point))))

(defstylecom ue-goto-bob ("M-<" "C-Home") "Moves to the start of the buffer." (km)
  (move-point (first-bp)))

(defstylecom ue-goto-eob ("M->" "C-End") "Moves to the end of the buffer." (km)
  (move-point (last-bp)))

(defun ue-go-to-line (number)
  (move-point (or (and (plusp number) (beg-line (first-bp) (1- number))) (barf "There is no line ~D" number))))

(defstylecom ue-goto-line ("C-X G") "Moves to the line whose number is the argument, or is asked for." (km)
  (ue-go-to-line (if *numeric-arg-p* *numeric-arg* (read-decimal "Goto line:"))))

(defstylecom ue-display-position ("C-X =") "Tells the code of the character at the dot, and where the dot is." (km)
  (let ((code (character-unicode (or (bp-char (point)) #\return)))
        (size (buffer-size *interval*)))
    (ue-inform "CH:0~O (0x~X) Line:~D Row:~D Col:~D ~D% of ~D" code code (1+ (bp-line-number (point)))
               (1+ (or (bp-row *window* (point)) 0)) (1+ (point-column))
               (floor (* 100 (bp-index (point))) (max size 1)) size)))

;;; The mark and its ring

(defconst ue-mark-ring-size 16)

(defun ue-mark-ring ()
  "The marks set in this buffer in this window, newest first."
  (send *interval* :get *window*))

(defun ue-pop-mark ()
  (let* ((ring (or (ue-mark-ring) (barf "No mark set in this window")))
         (rotated (append (rest ring) (list (first ring)))))
    (send *interval* :putprop rotated *window*)
    (set-plain-mark (first rotated))
    (move-point (first ring))))

(defstylecom ue-set-mark ("C-@" "M-Space") "Sets the mark at the dot, and adds it to a ring of the last sixteen.
With an argument, goes to the newest mark of the ring, which becomes the oldest." ()
  (if *numeric-arg-p*
      (ue-pop-mark)
    (let* ((ring (cons (copy-bp (point) :normal) (ue-mark-ring)))
           (dropped (nthcdr ue-mark-ring-size ring)))
      (mapc #'flush-bp dropped)
      (send *interval* :putprop (ldiff ring dropped) *window*)
      (set-plain-mark)
      (ue-inform "Mark set"))))

(defstylecom ue-swap-dot-and-mark ("C-X C-X") "Exchanges the dot and the mark." (km)
  (check-mark)
  (exchange-point-and-mark))

(defstylecom ue-upper-region ("C-X C-U") "Puts the region in upper case." ()
  (check-mark)
  (call-on-region 'com-uppercase-region))

(defstylecom ue-lower-region ("C-X C-L") "Puts the region in lower case." ()
  (check-mark)
  (call-on-region 'com-lowercase-region))

;;; Inserting

(defstylecom ue-quote ("C-Q" "C-X Q") "Inserts the next key's character, even if that is a command." ()
  (insert-moving (point) (repeated (read-quoted-ascii)))
  dis-text)

(defstylecom ue-twiddle ("C-T")
  "Exchanges the characters on each side of the dot, or at a line's end the two before it." ()
  (let ((middle (if (and (end-line-p (point)) (not (beg-line-p (point)))) (forward-char (point) -1) (copy-bp (point)))))
    (unless (beg-line-p middle)
      (swap-intervals (forward-char middle -1) middle middle (forward-char middle))))
  dis-text)

(defstylecom ue-just-one-space () "Inserts a space, in place of the blanks around the dot if it is on one." ()
  (when (memq (bp-char (point)) *blanks*)
    (delete-around *blanks* (point)))
  (insert-moving (point) #\space)
  dis-text)

(defstylecom ue-set-tab-size ("M-Tab") "Shows tab stops as many columns apart as the argument says, or else eight." (km)
  (ue-inform "Tab size set to ~D" (setq *ue-tab-size* (checked-tab-width (if *numeric-arg-p* *numeric-arg* 8) 2))))

(defstylecom ue-set-save-tabs ("M-I")
  "With an argument of zero, has tabs written to files as spaces; else as they are." (km)
  (ue-inform "Tabs will be ~:[saved as spaces~;preserved~]" (setq *ue-save-tabs-p* (not (zerop *numeric-arg*)))))

;;; Indenting

(defstylecom ue-ins-nl-and-indent () "Ends the line, and indents the new one as this one is." ()
  (newline-and-same-indentation))

(defun ue-indent (step &optional keywords)
  "Ends the line, and indents the new one by STEP more if this one opens a block. C-U forces that, and C-U C-U less."
  (let* ((start (back-to-indentation (point)))
         (opens-p (and (bp-< start (point)) (or (eq (bp-char start) #/{) (member (identifier-at start) keywords)))))
    (newline-indented-to (+ (bp-column start)
                            (spaces (cond ((= *numeric-arg* 16) (- step))
                                          ((or (= *numeric-arg* 4) opens-p) step)
                                          (t 0)))))))

(defstylecom ue-gnu-indent ("C-J") "Ends the line, and indents by two more after {, if, while, for, else or case.
After C-U it indents by two more in any case, and after C-U C-U by two less." ()
  (ue-indent 2 '("if" "while" "for" "else" "case")))

(defstylecom ue-borland-indent () "Like gnu-indent, but by four, and only after {." ()
  (ue-indent 4))

(defstylecom ue-vmware-indent () "Like gnu-indent, but by three, and only after {." ()
  (ue-indent 3))

(defstylecom ue-ruby-indent () "Like gnu-indent, but after { and the words that start a block in Ruby." ()
  (ue-indent 2 '("begin" "case" "class" "def" "do" "else" "elsif" "ensure" "for" "if" "module" "rescue" "unless" "until"
                 "when" "while")))

;;; Filling

(defstylecom ue-set-fill-column () "Sets the fill column to the argument, or to the column of the dot." (km)
  (ue-inform "Fill column set to ~D" (setq *ue-fill-column* (column-argument))))

(defstylecom ue-fill-paragraph ("M-J") "Fills this paragraph, and moves to its end." ()
  (move-point (fill-this-paragraph *ue-fill-column*))
  dis-text)

(defstylecom ue-ins-self-with-wrap () "Inserts the key typed, and breaks the line if it has passed the fill column." ()
  (type-character (unshifted *last-command-char*))
  (wrap-line *ue-fill-column*))

;;; Killing

(defstylecom ue-kill-line ("C-K") "Kills the rest of the line, or else its end. An argument kills that many lines.
Zero kills back to the start of the line, and a negative argument over that many line ends." ()
  (kill-if-any (point) (or (cond ((not *numeric-arg-p*) (and (bp-char (point)) (rest-of-line (point))))
                                 ((plusp *numeric-arg*) (forward-line (point) *numeric-arg*))
                                 (t (beg-line (point) *numeric-arg*)))
                           (barf "There is not that much to kill"))))

(defstylecom ue-forw-del-word ("M-D") "Kills to the end of this word or the next." ()
  (kill-units 'forward-plain-word *numeric-arg*))

(defstylecom ue-back-del-word ("M-Rubout" "C-M-H") "Kills back to the start of a word." ()
  (kill-units 'forward-plain-word (- *numeric-arg*)))

(defstylecom ue-kill-paragraph ("C-M-W") "Kills the whole of this paragraph, or as many as the argument says." ()
  (kill-paragraphs))

(defstylecom ue-kill-region ("C-W") "Kills the region. With an argument, deletes it without saving it." ()
  (check-mark)
  (multiple-value-call (if *numeric-arg-p* #'delete-interval #'kill-if-any) (plain-region))
  dis-text)

(defstylecom ue-copy-region ("M-W") "Copies the region to the kill buffer." ()
  (check-mark)
  (call-on-region 'com-save-region))

(defstylecom ue-yank ("C-Y") "Inserts the kill buffer, as many times as the argument says." ()
  (yank-repeatedly))

(defstylecom ue-del-blank-lines ("C-X C-O") "Deletes the blank lines after this one, or all those around the dot." ()
  (delete-all-blank-lines))
