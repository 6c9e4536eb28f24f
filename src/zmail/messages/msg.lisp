;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Messages: their text, header fields, attributes and keywords.

(defstruct (msg :named :conc-name (:alterant nil) (:constructor make-msg (stored owner properties)))
  stored                                        ;Its bytes, and whatever has been parsed of them.
  owner                                         ;The one file buffer that it belongs to.
  properties                                    ;Attributes and KEYWORDS, and the fields once they are wanted.
  (parsed-p nil))

(defconst *msg-attributes* '(unseen deleted answered filed forwarded redistributed recent)
  "The attributes that ZMail gives messages. A file's other attributes are kept, but mean nothing here.")

(defun attribute-named (name)
  (car (mem #'string-equal name *msg-attributes*)))

(defun stored-msg (stored owner)
  "The message for STORED, in the file buffer OWNER."
  (multiple-value-bind (attributes keywords) (%stored-labels stored)
    (make-msg stored owner (list* 'keywords keywords
                                  (loop for name in attributes
                                        when (attribute-named name) nconc (list (attribute-named name) t))))))

(defun msg-labelled-stored (msg)
  "The stored form of MSG, with the attributes and keywords that it has now."
  (%set-stored-labels (msg-stored msg)
                      (append (loop for attribute in *msg-attributes*
                                    when (msg-get msg attribute) collect (string-downcase (string attribute)))
                              (subset-not #'attribute-named (%stored-labels (msg-stored msg))))
                      (msg-keywords msg))
  (msg-stored msg))

(defun msg-status (msg)
  "The property list of MSG. Header fields are under keywords, such as :FROM, and attributes under ZWEI's symbols."
  (unless (msg-parsed-p msg)
    (setf (msg-properties msg) (append (msg-properties msg) (%stored-header-plist (msg-stored msg)))
          (msg-parsed-p msg) t))
  (msg-properties msg))

(defun msg-status-location (msg)
  (msg-status msg)
  (locf (msg-properties msg)))

(deflocf msg-status msg-status-location)

(defun msg-get (msg attribute)
  "Whether MSG has an attribute, such as DELETED."
  (getf (msg-properties msg) attribute))

(defun msg-put (msg attribute value)
  "Give MSG an attribute, or with a VALUE of NIL take it away."
  (unless (equal value (msg-get msg attribute))
    (setf (getf (msg-properties msg) attribute) value)
    (send (msg-owner msg) :note-change (memq attribute '(unseen recent)))))

(defun msg-keywords (msg)
  "The keywords of MSG, as strings."
  (msg-get msg 'keywords))

(defun msg-field (msg field)
  "The parsed value of a header field, such as :SUBJECT."
  (getf (msg-status msg) field))

(defun msg-text (msg)
  "The header and body of MSG, as they are shown."
  (%stored-text (msg-stored msg)))

(defun set-msg-text (msg text &optional keep-header-p)
  "Give MSG another header and body. With KEEP-HEADER-P, the old header is kept as its original one."
  (setf (msg-stored msg) (%stored-with-text (msg-stored msg) text keep-header-p)
        (msg-properties msg) (loop for (property value) on (msg-properties msg) by #'cddr
                                   unless (or (keywordp property) (eq property 'losing-headers))
                                     nconc (list property value))
        (msg-parsed-p msg) nil)
  (send (msg-owner msg) :note-change))

(defun append-msg-text (msg other)
  "Add the whole of OTHER to the end of MSG."
  (set-msg-text msg (format nil "~A~&~%~A" (msg-text msg) (msg-text other))))

(defun copy-msg-for (msg owner)
  "A copy of MSG that belongs to the file buffer OWNER, and is not deleted."
  (let ((copy (stored-msg (%copy-stored (msg-labelled-stored msg)) owner)))
    (msg-put copy 'deleted nil)
    copy))

(defun msg-expired-p (msg)
  (and (%stored-field (msg-stored msg) :expiration-date)
       (msg-field msg :expiration-date)
       (< (msg-field msg :expiration-date) (get-universal-time))))

;;; Addresses

(defun mailboxes (addresses)
  "ADDRESSES, with each list among them replaced by its members."
  (loop for address in addresses
        append (if (getf address :name) (list address) (mailboxes (getf address :inferiors)))))

(defun msg-mailboxes (msg &rest fields)
  "The address descriptions in some of the fields of MSG."
  (loop for field in fields append (mailboxes (msg-field msg field))))

(defun address-string (address &optional (style :short))
  "ADDRESS as it is written in a header. STYLE is :SHORT, :LONG, or another to show the personal name."
  (let ((mailbox (format nil (if (eq style :long) "~A~{ at ~A~}" "~A~{@~A~}")
                         (getf address :name) (getf address :host)))
        (personal-name (and (not (memq style '(:short :long))) (getf address :personal-name))))
    (cond ((null personal-name) mailbox)
          ((string-search-set "()<>@,;:/"\" personal-name)
           (format nil "/"~A/" <~A>" (string-subst-char #/' #/" (string-subst-char #\space #/\ personal-name)) mailbox))
          (t (format nil "~A <~A>" personal-name mailbox)))))

(defun address-list-string (addresses &optional (style :short))
  (format nil "~{~A~^, ~}" (loop for address in addresses collect (address-string address style))))

(defun local-address-p (address)
  "Whether ADDRESS is on this machine."
  (every (getf address :host) #'(lambda (host) (mem #'equalp host (list "LM" "localhost" *from-host*)))))

(defun own-address-p (address)
  (and (local-address-p address)
       (mem #'equalp (getf address :name) (list user-id *from-user-id*))))
