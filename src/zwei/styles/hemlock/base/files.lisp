;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock's files: finding, saving, checkpoints and file options.

(defstylevariable *hemlock-save-all-files-confirm* t :boolean "Whether Save All Files asks about each file.")
(defstylevariable *hemlock-revert-file-confirm* t :boolean "Whether Revert File asks before it discards changes.")
(defstylevariable *hemlock-add-newline-at-eof-on-writing-file* :ask-user :keyword
  "Whether an unfinished last line gets a newline when it is saved: T, NIL or :ASK-USER."
  "Add Newline at EOF on Writing File")
(defstylevariable *hemlock-keep-backup-files* nil :boolean "Whether saving first copies the file to one of type BAK.")

;;; File options

(defvar *hemlock-file-option-handlers* nil
  "An alist of the names of file options, and functions of a buffer and the option's text.")

(defun hemlock-turn-on-modes (buffer names)
  (dolist (name (split-string names '(#/,)))
    (let* ((label (string-trim *blanks* name))
           (mode (send *style* :mode-named label)))
      (cond ((null mode) (typein-line "There is no ~A mode." label))
            ((or (rassq mode *major-modes*) (getf (get mode 'mode-properties) :major)) (set-major-mode mode buffer))
            (t (set-minor-mode mode t buffer))))))

(defun hemlock-process-options (buffer)
  "ZWEI has seen to Package already."
  (multiple-value-bind (start end) (attribute-line-bounds buffer)
    (let ((text (if start (string-interval start end) "")))
      (if (string-search-char #/: text)
          (dolist (option (split-string text '(#/;)))
            (let* ((colon (string-search-char #/: option))
                   (name (string-trim *blanks* (substring option 0 colon)))
                   (handler (if (string-equal name "Mode")
                                'hemlock-turn-on-modes
                              (cdr (ass #'string-equal name *hemlock-file-option-handlers*)))))
              (when handler
                (funcall handler buffer (if colon (string-trim *blanks* (substring option (1+ colon))) "")))))
        (hemlock-turn-on-modes buffer text)))))

(defmethod (hemlock-style :file-visited) ()
  (when (send *interval* :truename)
    (typein-line ""))
  (hemlock-process-options *interval*))

(defstylecom hemlock-process-file-options () "Makes the buffer obey the options on its first line." (km)
  (reparse-attributes *interval*)
  (hemlock-process-options *interval*)
  dis-all)

;;; Reading

(defun hemlock-read-again (buffer)
  (read-buffer-file buffer)
  (hemlock-process-options buffer))

(defun hemlock-catch-up (buffer)
  "Offers to read the file of BUFFER, which someone else has written."
  (if (not (send buffer :modified-p))
      (when (ask-y-or-n "The file has changed on disk.  Read the new version?")
        (hemlock-read-again buffer))
    (beep)
    (selectq (hemlock-ask "The file has changed on disk, as has the buffer.  Save it elsewhere and read the file?"
                          `(((#\return . ,hemlock-yes-keys) :save "Save the buffer in another file, and read this one.")
                            (,hemlock-no-keys nil "Do not read the file.")
                            ((#/r) :read "Read the file, and lose the changes.")))
      (:save (hemlock-write-copy buffer (hemlock-prompt-file "File to save changes in:"))
             (hemlock-read-again buffer))
      (:read (hemlock-read-again buffer)))))

(defun hemlock-find-file (pathname)
  (find-file pathname)
  (when (and (send *interval* :pathname) (newer-file *interval*))
    (typein-line "")
    (hemlock-catch-up *interval*))
  dis-text)

(defstylecom hemlock-find-file-command ("C-X C-F") "Selects a file's buffer, reading the file if need be."
        ((:name "Find File"))
  (hemlock-find-file (hemlock-prompt-file "Find File:")))

(defstylecom hemlock-visit-file ("C-X C-V") "Reads a file into this buffer, in place of its text." ()
  (let* ((pathname (hemlock-prompt-file "Visit File:"))
         (other (find-buffer-for (newest pathname))))
    (hemlock-offer-to-save (current-buffer))
    (unless (read-file-into-buffer pathname)
      (typein-line "(New File)"))
    (hemlock-process-options *interval*)
    (when (and other (neq other *interval*))
      (typein-line "The buffer ~A also has this file." (send other :name))))
  dis-text)

(defstylecom hemlock-insert-file ("C-X C-R") "Pushes a mark, and inserts the text of a file." ()
  (hemlock-insert-interval (file-interval (hemlock-prompt-file "Insert File:" :must-exist t)) "Insert File"))

;;; Writing

(defun hemlock-end-last-line (buffer)
  (when (and (not (beg-line-p (last-bp buffer))) (not (send buffer :read-only-p))
             (if (eq *hemlock-add-newline-at-eof-on-writing-file* :ask-user)
                 (ask-y-or-n "The file does not end with a newline.  Add one?")
               *hemlock-add-newline-at-eof-on-writing-file*))
    (insert (last-bp buffer) #\return)))

(defun hemlock-sibling (pathname pattern)
  "The file that a FORMAT PATTERN makes of the directory and the name of PATHNAME."
  (fs:merge-typed-pathname (format nil pattern (directory-title pathname) (name-and-type pathname)) (newest pathname)))

(defun hemlock-save-buffer (buffer &optional pathname)
  "Writes BUFFER to PATHNAME, or to its own file, or else to one that is asked for."
  (let* ((own (send buffer :pathname))
         (file (newest (or pathname own
                           (hemlock-prompt-file "Save File:" :default (hemlock-default-pathname buffer))))))
    (when (and own (eq file (newest own)) (newer-file buffer)
               (not (ask-y-or-n "The file has changed on disk.  Overwrite it?")))
      (barf "Nothing was written."))
    (hemlock-end-last-line buffer)
    (when (and *hemlock-keep-backup-files* (probef file))
      (copy-file file (hemlock-sibling file "~A~A.BAK")))
    (write-buffer buffer file)
    (hemlock-forget-checkpoint buffer)
    dis-text))

(defstylecom hemlock-save-file ("C-X C-S") "Writes this buffer to its file." (km)
  (if (or (send (current-buffer) :modified-p) (ask-y-or-n "The buffer is not modified.  Write it anyway?"))
      (hemlock-save-buffer *interval*)
    dis-none))

(defstylecom hemlock-write-file ("C-X C-W") "Writes this buffer to a file, which becomes its file." (km)
  (hemlock-save-buffer (current-buffer) (hemlock-prompt-file "Write File:")))

(defstylecom hemlock-save-all-files ("C-X C-M") "Saves each modified buffer that has a file." (km)
  (typein-line "No files were saved.")
  (dolist (buffer (changed-buffers) dis-text)
    (when (and (send buffer :pathname)
               (or (not *hemlock-save-all-files-confirm*) (ask-y-or-n "Write ~A?" (send buffer :name))))
      (hemlock-save-buffer buffer))))

(defstylecom hemlock-save-all-files-and-exit ("C-X M-Z") "Does Save All Files, and leaves the editor."
        (km (:name "Save All Files and Exit"))
  (hemlock-save-all-files)
  (com-quit))

(defun hemlock-write-copy (buffer pathname &optional (start (first-bp buffer)) (end (last-bp buffer)))
  (values (write-text pathname (interval-file-text start end) (send-if-handles buffer :file-format))))

(defstylecom hemlock-backup-file () "Writes this buffer to a file, and leaves it as it is." (km)
  (typein-line "Written: ~A" (hemlock-write-copy *interval* (hemlock-prompt-file "Backup to File:")))
  dis-none)

(defstylecom hemlock-write-region () "Writes the region to a file." ()
  (with-region (start end)
    (typein-line "Written: ~A" (hemlock-write-copy *interval* (hemlock-prompt-file "Write Region:") start end)))
  dis-none)

;;; Save mode

(defstylevariable *hemlock-auto-save-checkpoint-frequency* 120 :fixnum-or-nil
  "Save mode writes a checkpoint at the first command this many seconds after a change. NIL means never.")
(defstylevariable *hemlock-auto-save-key-count-threshold* 256 :fixnum-or-nil
  "Save mode writes a checkpoint after this many commands that change the buffer. NIL means never.")
(defstylevariable *hemlock-auto-save-cleanup-checkpoints* t :boolean "Whether saving a buffer deletes its checkpoint.")
(defstylevariable *hemlock-auto-save-filename-pattern* "~A~A.CKP" :string
  "How FORMAT makes a checkpoint's name from the directory and the name of a file.")
(defstylevariable *hemlock-auto-save-pathname-hook* 'make-unique-save-pathname :anything
  "Gives the checkpoint's pathname for a buffer that has no file. NIL, from it or for it, turns Save mode off.")

(defstylemode hemlock-save-mode "Save" "Writes a modified buffer to a checkpoint file now and then.")

(defstruct (checkpointing :named :conc-name)
  version                                       ;Of the buffer, when it was last looked at.
  (changes 0)
  (since nil)                                   ;When the first of those was made.
  (file nil))                                   ;The last checkpoint written.

(defun hemlock-checkpointing (buffer)
  (or (send buffer :get 'hemlock-checkpointing)
      (let ((state (make-checkpointing version (%version buffer))))
        (send buffer :putprop state 'hemlock-checkpointing)
        state)))

(defmethod (hemlock-style :new-buffer) (buffer)
  (unless (send buffer :get 'hemlock-checkpointing)
    (hemlock-checkpointing buffer)
    (set-minor-mode 'hemlock-save-mode t buffer)))

(defstylecom hemlock-auto-save-mode () "Turns Save mode on or off." (km)
  (hemlock-toggle-mode 'hemlock-save-mode))

(defun make-unique-save-pathname (ignore)
  (loop for number from 1
        for pathname = (fs:merge-typed-pathname (format nil "SAVE-~D.CKP" number) (fs:user-homedir))
        unless (probef pathname) return pathname))

(defun hemlock-checkpoint-pathname (buffer)
  (let ((earlier (checkpointing-file (hemlock-checkpointing buffer))))
    (cond ((send buffer :pathname) (hemlock-sibling (send buffer :pathname) *hemlock-auto-save-filename-pattern*))
          (earlier (newest earlier))
          (*hemlock-auto-save-pathname-hook* (funcall *hemlock-auto-save-pathname-hook* buffer)))))

(defun hemlock-remove-file (truename)
  (condition-case () (progn (deletef truename) (send truename :expunge))
    (fs:file-error nil)))

(defun hemlock-write-checkpoint (buffer state)
  (setf (checkpointing-changes state) 0
        (checkpointing-since state) nil)
  (let ((pathname (hemlock-checkpoint-pathname buffer)))
    (if (null pathname)
        (set-minor-mode 'hemlock-save-mode nil buffer)
      (let ((earlier (shiftf (checkpointing-file state)
                             (fs:write-file-text pathname (interval-file-text (first-bp buffer) (last-bp buffer))))))
        (when (and earlier (neq earlier (checkpointing-file state)))
          (hemlock-remove-file earlier))))))

(defun hemlock-maybe-checkpoint (buffer)
  (when (and (mode-on-p 'hemlock-save-mode buffer) (send-if-handles buffer :unsaved-p))
    (let ((state (hemlock-checkpointing buffer)))
      (unless (= (shiftf (checkpointing-version state) (%version buffer)) (%version buffer))
        (incf (checkpointing-changes state))
        (unless (checkpointing-since state)
          (setf (checkpointing-since state) (get-universal-time))))
      (when (and (checkpointing-since state)
                 (or (and *hemlock-auto-save-key-count-threshold*
                          (≥ (checkpointing-changes state) *hemlock-auto-save-key-count-threshold*))
                     (and *hemlock-auto-save-checkpoint-frequency*
                          (≥ (- (get-universal-time) (checkpointing-since state))
                             *hemlock-auto-save-checkpoint-frequency*))))
        (hemlock-write-checkpoint buffer state)))))

(defun hemlock-forget-checkpoint (buffer)
  (let ((file (checkpointing-file (hemlock-checkpointing buffer))))
    (send buffer :putprop (make-checkpointing version (%version buffer)) 'hemlock-checkpointing)
    (when (and file *hemlock-auto-save-cleanup-checkpoints*)
      (hemlock-remove-file file))))

(defun hemlock-newer-checkpoint (buffer)
  (flet ((date (pathname)
           (and (probef pathname) (get (fs:file-properties pathname) :creation-date))))
    (let* ((checkpoint (hemlock-checkpoint-pathname buffer))
           (written (date checkpoint)))
      (and written
           (or (checkpointing-file (hemlock-checkpointing buffer)) (> written (or (date (send buffer :pathname)) 0)))
           checkpoint))))

(defstylecom hemlock-revert-file ()
        "Reads this buffer's file again, or its checkpoint if that is newer and there is no argument." ()
  (let* ((buffer (current-buffer))
         (checkpoint (if (send buffer :pathname)
                         (and (not *numeric-arg-p*) (hemlock-newer-checkpoint buffer))
                       (barf "This buffer has no file.")))
         (line (bp-line-number (point))))
    (when (and *hemlock-revert-file-confirm* (send buffer :modified-p)
               (not (ask-y-or-n "The buffer is modified.  Revert it from ~A?"
                                (file-title (or checkpoint (send buffer :pathname))))))
      (barf))
    (cond (checkpoint (replace-interval (first-bp) (last-bp) (send (file-interval checkpoint) :string))
                      (move-point (line-bp buffer line)))
          (t (hemlock-read-again buffer))))
  dis-text)
