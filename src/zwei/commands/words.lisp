;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Words and letter case.

(defminor atom-word-mode "Atom" "Makes the word commands take each Lisp atom as one word.")

(defun forward-word (bp &optional (times 1) stop-at-end)
  "A bp TIMES words after BP, or before it for a negative number.
If there are too few, NIL, or with STOP-AT-END that end of the text."
  (if (and (mode-on-p 'atom-word-mode) (mode-on-p 'lisp-mode))
      (forward-atom bp times stop-at-end)
    (forward-plain-word bp times stop-at-end)))

(defcom com-forward-word "Moves forward over a word, or as many as the argument says." (km)
  (move-point (forward-word (point) *numeric-arg*)))

(defcom com-backward-word "Moves backward over a word, or as many as the argument says." (km)
  (move-point (forward-word (point) (- *numeric-arg*))))

(defcom com-kill-word "Kills to the end of the next word, or of as many as the argument says." ()
  (kill-interval (point) (forward-word (point) *numeric-arg*)))

(defcom com-backward-kill-word "Kills back to the start of the last word, or of as many as the argument says." ()
  (kill-interval (point) (forward-word (point) (- *numeric-arg*))))

(defcom com-mark-word "Sets the mark where M-F would move to." (sm)
  (set-region (point) (forward-word (point) *numeric-arg*)))

(defcom com-exchange-words "Exchanges the words on each side of point.
An argument drags the first over that many words; zero exchanges the words at point and the mark." ()
  (exchange-units 'forward-word *numeric-arg*))

(defcom com-uppercase-word "Puts the next word in upper case. A negative argument does the words before point." ()
  (change-units-case 'forward-word :upcase))

(defcom com-lowercase-word "Puts the next word in lower case. A negative argument does the words before point." ()
  (change-units-case 'forward-word :downcase))

(defcom com-uppercase-initial "Capitalizes the next word. A negative argument does the words before point." ()
  (change-units-case 'forward-word :capitalize))

(defun change-region-case (how)
  (with-region (start end)
    (begin-undo-batch *interval* "Case change")
    (change-case start end how))
  dis-text)

(defcom com-uppercase-region "Puts the region in upper case." ()
  (change-region-case :upcase))

(defcom com-lowercase-region "Puts the region in lower case." ()
  (change-region-case :downcase))

(defcom com-upcase-digit "Changes the last digit on this line or the one before to what Shift would have made it." ()
  (loop with limit = (or (beg-line (point) -1) (first-bp))
        for bp = (forward-char (point) -1) then (forward-char bp -1)
        while (and bp (not (bp-< bp limit)))
        when (≤ #/0 (bp-char bp) #/9)
          return (replace-interval bp (forward-char bp) (aref ")!@#$%^&*(" (- (bp-char bp) #/0))))
  dis-text)

(set-comtab *standard-comtab*
            '("M-F" com-forward-word "C-Right" com-forward-word "M-Right" com-forward-word
              "M-B" com-backward-word "C-Left" com-backward-word "M-Left" com-backward-word
              "M-D" com-kill-word
              "M-Rubout" com-backward-kill-word
              "M-@" com-mark-word
              "M-T" com-exchange-words
              "M-U" com-uppercase-word
              "M-L" com-lowercase-word
              "M-C" com-uppercase-initial
              "C-X C-U" com-uppercase-region
              "C-X C-L" com-lowercase-region
              "M-*" com-upcase-digit))
