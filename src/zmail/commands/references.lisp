;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Following the In-reply-to and References fields from one message to another.

(defun reference-table (msgs)
  "A hash table that gives the messages that each of MSGS refers to, among MSGS."
  (let ((numbered (make-array (length msgs) :initial-contents msgs))
        (table (make-hash-table :test 'eq)))
    (loop for msg in msgs
          for positions in (with-progress ("Following references") (%stored-references (mapcar #'msg-stored msgs)))
          when positions
            do (puthash msg (loop for position in positions collect (aref numbered position)) table))
    table))

(defun reference-universes ()
  "Where the references of the selected message are looked for without asking, in order."
  (append (and (not *numeric-arg-p*) (list `(:union :selected-buffer ,(msg-owner *msg*))))
          (loop for (filter . universe) in *filter-reference-universe-alist*
                when (msg-fits-filter-p *msg* filter) collect universe)))

(defun selected-msg-links ()
  "The REFERENCE-TABLE of the fewest universes that hold something that the selected message refers to.
If none does, the user is asked for another."
  (let ((refers-p (%stored-refers-p (msg-stored *msg*)))
        (searched ()))
    (flet ((search-in (universe)
             (push universe searched)
             (reference-table (cons *msg* (remq *msg* (universe-msgs (cons :union searched)))))))
      (or (loop for universe in (reference-universes)
                as table = (search-in universe)
                when (or (gethash *msg* table) (not refers-p)) return table)
          (search-in (choose-universe "Look for the message in"))))))

(defun referenced-msgs (&optional (links (and (%stored-refers-p (msg-stored *msg*)) (selected-msg-links))))
  "The messages that the selected one refers to, the one that it answers first."
  (or (gethash *msg* (or links (barf "This message refers to no other.")))
      (barf "The message that this one refers to was not found.")))

(defun with-reverse-links (links)
  "A table like LINKS, in which each link also runs the other way."
  (let ((both (make-hash-table :test 'eq)))
    (maphash #'(lambda (from targets)
                 (dolist (to targets)
                   (push to (gethash from both))
                   (push from (gethash to both))))
             links)
    both))

(defun connected-msgs (msg links)
  "MSG and all that the table LINKS leads to from it, at any remove, by date."
  (let ((seen (make-hash-table :test 'eq))
        (waiting (list msg)))
    (sorted-msgs (loop while waiting
                       as next = (pop waiting)
                       unless (gethash next seen)
                         collect (puthash next next seen)
                         and do (setq waiting (append (gethash next links) waiting)))
                 :date t)))

(defun conversation-msgs ()
  (connected-msgs *msg* (with-reverse-links (selected-msg-links))))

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
  (let ((links (selected-msg-links)))
    (referenced-msgs links)
    (select-connected-msgs "References" (remq *msg* (connected-msgs *msg* links)))))

(define-zmail-command com-zmail-select-conversation-by-references
                      "Make a buffer of the messages that references connect with this one." (:msg)
  (select-connected-msgs "Conversation" (conversation-msgs)))

(define-zmail-command com-zmail-delete-conversation-by-references
                      "Delete this message, and those that references connect with it." (:msg)
  (mapc #'delete-msg (conversation-msgs)))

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
    (or (eq moved *msg*) (note-filed *msg* buffer))
    (delete-msg target)))
