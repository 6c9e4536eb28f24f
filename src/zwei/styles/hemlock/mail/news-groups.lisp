;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; News groups, which are mail files; the list of those that the user reads; and how far each has been read.

(defstylevariable *hemlock-netnews-nntp-server* "LM:NEWS;" :string
  "The directory that stands for the news server. Its mail file COMP_LANG_LISP is the group comp.lang.lisp."
  "Netnews NNTP Server")
(defstylevariable *hemlock-netnews-group-file* ".hemlock-groups" :string
  "The file in the home directory that names the groups to read, one on each line.")
(defstylevariable *hemlock-netnews-database-file* ".hemlock-netnews" :string
  "The file in the home directory that tells how far each group has been read.")

(defun hemlock-news-directory ()
  (fs:merge-typed-pathname *hemlock-netnews-nntp-server* (fs:user-homedir) :text))

(defun hemlock-news-groups ()
  "An alist of the names of the groups and their pathnames, in alphabetical order."
  (hemlock-start-mail)
  (sortcar (loop for pathname in (hemlock-mail-files-in (hemlock-news-directory))
                 collect (cons (string-subst-char #/. #/_ (string-downcase (send pathname :name))) pathname))
           #'string-lessp))

(defun hemlock-find-news-group (name)
  "ZMail's buffer for the group of that NAME, or NIL."
  (let ((pathname (cdr (ass #'string-equal (string-subst-char #/. #/_ name) (hemlock-news-groups)))))
    (and pathname (find-mail-buffer pathname))))

(defun hemlock-news-group (name)
  (or (hemlock-find-news-group name) (barf "There is no group ~A in ~A." name *hemlock-netnews-nntp-server*)))

(defun hemlock-existing-news-groups ()
  (or (hemlock-news-groups)
      (barf "There are no groups. Put mail files in ~A, or post to a new group." *hemlock-netnews-nntp-server*)))

(defun hemlock-prompt-news-group ()
  (car (completing-read "Group:" (hemlock-existing-news-groups))))

(defun hemlock-append-to-file (pathname text)
  "Writes a new version of a file, with TEXT on new lines at its end."
  (multiple-value-bind (interval format) (if (probef pathname) (file-interval pathname) (make-interval))
    (insert (last-bp interval) (format nil "~:[~%~;~]~A~&" (beg-line-p (last-bp interval)) text))
    (values (write-text pathname (interval-file-text (first-bp interval) (last-bp interval)) format))))

;;; The database: a line that gives its version, and then a group and the number of an article on each line.

(defconst hemlock-news-database-heading '("Hemlock" "netnews" "1"))

(defun hemlock-news-pointers ()
  (let ((lines (hemlock-home-lines *hemlock-netnews-database-file*)))
    (when (and lines (not (equal (first lines) hemlock-news-database-heading)))
      (barf "~A is not a Netnews database of this version." (hemlock-home-file *hemlock-netnews-database-file*)))
    (rest lines)))

(defun hemlock-news-pointer (name)
  "The number of the last article that has been read in a group, or NIL."
  (let ((number (hemlock-whole-number (or (second (ass #'string-equal name (hemlock-news-pointers))) ""))))
    (and number (max number 0))))

(defun hemlock-set-news-pointer (name number)
  (unless (eql number (hemlock-news-pointer name))
    (fs:write-file-text (hemlock-home-file *hemlock-netnews-database-file*)
                        (format nil "~{~{~A~^ ~}~%~}"
                                (cons hemlock-news-database-heading
                                      (with-entry name (list (format nil "~D" number)) (hemlock-news-pointers)))))))

;;; Browsing

(defun hemlock-news-group-lines ()
  (format nil "~{~A~%~}" (mapcar #'car (hemlock-existing-news-groups))))

(defstylecom hemlock-list-all-groups ("News-Headers: l" "News-Message: l") "Lists the news groups in a buffer." ()
  (let ((text (hemlock-news-group-lines)))
    (select-buffer (special-buffer "Netnews Groups"))
    (send *interval* :set-string text))
  dis-text)

(defstylecom hemlock-netnews-browse () "Lists the news groups in a buffer from which they can be read or chosen." ()
  (let ((text (hemlock-news-group-lines)))
    (select-buffer (or (first (hemlock-mail-buffers :news-browse)) (hemlock-make-reader :news-browse "Netnews Browse")))
    (send *interval* :set-string text)
    (send *interval* :set-read-only-p t))
  dis-text)

(defun hemlock-browsed-group (bp)
  (hemlock-require-kind :news-browse)
  (if (or (neq (bp-interval bp) *interval*) (line-blank-p bp)) (barf "There is no group there.") (line-string bp)))

(defun hemlock-subscribe (name)
  (if (ass #'string-equal name (hemlock-home-lines *hemlock-netnews-group-file*))
      (typein-line "~A is in the group file already." name)
    (typein-line "Added ~A to ~A." name (hemlock-append-to-file (hemlock-home-file *hemlock-netnews-group-file*) name)))
  dis-none)

(defstylecom hemlock-netnews-browse-add-group-to-file ("News-Browse: a") "Adds this group to the Netnews Group File." ()
  (hemlock-subscribe (hemlock-browsed-group (point))))

(defstylecom hemlock-netnews-browse-pointer-add-group-to-file ("News-Browse: Mouse-R-1")
        "Adds the group under the mouse to the Netnews Group File."
        ((:name "Netnews Browse Pointer Add Group to File"))
  (hemlock-subscribe (hemlock-browsed-group (clicked-bp))))

(defstylecom hemlock-netnews-browse-read-group ("News-Browse: Space") "Lists the latest articles of this group." ()
  (hemlock-open-news-group (hemlock-browsed-group (point))))

(defstylecom hemlock-netnews-browse-pointer-read-group ("News-Browse: Mouse-M-1")
        "Lists the latest articles of the group under the mouse." ()
  (hemlock-open-news-group (hemlock-browsed-group (clicked-bp))))

(defstylecom hemlock-netnews-quit-browse ("News-Browse: q") "Deletes this list of groups." ()
  (hemlock-discard-mail-buffer (hemlock-require-kind :news-browse)))

(bind-style-keys hemlock
  ("Next Line" "News-Browse: n")
  ("Previous Line" "News-Browse: p"))
