;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Deleting, refiling, marking and expunging mail.

(defstylevariable *hemlock-virtual-message-deletion* t :boolean
  "Whether deleting only marks a message, which then stays until it is expunged.")
(defstylevariable *hemlock-expunge-messages-confirm* t :boolean "Whether expunging asks first.")
(defstylevariable *hemlock-temporary-draft-folder* nil :string-or-nil
  "A folder for copies of sent mail, which is emptied whenever any folder is expunged.")

(defun hemlock-remove-msgs (msgs)
  "Takes MSGS, which are of one folder, out of its file."
  (when msgs
    (forget-msgs (membership-test msgs))
    (unwind-protect (send (msg-owner (first msgs)) :save)
      (hemlock-renumber (msg-owner (first msgs))))))

;;; Deleting

(defun hemlock-mark-deleted (msgs deleted-p)
  (dolist (msg msgs)
    (msg-put msg 'deleted deleted-p))
  (hemlock-update-headers msgs)
  dis-text)

(defun hemlock-delete-msgs (msgs)
  (if *hemlock-virtual-message-deletion* (hemlock-mark-deleted msgs t) (hemlock-remove-msgs msgs))
  (typein-line "~D message~:P deleted." (length msgs))
  dis-text)

(defun hemlock-check-virtual-deletion ()
  (unless *hemlock-virtual-message-deletion*
    (barf "Messages cannot be undeleted without Virtual Message Deletion.")))

(defstylecom hemlock-delete-message () "Asks for a folder and some of its messages, and deletes them." ()
  (hemlock-delete-msgs (hemlock-prompt-picked-msgs)))

(defstylecom hemlock-headers-delete-message ("Headers: k" "Message: k") "Deletes this message." ()
  (hemlock-delete-msgs (list (hemlock-msg-here :headers :message))))

(defstylecom hemlock-delete-message-and-show-next ("Message: d") "Deletes this message, and shows the next one."
        ((:name "Delete Message and Show Next"))
  (let ((next (hemlock-neighbor-msg 1 #'undeleted-msg-p)))
    (hemlock-headers-delete-message)
    (select-buffer (hemlock-message-buffer-for (or next (barf "Deleted.  No next undeleted message."))
                                               (hemlock-required-headers)))))

(defstylecom hemlock-delete-message-and-down-line ("Headers: d") "Deletes this message, and moves to the next header."
        ((:name "Delete Message and Down Line"))
  (let ((msg (hemlock-msg-here :headers))
        (next (hemlock-neighbor-msg 1 #'identity)))
    (hemlock-delete-msgs (list msg))
    (send *interval* :go-to-msg next))
  dis-text)

(defstylecom hemlock-undelete-message () "Asks for a folder and some of its messages, and undeletes them." ()
  (hemlock-check-virtual-deletion)
  (hemlock-mark-deleted (hemlock-prompt-picked-msgs) nil))

(defstylecom hemlock-headers-undelete-message ("Headers: u" "Message: u") "Undeletes this message." ()
  (hemlock-check-virtual-deletion)
  (hemlock-mark-deleted (list (hemlock-msg-here :headers :message)) nil))

;;; Refiling and marking

(defun hemlock-move-msgs (msgs folder)
  "Moves MSGS to FOLDER, and returns them as they are there. They leave their own file only once that one is saved."
  (when (eq folder (msg-owner (first msgs)))
    (barf "That is the folder that the mail is in."))
  (prog1 (send folder :add-msgs msgs)
         (dolist (msg msgs)
           (note-departure msg folder)
           (msg-put msg 'deleted t))
         (unwind-protect (progn (send folder :save)
                                (hemlock-remove-msgs msgs))
           (and (hemlock-msg-id (first msgs)) (hemlock-update-headers msgs)))
         (hemlock-renumber folder)))

(defun hemlock-refile (msgs)
  (let ((folder (hemlock-prompt-destination)))
    (hemlock-move-msgs msgs folder)
    (typein-line "~D message~:P moved to ~A." (length msgs) (hemlock-folder-name folder)))
  dis-text)

(defstylecom hemlock-refile-message () "Asks for a folder and some of its messages, and moves them to another." ()
  (hemlock-refile (hemlock-prompt-picked-msgs)))

(defstylecom hemlock-headers-refile-message ("Headers: o" "Message: o") "Moves this message to another folder." ()
  (hemlock-refile (list (hemlock-msg-here :headers :message))))

(defstylecom hemlock-mark-message ()
        "Adds a message to a sequence, which is a keyword of ZMail. With an argument, takes it out." (km)
  (let* ((msgs (hemlock-chosen-msgs))
         (name (string-downcase (string-trim *blanks* (read-string "Sequence:"))))
         (attribute (hemlock-sequence-attribute name)))
    (when (or (equal name "") (not (alpha-char-p (aref name 0))) (not (every (listarray name) #'alphanumericp))
              (member name hemlock-reserved-sequences))
      (barf "The name of a sequence is a letter, and then letters and digits; and not ~{~A~^, ~}."
            hemlock-reserved-sequences))
    (cond (attribute (dolist (msg msgs) (msg-put msg attribute (not *numeric-arg-p*))))
          (*numeric-arg-p* (change-keywords msgs () (list name)))
          (t (change-keywords msgs (list name) ())))
    (send (msg-owner (first msgs)) :save)
    (unless (eq (send (msg-owner (first msgs)) :format) :babyl)
      (typein-line "Only a Babyl file stores sequences. This one has them until it is read anew."))
    (hemlock-update-headers msgs))
  dis-text)

;;; Expunging

(defun hemlock-empty-temporary-folder ()
  (when (and *hemlock-temporary-draft-folder* (hemlock-folder-exists-p *hemlock-temporary-draft-folder*))
    (let ((pathname (hemlock-folder-pathname *hemlock-temporary-draft-folder*)))
      (when (memq pathname (list (primary-mail-pathname) (hemlock-folder-pathname *hemlock-new-mail-folder*)))
        (barf "Temporary Draft Folder is the one that new mail goes into, so it was not emptied."))
      (hemlock-remove-msgs (send (hemlock-folder *hemlock-temporary-draft-folder*) :msg-list)))))

(defun hemlock-rescan (folder)
  "Leaves FOLDER at most one Headers buffer for all its messages, and one for the unseen ones."
  (let* ((unseen (hemlock-unseen-headers folder))
         (others (remq unseen (hemlock-headers-of folder)))
         (kept (first (or (memq (hemlock-headers-here) others) others))))
    (mapc #'hemlock-discard-message-buffers (hemlock-headers-of folder))
    (mapc #'hemlock-discard-headers (remq kept others))
    (when unseen
      (send unseen :list-msgs (hemlock-unseen-msgs folder)))
    (when kept
      (hemlock-scan kept (send folder :msg-list) "all"))))

(defun hemlock-expunge (folder)
  "Expunges FOLDER unless the user objects, and saves it either way."
  (let ((deleted (subset-not #'undeleted-msg-p (send folder :msg-list))))
    (when (or (null deleted) (not *hemlock-expunge-messages-confirm*)
              (ask-y-or-n "Expunge ~D message~:P from ~A?" (length deleted) (hemlock-folder-name folder)))
      (when deleted
        (hemlock-remove-msgs deleted)
        (hemlock-rescan folder))
      (hemlock-empty-temporary-folder)
      (typein-line "~D message~:P expunged." (length deleted))))
  (send folder :save)
  dis-text)

(defstylecom hemlock-expunge-messages ("Headers: !") "Removes a folder's deleted messages, and saves it." ()
  (hemlock-expunge (or (hemlock-folder-here) (hemlock-prompt-folder))))

(defstylecom hemlock-quit-headers ("Headers: q" "Message: q")
        "Expunges and saves this folder, and deletes the Headers buffer with its Message buffers." ()
  (let ((buffer (hemlock-require-kind :headers :message))
        (headers (hemlock-headers-here)))
    (hemlock-expunge (hemlock-folder-here))
    (hemlock-discard-headers (or headers buffer))))

(defstylecom hemlock-delete-headers-buffer-and-message-buffers ()
        "Deletes a Headers buffer and its Message buffers, and expunges nothing."
        ((:name "Delete Headers Buffer and Message Buffers"))
  (let* ((all (or (hemlock-mail-buffers :headers) (barf "There are no Headers buffers.")))
         (default (first (memq (hemlock-headers-here) all)))
         (headers (cdr (completing-read "Headers buffer:"
                                        (loop for buffer in all collect (cons (send buffer :name) buffer))
                                        :default (and default (send default :name))))))
    (send (send headers :folder) :save)
    (hemlock-discard-headers headers)))
