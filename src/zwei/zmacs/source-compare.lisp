;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Comparing and merging files and buffers, line by line.

(defun lines-string (interval start end)
  "The lines of INTERVAL from number START up to END, each with a line end."
  (let* ((from (line-bp interval start))
         (to (or (beg-line from (- end start)) (last-bp interval))))
    (string-append (string-interval from to) (if (or (beg-line-p to) (bp-= from to)) "" #\return))))

(defun compared-name (interval)
  (format nil "~:[File~;Buffer~] ~A" (typep interval 'zmacs-buffer) (send interval :name)))

(defun source-compare (one other)
  "Prints how two intervals differ. True if they do."
  (let ((runs (differing-lines one other)))
    (format t "~&;Source Compare of ~A and ~A on ~A~%"
            (compared-name one) (compared-name other) (time:print-current-time nil))
    (loop for (start1 end1 start2 end2) in runs
          do (format t "~2@{**** ~A, Line #~D~%~A~}***************~2%"
                     (compared-name one) start1 (lines-string one start1 (1+ end1))
                     (compared-name other) start2 (lines-string other start2 (1+ end2))))
    (unless runs
      (format t "There are no differences.~%"))
    runs))

(defun read-file-or-buffer (prompt)
  (if (eq (ask-choice "FB" "~A a File or a Buffer?" prompt) #/F)
      (values (file-interval (read-aux-file-name (format nil "~A file:" prompt))))
    (read-buffer (format nil "~A buffer:" prompt) *interval*)))

(defcom com-source-compare "Shows how two files or buffers differ." (km)
  (source-compare (read-file-or-buffer "Compare") (read-file-or-buffer "With"))
  dis-none)

(defun visited-text ()
  (file-interval (or (send (current-buffer) :truename) (barf "This buffer was not read from a file."))))

(defcom com-source-compare-changes "Shows how this buffer differs from its file. If it does not, it is unmodified." (km)
  (unless (source-compare (file-interval (or (send (current-buffer) :pathname) (barf "This buffer has no file.")))
                          *interval*)
    (send *interval* :not-modified))
  dis-none)

(defcom com-print-modifications "Lists the lines that have changed since this buffer's file was read or saved." (km)
  (loop for (nil nil start end) in (or (differing-lines (visited-text) *interval*) (barf "No line has changed."))
        do (do-lines (line (line-bp *interval* start) (max 1 (- end start)))
             (print-line-item line)))
  dis-none)

(defun merged-text (choice one other text1 text2)
  (selectq choice
    (#/1 text1)
    (#/2 text2)
    (#\rubout "")
    (#/* (string-append text1 text2))
    ((#/I #\space) (format nil "*** MERGE LOSSAGE ***~%*** ~A HAS:~%~A*** ~A HAS:~%~A*** END OF MERGE LOSSAGE ***~%"
                           (compared-name one) text1 (compared-name other) text2))))

(defun settle-difference (start end texts)
  "Asks what to keep between two relocating bps. Returns the answer for all the rest, if one was given."
  (flet ((use (choice)
           (let ((text (apply #'merged-text choice texts)))
             (and text (replace-interval start end text)))))
    (do-forever
      (move-point start)
      (let ((key (ask-key "Keep which?  1, 2, * for both, I for both with headings, Rubout for neither, C-R, or !")))
        (selectq key
          (#\space (return nil))
          (#/! (let ((choice (ask-choice "12*I" "For all the rest, keep which?")))
                 (use choice)
                 (return choice)))
          (#\c-r (recursive-edit))
          ((#\c-l #\page) (run-key-plainly key))
          (otherwise (if (use key)
                         (selectq (ask-key "Space confirms, Rubout takes it back, and C-R edits it.")
                           (#\rubout (use #/I))
                           (#\c-r (recursive-edit) (return nil))
                           (otherwise (return nil)))
                       (beep))))))))

(defcom com-source-compare-merge "Merges two files or buffers into a buffer, asking what to keep where they differ." ()
  (let* ((one (read-file-or-buffer "Merge"))
         (other (read-file-or-buffer "With"))
         (output (read-buffer "Put the result in buffer:" nil t))
         (done 0)
         (differences nil))
    (when (memq output (list one other))
      (barf "The result needs a buffer of its own."))
    (select-buffer output)
    (begin-undo-batch output "Merge")
    (delete-interval (first-bp) (last-bp))
    (unwind-protect
        (progn (loop for (start1 end1 start2 end2) in (differing-lines one other)
                     for texts = (list one other (lines-string one start1 end1) (lines-string other start2 end2))
                     for start = (insert (last-bp) (lines-string one done start1))
                     do (push (list (copy-bp start :normal) (insert start (apply #'merged-text #/I texts)) texts)
                              differences)
                        (setq done end1))
               (insert (last-bp) (string-interval (line-bp one done) (last-bp one)))
               (dolist (difference differences)
                 (setf (second difference) (copy-bp (second difference) :moves)))
               (loop with for-all = nil
                     for (start end texts) in (reverse differences)
                     do (if for-all
                            (replace-interval start end (apply #'merged-text for-all texts))
                          (setq for-all (settle-difference start end texts)))))
      (loop for (start end) in differences
            do (flush-bp start)
               (flush-bp end)))
    (typein-line "~D difference~:P merged." (length differences)))
  dis-text)

(set-comtab *zmacs-comtab* nil
            '(com-source-compare com-source-compare-changes com-source-compare-merge com-print-modifications))
