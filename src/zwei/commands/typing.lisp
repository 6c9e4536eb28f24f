;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Inserting and deleting characters and blank space.

(defun repeated (character &optional (count *numeric-arg*))
  "COUNT copies of CHARACTER, in the current font unless it has one."
  (unless (≤ 0 count 10000000)
    (barf "~D is not a number of characters to insert." count))
  (make-string count :initial-element (if (zerop (ldb %%ch-font character))
                                          (dpb (send *interval* :current-font) %%ch-font character)
                                        character)))

(defun type-character (character)
  "Inserts CHARACTER as typing does, giving the modes their say."
  (dolist (function (mode-functions :before-insert))
    (funcall function character))
  (let ((filtered character))
    (dolist (function (mode-functions :filter-insert))
      (setq filtered (funcall function filtered)))
    (insert-moving (point) (repeated filtered)))
  (dolist (function (mode-functions :after-insert) dis-text)
    (funcall function character)))

(defun insert-type-ahead ()
  "Inserts in one go the waiting keys that would only insert themselves, so that pasting is quick."
  (unless (or *macro-definitions* (plusp *macro-depth*) (send *interval* :fonts)
              (some '(:before-insert :filter-insert :after-insert) #'mode-functions))
    (loop with comtabs = (active-comtabs)
          with text = (make-array 0 :type 'art-string :fill-pointer 0)
          while (input-pending-p)
          for input = (next-window-input)
          do (unless (and (or (printing-key-p input) (eq input #\return))
                          (memq (shared-command (key-binding input comtabs)) '(com-self-insert com-insert-crs)))
               (send *window* :untyi *window-input*)
               (loop-finish))
             (array-push-extend text input)
          finally (insert-moving (point) text))))

(defcom com-self-insert "Inserts the character that was typed, as many times as the argument says." ()
  (type-character (unshifted *last-command-char*))
  (insert-type-ahead)
  dis-text)

(defcom com-insert-crs "Ends the line, or inserts as many line ends as the argument says." ()
  (type-character #\return))

(defcom com-insert-tab "Inserts a tab character." ()
  (insert-moving (point) (repeated #\tab))
  dis-text)

(defcom com-insert-ff "Inserts a page delimiter." ((:name "Insert FF"))
  (insert-moving (point) (repeated #\page))
  dis-text)

(defun read-quoted-character ()
  "The character that the next keys stand for: a key itself, three octal digits, or the ASCII code of a Control key."
  (flet ((digit (input) (and (fixp input) (≤ #/0 input #/7) (- input #/0))))
    (let ((key (read-input)))
      (cond ((not (fixp key)) (barf))
            ((digit key)
             (loop with code = (digit key)
                   repeat 2
                   do (setq code (+ (* code 8) (or (digit (read-input)) (barf "A code has three octal digits."))))
                   finally (return code)))
            ((ldb-test %%kbd-control key) (logand (unshifted key) #o37))
            (t (unshifted key))))))

(defcom com-quoted-insert "Inserts the next key, whatever it is, or the character whose three octal digits follow." ()
  (insert-moving (point) (repeated (read-quoted-character)))
  dis-text)

(defcom com-make-room "Inserts a line end after point, or as many as the argument says." ()
  (insert (point) (repeated #\return))
  dis-text)

(defun delete-characters (count)
  (let ((end (or (forward-char (point) count) (barf))))
    (if *numeric-arg-p*
        (kill-interval (point) end)
      (delete-interval (point) end)))
  dis-text)

(defcom com-delete-forward "Deletes the character after point. With an argument, kills that many." ()
  (delete-characters *numeric-arg*))

(defcom com-rubout "Deletes the character before point. With an argument, kills that many." ()
  (delete-characters (- *numeric-arg*)))

(defcom com-tab-hacking-rubout "Like Rubout, but takes a tab to be the spaces that it looks like." ()
  (loop for count from 1 to *numeric-arg*
        for bp = (forward-char (point) (- count))
        while bp
        when (eq (bp-char bp) #\tab)
          do (with-bp (after (forward-char bp) :moves)
               (let ((*indent-with-tabs* nil))
                 (replace-interval bp after (whitespace-between *interval* (bp-column bp) (bp-column after))))))
  (com-rubout))

(defun delete-around (characters bp)
  "Deletes the characters of that list on both sides of BP. Returns a bp there."
  (delete-interval (backward-over characters bp) (forward-over characters bp)))

(defcom com-delete-horizontal-space "Deletes the spaces and tabs around point." ()
  (delete-around *blanks* (point))
  dis-text)

(defcom com-just-one-space "Leaves one space in place of the spaces and tabs around point." ()
  (move-point (insert (delete-around *blanks* (point)) (repeated #\space)))
  dis-text)

(defcom com-delete-blank-lines "Deletes the blank lines after this one.
On a blank line, leaves one of the blank lines around it, or deletes it if it is the only one." ()
  (let* ((text-below (forward-over *whitespace-chars* (end-line (point))))
         (end (if (bp-char text-below) (beg-line text-below) text-below)))
    (if (line-blank-p (point))
        (let* ((text-above (backward-over *whitespace-chars* (point)))
               (start (if (bp-char-before text-above) (next-line-bp text-above) text-above))
               (several-p (> (- (bp-line-number end) (bp-line-number start)) 1)))
          (replace-interval start end (if several-p #\return ""))
          (move-point start))
      (delete-interval (next-line-bp (point)) end)))
  dis-text)

(defcom com-delete-trailing-whitespace "Deletes the blanks at the end of each line of the region, or of the buffer." ()
  (begin-undo-batch *interval* "Delete trailing whitespace")
  (multiple-value-bind (start end) (region-or-whole)
    (do-lines (line start end)
      (delete-around *blanks* (end-line line))))
  dis-text)

(defun region-or-whole ()
  (if (region-p) (region-bounds) (values (first-bp) (last-bp))))

(set-comtab *standard-comtab*
            '(:graphic com-self-insert
              "Return" com-insert-crs
              "Tab" com-insert-tab
              "M-Tab" com-insert-tab
              "M-Clear-Screen" com-insert-ff
              "C-Q" com-quoted-insert
              "C-O" com-make-room
              "C-D" com-delete-forward "Delete" com-delete-forward
              "Rubout" com-rubout
              "C-Rubout" com-tab-hacking-rubout
              "M-\" com-delete-horizontal-space
              "C-\" com-just-one-space
              "C-X C-O" com-delete-blank-lines)
            '(com-delete-trailing-whitespace))
