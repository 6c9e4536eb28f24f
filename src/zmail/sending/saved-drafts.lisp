;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Keeping drafts beyond the session, and going on with them.

(defun read-draft-pathname (prompt)
  (read-mail-pathname prompt (mail-pathname (or *default-draft-file-name* "DRAFT"))))

(defun write-draft (draft pathname)
  (typein-line "Written: ~A" (fs:write-file-text pathname (draft-string draft)))
  (setf (draft-pathname draft) pathname)
  (note-draft-safe draft)
  dis-none)

(defcom com-write-draft-file "Saves the draft in a file that you name." ()
  (write-draft (draft-in-window) (read-draft-pathname "Write the draft to")))

(defcom com-save-draft-file "Saves the draft in the same file as last time." ()
  (write-draft (draft-in-window) (or (draft-pathname (draft-in-window)) (read-draft-pathname "Write the draft to"))))

(defcom com-save-draft-as-msg "Keeps the draft as a message in a mail file, which is saved with the others." ()
  (let* ((draft (draft-in-window))
         (buffer (find-mail-buffer (mail-pathname (or *mail-file-for-drafts* (primary-mail-pathname))) t))
         (text (format nil "Draft-composition-date: ~A~%~A"
                       (header-date-string (get-universal-time)) (draft-string draft ""))))
    (if (send buffer :position (draft-saved-msg draft))
        (set-msg-text (draft-saved-msg draft) text)
      (setf (draft-saved-msg draft) (car (send buffer :add-msgs (list (stored-msg (%make-stored text) buffer))))))
    (note-draft-safe draft)
    (typein-line "The draft is in ~A." buffer))
  dis-none)

(defun restored-draft (text &optional (kind :mail))
  "A new draft with the header and text in the string TEXT. It counts as unsaved."
  (let ((draft (start-draft kind () nil #'false)))
    (with-interval ((draft-interval draft))
      (send *interval* :set-string text)
      (delete-field :draft-composition-date)
      (let ((end (header-end)))
        (delete-interval end (text-start))
        (insert end (format nil "~:[~%~;~]~A~%" (beg-line-p end) *mail-header-delimiter*)))
      (move-bp (first (send *interval* :saved-places)) (last-bp)))
    draft))

(defun unsaved-drafts ()
  "A property list of plain data for each draft with changes that are neither sent nor saved. See RESTORE-DRAFT."
  (loop for draft in *draft-list*
        when (draft-unsaved-p draft)
          collect (let ((text (draft-string draft)))
                    (list :id (draft-number draft) :tick (sxhash text) :kind (draft-kind draft)
                          :name (summarize (first-line text)) :text text))))

(defun restore-draft (description)
  "Make an unsent draft of an element of UNSAVED-DRAFTS. The command Continue goes on with it."
  (restored-draft (getf description :text) (getf description :kind :mail)))

(defun read-draft-file ()
  (let* ((pathname (read-draft-pathname "Draft file"))
         (draft (restored-draft (fs:file-text-string (fs:read-file-text pathname)))))
    (setf (draft-pathname draft) pathname)
    (note-draft-safe draft)
    draft))

(defun msg-draft (msg)
  (let ((draft (restored-draft (msg-text msg))))
    (and (msg-field msg :draft-composition-date) (setf (draft-saved-msg draft) msg))
    (note-draft-safe draft)
    draft))

(defcom com-restore-draft-file "Puts this draft aside, and goes on with one from a file." ()
  (let ((configuration (draft-configuration (draft-in-window))))
    (show-draft (read-draft-file) configuration))
  dis-text)

(set-comtab *draft-comtab*
            '("C-X C-W" com-write-draft-file
              "C-X C-S" com-save-draft-file
              "C-X C-M-S" com-save-draft-as-msg
              "C-X C-R" com-restore-draft-file))

(defun draft-description (draft)
  (format nil "~:[Unsent~;Sent~]: ~A" (draft-sent-p draft) (summarize (draft-string draft "") 70)))

(defun choose-draft ()
  (multiple-value-bind (choice button)
      (zmail-menu-choose `(,@(loop for draft in *draft-list* collect (list (draft-description draft) :value draft))
                           ,(menu-action "Restore Draft File" :file "Go on with a draft that was saved in a file.")
                           ,(menu-action "Restore Draft Message" :msg
                                         "L: Make a draft of this message.  R: Of one that you click on.")))
    (selectq choice
      (:file (read-draft-file))
      (:msg (require-msg)
            (msg-draft (if (eq button :right) (choose-msg-from-summary "to make a draft of") *msg*)))
      (otherwise choice))))

(define-zmail-command com-zmail-continue "Go on with the draft that you last worked on." ((:keys #/C))
  (edit-draft (selectq *zmail-command-button*
                (:right (choose-draft))
                (:middle (or (find-if-not #'draft-sent-p *draft-list*) (barf "There is no unsent draft.")))
                (otherwise (or (car *draft-list*) (barf "There is no draft."))))))
