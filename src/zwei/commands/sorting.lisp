;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Sorting the region, and scrambling a buffer.

(defun sort-records (start end next-record &optional (terminator (string #\return)))
  "Sorts the text from START to END. Given where a record starts, NEXT-RECORD gives its end, and the bps around its key.
Each record is to end with TERMINATOR; if the last one does not, the one that comes last is made not to."
  (let* ((records (loop with bp = start
                        while (bp-< bp end)
                        collect (multiple-value-bind (next key-start key-end) (funcall next-record (copy-bp bp))
                                  (unless (bp-< bp next)
                                    (barf "A record must end after it starts."))
                                  (setq next (earlier-bp next end))
                                  (prog1 (cons (string-interval (earlier-bp (or key-start bp) next)
                                                                (earlier-bp (or key-end next) next))
                                               (string-interval bp next t))
                                         (setq bp next)))))
         (tail (forward-char end (- (string-length terminator))))
         (unterminated-p (and records (not (and tail (looking-at tail terminator)))))
         (bp (copy-bp start)))
    (when unterminated-p
      (setf (cdar (last records)) (string-append (cdar (last records)) terminator)))
    (begin-undo-batch *interval* "Sort")
    (delete-interval start end)
    (loop for (nil . text) in (stable-sort records #'string-lessp :key #'car)
          do (insert-moving bp text))
    (when unterminated-p
      (setq bp (delete-interval (forward-char bp (- (string-length terminator))) bp)))
    (set-region start bp)
    dis-text))

(defcom com-sort-lines "Puts the lines of the region in alphabetical order." ()
  (with-region (start end)
    (sort-records start end #'(lambda (bp) (values (next-line-bp bp) bp (end-line bp))))))

(defcom com-sort-paragraphs "Puts the paragraphs of the region in alphabetical order.
Each takes with it the blank lines before it." ()
  (with-region (start end)
    (sort-records start end #'(lambda (bp)
                                (multiple-value-bind (from to) (paragraph-around bp)
                                  (values to (later-bp from bp)))))))

(defcom com-sort-pages "Puts the pages of the region in alphabetical order." ()
  (with-region (start end)
    (sort-records start end #'(lambda (bp) (forward-page bp 1 t)) (format nil "~%~|"))))

(defun read-sorting-macro (goal)
  (let ((definition (start-definition))
        (*mode-line-list* (list (format nil "[Sort: type keys that move to ~A, and then C-X )]" goal))))
    (unwind-protect
        (loop while (memq definition *macro-definitions*)
              do (redisplay-unless-input)
                 (read-and-execute-command))
      (setq *macro-definitions* (remq definition *macro-definitions*)))
    *last-macro*))

(defcom com-sort-via-keyboard-macros "Sorts the region by records that three keyboard macros find.
From the start of a record they move to the start of its key, to the end of the key, and to the end of the record." ()
  (with-region (start end)
    (setf (window-mark-p *window*) nil)
    (move-point start)
    (let ((macros (mapcar #'read-sorting-macro '("the start of the key" "the end of the key" "the end of the record"))))
      (sort-records start end
                    #'(lambda (bp)
                        (move-point bp)
                        (destructuring-bind (key-start key-end next)
                            (mapcar #'(lambda (macro) (execute-macro macro) (copy-bp (point))) macros)
                          (values next key-start key-end)))
                    ""))))

(defcom com-sort-via-kbd-macros "Another name for Sort Via Keyboard Macros." ()
  (com-sort-via-keyboard-macros))

(defcom com-dissociated-press
        "Prints a scramble of a buffer, jumping between places that read alike, until a key is typed.
The argument is how many characters must be alike, or if negative how many words." (km)
  (let* ((buffer (read-buffer "Dissociate buffer:" *interval*))
         (overlap (if *numeric-arg-p* (max 1 (abs *numeric-arg*)) 2))
         (motion (if (minusp *numeric-arg*) 'forward-plain-word 'forward-char))
         (length (bp-index (last-bp buffer)))
         (bp (first-bp buffer)))
    (loop repeat (min length 400)
          for end = (funcall motion bp (+ overlap 1 (random (* 3 overlap))) t)
          for alike = (string-interval (funcall motion end (- overlap) t) end)
          until (input-pending-p)
          do (princ (string-interval bp end))
             (setq bp (or (search-text (make-bp buffer (random length)) alike) (search-text (first-bp buffer) alike)))
             (unless (bp-char bp)
               (setq bp (first-bp buffer)))))
  dis-none)

(set-comtab *standard-comtab* nil
            '(com-sort-lines com-sort-paragraphs com-sort-pages com-sort-via-keyboard-macros com-sort-via-kbd-macros))

(set-comtab *zmacs-comtab* nil '(com-dissociated-press))
