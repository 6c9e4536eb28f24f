;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Editor commands for the header of a message.

(defvar *draft-comtab* (make-comtab :parent *msg-edit-comtab*) "The commands for a draft in ZMail.")

(defun go-to-draft-bp (bp)
  "Move point to BP, in whichever window shows its part of the draft."
  (unless (eq (bp-interval bp) *interval*)
    (make-window-current (find (bp-interval bp) (send *editor* :visible-windows) :key #'window-interval)))
  (move-bp (point) bp)
  dis-text)

(defun visit-field (type list-p)
  "Go to the field of TYPE, ready to add to it if it is LIST-P and otherwise to replace it.
The argument can change that."
  (if (minusp *numeric-arg*)
      (progn (delete-field type) dis-text)
    (let ((field (or (find-field type) (add-field type ""))))
      (go-to-draft-bp (cond ((zerop *numeric-arg*) (field-contents-start field))
                            ((and list-p (not (blank-string-p (field-contents field)))) (insert (field-end field) ", "))
                            (t (replace-interval (search-text field ":") (field-end field) " ")))))))

(defcom com-add-to-field "Goes to the To field, to add a recipient.
A negative argument deletes the field, and zero goes to its start." ()
  (visit-field :to t))

(defcom com-add-cc-field "Goes to the CC field, to add a recipient.
A negative argument deletes the field, and zero goes to its start." ((:name "Add CC Field"))
  (visit-field :cc t))

(defcom com-add-subject-field "Empties the Subject field and goes to it.
A negative argument deletes the field, and zero keeps what it says." ()
  (visit-field :subject nil))

(defcom com-add-from-field "Empties the From field and goes to it.
A negative argument deletes the field, and zero keeps what it says." ()
  (visit-field :from nil))

(defcom com-add-more-text "Goes to the end of the text of the message." ()
  (go-to-draft-bp (last-bp (text-interval))))

(defun msg-reference (msg)
  "How a header refers to MSG."
  (or (msg-field msg :message-id)
      (format nil "The message of ~A from ~A" (or (msg-field-text msg :date) "no date")
              (address-list-string (msg-mailboxes msg :from)))))

(defun add-reference-field (type msgs)
  (add-field type (format nil "~{~A~%~}" (mapcar #'msg-reference (or msgs (barf "There is no message to refer to.")))))
  dis-text)

(defcom com-add-in-reply-to-field "Adds a field that names the messages being replied to." ()
  (add-reference-field :in-reply-to (and (current-draft) (draft-msgs (current-draft)))))

(defcom com-add-references-field "Adds a field that names every message of ZMail's selected buffer." ()
  (add-reference-field :references (and *zmail-buffer* (send *zmail-buffer* :msg-list))))

(defun add-file-field (type)
  (let ((choice (zmail-menu-choose `(,@(buffer-menu-items (file-zmail-buffers))
                                     ,(menu-action "Find File" :find-file "Type the name of another file.")))))
    (add-field type (format nil "~A" (if (eq choice :find-file) (read-mail-pathname "Mail file") choice)))
    dis-text))

(defcom com-add-fcc-field "Has a copy of the message put in a mail file." ((:name "Add FCC Field"))
  (add-file-field :fcc))

(defcom com-add-fto-field "Addresses the message to a mail file." ((:name "Add FTo Field"))
  (add-file-field :fto))

(defcom com-add-expiration-date-field "Adds a date after which the message is of no use." ()
  (add-field :expiration-date (header-date-string (read-date "Expiration date:")))
  dis-text)

(defconst *pronoun-partners*
          '(("I" . "you") ("me" . "you") ("my" . "your") ("mine" . "yours") ("myself" . "yourself") ("I'm" . "you're")
            ("you" . "I") ("your" . "my") ("yours" . "mine") ("yourself" . "myself") ("you're" . "I'm"))
  "Each pronoun, and what the other party would say.")

(defcom com-change-subject-pronouns "Exchanges I and you, in all their forms, in the subject." ()
  (let ((field (or (find-field :subject) (barf "There is no subject."))))
    (replace-interval (field-contents-start field) (field-end field)
                      (format nil "~{~A~^ ~}"
                              (loop for word in (split-string (field-contents field) *whitespace-chars*)
                                    as bare = (string-right-trim ".,;:!?" word)
                                    as partner = (cdr (ass #'string-equal bare *pronoun-partners*))
                                    collect (string-append (or partner bare) (substring word (string-length bare)))))))
  dis-text)

(set-mail-comtab *draft-comtab*
                 '("C-X T" com-add-to-field
                   "C-X C" com-add-cc-field
                   "C-X S" com-add-subject-field
                   "C-X A" com-add-more-text)
                 '(com-add-from-field com-add-in-reply-to-field com-add-references-field com-add-fcc-field
                   com-add-fto-field com-add-expiration-date-field com-change-subject-pronouns))

;;; Addresses as units

(defun address-bounds ()
  "The start and end of each address in the header, in order, as a list of lists."
  (loop for line = (first-bp (header-interval)) then (next-line-bp (field-end line))
        while (bp-< line (header-end))
        when (line-field-name (line-string line))
          nconc (loop with start = (field-contents-start line)
                      for (from to) in (%address-spans (field-contents line))
                      collect (list (forward-char start from) (forward-char start to)))))

(defun forward-address (bp count)
  "The end of the COUNTth address after BP, or with a negative COUNT the start of one before it."
  (or (if (minusp count)
          (first (nth (- -1 count) (reverse (subset #'(lambda (bounds) (bp-< (first bounds) bp)) (address-bounds)))))
        (second (nth (max 0 (1- count)) (subset #'(lambda (bounds) (bp-< bp (second bounds))) (address-bounds)))))
      (barf "There is no address there.")))

(defcom com-forward-address "Moves to the end of this address, or of the next." (km)
  (move-point (forward-address (point) *numeric-arg*)))

(defcom com-backward-address "Moves to the start of this address, or of the one before." (km)
  (move-point (forward-address (point) (- *numeric-arg*))))

(defcom com-kill-address "Kills to the end of the address." ()
  (kill-interval (point) (forward-address (point) *numeric-arg*))
  dis-text)

(defcom com-backward-kill-address "Kills back to the start of the address." ()
  (kill-interval (point) (forward-address (point) (- *numeric-arg*)))
  dis-text)

(defcom com-exchange-addresses "Exchanges the address before point with the next one." ()
  (let ((rest (mem #'(lambda (start bounds) (bp-= start (first bounds))) (forward-address (point) -1)
                   (address-bounds))))
    (move-bp (point) (values (apply #'swap-intervals
                                    (append (first rest) (or (second rest) (barf "There is no address there.")))))))
  dis-text)

(set-mail-comtab *msg-edit-comtab*
                 '("H-F" com-forward-address
                   "H-B" com-backward-address
                   "H-K" com-kill-address
                   "H-Rubout" com-backward-kill-address
                   "H-T" com-exchange-addresses))
