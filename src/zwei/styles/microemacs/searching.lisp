;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MicroEMACS's searching, replacing and spelling, and its ways to places in programs.

(share-commands ue
  ("forw-i-search" com-incremental-search "C-X S"
   :help "Searches forward as you type. C-N and C-P find more, Rubout goes back a step, Escape stops, C-G cancels.")
  ("back-i-search" com-reverse-incremental-search "C-X R" :help "Like forw-i-search, but backward.")
  ("find-tag" com-find-ctag "M-.")
  ("gcc-error" com-next-compiler-error "C-M-E"))

(defabsentcom ue-find-cscope ("M-,") "This machine has no cscope program.  M-. finds a name by a TAGS file.")
(defabsentcom ue-find-grep ("M-G") "This machine has no cscope program.  M-C-S searches by a regular expression.")
(defabsentcom ue-next-cscope () "This machine has no cscope program.  C-U M-. finds the next tag.")

(defstylecom ue-forw-search ("C-S" "M-S") "Reads a string, and moves past the next match." (km)
  (search-plainly (read-search-string "Search:") nil "Not found"))

(defstylecom ue-back-search ("C-R") "Reads a string, and moves back to the start of a match." (km)
  (search-plainly (read-search-string "Reverse search:") t "Not found"))

(defstylecom ue-search-again () "Repeats the last forw-search or back-search." (km)
  (search-plainly (last-search-string) *last-search-reverse-p* "Not found"))

(defstylecom ue-forw-regexp-search ("C-M-S") "Moves past the next match within a line for a regular expression." (km)
  (regexp-search (read-regexp "Regexp search:") *numeric-arg* :line-regexp))

(defstylecom ue-back-regexp-search ("C-M-R") "Like forw-regexp-search, but backward." (km)
  (regexp-search (read-regexp "Reverse regexp search:") (- *numeric-arg*) :line-regexp))

(defstylecom ue-fold-case ("C-M-F")
  "With an argument of zero, makes searches tell upper case from lower; else not." (km)
  (ue-inform "Case folding now ~:[on~;off~]" (setq *alphabetic-case-affects-search* (zerop *numeric-arg*))))

(defun ue-replace (query-p search-style)
  (let* ((old (if search-style (read-regexp "Old regexp:") (read-search-string "Old string:")))
         (new (read-string "New string:"))
         (*case-replace-p* (and (not *numeric-arg-p*) :always)))
    (replace-onward old new query-p search-style)))

(defstylecom ue-replace-string ("M-R") "Replaces every match for a string after the dot.
The replacement takes on the case of each match, unless there is an argument." ()
  (ue-replace nil nil))

(defstylecom ue-query-replace ("M-Q" "M-%") "Like replace-string, but asks about each match." ()
  (ue-replace t nil))

(defstylecom ue-reg-replace ("M-//") "Like replace-string, for a regular expression.
In the replacement, & is the whole match, and \1 the text of the first group." ()
  (ue-replace nil :line-regexp))

(defstylecom ue-reg-query-replace ("M-?") "Like reg-replace, but asks about each match." ()
  (ue-replace t :line-regexp))

;;; Spelling

(defun ue-ask-spelling (word)
  "What to put in place of WORD: a string, NIL to leave it, or :QUIT."
  (let* ((all (spelling-suggestions word))
         (suggestions (firstn (min 10 (length all)) all)))
    (do-forever
      (let ((key (ask-key "~A: ~:{~D=~A ~}Space=ignore a=accept r=replace q=quit"
                          word (loop for each in suggestions for number from 0 collect (list number each)))))
        (cond ((< -1 (- key #/0) (length suggestions)) (return (nth (- key #/0) suggestions)))
              ((eq key #\space) (return nil))
              ((eq key #/A) (learn-word word) (return nil))
              ((eq key #/R) (return (read-string "Replace with:" :default word)))
              ((eq key #/Q) (return :quit))
              (t (beep)))))))

(defun ue-spell (from to)
  (personal-dictionary)
  (with-bp (limit to :moves)
    (loop for (start end) = (and (bp-< from limit) (multiple-value-list (next-misspelling from limit)))
          while start
          do (move-point end)
             (let ((answer (ue-ask-spelling (string-interval start end))))
               (when (eq answer :quit)
                 (return))
               (setq from (if answer (respell start end answer) end)))
          finally (ue-inform "Spelling checked")))
  dis-text)

(defstylecom ue-spell-region ("C-X I") "Asks about each unknown word of the region.
A digit takes a suggestion, r reads a replacement, Space leaves the word, a leaves it from now on, and q stops." ()
  (check-mark)
  (multiple-value-call #'ue-spell (plain-region)))

(defstylecom ue-spell-word ("M-$") "Like spell-region, for the word at the dot." ()
  (multiple-value-call #'ue-spell
    (spelling-word-bounds (if (word-char-p (or (bp-char (point)) #\space)) (forward-char (point)) (point)))))
