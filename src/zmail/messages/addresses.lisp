;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Addresses. Each is described by a property list, with :NAME, :HOST, :PERSONAL-NAME and so on.

(defvar *account-address* nil "The user's address on the mail account, once ZMail has heard of one.")

(defvar fs:user-personal-name-first-name-first "" "The user's own name, for the From field.")

(defvar fs:user-unames () "An alist of hosts, and the name that the user has on each.")

(defun fs:file-host-user-id (name host)
  "Say that the user is called NAME on HOST, so that ZMail knows that address for the user's own."
  (setq fs:user-unames (cons (cons host name) (remq (ass #'equalp host fs:user-unames) fs:user-unames)))
  (cons name host))

(defun locate-addresses (addresses interval)
  "Put the text of each of ADDRESSES in INTERVAL, and give it the property :INTERVAL, a list of the bps around that."
  (dolist (address addresses)
    (let ((start (last-bp interval)))
      (nconc address (list :interval (list start (insert start (getf address :written-as))))))
    (locate-addresses (getf address :inferiors) interval)))

(defun mailboxes (addresses)
  "ADDRESSES, with each list among them replaced by its members."
  (loop for address in addresses
        append (if (getf address :name) (list address) (mailboxes (getf address :inferiors)))))

(defun msg-mailboxes (msg &rest fields)
  "The address descriptions in some of the fields of MSG."
  (loop for field in fields append (mailboxes (msg-field msg field))))

(defun address-string (address &optional (style :short))
  "ADDRESS as it is written in a header. STYLE is :SHORT, :LONG, :INCLUDE-PERSONAL or :USE-ORIGINAL."
  (let ((mailbox (format nil (if (eq style :long) "~A~{ at ~A~}" "~A~{@~A~}")
                         (getf address :name) (getf address :host)))
        (personal-name (and (not (memq style '(:short :long))) (getf address :personal-name))))
    (cond ((and (eq style :use-original) (getf address :written-as)))
          ((null personal-name) mailbox)
          ((string-search-set "()<>[]@,;:/"\" personal-name)
           (format nil "/"~A/" <~A>" (string-subst-char #/' #/" (string-subst-char #\space #/\ personal-name)) mailbox))
          (t (format nil "~A <~A>" personal-name mailbox)))))

(defun address-list-string (addresses &optional (style :short))
  "ADDRESSES with commas between them. See ADDRESS-STRING."
  (format nil "~{~A~^, ~}" (loop for address in addresses collect (address-string address style))))

(defun local-address-p (address)
  "Whether ADDRESS is on this machine."
  (every (getf address :host) #'(lambda (host) (mem #'equalp host (list "LM" "localhost" *from-host*)))))

(defun own-address-p (address)
  "Whether ADDRESS is the user's mailbox on this machine."
  (and (local-address-p address)
       (mem #'equalp (getf address :name) (list user-id *from-user-id*))))

(defun own-foreign-address-p (address)
  "Whether ADDRESS is the user's mailbox on the mail account, or on a host in FS:USER-UNAMES."
  (let ((text (address-string address)))
    (or (equalp text *account-address*)
        (loop for (host . name) in fs:user-unames thereis (equalp text (format nil "~A@~A" name host))))))
