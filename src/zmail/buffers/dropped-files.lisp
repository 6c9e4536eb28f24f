;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Files that the user hands to the machine from outside.

(defvar *dropped-buffers* () "The buffers of the mail files that have been dropped.")

(defun unused-mail-pathname (pathname)
  (loop for count from 1
        as candidate = (send pathname :new-raw-name
                             (format nil "~A-OLD~:[-~D~;~]" (send pathname :name) (= count 1) count))
        unless (or (probef candidate) (loaded-mail-buffer candidate)) return candidate))

(defun earlier-version-buffer (truename)
  "A buffer of the mail in the version before TRUENAME, or NIL."
  (let ((earlier (find-if #'(lambda (file) (< (send (car file) :version) (send truename :version)))
                          (reverse (file-versions truename)))))
    (when (and earlier (%contents-format (fs:read-file-contents (car earlier))))
      (let ((buffer (make-instance 'file-zmail-buffer :pathname (send truename :new-version :newest))))
        (send buffer :read-in (car earlier))
        buffer))))

(defun set-aside-earlier-mail (truename)
  "Keep in sight, under another name, the primary mail or the unsaved changes that the version TRUENAME would hide."
  (let* ((pathname (send truename :new-version :newest))
         (loaded (loaded-mail-buffer pathname))
         (buffer (cond ((and loaded (eq (send loaded :modified-p) t) (send loaded :outdated-p)) loaded)
                       ((eq pathname (primary-mail-pathname)) (earlier-version-buffer truename)))))
    (when (and buffer (not (%same-contents-p (send buffer :contents) (fs:read-file-contents truename))))
      (rename-file-zmail-buffer buffer (unused-mail-pathname pathname))
      (or (eq buffer loaded) (register-zmail-buffer buffer))
      (send buffer :save)
      (typein-line "The mail that was in ~A is now in ~A." pathname buffer))))

(defun show-dropped-mail (truename)
  (set-aside-earlier-mail truename)
  (let ((buffer (find-mail-buffer (send truename :new-version :newest))))
    (push buffer *dropped-buffers*)
    (select-zmail-buffer buffer)))

(defun announce (frame format-string &rest format-args)
  "Say something in the echo area of FRAME, without disturbing what it is doing."
  (send frame :force-kbd-input (list :redisplay 'typein-line "~?" format-string (copylist format-args))))

(defun inbox-p (pathname)
  (or (eq pathname (user-inbox-pathname))
      (loop for buffer in (file-zmail-buffers) thereis (memq pathname (buffer-inboxes buffer)))))

(defun receive-dropped-file (frame)
  (multiple-value-bind (namestring mail-p) (%take-dropped-file)
    (let ((truename (pathname namestring)))
      (cond ((not mail-p) (announce frame "~A is not a mail file. ZMACS can show it." truename))
            ((inbox-p (send truename :new-version :newest)) (announce frame "You have new mail. Type G to read it."))
            (t (send frame :request 'show-dropped-mail truename))))))
