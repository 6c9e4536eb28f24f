;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Expunging and saving a file buffer, so that every message is on the disk at every moment.

(defun expiring-p (buffer expired)
  (selectq *delete-expired-msgs*
    (:per-file (option-true-p buffer "Delete-expired"))
    (:ask (ask-y-or-n "Expunge the ~D expired message~:P in ~A?" (length expired) buffer))
    (otherwise *delete-expired-msgs*)))

(defmethod (file-zmail-buffer :expunge) ()
  (when (if (eq *delete-expired-msgs* :per-file) (option-true-p self "Delete-expired") *delete-expired-msgs*)
    (let ((expired (with-progress ("Looking for expired messages")
                     (subset-with-progress #'msg-expired-p (send self :msg-list)))))
      (when (and expired (expiring-p self expired))
        (dolist (msg expired) (msg-put msg 'deleted t)))))
  (let ((deleted (subset-not #'undeleted-msg-p (send self :msg-list))))
    (when (and deleted *query-before-expunge*)
      (type-summary-lines deleted)
      (or (prog1 (ask-y-or-n "Expunge these messages from ~A?" self) (remove-typeout *window*))
          (barf "Nothing was expunged."))))
  (forget-msgs #'(lambda (msg) (and (eq (msg-owner msg) self) (msg-get msg 'deleted))))
  (dolist (msg (send self :msg-list))
    (msg-put msg 'recent nil)))

(defmethod (file-zmail-buffer :contents) (&optional (saved-msgs (send self :msg-list)) in-transit)
  "The contents of a file of SAVED-MSGS, in which those in the list IN-TRANSIT are not deleted."
  (if file
      (multiple-value-bind (contents length)
          (with-progress ("Saving ~A" self)
            (let ((kept-p (if in-transit (membership-test in-transit) #'ignore)))
              (%write-mail-file file (mapcar-with-progress
                                       #'(lambda (msg) (msg-labelled-stored msg (funcall kept-p msg))) saved-msgs))))
        (check-mail-file-size pathname length (length saved-msgs) "It was not saved: move some mail to another file.")
        contents)
    (fs:%encode-text (msgs-text saved-msgs *text-mail-file-separator*))))

(defmethod (file-zmail-buffer :confirm-save) ()
  (let ((owner (send self :option "Owner")))
    (or (and (or (not (send self :outdated-p))
                 (ask-yes-or-no "~A has changed since it was read. Save a later version anyway?" pathname))
             (or (not (stringp owner))
                 (mem #'string-equal owner (list "" user-id))
                 (ask-y-or-n "~A belongs to ~A. Save it anyway?" pathname owner)))
        (barf "~A was not saved." pathname))))

;; The new version lists the inboxes that went into it, so a crash before they are gone cannot repeat their mail.
(defmethod (file-zmail-buffer :save) ()
  "Writes a new version, unless it would be the same as the last. Returns its truename if it does."
  (let* ((tick-saved tick)
         (in-transit (and modified-p (send self :msgs-in-transit)))
         (saved-msgs (and modified-p
                          (append (send self :msg-list)
                                  (and in-transit (subset-not (membership-test (send self :msg-list)) in-transit)))))
         (contents (and modified-p (send self :contents saved-msgs in-transit)))
         (write-p (and contents (or (send self :departure-notes) (not (send self :on-disk-p contents))))))
    (when write-p
      (send self :confirm-save)
      (setq disk-file (fs:write-file-contents pathname contents :characters t :arrived (arrival-tickets self)
                                              :taken-inboxes (taken-inboxes-string taken-inboxes))))
    (when contents
      (setq saved-tick tick-saved
            disk-msgs saved-msgs)
      (and (= tick tick-saved) (setq modified-p (and in-transit :slightly))))
    (when (or contents (equal (taken-inboxes-string taken-inboxes) (and disk-file (get disk-file :taken-inboxes))))
      (discard-inboxes taken-inboxes)
      (setq taken-inboxes ()))
    (and write-p (car disk-file))))

(defmethod (file-zmail-buffer :on-disk-p) (contents)
  (when (probef pathname)
    (multiple-value-bind (old-contents old-file) (fs:read-file-contents pathname)
      (and (%same-contents-p contents old-contents) (setq disk-file old-file)))))

(defun save-buffers-safely (buffers)
  "Save BUFFERS, and return the truenames written. Those that have gained messages go before those that lost them."
  (let* ((losing (subset #'(lambda (buffer) (send buffer :msgs-in-transit)) buffers))
         (order (append (subset-not #'(lambda (buffer) (memq buffer losing)) buffers) losing)))
    ;; Of two files that have exchanged messages, the first must be written twice.
    (loop for buffer in (append order losing)
          as truename = (send buffer :save)
          when truename collect truename)))
