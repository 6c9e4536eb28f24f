;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Getting a message to its recipients.
;;; Mail for a user of this machine goes to that user's inbox. The rest goes by the account, or waits in the outbox.

(defvar *served* ()
  "The mailboxes, as strings, and the file buffers that have had the message being sent.
After a failure half way, the next try leaves them out.")

(defun recipient-inbox (address)
  "The inbox of ADDRESS, if that is a user with a directory on this machine."
  (cond ((not (local-address-p address)) nil)
        ((mem #'string-equal (getf address :name) '("MSGS" "*MSG")) (announcements-pathname))
        (t (condition-case ()
               (let ((inbox (user-inbox-pathname (if (own-address-p address) user-id (getf address :name)))))
                 (and (not (send inbox :wild-p))
                      (or (own-address-p address) (not (errorp (open inbox :direction :probe-directory :error nil))))
                      inbox))
             (fs:pathname-error nil)))))

(defun foreign-address-p (address)
  "Whether ADDRESS names another computer, so that only a mail account could reach it."
  (and (getf address :host)
       (not (string-equal (car (getf address :host)) "LM"))
       (not (recipient-inbox address))))

(defun served-p (address)
  (mem #'equalp (address-string address) *served*))

(defun note-served (address)
  (push (address-string address) *served*))

(defun send-by-account (stored addresses)
  "Send STORED to ADDRESSES by the mail account. Returns NIL, or a string about those that were refused."
  (let ((refusals (condition-case (problem) (ask-account #'%send-by-account stored (mapcar #'address-string addresses))
                    (barf (barf "NOT SENT. ~A" (send problem :report-string))))))
    ;; The server may spell an address in its own way. If it refuses all, it matters little how.
    (when (< (length refusals) (length addresses))
      (dolist (address addresses)
        (or (ass #'string-equal (address-string address) refusals) (note-served address))))
    (and refusals (format nil "NOT SENT to ~:{~A (~A)~:^, ~}." refusals))))

(defun deliver-locally (stored addresses served-inboxes)
  "Put STORED in the inboxes of those of ADDRESSES that have one. Returns SERVED-INBOXES, with those."
  (dolist (address addresses served-inboxes)
    (let ((inbox (recipient-inbox address)))
      (when inbox
        (or (memq inbox served-inboxes) (append-to-inbox inbox stored))
        (push inbox served-inboxes)
        (note-served address)))))

(defun deliver (stored recipients &optional (blind-stored stored) blind-recipients)
  "Give STORED to RECIPIENTS, and BLIND-STORED to BLIND-RECIPIENTS, and say what became of it.
Barfs if the mail account took it for nobody. If it refused only some, returns a string that says so."
  (let* ((all (remove-duplicates (subset-not #'served-p (append recipients blind-recipients))
                                 :key #'address-string :test #'string-equal :from-end t))
         (foreign (subset #'foreign-address-p all))
         (outgoing (and foreign (neq *mail-sending-mode* :comsat) (account-can-p :send) foreign))
         (refusal (and outgoing (send-by-account stored outgoing))))
    (and refusal (not (some outgoing #'served-p)) (barf "~A" refusal))
    (deliver-locally blind-stored (subset-not #'served-p blind-recipients)
                     (deliver-locally stored (subset-not #'served-p recipients) ()))
    (let ((stranded (subset-not #'(lambda (address) (or (served-p address) (memq address outgoing))) all)))
      (cond (stranded (add-to-outbox blind-stored stranded)
                      (mapc #'note-served stranded)
                      (typein-line "NOT SENT to ~A: ~A. It waits in ~A; X Download Outbox makes an .eml file of it."
                                   (address-list-string stranded) (why-stranded stranded) (outbox-pathname)))
            (t (typein-line "Sent."))))
    refusal))

(defun why-stranded (addresses)
  (cond ((not (some addresses #'foreign-address-p)) "there is no such user here")
        ((eq *mail-sending-mode* :comsat) "COMSAT holds mail until X Send Outbox")
        (t "there is no mail account")))

(defun send-fields (fields text)
  (let* ((blind (outgoing-stored fields text))
         (plain (if (fields-named fields :bcc :bfcc) (without-blind-fields blind) blind)))
    (or (field-recipients fields :to) (fields-named fields :fto)
        (barf "The message needs someone in its To field."))
    ;; Whatever can be refused is looked at before anything is delivered.
    (let* ((copies (append (loop for buffer in (field-buffers fields :fto :fcc) collect (cons buffer plain))
                           (loop for buffer in (field-buffers fields :bfcc) collect (cons buffer blind))))
           (refusal (deliver plain (field-recipients fields :to :cc) blind (field-recipients fields :bcc))))
      (loop for (buffer . stored) in copies
            unless (memq buffer *served*)
              do (send buffer :add-msgs (list (stored-msg (%copy-stored stored) buffer)))
                 (push buffer *served*))
      (and refusal (barf "~A The others have it, and sending it again will leave them out." refusal)))))

(defun without-blind-fields (stored)
  (%stored-without-fields stored '("bcc" "bfcc")))

(defun send-message (header text &optional (interval (make-interval)))
  "Send the message whose header and text are these strings, or barf.
If only some get it, INTERVAL, which holds the draft, remembers them until the rest have it too."
  (let ((*served* (send interval :get 'served)))
    (unwind-protect (progn (send-fields (parse-draft-header header) text)
                           (setq *served* ()))
      (send interval :putprop *served* 'served))))

(defun send-message-in-interval (header text)
  (send-message header text *interval*))

(setq *send-mail-function* 'send-message-in-interval)

;;; Redistribution

(defun redistribute-msgs (msgs)
  "Ask for recipients, and send them MSGS just as they came."
  (let* ((recipients (or (mailboxes (checked-addresses (typein-line-readline "Redistribute to:")))
                         (barf "There is nobody to send it to.")))
         (fields (fields-string `(("Redistributed-date" . ,(header-date-string (get-universal-time)))
                                  ("Redistributed-by" . ,(address-string (sender-address) *send-header-format*))
                                  ("Redistributed-to" . ,(address-list-string recipients *send-header-format*)))))
         (refusal nil))
    (dolist (msg msgs)
      (let ((*served* ()))
        (setq refusal (or (deliver (%stored-with-fields (msg-stored msg) fields) recipients) refusal)))
      (msg-put msg 'redistributed t))
    (and refusal (barf "~A The others have it." refusal))))

(define-zmail-command com-zmail-redistribute-msg "Send this message, unchanged, to other people." (:msg)
  (redistribute-msgs (command-msgs)))

(define-zmail-command com-zmail-redistribute-all "Send every message of this buffer, unchanged, to other people." (:msg)
  (redistribute-msgs (send *zmail-buffer* :msg-list)))
