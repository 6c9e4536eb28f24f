;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Getting into ZMail.

(defun zmail-top-level (frame)
  (send frame :edit))

(defmethod (zmail-frame :before :edit) ()
  (tv:io-buffer-push tv:io-buffer '(:execute start-zmail)))

(defvar *zmail-started-p* nil "Whether the init file has been loaded.")

(defun start-zmail ()
  (unless (shiftf *zmail-started-p* t)
    (unwind-protect (load-zmail-init-file)
      (send *editor* :redefine-configurations *default-initial-window-configuration*))
    (when (and *zmail-startup-file-name* (probef (primary-mail-pathname)))
      (select-zmail-buffer (find-mail-buffer (primary-mail-pathname))))))

(defun find-zmail-frame ()
  "ZMail's frame, which is made if there is none."
  (or (car *zmail-frames*) (make-instance 'zmail-frame :activate-p t)))

(defun zmail (&optional file)
  "Select ZMail, and show the mail in FILE if one is given."
  (let ((frame (find-zmail-frame)))
    (and file (send frame :request #'(lambda (pathname) (select-zmail-buffer (find-or-create-mail-file pathname)))
                    (mail-pathname file)))
    (send frame :select)
    (values)))

(defun preload-zmail (&rest files)
  "Have ZMail read FILES while you do something else."
  (dolist (file files)
    (send (find-zmail-frame) :request 'find-mail-buffer (mail-pathname file))))

(tv:add-system-key #/M 'zmail-frame "ZMail")
(tv:add-to-system-menu-programs-column "Mail" '(zmail) "Read and send mail.")
