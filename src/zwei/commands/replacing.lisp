;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Replacing.  A replacement is a list (string new-string).

(defun read-replacement (verb &optional may-be-empty-p)
  (let ((old (read-string (format nil "~A:" verb) :history '*search-history*)))
    (cond ((not (equal old "")) (list old (read-string (format nil "~A ~A with:" verb old))))
          ((not may-be-empty-p) (barf "There is nothing to replace.")))))

(defun read-replacements ()
  (loop for replacement = (read-replacement "Query replace (or just Return to start)" t)
        while replacement
        collect replacement))

(defun replacement-bounds ()
  (if (and (region-p) (not (bp-= (point) (mark))))
      (region-bounds)
    (values (copy-bp (point)) (last-bp))))

(defun report-replacements (count)
  (typein-line "~D replacement~:P." count))

(defun replace-command (replacement &optional style)
  (destructuring-bind (old new) replacement
    (begin-undo-batch *interval* "Replace")
    (multiple-value-bind (start end) (replacement-bounds)
      (report-replacements (replace-matches start end old new (and *numeric-arg-p* (abs *numeric-arg*)) style))))
  dis-text)

(defcom com-replace-string "Replaces every match for a string after point, or in the region, keeping its case.
An argument is the most to replace." ()
  (replace-command (read-replacement "Replace")))

(defun next-replacement (replacements from limit style)
  "The replacement whose string comes first after FROM, and the start and end of its match."
  (let ((best nil) (best-start nil) (best-end nil))
    (dolist (replacement replacements (values best best-start best-end))
      (multiple-value-bind (end start)
          (search-text from (first replacement) nil
                       (if (and best (memq style '(nil :delimited)))
                           (earlier-bp limit (forward-char best-start (string-length (first replacement)) t))
                         limit)
                       style)
        (when (and end (or (null best) (bp-< start best-start)))
          (setq best replacement best-start start best-end end))))))

(defconst query-replace-help
          "Space   Replace this one.                Rubout   Skip this one.
,       Replace it, and show the result.  .        Replace it, and stop.
!       Replace all the rest.             Altmode  Stop.
^       Go back to the one before.        C-L      Draw the window anew.
C-R     Edit until End is typed.          C-W      Delete this one, and edit.")

(defun query-one-replacement (old new start previous &optional style)
  "Asks about the match from START to point. Returns :NEXT, :ALL or :EXIT, and whether it was replaced."
  (let ((replaced-p nil))
    (flet ((replace-it ()
             (unless replaced-p
               (begin-undo-batch *interval* "Replace")
               (move-point (replace-match start (point) old new style))
               (setq replaced-p t))))
      (do-forever
        (show-prompt "Replace ~A with ~A?  (Space, Rubout, !, Altmode or Help)" old new)
        (let ((key (read-input)))
          (send-if-handles *terminal-io* :make-complete)
          (selectq key
            (#\space (replace-it) (return (values :next t)))
            (#\rubout (return (values :next replaced-p)))
            (#/, (replace-it))
            (#/. (replace-it) (return (values :exit t)))
            (#/! (replace-it) (return (values :all t)))
            ((#\altmode #\end) (return (values :exit replaced-p)))
            (#/^ (move-point (or (pop previous) (barf "There is no earlier match.")))
                 (setq replaced-p t))
            (#\c-r (recursive-edit) (return (values :next replaced-p)))
            (#\c-w (unless replaced-p (delete-interval start (point)))
                   (recursive-edit)
                   (return (values :next t)))
            ((#\c-l #\page) (run-key-plainly key))
            (#\help (format t "~&~A~%" query-replace-help))
            (otherwise (unread-input key) (return (values :exit replaced-p)))))))))

(defun query-replace (replacements &optional style (start (point)) (end (last-bp)))
  "Offers each of REPLACEMENTS from START to END. Returns true unless the user stopped it.
STYLE is as for SEARCH-TEXT; any other true value asks for whole words."
  (let ((style (if (memq style '(nil :regexp :emacs-regexp :line-regexp)) style :delimited))
        (origin (copy-bp (point)))
        (previous nil)
        (answer :next)
        (count 0))
    (with-bp (limit end :moves)
      (setf (window-mark-p *window*) nil)
      (move-point start)
      (do-forever
        (multiple-value-bind (replacement match-start match-end) (next-replacement replacements (point) limit style)
          (unless (and replacement (neq answer :exit))
            (return))
          (destructuring-bind (old new) replacement
            (cond ((eq answer :all)
                   (move-point (replace-match match-start match-end old new style))
                   (incf count))
                  (t (move-point match-end)
                     (multiple-value-bind (next replaced-p)
                         (unless-styled (:query-replacement old new match-start style)
                           (query-one-replacement old new match-start previous style))
                       (push (copy-bp (point)) previous)
                       (setq answer next)
                       (when replaced-p
                         (incf count))))))
          ;; An empty match would be found again for ever.
          (when (bp-= match-start match-end)
            (move-point (if (bp-< (point) limit) (forward-char (point)) (return)))))))
    (when (eq (bp-interval origin) *interval*)
      (maybe-push-point origin))
    (report-replacements count)
    (neq answer :exit)))

(defun query-replace-command (replacements &optional (style *numeric-arg-p*))
  (multiple-value-call #'query-replace replacements style (replacement-bounds))
  dis-text)

(defcom com-query-replace "Offers to replace each match for a string after point, or in the region.
Space replaces it, Rubout skips it, ! replaces all the rest, Altmode stops, and Help tells of more.
With an argument, only whole words match." ()
  (query-replace-command (list (read-replacement "Query replace"))))

(defcom com-query-replace-last-kill "Offers to replace each match for the text last killed with the region's text." ()
  (query-replace (list (list (or (first tv:*kill-history*) (barf "Nothing has been killed.")) (region-string)))
                 *numeric-arg-p*
                 (later-bp (point) (mark)))
  dis-text)

(defcom com-query-exchange "Reads two strings, and offers to replace each with the other." ()
  (let ((replacement (read-replacement "Query exchange")))
    (when (equal (second replacement) "")
      (barf "There is nothing to exchange it with."))
    (query-replace-command (list replacement (reverse replacement)))))

(defcom com-multiple-query-replace "Like Query Replace, for several pairs of strings at once." ()
  (query-replace-command (read-replacements)))

(defun replacements-from-buffer ()
  (let* ((stream (interval-stream (read-buffer "Take the replacements from buffer:")))
         (strings (loop for object = (read stream stream)
                        until (eq object stream)
                        collect object)))
    (unless (and (evenp (length strings)) (every strings #'stringp))
      (barf "That buffer must hold pairs of Lisp strings."))
    (loop for (old new) on strings by 'cddr
          unless (equal old "") collect (list old new))))

(defcom com-multiple-query-replace-from-buffer
        "Like Multiple Query Replace, with the pairs in a buffer as Lisp strings." ()
  (query-replace-command (replacements-from-buffer)))

(set-comtab *standard-comtab*
            '("C-%" com-replace-string
              "M-%" com-query-replace)
            '(com-query-replace-last-kill com-query-exchange com-multiple-query-replace))

(set-comtab *zmacs-comtab* nil '(com-multiple-query-replace-from-buffer))
