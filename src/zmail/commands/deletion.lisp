;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Deleting messages, and bringing them back.

(defvar *last-deleted-msg* nil "The message that Yank Msg takes when it has no argument.")

(defun delete-msg (msg)
  "Mark MSG as deleted."
  (msg-put msg 'deleted t)
  (setq *last-deleted-msg* msg))

(defun remove-msgs (msgs)
  "Take MSGS out of the selected buffer, which must be temporary."
  (or (typep *zmail-buffer* 'temp-zmail-buffer)
      (barf "A message can be removed only from a temporary buffer."))
  (send *zmail-buffer* :remove-msgs-if (membership-test msgs))
  (select-msg *msg* nil))

(defun delete-and-move (mode)
  "Delete the messages of this command. If the selected one is among them, go on as MODE, of *DELETE-MODES*, says."
  (let ((msgs (if *numeric-arg-p* (list (numbered-msg *numeric-arg*)) (command-msgs))))
    (if (eq mode :remove) (remove-msgs msgs) (mapc #'delete-msg msgs))
    (when (and (memq *msg* msgs) (memq mode '(:forward :backward)))
      (select-msg (or (neighbor-msg *msg* (if (eq mode :forward) 1 -1) #'undeleted-msg-p) *msg*) nil))))

(define-zmail-command com-zmail-delete "Mark this message as deleted, and go to the next.
With an argument, delete the message of that number." (:msg (:keys #/D))
  (let ((mode (mode-for-button *next-after-delete* *delete-middle-mode* *delete-modes*
                               '("Delete, and show the next undeleted message." "Delete, and show the one before."
                                 "Delete, and stay here." "Take it out of this temporary buffer instead."))))
    (delete-and-move mode)
    (when (eq *zmail-command-button* :right)
      (setq *delete-middle-mode* mode))))

(define-zmail-command com-zmail-delete-and-up "Mark this message as deleted, and go to the previous one."
                      (:msg (:keys #\c-d))
  (delete-and-move :backward))

(define-zmail-command com-zmail-undelete "Undelete this message, or else the nearest deleted one before it.
With an argument, undelete the message of that number." (:msg (:keys #/U))
  (dolist (msg (cond (*numeric-arg-p* (list (numbered-msg *numeric-arg*)))
                     ((or (neq *command-msgs* :selected) (msg-get *msg* 'deleted)) (command-msgs))
                     (t (list (select-msg (or (neighbor-msg *msg* -1 #'(lambda (msg) (msg-get msg 'deleted)))
                                              (barf "Neither this message nor any before it is deleted."))
                                          nil)))))
    (msg-put msg 'deleted nil)))

(define-zmail-command com-zmail-remove "Take this message out of the temporary buffer, without deleting it." (:msg)
  (remove-msgs (list *msg*)))

(define-zmail-command com-zmail-delete-duplicate-msgs "Delete all but the first copy of each message." (:buffer)
  (let ((msgs (subset #'undeleted-msg-p (send *zmail-buffer* :msg-list))))
    (typein-line "~D duplicate~:P deleted."
                 (loop for msg in msgs
                       for duplicate-p in (with-progress ("Comparing") (%stored-duplicates (mapcar #'msg-stored msgs)))
                       count (and duplicate-p (delete-msg msg))))))

(define-zmail-command com-zmail-set-expiration-date "Give this message a date after which it may be expunged." (:msg)
  (let ((date (header-date-string (read-date "Expiration date:"))))
    (edit-msg-with *msg* #'(lambda ()
                             (delete-field :expiration-date)
                             ;; The one-line header of ITS has no blank line to say where it ends.
                             (if (line-field-name (line-string (first-bp)))
                                 (add-field :expiration-date date)
                               (insert (first-bp) (format nil "Expiration-date: ~A~%" date)))))))
