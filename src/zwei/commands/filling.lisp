;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Breaking text into lines of even width.

(defvariable *auto-fill-activation-characters* '(#\space #\return #/. #/? #/!) :char-list
  "Typing one of these lets Auto Fill mode break the line.")
(defvariable *space-indent-flag* nil :boolean
  "Whether the lines that Auto Fill mode starts are indented as Tab would.")

(defcom com-fill-paragraph "Fills this or the next paragraph. With an argument, also makes the right margin even." ()
  (begin-undo-batch *interval* "Fill")
  (multiple-value-call #'fill-interval (paragraph-around (point)) *numeric-arg-p*)
  dis-text)

(defun fill-paragraphs (start end)
  (with-bp (limit end :moves)
    (with-bp (bp start)
      (loop while (bp-< (forward-over *whitespace-chars* bp) limit)
            do (multiple-value-bind (from to) (paragraph-around bp)
                 (setq from (later-bp from bp))
                 (move-bp bp (earlier-bp to limit))
                 (when (bp-< from bp)
                   (fill-interval from bp *numeric-arg-p*)))))))

(defcom com-fill-region "Fills the region, in which only blank lines separate paragraphs.
With an argument, also makes the right margin even." ()
  (with-region (start end)
    (begin-undo-batch *interval* "Fill")
    (let ((*paragraph-delimiter-list* nil))
      (fill-paragraphs start end)))
  dis-text)

(defun comment-prefix (line)
  "The indentation, comment starters and blanks that LINE begins with."
  (string-interval (beg-line line)
                   (forward-over *blanks* (forward-over (listarray *comment-start*) (back-to-indentation line)))))

(defcom com-fill-long-comment "Fills the comment that takes up this line and those around it." ()
  (unless (comment-line-p (point))
    (barf "This line is not a comment."))
  (flet ((last-line (direction)
           (loop for line = (beg-line (point)) then next
                 for next = (beg-line line direction)
                 unless (and next (comment-line-p next)) return line)))
    (let* ((start (last-line -1))
           (end (next-line-bp (last-line 1)))
           (prefix nil))
      (do-lines (line start end)
        (let ((own (comment-prefix line)))
          (unless (equal own (line-string line))
            (setq prefix (substring own 0 (and prefix (mismatch own prefix)))))))
      (begin-undo-batch *interval* "Fill")
      (let ((*fill-prefix* (or prefix (barf "The comment is empty."))))
        ;; A line with only the semicolons on it divides the comment.
        (with-bp (from start)
          (with-bp (limit end :moves)
            (do-lines (line start end)
              (when (equal (comment-prefix line) (line-string line))
                (with-bp (next (next-line-bp line) :moves)
                  (fill-paragraphs from line)
                  (move-bp from next))))
            (fill-paragraphs from limit))))))
  dis-text)

(defun center-line (line width)
  (delete-around *blanks* (end-line line))
  (unless (line-blank-p line)
    (indent-line line (* (spaces 1) (floor (- width (- (bp-column (end-line line)) (line-indentation line)))
                                           (spaces 2))))))

(defcom com-center-line "Centers this line within the fill column.
With an argument, centers that many lines and moves past them." ()
  (let ((next (do-lines (line (point) *numeric-arg*)
                (center-line line *fill-column*))))
    (when *numeric-arg-p*
      (move-point next)))
  dis-text)

(defcom com-set-fill-column "Makes the column of point the width for filling.
An argument gives the width instead: in characters, or in pixels if it is over 200." (km)
  (setq *fill-column* (cond ((not *numeric-arg-p*) (bp-column (point)))
                            ((> *numeric-arg* 200) *numeric-arg*)
                            (t (spaces *numeric-arg*))))
  (typein-line "The fill column is ~D characters (~D pixels)." (floor *fill-column* (spaces 1)) *fill-column*)
  dis-none)

(defcom com-set-fill-prefix "Makes the text before point on this line begin each filled line." (km)
  (setq *fill-prefix* (string-interval (beg-line (point)) (point)))
  (typein-line "The fill prefix is ~S." *fill-prefix*)
  dis-none)

;;; Auto Fill mode

(defun line-break-place (end)
  "The blanks at which to break a line whose text up to END is too long, or NIL."
  (let ((floor (forward-over *blanks* (or (and *comment-start* (comment-line-p end) (nth-value 1 (find-comment end)))
                                          (if (looking-at (beg-line end) *fill-prefix*)
                                              (forward-char (beg-line end) (string-length *fill-prefix*))
                                            (beg-line end)))))
        (best nil))
    (loop for bp = floor then (forward-char bp)
          while (bp-< bp end)
          when (and (memq (bp-char bp) *blanks*) (not (memq (bp-char-before bp) *blanks*)))
            do (if (and best (> (bp-column bp) *fill-column*)) (return) (setq best bp)))
    best))

(defun break-line (bp)
  (let ((comment (and *comment-start* (find-comment bp))))
    (if (and comment (bp-< comment bp))
        (continue-comment bp)
      (let ((next (insert (delete-around *blanks* bp) (string-append #\return *fill-prefix*))))
        (when (and *space-indent-flag* (equal *fill-prefix* ""))
          (indent-as-tab next))))))

(defun break-long-line (end)
  "Breaks the line that ends at the relocating bp END until it fits. True if it did break it."
  (loop with broken-p = nil
        for column = (bp-column end)
        for place = (and (> column *fill-column*) (line-break-place end))
        while place
        do (break-line place)
           (setq broken-p t)
        while (< (bp-column end) column)
        finally (return broken-p)))

(defun push-words-down ()
  "Moves the words that typing has pushed past the margin to the start of the paragraph's next line, if they fit."
  (with-bp (end (backward-over *blanks* (end-line (point))) :moves)
    (when (and (bp-< (point) end) (break-long-line end) (bp-< (end-line (point)) end) (not *comment-start*))
      (let* ((next (beg-line end 1))
             (text (and next (bp-< next (forward-paragraph end 1 t))
                        (forward-char next (string-length *fill-prefix*)))))
        (when (and text (≤ (+ (bp-column end) (spaces 1) (- (bp-column (end-line text)) (bp-column text)))
                           *fill-column*))
          (replace-interval (copy-bp end) text #\space))))))

(defun auto-fill (character)
  (when (memq character *auto-fill-activation-characters*)
    (with-bp (end (backward-over *blanks* (if (eq character #\return) (forward-char (point) -1 t) (point))) :moves)
      (break-long-line end))
    (unless (eq character #\return)
      (push-words-down))))

(defminor auto-fill-mode "Fill" "Breaks lines as you type, when they pass the fill column."
  :after-insert auto-fill)

(defun auto-fill-if-appropriate ()
  "Turns on Auto Fill mode unless the buffer has the Nofill attribute. It is meant for TEXT-MODE-HOOK."
  (set-minor-mode 'auto-fill-mode (not (send *interval* :get-attribute :nofill))))

(set-comtab *standard-comtab*
            '("M-Q" com-fill-paragraph
              "M-G" com-fill-region
              "M-S" com-center-line
              "C-X F" com-set-fill-column
              "C-X ." com-set-fill-prefix)
            '(com-fill-long-comment com-auto-fill-mode com-atom-word-mode))
