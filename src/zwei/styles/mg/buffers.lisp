;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MG's windows, buffers, files and Dired.

(defvar *mg-directory* nil "The directory that cd has made current. Until then, it is that of the buffer's file.")

(share-commands mg
  ("split-window-vertically" com-split-window "C-X 2")
  ("delete-window" com-delete-window "C-X 0")
  ("delete-other-windows" com-delete-other-windows "C-X 1")
  ("other-window" com-next-window "C-X O")
  ("previous-window" com-previous-window)
  ("enlarge-window" com-enlarge-window "C-X ^")
  ("shrink-window" com-shrink-window))

(defun select-in-other-window (buffer)
  (make-window-current (other-window-showing buffer))
  dis-text)

;;; Buffers

(defstylecom mg-switch-to-buffer ("C-X B") "Shows a buffer in this window, making it if it is new." ()
  (select-buffer (read-any-buffer "Switch to buffer:" (previous-buffer))))

(defstylecom mg-switch-to-buffer-other-window ("C-X 4 B") "Like switch-to-buffer, in the other window." ()
  (select-in-other-window (read-any-buffer "Switch to buffer in other window:" (previous-buffer))))

(defstylecom mg-insert-buffer () "Inserts the text of a buffer, and moves past it." ()
  (let ((buffer (read-existing-buffer "Insert buffer:" (previous-buffer))))
    (begin-undo-batch *interval* "Insert buffer")
    (insert-moving (point) (send buffer :string)))
  dis-text)

(defstylecom mg-kill-buffer ("C-X K") "Removes a buffer, asking first if it has changes." ()
  (let ((buffer (read-existing-buffer "Kill buffer:" *interval*)))
    (when (or (not (send buffer :unsaved-p)) (ask-yes-or-no "Buffer modified; kill anyway?"))
      (remove-buffer buffer)))
  dis-text)

(defstylecom mg-list-buffers ("C-X C-B") "Lists the buffers in *Buffer List*, in the other window." (km)
  (pop-up-text "*Buffer List*"
               (format nil " MR ~32A ~8@A  File~%~:{~:[ ~;.~]~:[ ~;*~]~:[ ~;%~] ~32A ~8D  ~@[~A~]~%~}" "Buffer" "Size"
                       (loop for buffer in *zmacs-buffer-list*
                             for file = (send buffer :pathname)
                             collect (list (eq buffer *interval*) (send buffer :modified-p) (send buffer :read-only-p)
                                           (style-buffer-name buffer) (buffer-size buffer)
                                           (and file (file-title file)))))))

(defstylecom mg-not-modified ("M-~") "Marks this buffer as having no changes to save." (km)
  (unmodify-buffer *interval*)
  (typein-line "Modification-flag cleared")
  dis-none)

;;; Files

(defun mg-directory ()
  (or *mg-directory* (file-defaults)))

(defun mg-read-file-name (prompt)
  (read-plain-file-name prompt :directory (mg-directory)))

(defun mg-read-directory (prompt)
  (read-directory-name prompt (whole-directory (mg-directory))))

(defstylecom mg-cd () "Sets the directory in which files are looked for." (km)
  (let* ((typed (mg-read-directory "Change default directory:"))
         (directory (if (eq (send typed :name) :wild) typed (whole-directory (send typed :pathname-as-directory)))))
    (fs:directory-list directory)
    (setq *mg-directory* (send directory :new-pathname :name "FOO" :type :unspecific :version :newest)))
  (mg-pwd))

(defstylecom mg-pwd () "Tells the directory in which files are looked for." (km)
  (typein-line "Current directory: ~A" (directory-title (mg-directory)))
  dis-none)

(defstylecom mg-find-file ("C-X C-F") "Selects the buffer of a file, reading it into a new one if need be." ()
  (find-file (mg-read-file-name "Find file:")))

(defstylecom mg-find-file-other-window ("C-X 4 C-F" "C-X 4 F") "Like find-file, in the other window." ()
  (select-in-other-window (file-buffer (mg-read-file-name "Find file in other window:"))))

