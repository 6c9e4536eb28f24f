;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Getting mail, expunging and saving.

(defun new-mail-pathname ()
  "The file that G brings up to date: the primary one, unless a dropped file with an inbox of its own is selected."
  (if (and (memq *zmail-buffer* *dropped-buffers*) (buffer-inboxes *zmail-buffer*))
      (send *zmail-buffer* :pathname)
    (primary-mail-pathname)))

(define-zmail-command com-zmail-get-new-mail "Read your primary mail file, and bring in the mail from its inbox.
The right button asks which file." ((:keys #/G))
  (get-new-mail (find-mail-buffer (if (eq *zmail-command-button* :right)
                                      (read-mail-pathname "Mail file to bring up to date")
                                    (new-mail-pathname))
                                  t)))

(define-zmail-command com-zmail-gmsgs "Bring in the announcements that you have not yet had." ()
  (get-new-mail (if (and *zmail-buffer* (option-list *zmail-buffer* "GMSGS-Host"))
                    *zmail-buffer*
                  (find-mail-buffer (new-mail-pathname) t))
                t))

(defun expunge-zmail-buffers (buffers)
  (dolist (buffer buffers)
    (send buffer :expunge))
  (and *zmail-buffer* (select-msg *msg* nil)))

(define-zmail-command com-zmail-expunge "Throw away the deleted messages of this buffer." (:buffer (:keys #/E))
  (let ((count (send *zmail-buffer* :count)))
    (expunge-zmail-buffers (list *zmail-buffer*))
    (typein-line "~D message~:P expunged." (- count (send *zmail-buffer* :count)))))

(defun save-zmail-buffers (buffers)
  (typein-line "~:[Nothing needed saving~;~:*Written: ~{~A~^, ~}~]." (save-buffers-safely buffers)))

(defun kill-zmail-buffer (buffer)
  "Forget BUFFER, and the messages that belong to it."
  (setq *zmail-buffer-list* (remq buffer *zmail-buffer-list*))
  (forget-msgs #'(lambda (msg) (eq (msg-owner msg) buffer)))
  (when (eq buffer *zmail-buffer*)
    (setq *zmail-buffer* nil *msg* nil)
    (and *zmail-buffer-list* (select-zmail-buffer (car *zmail-buffer-list*)))))

(defun expunge-save-and-kill (expunged saved killed)
  "Expunge, save and kill the buffers in three lists."
  (expunge-zmail-buffers expunged)
  (save-zmail-buffers saved)
  (dolist (buffer killed)
    (when (or (neq (send buffer :send-if-handles :modified-p) t)
              (ask-yes-or-no "~A has changes that are not saved. Kill it anyway?" buffer))
      (kill-zmail-buffer buffer))))

(defun choose-buffer-operations ()
  (let* ((files (file-zmail-buffers))
         (choices (tv:multiple-choose
                    "Buffer"
                    (loop for buffer in *zmail-buffer-list*
                          as deleted-p = (not (null (find-if-not #'undeleted-msg-p (send buffer :msgs))))
                          collect `(,buffer ,(send buffer :name)
                                    ((:expunge ,deleted-p)
                                     ,@(and (memq buffer files) `((:save ,(not (null (send buffer :modified-p))))))
                                     :kill)))
                    '((:expunge "Expunge" nil nil nil nil) (:save "Save" nil nil nil nil)
                      (:kill "Kill" nil nil nil nil)))))
    (and choices
         (apply #'expunge-save-and-kill
                (loop for operation in '(:expunge :save :kill)
                      collect (loop for (buffer . chosen) in choices when (memq operation chosen) collect buffer))))))

(define-zmail-command com-zmail-save-files "Expunge every mail file, and save those that have changed."
                      (:buffer (:keys #/S))
  (selectq *zmail-command-button*
    (:middle (com-zmail-expunge))
    (:right (choose-buffer-operations))
    (otherwise (expunge-save-and-kill (file-zmail-buffers) (file-zmail-buffers) ()))))

(define-zmail-command com-zmail-quit "Expunge and save your mail, and go back to the previous window." ((:keys #/Q))
  (if (and *zmail-buffer* (eq *zmail-command-button* :right))
      (choose-buffer-operations)
    (expunge-save-and-kill (file-zmail-buffers) (file-zmail-buffers) ()))
  (tv:deselect-and-maybe-bury-window *editor*))

(define-zmail-command com-zmail-not-modified "Leave this file unsaved, until it changes again." (:buffer (:keys #\m-~))
  (send *zmail-buffer* :send-if-handles :set-modified-p nil)
  (typein-line "Not modified."))

(defun rename-file-zmail-buffer (buffer pathname)
  (send buffer :set-pathname pathname)
  (send buffer :set-disk-file nil)
  (send buffer :note-change))

(define-zmail-command com-zmail-rename-buffer "Give this buffer another name. A file's will be saved under it."
                      (:buffer)
  (if (typep *zmail-buffer* 'temp-zmail-buffer)
      (let ((name (typein-line-readline "New name:")))
        (and (or (equal name "") (find-zmail-buffer name)) (barf "The name ~S cannot be used." name))
        (send *zmail-buffer* :set-name name))
    (let ((pathname (read-mail-pathname "New file name" (send *zmail-buffer* :pathname))))
      (and (loaded-mail-buffer pathname) (barf "There is already a buffer for ~A." pathname))
      (rename-file-zmail-buffer *zmail-buffer* pathname))))

(defun unsaved-mail-p ()
  "Whether a mail file or a draft has changes that are not on the disk. Having read a message does not count."
  (or (loop for buffer in *zmail-buffer-list*
            thereis (and (typep buffer 'file-zmail-buffer) (eq (send buffer :modified-p) t)))
      (and *edited-msg-interval* (send *edited-msg-interval* :modified-p) t)
      (not (null (some *draft-list* #'draft-unsaved-p)))))

(push 'unsaved-mail-p *unsaved-work-functions*)
