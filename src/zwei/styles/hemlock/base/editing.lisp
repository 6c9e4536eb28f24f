;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock's basic commands: moving, inserting, killing, pages and counting.

(defstylevariable *hemlock-character-deletion-threshold* 5 :fixnum
  "A command that deletes more characters than this puts them on the kill ring.")

(share-commands hemlock
  ("Forward Character" com-forward "C-F" "Right")
  ("Backward Character" com-backward "C-B" "Left")
  ("Forward Word" com-forward-word "M-F")
  ("Backward Word" com-backward-word "M-B")
  ("Self Insert" com-self-insert :graphic)
  ("Open Line" com-make-room "C-O")
  ("Kill Region" com-kill-region "C-W")
  ("Save Region" com-save-region "M-W")
  ("Kill Line" com-kill-line "C-K")
  ("Kill Next Word" com-kill-word "M-D")
  ("Kill Previous Word" com-backward-kill-word "M-Rubout" "M-Overstrike")
  ("Capitalize Word" com-uppercase-initial "M-C")
  ("Lowercase Word" com-lowercase-word "M-L")
  ("Uppercase Word" com-uppercase-word "M-U")
  ("Transpose Characters" com-exchange-characters "C-T")
  ("Transpose Lines" com-exchange-lines "C-X C-T")
  ("Transpose Words" com-exchange-words "M-T")
  ("Just One Space" com-just-one-space "M-|")
  ("Delete Horizontal Space" com-delete-horizontal-space "M-\")
  ("Delete Blank Lines" com-delete-blank-lines "C-X C-O")
  ("Previous Page" com-previous-page "C-X [")
  ("Next Page" com-next-page "C-X ]")
  ("Mark Page" com-mark-page "C-X C-P"))

;;; Moving

(defun hemlock-move-lines (count)
  (unless (beg-line (point) count)
    (barf "No ~:[previous~;next~] line." (plusp count)))
  (move-vertically count))

(defstylecom hemlock-next-line ("C-N" "Down") "Moves down a line, keeping the column." (km)
  (hemlock-move-lines *numeric-arg*))

(defstylecom hemlock-previous-line ("C-P" "Up") "Moves up a line, keeping the column." (km)
  (hemlock-move-lines (- *numeric-arg*)))

(defstylecom hemlock-goto-absolute-line () "Moves to the line whose number is the argument, or is asked for." (km)
  (let ((number (if *numeric-arg-p* *numeric-arg* (hemlock-prompt-integer "Line number:"))))
    (move-point (or (and (plusp number) (beg-line (first-bp) (1- number))) (barf "There is no line ~D." number)))))

(defun hemlock-argument-or-zero ()
  (if *numeric-arg-p* *numeric-arg* 0))

(defstylecom hemlock-end-of-line ("C-E") "Moves to the end of this line, or of the one as far down as the argument."
        (km (:name "End of Line"))
  (move-point (end-line (point) (hemlock-argument-or-zero))))

(defstylecom hemlock-beginning-of-line ("C-A")
        "Moves to the start of this line, or of the one as far down as the argument." (km (:name "Beginning of Line"))
  (move-point (beg-line (point) (hemlock-argument-or-zero))))

(defstylecom hemlock-end-of-buffer ("M->") "Pushes a mark, and moves to the end." (km (:name "End of Buffer"))
  (jump-to-bp (last-bp)))

(defstylecom hemlock-beginning-of-buffer ("M-<") "Pushes a mark, and moves to the start."
        (km (:name "Beginning of Buffer"))
  (jump-to-bp (first-bp)))

;;; Inserting and deleting

(defstylecom hemlock-new-line ("Return") "Starts a new line, using the next one if two blank lines follow." ()
  (let ((next (beg-line (point) 1))
        (after (beg-line (point) 2)))
    (if (and (not *numeric-arg-p*) (end-line-p (point)) after (line-blank-p next) (line-blank-p after))
        (move-point (delete-around *blanks* next))
      (type-character #\return)))
  dis-text)

(defstylecom hemlock-quoted-insert ("C-Q") "Inserts the character of the next key, whatever that is bound to." ()
  (insert-moving (point) (repeated (read-quoted-ascii)))
  dis-text)

(defun hemlock-delete-with (command)
  "ZWEI's commands kill whenever they have an argument."
  (let ((*numeric-arg-p* (and (> (abs *numeric-arg*) *hemlock-character-deletion-threshold*) :digits)))
    (funcall command)))

(defstylecom hemlock-delete-next-character ("C-D" "Delete") "Deletes the character after point." ()
  (hemlock-delete-with 'com-delete-forward))

(defstylecom hemlock-delete-previous-character ("Rubout" "Overstrike") "Deletes the character before point." ()
  (hemlock-delete-with 'com-rubout))

(defstylecom hemlock-delete-previous-character-expanding-tabs ()
        "Deletes the character before point, taking a tab for the spaces that it looks like." ()
  (hemlock-delete-with 'com-tab-hacking-rubout))

(defstylecom hemlock-backward-kill-line ()
        "Kills back to the start of the line, or from there to the end of the text on the line before." ()
  (if *numeric-arg-p*
      (let ((*numeric-arg* (- *numeric-arg*)))
        (com-kill-line))
    (kill-interval (point) (if (beg-line-p (point))
                               (backward-over *blanks* (or (forward-char (point) -1) (barf)))
                             (beg-line (point))))))

(defstylecom hemlock-un-kill ("C-Y") "Inserts the text last killed, or the one as far back as the argument says."
        ((:name "Un-Kill"))
  (com-yank)
  (hemlock-mark-inserted))

(defstylecom hemlock-rotate-kill-ring ("M-Y") "Replaces the text just un-killed with the kill before it." ()
  (com-yank-pop)
  (hemlock-keep-mark)
  (hemlock-mark-inserted))

(defstylecom hemlock-region-to-cut-buffer () "Copies the region to your computer's clipboard."
        ((:name "Region to Cut Buffer"))
  (tv:set-clipboard (region-string))
  dis-none)

(defstylecom hemlock-insert-cut-buffer () "Inserts the text last seen on your computer's clipboard." ()
  (com-paste)
  (hemlock-mark-inserted))

(defmethod (hemlock-style :killing) ()
  "Undo takes back a run of kills by itself, apart from any typing before it."
  (begin-undo-batch *interval* "Kill" (eq *last-command-type* 'kill)))

(defstylecom hemlock-undo () "Says what the last change was, and offers to undo it." ()
  (setf (window-mark-p *window*) nil)
  (com-undo))

;;; Changing the region

(defstylecom hemlock-lowercase-region ("C-X C-L") "Puts the region in lower case." ()
  (multiple-value-call #'hemlock-check-region-size (region-bounds))
  (change-region-case :downcase))

(defstylecom hemlock-uppercase-region ("C-X C-U") "Puts the region in upper case." ()
  (multiple-value-call #'hemlock-check-region-size (region-bounds))
  (change-region-case :upcase))

(defun hemlock-filtered (function string)
  (loop for start = 0 then (1+ end)
        for end = (string-search-char #\return string start)
        for line = (funcall function (substring string start end))
        do (unless (and (stringp line) (not (string-search-char #\return line)))
             (barf "The function gave ~S, which is not a string of one line." line))
        collect line into lines
        while end
        finally (return (format nil "~{~A~^~%~}" lines))))

(defstylecom hemlock-filter-region () "Replaces each line of the region with what a Lisp function makes of it." ()
  (with-region (start end)
    (hemlock-check-region-size start end)
    (let ((text (hemlock-filtered (eval (hemlock-prompt-expression "Function:")) (string-interval start end))))
      (begin-undo-batch *interval* "Filter Region")
      (replace-interval start end text)))
  dis-text)

;;; Pages

(defun hemlock-page-starts ()
  (loop with delimiter = (string-append #\return #\page)
        for bp = (first-bp) then (search-text bp delimiter)
        while bp
        collect bp))

(defun hemlock-page-title (start)
  (let ((text (forward-over (cons #\page *whitespace-chars*) start)))
    (string-interval text (end-line text))))

(defvar *hemlock-page-pattern* nil "What Goto Page last looked for in titles.")

(defun hemlock-find-page ()
  (let* ((again-p (eq *last-command-type* 'hemlock-page-search))
         (pattern (read-string "Page title:" :default *hemlock-page-pattern*))
         (onward-p (and again-p (equal pattern *hemlock-page-pattern*)))
         (start (find-if #'(lambda (start)
                             (and (or (not onward-p) (bp-< (point) start))
                                  (string-search pattern (hemlock-page-title start))))
                         (hemlock-page-starts))))
    (setq *hemlock-page-pattern* pattern)
    (unless start
      (barf "No~:[~; further~] page has ~A in its title." onward-p pattern))
    (unless onward-p
      (push-point))
    (setq *current-command-type* 'hemlock-page-search)
    start))

(defstylecom hemlock-goto-page () "Moves to the next page. A positive argument is a page's number, a negative one
is how far back to go, and zero asks for part of a title." (km)
  (move-point (cond ((and *numeric-arg-p* (zerop *numeric-arg*)) (hemlock-find-page))
                    ((and *numeric-arg-p* (plusp *numeric-arg*))
                     (or (nth (1- *numeric-arg*) (hemlock-page-starts)) (barf "There is no such page.")))
                    (t (let* ((starts (hemlock-page-starts))
                              (here (1- (count-if-not #'(lambda (start) (bp-< (point) start)) starts))))
                         (or (nth (max 0 (+ here *numeric-arg*)) starts) (barf "This is the last page."))))))
  (place-in-window *window* (point) 0)
  dis-text)

(defun hemlock-page-directory ()
  (format nil "~:{~3D  ~A~%~}" (loop for start in (hemlock-page-starts)
                                     for number from 1
                                     collect (list number (hemlock-page-title start)))))

(defstylecom hemlock-view-page-directory () "Lists the number and the title of each page." (km)
  (hemlock-pop-up (hemlock-page-directory)))

(defstylecom hemlock-insert-page-directory ()
        "Inserts the list of pages at the start of the buffer, or with an argument at point." ()
  (insert (if *numeric-arg-p* (point) (first-bp)) (hemlock-page-directory))
  dis-text)

;;; Counting

(defstylecom hemlock-count-words () "Tells how many words the active region has, or else the text after point." (km)
  (multiple-value-bind (start end) (hemlock-region-or-rest)
    (typein-line "~D word~:P" (loop for bp = (forward-word start 1) then (forward-word bp 1)
                                    while (and bp (bp-< (forward-word bp -1) end))
                                    count t)))
  dis-none)

(defstylecom hemlock-count-lines () "Tells how many lines the active region has, or else the text after point." (km)
  (multiple-value-bind (start end) (hemlock-region-or-rest)
    (typein-line "~D line~:P" (+ (- (bp-line-number end) (bp-line-number start)) (if (beg-line-p end) 0 1))))
  dis-none)

(defstylecom hemlock-count-lines-page ("C-X L")
        "Tells how many lines this page has, before and after point. With an argument, the whole buffer's." (km)
  (let ((*page-delimiter-list* (and (not *numeric-arg-p*) *page-delimiter-list*)))
    (com-count-lines-page)))