(defstylecom mg-insert-file ("C-X I") "Inserts the text of a file after point." ()
  (typein-line "(Read ~D line~:P)" (insert-file-text (mg-read-file-name "Insert file:")))
  dis-text)

(defstylecom mg-save-buffer ("C-X C-S") "Saves this buffer in its file, if it has changes." (km)
  (cond ((not (send (current-buffer) :modified-p)) (typein-line "(No changes need to be saved)"))
        ((send *interval* :pathname) (save-buffer *interval*))
        (t (barf "No file name")))
  dis-none)

(defstylecom mg-write-file ("C-X C-W") "Writes this buffer to a file, which becomes its file." (km)
  (write-buffer (current-buffer) (mg-read-file-name "Write file:")))

(defstylecom mg-save-some-buffers ("C-X S") "Offers to save each file that has changes." (km)
  (dolist (buffer (or (changed-buffers) (progn (typein-line "(No files need saving)") nil)) dis-none)
    (when (and (send buffer :pathname) (ask-y-or-n "Save file ~A?" (file-title (send buffer :pathname))))
      (save-buffer buffer))))

(defstylecom mg-save-buffers-kill-emacs ("C-X C-C") "Offers to save each file that has changes, and leaves the editor."
             (km)
  (mg-save-some-buffers)
  (if (or (null (changed-buffers)) (ask-yes-or-no "Modified buffers exist; really exit?")) (com-quit) dis-none))

(defstylecom mg-make-backup-files ()
  "Toggles whether a file is copied, with a tilde in its name, before it is first saved." (km)
  (typein-line "Backup files ~:[disabled~;enabled~]" (setq *mg-backups-p* (toggled *mg-backups-p*)))
  dis-none)

;;; Dired

(share-mode 'mg 'dired-mode "dired" :fold-case t)

(defstylecom mg-dired ("C-X D") "Lists a directory in a buffer, where keys act on its files." ()
  (select-buffer (plain-dired-buffer (mg-read-directory "Dired:"))))

(defstylecom mg-dired-other-window () "Like dired, in the other window." ()
  (select-in-other-window (plain-dired-buffer (mg-read-directory "Dired other window:"))))

(share-commands mg
  ("dired-flag-file-deleted" com-dired-delete "dired: d" "dired: C-D")
  ("dired-unflag" com-dired-undelete "dired: u" :help "Removes this file's flag.")
  ("dired-backup-unflag" com-dired-reverse-undelete "dired: Rubout"))

(bind-style-keys mg
  ("next-line" "dired: Space" "dired: n")
  ("previous-line" "dired: p"))

(defstylecom mg-dired-find-file ("dired: e" "dired: f" "dired: Return") "Visits the file on this line." ()
  (select-buffer (listed-file-buffer)))

(defstylecom mg-dired-find-file-other-window ("dired: o") "Visits the file on this line, in the other window." ()
  (select-in-other-window (listed-file-buffer)))

(defstylecom mg-dired-do-deletions ("dired: x") "Deletes the files that are flagged." ()
  (let ((files (dired-files)))
    (unwind-protect (dolist (file files dis-text)
                      (when (eq (file-mark file) #/D)
                        (deletef (file-truename file))))
      (send *interval* :revert))))

(defun mg-dired-operate (verb function)
  (let* ((file (file-truename (current-entry)))
         (target (read-plain-file-name (format nil "~A ~A to:" verb (name-and-type file)) :directory file)))
    (funcall function file target)
    (typein-line "~A: ~A to ~A" verb file target)))

(defstylecom mg-dired-copy-file ("dired: c") "Copies the file on this line." ()
  (mg-dired-operate "Copy" #'copy-file)
  (send *interval* :revert)
  dis-text)

(defstylecom mg-dired-rename-file ("dired: r") "Renames the file on this line. The listing stays as it is." ()
  (mg-dired-operate "Rename" #'renamef)
  dis-none)
