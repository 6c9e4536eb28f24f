;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; GMSGS: announcements that are kept once for all users, each of whom gets those not yet seen.
;;; They are the mail of the user MSGS, so sending a message there makes one.

(defun announcements-pathname (&optional (host "LM"))
  "The mail file that holds the announcements of HOST."
  (fs:make-pathname :host host :directory "MSGS" :name "MAIL" :type "TEXT" :version :newest))

(defun announcements-inbox-pathname ()
  (user-file-pathname "GMSGS"))

(defun buffer-announcements-pathname (buffer)
  (let ((host (car (option-list buffer "GMSGS-Host"))))
    (condition-case () (if host (announcements-pathname host) (announcements-pathname))
      (fs:pathname-error
       (barf "The GMSGS-Host of ~A, ~A, is not known here. File Options can change it." buffer host)))))

(defun wanted-announcement-p (msg switches)
  "Whether MSG passes SWITCHES. //Z leaves out what has expired. If any begin with *, the DISTRIB field must have one."
  (let ((lists (subset #'(lambda (switch) (= (aref switch 0) #/*)) switches))
        (distribution (msg-field-text msg :distrib)))
    (and (not (and (mem #'string-equal "//Z" switches) (msg-expired-p msg)))
         (or (null lists)
             (null distribution)
             (loop for name in (split-string distribution '(#/, #\space)) thereis (mem #'string-equal name lists))))))

(defun fetch-announcements (inbox buffer)
  "Bring into INBOX the announcements that the user has not had. BUFFER says whose. A receipt lists fingerprints."
  (let ((seen (make-equal-hash-table))
        (switches (split-string *gmsgs-other-switches* *whitespace-chars*)))
    (dolist (fingerprint (split-string (fs:file-text-string (read-receipts inbox)) *whitespace-chars*))
      (puthash fingerprint t seen))
    (loop for stored in (loop for (truename) in (file-versions (buffer-announcements-pathname buffer))
                              append (nth-value 1 (read-mail-file truename)))
          as fingerprint = (%stored-fingerprint stored)
          when (and (not (gethash fingerprint seen)) (wanted-announcement-p (stored-msg stored buffer) switches))
            collect (%copy-stored stored) into messages
            and collect (puthash fingerprint fingerprint seen) into fingerprints
          finally (and messages (store-batch inbox messages (format nil "v1~{ ~A~}" fingerprints))))))

(defvar *gmsgs-run-p* nil "Whether announcements have been fetched since the machine booted.")

(defun gmsgs-due-p ()
  (if (eq *run-gmsgs-p* :once-only) (not *gmsgs-run-p*) *run-gmsgs-p*))
