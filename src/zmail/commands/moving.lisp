;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Moving messages to other buffers.

(defvar *default-move-destination* nil "The buffer that messages last went to, or :BY-FILTERS or :HARDCOPY.")

(defun read-move-pathname (prompt)
  (let ((default (mail-pathname (or *default-move-mail-file-name* "SAVED"))))
    (read-mail-pathname prompt (if *move-file-name-sticky-fn2* default (send default :new-type :text)))))

(defun choose-move-destination ()
  (multiple-value-bind (choice button)
      (zmail-menu-choose
        `(,@(buffer-menu-items (remq *zmail-buffer* *zmail-buffer-list*))
          ,(menu-action (if (cdr (command-msgs)) "By Individual Filters" "By Filters") :by-filters
                        "Go by the files that are associated with filters.")
          ,(menu-action "New Temporary" :new "Make a temporary buffer, with a name that you type.")
          ,(menu-action "Generated Temporary" :generated "Make a temporary buffer.")
          ,(menu-action "Find File" :find-file "Read a mail file, or make one.")
          ,(menu-action "Text Mail File" :text "Make a file for people to read. ZMail cannot read it back.")
          ,(menu-action "Hardcopy" :hardcopy "L: Print.  R: Choose how, and print.")
          ,(menu-action "Abort" :abort "Move nothing.")))
    (selectq choice
      (:hardcopy (and (eq button :right) (or (choose-hardcopy-options) (barf)))
                 :hardcopy)
      (:new (make-temp-zmail-buffer (read-buffer-name-for-mail)))
      (:generated (make-temp-zmail-buffer "Temp"))
      (:find-file (find-mail-buffer (read-move-pathname "Destination") t))
      (:text (let ((pathname (read-move-pathname "Text file")))
               (or (loaded-mail-buffer pathname) (make-file-zmail-buffer pathname :text))))
      (otherwise (chosen-buffer choice)))))

(defun note-filed (msg buffer)
  "Note that MSG has been copied to the file buffer BUFFER, and delete it if the user likes that."
  (note-departure msg buffer)
  (msg-put msg 'filed t)
  (and *delete-after-move-to-file* (delete-msg msg)))

(defun file-msgs (msgs buffer)
  "Put copies of MSGS in the file buffer BUFFER. Those that are there already are left alone. Returns the others."
  (let ((strangers (subset-not #'(lambda (msg) (eq (msg-owner msg) buffer)) msgs)))
    (with-progress ("Moving to ~A" buffer)
      (send buffer :add-msgs strangers))
    (dolist (msg strangers strangers)
      (note-filed msg buffer))))

(defun put-msgs-in (msgs buffer)
  (if (typep buffer 'temp-zmail-buffer) (send buffer :add-msgs msgs) (file-msgs msgs buffer)))

(defun move-msgs (msgs buffer)
  "Put MSGS in BUFFER, and say so. A file gets copies, and the originals are marked as filed."
  (typein-line "~D message~:P put in ~A."
               (length (or (put-msgs-in msgs buffer) (barf "That mail is in ~A already." buffer))) buffer))

(defun move-msgs-by-filters (msgs)
  "Move each of MSGS to the file of the first filter that it fits, if there is one."
  (or *filter-move-mail-file-alist* (barf "No filter has a file associated with it."))
  (loop with files = (with-progress ("Filtering")
                       (mapcar-with-progress #'(lambda (msg) (associated-value msg *filter-move-mail-file-alist*))
                                             msgs))
        for file in (remove-duplicates (mapcar #'cdr *filter-move-mail-file-alist*) :test #'equal)
        as group = (loop for msg in msgs for each in files when (equal each file) collect msg)
        when group
          sum (length (put-msgs-in group (or (find-zmail-buffer (string file))
                                             (find-mail-buffer (mail-pathname file) t))))
            into count
        finally (typein-line "~D message~:P moved." count)))

(defun default-move-destination ()
  (cond ((or (keywordp *default-move-destination*) (memq *default-move-destination* *zmail-buffer-list*))
         *default-move-destination*)
        (*default-move-mail-file-name* (find-mail-buffer (mail-pathname *default-move-mail-file-name*) t))
        (t (choose-move-destination))))

(define-zmail-command com-zmail-move-to-file "Move this message to another mail file, or put it in a temporary buffer."
                      (:msg (:keys #/O))
  (let ((destination (selectq *zmail-command-button*
                       (:kbd (find-mail-buffer (read-move-pathname "Destination") t))
                       (:middle :by-filters)
                       (:right (choose-move-destination))
                       (otherwise (default-move-destination)))))
    (or (eq *zmail-command-button* :middle) (setq *default-move-destination* destination))
    (when (typep destination 'file-zmail-buffer)
      (setq *default-move-mail-file-name* (send destination :pathname)))
    (selectq destination
      (:by-filters (move-msgs-by-filters (command-msgs)))
      (:hardcopy (hardcopy-msgs (command-msgs)))
      (otherwise (move-msgs (command-msgs) destination)))))
