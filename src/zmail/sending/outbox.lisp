;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The outbox: a mail file of what could not be sent. The field Not-sent-to says who still lacks each message.

(defun outbox-pathname ()
  "The file in which the user's mail waits when it cannot be sent."
  (user-file-pathname "OUTBOX"))

(defun stored-awaiting (stored addresses)
  (%stored-with-fields (%stored-without-fields stored '("not-sent-to"))
                       (fields-string `(("Not-sent-to" . ,(address-list-string addresses))))))

;; If the user has read the outbox in, saving that buffer later must not hide what is added now.
(defun add-to-outbox (stored addresses)
  "Keep STORED, safely on the disk, for ADDRESSES."
  (let ((waiting (stored-awaiting stored addresses)))
    (if (loaded-mail-buffer (outbox-pathname))
        (let ((buffer (find-mail-buffer (outbox-pathname))))
          (send buffer :add-msgs (list (stored-msg waiting buffer)))
          (send buffer :save))
      (append-to-inbox (outbox-pathname) waiting))))

(defun outbox-msgs ()
  (or (and (probef (outbox-pathname))
           (subset #'undeleted-msg-p (send (find-mail-buffer (outbox-pathname)) :msg-list)))
      (barf "Nothing waits in the outbox.")))

(defun awaiting-addresses (msg)
  (or (msg-mailboxes msg :not-sent-to)
      (subset-not #'recipient-inbox (or (msg-mailboxes msg :redistributed-to) (msg-mailboxes msg :to :cc :bcc)))))

(defun send-outbox-msg (msg)
  "Send MSG by the mail account, and save the outbox without it. Returns NIL, or a string about who still lacks it."
  (let* ((*served* ())
         (addresses (awaiting-addresses msg))
         (foreign (subset #'foreign-address-p addresses))
         (refusal (and foreign (send-by-account (msg-stored msg) foreign)))
         (left (subset-not #'served-p addresses)))
    (cond ((null *served*))
          (left (replace-msg-stored msg (stored-awaiting (msg-stored msg) left)))
          (t (forget-msgs #'(lambda (each) (eq each msg)))))
    (send (msg-owner msg) :save)
    (and (or left (null *served*))
         (or refusal (format nil "NOT SENT to ~A: no host is named." (address-list-string left))))))

(define-zmail-command com-zmail-select-outbox "Show the mail that is waiting to be sent." ()
  (select-zmail-buffer (msg-owner (car (outbox-msgs)))))

(define-zmail-command com-zmail-send-outbox "Send the mail that is waiting, by the mail account." ()
  (let ((msgs (outbox-msgs)))
    (or (account-can-p :send) (barf "NOT SENT: there is no mail account. See hornet serve --mail."))
    (let ((problems (remq nil (mapcar #'send-outbox-msg msgs))))
      (typein-line "~D message~:P sent.~{  ~A~}" (- (length msgs) (length problems)) problems))))

(define-zmail-command com-zmail-download-outbox
                      "Hand your own computer the mail that is waiting, as .eml files for another program to send." ()
  (let ((msgs (outbox-msgs)))
    (dolist (msg msgs)
      (download-msg msg t))
    (typein-line "~D message~:P downloaded. Once sent, delete ~:[it~;them~] from ~A."
                 (length msgs) (cdr msgs) (outbox-pathname))))
