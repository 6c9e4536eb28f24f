;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Buffers that stand for mail files: reading them, and saving them safely.

(defflavor file-zmail-buffer
        (pathname
         (file nil)                             ;Its format and options; NIL for a text mail file.
         (disk-file nil)                        ;The directory list element of the version last read or saved.
         (modified-p nil)                       ;:SLIGHTLY if messages have only been looked at.
         (taken-inboxes ()))                    ;Renamed inboxes whose mail is here, each (stamp . namestring).
        (zmail-buffer)
  :settable-instance-variables
  (:documentation "The messages of one mail file. Each message belongs to exactly one such buffer."))

(defmethod (file-zmail-buffer :after :init) (ignore)
  (send self :set-pathname pathname))

(defmethod (file-zmail-buffer :after :set-pathname) (ignore)
  (setq name (send pathname :string-for-printing)))

(defmethod (file-zmail-buffer :after :note-change) (&optional slight-p)
  (setq modified-p (if slight-p (or modified-p :slightly) t)))

(defun file-zmail-buffers ()
  (subset #'(lambda (buffer) (typep buffer 'file-zmail-buffer)) *zmail-buffer-list*))

;;; Options

(defmethod (file-zmail-buffer :format) ()
  (if file (%mail-file-format file) :text))

(defmethod (file-zmail-buffer :set-format) (new-format)
  (unless (eq new-format (send self :format))
    (cond ((eq new-format :text) (setq file nil))
          (file (%set-mail-file-format file new-format))
          (t (setq file (%make-mail-file new-format))))
    (send self :note-change)))

(defmethod (file-zmail-buffer :option) (option)
  (and file (%mail-file-option file option)))

(defmethod (file-zmail-buffer :set-option) (option value)
  (when (and file (not (equal value (send self :option option))))
    (%set-mail-file-option file option value)
    (send self :note-change)))

(defun split-at-commas (string)
  "The parts of STRING between commas, without spaces around them. Empty ones are left out."
  (remove "" (loop for part in (split-string string '(#/,)) collect (string-trim *whitespace-chars* part))))

(defun option-list (buffer option)
  (let ((value (send buffer :option option)))
    (and (stringp value) (split-at-commas value))))

(defun option-true-p (buffer option)
  (let ((value (send buffer :option option)))
    (and value (not (mem #'equalp value '("No" "0" "NIL"))))))

(defun append-flags (buffer)
  "The Append option of BUFFER: 1 if new mail goes at the end, plus 2 if it is first reversed."
  (let ((value (send buffer :option "Append")))
    (cond ((stringp value) (or (parse-integer value :junk-allowed t) 0))
          ((or value (neq (send buffer :format) :babyl)) 1)
          (t 0))))

(defun buffer-sort-key (buffer)
  (find (send buffer :option "Sort") *sort-keys* :test #'string-equal))

(defmethod (file-zmail-buffer :add-msgs) (new-msgs)
  (let* ((copies (loop for msg in new-msgs collect (if (eq (msg-owner msg) self) msg (copy-msg-for msg self))))
         (append-p (oddp (append-flags self)))
         (all (if append-p (append (send self :msg-list) copies) (append copies (send self :msg-list)))))
    (send self :set-msg-list (if (buffer-sort-key self) (sorted-msgs all (buffer-sort-key self) append-p) all))
    copies))

;;; Reading

(defun mail-pathname (file)
  "The pathname of a mail file, whichever version FILE names."
  (send (fs:merge-typed-pathname file (or *zmail-usual-mail-file-directory* (fs:user-homedir)) :text)
        :new-version :newest))

(defun primary-mail-pathname ()
  (mail-pathname (or *zmail-startup-file-name* (send (fs:user-homedir) :new-pathname :name "BABYL" :type :text))))

(defun read-mail-file (pathname)
  "The mail file of PATHNAME, its stored messages, and its directory list element. Barfs if it is not mail."
  (multiple-value-bind (contents disk-file) (fs:read-file-contents pathname)
    (multiple-value-bind (file messages) (%read-mail-file contents)
      (or file (barf "~A is not a mail file (Babyl, RMAIL, Tenex or Unix). It is left as it is." pathname))
      (values file messages disk-file))))

(defmethod (file-zmail-buffer :read-in) (&optional (source pathname))
  (multiple-value-bind (new-file messages new-disk-file) (read-mail-file source)
    (forget-msgs #'(lambda (msg) (eq (msg-owner msg) self)))
    (setq file new-file
          disk-file new-disk-file
          taken-inboxes (parse-taken-inboxes (get disk-file :taken-inboxes)))
    (send self :set-msg-list (loop for stored in messages collect (stored-msg stored self)))
    (setq modified-p nil)
    (reformat-msgs (send self :msg-list) self)))

(defmethod (file-zmail-buffer :outdated-p) ()
  (let ((newest (fs:file-properties pathname nil)))
    (and file (listp newest) (not (equal (get newest :stamp) (and disk-file (get disk-file :stamp)))))))

(defun loaded-mail-buffer (pathname)
  (find pathname (file-zmail-buffers) :key #'(lambda (buffer) (send buffer :pathname))))

(defun find-mail-buffer (pathname &optional create-p)
  "The buffer for a mail file, which is read if need be. With CREATE-P, a missing file gives an empty buffer."
  (let ((buffer (loaded-mail-buffer pathname)))
    (cond (buffer (and (neq (send buffer :modified-p) t) (send buffer :outdated-p) (send buffer :read-in))
                  buffer)
          ((probef pathname)
           (setq buffer (make-instance 'file-zmail-buffer :pathname pathname))
           (send buffer :read-in)
           (register-zmail-buffer buffer))
          (create-p (make-file-zmail-buffer pathname :babyl))
          (t (barf "There is no file ~A." pathname)))))

(defun make-file-zmail-buffer (pathname format)
  "An empty buffer that will be saved as a new file."
  (let ((buffer (make-instance 'file-zmail-buffer :pathname pathname)))
    (send buffer :set-format format)
    (send buffer :set-option "Append" (if (new-file-appends-p pathname) "1" "0"))
    (send buffer :set-modified-p nil)
    (register-zmail-buffer buffer)))

(defun new-file-appends-p (pathname)
  (selectq *new-mail-file-append-p*
    (:prepend nil)
    (:sticky (or (not (typep *zmail-buffer* 'file-zmail-buffer)) (oddp (append-flags *zmail-buffer*))))
    (:ask (ask-y-or-n "Add new messages at the end of ~A?" pathname))
    (otherwise t)))

;;; Expunging and saving

(defun expiring-p (buffer expired)
  (selectq *delete-expired-msgs*
    (:per-file (option-true-p buffer "Delete-expired"))
    (:ask (ask-y-or-n "Expunge the ~D expired message~:P in ~A?" (length expired) buffer))
    (otherwise *delete-expired-msgs*)))

(defmethod (file-zmail-buffer :expunge) ()
  (when (if (eq *delete-expired-msgs* :per-file) (option-true-p self "Delete-expired") *delete-expired-msgs*)
    (let ((expired (subset #'msg-expired-p (send self :msg-list))))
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

(defmethod (file-zmail-buffer :contents) ()
  (if file
      (%write-mail-file file (mapcar #'msg-labelled-stored (send self :msg-list)))
    (fs:%encode-text (with-output-to-string (stream)
                       (loop for (msg . more) on (send self :msg-list)
                             do (format stream "~A~&" (msg-text msg))
                                (and more (format stream "~A~%" *text-mail-file-separator*)))))))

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
         (contents (and modified-p (send self :contents)))
         (write-p (and contents (not (send self :on-disk-p contents)))))
    (when write-p
      (send self :confirm-save)
      (setq disk-file (fs:write-file-contents pathname contents :characters t
                                              :taken-inboxes (taken-inboxes-string taken-inboxes))))
    (and (= tick tick-saved) (setq modified-p nil))
    (when (or contents (equal (taken-inboxes-string taken-inboxes) (and disk-file (get disk-file :taken-inboxes))))
      (discard-inboxes taken-inboxes)
      (setq taken-inboxes ()))
    (and write-p (car disk-file))))

(defmethod (file-zmail-buffer :on-disk-p) (contents)
  (and (probef pathname) (%same-contents-p contents (fs:read-file-contents pathname))))
