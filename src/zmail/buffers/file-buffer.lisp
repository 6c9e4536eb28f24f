;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Buffers that stand for mail files: their options, and reading them in.

(defflavor file-zmail-buffer
        (pathname
         (file nil)                             ;Its format and options; NIL for a text mail file.
         (disk-file nil)                        ;The directory list element of the version last read or saved.
         (disk-msgs ())                         ;The messages of that version.
         (modified-p nil)                       ;:SLIGHTLY if messages have only been looked at.
         (saved-tick 0)                         ;What TICK was when it was last the same as its file.
         (departures ())                        ;Messages copied to other files, each (msg buffer its-tick).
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
  "The buffers that stand for files."
  (subset #'(lambda (buffer) (typep buffer 'file-zmail-buffer)) *zmail-buffer-list*))

;;; Options

(defconst *mail-file-formats* '(("Babyl" . :babyl) ("RMAIL" . :rmail) ("Tenex" . :tenex) ("Unix" . :unix)
                                ("Text" . :text))
  "The formats of mail files, by name. Text can only be written.")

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

;; Babyl let a label be listed with its abbreviation, as in "s=Seeds".
(defun buffer-keywords (buffer)
  "The keywords that the options of BUFFER list."
  (loop for label in (append (option-list buffer "Labels") (option-list buffer "Keywords"))
        collect (substring label (1+ (or (string-search-char #/= label) -1)))))

(defmethod (file-zmail-buffer :msg-list-with) (new-msgs)
  "The messages of this buffer, with NEW-MSGS in the places that its options give them."
  (let* ((append-p (oddp (append-flags self)))
         (all (if append-p (append (send self :msg-list) new-msgs) (append new-msgs (send self :msg-list)))))
    (if (buffer-sort-key self) (sorted-msgs all (buffer-sort-key self) append-p) all)))

(defmethod (file-zmail-buffer :add-msgs) (new-msgs)
  (let ((copies (mapcar-with-progress #'(lambda (msg) (if (eq (msg-owner msg) self) msg (copy-msg-for msg self)))
                                      new-msgs)))
    (send self :set-msg-list (send self :msg-list-with copies))
    copies))

;;; Reading

(defun mail-pathname (file)
  "The pathname of a mail file, whichever version FILE names."
  (send (fs:merge-typed-pathname file (or *zmail-usual-mail-file-directory* (fs:user-homedir)) :text)
        :new-version :newest))

(defun primary-mail-pathname ()
  "The file in which the user keeps mail."
  (mail-pathname (or *zmail-startup-file-name* (send (fs:user-homedir) :new-pathname :name "BABYL" :type :text))))

(defconst *largest-mail-file* (* 256 1024 1024) "How many bytes a mail file may have.")
(defconst *most-msgs* 250000 "How many messages a mail file may have.")

(defun check-mail-file-size (pathname bytes count advice)
  (cond ((> bytes *largest-mail-file*)
         (barf "~A has ~:D bytes, and a mail file may have at most ~:D. ~A" pathname bytes *largest-mail-file* advice))
        ((> count *most-msgs*)
         (barf "~A has more than ~:D messages, which is the most that a mail file may have. ~A"
               pathname *most-msgs* advice))))

(defun read-mail-file (pathname &optional format)
  "The mail file of PATHNAME, its stored messages, and its directory list element. Barfs if it is not mail.
With a FORMAT, such as :UNIX, the file is taken to be in that one, whatever it looks like."
  (check-mail-file-size pathname (get (fs:file-properties pathname) :length-in-bytes) 0 "It is left as it is.")
  (multiple-value-bind (contents disk-file) (fs:read-file-contents pathname)
    (multiple-value-bind (file messages)
        (with-progress ("Reading ~A" pathname) (%read-mail-file contents format *most-msgs*))
      (or file (barf "~A is not a mail file (Babyl, RMAIL, Tenex or Unix). It is left as it is." pathname))
      (check-mail-file-size pathname 0 (length messages) "It is left as it is.")
      (values file messages disk-file))))

;; Nothing changes until all is ready, so that a buffer whose reading is aborted is not left empty.
(defmethod (file-zmail-buffer :read-in) (&optional (source pathname) format)
  (multiple-value-bind (new-file messages new-disk-file) (read-mail-file source format)
    (let ((new-msgs (loop for stored in messages collect (stored-msg stored self))))
      (without-interrupts
        (forget-msgs #'(lambda (msg) (eq (msg-owner msg) self)))
        (send self :set-msg-list new-msgs)
        (setq file new-file
              disk-file new-disk-file
              disk-msgs new-msgs
              departures ()
              taken-inboxes (parse-taken-inboxes (get disk-file :taken-inboxes))
              modified-p nil))
      (send self :delete-departed-msgs)
      (reformat-msgs new-msgs self))))

(defmethod (file-zmail-buffer :outdated-p) ()
  (let ((newest (fs:file-properties pathname nil)))
    (and file (listp newest) (not (equal (get newest :stamp) (and disk-file (get disk-file :stamp)))))))

(defun loaded-mail-buffer (pathname)
  (find pathname (file-zmail-buffers) :key #'(lambda (buffer) (send buffer :pathname))))

(defun find-mail-buffer (pathname &optional create-p format)
  "The buffer for a mail file, which is read if need be. With CREATE-P, a missing file gives an empty buffer.
FORMAT is as for READ-MAIL-FILE."
  (let ((buffer (loaded-mail-buffer pathname)))
    (cond (buffer (and (neq (send buffer :modified-p) t) (send buffer :outdated-p) (send buffer :read-in))
                  buffer)
          ((probef pathname)
           (setq buffer (make-instance 'file-zmail-buffer :pathname pathname))
           (send buffer :read-in pathname format)
           (register-zmail-buffer buffer))
          (create-p (make-file-zmail-buffer pathname (or format :babyl)))
          (t (barf "There is no file ~A." pathname)))))

(defun make-file-zmail-buffer (pathname format)
  "An empty buffer that will be saved as a new file."
  (let ((buffer (make-instance 'file-zmail-buffer :pathname pathname)))
    (send buffer :set-format format)
    (when (memq format '(:babyl :rmail))
      (send buffer :set-option "Append" (if (new-file-appends-p pathname) "1" "0")))
    (send buffer :set-modified-p nil)
    (register-zmail-buffer buffer)))

(defun new-file-appends-p (pathname)
  (selectq *new-mail-file-append-p*
    (:prepend nil)
    (:sticky (or (not (typep *zmail-buffer* 'file-zmail-buffer)) (oddp (append-flags *zmail-buffer*))))
    (:ask (ask-y-or-n "Add new messages at the end of ~A?" pathname))
    (otherwise t)))
