;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Commands for other messages than the selected one: Map Over, and the summary's mouse commands.

(defun run-on-msgs (command msgs &optional (button *zmail-command-button*))
  (let ((*command-msgs* msgs)
        (*zmail-command-button* button))
    (funcall command)))

(defvar *last-map-mode* nil "What Map Over last did.")

(defconst *map-mode-explanations*
          '("Delete them all." "Undelete them all." "Show them all, one after another." "List those with a string."
            "Give them all some keywords." "Take some keywords from them all." "Move them all."
            "Write a message that has them all in it." "Send them all to other people." "Reply to each in turn."
            "Join them all into the first.")
  "The mouse documentation for each of *MAP-MODES*.")

(define-zmail-command com-zmail-map-over "Do something to every message in this buffer." (:msg)
  (let ((msgs (send *zmail-buffer* :msg-list))
        (mode (if (and (null *last-map-mode*) (neq *zmail-command-button* :middle))
                  (choose-alternative *map-modes* *map-mode-explanations*)
                (mode-for-button *last-map-mode* *map-middle-mode* *map-modes* *map-mode-explanations*))))
    (selectq (setq *last-map-mode* mode)
      (:delete (mapc #'delete-msg msgs))
      (:undelete (run-on-msgs 'com-zmail-undelete msgs))
      (:type (view-text (msgs-text msgs "") "All the messages"))
      (:find-string
       (survey-msgs (or (msgs-fitting `(msg-contains-p msg ,(read-msg-search-string)) :selected-buffer)
                        (barf "No message has ~S in it." *last-msg-search*))))
      (:keywords (change-keywords msgs (choose-keywords ()) ()))
      (:unkeywords (change-keywords msgs () (choose-keywords ())))
      (:move (run-on-msgs 'com-zmail-move-to-file msgs :right))
      (:forward (run-on-msgs 'com-zmail-forward msgs))
      (:redistribute (redistribute-msgs msgs))
      (:reply (run-on-msgs 'com-zmail-reply msgs :left))
      (:concatenate (concatenate-msgs (car msgs) (cdr msgs))))))

(defun choose-likeness (msg)
  "A predicate for messages that resemble MSG in a way that the user chooses."
  (let ((subject (msg-field msg :subject)))
    (zmail-menu-choose
      (append (loop for field in '(:from :to :cc)
                    append (loop for address in (msg-mailboxes msg field)
                                 as text = (address-string address)
                                 collect `(,(format nil "~A: ~A" (field-name field) text)
                                           :value (msg-has-address-p msg ,text ,field))))
              (and subject `((,(format nil "Subject: ~A" (summarize subject))
                              :value (msg-field-contains-p msg :subject ,subject))))
              (and (msg-day msg)
                   `((,(format nil "Date: ~A" (msg-day msg)) :value (msg-dated-p msg :on ,(msg-day msg)))))
              (loop for keyword in (msg-keywords msg)
                    collect `(,(format nil "Keyword: ~A" keyword) :value (msg-has-keyword-p msg ,keyword)))
              (list (menu-action "Abort" :abort "Make no buffer."))))))

(defun act-on-summary-line (msg mode button)
  (selectq mode
    (:delete//undelete (act-on-summary-line msg (if (undeleted-msg-p msg) :delete :undelete) button))
    (:delete//remove (act-on-summary-line msg (if (typep *zmail-buffer* 'temp-zmail-buffer) :remove :delete) button))
    (:delete (delete-msg msg))
    (:undelete (msg-put msg 'deleted nil))
    (:remove (remove-msgs (list msg)))
    (:keywords (run-on-msgs 'com-zmail-keywords (list msg) button))
    (:reply (run-on-msgs 'com-zmail-reply (list msg) button))
    (:move (run-on-msgs 'com-zmail-move-to-file (list msg) button))
    (:append (concatenate-msgs (if (eq button :right) (choose-msg-from-summary "to add it to") *msg*) (list msg)))
    (:filter (select-zmail-buffer (make-subset-buffer (choose-likeness msg) :selected-buffer)))))

(defun summary-line-items (temporary-p)
  (alternative-items `(:keywords :delete :undelete :reply :move :append :filter ,@(and temporary-p '(:remove)))
                     '("Change its keywords, with each button as on the command Keywords." "Delete it." "Undelete it."
                       "Reply to it, with each button as on the command Reply."
                       "Move it, with each button as on the command Move to File."
                       "L: Add it to the selected message.  R: To one that you click on."
                       "Gather the messages that are like it in some way." "Take it out of this temporary buffer.")))

(defun summary-line-clicked (msg button)
  (require-msg)
  (or (plusp (msg-number msg)) (barf "That message is gone."))
  (selectq button
    (:left (select-msg-anywhere msg))
    (:middle (act-on-summary-line msg *summary-mouse-middle-mode* :left))
    (:right (multiple-value-call #'act-on-summary-line msg
              (zmail-menu-choose (summary-line-items (typep *zmail-buffer* 'temp-zmail-buffer)))))))
