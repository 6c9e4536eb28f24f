;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Incremental and other searches.

(defvar *extended-search-comtab* (make-comtab :parent *mini-buffer-comtab*)
  "The keys of a minibuffer that reads a pattern.")

(defun show-prompt (format-string &rest format-args)
  (apply #'typein-line format-string format-args)
  (redisplay-unless-input))

;;; Incremental search keeps a stack of these, so that Rubout can go back.

(defstruct (search-state :named (:conc-name state-) (:constructor search-state (string bp reverse-p found-p)))
  string
  bp                                            ;Where point is: at the far end of the last match.
  reverse-p
  found-p)

(defun search-further (state string reverse-p from)
  (let ((bp (search-text from string reverse-p)))
    (search-state string (or bp (state-bp state)) reverse-p (and bp t))))

(defun extend-search (state addition origin)
  "The state after ADDITION is added to the search string. The match at point counts if it still fits."
  (let* ((old (state-string state))
         (string (string-append old addition))
         (bp (state-bp state)))
    (cond ((not (state-found-p state)) (search-state string bp (state-reverse-p state) nil))
          ((state-reverse-p state)
           (search-further state string t (earlier-bp (forward-char bp (string-length string) t)
                                                      (later-bp origin (forward-char bp (string-length old) t)))))
          (t (search-further state string nil (forward-char bp (- (string-length old)) t))))))

(defun repeat-search (state reverse-p)
  (let ((string (state-string state)))
    (cond ((not (equal string "")) (search-further state string reverse-p (state-bp state)))
          ((neq reverse-p (state-reverse-p state)) (search-state "" (state-bp state) reverse-p t))
          (t (search-further state (or (first *search-history*) "") reverse-p (state-bp state))))))

(defun search-action (key state)
  "What KEY does in an incremental search: a character to add to the string, a keyword, or NIL if it is a command."
  (selectq key
    ((#\return #\tab) key)
    (#\c-q (read-quoted-character))
    (#\c-s :forward)
    (#\c-r :backward)
    (#\rubout :rubout)
    (#\c-g (if (state-found-p state) :abort :unfail))
    (#\abort :abort)
    (#\altmode (if (equal (state-string state) "") :string-search :exit))
    (#\end :exit)
    (otherwise (and (printing-key-p key) key))))

(defun incremental-search (reverse-p)
  (let* ((origin (copy-bp (point)))
         (states (list (search-state "" origin reverse-p t))))
    (do-forever
      (let ((state (first states)))
        (move-point (state-bp state))
        (show-prompt "~:[Failing ~;~]~:[~;Reverse ~]I-Search: ~A"
                     (state-found-p state) (state-reverse-p state) (state-string state))
        (let* ((key (read-input))
               (action (unless-styled (:search-action key state) (search-action key state))))
          (selectq action
            ((:forward :backward) (push (repeat-search state (eq action :backward)) states))
            (:rubout (if (rest states) (pop states) (beep)))
            (:unfail (setq states (member-if #'(lambda (earlier) (state-found-p earlier)) states)))
            (:abort (move-point origin)
                    (barf))
            (:string-search (return (string-search-command (state-reverse-p state))))
            ((:exit nil)
             (unless action
               (unread-input key))
             (remember (state-string state) '*search-history*)
             (typein-line "")
             (maybe-push-point origin)
             (when (and (plusp *macro-depth*) (not (state-found-p state)))
               (barf "~A was not found." (state-string state)))
             (return dis-bps))
            (otherwise (push (extend-search state action origin) states)))
          (when (and (state-found-p state) (not (state-found-p (first states))))
            (beep)))))))

(defcom com-incremental-search "Searches forward for a string, as you type it.
C-S finds the next match and C-R the one before; at the start, they use the last string again.
Rubout goes back a step. Altmode stops here, as does any other command. C-G goes back to where the search began.
Altmode at once starts a String Search instead." (km)
  (incremental-search (minusp *numeric-arg*)))

(defcom com-reverse-incremental-search "Searches backward for a string, as you type it. The keys are as for C-S." (km)
  (incremental-search (not (minusp *numeric-arg*))))

(defun string-search-command (reverse-p)
  (let ((string "") (from nil) (style nil) (to-top-p nil) (history *search-history*))
    (flet ((look ()
             (when (equal string "")
               (setq string (or (first *search-history*) (barf "Nothing has been searched for."))))
             (remember string '*search-history*)
             (let ((origin (copy-bp (point))))
               (move-point (or (search-text (or from (point)) string reverse-p nil style)
                               (barf "~A was not found." string)))
               (setq from nil)
               (when (and to-top-p (not (bp-visible-p *window* (point))))
                 (place-in-window *window* (point) 0))
               (typein-line "")
               (maybe-push-point origin))))
      (do-forever
        (show-prompt "~:[~;Reverse ~]~@[~:(~A~) ~]Search~:[~; from the edge~]: ~A" reverse-p style from string)
        (let ((key (read-key)))
          (selectq key
            ((#\altmode #\end) (look) (return dis-bps))
            (#\c-s (look))
            (#\c-b (setq from (first-bp) reverse-p nil))
            (#\c-e (setq from (last-bp) reverse-p t))
            (#\c-r (setq reverse-p (not reverse-p)))
            (#\c-f (setq to-top-p t))
            (#\c-v (setq style :delimited))
            (#\c-w (setq style :words))
            (#\c-l (com-complete-redisplay))
            (#\c-d (setq string (or (pop history) "")))
            (#\c-y (setq string (string-append string (or (first *search-history*) ""))))
            (#\c-q (setq string (string-append string (read-quoted-character))))
            ((#\c-u #\clear-input) (setq string ""))
            (#\rubout (setq string (substring string 0 (max 0 (1- (string-length string))))))
            (otherwise (if (or (printing-key-p key) (memq key '(#\return #\tab)))
                           (setq string (string-append string key))
                         (beep)))))))))

(defcom com-string-search "Reads a whole string, ended by Altmode, and then searches for it.
While typing it: C-W searches for words, C-V for the string as a whole word, C-R the other way, C-B from the
beginning and C-E from the end. C-D and C-Y bring back earlier strings. C-S searches without leaving." (km)
  (string-search-command nil))

(defcom com-reverse-string-search "Like String Search, but backward." (km)
  (string-search-command t))

(defvar *last-lisp-pattern* nil)

(defcom com-lisp-match-search "Searches for Lisp code like a pattern, in which ** is any expression and ... any number.
With a negative argument, searches backward." (km)
  (let ((origin (copy-bp (point))))
    (setq *last-lisp-pattern* (read-string "Lisp pattern to search for:" :default *last-lisp-pattern*))
    (move-point (or (lisp-match-search origin *last-lisp-pattern* (minusp *numeric-arg*))
                    (barf "Nothing matches ~A." *last-lisp-pattern*)))
    (maybe-push-point origin))
  dis-bps)

;;; Extended search characters

(defconst *search-operator-keys*
          '((#/& :and "AND: the line matches both sides") (#/∧ :and "AND") (#\c-a :and "AND")
            (#\c-o :or "OR: either side") (#/∨ :or "OR")
            (#/~ :not "NOT: a character that does not match what follows") (#/¬ :not "NOT") (#\c-n :not "NOT")
            (#\space :whitespace "a whitespace character") (#/A :alphabetic "a character of a word")
            (#/- :delimiter "a character between words") (#\c-x :any "any character")
            (#/* :some "SOME: any number of what follows")
            (#/( :open "starts a group") (#/) :close "ends a group")))

(defcom com-extended-search-character "Inserts the search operator that the next key stands for." ()
  (insert-moving (point) (search-operator (ask-from-table *search-operator-keys* "Search operator:")))
  dis-text)

(defun read-pattern (prompt)
  "Reads a string that may hold extended search characters."
  (read-string prompt :history '*search-history* :comtab *extended-search-comtab* :note "(Extended search characters)"))

(defun string-matches-p (pattern string)
  (search-text (first-bp (make-interval string)) pattern))

(defun line-matches-p (line pattern)
  (search-text line pattern nil (end-line line)))

(tv:add-typeout-item-type *typeout-item-types* bp "Go to" jump-to-bp t "Move point to this place.")

(defun print-line-item (line)
  (print-item-line 'bp line "~A" (line-string line)))

(defun list-matching-lines (pattern start limit)
  (let ((context (if *numeric-arg-p* (abs *numeric-arg*) 0))
        (count 0))
    (loop for found = (search-text start pattern nil limit) then (and next (search-text next pattern nil limit))
          for next = (and found (beg-line found 1))
          while found
          do (incf count)
             (loop for offset from (- context) to context
                   when (beg-line found offset) do (print-line-item (beg-line found offset)))
             (when (plusp context)
               (format t "--------~%")))
    (format t "~&~D line~:P.~%" count))
  dis-none)

(defcom com-list-matching-lines "Lists the lines after point that match a pattern. Click on one to go there.
An argument is how many lines to show on each side of it." (km)
  (list-matching-lines (read-pattern "List the lines that contain:") (point) (last-bp)))

(defun count-occurrences (pattern from limit)
  (typein-line "~D occurrence~:P."
               (loop with bp = from
                     for (end start) = (and bp (multiple-value-list (search-text bp pattern nil limit)))
                     while end
                     count t
                     do (setq bp (if (bp-= start end) (forward-char end) end))))
  dis-none)

(defcom com-count-occurrences "Tells how many matches for a pattern there are after point." (km)
  (count-occurrences (read-pattern "Count occurrences of:") (point) (last-bp)))

(defun delete-lines (pattern start limit matching-p)
  (begin-undo-batch *interval* "Delete lines")
  (do-lines (line start limit)
    (when (eq matching-p (and (line-matches-p line pattern) t))
      (delete-interval line (next-line-bp line))))
  dis-text)

(defcom com-delete-matching-lines "Deletes each line from point on that matches a pattern." ()
  (delete-lines (read-pattern "Delete the lines that contain:") (point) (last-bp) t))

(defcom com-delete-non-matching-lines "Deletes each line from point on that does not match a pattern."
        ((:name "Delete Non-Matching Lines"))
  (delete-lines (read-pattern "Keep only the lines that contain:") (point) (last-bp) nil))

(set-comtab *extended-search-comtab* '("C-H" com-extended-search-character))

(set-comtab *standard-comtab*
            '("C-S" com-incremental-search
              "C-R" com-reverse-incremental-search
              "C-Sh-S" com-lisp-match-search "C-H-S" com-lisp-match-search)
            '(com-string-search com-reverse-string-search com-list-matching-lines com-count-occurrences
              com-delete-matching-lines com-delete-non-matching-lines))
