;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Buffers: the sequences of messages that ZMail shows.

(defvar *zmail-buffer-list* () "Every ZMail buffer, the one most recently selected first.")
(defvar *zmail-buffer* nil "The selected buffer.")
(defvar *msg* nil "The selected message.")
(defvar *msg-point-pdl* () "Places jumped away from, the latest first. Each is (message . buffer).")

(defun membership-test (msgs)
  "A quick predicate for being one of MSGS."
  (let ((table (make-hash-table :test 'eq)))
    (dolist (msg msgs) (puthash msg t table))
    #'(lambda (msg) (values (gethash msg table)))))

(defflavor zmail-buffer
        (name
         (msgs (make-array 0 :fill-pointer 0))
         (selected-msg nil)
         (tick 0)
         (last-position 0))                     ;The next message asked about is likely to be near this one.
        ()
  :gettable-instance-variables
  (:settable-instance-variables name selected-msg)
  (:documentation "Some messages in an order. MSGS is an array, and TICK grows whenever they change."))

(defmethod (zmail-buffer :print-self) (stream ignore escape-p)
  (if escape-p
      (si:printing-random-object (self stream :typep) (princ name stream))
    (princ name stream)))

(defmethod (zmail-buffer :count) ()
  (fill-pointer msgs))

(defmethod (zmail-buffer :msg-list) ()
  (listarray msgs (fill-pointer msgs)))

(defmethod (zmail-buffer :position) (msg)
  (let* ((start (max 0 (1- (min last-position (fill-pointer msgs)))))
         (position (or (position msg msgs :start start) (position msg msgs :end start))))
    (and position (setq last-position position))))

(defmethod (zmail-buffer :option) (ignore) nil)

(defmethod (zmail-buffer :note-change) (&optional ignore)
  (incf tick))

;; If the selected message goes, the next one that stays takes its place.
(defmethod (zmail-buffer :set-msg-list) (new-msgs)
  (let ((old-msgs (send self :msg-list)))
    (unless (and (= (length new-msgs) (length old-msgs)) (loop for a in new-msgs for b in old-msgs always (eq a b)))
      (setq msgs (make-array (length new-msgs) :fill-pointer t :initial-contents new-msgs))
      (when (and selected-msg (not (memq selected-msg new-msgs)))
        (setq selected-msg (or (find-if (membership-test new-msgs) (memq selected-msg old-msgs))
                               (car (last new-msgs)))))
      (send self :note-change)
      (when (eq self *zmail-buffer*)
        (setq *msg* (or selected-msg (setq selected-msg (car new-msgs))))))))

(defmethod (zmail-buffer :remove-msgs-if) (predicate)
  (send self :set-msg-list (subset-not predicate (send self :msg-list))))

(defmethod (zmail-buffer :expunge) ()
  (send self :remove-msgs-if #'(lambda (msg) (msg-get msg 'deleted))))

(defflavor temp-zmail-buffer () (zmail-buffer)
  (:documentation "A buffer of messages that belong to file buffers. It lasts only for the session."))

(defmethod (temp-zmail-buffer :add-msgs) (new-msgs)
  (let ((old-msgs (send self :msg-list)))
    (send self :set-msg-list (append old-msgs (subset-not (membership-test old-msgs) new-msgs))))
  new-msgs)

(defun register-zmail-buffer (buffer)
  (setq *zmail-buffer-list* (append *zmail-buffer-list* (list buffer)))
  buffer)

(defun find-zmail-buffer (name)
  (find name *zmail-buffer-list* :key #'(lambda (buffer) (send buffer :name)) :test #'string-equal))

(defun make-temp-zmail-buffer (name &optional msgs)
  "A new temporary buffer of MSGS. If NAME is taken, it gets a number."
  (let ((buffer (make-instance 'temp-zmail-buffer
                               :name (loop for count from 0
                                           as candidate = (if (zerop count) name (format nil "~A-~D" name count))
                                           unless (find-zmail-buffer candidate) return candidate))))
    (send buffer :set-msg-list msgs)
    (register-zmail-buffer buffer)))

(defun forget-msgs (predicate)
  "Take the messages that satisfy PREDICATE out of every buffer."
  (dolist (buffer *zmail-buffer-list*)
    (send buffer :remove-msgs-if predicate))
  (setq *msg-point-pdl* (subset-not #'(lambda (place) (funcall predicate (car place))) *msg-point-pdl*)))

;;; Selection

(defun select-zmail-buffer (buffer &optional (remember-p t))
  "Show BUFFER, at the message last seen in it, or else at the first unseen one. REMEMBER-P is as for SELECT-MSG."
  (and remember-p *msg* (neq (send buffer :selected-msg) *msg*) (remember-msg-place))
  (setq *zmail-buffer-list* (cons buffer (remq buffer *zmail-buffer-list*))
        *zmail-buffer* buffer)
  (select-msg (or (send buffer :selected-msg)
                  (find-msg 0 1 #'unseen-msg-p)
                  (find-msg 0 1 #'undeleted-msg-p)
                  (find-msg 0 1 #'identity))
              nil))

(defun select-msg (msg &optional (remember-p t))
  "Show MSG, which is in the selected buffer. With REMEMBER-P the old place goes on the point pdl."
  (when (and remember-p *msg* (neq msg *msg*))
    (remember-msg-place))
  (setq *msg* msg)
  (send *zmail-buffer* :set-selected-msg msg)
  (and msg (msg-put msg 'unseen nil))
  msg)

(defun remember-msg-place ()
  (setq *msg-point-pdl* (cons (cons *msg* *zmail-buffer*) (subseq *msg-point-pdl* 0 (min 7 (length *msg-point-pdl*))))))

(defun select-msg-anywhere (msg &optional (buffer *zmail-buffer*) (remember-p t))
  "Show MSG in BUFFER if it is there, and otherwise in the buffer of its file."
  (let ((home (or (find-if #'(lambda (each) (and (memq each *zmail-buffer-list*) (send each :position msg)))
                           (list buffer (msg-owner msg)))
                  (barf "That message is gone."))))
    (send home :set-selected-msg msg)
    (select-zmail-buffer home remember-p)))

(defun msg-number (msg)
  "The number of MSG in the selected buffer if it is there, and otherwise in the buffer of its file."
  (1+ (or (and *zmail-buffer* (send *zmail-buffer* :position msg)) (send (msg-owner msg) :position msg) -1)))

(defun undeleted-msg-p (msg)
  (not (msg-get msg 'deleted)))

(defun unseen-msg-p (msg)
  (and (msg-get msg 'unseen) (undeleted-msg-p msg)))

(defun find-msg (start step predicate)
  "The first message of the selected buffer that satisfies PREDICATE, going from the index START by STEP."
  (loop with msgs = (send *zmail-buffer* :msgs)
        for index = start then (+ index step)
        for count from 1
        while (< -1 index (fill-pointer msgs))
        do (note-step count (fill-pointer msgs))
        when (funcall predicate (aref msgs index))
          return (aref msgs index)))

(defun neighbor-msg (msg step predicate)
  "The nearest message after MSG, or before it if STEP is -1, that satisfies PREDICATE."
  (find-msg (+ (send *zmail-buffer* :position msg) step) step predicate))
