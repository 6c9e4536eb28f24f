;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Taking mail from inboxes without losing or repeating any.
;;; An inbox is first renamed, so that later mail starts a new one. It goes only after its mail file has been saved.

(defun user-inbox-pathname (&optional (user user-id))
  "Where mail for a user of this machine is delivered."
  (send (fs:user-homedir nil nil user) :new-pathname :name "MAIL" :type :text :version :newest))

(defun buffer-inboxes (buffer)
  "The pathnames of the inboxes of a file buffer. Old files may name some on hosts that are long gone."
  (let* ((pathname (send buffer :pathname))
         (named (loop for name in (option-list buffer "Mail")
                      as inbox = (condition-case ()
                                     (send (fs:merge-typed-pathname name pathname :text) :new-version :newest)
                                   (fs:pathname-error nil))
                      when (and inbox (not (send inbox :wild-p))) collect inbox)))
    (remq pathname (if (eq pathname (primary-mail-pathname))
                       (remove-duplicates (append named (list (user-inbox-pathname))) :from-end t)
                     named))))

(defun renamed-inbox-pathname (inbox)
  (send inbox :new-raw-type (format nil "~@[~A-~]TAKEN" (and (stringp (send inbox :type)) (send inbox :type)))))

(defun file-versions (pathname)
  "The directory list elements for every version of a file, oldest first."
  (let ((entries (fs:directory-list (send pathname :new-version :wild) :noerror)))
    (and (listp entries) (cdr entries))))

(defun taken-inboxes-string (inboxes)
  (and inboxes (format nil "~{~A ~A~%~}" (loop for (stamp . name) in inboxes nconc (list stamp name)))))

(defun parse-taken-inboxes (string)
  (loop for line in (and string (split-string string '(#\return)))
        as space = (string-search-char #\space line)
        collect (cons (substring line 0 space) (substring line (1+ space)))))

(defun discard-inboxes (inboxes)
  "Remove the renamed inboxes whose mail is now safe elsewhere."
  (loop for (stamp . name) in inboxes
        as properties = (fs:file-properties name nil)
        when (and (listp properties) (equal (get properties :stamp) stamp))
          do (send (car properties) :delete)
             (fs:expunge-file (car properties))))

(defun take-inbox (buffer inbox)
  "Rename INBOX, and return the messages in its renamed versions that BUFFER does not have, with those versions."
  (let ((renamed (renamed-inbox-pathname inbox)))
    (loop for (truename) in (file-versions inbox)
          do (read-mail-file truename)
             (send truename :rename renamed))
    (loop for properties in (file-versions renamed)
          unless (assoc (get properties :stamp) (send buffer :taken-inboxes))
            append (nth-value 1 (read-mail-file (car properties))) into messages
            and collect (cons (get properties :stamp) (namestring (car properties))) into taken
          finally (return (values messages taken)))))

(defun merge-inbox (buffer inbox)
  "Add the mail in INBOX to BUFFER, and return the new messages."
  (multiple-value-bind (messages taken) (take-inbox buffer inbox)
    (let ((msgs (loop for stored in messages collect (stored-msg (%copy-stored stored) buffer))))
      (without-interrupts
        (dolist (msg msgs)
          (msg-put msg 'unseen t)
          (msg-put msg 'recent t))
        (send buffer :add-msgs (if (bit-test 2 (append-flags buffer)) (reverse msgs) msgs))
        (when taken
          (send buffer :set-taken-inboxes (append (send buffer :taken-inboxes) taken))
          (send buffer :note-change t)))
      (reformat-msgs msgs buffer)
      msgs)))

(defun get-new-mail (buffer)
  "Bring the mail in the inboxes of BUFFER into it, select the first new message, and save."
  (let ((inboxes (buffer-inboxes buffer))
        (new ()))
    (unwind-protect
        (progn (when (and (send buffer :taken-inboxes) (some inboxes #'probef))
                 (send buffer :save))
               (dolist (inbox inboxes)
                 (setq new (append new (merge-inbox buffer inbox)))))
      ;; An inbox that cannot be read must not keep the user from the rest of the mail.
      (cond (new (send buffer :set-selected-msg (earliest-msg-in buffer new)))
            ((and *always-jump-after-get-new-mail* (plusp (send buffer :count)))
             (send buffer :set-selected-msg (aref (send buffer :msgs) 0))))
      (select-zmail-buffer buffer))
    (when (and (send buffer :taken-inboxes) (not *inhibit-background-saves*))
      (send buffer :save))
    (typein-line "~[No new mail~:;~:*~D new message~:P~]." (length new))))

(defun earliest-msg-in (buffer msgs)
  (find-if (membership-test msgs) (send buffer :msgs)))
