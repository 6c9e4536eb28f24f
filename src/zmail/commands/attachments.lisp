;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The files that come attached to a MIME message.

(defun msg-attachments (msg)
  "For each attachment of MSG, a list of its name, its media type and its contents."
  (%stored-attachments (msg-stored msg)))

(defun choose-attachment ()
  "The attachment of the selected message that the numeric argument, or else the user, chooses."
  (let ((attachments (or (msg-attachments *msg*) (barf "This message has no attachment."))))
    (cond (*numeric-arg-p* (or (and (plusp *numeric-arg*) (nth (1- *numeric-arg*) attachments))
                               (barf "There is no attachment ~D. This message has ~D."
                                     *numeric-arg* (length attachments))))
          ((cdr attachments)
           (values (zmail-menu-choose (loop for attachment in attachments
                                            collect (list (summarize (first attachment)) :value attachment
                                                          :documentation (second attachment)))
                                      "Attachment")))
          (t (first attachments)))))

(defun safe-file-name (name)
  "NAME, which the sender chose, with nothing in it that could name a host, a directory or a version."
  (let* ((last-part (substring name (1+ (or (string-reverse-search-set "//\" name) -1))))
         (safe (string-trim "-." (substitute-if-not #/- #'(lambda (char) (or (alphanumericp char) (find char "._")))
                                                    (substring last-part (max 0 (- (string-length last-part) 80)))))))
    (if (equal safe "") "attachment" safe)))

;; In a directory of their own, so that a sender cannot have one taken for an init file.
(defun attachment-pathname (name)
  (let* ((safe (string-upcase (safe-file-name name)))
         (dot (string-reverse-search-char #/. safe)))
    (send (fs:user-homedir) :new-pathname
          :raw-directory (append (fs:directory-components (send (fs:user-homedir) :directory)) '("ATTACHMENTS"))
          :raw-name (string-subst-char #/- #/. (substring safe 0 dot))
          :raw-type (if dot (substring safe (1+ dot)) :unspecific))))

(define-zmail-command com-zmail-save-attachment "Write an attachment of this message to a file.
An argument says which." (:msg (:keys #/A))
  (destructuring-bind (name nil contents) (choose-attachment)
    (let ((pathname (read-mail-pathname "Save the attachment as" (attachment-pathname name))))
      (and (probef pathname)
           (or (ask-y-or-n "There is a file ~A. Write a new version of it?" pathname) (barf "Nothing was written.")))
      (typein-line "Written: ~A" (car (fs:write-file-contents pathname contents))))))

(define-zmail-command com-zmail-download-attachment "Hand an attachment of this message to your own computer.
An argument says which." (:msg)
  (destructuring-bind (name nil contents) (choose-attachment)
    (%download-contents (safe-file-name name) contents)
    (typein-line "Downloaded: ~A" (safe-file-name name))))

(define-zmail-command com-zmail-download-msg "Hand this message to your own computer, as an .eml file." (:msg)
  (download-msg *msg* (eq (send (msg-owner *msg*) :pathname) (outbox-pathname)))
  (typein-line "Downloaded."))

(defun download-msg (msg unsent-p)
  "Hand the user MSG as an .eml file. With UNSENT-P, another mail program will offer to send it."
  (%download-contents (format nil "~D-~A.eml" (msg-number msg) (safe-file-name (or (msg-field msg :subject) "message")))
                      (%stored-eml (msg-stored msg) unsent-p)))
