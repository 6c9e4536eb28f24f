;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Checkpoints of the messages that are being written.

(defun checkpointed-drafts ()
  (loop for draft in (unsaved-drafts)
        collect (list (getf draft :id) (list :kind :draft :draft draft))))

(defun recover-draft (description ignore checkpoint)
  (let ((draft (getf description :draft)))
    (restore-draft draft)
    (%keep-checkpoint checkpoint)
    (format nil "the draft ~A (C in ZMail continues it)" (getf draft :name))))

(push '(:draft checkpointed-drafts recover-draft) *checkpointed-work*)
