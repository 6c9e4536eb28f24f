;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Writing mail, and handing it to ZMail to deliver.

(defstylevariable *hemlock-reply-to-message-prefix-action* nil :keyword
  "Who gets a reply that is begun with an argument: everyone for :CC-ALL, and only the sender for :NO-CC-ALL."
  "Reply to Message Prefix Action")
(defstylevariable *hemlock-deliver-message-confirm* nil :boolean "Whether Deliver Message asks first.")

(defun hemlock-components (file)
  "The header that the user keeps in FILE for new drafts, or else the usual one."
  (format nil "~A~&" (or (hemlock-home-text file) (hemlock-draft-header "To" "" "cc" "" "Subject" ""))))

(defun hemlock-repl-switch (&rest switches)
  "The words that follow any of SWITCHES on the repl line of the file MH-PROFILE."
  (loop for (word value) on (ass #'string-equal "repl:" (hemlock-home-lines "MH-PROFILE"))
        when (mem #'string-equal word switches) collect value))

(defun hemlock-message-for-draft (msg)
  "A Message buffer that shows MSG, and that its headers will not reuse."
  (if (hemlock-kind-p *interval* :message)
      (hemlock-reserve-message-buffer *interval*)
    (hemlock-fill-with-mail (hemlock-new-message-buffer (and (hemlock-kind-p *interval* :headers) *interval*))
                            (list msg))))

(defstylecom hemlock-send-message ("C-X M" "Headers: s" "Headers: m" "Message: s" "Message: m")
        "Begins a message in a Draft buffer. Deliver Message sends it." ()
  (let ((msg (if (hemlock-kind-p *interval* :headers)
                 (nth (bp-line-number (point)) (send *interval* :listed-msgs))
               (and (hemlock-kind-p *interval* :message) (send *interval* :mail-msg)))))
    (hemlock-begin-draft :draft (hemlock-components "COMPONENTS") :message (and msg (hemlock-message-for-draft msg)))))

(defun hemlock-reply-to-all-p ()
  (selectq (and *numeric-arg-p* *hemlock-reply-to-message-prefix-action*)
    (:cc-all t)
    (:no-cc-all nil)
    (otherwise (mem #'equalp "all" (hemlock-repl-switch "-cc")))))

(defun hemlock-reply-header (msg all-p)
  (multiple-value-bind (to cc) (reply-recipients msg (if all-p :all-cc :sender))
    (when (mem #'equalp "me" (hemlock-repl-switch "-nocc" "-no-cc"))
      (setq cc (subset-not #'(lambda (address) (or (own-address-p address) (own-foreign-address-p address))) cc)))
    (hemlock-draft-header "To" (address-list-string to *reply-header-format*)
                          "cc" (and cc (address-list-string cc *reply-header-format*))
                          "Fcc" (first (hemlock-repl-switch "-fcc"))
                          "Subject" (hemlock-reply-subject msg)
                          "In-reply-to" (msg-reference msg))))

(defun hemlock-reply (other-window-p)
  (let* ((all-p (hemlock-reply-to-all-p))
         (msg (first (hemlock-chosen-msgs))))
    (hemlock-begin-draft :draft (hemlock-reply-header msg all-p)
                         :message (hemlock-message-for-draft msg) :answered msg :other-window-p other-window-p)))

(defstylecom hemlock-reply-to-message ("Headers: r")
        "Begins an answer to this message. For an argument, see Reply to Message Prefix Action."
        ((:name "Reply to Message"))
  (hemlock-reply nil))

(defstylecom hemlock-reply-to-message-in-other-window ("Message: r")
        "Like Reply to Message, in a new window under the message." ((:name "Reply to Message in Other Window"))
  (hemlock-reply t))

(defstylecom hemlock-forward-message ("Headers: f" "Message: f") "Begins a message that has this one in it." ()
  (hemlock-begin-draft :draft (string-append (hemlock-components "FORWCOMPS")
                                             (hemlock-forwarded-text (hemlock-chosen-msgs)))))

(defstylecom hemlock-goto-message-buffer ("Draft: H-M") "Selects the message that this draft refers to." ()
  (hemlock-require-kind :draft)
  (select-buffer (hemlock-draft-message)))

(defstylecom hemlock-draft-help ("Draft: H-?") "Lists the keys of Draft mode." (km)
  (hemlock-describe-mode-keys 'hemlock-draft-mode))

;;; Delivery

(defun hemlock-send-draft (draft)
  "Sends the text of the interval DRAFT, and saves the folders that its Fcc fields name."
  (hemlock-start-mail)
  (multiple-value-bind (fields text) (hemlock-draft-parts draft)
    (let ((folders (loop for (nil . names) in (fields-named fields :fcc)
                         append (loop for name in (split-at-commas names) collect (hemlock-folder name t)))))
      (send-message (fields-string (append (fields-not-named fields :fcc)
                                           (loop for folder in folders collect (cons "Fcc" (send folder :name)))))
                    text draft)
      folders)))

(defun hemlock-prompt-draft ()
  "Reads the ID of a draft. Returns its buffer, or else an interval with the text of its file; and its pathname."
  (let* ((id (hemlock-prompt-integer "Draft message ID:"))
         (pathname (hemlock-draft-pathname id)))
    (values (cond ((find-buffer-for pathname))
                  ((probef pathname) (file-interval pathname))
                  (t (barf "There is no draft ~D." id)))
            pathname)))

(defstylecom hemlock-deliver-message ("Draft: H-S" "Draft: H-C")
        "Sends this draft, and deletes it. In another buffer, asks for the ID of a draft that was saved." ()
  (multiple-value-bind (draft pathname)
      (if (hemlock-kind-p *interval* :draft) (values *interval* (send *interval* :pathname)) (hemlock-prompt-draft))
    (when (and *hemlock-deliver-message-confirm* (not (ask-y-or-n "Deliver the message?")))
      (barf "Nothing was sent."))
    (when (and (typep draft 'zmacs-buffer) (send draft :modified-p))
      (write-buffer draft pathname))
    (let ((folders (hemlock-send-draft draft))
          (answered (send-if-handles draft :mail-msg)))
      (cond ((hemlock-kind-p draft :draft) (hemlock-discard-draft draft))
            ((typep draft 'zmacs-buffer) (remove-buffer draft)))
      (when (and answered (hemlock-msg-id answered))
        (msg-put answered 'answered t)
        (hemlock-update-headers (list answered))
        (pushnew (msg-owner answered) folders))
      (save-buffers-safely folders)
      (hemlock-delete-draft-file pathname)))
  dis-text)

(defun hemlock-delete-draft-file (pathname)
  "A file to which the user has written a draft under another name is left alone."
  (let ((id (hemlock-whole-number (string-left-trim "DRAFT-" (string (send pathname :name))))))
    (when (and id (eq pathname (hemlock-draft-pathname id)))
      (hemlock-delete-versions pathname))))

(defstylecom hemlock-delete-draft-and-buffer ("Draft: H-Q") "Gives up this draft, and deletes its file."
        ((:name "Delete Draft and Buffer"))
  (hemlock-delete-draft-file (send (hemlock-require-kind :draft) :pathname))
  (hemlock-discard-draft *interval*))

(defstylecom hemlock-remail-message ("Headers: H-R" "Message: H-R") "Sends this message, unchanged, to other people." ()
  (flet ((addresses (prompt)
           (let ((text (read-string prompt)))
             (and (not (blank-string-p text)) (mailboxes (checked-addresses text))))))
    (let* ((msgs (hemlock-chosen-msgs))
           (to (or (addresses "Resend To:") (barf "There is nobody to send it to.")))
           (cc (addresses "Resend Cc:"))
           (fields (fields-string `(("Resent-Date" . ,(header-date-string (get-universal-time)))
                                    ("Resent-From" . ,(address-string (sender-address) *send-header-format*))
                                    ("Resent-To" . ,(address-list-string to *send-header-format*))
                                    ,@(and cc `(("Resent-Cc" . ,(address-list-string cc *send-header-format*))))))))
      (dolist (msg msgs dis-none)
        (let* ((*served* ())
               (refusal (deliver (%stored-with-fields (msg-stored msg) fields) (append to cc))))
          (and refusal (barf "~A The others have it." refusal)))))))
