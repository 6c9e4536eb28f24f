;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Correcting spelling: of a word, of the buffer, and while typing.

(defstylevariable *hemlock-spell-ignore-uppercase* nil :boolean
  "Whether Spell mode and Correct Buffer Spelling pass over words that are all in upper case.")
(defstylevariable *hemlock-check-word-spelling-beep* t :boolean
  "Whether Spell mode beeps at an unknown word.")
(defstylevariable *hemlock-correct-unique-spelling-immediately* t :boolean
  "Whether Spell mode corrects a word at once if there is only one way to.")
(defstylevariable *hemlock-spelling-un-correct-prompt-for-insert* nil :boolean
  "Whether Undo Last Spelling Correction asks before it adds the old word to the dictionary."
  "Spelling Un-Correct Prompt for Insert")

(defvar *hemlock-corrections* nil "An alist from misspellings to the corrections that the user has chosen.")
(defvar *hemlock-last-correction* nil "A relocating bp before the word last corrected, the new word and the old.")

(defconst hemlock-correction-keys (listarray "0123456789abcdefghijklmno"))
(defconst hemlock-misspellings-kept 10 "How many unknown words Spell mode remembers in each buffer.")

(defun hemlock-known-correction (word)
  (cdr (ass #'string-equal word *hemlock-corrections*)))

(defun hemlock-ignored-word-p (word)
  (and *hemlock-spell-ignore-uppercase* (equal word (string-upcase word))))

(defun hemlock-correct (start end new)
  "Replaces the word between two bps with NEW, and remembers to do so again. Returns a bp after it."
  (let* ((old (string-interval start end))
         (after (respell start end new)))
    (setq *hemlock-corrections* (with-entry old new *hemlock-corrections*))
    (when *hemlock-last-correction*
      (flush-bp (first *hemlock-last-correction*)))
    (setq *hemlock-last-correction* (list (copy-bp start :normal) (string-interval start after) old))
    after))

(defun hemlock-numbered-corrections (word)
  (mapcar #'cons hemlock-correction-keys (spelling-suggestions word)))

(defun hemlock-corrections-string (choices)
  (format nil "~{~4@{~C ~17A~}~%~}" (loop for (key . word) in choices collect key collect word)))

(defun hemlock-read-correction (choices)
  (cdr (assq (char-downcase (ask-key "Correction choice:")) choices)))

(defun hemlock-choose-correction (word)
  "Shows the words that are near to WORD, and returns the one chosen, or NIL."
  (let ((choices (hemlock-numbered-corrections word)))
    (cond ((null choices) (typein-line "Word not found.") nil)
          (t (format t "~&~A" (hemlock-corrections-string choices))
             (unwind-protect (hemlock-read-correction choices)
               (send-if-handles *terminal-io* :make-complete))))))

(defun hemlock-read-replacement-word (word)
  (read-string "Replacement:" :default word))

(defstylecom hemlock-check-word-spelling ("M-$") "Looks up the word at or before point, and offers corrections." ()
  (personal-dictionary)
  (multiple-value-bind (start end) (spelling-word-bounds)
    (let* ((word (string-interval start end))
           (root (spelling-root word))
           (new (and (not root) (hemlock-choose-correction word))))
      (cond (root (typein-line "Found it~:[ because of ~A~]." (string-equal root word) (string-upcase root)))
            (new (hemlock-correct start end new)))))
  dis-text)

;;; The whole buffer

(defun hemlock-log-spelling (log format-string &rest format-args)
  (insert (last-bp log) (apply #'format nil format-string format-args))
  (move-bp (buffer-point log) (last-bp log)))

(defun hemlock-ask-about-word (word log)
  "Asks what to do about the unknown WORD. Returns its correction, or NIL."
  (let ((choices (hemlock-numbered-corrections word)))
    (hemlock-log-spelling log "Unknown word: ~A~%~A" word (hemlock-corrections-string choices))
    (do-forever
      (selectq (hemlock-ask "Action:" '(((#/a) :accept "Leave the word, this time.")
                                        ((#/i) :insert "Add the word to the dictionary.")
                                        ((#/c) :choose "Choose a correction by its number.")
                                        ((#/r) :replace "Type a word to use instead.")
                                        ((#\c-r) :edit "Enter a recursive edit.")))
        (:accept (hemlock-log-spelling log "  Accepted.~%") (return nil))
        (:insert (hemlock-learn word) (hemlock-log-spelling log "  Added to the dictionary.~%") (return nil))
        (:choose (let ((new (and choices (hemlock-read-correction choices))))
                   (if new (return new) (beep))))
        (:replace (return (hemlock-read-replacement-word word)))
        (:edit (hemlock-recursive-edit) (return nil))))))

(defun hemlock-correct-words (log)
  (with-bp (done (first-bp))
    (loop for (start end) = (multiple-value-list (next-misspelling done (last-bp (bp-interval done))))
          while start
          do (let ((word (string-interval start end)))
               (move-bp done end)
               (unless (hemlock-ignored-word-p word)
                 (go-to-bp end)
                 (let ((new (or (hemlock-known-correction word) (hemlock-ask-about-word word log))))
                   (when new
                     (move-bp done (hemlock-correct start end new))
                     (hemlock-log-spelling log "  Corrected ~A to ~A.~%" word new))))))))

(defstylecom hemlock-correct-buffer-spelling ()
  "Asks about each unknown word of the buffer, and logs what is done in the buffer Spell Corrections." ()
  (personal-dictionary)
  (let ((log (special-buffer "Spell Corrections")))
    (when (eq log *interval*)
      (barf "This buffer is the log of the corrections."))
    (let ((window (split-window)))
      (send log :set-string "")
      (send window :set-interval log)
      (unwind-protect (hemlock-correct-words log)
        (when (and (memq window (shown-windows)) (rest (shown-windows)))
          (delete-window window)))))
  (typein-line "There are no more unknown words.")
  dis-text)

;;; Spell mode

(defstylemode hemlock-spell-mode "Spell" "Each word is looked up as soon as it has been typed."
  :precedence 3)

(defstylecom hemlock-auto-spell-mode () "Turns Spell mode on or off." (km)
  (hemlock-toggle-mode 'hemlock-spell-mode)
  (hemlock-read-user-dictionaries)
  dis-none)

(defun hemlock-note-misspelling (start word)
  (let ((noted (cons (cons (copy-bp start :normal) word) (send *interval* :get 'hemlock-misspellings))))
    (loop for (bp) in (nthcdr hemlock-misspellings-kept noted)
          do (flush-bp bp))
    (send *interval* :putprop (ldiff noted (nthcdr hemlock-misspellings-kept noted)) 'hemlock-misspellings))
  (when *hemlock-check-word-spelling-beep*
    (beep))
  (typein-line "Word ~A not found." (string-upcase word)))

(defun hemlock-check-typed-word ()
  (multiple-value-bind (start end) (next-misspelling (spelling-word-bounds) (point))
    (let ((word (and start (string-interval start end))))
      (unless (or (null word) (hemlock-ignored-word-p word))
        (let* ((near (and *hemlock-correct-unique-spelling-immediately* (spelling-suggestions word)))
               (new (or (hemlock-known-correction word) (and (null (rest near)) (first near)))))
          (cond (new (hemlock-correct start end new)
                     (typein-line "Corrected ~A to ~A." word new))
                (t (hemlock-note-misspelling start word))))))))

(defstylecom hemlock-auto-check-word-spelling ()
  "Checks the word before point, and corrects it if it knows how. Its key then does what it would otherwise." ()
  (when (and (bp-char-before (point)) (alpha-char-p (bp-char-before (point))))
    (hemlock-read-user-dictionaries)
    (hemlock-check-typed-word))
  (hemlock-pass-key 'hemlock-auto-check-word-spelling)
  dis-text)

(hemlock-bind-characters "Spell" hemlock-word-delimiters 'hemlock-auto-check-word-spelling)

(defstylecom hemlock-undo-last-spelling-correction ("C-X A")
  "Puts back the word that was last corrected, and adds it to the dictionary." ()
  (destructuring-bind (&optional start new old) *hemlock-last-correction*
    (unless (and start (eq (bp-interval start) *interval*) (looking-at start new))
      (barf "There is no correction to undo."))
    (with-bp (place (point) :moves)
      (replace-interval start (forward-char start (string-length new)) old)
      (move-point place))
    (flush-bp start)
    (setq *hemlock-last-correction* nil
          *hemlock-corrections* (remq (ass #'string-equal old *hemlock-corrections*) *hemlock-corrections*))
    (when (or (not *hemlock-spelling-un-correct-prompt-for-insert*) (ask-y-or-n "Add ~A to the dictionary?" old))
      (hemlock-learn old)))
  dis-text)

(defun hemlock-settle-misspelling (start word)
  "Asks what to do about WORD, which is at START. False if the user skips it."
  (let* ((end (forward-char start (string-length word)))
         (choices (hemlock-numbered-corrections word))
         (answer (progn (move-point end)
                        (hemlock-ask "Action:"
                                     `(((#/c) :choose "Choose among the corrections.")
                                       ((#/i) :insert "Add the word to the dictionary.")
                                       ((#/r) :replace "Type a word to use instead.")
                                       ((#\overstrike #\rubout #/n) :skip "Go to the unknown word before.")
                                       ((#\c-r) :edit "Enter a recursive edit.")
                                       ((#\altmode) :forget "Forget about this word.")
                                       ,@(loop for (key . new) in choices
                                               when (digit-char-p key) collect `((,key) ,new ,new))))))
         (new (selectq answer
                (:choose (hemlock-choose-correction word))
                (:replace (hemlock-read-replacement-word word))
                (:insert (hemlock-learn word) nil)
                (:edit (hemlock-recursive-edit) nil)
                ((:skip :forget) nil)
                (otherwise answer))))
    (when new
      (hemlock-correct start end new))
    (neq answer :skip)))

(defstylecom hemlock-correct-last-misspelled-word ("M-:")
  "Shows the last word that Spell mode did not know, and asks what to do about it." ()
  (let ((buffer *interval*))
    (with-bp (place (point) :moves)
      (unwind-protect
          (loop for (start . word) = (or (first (send buffer :get 'hemlock-misspellings))
                                         (barf "No more misspelled words."))
                for settled-p = (and (looking-at start word) (hemlock-settle-misspelling (copy-bp start) word))
                do (flush-bp start)
                   (send buffer :putprop (rest (send buffer :get 'hemlock-misspellings)) 'hemlock-misspellings)
                until settled-p)
        (go-to-bp place))))
  dis-text)
