;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Taking mail from inboxes without losing or repeating any.
;;; An inbox is first renamed, so that later mail starts a new one. It goes only after its mail file has been saved.

(defun user-inbox-pathname (&optional (user user-id))
  "Where mail for a user of this machine is delivered."
  (send (fs:user-homedir nil nil user) :new-pathname :name "MAIL" :type :text :version :newest))

(defun user-file-pathname (name)
  (send (user-inbox-pathname) :new-name name))

(defun primary-buffer-p (buffer)
  (eq (send buffer :pathname) (primary-mail-pathname)))

(defun possible-inbox-p (pathname)
  "Whether PATHNAME may be emptied as an inbox. An option in a stranger's file must not swallow the user's own mail."
  (and (not (send pathname :wild-p))
       (not (memq pathname (list (primary-mail-pathname) (outbox-pathname) (announcements-pathname))))))

(defun buffer-inboxes (buffer)
  "The pathnames of the inboxes of a file buffer. Old files may name some on hosts that are long gone."
  (let* ((pathname (send buffer :pathname))
         (named (loop for name in (option-list buffer "Mail")
                      as inbox = (condition-case ()
                                     (send (fs:merge-typed-pathname name pathname :text) :new-version :newest)
                                   (fs:pathname-error nil))
                      when (and inbox (possible-inbox-p inbox)) collect inbox)))
    (remq pathname (if (primary-buffer-p buffer)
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

(defun taken-p (properties buffer)
  "Whether the mail of a renamed inbox is already in BUFFER, or in any other."
  (loop for each in (cons buffer (file-zmail-buffers))
        thereis (assoc (get properties :stamp) (send each :taken-inboxes))))

(defun take-inbox (buffer inbox)
  "Rename INBOX, and return the messages in its renamed versions that BUFFER does not have, with those versions."
  (let ((renamed (renamed-inbox-pathname inbox)))
    (loop for (truename) in (file-versions inbox)
          do (read-mail-file truename)
             (send truename :rename renamed))
    (loop for properties in (file-versions renamed)
          unless (taken-p properties buffer)
            append (nth-value 1 (read-mail-file (car properties))) into messages
            and collect (cons (get properties :stamp) (namestring (car properties))) into taken
          finally (return (values messages taken)))))

(defun arrived-msg (stored buffer)
  (let ((msg (stored-msg (%copy-stored stored) buffer)))
    (dolist (attribute '(unseen recent) msg)
      (setf (getf (msg-properties msg) attribute) t))))

(defun merge-inbox (buffer inbox)
  "Add the mail in INBOX to BUFFER, and return the new messages."
  (multiple-value-bind (messages taken) (take-inbox buffer inbox)
    (when taken
      (let* ((msgs (with-progress ("Taking in ~A" inbox)
                     (mapcar-with-progress #'(lambda (stored) (arrived-msg stored buffer)) messages)))
             (all (send buffer :msg-list-with (if (bit-test 2 (append-flags buffer)) (reverse msgs) msgs))))
        (without-interrupts
          (send buffer :set-msg-list all)
          (send buffer :set-taken-inboxes (append (send buffer :taken-inboxes) taken))
          (send buffer :note-change t))
        (reformat-msgs msgs buffer)
        msgs))))

(defun append-to-file (pathname contents)
  "Add CONTENTS to the end of a file, or make the file, all in one step."
  (condition-case () (fs:access-file pathname :append #'fs:%append-to-file contents)
    (fs:file-not-found (fs:write-file-contents pathname contents :characters t))))

(defun append-to-inbox (inbox stored)
  "Add a message to a Unix mail file. If the file is something else, a new version is begun: all of them are taken."
  (let ((contents (%delivery-contents (list stored))))
    (if (condition-case () (eq (%contents-format (fs:read-file-contents inbox)) :unix)
          (fs:file-lookup-error nil))
        (append-to-file inbox contents)
      (fs:write-file-contents inbox contents :characters t))))
