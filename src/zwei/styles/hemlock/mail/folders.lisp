;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Folders.  Each is one of ZMail's files, and +inbox is its primary one.

(defvar *hemlock-current-folder* nil "The name of the folder last used.")
(defvar *hemlock-mail-started-p* nil)
(defvar *hemlock-mail-files* (make-hash-table :test 'equal) "By a file's stamp, whether it holds mail.")

(defconst hemlock-folder-types '("TEXT" "BABYL" "XMAIL" "RMAIL" "MAIL" "MBOX")
  "Only files of these types are looked at for a list of folders.")

(defstylevariable *hemlock-new-mail-folder* "+inbox" :string "The folder that new mail goes into.")

(defun hemlock-start-mail ()
  "ZMail's init file may say where the mail is, and who the user is."
  (unless (or *zmail-started-p* (shiftf *hemlock-mail-started-p* t))
    (load-zmail-init-file)))

;;; Files of settings

(defun hemlock-home-file (name)
  "The file of that NAME in the home directory. Names here do not begin with a dot, so one is dropped."
  (newest (fs:merge-typed-pathname (string-left-trim "." (string name)) (fs:user-homedir) :text)))

(defun hemlock-home-text (name)
  (and (probef (hemlock-home-file name)) (send (file-interval (hemlock-home-file name)) :string)))

(defun hemlock-home-lines (name)
  "The words of each line of a file in the home directory, if there is such a file."
  (remq nil (loop for line in (text-lines (or (hemlock-home-text name) ""))
                  collect (split-string line *whitespace-chars*))))

(defun hemlock-delete-versions (pathname)
  "Deletes every version of a file. They can be undeleted until the directory is expunged."
  (loop for (truename) in (file-versions pathname)
        do (send truename :delete)))

;;; Names

(defun hemlock-folder-pathname (name)
  (hemlock-start-mail)
  (let* ((bare (string-left-trim "+" (string-trim *blanks* name)))
         (pathname (cond ((equal bare "") (barf "A folder needs a name."))
                         ((string-equal bare "inbox") (primary-mail-pathname))
                         (t (mail-pathname bare)))))
    (cond ((send pathname :wild-p) (barf "~A names more than one folder." name))
          ((eq pathname (user-inbox-pathname)) (barf "~A is the mail drop, and cannot be a folder." pathname))
          (t pathname))))

(defun hemlock-pathname-folder-name (pathname)
  (if (eq pathname (primary-mail-pathname))
      "inbox"
    (or (loop for name in (list (send pathname :name) (name-and-type pathname))
              when (and (not (string-equal name "inbox")) (eq (mail-pathname name) pathname))
                return (string-downcase name))
        (file-title pathname))))

(defun hemlock-folder-name (folder)
  (string-append "+" (hemlock-pathname-folder-name (send folder :pathname))))

(defun hemlock-mail-file-p (file)
  "Whether FILE, an element of a directory list, holds mail."
  (multiple-value-bind (mail-p known-p) (gethash (get file :stamp) *hemlock-mail-files*)
    (cond ((loaded-mail-buffer (newest (car file))))
          (known-p mail-p)
          (t (puthash (get file :stamp)
                      (and (≤ (get file :length-in-bytes) *largest-mail-file*)
                           (%contents-format (fs:read-file-contents (car file))))
                      *hemlock-mail-files*)))))

(defun hemlock-mail-files-in (directory)
  "The pathnames of the mail files in the directory of a pathname."
  (let ((files (fs:directory-list (send directory :new-pathname :name :wild :type :wild :version :newest) :noerror)))
    (loop for file in (and (listp files) (rest files))
          when (and (mem #'equalp (send (car file) :type) hemlock-folder-types) (hemlock-mail-file-p file))
            collect (newest (car file)))))

(defun hemlock-folder-names ()
  (let ((inbox (hemlock-folder-pathname "inbox")))
    (sort (mapcar #'hemlock-pathname-folder-name
                  (cons inbox (remq inbox (remq (user-inbox-pathname) (hemlock-mail-files-in (mail-pathname "X"))))))
          #'string-lessp)))

;;; Opening

(defun hemlock-folder-exists-p (name)
  (let ((pathname (hemlock-folder-pathname name)))
    (or (eq pathname (primary-mail-pathname)) (loaded-mail-buffer pathname) (probef pathname))))

(defun hemlock-folder (name &optional create-p)
  "ZMail's buffer for the folder of that NAME."
  (unless (or create-p (hemlock-folder-exists-p name))
    (barf "There is no folder ~A." name))
  (let ((*new-mail-file-append-p* :append))
    (find-mail-buffer (hemlock-folder-pathname name) t)))

(defun hemlock-folder-here ()
  (cond ((hemlock-kind-p *interval* :headers) (send *interval* :folder))
        ((hemlock-kind-p *interval* :message) (msg-owner (send *interval* :mail-msg)))))

(defun hemlock-prompt-folder-name (prompt &optional default)
  (nth-value 1 (completing-read prompt (hemlock-folder-names) :mode :permissive :default default)))

(defun hemlock-default-folder-name ()
  (cond ((hemlock-folder-here) (hemlock-folder-name (hemlock-folder-here)))
        (*hemlock-current-folder*)
        (t "+inbox")))

(defun hemlock-prompt-folder ()
  (let ((folder (hemlock-folder (hemlock-prompt-folder-name "Folder:" (hemlock-default-folder-name)))))
    (setq *hemlock-current-folder* (hemlock-folder-name folder))
    folder))

(defun hemlock-prompt-destination ()
  (let ((name (hemlock-prompt-folder-name "Destination folder:")))
    (unless (or (hemlock-folder-exists-p name) (ask-y-or-n "There is no folder ~A.  Create it?" name))
      (barf "Nothing was filed."))
    (hemlock-folder name t)))

(defun hemlock-headers-of (folder)
  (subset #'(lambda (headers) (eq (send headers :folder) folder)) (hemlock-mail-buffers :headers)))

(defstylecom hemlock-list-folders () "Lists the folders, which are the mail files in ZMail's directory." (km)
  (with-hemlock-pop-up
    (format t "~{~A~%~}" (hemlock-folder-names))))

(defstylecom hemlock-create-folder () "Makes an empty folder." (km)
  (let ((name (read-string "Folder to create:")))
    (when (hemlock-folder-exists-p name)
      (barf "~A exists already." name))
    (let ((folder (hemlock-folder name t)))
      (send folder :note-change)
      (typein-line "Created: ~A" (send folder :save))))
  dis-none)

(defstylecom hemlock-delete-folder () "Deletes a folder's file, which can be undeleted until it is expunged." ()
  (let ((folder (hemlock-folder (hemlock-prompt-folder-name "Folder to delete:" (hemlock-default-folder-name)))))
    (send folder :save)
    (hemlock-delete-versions (send folder :pathname))
    (mapc #'hemlock-discard-headers (hemlock-headers-of folder))
    (kill-zmail-buffer folder)
    (setq *hemlock-current-folder* nil)
    (typein-line "Deleted: ~A" folder))
  dis-text)
