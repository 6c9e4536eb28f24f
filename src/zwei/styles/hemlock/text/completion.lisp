;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Completion mode, which remembers the words typed and offers them again.

(defstylevariable *hemlock-completion-bucket-size* 20 :fixnum
  "How many words that begin with the same three letters are remembered.")
(defstylevariable *hemlock-completion-database-filename* nil :anything
  "The file for Save Completions and Read Completions, or NIL.")

(defconst hemlock-completion-prefix-length 3)

(defvar *hemlock-completions* (make-equal-hash-table) "For each three letters, their words, the last used first.")
(defvar *hemlock-offer* nil "The word before point and then its completions, the one that shows first; or NIL.")

(defstylemode hemlock-completion-mode "Completion" "Offers earlier words that begin like the one being typed."
  :precedence 5)

(defstylecom hemlock-completion-mode () "Turns Completion mode on or off." (km)
  (hemlock-toggle-mode 'hemlock-completion-mode))

(defun hemlock-bucket-key (word)
  (string-downcase (substring word 0 hemlock-completion-prefix-length)))

(defun hemlock-remember-word (word)
  (when (> (string-length word) hemlock-completion-prefix-length)
    (let* ((key (hemlock-bucket-key word))
           (words (cons (string-downcase word) (rem #'string-equal word (gethash key *hemlock-completions*)))))
      (puthash key (ldiff words (nthcdr (max *hemlock-completion-bucket-size* 0) words)) *hemlock-completions*))))

(defun hemlock-partial-word ()
  (string-interval (partial-word-start) (point)))

(defun hemlock-completions-of (prefix)
  (let ((length (string-length prefix)))
    (and (≥ length hemlock-completion-prefix-length)
         (subset #'(lambda (word) (and (> (string-length word) length) (string-equal word prefix :end1 length)))
                 (gethash (hemlock-bucket-key prefix) *hemlock-completions*)))))

(defun hemlock-make-offer ()
  "Shows a completion for the word before point. True if there is one."
  (let* ((prefix (hemlock-partial-word))
         (words (hemlock-completions-of prefix)))
    (setq *hemlock-offer* (and words (cons prefix words)))))

(defun hemlock-offered-word ()
  "The completion that the status line shows, or NIL."
  (and *hemlock-offer* (equal (first *hemlock-offer*) (hemlock-partial-word)) (second *hemlock-offer*)))

(pushnew 'hemlock-offered-word *hemlock-status-fields*)

(defun hemlock-rotated (words)
  (append (rest words) (list (first words))))

(defstylecom hemlock-completion-self-insert (("Completion: " :graphic) "Completion: Return" "Completion: Line")
  "Inserts the character typed. It then offers a completion, or remembers the word that it ends." ()
  (let ((word (hemlock-partial-word)))
    (or (hemlock-pass-key 'hemlock-completion-self-insert) (type-character (hemlock-typed-character)))
    (when (equal (hemlock-partial-word) "")
      (hemlock-remember-word word)))
  (hemlock-make-offer)
  dis-text)

(defun hemlock-insert-completion (start prefix words)
  (move-point (replace-interval start (point) prefix))
  (let ((*case-replace-p* t))
    (move-point (replace-match start (point) "" (first words))))
  (hemlock-remember-word (first words))
  (setq *hemlock-offer* nil
        *current-command-type* (list 'hemlock-completion start prefix (hemlock-rotated words))))

(defstylecom hemlock-completion-complete-word ("Completion: End")
  "Inserts the completion that shows, or else shows one. Typed again at once, it inserts the next in its place." ()
  (cond ((and (consp *last-command-type*) (eq (first *last-command-type*) 'hemlock-completion))
         (apply #'hemlock-insert-completion (rest *last-command-type*)))
        ((hemlock-offered-word)
         (hemlock-insert-completion (partial-word-start) (first *hemlock-offer*) (rest *hemlock-offer*)))
        ((not (hemlock-make-offer)) (barf "No possible completion.")))
  dis-text)

(defstylecom hemlock-completion-rotate-completions ("Completion: M-End") "Shows the next possible completion." (km)
  (cond ((hemlock-offered-word) (setf (rest *hemlock-offer*) (hemlock-rotated (rest *hemlock-offer*))))
        ((not (hemlock-make-offer)) (barf "No possible completion.")))
  dis-none)

(defstylecom hemlock-list-possible-completions () "Lists the completions of the word before point." (km)
  (let ((words (or (hemlock-completions-of (hemlock-partial-word)) (barf "No possible completion."))))
    (with-hemlock-pop-up
      (format t "~{~A~%~}" words))))

(defstylecom hemlock-parse-buffer-for-completions () "Remembers all the words of this buffer."
  (km (:name "Parse Buffer for Completions"))
  (let ((*word-syntax-table* (completion-word-table)))
    (loop for end = (forward-plain-word (first-bp)) then (forward-plain-word end)
          while end
          do (hemlock-remember-word (string-interval (forward-plain-word end -1) end))))
  dis-none)

;;; The file has a word on each line, those last used first.

(defun hemlock-completions-file (must-exist)
  (let ((default (fs:merge-pathname-defaults (or *hemlock-completion-database-filename* "COMPLETIONS.TEXT")
                                             (fs:user-homedir) :text)))
    (newest (if (and *hemlock-completion-database-filename* (not *numeric-arg-p*))
                default
              (hemlock-prompt-file "Completions File:" :default default :must-exist must-exist)))))

(defstylecom hemlock-save-completions ()
  "Writes the remembered words to Completion Database Filename, or with an argument to a file that you name." (km)
  (typein-line "Written: ~A"
               (fs:write-file-text (hemlock-completions-file nil)
                                   (format nil "~{~{~A~%~}~}"
                                           (maphash-return #'(lambda (ignore words) words) *hemlock-completions*))))
  dis-none)

(defstylecom hemlock-read-completions () "Remembers the words that Save Completions wrote, as the last used." (km)
  (mapc #'hemlock-remember-word (reverse (dictionary-file-words (hemlock-completions-file t))))
  dis-none)
