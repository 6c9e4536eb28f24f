;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Checking spelling against the machine's word list and the user's own.

(defvar *personal-dictionary-read* nil "The file of the user's own words, once it has been read.")

(defun dictionary-file-words (pathname)
  "The words of a file that has one on each line."
  (split-string (fs:file-text-string (fs:read-file-text pathname)) *whitespace-chars*))

(defun read-dictionary-file (pathname)
  "Takes the words of a file to be spelt rightly. Returns them."
  (mapc #'learn-word (dictionary-file-words pathname)))

(defun append-to-dictionary-file (pathname words)
  "Writes a new version of a file of words, which need not exist, with WORDS added."
  (fs:write-file-text pathname (format nil "~{~A~%~}"
                                       (remove-duplicates (append (and (probef pathname)
                                                                       (dictionary-file-words pathname))
                                                                  words)
                                                          :test #'equal :from-end t))))

(defun personal-dictionary ()
  "The file of the user's own words, which is read if it has not been."
  (let ((pathname (send (fs:user-homedir) :new-pathname :name "DICTIONARY" :type :text :version :newest)))
    (when (and (neq pathname *personal-dictionary-read*) (probef pathname))
      (read-dictionary-file pathname))
    (setq *personal-dictionary-read* pathname)))

(defun add-personal-word (word)
  "Takes WORD to be spelt rightly from now on."
  (append-to-dictionary-file (personal-dictionary) (list word))
  (learn-word word))

(defun spelling-word-bounds (&optional (bp (point)))
  "The start and end of the word that BP is in or after, without the punctuation that the mode counts as part of it."
  (let* ((start (or (forward-plain-word bp -1) (and (bp-char bp) (word-char-p (bp-char bp)) bp)
                    (barf "There is no word here.")))
         (marks (listarray ".'_$%"))
         (end (backward-over marks (forward-plain-word start 1))))
    (if (bp-< start end)
        (values (forward-over marks start) end)
      (spelling-word-bounds (if (bp-= start bp) (barf "There is no word here.") start)))))

(defun respell (start end new)
  "Replaces the word between two bps with NEW, in the same case. Point keeps its place. Returns a bp after the word."
  (begin-undo-batch (bp-interval start) "Spelling correction")
  (let ((inside-p (and (bp-< start (point)) (not (bp-< end (point)))))
        (after (let ((*case-replace-p* t)) (replace-match start end "" new))))
    (when inside-p
      (move-point after))
    after))

(defun ask-correction (word suggestions)
  "Lists SUGGESTIONS by letter. Returns what to replace WORD with, NIL to leave it, or the key if it is + or Altmode."
  (let ((choices (mapcar #'cons (listarray "ABCDEFGHIJKLMNOPQSTUVWXYZ") suggestions)))
    (when choices
      (format t "~&~{~5@{~C  ~18A~}~%~}" (loop for (key . each) in choices collect key collect each)))
    (unwind-protect
        (do-forever
          (let ((key (ask-key "~A: ~:[~;a letter chooses, ~]R replaces it, Space leaves it, + learns it" word choices)))
            (cond ((assq key choices) (return (cdr (assq key choices))))
                  ((eq key #/R) (return (read-string (format nil "Replace ~A with:" word) :default word)))
                  ((eq key #\space) (return nil))
                  ((memq key '(#/+ #\altmode)) (return key))
                  (t (beep)))))
      (send-if-handles *terminal-io* :make-complete))))

(defun replace-misspelling (word correction)
  (with-bp (original (point))
    (query-replace (list (list (string-downcase word) correction)) t (first-bp) (last-bp))
    (move-point original)))

(defcom com-correct-word-spelling "Checks the spelling of the word at or before point, and offers the words near to it.
The words in your file DICTIONARY.TEXT count as right too." ()
  (personal-dictionary)
  (multiple-value-bind (start end) (spelling-word-bounds)
    (let* ((word (string-interval start end))
           (root (spelling-root word))
           (suggestions (and (not root) (spelling-suggestions word)))
           (answer (and suggestions (ask-correction word suggestions))))
      (cond (root (typein-line "Found it~:[ because of ~A~]." (string-equal root word) (string-upcase root)))
            ((null suggestions) (typein-line "Couldn't find it."))
            ((eq answer #/+) (add-personal-word word))
            ((stringp answer)
             (respell start end answer)
             (when (ask-y-or-n "Query replace ~A with ~A throughout the buffer?" word answer)
               (replace-misspelling word answer))))))
  dis-text)

(defcom com-correct-spelling "Offers to correct each unknown word of the region, or else after point. Altmode stops." ()
  (personal-dictionary)
  (multiple-value-bind (from to) (replacement-bounds)
    (setf (window-mark-p *window*) nil)
    (with-bp (limit to :moves)
      (loop with accepted = nil
            for (start end) = (and (bp-< from limit) (multiple-value-list (next-misspelling from limit)))
            for word = (and start (string-interval start end))
            while word
            do (setq from end)
               (unless (member word accepted)
                 (move-point end)
                 (let ((answer (ask-correction word (spelling-suggestions word))))
                   (selectq answer
                     ((nil) (push word accepted))
                     (#/+ (add-personal-word word))
                     (#\altmode (return))
                     (otherwise (setq from (respell start end answer))))))
            finally (typein-line "There are no more unknown words."))))
  dis-text)

(defcom com-learn-word-spelling "Adds the word at or before point to your file DICTIONARY.TEXT." (km)
  (let ((word (multiple-value-call #'string-interval (spelling-word-bounds))))
    (add-personal-word word)
    (typein-line "~A is now in ~A." word (send (personal-dictionary) :new-version nil)))
  dis-none)

(set-comtab *standard-comtab* '("M-$" com-correct-word-spelling) '(com-correct-spelling com-learn-word-spelling))
