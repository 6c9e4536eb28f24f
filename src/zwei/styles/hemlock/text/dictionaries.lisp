;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Adding words to the spelling dictionary, and keeping them in files.

(defstylevariable *hemlock-default-user-spelling-dictionary* nil :anything
  "A file of words to read when Spell mode or a buffer's dictionary is first used, or NIL.")

(defvar *hemlock-dictionaries-read* nil "The files of words that have been read.")
(defvar *hemlock-insertions* nil "The words added and not yet saved, newest first, each as (word . file-or-nil).")

(defun hemlock-buffer-dictionary (&optional (buffer *interval*))
  (send buffer :get 'hemlock-dictionary))

(defun hemlock-read-dictionary-once (pathname)
  (when (and (not (memq pathname *hemlock-dictionaries-read*)) (probef pathname))
    (read-dictionary-file pathname)
    (push pathname *hemlock-dictionaries-read*)))

(defun hemlock-read-user-dictionaries ()
  (personal-dictionary)
  (when *hemlock-default-user-spelling-dictionary*
    (hemlock-read-dictionary-once (fs:merge-pathname-defaults *hemlock-default-user-spelling-dictionary*
                                                              (personal-dictionary) :text))))

(defun hemlock-use-dictionary (buffer pathname)
  (hemlock-read-user-dictionaries)
  (hemlock-read-dictionary-once (newest pathname))
  (send buffer :putprop (newest pathname) 'hemlock-dictionary))

(defun hemlock-dictionary-option (buffer name)
  (hemlock-use-dictionary buffer (fs:merge-typed-pathname name (file-defaults buffer) :text)))

(push (cons "Dictionary" 'hemlock-dictionary-option) *hemlock-file-option-handlers*)

(defun hemlock-prompt-dictionary (&optional must-exist)
  (hemlock-prompt-file "Dictionary File:" :default (or (hemlock-buffer-dictionary) (personal-dictionary))
                       :must-exist must-exist))

(defstylecom hemlock-set-buffer-spelling-dictionary ()
  "Reads a file of words, which then gets the words added in this buffer whenever that is saved." (km)
  (let ((pathname (hemlock-prompt-dictionary)))
    (hemlock-use-dictionary *interval* pathname))
  dis-none)

(defstylecom hemlock-read-spelling-dictionary () "Adds the words of a file, one on each line, to the dictionary." (km)
  (typein-line "~D word~:P read." (length (read-dictionary-file (hemlock-prompt-dictionary t))))
  dis-none)

(defun hemlock-learn (word)
  (learn-word word)
  (pushnew (cons word (hemlock-buffer-dictionary)) *hemlock-insertions* :test #'equal)
  (typein-line "~A added to the dictionary." word))

(defstylecom hemlock-add-word-to-spelling-dictionary ("C-X $") "Adds the word at or before point to the dictionary."
  (km (:name "Add Word to Spelling Dictionary"))
  (hemlock-learn (multiple-value-call #'string-interval (spelling-word-bounds)))
  dis-none)

(defstylecom hemlock-remove-word-from-spelling-dictionary ()
  "Takes a word out of the dictionary. If it is the root of others, asks first, and they go too."
  (km (:name "Remove Word from Spelling Dictionary"))
  (let* ((word (read-string "Word to remove:"))
         (root (or (spelling-root word) (barf "~A is not in the dictionary." word)))
         (others (and (string-equal root word) (rem #'string-equal word (spelling-family root)))))
    (when (or (null others) (ask-y-or-n "That also removes ~{~A~^, ~}.  Go on?" others))
      (mapc #'forget-word (cons word others))
      (setq *hemlock-insertions* (remove-if #'(lambda (entry) (string-equal (car entry) word)) *hemlock-insertions*))))
  dis-none)

(defun hemlock-insertions-for (dictionary)
  (reverse (loop for (word . file) in *hemlock-insertions*
                 when (eq file dictionary) collect word)))

(defstylecom hemlock-list-incremental-spelling-insertions ()
  "Lists the words that have been added for this buffer's dictionary, and are not yet in its file." (km)
  (let ((words (hemlock-insertions-for (hemlock-buffer-dictionary))))
    (with-hemlock-pop-up
      (format t "~:[No words have been added.~%~;~:*~{~A~%~}~]" words))))

(defun hemlock-save-insertions (dictionary pathname)
  (append-to-dictionary-file pathname (hemlock-insertions-for dictionary))
  (setq *hemlock-insertions* (remove-if #'(lambda (entry) (eq (cdr entry) dictionary)) *hemlock-insertions*)))

(defstylecom hemlock-save-incremental-spelling-insertions ()
  "Appends the words that have been added to this buffer's dictionary file, or to one that you name." (km)
  (let* ((dictionary (hemlock-buffer-dictionary))
         (words (or (hemlock-insertions-for dictionary) (barf "No words have been added.")))
         (pathname (or dictionary (hemlock-prompt-dictionary))))
    (hemlock-save-insertions dictionary pathname)
    (typein-line "~D word~:P added to ~A." (length words) pathname))
  dis-none)

(defun hemlock-save-buffer-insertions (buffer)
  (let ((dictionary (hemlock-buffer-dictionary buffer)))
    (when (and dictionary (hemlock-insertions-for dictionary))
      (hemlock-save-insertions dictionary dictionary))))

(defmethod (hemlock-style :before :text-to-save) (buffer ignore)
  (hemlock-save-buffer-insertions buffer))
