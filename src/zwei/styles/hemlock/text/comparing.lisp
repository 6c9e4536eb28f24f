;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Comparing and merging buffers.

(defstylevariable *hemlock-source-compare-default-destination* "Differences" :string
  "The buffer that is offered for the result of a comparison: the one last used.")
(defstylevariable *hemlock-source-compare-ignore-case* nil :boolean
  "Whether lines that differ only in case count as the same.")
(defstylevariable *hemlock-source-compare-ignore-indentation* nil :boolean
  "Whether lines that differ only in indentation count as the same.")
(defstylevariable *hemlock-source-compare-ignore-extra-newlines* t :boolean
  "Whether empty lines are passed over.")
(defstylevariable *hemlock-source-compare-number-of-lines* 3 :fixnum
  "How many lines in a row must match for a difference to end." "Source Compare Number of Lines")

(defun hemlock-compared-lines (text)
  "An interval with the lines of the interval TEXT that count, as they are to be compared.
Also a vector of the places in TEXT between those lines, from its start to its end."
  (let* ((places nil)
         (lines (with-output-to-string (stream)
                  (do-lines (line (first-bp text) (last-bp text))
                    (let ((string (string-interval (if *hemlock-source-compare-ignore-indentation*
                                                       (back-to-indentation line)
                                                     line)
                                                   (end-line line))))
                      (unless (and *hemlock-source-compare-ignore-extra-newlines* (equal string ""))
                        (push (if places line (first-bp text)) places)
                        (send stream :line-out
                              (if *hemlock-source-compare-ignore-case* (string-upcase string) string))))))))
    (values (make-interval lines) (coerce (reverse (cons (last-bp text) places)) 'vector))))

(defun hemlock-joined-runs (runs)
  "Makes one of the RUNS of DIFFERING-LINES that have too few matching lines between them."
  (let ((joined nil))
    (dolist (run runs (nreverse joined))
      (if (and joined (< (- (first run) (second (first joined))) *hemlock-source-compare-number-of-lines*))
          (setf (first joined) (list (first (first joined)) (second run) (third (first joined)) (fourth run)))
        (push run joined)))))

(defun hemlock-differences (one other)
  "A list (same text1 text2) for each place where two intervals differ: the text before it, and both versions.
The second value is the text after the last."
  (multiple-value-bind (lines1 places1) (hemlock-compared-lines one)
    (multiple-value-bind (lines2 places2) (hemlock-compared-lines other)
      (let ((done (first-bp one)))
        (values (loop for (start1 end1 start2 end2) in (hemlock-joined-runs (differing-lines lines1 lines2))
                      collect (list (string-interval done (aref places1 start1))
                                    (string-interval (aref places1 start1) (setq done (aref places1 end1)))
                                    (string-interval (aref places2 start2) (aref places2 end2))))
                (string-interval done (last-bp one)))))))

(defun hemlock-append-lines (buffer text)
  "Adds TEXT to BUFFER, on a line of its own."
  (let ((end (last-bp buffer)))
    (insert (if (or (beg-line-p end) (equal text "")) end (insert end #\return)) text)))

(defun hemlock-append-difference (buffer one text1 other text2)
  (dolist (text (list (format nil "**** Buffer ~A:~%" (send one :name)) text1
                      (format nil "**** Buffer ~A:~%" (send other :name)) text2
                      (format nil "***************~%")))
    (hemlock-append-lines buffer text)))

(defun hemlock-compared-text (buffer)
  "A copy of BUFFER's text, or with an argument of the lines of its region."
  (let* ((ends (cond ((not *numeric-arg-p*) (list (first-bp buffer) (last-bp buffer)))
                     ((eq buffer *interval*) (list (point) (mark)))
                     (t (list (buffer-point buffer) (second (send buffer :saved-places))))))
         (text (make-interval (string-interval (beg-line (apply #'earlier-bp ends))
                                               (first-line-from (apply #'later-bp ends))))))
    (send text :set-name (style-buffer-name buffer))
    text))

(defun hemlock-start-result (buffer)
  (select-buffer buffer)
  (begin-undo-batch buffer "Comparison")
  (delete-interval (first-bp) (last-bp)))

(defun hemlock-prompt-comparison (verb)
  "Asks for three buffers. Returns the texts of the first two, and the third."
  (let* ((one (hemlock-prompt-buffer (format nil "~A buffer:" verb) :default *interval*))
         (other (hemlock-prompt-buffer "With buffer:" :default (previous-buffer one)))
         (name (read-string "Into buffer:" :default *hemlock-source-compare-default-destination*))
         (result (or (style-buffer-named name) (make-buffer name 'fundamental-mode))))
    (when (memq result (list one other))
      (barf "The result needs a buffer of its own."))
    (setq *hemlock-source-compare-default-destination* name)
    (values (hemlock-compared-text one) (hemlock-compared-text other) result)))

(defun hemlock-compare (one other result)
  (let ((differences (hemlock-differences one other)))
    (hemlock-start-result result)
    (insert (last-bp) (format nil "Comparison of ~A and ~A.~2%" (send one :name) (send other :name)))
    (loop for (nil text1 text2) in differences
          do (hemlock-append-difference result one text1 other text2)
             (insert (last-bp) #\return))
    (insert (last-bp) (format nil "~:[No differences.~;Done.~]~%" differences))
    (send result :not-modified))
  dis-text)

(defstylecom hemlock-compare-buffers ()
  "Lists in a third buffer how two differ. With an argument, only their regions are compared." ()
  (multiple-value-call #'hemlock-compare (hemlock-prompt-comparison "Compare")))

(defstylecom hemlock-buffer-changes () "Shows how this buffer differs from its file." ()
  (let ((text (file-interval (or (send (current-buffer) :pathname) (barf "This buffer has no file."))))
        (file (special-buffer "Buffer Changes File"))
        (*numeric-arg-p* nil))
    (send file :set-string (send text :string))
    (hemlock-compare (hemlock-compared-text *interval*) file (special-buffer "Buffer Changes Result"))))

(defun hemlock-merge-difference (result one text1 other text2)
  "Shows a difference at the end of the buffer RESULT, and leaves there what the user chooses."
  (with-bp (start (last-bp result))
    (hemlock-append-difference result one text1 other text2)
    (do-forever
      (go-to-bp start)
      (let ((answer (hemlock-ask "Action:" '(((#/1) :first "Use the first version.")
                                             ((#/2) :second "Use the second version.")
                                             ((#/b) :both "Keep both, after a line that says MERGE LOSSAGE.")
                                             ((#\c-r) :edit "Enter a recursive edit, and then ask again.")))))
        (selectq answer
          (:edit (hemlock-recursive-edit))
          (:both (return (insert start (format nil "~:[~%~;~]**** MERGE LOSSAGE ****~%" (beg-line-p start)))))
          (otherwise (delete-interval start (last-bp result))
                     (return (hemlock-append-lines result (if (eq answer :first) text1 text2)))))))))

(defstylecom hemlock-merge-buffers () "Combines two buffers in a third, asking which to follow where they differ." ()
  (multiple-value-bind (one other result) (hemlock-prompt-comparison "Merge")
    (multiple-value-bind (differences rest) (hemlock-differences one other)
      (hemlock-start-result result)
      (loop for (same text1 text2) in differences
            do (hemlock-append-lines result same)
               (hemlock-merge-difference result one text1 other text2))
      (hemlock-append-lines result rest)
      (typein-line "~D difference~:P merged." (length differences))))
  dis-text)
