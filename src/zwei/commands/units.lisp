;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What can be done to any unit of text.  A unit is known by its motion function, such as FORWARD-WORD.

(defun unit-before (motion bp)
  "The start and end of the unit that holds BP or comes before it."
  (let ((start (or (funcall motion bp -1) (barf))))
    (values start (or (funcall motion start 1) (barf)))))

(defun unit-after (motion bp)
  "The start and end of the unit that holds BP or comes after it."
  (let ((end (or (funcall motion bp 1) (barf))))
    (values (or (funcall motion end -1) (barf)) end)))

(defun exchange-units (motion count)
  "Drags the unit before point over COUNT others. Zero exchanges the units at point and the mark."
  (when (zerop count)
    (multiple-value-call #'swap-intervals
      (unit-after motion (earlier-bp (point) (mark)))
      (unit-after motion (later-bp (point) (mark)))))
  (dotimes (ignore (abs count) dis-text)
    (multiple-value-bind (start end) (unit-before motion (point))
      (move-point (if (plusp count)
                      (multiple-value-call #'swap-intervals start end (unit-after motion end))
                    (nth-value 1 (multiple-value-call #'swap-intervals (unit-before motion start) start end)))))))

(defun reverse-units (motion start count)
  "Reverses the order of COUNT units from START on. What lies between them stays where it is."
  (let* ((bounds (loop repeat count
                       for (from to) = (multiple-value-list (unit-after motion start))
                       collect (list from to)
                       do (setq start to)))
         (strings (mapcar #'(lambda (ends) (string-interval (first ends) (second ends) t)) bounds)))
    (begin-undo-batch *interval* "Reverse")
    (loop for (from to) in (reverse bounds)
          for string in strings
          do (replace-interval from to string)))
  dis-text)

(defun change-units-case (motion how)
  "Converts the case of units after point and moves past them; or of units before it, and stays."
  (let ((end (or (funcall motion (point) *numeric-arg*) (barf))))
    (if (eq how :capitalize)
        (loop with limit = (later-bp (point) end)
              for start = (earlier-bp (point) end) then next
              for next = (and (bp-< start limit) (funcall motion start 1))
              while next
              do (change-case start (earlier-bp next limit) how))
      (change-case (point) end how))
    (when (plusp *numeric-arg*)
      (move-point end)))
  dis-text)

(defun exchange-lines (count)
  (let ((unfinished-p (not (beg-line-p (last-bp)))))
    (move-point (beg-line (point)))
    (when unfinished-p
      (insert (last-bp) #\return))
    (unwind-protect (exchange-units 'forward-line count)
      (when unfinished-p
        (delete-interval (forward-char (last-bp) -1) (last-bp))))))

(defcom com-exchange-characters "Exchanges the characters on each side of point, or the last two of a line at its end.
With an argument, drags the character before point over that many." ()
  (when (and (not *numeric-arg-p*) (end-line-p (point)))
    (unless (forward-char (point) -2)
      (barf))
    (move-point (forward-char (point) -1)))
  (exchange-units 'forward-char *numeric-arg*))

(defcom com-exchange-lines "Exchanges this line with the one before. With an argument, drags that one so far." ()
  (exchange-lines *numeric-arg*))

;;; Various Quantities

(defun forward-buffer (bp count)
  (if (minusp count) (first-bp (bp-interval bp)) (last-bp (bp-interval bp))))

(defconst *quantity-units*
          '((#/C forward-char "characters") (#/L forward-line "lines") (#/W forward-word "words")
            (#/S forward-sentence "sentences") (#/P forward-paragraph "paragraphs")
            (#/- forward-element "expressions") (#/( forward-list "lists") (#/) forward-list "lists")
            (#/A forward-atom "atoms") (#/D forward-defun "defuns") (#\page forward-page "pages")
            (#/H forward-buffer "the whole buffer")))

(defconst *quantity-operations*
          '((#/F :forward "Forward") (#/B :backward "Backward") (#/K :kill "Kill") (#/R :rubout "Rub out")
            (#/X :exchange "Exchange") (#/@ :mark "Mark") (#/U :upcase "Upper case") (#/L :downcase "Lower case")
            (#/S :save "Save") (#/C :copy "Copy") (#/Z :reverse "Reverse")))

(defun ask-from-table (table prompt)
  "Reads a key that is in TABLE, whose entries are (key value description). Help lists them."
  (do-forever
    (let ((key (ask-key "~A (Help lists the choices)" prompt)))
      (if (neq key #\help)
          (return (values-list (rest (or (assq key table) (barf "~:C is not one of the choices." key)))))
        (loop for (choice nil description) in table
              do (format t "~&~14A~A~%" (keys-string (list choice)) description))))))

(defun operate-on-units (operation motion count)
  (flet ((end () (or (funcall motion (point) count) (barf))))
    (ecase operation
      (:forward (move-point (end)))
      (:backward (operate-on-units :forward motion (- count)))
      (:kill (kill-interval (point) (end)))
      (:rubout (operate-on-units :kill motion (- count)))
      (:exchange (if (eq motion 'forward-line) (exchange-lines count) (exchange-units motion count)))
      (:mark (set-region (point) (end))
             (setf (window-mark-p *window*) t))
      ((:upcase :downcase) (change-units-case motion operation))
      (:save (save-kill (point) (end)))
      (:copy (save-kill (point) (end))
             (insert-with-mark (string-interval (point) (end) t)))
      (:reverse (reverse-units motion (earlier-bp (point) (end)) (abs count))))))

(defcom com-various-quantities "Does something to units of text. The next key says what, and the one after to which.
The argument is how many units; Help lists the choices." (km)
  (multiple-value-bind (operation name) (ask-from-table *quantity-operations* "Operation:")
    (let ((motion (ask-from-table *quantity-units* (string-append name " what?"))))
      (send-if-handles *terminal-io* :make-complete)
      (unless (memq operation '(:forward :backward))
        (setf (window-mark-p *window*) nil)
        (when (eq motion 'forward-buffer)
          (move-point (if (eq operation :rubout) (last-bp) (first-bp)))))
      (operate-on-units operation motion *numeric-arg*)))
  dis-text)

(set-comtab *standard-comtab*
            '("C-T" com-exchange-characters
              "C-X C-T" com-exchange-lines
              "C-Sh-X" com-various-quantities))
