;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The ways to begin a draft: new mail, bug reports, forwarding and replies.

(define-zmail-command com-zmail-mail "Write a new message." ((:keys #/M))
  (let ((mode (mode-for-button :mail *mail-middle-mode* *mail-modes*
                               '("Write a new message." "Write a bug report." "Write a message that has this one in it."
                                 "Send this message, unchanged, to other people."
                                 "Write a note that goes straight into your mail file.")))
        (*zmail-command-button* :left))
    (selectq mode
      (:bug (com-zmail-bug))
      (:forward (com-zmail-forward))
      (:redistribute (com-zmail-redistribute-msg))
      (:local (edit-draft (start-draft :mail () *default-mail-template* #'fill-in-local-mail)))
      (otherwise (edit-draft (start-draft :mail () *default-mail-template* #'false))))))

(defun fill-in-local-mail ()
  (delete-field :to)
  (add-field :fto (send (primary-mail-pathname) :string-for-printing)))

(defun mail (&optional recipient text edit-p)
  "Send the string TEXT to RECIPIENT. Without a TEXT, or with EDIT-P, write the message in ZMACS."
  (if (and recipient text (not edit-p))
      (send-message (format nil "To: ~A" (folded recipient)) text)
    (ed (list :mail (and recipient (folded recipient)) text (and (fixp edit-p) edit-p))))
  (values))

(defun bug (&optional (topic "LISPM") text edit-p)
  "Like MAIL, to those who look after the program TOPIC."
  (mail (bug-address topic) text edit-p))

;;; Bug reports

(defvar *bug-recipients* '(("ZWEI" . "The editor.") ("ZMail" . "The mail reader.") ("LISPM" . "The rest of the system.")
                           ("LMMAN" . "The documentation.") ("Hardware" . "This machine itself."))
  "The topics of bug reports, each with a description.")

(defun add-bug-recipient (topic &optional (documentation ""))
  "Offer TOPIC in the menu of bug reports. They go to BUG-topic."
  (setq *bug-recipients* (append (remq (ass #'string-equal topic *bug-recipients*) *bug-recipients*)
                                 (list (cons topic documentation))))
  topic)

(defmacro (:bug-reports si:defsystem-macro) (topic &optional (documentation ""))
  (add-bug-recipient (string topic) documentation)
  nil)

(defun choose-bug-topic ()
  (or (zmail-menu-choose `(,@(loop for (topic . documentation) in *bug-recipients*
                                   collect (list topic :value topic :documentation documentation))
                           ,(menu-action "Other" nil "Type another topic.")))
      (typein-line-readline "Topic of the report:")))

(defun bug-address (topic)
  "Where reports about TOPIC go. The site option :HOST-FOR-BUG-REPORTS can name the host."
  (format nil "BUG-~A~@[@~A~]" topic (si:get-site-option :host-for-bug-reports)))

(defun fill-in-bug-report (topic)
  (default-field :to (bug-address topic))
  (add-text-end (format nil "In ~A in ~A ~A, on ~A:~2%"
                        topic (machine-type) (software-version) (send (send (fs:user-homedir) :host) :name))))

(define-zmail-command com-zmail-bug "Write a bug report." ()
  (let ((topic (choose-bug-topic)))
    (edit-draft (start-draft :bug () *default-bug-template* #'(lambda () (fill-in-bug-report topic))))))

;;; Forwarding

(defun fill-in-forwarding (msgs)
  (when *forwarded-add-subject*
    (add-field :subject (format nil "[~A~@[: ~A~]]" (address-list-string (msg-mailboxes (car msgs) :from))
                                (msg-field (car msgs) :subject))))
  (add-text-end (format nil "~A~%~A~A~%" *forwarded-message-begin* (msgs-text msgs *forwarded-message-separator*)
                        *forwarded-message-end*)))

(define-zmail-command com-zmail-forward "Write a message that has this one in it." (:msg (:keys #/F))
  (let ((msgs (command-msgs)))
    (edit-draft (start-draft :forward msgs *default-forwarding-template* #'(lambda () (fill-in-forwarding msgs))))))

;;; Replies

(defun wanted-in-reply-p (address)
  (loop for pattern in *dont-reply-to*
        never (fs:%wildcard-match-p (string-upcase (string-append pattern "*")) (string-upcase (getf address :name)))))

(defun reply-recipients (msg mode)
  "The addresses for the To field and for the CC field of a reply. MODE is one of *REPLY-MODES*."
  (let ((sender (or (msg-mailboxes msg :reply-to) (msg-mailboxes msg :from)))
        (to (subset #'wanted-in-reply-p (msg-mailboxes msg :to)))
        (cc (subset #'wanted-in-reply-p (msg-mailboxes msg :cc)))
        (seen ()))
    (flet ((new (&rest lists)
             (loop for address in (apply #'append lists)
                   unless (mem #'string-equal (address-string address) seen)
                     do (push (address-string address) seen)
                     and collect address)))
      (selectq mode
        (:all (values (new sender to) (new cc)))
        (:all-cc (values (new sender) (new to cc)))
        (:cc-all (values (new to) (new sender cc)))
        (:to (new sender to))
        (:to-cc (values (new sender) (new to)))
        (:cc-to (values (new to) (new sender)))
        (otherwise (new sender))))))

(defun fill-in-reply (msg mode yank-p)
  (multiple-value-bind (to cc) (reply-recipients msg mode)
    (default-field :to (address-list-string to *reply-header-format*))
    (and cc (add-field :cc (address-list-string cc *reply-header-format*))))
  (and (msg-field msg :subject) (add-field :subject (msg-field msg :subject)))
  (and *generate-in-reply-to-field* (add-field :in-reply-to (msg-reference msg)))
  (and yank-p (add-text-end (yanked-text (list msg) t))))

(defun reply-menu-items ()
  (append (alternative-items *reply-modes*
                             '("To the sender and the To field, with the CC field as CC."
                               "To the sender, with the To and CC fields as CC."
                               "To the To field, with the sender and the CC field as CC."
                               "To the sender and the To field." "To the sender, with the To field as CC."
                               "To the To field, with the sender as CC." "To the sender alone."))
          (loop for mode in *reply-window-modes*
                for explanation in '("Use the windows of any other draft." "Keep the original in sight."
                                     "Start with the original quoted.")
                collect (menu-action (alternative-name mode) mode
                                     (string-append explanation " Then choose who gets the reply.")))))

(defun choose-reply-modes ()
  (loop with window-mode = *reply-window-mode*
        as choice = (zmail-menu-choose (reply-menu-items) "Recipients")
        while (memq choice *reply-window-modes*)
        do (setq window-mode choice)
        finally (return (values choice window-mode))))

(define-zmail-command com-zmail-reply "Write an answer to this message.
With an argument of 1, address it to the sender alone." (:msg (:keys #/R))
  (multiple-value-bind (mode window-mode)
      (selectq *zmail-command-button*
        (:right (choose-reply-modes))
        (:middle (values *middle-reply-mode* *middle-reply-window-mode*))
        (otherwise (values (if (and *numeric-arg-p* (= *numeric-arg* 1)) *1r-reply-mode* *reply-mode*)
                           *reply-window-mode*)))
    (loop for msg in (command-msgs)
          as draft = (start-draft :reply (list msg) *default-reply-template*
                                  #'(lambda () (fill-in-reply msg mode (eq window-mode :yank))))
          when (eq window-mode :show-original) do (setf (draft-configuration draft) :reply)
          always (edit-draft draft))))
