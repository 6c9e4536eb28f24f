;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Turning the header of a draft into that of a message.

(defun sender-address ()
  "The address description for the From field. On its way to another computer, the account's takes the place of LM."
  (list :name (or *from-user-id* user-id) :host (list (or *from-host* "LM"))
        :personal-name (and (not (blank-string-p fs:user-personal-name-first-name-first))
                            fs:user-personal-name-first-name-first)))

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

(defun fields-not-named (fields &rest names)
  (subset-not #'(lambda (field) (mem #'string-equal (car field) names)) fields))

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
    ,@(mapcar #'outgoing-field (fields-not-named fields :date :sender :draft-composition-date))
    ,@(and *generate-message-id-field*
           (not (fields-named fields :message-id))
           `(("Message-ID" . ,(format nil "<~D.~D.~A>" (get-universal-time) (random 1000000)
                                      (address-string (sender-address))))))))

(defun fields-string (fields)
  (format nil "~:{~A: ~A~%~}" (loop for (name . contents) in fields collect (list name contents))))

(defun compose-stored (fields text)
  (%make-stored (format nil "~A~%~A~&" (fields-string fields) text)))

(defun its-stored (fields text)
  "Like COMPOSE-STORED, with the sender, the date and the subject on one line, as ITS wrote them."
  (let ((subject (cdar (fields-named fields :subject))))
    (multiple-value-bind (second minute hour day month year) (time:decode-universal-time (get-universal-time) 0)
      (%make-stored
        (format nil "~A~A ~2,'0D//~2,'0D//~2,'0D ~2,'0D:~2,'0D:~2,'0D~@[ Re: ~A~]~%~A~%~A~&"
                (fields-string (fields-not-named fields :from :date :subject :to :cc))
                (address-string (car (field-recipients fields :from))) month day (\ year 100) hour minute second
                (and subject (string-subst-char #\space #\return subject))
                (fields-string (fields-named fields :to :cc)) text)))))

(defun outgoing-stored (fields text)
  "The message for the header FIELDS, as they were typed, and TEXT."
  (let* ((force (and (eq *mail-sending-mode* :comsat) *default-header-force*))
         (*send-header-format* (selectq force (:rfc733 :long) ((:network :its) :short)
                                 (otherwise *send-header-format*))))
    (funcall (if (eq force :its) #'its-stored #'compose-stored) (outgoing-fields fields) text)))
