;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Turning a draft into a message, and getting it to its recipients.
;;; Mail for a user of this machine goes to that user's inbox. The rest can only wait in the sender's outbox.

(defun sender-address ()
  (list :name (or *from-user-id* user-id) :host (list (or *from-host* "LM"))))

(defun parse-draft-header (string)
  "An alist of the names and contents of the fields in STRING, without the empty ones."
  (let ((fields ()))
    (dolist (line (split-string string '(#\return)))
      (cond ((blank-string-p line))
            ((and fields (memq (aref line 0) *blanks*))
             (setf (cdar fields) (string-append (cdar fields) #\return line)))
            ((line-field-name line)
             (push (cons (line-field-name line) (substring line (1+ (string-search-char #/: line)))) fields))
            (t (barf "This line of the header is not a field: ~A" line))))
    (loop for (name . contents) in (nreverse fields)
          unless (blank-string-p contents) collect (cons name (folded contents)))))

(defun fields-named (fields &rest names)
  (subset #'(lambda (field) (mem #'string-equal (car field) names)) fields))

(defun checked-addresses (string)
  (multiple-value-bind (addresses well-formed-p) (%parse-addresses string)
    (if well-formed-p addresses (barf "These addresses cannot be understood: ~A" string))))

(defun field-recipients (fields &rest names)
  (loop for (nil . contents) in (apply #'fields-named fields names) append (mailboxes (checked-addresses contents))))

(defun field-buffers (fields &rest names)
  (loop for (nil . contents) in (apply #'fields-named fields names)
        append (loop for file in (split-at-commas contents) collect (find-mail-buffer (mail-pathname file) t))))

(defun outgoing-field (field)
  "FIELD with its addresses in the chosen style. One that names a list is left as it was typed."
  (let ((addresses (and (fields-named (list field) :to :cc :bcc :from :reply-to) (checked-addresses (cdr field)))))
    (if (and addresses (equal addresses (mailboxes addresses)))
        (cons (car field) (address-list-string addresses *send-header-format*))
      field)))

(defun outgoing-fields (fields)
  "FIELDS, after those that every message must have."
  `(("Date" . ,(header-date-string (get-universal-time)))
    (,(if (fields-named fields :from) "Sender" "From") . ,(address-string (sender-address) *send-header-format*))
    ,@(loop for field in fields
            unless (fields-named (list field) :date :sender :draft-composition-date) collect (outgoing-field field))
    ,@(and *generate-message-id-field*
           (not (fields-named fields :message-id))
           `(("Message-ID" . ,(format nil "<~D.~D.~A>" (get-universal-time) (random 1000000)
                                      (address-string (sender-address))))))))

(defun compose-stored (fields text)
  (%make-stored (format nil "~:{~A: ~A~%~}~%~A~&" (loop for (name . contents) in fields collect (list name contents))
                        text)))

(defun append-to-inbox (inbox stored)
  "Add a message to a Unix mail file. If the file is something else, a new version is begun: all of them are taken."
  (let ((contents (%delivery-contents (list stored))))
    (condition-case ()
        (let ((file (%read-mail-file (fs:read-file-contents inbox))))
          (if (and file (eq (%mail-file-format file) :unix))
              (fs:access-file inbox :append #'fs:%append-to-file contents)
            (fs:write-file-contents inbox contents :characters t)))
      (fs:file-not-found (fs:write-file-contents inbox contents :characters t)))))

(defun outbox-pathname ()
  (send (user-inbox-pathname) :new-name "OUTBOX"))

(defun recipient-inbox (address)
  "The inbox of ADDRESS, if that is a user with a directory on this machine."
  (let ((inbox (user-inbox-pathname (if (own-address-p address) user-id (getf address :name)))))
    (and (local-address-p address)
         (not (send inbox :wild-p))
         (not (errorp (open inbox :direction :probe-directory :error nil)))
         inbox)))

(defun deliver (stored recipients &optional blind-stored blind-recipients)
  "Give STORED to RECIPIENTS, and BLIND-STORED to BLIND-RECIPIENTS. Says what became of it."
  (let ((served ())
        (stranded ()))
    (dolist (address (append recipients blind-recipients))
      (let ((inbox (recipient-inbox address)))
        (cond ((null inbox) (push address stranded))
              ((not (memq inbox served))
               (append-to-inbox inbox (if (memq address recipients) stored blind-stored))
               (push inbox served)))))
    (cond (stranded (append-to-inbox (outbox-pathname) (or blind-stored stored))
                    (typein-line "NOT SENT to ~A: this machine is on no mail network. A copy waits in ~A."
                                 (address-list-string (reverse stranded)) (outbox-pathname)))
          (t (typein-line "Sent.")))))

(defun send-message (header text)
  "Send the message whose header and text are these strings."
  (let* ((given (parse-draft-header header))
         (fields (outgoing-fields given))
         (blind (compose-stored fields text))
         (plain (compose-stored (subset-not #'(lambda (field) (fields-named (list field) :bcc :bfcc)) fields) text)))
    (or (field-recipients given :to) (fields-named given :fto)
        (barf "The message needs someone in its To field."))
    ;; Whatever can be refused is looked at before anything is delivered.
    (let ((copies (append (loop for buffer in (field-buffers given :fto :fcc) collect (cons buffer plain))
                          (loop for buffer in (field-buffers given :bfcc) collect (cons buffer blind)))))
      (deliver plain (field-recipients given :to :cc) blind (field-recipients given :bcc))
      (loop for (buffer . stored) in copies
            do (send buffer :add-msgs (list (stored-msg (%copy-stored stored) buffer)))))))

(setq *send-mail-function* 'send-message)

(defun redistribute-msgs (msgs)
  "Ask for recipients, and send them MSGS just as they are."
  (let ((recipients (mailboxes (checked-addresses (typein-line-readline "Redistribute to:")))))
    (or recipients (barf "There is nobody to send it to."))
    (dolist (msg msgs)
      (deliver (%make-stored (format nil "Redistributed-date: ~A~%Redistributed-by: ~A~%Redistributed-to: ~A~%~A"
                                     (header-date-string (get-universal-time)) (address-string (sender-address))
                                     (address-list-string recipients *send-header-format*) (msg-text msg)))
               recipients)
      (msg-put msg 'redistributed t))))

(define-zmail-command com-zmail-redistribute-msg "Send this message, unchanged, to other people." (:msg)
  (redistribute-msgs (command-msgs)))

(define-zmail-command com-zmail-redistribute-all "Send every message of this buffer, unchanged, to other people." (:msg)
  (redistribute-msgs (send *zmail-buffer* :msg-list)))
