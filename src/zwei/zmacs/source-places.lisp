;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Going to the places that Unix programs name: a compiler in its messages, and ctags in its files.

(defun relative-pathname (name defaults)
  "The file that NAME stands for in the directory of DEFAULTS. Its directories may be apart by slashes."
  (let* ((parts (or (split-string name '(#//)) (barf "~S names no file." name)))
         (directory (send defaults :directory))
         (path (reverse (if (consp directory) directory (and (stringp directory) (list directory))))))
    (dolist (part (butlast parts))
      (cond ((equal part "..") (pop path))
            ((not (equal part ".")) (push (string-upcase part) path))))
    (newest (fs:merge-typed-pathname (car (last parts)) (send defaults :new-directory (or (reverse path) :root))))))

(defun named-source-file (name defaults)
  "The file NAME, looked for from the directory of DEFAULTS, then right in it, and then from the home directory."
  (or (find-if #'(lambda (pathname) (not (errorp (open pathname :direction nil :error nil))))
               (list (relative-pathname name defaults)
                     (relative-pathname (car (last (split-string name '(#//)))) defaults)
                     (relative-pathname name (fs:user-homedir))))
      (barf "The file ~A does not exist." name)))

(defun line-groups (line regexp)
  "If REGEXP matches in LINE, the text of each of its groups. One that took no part is NIL."
  (multiple-value-bind (end start) (search-text (beg-line line) regexp nil (end-line line) :regexp)
    (and end (loop for bounds in (rest (match-groups start end regexp :regexp))
                   collect (and bounds (apply #'string-interval bounds))))))

;;; Compilers' messages

(defconst compiler-message-regexp "^(.+?):(\d+):(?:(\d+):)? (.*)")

(defun next-compiler-message (bp)
  "The file name, line, column and text of the first message from BP's line on. Also that message's place."
  (loop for line = (beg-line bp) then (beg-line line 1)
        while line
        for groups = (line-groups line compiler-message-regexp)
        when (and groups (not (looking-at line "In file included")))
          return (values groups line)
        finally (barf "There are no more errors.")))

(defcom com-next-compiler-error
        "Finds the next line like file:line:column: message, and visits that place in the other window." ()
  (multiple-value-bind (groups line) (next-compiler-message (point))
    (destructuring-bind (name number column message) groups
      (move-point (next-line-bp line))
      (let ((pathname (named-source-file name (file-defaults))))
        (make-window-current (other-window))
        (find-file pathname)
        (let ((start (line-bp *interval* (max 0 (1- (parse-integer number))))))
          (move-point (earlier-bp (end-line start)
                                  (forward-char start (max 0 (1- (parse-integer (or column "1")))) t))))
        (typein-line "~A" message))))
  dis-text)

;;; Tags.  Each is (file line text): the number of a line, or the text that it begins with, or both.

(defvar *ctags-left* nil "The places that the last Find Ctag found, but has not gone to.")

(defun unescape-tag-pattern (pattern)
  (let ((interval (make-interval pattern)))
    (replace-matches (first-bp interval) (last-bp interval) "\\(.)" "\1" nil :regexp)
    (send interval :string)))

(defun vi-tag (line name)
  "The tag of NAME if LINE gives one as ctags does: name, file and address, with tabs between."
  (destructuring-bind (&optional tag file number pattern)
      (line-groups line "^([^\t]+)\t([^\t]+)\t(?:(\d+)|[//?]\^?(.*?)\$?[//?](?:;/".*)?$)")
    (and (equal tag name)
         (list file (and number (parse-integer number)) (and pattern (unescape-tag-pattern pattern))))))

(defun emacs-tag (line name)
  "The tag of NAME if LINE gives one as etags does: text, DEL, perhaps the name and SOH, line and offset."
  (destructuring-bind (&optional text tag number)
      (line-groups line (format nil "^(.*)~A(?:(.*)~A)?(\d+),"
                                (string (unicode-character 127)) (string (unicode-character 1))))
    (let ((page (and text (search-text line (string-append #\page #\return) t))))
      (and page
           (equal name (or tag (car (last (split-string text (append *blanks* (listarray "*(),;=[]{}")))))))
           (list (first (line-groups (beg-line page 1) "^(.*),")) (parse-integer number) text)))))

(defun tags-of (name pathname)
  (let ((table (make-interval (fs:%outside-text (fs:read-file-contents pathname))))
        (*alphabetic-case-affects-search* t))
    (replace-matches (first-bp table) (last-bp table) (string-append (unicode-character 13) "\n?") "\n" nil :regexp)
    (loop for found = (search-text (first-bp table) name) then (search-text (next-line-bp found) name)
          while found
          for tag = (or (vi-tag found name) (emacs-tag (beg-line found) name))
          when tag collect (cons (named-source-file (first tag) pathname) (rest tag)))))

(defun go-to-tag (tag)
  (destructuring-bind (pathname number text) tag
    (find-file pathname)
    (let ((line (line-bp *interval* (max 0 (1- (or number 1)))))
          (*alphabetic-case-affects-search* t))
      ;; The file may have been edited since the tags were made.
      (move-point (if (or (null text) (looking-at line text))
                      line
                    (beg-line (or (search-text (first-bp) (string-append #\return text)) line))))))
  dis-text)

(defun identifier-at (bp)
  "The name of C that BP is in or after, or NIL."
  (let* ((characters (listarray "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_$"))
         (name (string-interval (backward-over characters bp) (forward-over characters bp))))
    (and (not (equal name "")) name)))

(defcom com-find-ctag "Goes to where a name is defined, by the file TAGS that ctags or etags wrote in this directory.
With an argument, goes to the next definition of the same name." ()
  (unless *numeric-arg-p*
    (let ((name (read-string "Find tag:" :default (identifier-at (point)))))
      (setq *ctags-left* (or (and (not (equal name "")) (tags-of name (named-source-file "TAGS" (file-defaults))))
                             (barf "There is no tag ~A." name)))))
  (go-to-tag (or (pop *ctags-left*) (barf "There are no more definitions."))))

(set-comtab *zmacs-comtab* nil '(com-next-compiler-error com-find-ctag))
