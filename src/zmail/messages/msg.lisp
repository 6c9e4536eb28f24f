;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Messages: their text, header fields, attributes and keywords.

(defstruct (msg :named :conc-name (:alterant nil) (:constructor make-msg (stored owner properties)))
  stored                                        ;Its bytes, and whatever has been parsed of them.
  owner                                         ;The one file buffer that it belongs to.
  properties                                    ;Attributes and KEYWORDS, and the fields once they are wanted.
  (parsed-p nil))                               ;T once it has the fields, and :WHOLLY once MSG-STATUS has seen it.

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

(defun msg-labelled-stored (msg &optional undeleted-p)
  "The stored form of MSG, with the attributes and keywords that it has now; but with UNDELETED-P, never deleted."
  (%set-stored-labels (msg-stored msg)
                      (append (loop for attribute in *msg-attributes*
                                    when (and (msg-get msg attribute) (not (and undeleted-p (eq attribute 'deleted))))
                                      collect (string-downcase (string attribute)))
                              (subset-not #'attribute-named (%stored-labels (msg-stored msg))))
                      (msg-keywords msg))
  (msg-stored msg))

(defun msg-parsed-properties (msg)
  (unless (msg-parsed-p msg)
    (setf (msg-properties msg) (append (msg-properties msg) (%stored-header-plist (msg-stored msg)))
          (msg-parsed-p msg) t))
  (msg-properties msg))

(defun msg-status (msg)
  "The property list of MSG. Header fields are under keywords, such as :FROM, and attributes under ZWEI's symbols."
  (unless (eq (msg-parsed-p msg) :wholly)
    (loop with interval = (make-interval)
          for (property value) on (msg-parsed-properties msg) by #'cddr
          when (and (keywordp property) (listp value) (address-field-p property))
            do (locate-addresses value interval))
    (setf (msg-parsed-p msg) :wholly))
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
  (getf (msg-parsed-properties msg) field))

(defun msg-field-text (msg field)
  "The text of a header field, or NIL."
  (%stored-field (msg-stored msg) field))

(defun msg-text (msg)
  "The header and body of MSG, as they are shown."
  (%stored-text (msg-stored msg)))

(defun msg-body (msg)
  "What is shown of MSG after its header."
  (%stored-body (msg-stored msg)))

(defun msg-source (msg)
  "The header and body of MSG as its file has them. Only a MIME message is shown otherwise."
  (%stored-source (msg-stored msg)))

(defun replace-msg-stored (msg stored)
  (setf (msg-stored msg) stored
        (msg-properties msg) (loop for (property value) on (msg-properties msg) by #'cddr
                                   unless (or (keywordp property) (eq property 'losing-headers))
                                     nconc (list property value))
        (msg-parsed-p msg) nil)
  (send (msg-owner msg) :note-change))

(defun set-msg-text (msg text &optional keep-header-p)
  "Give MSG another source. With KEEP-HEADER-P, the old header is kept as its original one."
  (replace-msg-stored msg (%stored-with-text (msg-stored msg) text keep-header-p)))

(defun append-msg-text (msg others)
  "Add to the end of MSG the whole of OTHERS, a message or a list of them."
  (replace-msg-stored msg (%join-stored (msg-stored msg)
                                        (mapcar #'msg-stored (if (listp others) others (list others))))))

(defun copy-msg-for (msg owner)
  "A copy of MSG that belongs to the file buffer OWNER, and is not deleted."
  (stored-msg (%copy-stored (msg-labelled-stored msg t)) owner))

(defun msg-expired-p (msg)
  (and (msg-field-text msg :expiration-date)
       (msg-field msg :expiration-date)
       (< (msg-field msg :expiration-date) (get-universal-time))))
