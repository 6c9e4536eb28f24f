;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Sentences, paragraphs and pages.

(defcom com-forward-sentence "Moves to the end of the sentence, or of as many as the argument says." (km)
  (move-point (forward-sentence (point) *numeric-arg*)))

(defcom com-backward-sentence "Moves to the start of the sentence, or of as many as the argument says." (km)
  (move-point (forward-sentence (point) (- *numeric-arg*))))

(defcom com-kill-sentence "Kills to the end of the sentence, or of as many as the argument says." ()
  (kill-interval (point) (forward-sentence (point) *numeric-arg*)))

(defcom com-backward-kill-sentence "Kills back to the start of the sentence, or of as many as the argument says." ()
  (kill-interval (point) (forward-sentence (point) (- *numeric-arg*))))

(defun with-blank-line-before (bp)
  "The start of the line before BP's if that is blank, and otherwise BP."
  (let ((above (and bp (beg-line-p bp) (beg-line bp -1))))
    (if (and above (line-blank-p above)) above bp)))

(defcom com-forward-paragraph "Moves to the end of the paragraph, or of as many as the argument says." (km)
  (move-point (forward-paragraph (point) *numeric-arg*)))

(defcom com-backward-paragraph "Moves to the start of the paragraph, or of as many as the argument says." (km)
  (move-point (forward-paragraph (point) (- *numeric-arg*))))

(defun paragraph-around (bp)
  "The start and end of the paragraph that holds BP or comes after it."
  (let ((end (forward-paragraph bp 1 t)))
    (values (forward-paragraph end -1 t) end)))

(defcom com-mark-paragraph "Makes this or the next paragraph the region, with one blank line before it." (sm)
  (multiple-value-bind (start end) (paragraph-around (point))
    (set-region (with-blank-line-before start) end)))

(defcom com-next-page "Moves to the start of the next page, or as many pages on as the argument says." (km)
  (move-point (forward-page (point) *numeric-arg*)))

(defcom com-previous-page "Moves back to the start of a page, or of as many as the argument says." (km)
  (move-point (forward-page (point) (- *numeric-arg*))))

(defun page-around (bp &optional (offset 0))
  "The start and end of the page that holds BP, or of the one OFFSET pages after it."
  (let ((start (forward-page (forward-page (forward-page bp 1 t) -1 t) offset t)))
    (values start (forward-page start 1 t))))

(defcom com-mark-page "Makes this page the region. An argument chooses the page that many after it." (sm)
  (multiple-value-call #'set-region (page-around (point) (if *numeric-arg-p* *numeric-arg* 0))))

(defcom com-count-lines-page "Tells how many lines this page has, and how many are before and after point." (km)
  (multiple-value-bind (start end) (page-around (point))
    (flet ((lines (from to)
             (- (+ (bp-line-number to) (if (or (beg-line-p to) (bp-char to)) 0 1)) (bp-line-number from))))
      (typein-line "Page has ~D (~D+~D) lines"
                   (lines start end)
                   (- (bp-line-number (first-line-from (point))) (bp-line-number start))
                   (lines (point) end))))
  dis-none)

;;; The font changes of text formatters: ε and a digit, or ε* for the font before

(defun formatter-change-p (bp)
  (and bp (eq (bp-char bp) #/ε) (forward-char bp 2)))

(defun put-in-formatter-font (start end font)
  (unless (≤ 0 font 9)
    (barf "A formatter's fonts are numbered from 0 to 9."))
  (with-bp (after (point) :moves)
    (insert end "ε*")
    (insert start (format nil "ε~D" font))
    (move-point after)))

(defun move-formatter-change (words)
  "Moves the last font change over WORDS. If it meets the one that it undoes, both go."
  (let* ((start (or (search-text (point) "ε" t) (barf "There is no font change before point.")))
         (change (string-interval start (or (formatter-change-p start) (barf))))
         (target (progn (delete-interval start (forward-char start 2))
                        (forward-word start words t)))
         (earlier (and (minusp words) (find-if #'formatter-change-p (list target (forward-char target -1))))))
    (cond (earlier
           (delete-interval earlier (forward-char earlier 2))
           (unless (equal change "ε*")
             (insert earlier change)))
          ((and (minusp words) (equal change "ε*"))
           (insert (backward-over *whitespace-chars* target) change))
          (t (move-point (later-bp (insert target change) (point)))))))

(defcom com-text-formatter-change-font-word
        "Puts the word before point in the formatter's font that the argument numbers.
Without an argument, moves the last font change forward a word; with a negative one, back." ()
  (if (or (not *numeric-arg-p*) (minusp *numeric-arg*))
      (move-formatter-change (signum *numeric-arg*))
    (multiple-value-call #'put-in-formatter-font (unit-before 'forward-word (point)) *numeric-arg*))
  dis-text)

(defcom com-text-formatter-change-font-region "Puts the region in the formatter's font that the argument numbers.
A negative argument removes the font changes in and beside the region." ()
  (with-region (start end)
    (if (≥ *numeric-arg* 0)
        (put-in-formatter-font start end *numeric-arg*)
      (replace-matches (if (formatter-change-p (forward-char start -2)) (forward-char start -2) start)
                       (or (formatter-change-p end) end)
                       (string-append #/ε (search-operator :any)) "")))
  dis-text)

(set-comtab *standard-comtab*
            '("M-E" com-forward-sentence
              "M-A" com-backward-sentence
              "M-K" com-kill-sentence
              "C-X Rubout" com-backward-kill-sentence
              "M-]" com-forward-paragraph
              "M-[" com-backward-paragraph
              "M-H" com-mark-paragraph
              "C-X ]" com-next-page
              "C-X [" com-previous-page
              "C-X C-P" com-mark-page
              "C-X L" com-count-lines-page
              "M-#" com-text-formatter-change-font-word
              "C-X #" com-text-formatter-change-font-region))
