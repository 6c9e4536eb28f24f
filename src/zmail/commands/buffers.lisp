;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Choosing, making and listing buffers.

(defun unread-mail-pathnames ()
  "The mail files that ZMail knows of but has not read: the primary one, and those that the profile lists."
  (subset-not #'loaded-mail-buffer
              (remove-duplicates (cons (primary-mail-pathname) (mapcar #'mail-pathname *other-mail-file-names*)))))

(defun buffer-menu-items (&optional (buffers *zmail-buffer-list*))
  "Menu items for BUFFERS, and for the mail files that have not been read."
  (append (loop for buffer in buffers collect (list (send buffer :name) :value buffer))
          (loop for pathname in (unread-mail-pathnames)
                collect (list (send pathname :string-for-printing) :value pathname))))

(defun chosen-buffer (choice)
  (if (pathnamep choice) (find-mail-buffer choice t) choice))

(defun select-buffer-or-file (choice)
  (select-zmail-buffer (chosen-buffer choice)))

(defun find-or-create-mail-file (pathname)
  "The buffer for PATHNAME. If there is no such file, the user first chooses its options."
  (if (or (loaded-mail-buffer pathname) (probef pathname))
      (find-mail-buffer pathname)
    (let ((buffer (find-mail-buffer pathname t)))
      (unless (choose-file-options buffer)
        (kill-zmail-buffer buffer)
        (barf))
      (send buffer :note-change)
      buffer)))

(define-zmail-command com-zmail-select-file "Show another buffer or mail file." ()
  (let ((choice (selectq *zmail-command-button*
                  (:middle :subset)
                  (:left (or (find-if #'(lambda (buffer) (neq buffer *zmail-buffer*)) *zmail-buffer-list*)
                             (barf "There is no other buffer. The right button can find a file.")))
                  (otherwise
                   (zmail-menu-choose `(,@(buffer-menu-items)
                                        ,(menu-action "Find File" :find-file "Read a mail file, or make one.")
                                        ,(menu-action "Mark Summary" :mark "Gather the messages you click on.")
                                        ,(menu-action "Subset" :subset "Gather the messages that fit a predicate.")
                                        ,(menu-action "Abort" :abort "Stay in this buffer.")))))))
    (select-zmail-buffer (selectq choice
                           (:find-file (find-or-create-mail-file (read-mail-pathname "Mail file")))
                           (:mark (mark-summary))
                           (:subset (multiple-value-call #'make-subset-buffer (choose-predicate :selected-buffer)))
                           (otherwise (chosen-buffer choice))))))

(define-zmail-command com-zmail-find-file "Show a mail file whose name you type." ((:keys #/I))
  (select-zmail-buffer (find-or-create-mail-file (read-mail-pathname "Mail file"))))

(define-zmail-command com-zmail-select-arbitrary-format-mail-file
                      "Read a file in a format that you choose, whatever it looks like." ()
  (let* ((format (cdr (completing-read "Format:" (remq (rassq :text *mail-file-formats*) *mail-file-formats*))))
         (pathname (read-mail-pathname "Mail file"))
         (loaded (loaded-mail-buffer pathname)))
    (when (and loaded (probef pathname))
      (and (eq (send loaded :modified-p) t) (barf "~A has changes. Save it or kill it first." loaded))
      (send loaded :read-in pathname format))
    (select-zmail-buffer (find-mail-buffer pathname t format))))

(defun mark-summary ()
  "A temporary buffer of the messages that the user clicks on."
  (require-msg)
  (let ((name (read-buffer-name-for-mail)))
    (typein-line "Click on summary lines to mark or unmark them, then type End.")
    (unwind-protect
        (loop as msg = (read-summary-click)
              while msg
              do (setq *marked-msgs* (if (memq msg *marked-msgs*) (remq msg *marked-msgs*) (cons msg *marked-msgs*)))
              finally (return (make-temp-zmail-buffer name (subset (membership-test *marked-msgs*)
                                                                   (send *zmail-buffer* :msg-list)))))
      (typein-line "")
      (setq *marked-msgs* ()))))

(define-zmail-command com-zmail-list-buffers "List ZMail's buffers. Click on one to show it." ()
  (let ((stream (zmail-typeout)))
    (dolist (buffer *zmail-buffer-list*)
      (format stream "~&~:[ ~;*~] " (send buffer :send-if-handles :modified-p))
      (print-item 'zmail-buffer buffer "~A" buffer)
      (format stream "~50T~6D message~:P~%" (send buffer :count)))
    (dolist (pathname (unread-mail-pathnames))
      (format stream "~&  ")
      (print-item 'zmail-buffer pathname "~A" pathname)
      (format stream "~50T       not read in~%"))))
