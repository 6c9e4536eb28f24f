;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Dired mode: deleting, copying and renaming files.

(defstylevariable *hemlock-dired-file-expunge-confirm* t :boolean
  "Whether Dired asks before it deletes the flagged files.")
(defstylevariable *hemlock-dired-directory-expunge-confirm* t :boolean
  "Whether Dired asks before it deletes all that is in the flagged directories.")
(defstylevariable *hemlock-dired-copy-file-confirm* t :keyword
  "Whether Dired asks before it copies onto a file that exists. With :UPDATE it asks only if that is the newer.")
(defstylevariable *hemlock-dired-rename-file-confirm* t :boolean
  "Whether Dired asks before it gives a file the name of another.")

(defun hemlock-directory-contents (file)
  (subset-not #'(lambda (inner) (file-get inner :deleted))
              (listed-files (whole-directory (send (file-truename file) :pathname-as-directory)))))

(defun hemlock-note-empty-directory (file)
  (typein-line "~A is now empty; this disk cannot remove a directory." (send (file-truename file) :name)))

(defun hemlock-delete-listed (file)
  (cond ((file-get file :directory)
         (mapc #'hemlock-delete-listed (hemlock-directory-contents file))
         (setf (file-mark file) nil)
         (hemlock-note-empty-directory file))
        (t (deletef (file-truename file)))))

(defun hemlock-delete-confirmed (files confirm-p question)
  (when (and files (or (not confirm-p) (ask-y-or-n question (length files))))
    (mapc #'hemlock-delete-listed files)))

(defstylecom hemlock-dired-expunge-files ("Dired: !") "Deletes the flagged files and directories, after asking." ()
  (let* ((flagged (subset #'(lambda (file) (file-mark file)) (dired-files)))
         (directories (subset #'(lambda (file) (file-get file :directory)) flagged)))
    (unwind-protect
        (progn (hemlock-delete-confirmed (set-difference flagged directories) *hemlock-dired-file-expunge-confirm*
                                         "Really delete ~D file~:P?")
               (hemlock-delete-confirmed directories *hemlock-dired-directory-expunge-confirm*
                                         "Really delete everything in ~D director~:@P?"))
      (send *interval* :revert)))
  dis-text)

(defstylecom hemlock-dired-quit ("Dired: q") "Deletes the flagged files, after asking, and then this buffer." ()
  (hemlock-dired-expunge-files)
  (remove-buffer *interval*)
  dis-text)

(defun hemlock-may-replace-p (confirm file target)
  (or (not confirm)
      (not (probef target))
      (and (eq confirm :update) (≤ (get (fs:file-properties target) :creation-date) (file-get file :creation-date)))
      (ask-y-or-n "~A exists.  Overwrite it?" (file-title target))))

(defun hemlock-dotted-directory (pathname)
  (string-subst-char #/. #/; (directory-title (send pathname :pathname-as-directory))))

(defun hemlock-move-directory (function file target)
  "Makes TARGET a directory, and calls FUNCTION on each thing in the directory FILE and its name there."
  (let ((inside (send target :pathname-as-directory)))
    (when (eql 0 (string-search (hemlock-dotted-directory (file-truename file)) (hemlock-dotted-directory target)))
      (barf "A directory cannot go into itself."))
    (fs:create-directory inside)
    (dolist (inner (hemlock-directory-contents file))
      (funcall function inner (send inside :new-pathname :name (send (file-truename inner) :name)
                                    :type (send (file-truename inner) :type) :version :newest)))))

(defun hemlock-copy-listed (file target)
  (if (file-get file :directory)
      (hemlock-move-directory 'hemlock-copy-listed file target)
    (copy-file (file-truename file) target :create-directories t)))

(defun hemlock-rename-listed (file target)
  (cond ((file-get file :directory)
         (hemlock-move-directory 'hemlock-rename-listed file target)
         (hemlock-note-empty-directory file))
        (t (renamef (file-truename file) target))))

(defun hemlock-move-listed (function confirm files targets)
  "Calls FUNCTION on each of FILES and its target. As CONFIRM says, asks first: once for all the versions of a file."
  (unwind-protect
      (loop with agreed-p = nil
            for file in files
            for target in targets
            for earlier in (cons nil targets)
            unless (eq target earlier) do (setq agreed-p (hemlock-may-replace-p confirm file target))
            when agreed-p do (funcall function file target))
    (send *interval* :revert))
  dis-text)

(defun hemlock-move-this-file (function confirm)
  (let* ((file (hemlock-dired-entry))
         (target (hemlock-prompt-file "Destination Filename:" :default (file-truename file))))
    (hemlock-move-listed function confirm (list file) (list (newest target)))))

(defun hemlock-wildcard-target (file wildcard destination)
  "The new name of FILE. An asterisk in the string DESTINATION stands for what that in WILDCARD does."
  (let ((star (string-search-char #/* destination)))
    (newest (fs:merge-pathname-defaults (if star
                                            (string-append (substring destination 0 star)
                                                           (hemlock-wildcard-match wildcard file)
                                                           (substring destination (1+ star)))
                                          destination)
                                        (file-truename file) (send (file-truename file) :type)))))

(defun hemlock-move-matching-files (function confirm)
  (let* ((wildcard (hemlock-prompt-wildcard))
         (files (hemlock-matching-files wildcard))
         (destination (read-string "Destination Spec:" :default (directory-title (send *interval* :pattern)))))
    (when (and (string-search-char #/* wildcard) (not (string-search-char #/* destination))
               (stringp (send (fs:parse-pathname destination nil (send *interval* :pattern)) :name)))
      (barf "The destination must be a directory, or have an asterisk."))
    (hemlock-move-listed function confirm files
                         (loop for file in files collect (hemlock-wildcard-target file wildcard destination)))))

(defstylecom hemlock-dired-copy-file ("Dired: c") "Copies this file to another name, or into a directory." ()
  (hemlock-move-this-file 'hemlock-copy-listed *hemlock-dired-copy-file-confirm*))

(defstylecom hemlock-dired-copy-with-wildcard ("Dired: C")
  "Copies the files that match a pattern into a directory, or to the names that another pattern gives."
  ((:name "Dired Copy with Wildcard"))
  (hemlock-move-matching-files 'hemlock-copy-listed *hemlock-dired-copy-file-confirm*))

(defstylecom hemlock-dired-rename-file ("Dired: r") "Renames this file." ()
  (hemlock-move-this-file 'hemlock-rename-listed *hemlock-dired-rename-file-confirm*))

(defstylecom hemlock-dired-rename-with-wildcard ("Dired: R")
  "Moves the files that match a pattern into a directory, or to the names that another pattern gives."
  ((:name "Dired Rename with Wildcard"))
  (hemlock-move-matching-files 'hemlock-rename-listed *hemlock-dired-rename-file-confirm*))
