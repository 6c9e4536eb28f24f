;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The profile editor, and the boxes in its lower row.

(defconst *profile-file-items*
          '(("Filters" :value profile-filters
             :documentation "L: Choose those that the init file keeps.  M: Change the associations of one.  R: As L.")
            ("Universes" :value profile-universes
             :documentation "L: Choose those that the init file keeps.  M: Choose the filters of one.  R: As L.")
            ("Mail Files" :value profile-mail-files
             :documentation "L: Choose those that menus always offer.  M: Choose the filters of one.  R: As L.")
            ("Keywords" :value profile-keywords
             :documentation "L: Edit the lists that files keep.  M: Choose the filters of one.  R: As L.")
            ("File Options" :value profile-file-options :documentation "Change the format or options of a mail file.")
            ("Hardcopy" :value choose-hardcopy-options :documentation "Change how messages are printed."))
  "The profile editor's upper menu.")

(defconst *profile-items*
          '(("Done" :value com-exit-control-r :documentation "Go back to reading mail, with these options.")
            ("Reset" :value profile-reset :documentation "Go back to the options in the init file.")
            ("Defaults" :value profile-defaults :documentation "Go back to the options that ZMail comes with.")
            ("Edit" :value profile-edit :documentation "Edit the text of the init file, until End is typed.")
            ("Save" :value profile-save
             :documentation "L: Write these options into the init file.  M: The same.  R: Menu of single steps."))
  "The profile editor's lower menu.")

(defvar *profile-comtab*
        (set-comtab (make-comtab) '("End" com-exit-control-r "Abort" com-exit-control-r "Mouse-L-1" profile-edit))
  "The keys of the profile editor.")

(defun show-options ()
  (send *editor* :send-pane 'options :set-items *zmail-user-option-alist*))

(defun profile-edit ()
  (update-profile-text)
  (unwind-protect
      (progn (send *profile-interval* :set-read-only-p nil)
             (recursive-edit :comtab *msg-edit-comtab*
                             :mode-line-list '("ZMAIL Editing the init file.  End finishes.")))
    (send *profile-interval* :set-read-only-p t))
  ;; The text sets every option that differs from its default, so one that it no longer sets has its default again.
  (let ((old (loop for (variable) in (profile-options) collect (list variable (symeval variable)))))
    (unwind-protect
        (progn (tv:reset-user-options (profile-options))
               (fs:load-text (send *profile-interval* :string) "the profile")
               (setq old ()))
      (loop for (variable value) in old do (set variable value))
      (show-options))))

(defun profile-defaults ()
  (tv:reset-user-options (profile-options))
  (show-options)
  (when (ask-y-or-n "Take whatever sets an option out of the text too?")
    (update-profile-text (without-option-settings (own-profile-text)))))

(defun profile-reset ()
  (tv:reset-user-options (profile-options))
  (load-zmail-init-file)
  (show-options)
  (if (ask-y-or-n "Read the text from the file again too?")
      (read-profile-text)
    (update-profile-text)))

;;; Saving

(defun save-profile ()
  (update-profile-text)
  (write-profile-text)
  (and *profile-source-name* (compile-profile)))

(defun make-init-file-compiled ()
  (let ((source (read-mail-pathname "Keep the text in" (send (profile-source-pathname) :new-type :lisp))))
    (and (eq source (send (zmail-init-pathname) :new-version :newest))
         (barf "~A is to be the compiled file, so the text needs another name." source))
    (setq *profile-source-name* (send source :string-for-printing))
    (save-profile)))

(defun reap-init-file ()
  (let ((old (mapcar #'car (butlast (file-versions (profile-source-pathname))))))
    (or old (barf "~A has no old versions." (profile-source-pathname)))
    (when (ask-y-or-n "Delete ~D old version~:P of ~A?" (length old) (profile-source-pathname))
      (mapc #'deletef old)
      (typein-line "Deleted."))))

(defconst *profile-save-items*
          '(("Save file" :value write-profile-text :documentation "Write the text just as it is shown.")
            ("Make init file compiled" :value make-init-file-compiled
             :documentation "Keep the text in another file, and have ZMail load a compiled one.")
            ("Insert changes" :value update-profile-text :documentation "Bring the text up to date, but write nothing.")
            ("Reap file" :value reap-init-file :documentation "Offer to delete the old versions of the text.")
            ("Recompile file" :value compile-profile :documentation "Compile the saved text again."))
  "The menu of the right button on Save.")

(defun profile-save ()
  (if (eq *zmail-command-button* :right)
      (funcall (values (zmail-menu-choose *profile-save-items*)))
    (save-profile)))

(defun profile-file-options ()
  (choose-file-options (chosen-buffer (zmail-menu-choose (buffer-menu-items (file-zmail-buffers))))))

(define-zmail-command com-zmail-profile "Change ZMail's options, and perhaps keep them in your init file." ()
  (unless (and *profile-interval* (eq *profile-truename* (probef (profile-source-pathname))))
    (read-profile-text))
  (let ((configuration (send *editor* :configuration))
        (message (send *editor* :get-pane 'message))
        (*menu-comtab* *profile-comtab*))
    (unwind-protect
        (progn (send *editor* :set-configuration :profile)
               (show-options)
               (send message :set-interval *profile-interval*)
               (recursive-edit :comtab *profile-comtab* :mode-line-list '("ZMAIL Changing options.")))
      (send message :set-interval (send *editor* :msg-interval))
      (send *editor* :redefine-configurations configuration))))
