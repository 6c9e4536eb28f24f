;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Asking in the echo line.  The answer follows the prompt, and only a few keys edit it.

(defvar *echo-terminator* #\return "The key that ends the answer.")
(defvar *supplied-answers* :ask
  "The answers that a startup file or an extension gives to a command: strings, or lists of keys. :ASK if none does.")

(defun next-supplied-answer ()
  (or (pop *supplied-answers*) (barf "The command needs another argument.")))

(defun call-with-answers (command argument answers)
  "Runs COMMAND with a numeric ARGUMENT or NIL, giving it ANSWERS in place of what it would read."
  (let ((*numeric-arg* (or argument 1))
        (*numeric-arg-p* (and argument :digits))
        (*supplied-answers* answers)
        (*current-command-type* nil))
    (prog1 (execute-command command)
           (setq *last-command-type* *current-command-type*))))

(defun with-meta-keys (keys)
  "KEYS, with each Altmode made the Meta of the key after it."
  (cond ((null (rest keys)) keys)
        ((eq (first keys) #\altmode) (cons (send *style* :shifted-key (second keys) 2) (with-meta-keys (cddr keys))))
        (t (cons (first keys) (with-meta-keys (rest keys))))))

(defun read-keys-answer (prompt)
  "Reads the keys of one command. Returns the command, or NIL, and the keys."
  (if (eq *supplied-answers* :ask)
      (read-key-sequence prompt)
    (let* ((answer (next-supplied-answer))
           (keys (with-meta-keys (or (if (stringp answer) (listarray answer) answer) (barf "No key was given.")))))
      (values (keys-command keys (active-comtabs)) keys))))

(defflavor echo-answer
        ((text "")
         (index 0)                              ;Of the cursor.
         prompt
         kind)                                  ;:NAME, :FILE or :STRING.
        ()
  :initable-instance-variables
  (:gettable-instance-variables text)
  (:documentation "An answer that is being typed. A style's :ECHO-KEYS say which message each key sends to it."))

(defun echo-spelling (string)
  (apply #'string-append "" (subst "<NL>" #\return (listarray string))))

(defmethod (echo-answer :read-key) ()
  "Shows the answer so far, with a cursor, until a key is typed."
  (let ((pane (send *editor* :mode-line-window)))
    (send pane :set-cursor (+ (string-length prompt) (string-length (echo-spelling (substring text 0 index)))))
    (unwind-protect (progn (show-prompt "~A~A " prompt (echo-spelling text))
                           (read-key))
      (send pane :set-cursor nil)
      (typein-line ""))))

(defmethod (echo-answer :replace) (start end new)
  (setq text (string-append (substring text 0 start) new (substring text end))
        index (+ start (string-length (string new)))))

(defmethod (echo-answer :insert) (new)
  (send self :replace index index new))

(defmethod (echo-answer :newline) ()
  (send self :insert #\return))

(defmethod (echo-answer :quote) ()
  (send self :insert (read-quoted-ascii)))

(defmethod (echo-answer :rubout) ()
  (send self :replace (max 0 (1- index)) index ""))

(defmethod (echo-answer :delete) ()
  "At the end, where there is nothing to delete, lists the completions."
  (if (< index (string-length text))
      (send self :replace index (1+ index) "")
    (when (memq kind '(:name :file))
      (send self :list))))

(defmethod (echo-answer :rubout-word) ()
  (let ((bp (make-bp (make-interval text) index)))
    (send self :replace (bp-index (forward-plain-word bp -1 t)) index "")))

(defmethod (echo-answer :clear) ()
  (send self :replace 0 (string-length text) ""))

(defmethod (echo-answer :kill) ()
  (send self :replace index (string-length text) ""))

(defmethod (echo-answer :beginning) ()
  (setq index 0))

(defmethod (echo-answer :end) ()
  (setq index (string-length text)))

(defmethod (echo-answer :backward) ()
  (setq index (max 0 (1- index))))

(defmethod (echo-answer :forward) ()
  (setq index (min (string-length text) (1+ index))))

(defmethod (echo-answer :fill-in) ()
  "Inserts the directory for a file's name, or else the last string searched for."
  (send self :insert (if (eq kind :file) (directory-title *completing-defaults*) (or (first *search-history*) ""))))

;;; Completion.  In a name, a space is as good as a hyphen.

(defun hyphenated (name)
  (string-subst-char #/- #\space name))

(defun names-starting-with (start)
  (loop with length = (string-length start)
        for name in (mapcar #'entry-name *completing-alist*)
        when (and (≥ (string-length name) length) (string-equal (hyphenated name) (hyphenated start) :end1 length))
          collect name))

(defun common-start (names)
  (loop with length = (string-length (first names))
        for name in (rest names)
        do (setq length (min length (or (mismatch name (first names) :test #'char-equal) length)))
        finally (return (substring (first names) 0 length))))

(defmethod (echo-answer :complete) ()
  (let ((completed (if (eq kind :file)
                       (fs:complete-pathname *completing-defaults* text nil :newest :old)
                     (let ((names (names-starting-with text)))
                       (if names (common-start names) text)))))
    (when (string-equal completed text)
      (beep))
    (send self :replace 0 (string-length text) completed)))

(defmethod (echo-answer :complete-word) ()
  "Goes on to the next word of a name if one has been finished, and otherwise completes."
  (let ((longer (and (eq kind :name) (first (names-starting-with (string-append text #\space))))))
    (cond (longer (send self :replace 0 (string-length text) (substring longer 0 (1+ (string-length text)))))
          ((and (eq kind :name) (null (names-starting-with text))) (send self :insert #\space))
          (t (send self :complete)))))

(defmethod (echo-answer :list) ()
  (remove-typeout *window*)
  (format t "~&~:[Nothing matches.~;~:*~{~3@{~38A~}~%~}~]"
          (if (eq kind :file)
              (loop with pattern = (fs:wildcard-defaulted (string-append text "*")
                                                          (whole-directory *completing-defaults*))
                    for (file) in (rest (fs:directory-list (newest pattern)))
                    collect (name-and-type file))
            (sort (names-starting-with text) #'string-lessp))))

(defmethod (echo-answer :result) ()
  "The text; or where only one of the names will do, the one that it stands for."
  (let ((names (and (eq kind :name) (eq *completing-mode* :strict) (not (equal text "")) (names-starting-with text))))
    (or (find (string-length text) names :key #'string-length) (and (null (rest names)) (first names)) text)))

(defun answer-kind (comtab)
  (let ((chain (comtab-chain comtab)))
    (cond ((memq *completing-comtab* chain) :name)
          ((memq *pathname-comtab* chain) :file)
          (t :string))))

(defun read-echo-answer (prompt initial kind)
  (let ((answer (make-instance 'echo-answer :prompt prompt :kind kind))
        (*mode-line-note* nil)
        (actions (send *style* :echo-keys (memq kind '(:name :file)))))
    (send answer :insert (or initial ""))
    (unwind-protect
        (loop for key = (send answer :read-key)
              for action = (second (assq key actions))
              until (eq key *echo-terminator*)
              do (cond (action (send answer action))
                       ((quoted-ascii key) (send answer :insert (quoted-ascii key)))
                       (t (beep)))
              finally (return (send answer :result)))
      (send-if-handles *terminal-io* :make-complete))))

(defmethod (terminal-style :read-string) (prompt default initial ignore comtab)
  (let ((string (if (eq *supplied-answers* :ask)
                    (read-echo-answer (send self :echo-prompt (string-right-trim ":" prompt) default)
                                      initial (answer-kind comtab))
                  (let ((answer (next-supplied-answer)))
                    (if (stringp answer) answer (apply #'string-append "" (mapcar #'read-quoted-ascii answer)))))))
    (when *mini-buffer-history*
      (remember string *mini-buffer-history*))
    string))

(defun read-search-string (prompt)
  "Reads a string to search for. An empty one is the last one again."
  (let ((string (read-string prompt :default (first *search-history*) :history '*search-history*)))
    (if (equal string "") (barf "Nothing has been searched for.") string)))

(defun read-decimal (prompt)
  (let ((string (read-string prompt)))
    (or (ignore-errors (parse-integer string)) (barf "~S is not a number." string))))

;;; Questions

(defmethod (terminal-style :question-prompt) (question)
  (format nil "~A (y or n)" question))

(defmethod (terminal-style :y-or-n-p) (question)
  (do-forever
    (selectq (ask-key "~A" (send self :question-prompt question))
      ((#/Y #\space) (return t))
      ((#/N #\rubout #\overstrike) (return nil))
      (otherwise (beep)))))

(defun read-yes-or-no (prompt)
  (do-forever
    (let ((answer (ass #'string-equal (read-echo-answer prompt nil :string) '(("yes" t) ("y" t) ("no" nil) ("n" nil)))))
      (if answer (return (second answer)) (beep)))))

(defmethod (terminal-style :yes-or-no-p) (question)
  (read-yes-or-no (format nil "~A (yes or no) " question)))
