;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The menu of less common commands, and those that start out in it.

(defvar *other-commands* '(com-zmail-whois com-zmail-view-file)
  "The commands in the menu of Other.")

(defvar *last-other-command* nil "What the left button on Other repeats.")

(defmacro add-other-command (command)
  "Offer COMMAND, such as ZWEI:COM-ZMAIL-YANK-MSG, in the menu of Other."
  `(setq *other-commands* (append (remq ',command *other-commands*) (list ',command))))

(define-zmail-command com-zmail-other "Choose one of the less common commands from a menu." ()
  (unless (and *last-other-command* (eq *zmail-command-button* :left))
    (setq *last-other-command*
          (zmail-menu-choose (loop for command in *other-commands*
                                   collect (list (command-name command) :value command
                                                 :documentation (first-line (documentation command)))))))
  (let ((*zmail-command-button* :kbd))
    (funcall *last-other-command*)))

(define-zmail-command com-zmail-view-file "Show the text of any file." ()
  (let ((pathname (read-mail-pathname "File to view")))
    (view-text (fs:read-file-text pathname) pathname)))

(defun describe-local-user (address stream)
  (let ((inbox (recipient-inbox address)))
    (cond (inbox
           (format stream "~&~A has the directory ~A on this machine~:[~;, and is logged in~].~%"
                   (getf address :name) (send inbox :string-for-directory) (own-address-p address))
           (format stream "~:[No mail~;Mail~] is waiting in ~A.~%" (probef inbox) inbox)
           (let ((plan (probef (send inbox :new-name "PLAN"))))
             (and plan (format stream "Plan:~%~A~&" (fs:file-text-string (fs:read-file-text plan))))))
          ((local-address-p address) (format stream "~&~A is no user of this machine.~%" (getf address :name)))
          (t (format stream "~&This machine cannot ask ~A about its users.~%" (car (getf address :host)))))))

(defun describe-correspondent (name stream)
  (let ((msgs (sorted-msgs (msgs-fitting `(msg-has-address-p msg ,name :from) :loaded-mail-files) :date t)))
    (format stream "~&~[No message~:;~:*~D message~:P~] from ~A in the mail that is read in.~%" (length msgs) name)
    (when msgs
      (format stream "Writes as:~{  ~A~%~^          ~}"
              (remove-duplicates (loop for msg in (reverse msgs)
                                       repeat 100
                                       collect (address-list-string (msg-mailboxes msg :from) :include-personal))
                                 :test #'string-equal))
      (loop for label in '("First:" "Last:")
            for msg in (cons (car msgs) (last (cdr msgs)))
            do (format stream "~12A~@[~A  ~]~A~%" label (msg-day msg) (%stored-subject (msg-stored msg)))))))

(define-zmail-command com-zmail-whois "Tell what this machine, and the mail read in, know of a user." ()
  (let* ((sender (and *msg* (car (msg-mailboxes *msg* :from))))
         (name (read-string "User, or user@host:" :default (if sender (address-string sender) user-id)))
         (address (or (car (mailboxes (checked-addresses name))) (barf "Nobody was named.")))
         (stream (zmail-typeout)))
    (describe-local-user address stream)
    (describe-correspondent name stream)))
