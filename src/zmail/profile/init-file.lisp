;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The ZMail init file, and the text of it that the profile editor keeps.
;;; The editor writes one marked block, and leaves alone whatever else the user has put there.

(defvar *profile-interval* nil "The text of the init file, once the profile editor has been used.")
(defvar *profile-truename* nil "The version of the file that *PROFILE-INTERVAL* was read from or written to.")
(defvar *kept-definitions* () "The names of the filters and universes that the profile editor writes out.")
(defvar *profile-source-name* nil "If the init file is a compiled one, the name of the file that has its text.")

(defconst *profile-variables*
          '(*other-mail-file-names* *filter-keywords-alist* *filter-move-mail-file-alist*
            *filter-reference-universe-alist* *kept-definitions* *profile-source-name*)
  "What the init file keeps besides the options.")

(defconst *profile-block-start* ";;; The profile editor rewrites the text from here" "Begins what it writes.")
(defconst *profile-block-end* ";;; to here." "Ends what the profile editor writes.")

(defun profile-options ()
  (append *zmail-user-option-alist* *zmail-hardcopy-option-alist*))

(defun zmail-init-pathname ()
  "The file that ZMail loads when it starts."
  (init-file-pathname "ZMAIL"))

(defun profile-source-pathname ()
  (if *profile-source-name* (pathname *profile-source-name*) (zmail-init-pathname)))

(defun load-zmail-init-file ()
  (load (zmail-init-pathname) :if-does-not-exist nil :verbose nil :set-default-pathname nil))

(defun read-profile-text ()
  "Put the text of the init file in *PROFILE-INTERVAL*."
  (unless *profile-interval*
    (setq *profile-interval* (make-instance 'interval :name "Profile"))
    (set-major-mode 'lisp-mode *profile-interval*)
    (send *profile-interval* :set-read-only-p t))
  (send *profile-interval* :set-string
        (if (setq *profile-truename* (probef (profile-source-pathname)))
            (values (fs:read-file-text *profile-truename*))
          (format nil ";;; -*- Mode: Lisp; Package: USER; Base: 10 -*-~%"))))

(defun write-profile-text ()
  (setq *profile-truename* (fs:write-file-text (profile-source-pathname) (send *profile-interval* :string)))
  (typein-line "Written: ~A" *profile-truename*))

(defun compile-profile ()
  (or *profile-source-name* (barf "The init file is not a compiled one."))
  (qc-file (profile-source-pathname) (zmail-init-pathname))
  (typein-line "Written: ~A, and compiled to ~A" *profile-truename* (truename (zmail-init-pathname))))

(defun profile-forms (own-text)
  "Forms that bring back the present settings, when they are evaluated after OWN-TEXT."
  (append (loop for variable in (append (mapcar #'car (profile-options)) *profile-variables*)
                as value = (symeval variable)
                when (or (not (equal value (get variable 'tv:user-option-default))) (string-search variable own-text))
                  collect `(setq ,variable ',value))
          (loop for name in *kept-definitions*
                append (remq nil (list (get name 'filter-definition) (get name 'universe-definition))))))

(defun own-profile-text ()
  "The text of the init file without the profile editor's block."
  (let* ((text (send *profile-interval* :string))
         (start (string-search *profile-block-start* text))
         (end (and start (string-search (string-append #\return *profile-block-end*) text start))))
    (if end
        (string-append (substring text 0 start)
                       (string-left-trim '(#\return) (substring text (+ end 1 (string-length *profile-block-end*)))))
      text)))

(defmacro with-profile-syntax (&body body)
  "Run BODY with the package, base and readtable that the attribute line of the init file asks for."
  `(multiple-value-bind (variables values)
       (with-input-from-string (stream (send *profile-interval* :string))
         (fs:extract-attribute-bindings stream))
     (let ((*package* (find-package "USER")) (*read-base* 10) (*print-base* 10))
       (progv variables values . ,body))))

(defun update-profile-text (&optional (own-text (own-profile-text)))
  "Have the text be OWN-TEXT, and then forms for the present settings."
  (send *profile-interval* :set-string
        (with-profile-syntax
          (let ((*print-case* :downcase) (*print-length* nil) (*print-level* nil) (*nopoint nil) (*print-pretty* t))
            (format nil "~A~&~A~%~{~S~%~}~A~%" own-text *profile-block-start* (profile-forms own-text)
                    *profile-block-end*)))))

(defun option-setting-p (text)
  "Whether TEXT is a form that sets ZMail's options, and nothing else."
  (let ((form (and (string-search "setq" text 0 (min 12 (string-length text)))
                   (ignore-errors (with-profile-syntax (values (read-from-string text)))))))
    (and (listp form)
         (memq (first form) '(setq login-setq))
         (loop for (variable) on (rest form) by #'cddr always (assq variable (profile-options))))))

(defun without-option-settings (text)
  "TEXT, which is Lisp, without the forms that set options."
  (with-interval ((make-interval text))
    (set-major-mode 'lisp-mode)
    (loop with bp = (first-bp)
          as end = (forward-sexp bp)
          while end
          as start = (forward-sexp end -1)
          do (setq bp end)
             (when (option-setting-p (string-interval start end))
               (delete-interval start (if (eql (bp-char end) #\return) (forward-char end) end))
               (setq bp start)))
    (send *interval* :string)))
