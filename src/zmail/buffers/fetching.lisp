;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Mail that stays where it is, on a server or among the announcements, and must be fetched just once.
;;; Each batch becomes a version of an inbox, which carries a receipt for it. The receipt is then added to a file that
;;; outlasts the inbox. After a crash between those two steps, it is still there to be added.

(defun receipts-pathname (inbox)
  (send inbox :new-type "RECEIPTS"))

(defun read-receipts (inbox)
  "The text of all the receipts for what has been fetched into INBOX, one a line."
  (condition-case () (values (fs:read-file-text (receipts-pathname inbox)))
    (fs:file-not-found "")))

(defun record-receipt (inbox receipt)
  (append-to-file (receipts-pathname inbox) (fs:%encode-text (string-append receipt #\return))))

(defun recover-receipt (inbox)
  "Record the receipt of the last batch in INBOX, in case a crash prevented that. Twice does no harm."
  (let ((properties (car (last (file-versions inbox)))))
    (and properties (get properties :receipt) (record-receipt inbox (get properties :receipt)))))

(defun store-batch (inbox messages receipt)
  (and messages (fs:write-file-contents inbox (%delivery-contents messages) :characters t :receipt receipt))
  (record-receipt inbox receipt))

;;; The account

(defun ask-account (primitive &rest arguments)
  "Call one of the primitives that use the mail account, and barf if it fails."
  (multiple-value-bind (result problem) (apply primitive arguments)
    (if (eq result :failed) (barf "~A" problem) result)))

(defun account-can-p (ability)
  "Whether there is a mail account with the ABILITY :FETCH or :SEND."
  (destructuring-bind (&optional address fetch-p send-p) (ask-account #'%mail-account)
    (setq *account-address* address)
    (if (eq ability :fetch) fetch-p send-p)))

(defun account-inbox-pathname ()
  (user-file-pathname "FETCHED"))

(defconst *most-bytes-fetched* (* 64 1024 1024) "Get New Mail stops fetching after about this much.")

(defun fetch-account-mail (inbox)
  "Bring what is new on the mail account, if there is one, into INBOX."
  (when (account-can-p :fetch)
    (with-progress ("Fetching from ~A" *account-address*)
      (loop initially (note-progress 0)
            as (messages receipt remaining) = (ask-account #'%fetch-account-mail (read-receipts inbox))
            do (and receipt (store-batch inbox messages receipt))
            sum (length messages) into count
            sum (loop for stored in messages sum (%stored-size stored)) into bytes
            while (plusp remaining)
            do (when (> bytes *most-bytes-fetched*)
                 (barf "~D more wait on the server. Type G again for them." remaining))
               (note-progress (// (* 100 count) (+ count remaining)))))))

(defun count-account-mail ()
  "How many messages wait on the mail account. It is 0 if there is none, or it cannot be reached."
  (condition-case ()
      (if (account-can-p :fetch) (ask-account #'%count-account-mail (read-receipts (account-inbox-pathname))) 0)
    (barf 0)))
