;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Messages on their way from one file to another, which a crash between two saves must neither lose nor double.
;;; Until its destination is saved, a message stays in its old file, undeleted. Just before that save, the old file's
;;; version gets a note of what is leaving, and the destination's new version repeats the note's ticket. So whoever
;;; reads the old version later can tell whether those messages have arrived.

(defun note-departure (msg destination)
  "Note that the file buffer DESTINATION has just taken in the text of MSG, which may therefore be deleted."
  (let ((owner (msg-owner msg)))
    (unless (eq owner destination)
      (send owner :set-departures (cons (list msg destination (send destination :tick)) (send owner :departures))))))

(defmethod (file-zmail-buffer :msgs-in-transit) ()
  "The messages whose copies in other files have not been saved."
  (setq departures (loop for departure in departures
                         as (nil destination needed-tick) = departure
                         when (and (memq destination *zmail-buffer-list*)
                                   (< (send destination :saved-tick) needed-tick))
                           collect departure))
  (let ((table (make-hash-table :test 'eq)))
    (loop for (msg) in (reverse departures)
          unless (gethash msg table) collect (puthash msg msg table))))

(defmethod (file-zmail-buffer :departure-notes) ()
  "The notes on the version that was read, each a list of strings: a destination, a ticket, and positions."
  (loop for line in (split-string (or (and disk-file (get disk-file :leaving)) "") '(#\return))
        collect (split-string line '(#\tab))))

(defmethod (file-zmail-buffer :announce-departures) (destination)
  "Notes on the disk which deleted messages DESTINATION is about to save. Returns the ticket, or NIL if there are none."
  (send self :msgs-in-transit)
  (let* ((leaving (loop for (msg buffer) in departures
                        when (and (eq buffer destination) (msg-get msg 'deleted)) collect msg))
         (positions (and leaving (loop with leaving-p = (membership-test leaving)
                                       for msg in disk-msgs
                                       for position from 0
                                       when (funcall leaving-p msg) collect position))))
    (when (and positions file disk-file (not (send self :outdated-p)))
      (let* ((ticket (get disk-file :stamp))
             (note (list (send destination :name) ticket (format nil "~{~D~^ ~}" positions)))
             (text (format nil "~:{~A~C~A~C~A~%~}"
                           (loop for (name each-ticket each-positions) in (cons note (send self :departure-notes))
                                 collect (list name #\tab each-ticket #\tab each-positions)))))
        (setq disk-file (fs:entry-plist (fs:access-file (car disk-file) :change-properties #'fs:%change-file
                                                        (list :leaving text))))
        ticket))))

(defun arrival-tickets (destination)
  "Announce all that DESTINATION is about to save for other files. Returns the property for its new version, or NIL."
  (let ((tickets (remq nil (loop for buffer in (remq destination (file-zmail-buffers))
                                 collect (send buffer :announce-departures destination)))))
    (and tickets (format nil "~{~A~^ ~}" tickets))))

(defun arrived-p (name ticket)
  (loop for properties in (condition-case () (file-versions (pathname name)) (fs:pathname-error ()))
        thereis (member ticket (split-string (or (get properties :arrived) "") '(#\space)))))

(defmethod (file-zmail-buffer :delete-departed-msgs) ()
  "Just after reading, deletes the messages that were safely saved in other files after this one last was."
  (loop for (name ticket positions) in (send self :departure-notes)
        when (arrived-p name ticket)
          do (dolist (position (mapcar #'parse-integer (split-string positions '(#\space))))
               (when (< position (fill-pointer msgs))
                 (msg-put (aref msgs position) 'filed t)
                 (msg-put (aref msgs position) 'deleted t)))))
