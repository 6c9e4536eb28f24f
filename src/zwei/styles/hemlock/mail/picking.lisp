;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Choosing messages: MH's message specifications, and its pick expressions.

(defstylevariable *hemlock-mh-lisp-expression* t :boolean
  "Whether pick expressions are written in Lisp, rather than as switches." "MH Lisp Expression")

(defvar *hemlock-current-msgs* (make-hash-table :test 'eq) "By folder, the message last shown.")

;;; Specifications.  A message's ID is its place in the file, and a sequence is a keyword of ZMail.

(defconst hemlock-reserved-sequences '("all" "first" "last" "cur" "prev" "next"))

(defun hemlock-sequence-attribute (name)
  "The attribute of ZMail that stands for the sequence called NAME, or NIL."
  (cdr (ass #'string-equal name '(("unseen" . unseen) ("hemlockdeleted" . deleted)))))

(defun hemlock-whole-number (word)
  (and (plusp (string-length word)) (ignore-errors (values (parse-integer word)))))

(defun hemlock-named-id (word folder)
  (let* ((msg (gethash folder *hemlock-current-msgs*))
         (current (or (and msg (hemlock-msg-id msg)) 1)))
    (or (hemlock-whole-number word)
        (cdr (ass #'string-equal word `(("first" . 1) ("last" . ,(send folder :count)) ("cur" . ,current)
                                        ("." . ,current) ("prev" . ,(1- current)) ("next" . ,(1+ current))))))))

(defun hemlock-id-range (word folder)
  "The lowest and the highest ID of a WORD such as 3, 2-last or last:5. NIL if it is none of those."
  (let* ((break (string-search-set "-:" word))
         (from (hemlock-named-id (substring word 0 break) folder))
         (rest (and break (substring word (1+ break)))))
    (cond ((string-equal word "all") (values 1 (send folder :count)))
          ((null from) nil)
          ((null break)
           (if (≤ 1 from (send folder :count)) (values from from) (barf "There is no message ~A." word)))
          ((eq (aref word break) #/-)
           (values from (or (hemlock-named-id rest folder) (barf "~A is not a range of messages." word))))
          (t (let ((count (or (hemlock-whole-number rest) (barf "~A is not a range of messages." word))))
               (if (or (minusp count)
                       (and (neq (aref rest 0) #/+) (mem #'string-equal (substring word 0 break) '("last" "prev"))))
                   (values (- from (abs count) -1) from)
                 (values from (+ from count -1))))))))

(defun hemlock-word-test (word folder)
  "A predicate of a message and its ID, for one WORD of a specification."
  (multiple-value-bind (from to) (hemlock-id-range word folder)
    (let ((attribute (hemlock-sequence-attribute word)))
      #'(lambda (msg id)
          (cond (from (≤ from id to))
                (attribute (msg-get msg attribute))
                (t (mem #'string-equal word (msg-keywords msg))))))))

(defun hemlock-specified-msgs (specification folder)
  (loop with tests = (loop for word in (split-string specification '(#\space #\tab #/,))
                           collect (hemlock-word-test word folder))
        for msg in (send folder :msg-list)
        for id from 1
        when (loop for test in tests thereis (funcall test msg id)) collect msg))

(defun hemlock-specification-of (msgs)
  "A short specification of MSGS, such as 1-3 7."
  (let ((runs ()))
    (dolist (id (remq nil (mapcar #'hemlock-msg-id msgs)))
      (if (and runs (= id (1+ (cdar runs))))
          (setf (cdar runs) id)
        (push (cons id id) runs)))
    (format nil "~{~A~^ ~}" (loop for (from . to) in (nreverse runs)
                                  collect (format nil "~D~:[-~D~;~]" from (= from to) to)))))

;;; Pick expressions

(defvar *hemlock-date-field* :unbound "The field that BEFORE and AFTER look at, in the expression being translated.")
(defvar *hemlock-switches* :unbound "The words of a pick expression that have not been parsed yet.")

(defconst hemlock-day-names '("monday" "tuesday" "wednesday" "thursday" "friday" "saturday" "sunday"))

(defun hemlock-header-time (text)
  (and text (%stored-date (%make-stored (format nil "Date: ~A~2%" (folded text))))))

(defun hemlock-pick-time (date)
  (let* ((text (format nil "~A" date))
         (now (get-universal-time))
         (day (position text hemlock-day-names :test #'string-equal))
         (days-ago (cond ((fixp date) (abs date))
                         ((hemlock-whole-number text) (abs (hemlock-whole-number text)))
                         (day (1+ (mod (- (nth-value 6 (time:decode-universal-time now)) day 1) 7)))
                         (t (cdr (ass #'string-equal text '(("today" . 0) ("yesterday" . 1) ("tomorrow" . -1))))))))
    (cond (days-ago (- now (* days-ago 24 60 60)))
          ((hemlock-header-time text))
          (t (barf "~A is not a date." text)))))

(defun hemlock-lenient-regexp (pattern)
  "PATTERN, with each lower-case letter that stands for itself made to match the capital too."
  (with-output-to-string (stream)
    (loop with set-p = nil
          for escaped-p = nil then (and (not escaped-p) (not set-p) (eq char #/\))
          for char being the array-elements of pattern
          do (if (and (lower-case-p char) (not set-p) (not escaped-p))
                 (format stream "[~A~A]" (string char) (string (char-upcase char)))
               (send stream :tyo char))
             (unless escaped-p
               (setq set-p (if set-p (neq char #/]) (eq char #/[)))))))

(defun hemlock-pattern-test (pattern field)
  "A predicate for the messages whose FIELD, or with NIL whose whole text, matches the regular expression PATTERN."
  (let ((regexp (hemlock-lenient-regexp (format nil "~A" pattern)))
        (scratch (make-interval)))
    #'(lambda (msg)
        (let ((text (if field (msg-field-text msg field) (msg-text msg)))
              (*alphabetic-case-affects-search* t))
          (when text
            (send scratch :set-string text)
            (or (equal regexp "") (search-text (first-bp scratch) regexp nil nil :emacs-regexp)))))))

(defun hemlock-date-test (date comparison)
  (let ((limit (hemlock-pick-time date))
        (field *hemlock-date-field*))
    #'(lambda (msg)
        (let ((time (if field (hemlock-header-time (msg-field-text msg field)) (%stored-date (msg-stored msg)))))
          (and time (funcall comparison time limit))))))

(defun hemlock-pick-test (form)
  "A predicate of a message for a pick expression in Lisp. NIL for DATEFIELD, which only affects what follows it."
  (flet ((is (count &rest names)
           (and (consp form) (null (cdr (last form))) (or (symbolp (first form)) (stringp (first form)))
                (mem #'string-equal (first form) names)
                (or (null count) (= count (length (rest form))))))
         (parts ()
           (remq nil (mapcar #'hemlock-pick-test (rest form)))))
    (cond ((is nil "and") (let ((tests (parts)))
                            #'(lambda (msg) (loop for test in tests always (funcall test msg)))))
          ((is nil "or") (let ((tests (parts)))
                           #'(lambda (msg) (loop for test in tests thereis (funcall test msg)))))
          ((is 1 "not") (let ((tests (parts)))
                          #'(lambda (msg) (loop for test in tests never (funcall test msg)))))
          ((is 1 "cc" "date" "from" "subject" "to") (hemlock-pattern-test (second form) (string (first form))))
          ((is 1 "search") (hemlock-pattern-test (second form) nil))
          ((is 2 "--") (hemlock-pattern-test (third form) (format nil "~A" (second form))))
          ((is 1 "before") (hemlock-date-test (second form) #'<))
          ((is 1 "after") (hemlock-date-test (second form) #'>))
          ((is 1 "datefield") (setq *hemlock-date-field* (string-right-trim ":" (format nil "~A" (second form))))
                              nil)
          (t (barf "~S is not a pick expression." form)))))

(defun hemlock-shell-words (text)
  "The words of TEXT. What is between quotation marks is one word."
  (loop for start = (string-search-not-set *blanks* text)
                  then (and end (string-search-not-set *blanks* text (1+ end)))
        for quote = (and start (first (memq (aref text start) '(#/" #/'))))
        for end = (and start (string-search-set (if quote (list quote) *blanks*) text (1+ start)))
        while start
        collect (substring text (if quote (1+ start) start) end)))

(defun hemlock-take-switch (name)
  (and (equalp (first *hemlock-switches*) name) (pop *hemlock-switches*)))

(defun hemlock-next-switch-word ()
  (or (pop *hemlock-switches*) (barf "The pick expression ends too soon.")))

(defun hemlock-parse-switch ()
  (let ((word (hemlock-next-switch-word)))
    (cond ((equalp word "-not") (list "not" (hemlock-parse-switch)))
          ((equalp word "-lbrace") (prog1 (hemlock-parse-switches)
                                          (or (hemlock-take-switch "-rbrace") (barf "An -rbrace is missing."))))
          ((eql (string-search "--" word) 0) (list "--" (substring word 2) (hemlock-next-switch-word)))
          ((eql (string-search "-" word) 0) (list (substring word 1) (hemlock-next-switch-word)))
          (t (barf "~A is not a switch." word)))))

(defun hemlock-parse-switches ()
  "The Lisp form of *HEMLOCK-SWITCHES*, as far as an -rbrace."
  (cons "or" (loop collect (cons "and" (loop collect (hemlock-parse-switch)
                                             while (or (hemlock-take-switch "-and")
                                                       (not (mem #'equalp (first *hemlock-switches*)
                                                                 '(nil "-or" "-rbrace"))))))
                   while (hemlock-take-switch "-or"))))

(defun hemlock-pick-form (text)
  (if *hemlock-mh-lisp-expression*
      (condition-case (problem) (parse-expression text)
        (error (barf "The pick expression cannot be read: ~A" (send problem :report-string))))
    (let ((*hemlock-switches* (hemlock-shell-words text)))
      (prog1 (hemlock-parse-switches)
             (and *hemlock-switches* (barf "An -lbrace is missing."))))))

(defun hemlock-pick (msgs)
  "Reads a pick expression, which may be empty. Returns those of MSGS that fit it, and its text."
  (let ((text (string-trim *blanks* (read-string "MH expression:")))
        (*hemlock-date-field* nil))
    (values (if (equal text "")
                msgs
              (or (with-progress ("Picking")
                    (subset-with-progress (or (hemlock-pick-test (hemlock-pick-form text)) #'identity) msgs))
                  (barf "No message fits ~A." text)))
            text)))

;;; Prompts

(defun hemlock-prompt-msgs (folder &optional (default "cur"))
  "Reads a specification. Returns the messages of FOLDER that it names, and its text."
  (when (zerop (send folder :count))
    (barf "~A has no messages." (hemlock-folder-name folder)))
  (let ((text (read-string "Messages:" :default default)))
    (values (or (hemlock-specified-msgs text folder) (barf "There are no messages in ~A." text)) text)))

(defun hemlock-prompt-picked-msgs ()
  "Reads a folder, messages and a pick expression. The default is what the current Headers buffer lists."
  (let ((folder (hemlock-prompt-folder)))
    (values (hemlock-pick (if (and (hemlock-kind-p *interval* :headers) (eq folder (send *interval* :folder)))
                              (hemlock-prompt-msgs folder (hemlock-specification-of (send *interval* :listed-msgs)))
                            (hemlock-prompt-msgs folder))))))

(defun hemlock-chosen-msgs ()
  "A list of the current message; or outside Headers and Message buffers, those that the user names."
  (if (hemlock-kind-p *interval* :headers :message)
      (list (hemlock-msg-here :headers :message))
    (values (hemlock-prompt-msgs (hemlock-prompt-folder)))))
