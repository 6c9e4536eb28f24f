;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Mince's commands on text.  At an end of the buffer they stop, and do not complain.

(share-commands mince
  ("Self-insert" com-self-insert :graphic)
  ("Newline Insert" com-insert-crs "Return")
  ("Tab Insert" com-insert-tab "Tab")
  ("Open Line" com-make-room "C-O")
  ("Delete Surrounding Whitespace" com-delete-horizontal-space "M-\")
  ("Append to Kill Buffer" com-append-next-kill "C-M-W"))

(define-case-commands mince-capitalize-word mince-uppercase-word mince-lowercase-word)

;;; Moving

(defun mince-move (motion count)
  (move-point (funcall motion (point) count t)))

(defstylecom mince-forward-character ("C-F" "Right") "Moves forward a character." (km)
  (mince-move 'forward-char *numeric-arg*))

(defstylecom mince-backward-character ("C-B" "Left") "Moves back a character." (km)
  (mince-move 'forward-char (- *numeric-arg*)))

(defstylecom mince-forward-word ("M-F") "Moves to the end of this word or the next." (km)
  (mince-move 'forward-plain-word *numeric-arg*))

(defstylecom mince-backward-word ("M-B") "Moves to the start of this word or the one before." (km)
  (mince-move 'forward-plain-word (- *numeric-arg*)))

(defstylecom mince-forward-sentence ("M-E") "Moves to the end of this sentence or the next." (km)
  (mince-move 'forward-sentence *numeric-arg*))

(defstylecom mince-backward-sentence ("M-A") "Moves to the start of this sentence or the one before." (km)
  (mince-move 'forward-sentence (- *numeric-arg*)))

(defun mince-paragraph-end (bp)
  "Just after the last text of the paragraph that BP is in or before."
  (let ((text (forward-over *whitespace-chars* bp)))
    (if (bp-char text) (backward-over *whitespace-chars* (forward-paragraph text 1 t)) text)))

(defstylecom mince-forward-paragraph ("M-]") "Moves to the end of this paragraph or the next." (km)
  (loop repeat *numeric-arg*
        while (bp-char (point))
        do (move-point (mince-paragraph-end (point))))
  dis-bps)

(defstylecom mince-backward-paragraph ("M-[") "Moves to the start of this paragraph or the one before." (km)
  (mince-move 'forward-paragraph (- *numeric-arg*)))

(defstylecom mince-beginning-of-line ("C-A" "Home") "Moves to the start of the line." (km (:name "Beginning of Line"))
  (move-point (beg-line (point))))

(defstylecom mince-end-of-line ("C-E" "End") "Moves to the end of the line." (km (:name "End of Line"))
  (move-point (end-line (point))))

(defstylecom mince-next-line ("C-N" "Down") "Moves down a line, keeping the column if it can." (km)
  (move-lines-as-far *numeric-arg*)
  dis-bps)

(defstylecom mince-previous-line ("C-P" "Up") "Moves up a line, keeping the column if it can." (km)
  (move-lines-as-far (- *numeric-arg*))
  dis-bps)

(defstylecom mince-beginning-of-buffer ("M-<") "Sets the mark here, and moves to the start of the buffer."
             ((:name "Beginning of Buffer"))
  (set-plain-mark)
  (move-point (first-bp)))

(defstylecom mince-end-of-buffer ("M->") "Sets the mark here, and moves to the end of the buffer."
             ((:name "End of Buffer"))
  (set-plain-mark)
  (move-point (last-bp)))

(defun mince-position-string ()
  (format nil "Point ~D  Length ~D  Column ~D  Mark ~D"
          (bp-index (point)) (buffer-size *interval*) (point-column) (bp-index (mark))))

(defstylecom mince-where-am-i ("C-X =") "Tells where point and the mark are, and how long the buffer is." (km)
  (typein-line "~A" (mince-position-string))
  dis-none)

;;; The mark

(defstylecom mince-set-mark ("C-@" "M-Space") "Sets the mark at point." ()
  (typein-line "Mark Set")
  (set-plain-mark))

(defstylecom mince-exchange-point-and-mark ("C-X C-X") "Exchanges point and the mark."
             (km (:name "Exchange Point and Mark"))
  (exchange-point-and-mark))

(defstylecom mince-mark-whole-paragraph ("M-H") "Puts point at the start of this paragraph, and the mark at its end." ()
  (set-plain-mark (mince-paragraph-end (if (line-blank-p (point)) (point) (beg-line (point)))))
  (move-point (forward-paragraph (mark) -1 t)))

;;; Deleting and killing

(defstylecom mince-delete-character-forward ("C-D" "Delete")
  "Deletes the character after point, and does not save it." ()
  (delete-interval (point) (forward-char (point) *numeric-arg* t))
  dis-text)

(defstylecom mince-delete-character-backward ("Rubout" "Overstrike")
  "Deletes the character before point, and does not save it." ()
  (delete-interval (point) (forward-char (point) (- *numeric-arg*) t))
  dis-text)

(defstylecom mince-delete-indentation ("C-\") "Deletes the blanks at the start of this line." ()
  (delete-around *blanks* (beg-line (point)))
  dis-text)

(defstylecom mince-delete-word-forward ("M-D") "Kills to the end of this word or the next." ()
  (kill-units 'forward-plain-word *numeric-arg*))

(defstylecom mince-delete-word-backward ("M-Rubout" "C-M-H") "Kills back to the start of a word." ()
  (kill-units 'forward-plain-word (- *numeric-arg*)))

(defstylecom mince-kill-sentence-forward ("M-K") "Kills to the end of the sentence; with zero, back to its start." ()
  (kill-units 'forward-sentence (if (zerop *numeric-arg*) -1 *numeric-arg*)))

(defstylecom mince-kill-line ("C-K") "Kills the rest of the line, or else its end. An argument repeats that.
With zero, kills back to the start of the line." ()
  (kill-if-any (point) (loop with bp = (if (zerop *numeric-arg*) (beg-line (point)) (point))
                             repeat *numeric-arg*
                             while (bp-char bp)
                             do (setq bp (rest-of-line bp))
                             finally (return bp))))

(defstylecom mince-kill-entire-line ("C-M-K") "Kills the whole of this line, with its end." ()
  (move-point (beg-line (point)))
  (kill-units 'forward-line *numeric-arg*))

(defstylecom mince-wipe-region ("C-W") "Kills the text between point and the mark." ()
  (begin-undo-batch *interval* "Kill")
  (multiple-value-call #'kill-if-any (plain-region)))

(defstylecom mince-copy-region ("M-W") "Copies the text between point and the mark to the kill buffer." ()
  (call-on-region 'com-save-region))

(defstylecom mince-yank-killed-text ("C-Y") "Inserts the kill buffer, as many times as the argument says." ()
  (yank-repeatedly))

;;; Inserting and rearranging

(defstylecom mince-newline-and-indent ("C-J") "Ends the line, and indents the new one as this one is."
             ((:name "Newline and Indent"))
  (newline-and-same-indentation))

(defstylecom mince-quote-next-character ("C-Q") "Inserts the next key's character, even if that is a command." ()
  (prompt-after-pause "Quote:")
  (insert-moving (point) (repeated (read-quoted-ascii)))
  dis-text)

(defstylecom mince-transpose-characters ("C-T") "Drags the character before point over the next.
At the end of a line, exchanges the two before point." ()
  (when (≥ (buffer-size *interval*) 2)
    (dotimes (ignore (min *numeric-arg* 1000000))
      (let ((middle (make-bp *interval* (max 1 (- (bp-index (point)) (if (end-line-p (point)) 1 0))))))
        (move-point (swap-intervals (forward-char middle -1) middle middle (forward-char middle))))))
  dis-text)

(defstylecom mince-transpose-words ("M-T")
  "Drags the word before point over the next. Within one, exchanges its halves." ()
  (loop repeat *numeric-arg*
        for before = (forward-plain-word (point) -1)
        for after = (forward-plain-word (point) 1)
        while (and before after)
        do (move-point (swap-intervals before (earlier-bp (point) (forward-plain-word before 1))
                                       (later-bp (point) (forward-plain-word after -1)) after)))
  dis-text)

;;; Margins

(defstylecom mince-set-fill-column ("C-X F") "Sets the right margin to the argument, or to the column of point." (km)
  (typein-line "Fill Column is ~D" (setq *mince-fill-column* (column-argument)))
  dis-none)

(defstylecom mince-set-indent-column ("C-X .") "Sets the left margin to the argument, or to the column of point." (km)
  (typein-line "Indent Column is ~D" (setq *mince-indent-column* (column-argument)))
  dis-none)

(defstylecom mince-set-tab-spacing ("C-X Tab")
  "Puts tab stops as far apart as the argument, or the column of point." (km)
  (typein-line "Tab Spacing is ~D" (setq *mince-tab-spacing* (checked-tab-width (column-argument) 1)))
  dis-all)

(defstylecom mince-fill-paragraph ("M-Q") "Fills this paragraph between the margins. An argument sets the right one." ()
  (when *numeric-arg-p*
    (mince-set-fill-column))
  (fill-this-paragraph *mince-fill-column* *mince-indent-column*)
  dis-text)

(defstylecom mince-center-line ("M-S") "Centers this line between the margins. An argument sets the right one." ()
  (when *numeric-arg-p*
    (mince-set-fill-column))
  (let ((*indent-with-tabs* nil))
    (delete-around *blanks* (beg-line (point)))
    (when (≤ (bp-column (backward-over *blanks* (end-line (point))))
             (spaces (- *mince-fill-column* *mince-indent-column*)))
      (center-line (point) (spaces (+ *mince-fill-column* *mince-indent-column*)))))
  dis-text)

;;; Searching.  A small letter matches either case, and a capital only itself.

(defun mince-read-search-string (prompt)
  (let ((*echo-terminator* #\altmode))
    (read-search-string prompt)))

(defstylecom mince-forward-string-search ("C-S") "Moves past a string, ended by Escape. An empty one is the last again."
             (km)
  (search-plainly (mince-read-search-string "Forward Search") nil "Not Found"))

(defstylecom mince-reverse-string-search ("C-R") "Moves back to the start of a string, which is read as for C-S." (km)
  (search-plainly (mince-read-search-string "Reverse Search") t "Not Found"))

(defun mince-replace (prompt query-p)
  "Point goes back to where it was, unless C-G stops the replacing."
  (let* ((old (mince-read-search-string prompt))
         (new (let ((*echo-terminator* #\altmode)) (read-string "With")))
         (origin (copy-bp (point))))
    (replace-onward old new query-p)
    (move-point origin)
    dis-text))

(defstylecom mince-replace-string ("M-R") "Replaces every match for a string after point." ()
  (mince-replace "Replace" nil))

(defstylecom mince-query-replace-string ("C-M-R") "Offers to replace each match for a string after point.
Y or Space replaces it, a comma does so on trial, ! replaces the rest, a period or C-G stops, and other keys skip." ()
  (mince-replace "Query Replace" t))
