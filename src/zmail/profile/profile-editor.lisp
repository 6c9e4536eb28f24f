;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The profile editor, and the init file that it keeps.

(defconst *profile-file-items*
          '(("Filters" :value profile-filters
             :documentation "L: Choose the filters that the init file keeps.  M: Give one keywords or a file.")
            ("Universes" :value profile-universes :documentation "Choose the universes that the init file keeps.")
            ("File Options" :value profile-file-options :documentation "Change the format or options of a mail file."))
  "The profile editor's upper menu.")

(defconst *profile-items*
          '(("Done" :value com-exit-control-r :documentation "Go back to reading mail, with these options.")
            ("Reset" :value profile-reset :documentation "Go back to the options in the init file.")
            ("Defaults" :value profile-defaults :documentation "Go back to the options that ZMail comes with.")
            ("Edit" :value profile-edit :documentation "Edit the text of the init file, until End is typed.")
            ("Save" :value profile-save :documentation "Write these options into the init file."))
  "The profile editor's lower menu.")

(defvar *profile-comtab*
        (set-comtab (make-comtab) '("End" com-exit-control-r "Abort" com-exit-control-r "Mouse-L-1" profile-edit))
  "The keys of the profile editor.")

(defvar *profile-interval* nil "The text of the init file, once the profile editor has been used.")
(defvar *kept-definitions* () "The names of the filters and universes that the profile editor writes out.")

(defconst *profile-block-start* ";;; The profile editor rewrites the text from here" "Begins what it writes.")
(defconst *profile-block-end* ";;; to here." "Ends what the profile editor writes.")

(defun zmail-init-pathname ()
  (init-file-pathname "ZMAIL"))

(defun load-zmail-init-file ()
  (load (zmail-init-pathname) :if-does-not-exist nil :verbose nil :set-default-pathname nil))

(defun init-file-text ()
  (if (probef (zmail-init-pathname))
      (fs:file-text-string (fs:read-file-text (zmail-init-pathname)))
    (format nil ";;; -*- Mode: Lisp; Package: USER; Base: 10 -*-~%")))

(defun profile-forms (own-text)
  "Forms that bring back the present settings, when they are evaluated after OWN-TEXT."
  (append (loop for variable in (append (mapcar #'car *zmail-user-option-alist*)
                                        '(*filter-keywords-alist* *filter-move-mail-file-alist* *kept-definitions*))
                as value = (symeval variable)
                when (or (not (equal value (get variable 'tv:user-option-default))) (string-search variable own-text))
                  collect `(setq ,variable ',value))
          (loop for name in *kept-definitions*
                nconc (list (get name 'definition) `(putprop ',name ',(get name 'definition) 'definition)))))

(defun update-profile-text ()
  "Have the text end with forms for the present settings. What the user wrote is left alone."
  (let* ((text (send *profile-interval* :string))
         (start (string-search *profile-block-start* text))
         (end (and start (string-search *profile-block-end* text start)))
         (own-text (if end
                       (string-append (substring text 0 start)
                                      (string-left-trim '(#\return)
                                                        (substring text (+ end (string-length *profile-block-end*)))))
                     text))
         (*package* (find-package "USER"))
         (*print-case* :downcase)
         (*print-length* nil)
         (*print-level* nil)
         (*nopoint nil))
    (send *profile-interval* :set-string (format nil "~A~&~A~%~{~S~%~}~A~%" own-text *profile-block-start*
                                                 (profile-forms own-text) *profile-block-end*))))

(defun show-options ()
  (send *editor* :send-pane 'options :set-items *zmail-user-option-alist*))

(defun profile-edit ()
  (update-profile-text)
  (unwind-protect
      (progn (send *profile-interval* :set-read-only-p nil)
             (recursive-edit :comtab *msg-edit-comtab*
                             :mode-line-list '("ZMAIL Editing the init file.  End finishes.")))
    (send *profile-interval* :set-read-only-p t))
  (fs:load-text (send *profile-interval* :string) "the profile")
  (show-options))

(defun profile-save ()
  (update-profile-text)
  (typein-line "Written: ~A" (fs:write-file-text (zmail-init-pathname) (send *profile-interval* :string))))

(defun profile-defaults ()
  (tv:reset-user-options *zmail-user-option-alist*)
  (update-profile-text)
  (show-options))

(defun profile-reset ()
  (tv:reset-user-options *zmail-user-option-alist*)
  (send *profile-interval* :set-string (init-file-text))
  (load-zmail-init-file)
  (show-options))

(defun profile-file-options ()
  (choose-file-options (chosen-buffer (zmail-menu-choose (buffer-menu-items (file-zmail-buffers))))))

(defun choose-kept-definitions (names)
  (let ((items (alternative-items (or (subset #'(lambda (name) (get name 'definition)) names)
                                      (barf "None has been defined with the mouse.")))))
    (multiple-value-bind (chosen done-p)
        (tv:multiple-menu-choose items "Keep in the init file" nil
                                 (subset #'(lambda (item) (memq (third item) *kept-definitions*)) items))
      (when done-p
        (setq *kept-definitions* (append (subset-not #'(lambda (name) (memq name names)) *kept-definitions*) chosen))
        (update-profile-text)))))

(defun profile-universes ()
  (choose-kept-definitions *universe-list*))

(defun profile-filters ()
  (if (neq *zmail-command-button* :middle)
      (choose-kept-definitions *filter-list*)
    (let ((filter (choose-alternative (or *filter-list* (barf "No filter has been defined.")))))
      (flet ((associate (value alist)
               (append (remq (assq filter alist) alist) (and value (list (cons filter value))))))
        (if (eq (choose-alternative '(:keywords :mail-files)) :keywords)
            (setq *filter-keywords-alist*
                  (associate (choose-keywords (cdr (assq filter *filter-keywords-alist*))) *filter-keywords-alist*))
          (let ((choice (zmail-menu-choose `(,@(buffer-menu-items)
                                             ,(menu-action "New" :new "Type the name of a file.")
                                             ,(menu-action "None" nil "Move nothing by this filter.")))))
            (setq *filter-move-mail-file-alist*
                  (associate (and choice (format nil "~A" (if (eq choice :new) (read-mail-pathname "File") choice)))
                             *filter-move-mail-file-alist*))))))))

(define-zmail-command com-zmail-profile "Change ZMail's options, and perhaps keep them in your init file." ()
  (unless *profile-interval*
    (setq *profile-interval* (make-interval (init-file-text)))
    (send *profile-interval* :set-name "Profile")
    (send *profile-interval* :set-read-only-p t))
  (let ((configuration (send *editor* :configuration))
        (message (send *editor* :get-pane 'message)))
    (unwind-protect
        (progn (send *editor* :set-configuration :profile)
               (show-options)
               (send message :set-interval *profile-interval*)
               (recursive-edit :comtab *profile-comtab* :mode-line-list '("ZMAIL Changing options.")))
      (send message :set-interval (send *editor* :msg-interval))
      (send *editor* :redefine-configurations configuration))))
