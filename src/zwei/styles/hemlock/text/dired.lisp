;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Dired mode: looking through directories, and flagging files.

(defstylemode hemlock-dired-mode "Dired" "Each line is a file, which keys show, flag for deletion, copy or rename."
  :major t)

(defflavor hemlock-dired-buffer ((wildcard "*") (dot-files-p nil)) (plain-dired-buffer)
  :settable-instance-variables
  (:documentation "A listing of the files of a directory whose names match WILDCARD."))

(defun hemlock-wildcard-match (wildcard file)
  "The part of FILE's name that the asterisk in WILDCARD stands for, or NIL if the name does not match."
  (let* ((name (name-and-type (file-truename file)))
         (star (string-search-char #/* wildcard))
         (end (and star (- (string-length name) (- (string-length wildcard) star 1)))))
    (cond ((null star) (and (string-equal name wildcard) ""))
          ((and (≥ end star)
                (string-equal (substring name 0 star) (substring wildcard 0 star))
                (string-equal (substring name end) (substring wildcard (1+ star))))
           (substring name star end)))))

(defun hemlock-prompt-wildcard ()
  (let ((wildcard (string-trim *blanks* (read-string "Filename pattern:"))))
    (if (> (count #/* wildcard) 1) (barf "A pattern may have only one asterisk.") wildcard)))

(defmethod (hemlock-dired-buffer :list-files) ()
  (subset #'(lambda (file)
              (and (not (file-get file :deleted))
                   (hemlock-wildcard-match wildcard file)
                   (or dot-files-p (not (eql (string-search "." (name-and-type (file-truename file))) 0)))))
          (listed-files pattern)))

(defun hemlock-edit-directory (directory &optional (wildcard "*") (dot-files-p *numeric-arg-p*))
  "Selects the Dired buffer of DIRECTORY. It is listed only if it is new, or is now to show other files."
  (let ((pattern (whole-directory directory)))
    (fs:directory-list pattern)
    (let ((buffer (special-buffer (format nil "Dired ~A" (directory-title pattern))
                                  'hemlock-dired-mode 'hemlock-dired-buffer)))
      (unless (and (plusp (buffer-size buffer)) (equal wildcard (send buffer :wildcard))
                   (eq (not dot-files-p) (not (send buffer :dot-files-p))))
        (send buffer :set-pattern pattern)
        (send buffer :set-wildcard wildcard)
        (send buffer :set-dot-files-p dot-files-p)
        (send buffer :revert))
      (select-buffer buffer))))

(defun hemlock-prompt-directory ()
  (read-directory-name "Edit Directory:" (send (file-defaults) :new-pathname :name nil :type nil :version nil)))

(defstylecom hemlock-dired ("C-X C-M-D")
  "Lists a directory in a buffer. With an argument, the names that begin with a period are listed too." ()
  (hemlock-edit-directory (hemlock-prompt-directory)))

(defstylecom hemlock-dired-with-pattern () "Like Dired, for the files that match a pattern with one asterisk."
  ((:name "Dired with Pattern"))
  (hemlock-edit-directory (hemlock-prompt-directory) (hemlock-prompt-wildcard)))

(defstylecom hemlock-dired-from-buffer-pathname () "Runs Dired on the directory of this buffer's file."
  ((:name "Dired from Buffer Pathname"))
  (hemlock-edit-directory (or (send (current-buffer) :pathname) (barf "This buffer has no file."))))

(defstylecom hemlock-dired-help ("Dired: ?") "Lists the keys of Dired mode." (km)
  (hemlock-describe-mode-keys 'hemlock-dired-mode))

(defun hemlock-dired-entry ()
  (dired-files)
  (current-entry))

(defun hemlock-open-listed-file (function)
  (let* ((entry (hemlock-dired-entry))
         (file (file-truename entry)))
    (if (file-get entry :directory)
        (hemlock-edit-directory (send file :pathname-as-directory))
      (funcall function (if (eq file (probef (newest file))) (newest file) file)))
    dis-text))

(defstylecom hemlock-dired-view-file ("Dired: Space") "Views this file, or runs Dired on this directory." ()
  (hemlock-open-listed-file #'(lambda (file) (hemlock-view-pathname file *interval*))))

(defstylecom hemlock-dired-edit-file ("Dired: e") "Finds this file, or runs Dired on this directory." ()
  (hemlock-open-listed-file 'hemlock-find-file))

(defstylecom hemlock-dired-up-directory ("Dired: ^") "Runs Dired on the directory that holds this one." ()
  (dired-files)
  (hemlock-edit-directory (send (send *interval* :pattern) :directory-pathname-as-file)))

(defstylecom hemlock-dired-update-buffer ("Dired: H-U") "Lists the directory anew." ()
  (dired-files)
  (send *interval* :revert)
  dis-text)

(defun hemlock-move-to-unflagged (count)
  (dired-files)
  (dotimes (ignore (abs count) dis-bps)
    (move-point (loop for line = (beg-line (point) (signum count)) then (beg-line line (signum count))
                      for file = (send *interval* :entry-at (or line (barf "There are no more files.")))
                      when (and file (not (file-mark file))) return line))))

(defstylecom hemlock-dired-next-file ("Dired: n") "Moves to the next file that is not flagged for deletion." (km)
  (hemlock-move-to-unflagged *numeric-arg*))

(defstylecom hemlock-dired-previous-file ("Dired: p") "Moves back to a file that is not flagged for deletion." (km)
  (hemlock-move-to-unflagged (- *numeric-arg*)))

;;; Flags

(defun hemlock-flag-and-move (flag &optional (count *numeric-arg*))
  (dired-files)
  (change-entries #'(lambda (file) (setf (file-mark file) flag)) count))

(defun hemlock-flag-in-place (flag)
  (let ((index (bp-index (point))))
    (hemlock-flag-and-move flag 1)
    (move-point (make-bp *interval* index))))

(defun hemlock-matching-files (wildcard)
  (or (subset #'(lambda (file) (hemlock-wildcard-match wildcard file)) (dired-files))
      (barf "No file matches ~A." wildcard)))

(defun hemlock-flag-matching (flag)
  (dolist (file (hemlock-matching-files (hemlock-prompt-wildcard)))
    (setf (file-mark file) flag))
  (send *interval* :render)
  dis-text)

(defstylecom hemlock-dired-delete-file-and-down-line ("Dired: d") "Flags this file for deletion, and moves down."
  ((:name "Dired Delete File and Down Line"))
  (hemlock-flag-and-move #/D))

(defstylecom hemlock-dired-delete-file ("Dired: C-D") "Flags this file for deletion." ()
  (hemlock-flag-in-place #/D))

(defstylecom hemlock-dired-delete-file-with-pattern ("Dired: D") "Flags the files that match a pattern for deletion."
  ((:name "Dired Delete File with Pattern"))
  (hemlock-flag-matching #/D))

(defstylecom hemlock-dired-undelete-file-and-down-line ("Dired: u") "Takes the flag off this file, and moves down."
  ((:name "Dired Undelete File and Down Line"))
  (hemlock-flag-and-move nil))

(defstylecom hemlock-dired-undelete-file ("Dired: C-U") "Takes the flag off this file." ()
  (hemlock-flag-in-place nil))

(defstylecom hemlock-dired-undelete-file-with-pattern ("Dired: U") "Takes the flags off the files that match a pattern."
  ((:name "Dired Undelete File with Pattern"))
  (hemlock-flag-matching nil))
