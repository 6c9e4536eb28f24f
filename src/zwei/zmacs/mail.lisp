;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Writing a message in a ZMACS buffer.

(defvar *send-mail-function* nil
  "The function that sends a message, given its headers and its body as strings. It says what came of it.")
(defvar *mail-header-delimiter* "--Text Follows This Line--" "The line between the headers of a draft and its body.")

(defvariable *default-zmacs-mail-template* nil :anything
  "A mail template or command to run in each new buffer of C-X M, or NIL.")
(defvariable *default-zmacs-bug-template* nil :anything
  "A mail template or command to run in each new buffer of M-X Bug, or NIL.")

(defmajor mail-mode "Mail" "The major mode of a message being written. End sends it."
  :parent text-mode
  :keys ("End" com-exit-com-mail)
  :variables (*word-syntax-table* (prose-word-syntax)
              *list-syntax-table* (bracket-syntax)))

(defun compose-mail (&optional recipient text position (template *default-zmacs-mail-template*))
  "Selects a buffer with a draft. POSITION is where in TEXT to put point."
  (let ((buffer (or (find-if #'(lambda (buffer) (and (send buffer :get 'sent-p) (not (send buffer :modified-p))))
                             *zmacs-buffer-list*)
                    (make-buffer (loop for number from 1
                                       for name = (format nil "*Mail-~D*" number)
                                       unless (find-buffer-named name) return name)
                                 'mail-mode))))
    (send buffer :remprop 'sent-p)
    (send buffer :set-string (format nil "To: ~@[~A~]~%~A~%~@[~A~]" recipient *mail-header-delimiter* text))
    (select-buffer buffer)
    (move-point (cond ((fixp position) (forward-char (line-bp buffer 2) position t))
                      (recipient (last-bp))
                      (t (end-line (first-bp)))))
    (when template
      (funcall (or (get template 'mail-template) template)))
    (typein-line "End sends the message."))
  dis-text)

(defcom com-mail "Starts writing a message. End sends it." ()
  (compose-mail))

(defcom com-bug "Starts writing a report about a program." ()
  (compose-mail (string-append "BUG-" (read-string "Report a bug in:" :default "LISPM")) nil nil
                *default-zmacs-bug-template*))

(defun spell-out-subject (headers)
  "HEADERS with Subject: in place of its abbreviation S:."
  (let ((at (string-search (string-append #\return "S:") (string-append #\return headers))))
    (if at
        (string-append (substring headers 0 at) "Subject" (substring headers (1+ at)))
      headers)))

(defcom com-exit-com-mail "Sends this message, and selects another buffer." ()
  (multiple-value-bind (body headers-end) (search-text (first-bp) (string-append #\return *mail-header-delimiter*))
    (unless body
      (barf "The line ~A is missing." *mail-header-delimiter*))
    (funcall (or *send-mail-function* (barf "This world cannot send mail."))
             (spell-out-subject (string-interval (first-bp) (forward-char headers-end)))
             (string-interval (next-line-bp body) (last-bp))))
  (send *interval* :putprop t 'sent-p)
  (send *interval* :not-modified)
  (leave-buffer))

(set-comtab *zmacs-comtab* '("C-X M" com-mail) '(com-bug))
