;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MicroEMACS: its mode line, echo line, prefixes, undo, messages and key bindings.

(defvar *ue-make-backups* nil "Whether MicroEMACS copies a file before it first saves it, as its option -b did.")
(defvar *ue-read-only* nil "Whether MicroEMACS makes the buffers of files read-only, as its option -r did.")
(defvar *ue-profile* nil "The profile for MicroEMACS to start with, as its option -p gave. NIL means PE.PRO.")
(defvar *ue-tab-size* nil "How many columns apart MicroEMACS has tab stops. NIL leaves each buffer its own.")
(defvar *ue-save-tabs-p* t "Whether MicroEMACS writes tabs to files, rather than spaces in their place.")
(defvar *ue-fill-column* 70 "How wide the lines that MicroEMACS fills may be.")

(defflavor microemacs-style ((typing-p nil)) (window-mode-lines-mixin terminal-style)
  (:documentation "Dave Conroy's MicroEMACS 30, as Mark Alexander has kept it."))

(defmethod (microemacs-style :spell) (words)
  (string-downcase (hyphenated words)))

(defmethod (microemacs-style :short-name) (pathname)
  (name-and-type pathname))

(defmethod (microemacs-style :active-modes) (interval)
  "A mode that an extension has set takes the place of any other."
  (and (not (send interval :get 'ue-mode)) (subset #'(lambda (mode) (assq mode modes)) (interval-modes interval))))

(defmethod (microemacs-style :window-label) (window)
  (let* ((buffer (window-interval window))
         (file (send-if-handles buffer :pathname)))
    (format nil "~:[ ~;*~]MicroEMACS ~@[(~A) ~]~A~@[ File:~A~]~:[~; [Read only]~]"
            (send buffer :modified-p)
            (or (send buffer :get 'ue-mode) (and (active-modes buffer) (mode-names buffer)))
            (style-buffer-name buffer) (and file (file-title file)) (send buffer :read-only-p))))

(defmethod (microemacs-style :undefined-keys) (keys)
  (barf "~A is unbound" (style-keys-string keys)))

(defmethod (microemacs-style :prefix-string) (keys)
  (style-keys-string keys))

(defmethod (microemacs-style :echo-prompt) (prompt default)
  (format nil "~A~@[ [~A]~]: " prompt (and default (echo-spelling default))))

(defmethod (microemacs-style :echo-keys) (completing-p)
  `((#\rubout :rubout) (#\overstrike :rubout) (#\c-d :delete) (#\delete :delete) (#\c-k :kill) (#\c-u :clear)
    (#\c-a :beginning) (#\home :beginning) (#\c-e :end) (#\end :end)
    (#\c-b :backward) (#\hand-left :backward) (#\c-f :forward) (#\hand-right :forward)
    (#\c-q :quote) (#\c-s :fill-in)
    ,@(and completing-p '((#\space :complete-word) (#\tab :complete) (#/? :list)))))

(defmethod (microemacs-style :yes-or-no-p) (question)
  (read-yes-or-no (format nil "~A [y//n]? " (string-right-trim "?" question))))

(defmethod (microemacs-style :y-or-n-p) (question)
  "Every reply ends with Return."
  (send self :yes-or-no-p question))

(defmethod (microemacs-style :replacement-keys) ()
  (values '((#\space :replace) (#/, :replace) (#/. :last) (#/N :skip) (#/! :rest))
          "[Replace ~A with ~A: Space or , replaces, . replaces and quits, n skips, ! replaces the rest, C-G quits]"))

(defmethod (microemacs-style :search-action) (key state)
  (selectq key
    ((#\c-n #\c-p)
     ;; As the first key, these take up the last string whichever way the search was going.
     (setf (state-reverse-p state) (if (equal (state-string state) "") (eq key #\c-p) (state-reverse-p state)))
     (if (eq key #\c-p) :backward :forward))
    (#\c-f :forward)
    (#\c-b :backward)
    (#\c-^ (read-quoted-ascii))
    ((#\c-u #\c-x) (quoted-ascii key))
    (#\c-g :abort)
    (otherwise (ascii-search-action key state))))

(defmethod (microemacs-style :after :use-variables) (interval)
  (impose-tab-width *ue-tab-size* interval))

(defmethod (microemacs-style :before :run-command) (command)
  "Each command is one thing to undo, and so is each run of typing."
  (let ((continues-p typing-p))
    (setq typing-p (memq (shared-command command) '(com-self-insert com-insert-crs ue-ins-self-with-wrap)))
    (begin-undo-batch *interval* (if typing-p "Typing" "Command") (and typing-p continues-p))))

(defmethod (microemacs-style :text-to-save) (buffer ignore)
  (when *ue-make-backups*
    (back-up-once buffer))
  (unless *ue-save-tabs-p*
    (let ((copy (make-interval (send buffer :string)))
          (*indent-with-tabs* nil))
      (impose-tab-width (or *ue-tab-size* (send buffer :get-attribute :tab-width)) copy)
      (loop for (end start) = (multiple-value-list (search-text (or start (first-bp copy)) #\tab))
            while end
            do (replace-interval start end (whitespace-between copy (bp-column start) (bp-column end))))
      copy)))

(defstyle microemacs-style "MicroEMACS" ue)

(share-variables ue
  (nil *word-syntax-table* (plain-word-syntax "$_") :fixed)
  (nil *paragraph-delimiter-list* '(#\space #\tab #/@ #/.) :fixed)
  (nil *text-justifier-escape-list* '(#/@ #/.) :fixed)
  (nil *alphabetic-case-affects-search* nil :fixed)
  (nil *truncate-lines* t :fixed))

(defun ue-inform (format-string &rest format-args)
  "Says something that is not an error, and therefore in brackets."
  (typein-line "[~?]" format-string format-args)
  dis-none)

;;; Prefixes

(share-commands ue
  ("universal-argument" com-universal-argument "C-U"))

(defstylecom ue-meta-prefix ("Altmode") "Gives the next key the META flag." (km (:shifts 2))
  (execute-with-shifts 2))

(defstylecom ue-control-prefix ("C-^" "C-X C-^") "Gives the next key the CONTROL flag." (km (:shifts 1))
  (execute-with-shifts 1))

(defstylecom ue-control-meta-prefix ("C-\") "Gives the next key the CONTROL and META flags." (km (:shifts 3))
  (execute-with-shifts 3))

(defstylecom ue-extended-command ("M-X") "Runs a command by its name, passing on any argument." (km)
  (execute-command (read-style-command ":")))

(defstylecom ue-abort ("C-G" "C-X C-G" "C-M-G") "Cancels the command being typed, and the macro being defined." ()
  (quit-command ""))

;;; Undo

(defun ue-forget-stale-redo ()
  (when (nth-value 1 (%next-reversal *interval* t))
    (discard-redo-information *interval*)))

(defstylecom ue-undo ("C-X U") "Undoes the last command that changed this buffer, or the last run of typing." ()
  (setf (window-mark-p *window*) nil)
  (ue-forget-stale-redo)
  (com-quick-undo))

(defstylecom ue-redo ("Clear-Screen") "Undoes the last undo, unless the buffer has been changed since." ()
  (ue-forget-stale-redo)
  (com-quick-redo))

;;; Messages

(defvar *ue-message* nil "The lines that display-message shows.")

(defstylecom ue-display-message () "Shows the message a line at a time. Space goes on, Backspace back, and C-G stops.
C-C stops, and erases the lines that have been read." (km)
  (loop with number = 0
        while (< number (length (or *ue-message* (return (ue-inform "No message")))))
        do (show-prompt "~A" (nth number *ue-message*))
           (selectq (read-key)
             ((#\c-n #\space #\return) (incf number))
             ((#\c-p #\overstrike #\rubout) (setq number (max 0 (1- number))))
             (#\c-c (setq *ue-message* (nthcdr (1+ number) *ue-message*))
                    (loop-finish))
             (otherwise (beep)))
        finally (typein-line ""))
  dis-none)

(defstylecom ue-display-version ("C-M-V") "Makes the version the message, and shows it." (km)
  (setq *ue-message* (list "MicroEMACS version 30, as a style of ZMACS"))
  (ue-display-message))

(defstylecom ue-echo ("C-X C-E")
  "Reads a line, and shows it in the echo line. A profile can tell of its progress so." (km)
  (report-progress "~A" (read-string "Echo:"))
  dis-none)

;;; Keys

(defstylecom ue-help ("Help") "Tells which command the next key runs." (km)
  (multiple-value-bind (command keys) (read-keys-answer "Key: ")
    (ue-inform "~A is ~:[unbound~;bound to ~:*~A~]" (style-keys-string keys) (and command (command-name command)))))

(defstylecom ue-bind-to-key () "Reads the name of a command and then a key, and connects them." (km)
  (let ((command (read-style-command "Function:")))
    (bind-keys (send *style* :comtab) (nth-value 1 (read-keys-answer "Key: ")) command))
  dis-none)

(defstylecom ue-display-bindings () "Lists the keys and their commands, in another window." (km)
  (pop-up-text "*blist*" (format nil "~:{~16A~A~%~}" (loop for (keys command) in (style-bindings)
                                                           collect (list keys (command-name command))))))
