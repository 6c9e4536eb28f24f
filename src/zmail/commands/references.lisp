;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Following the In-reply-to and References fields from one message to another.

(defun reference-table ()
  "A hash table that gives the messages that each message refers to, among all that are read in."
  (let* ((msgs (append (send *zmail-buffer* :msg-list)
                       (loop for buffer in (remq *zmail-buffer* (file-zmail-buffers)) append (send buffer :msg-list))))
         (numbered (make-array (length msgs) :initial-contents msgs))
         (table (make-hash-table :test 'eq)))
    (loop for msg in msgs
          for positions in (%stored-references (mapcar #'msg-stored msgs))
          do (puthash msg (remq msg (loop for position in positions collect (aref numbered position))) table))
    table))

(defun referenced-msgs ()
  (or (gethash *msg* (reference-table))
      (barf "This message refers to none that has been read in.")))

(defun connected-msgs (msg both-ways-p)
  "MSG and all that it refers to, at any remove, by date. With BOTH-WAYS-P, references to them count too."
  (let ((links (reference-table))
        (found (list msg)))
    (when both-ways-p
      (let ((forward (reference-table)))
        (maphash #'(lambda (from targets) (dolist (to targets) (push from (gethash to links)))) forward)))
    (do ((rest found (cdr rest))) ((null rest))
      (dolist (next (gethash (car rest) links))
        (or (memq next found) (nconc found (list next)))))
    (sorted-msgs found :date t)))

(defun select-connected-msgs (name msgs)
  (let ((buffer (make-temp-zmail-buffer name msgs)))
    (send buffer :set-selected-msg (car (memq *msg* msgs)))
    (select-zmail-buffer buffer)))

(define-zmail-command com-zmail-select-referenced-msg "Show the message that this one refers to." (:msg)
  (select-msg-anywhere (car (referenced-msgs))))

(define-zmail-command com-zmail-delete-referenced-msgs "Delete the messages that this one refers to." (:msg)
  (mapc #'delete-msg (referenced-msgs)))

(define-zmail-command com-zmail-select-references "Make a buffer of all that this message refers to, at any remove."
                      (:msg)
  (referenced-msgs)
  (select-connected-msgs "References" (remq *msg* (connected-msgs *msg* nil))))

(define-zmail-command com-zmail-select-conversation-by-references
                      "Make a buffer of the messages that references connect with this one." (:msg)
  (select-connected-msgs "Conversation" (connected-msgs *msg* t)))

(define-zmail-command com-zmail-delete-conversation-by-references
                      "Delete this message, and those that references connect with it." (:msg)
  (mapc #'delete-msg (connected-msgs *msg* t)))

(define-zmail-command com-zmail-append-to-referenced-msg
                      "Add this message to the end of the one it refers to, and delete it." (:msg)
  (concatenate-msgs (car (referenced-msgs)) (list *msg*)))

(define-zmail-command com-zmail-move-in-place-of-referenced-msg
                      "Put this message where the one it refers to is, and delete that one." (:msg)
  (let* ((target (car (referenced-msgs)))
         (buffer (msg-owner target))
         (moved (if (eq (msg-owner *msg*) buffer) *msg* (copy-msg-for *msg* buffer))))
    (send buffer :set-msg-list (loop for msg in (remq moved (send buffer :msg-list))
                                     when (eq msg target) collect moved
                                     collect msg))
    (unless (eq moved *msg*)
      (msg-put *msg* 'filed t)
      (and *delete-after-move-to-file* (delete-msg *msg*)))
    (delete-msg target)))
