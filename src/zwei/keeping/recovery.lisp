;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Checkpoints. Unsaved work is copied to the disk soon after each change, and comes back at the next start.

(defvar *checkpointed-work* '((:buffer checkpointed-buffers recover-buffer))
  "An element (kind lister recoverer) for each kind of work that is checkpointed.
The lister gives a list of (key description [interval]). The recoverer takes a description, the saved text and the
checkpoint; it makes the work again, and returns its name.")

(defvar *buffer-to-resume* nil "The buffer that the first ZMACS frame will show.")

(defun unsaved-work ()
  (loop for (nil lister) in *checkpointed-work* append (funcall lister)))

(defun checkpointed-buffers ()
  (loop for buffer in *zmacs-buffer-list*
        when (send buffer :unsaved-p)
          collect (list buffer (buffer-description buffer) buffer)))

(defmethod (zmacs-buffer :after :not-modified) ()
  "Once a save is acknowledged, no older checkpoint may come back."
  (%update-checkpoint self))

(defun tell-about-saved-work (text)
  "Notifies the user of TEXT, without waiting. ZMACS would hold a notification back, so it shows TEXT as well."
  (process-run-function "Announce" #'tv:notify nil "~A" text)
  (dolist (frame *zmacs-frames*)
    (when (send frame :self-or-substitute-selected-p)
      (send frame :force-kbd-input `(:execute ,#'(lambda () (typein-line "~A" text) dis-none))))))

(defun report-checkpoint-failure (why)
  (tell-about-saved-work (format nil "Unsaved work is still here, but is not being kept safe from a crash. ~A" why)))

(defun buffer-for-same-work (description)
  (let ((file (described-file description :file)))
    (if file (find-buffer-for file) (find-buffer-named (getf description :name)))))

(defun replaceable-buffer-p (buffer)
  "True if BUFFER holds nothing newer than a checkpoint: it is empty, or still as a band brought it."
  (or (eql (send buffer :get 'version-in-band) (%version buffer))
      (not (or (send buffer :special-p) (kept-buffer-p buffer)))))

(defun recover-buffer (description saved-text checkpoint)
  "Several boots may have left the same text of one buffer. It comes back once."
  (let* ((known (buffer-for-same-work description))
         (work (list (getf description :name) (getf description :file)))
         (buffer (cond ((and known (replaceable-buffer-p known)) (fill-described-buffer known description saved-text))
                       ((loop for other in *zmacs-buffer-list*
                              never (and (or (eq other known) (equal (send other :get 'recovered-work) work))
                                         (%same-text-p other saved-text)))
                        (described-buffer description saved-text)))))
    (%keep-checkpoint checkpoint buffer)
    (when buffer
      (send buffer :putprop work 'recovered-work)
      (unless *zmacs-frames*
        (setq *buffer-to-resume* (or *buffer-to-resume* buffer)))
      (send buffer :name))))

(defun recover-work ()
  "Brings back the unsaved work of machines that have stopped. Returns a report, or NIL if there was none."
  (multiple-value-bind (found problems) (%claim-checkpoints)
    (let ((names (loop for (checkpoint description saved-text) in found
                       for recoverer = (third (assq (getf description :kind) *checkpointed-work*))
                       when (condition-case (problem) (funcall recoverer description saved-text checkpoint)
                              (error (push (send problem :report-string) problems) nil))
                         collect it)))
      (dolist (frame *zmacs-frames*)
        (send frame :request-redisplay))
      (and (or names problems)
           (format nil "~@[Recovered unsaved work: ~{~A~^, ~}. No file was changed.~]~
                        ~{ A checkpoint could not be recovered, and is still on the disk: ~A~}"
                   names problems)))))

(defmethod (zmacs-frame :around :init) (continuation mapping-table arguments &rest ignore)
  (lexpr-funcall-with-mapping-table continuation mapping-table arguments)
  (let ((buffer (shiftf *buffer-to-resume* nil))
        (empty (send self :interval)))
    (when (memq buffer *zmacs-buffer-list*)
      (remove-buffer empty buffer))))

(defcom com-recover-buffers "Brings back the unsaved buffers and drafts that a cold boot left behind." (km)
  (typein-line "~A" (or (recover-work) "There is no unsaved work to recover."))
  dis-all)

(set-comtab *zmacs-comtab* nil '(com-recover-buffers))
