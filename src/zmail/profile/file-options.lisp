;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Choosing a mail file's format and options.

(defconst *file-option-variables*
          '(*file-format* *file-append* *file-reverse* *file-inboxes* *file-owner* *file-labels* *file-sort*
            *file-delete-expired* *file-no-reformation* *file-gmsgs-host* *file-summary-format* *file-version*)
  "The variables that stand for a file's options while they are being chosen.")

(defun file-option-items (format)
  `((*file-format* "Format" :assoc ,*mail-file-formats*)
    ,@(and (memq format '(:babyl :rmail)) '((*file-append* "Append" :boolean)))
    ,@(and (eq format :babyl)
           `((*file-reverse* "Reverse New Mail" :boolean)
             (*file-inboxes* "Mail" :string)
             (*file-owner* "Owner" :string)
             (*file-labels* "Labels" :string)
             (*file-sort* "Sort" :assoc (("None") ,@(loop for key in (remq :position *sort-keys*)
                                                          collect (cons (alternative-name key) key))))
             (*file-delete-expired* "Delete expired" :boolean)
             (*file-no-reformation* "No Reformation" :boolean)
             (*file-gmsgs-host* "GMSGS Host" :string)
             (*file-summary-format* "Summary Window Format" :string)
             (*file-version* "Version" :assoc (("5" . "5") ("4" . "4")))))))

(defun file-option-values (buffer)
  (flet ((text (option) (format nil "~{~A~^, ~}" (option-list buffer option))))
    (list (send buffer :format) (oddp (append-flags buffer)) (bit-test 2 (append-flags buffer))
          (text "Mail") (text "Owner") (text "Labels") (buffer-sort-key buffer)
          (option-true-p buffer "Delete-expired") (option-true-p buffer "No Reformation")
          (text "GMSGS-Host") (text "Summary-Window-Format") (if (equal (text "Version") "4") "4" "5"))))

(defun option-settings (values)
  "The names and texts of the Babyl options that VALUES, as from FILE-OPTION-VALUES, stand for."
  (destructuring-bind (ignore append-p reverse-p inboxes owner labels sort-key delete-expired-p no-reformation-p
                       gmsgs-host summary-format version)
                      values
    (flet ((text (string) (and (not (blank-string-p string)) string)))
      `(("Append" . ,(format nil "~D" (+ (if append-p 1 0) (if reverse-p 2 0))))
        ("Mail" . ,(text inboxes)) ("Owner" . ,(text owner)) ("Labels" . ,(text labels))
        ("Sort" . ,(and sort-key (alternative-name sort-key)))
        ("Delete-expired" . ,(and delete-expired-p "Yes")) ("No Reformation" . ,no-reformation-p)
        ("GMSGS-Host" . ,(text gmsgs-host)) ("Summary-Window-Format" . ,(text summary-format))
        ("Version" . ,version)))))

(defun follow-file-format (window variable ignore format)
  (when (eq variable '*file-format*)
    (send window :set-variables (file-option-items format))
    t))

(defun choose-file-options (buffer)
  "Let the user change the format and the options of a file buffer. True unless that is aborted."
  (let ((old (file-option-values buffer)))
    (progv *file-option-variables* old
      (when (choose-or-abort (file-option-items (first old)) :function 'follow-file-format
                             :label (format nil "Options for ~A" (send (send buffer :pathname) :name)))
        (let ((new (mapcar #'symeval *file-option-variables*)))
          (send buffer :set-format (first new))
          (loop for setting in (option-settings new)
                unless (and (eq (first old) (first new)) (member setting (option-settings old)))
                  do (send buffer :set-option (car setting) (cdr setting))))
        t))))
