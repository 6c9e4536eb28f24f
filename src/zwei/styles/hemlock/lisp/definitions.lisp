;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Finding the source of a definition.

(defstylevariable *hemlock-editor-definition-info* nil :boolean
  "Whether the editor, and not the eval server, is asked where a function is defined. Both have the same heap to ask.")

(dolist (mode '(hemlock-editor-mode hemlock-eval-mode))
  (%set-local (hemlock-mode-settings mode) '*hemlock-editor-definition-info* t))

(defvar *hemlock-directory-translations* nil "An alist from directories to others, as strings, the longest first.")

(defun hemlock-translated-source (pathname)
  "Where the translations say that the file PATHNAME is now, or NIL. Subdirectories go along with their directory."
  (loop with name = (file-title pathname)
        for (old . new) in *hemlock-directory-translations*
        for end = (1- (string-length old))
        when (and (< end (string-length name)) (string-equal name old :end1 end :end2 end)
                  (memq (aref name end) '(#/; #/. #//)))
          return (newest (fs:parse-pathname (string-append (substring new 0 (1- (string-length new)))
                                                           (substring name end))))))

(defun hemlock-edit-source (name)
  (unless (or (symbolp name) (consp name))
    (barf "~S is not the name of a definition." name))
  (let* ((files (if *hemlock-editor-definition-info*
                    (source-files name)
                  (hemlock-inquire "search for a definition" #'(lambda () (source-files name)))))
         (moved (loop for file in files thereis (hemlock-translated-source file))))
    (show-definition-at (first (if moved
                                   (or (places-in-file moved name) (barf "There is no file ~A." (file-title moved)))
                                 (or (definition-places name) (barf "The source of ~S is not known." name)))))))

(defstylecom hemlock-edit-definition () "Reads the name of a function, and goes to its source." ()
  (let ((*package* (hemlock-editor-package)))
    (hemlock-edit-source (hemlock-prompt-expression "Name:"))))

(defstylecom hemlock-goto-definition ("C-M-Sh-F") "Goes to the source of the function that begins this list." ()
  (let ((*package* (hemlock-editor-package)))
    (hemlock-edit-source (or (surrounding-operator) (barf "Point is not inside a call.")))))

(defstylecom hemlock-edit-command-definition ()
        "Goes to the source of a command, given its name, or with an argument its key." ()
  (hemlock-edit-source (shared-command (if *numeric-arg-p*
                                           (or (read-key-sequence "Edit the command bound to:")
                                               (barf "That key is not bound."))
                                         (read-style-command "Command to edit:")))))

(defun hemlock-prompt-directory-title (prompt)
  (directory-title (read-directory-name prompt (whole-directory (file-defaults)))))

(defstylecom hemlock-add-definition-directory-translation ()
        "Says that the sources that were compiled in one directory are now in another." (km)
  (let* ((old (hemlock-prompt-directory-title "Directory to translate:"))
         (new (hemlock-prompt-directory-title "Its new place:")))
    (setq *hemlock-directory-translations*
          (sort (copylist (with-entry old new *hemlock-directory-translations*)) #'>
                :key #'(lambda (entry) (string-length (car entry))))))
  dis-none)

(defstylecom hemlock-delete-definition-directory-translation () "Forgets the translation of a directory." (km)
  (let ((old (hemlock-prompt-directory-title "Directory:")))
    (setq *hemlock-directory-translations*
          (remq (or (ass #'string-equal old *hemlock-directory-translations*) (barf "~A has no translation." old))
                *hemlock-directory-translations*)))
  dis-none)
