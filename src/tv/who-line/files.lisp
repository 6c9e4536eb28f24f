;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The field of the who line that keeps track of open files and of servers.

(defflavor who-line-file-sheet ((open-streams nil) (servers nil)) (who-line-sheet)
  :gettable-instance-variables
  (:default-init-plist :text-function 'who-line-file-text)
  (:documentation "The field of the who line that names the file most recently opened, or else the idle time."))

(defmethod (who-line-file-sheet :add-stream) (stream &optional (update-p t))
  (without-interrupts
    (pushnew stream open-streams))
  (when update-p
    (who-line-note-change)))

(defmethod (who-line-file-sheet :delete-stream) (stream)
  (without-interrupts
    (setq open-streams (remq stream open-streams)))
  (who-line-note-change))

(defmethod (who-line-file-sheet :delete-all-streams) ()
  (setq open-streams nil)
  (who-line-note-change))

(defun who-line-note-file-stream (stream open-p)
  "Tells the who line that a file has been opened or closed."
  (send who-line-file-state-sheet (if open-p :add-stream :delete-stream) stream))

(defun who-line-file-text ()
  "The newest open file and which way it is going, or the newest server, or how long the keyboard has been idle."
  (let ((stream (first (send who-line-file-state-sheet :open-streams)))
        (minutes (floor (time-difference (time) kbd-last-activity-time) 3600)))
    (cond (stream (format nil "~:[←~;→~] ~A" (eq (send stream :direction) :output)
                          (send (send stream :truename) :string-for-wholine)))
          ((active-servers) (format nil "~A serving" (second (first (active-servers)))))
          ((>= minutes 5) (format nil "Console idle ~D minutes" minutes)))))

;;; Servers

(defmethod (who-line-file-sheet :add-server) (connection contact-name &optional (process current-process) function
                                              &rest arguments)
  (without-interrupts
    (send self :delete-server connection)
    (push (list* connection contact-name process function (copylist arguments)) servers)))

(defmethod (who-line-file-sheet :delete-server) (connection)
  (without-interrupts
    (setq servers (remq (assq connection servers) servers)))
  (who-line-note-change))

(defmethod (who-line-file-sheet :delete-all-servers) ()
  (setq servers nil)
  (who-line-note-change))

(defun active-servers ()
  "A list (connection contact-name process function argument...) for each server whose process still lives."
  (subset #'(lambda (server) (or (null (third server)) (memq (third server) all-processes)))
          (send who-line-file-state-sheet :servers)))

(defun describe-servers ()
  "Prints a line for each server."
  (loop for (connection contact-name process) in (active-servers)
        do (format t "~&~A serving ~A~@[ in ~A~]~%" contact-name connection (and process (send process :name)))))

(defun close-all-servers (&optional reason)
  "Closes the connection of each server. A connection that is a stream has no way to pass on the REASON."
  (declare (ignore reason))
  (loop for (connection) in (active-servers)
        do (when (operation-handled-p connection :close)
             (send connection :close))
           (send who-line-file-state-sheet :delete-server connection)))
