;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The command menu, and what each button does on each of its items.

(defvar *zmail-menu-alist*
        '(("Profile" com-zmail-profile "Change ZMail's options.")
          ("Quit" com-zmail-quit "Save and leave." nil "Choose what to save, and leave.")
          ("Delete" com-zmail-delete ("Delete; then ~A." *next-after-delete*) ("Delete; then ~A." *delete-middle-mode*)
           "Menu of where to go.")
          ("Undelete" com-zmail-undelete "Undelete this message, or the nearest deleted one before it.")
          ("Reply" com-zmail-reply ("Reply (~A)." *reply-mode*) ("Reply (~A)." *middle-reply-mode*)
           "Menu of ways to reply.")
          ("Configure" com-zmail-configure "Show both the summary and the message." nil "Menu of layouts.")
          ("Save Files" com-zmail-save-files "Expunge and save all files." "Expunge this buffer."
           "Choose what to expunge, save or kill.")
          ("Next" com-zmail-next "Next undeleted message." ("~A." *next-middle-mode*) "Menu of ways forward.")
          ("Previous" com-zmail-previous "Previous undeleted message." ("~A." *previous-middle-mode*)
           "Menu of ways back.")
          ("Continue" com-zmail-continue "Go on with the last draft." "With the last unsent one." "Menu of drafts.")
          ("Survey" com-zmail-survey "List the messages that fit a predicate.")
          ("Get New Mail" com-zmail-get-new-mail "Read your mail file and its inbox." nil "Do so for another file.")
          ("Jump" com-zmail-jump "Next message that fits the predicate." "List the places jumped from."
           "Choose the predicate.")
          ("Keywords" com-zmail-keywords "Repeat the last change of keywords." "Add those of the filters that fit."
           "Menu of keywords.")
          ("Mail" com-zmail-mail "Write a message." ("~A." *mail-middle-mode*) "Menu of ways to send.")
          ("Sort" com-zmail-sort "Sort as last time, or by date." "Sort in the file's own order." "Menu of orders.")
          ("Map Over" com-zmail-map-over "Repeat the last thing done to all messages." ("~A." *map-middle-mode*)
           "Menu of things to do.")
          ("Move to File" com-zmail-move-to-file "Move to the same place as last time." "Move by filters."
           "Menu of places.")
          ("Select File" com-zmail-select-file "Previous buffer." "Make a buffer by a predicate."
           "Menu of buffers and files.")
          ("Other" com-zmail-other "Repeat the last of these commands." nil "Menu of more commands."))
  "Each entry is a name, a command, and what the left, middle and right buttons do.
A meaning is a string, or a format string and an option to fill it. A button with none does what the left does.")

(defun zmail-menu-items (&optional (names (mapcar #'car *zmail-menu-alist*)))
  (loop for name in names collect (list name :value (second (assoc name *zmail-menu-alist*)))))

(defun button-documentation (meanings)
  (and meanings
       (format nil "~{~A: ~A~^  ~}"
               (loop for button in '("L" "M" "R")
                     as meaning = (pop meanings)
                     nconc (list button (cond ((null meaning) "The same.")
                                              ((stringp meaning) meaning)
                                              (t (format nil (first meaning)
                                                         (alternative-name (symeval (second meaning)))))))))))

(defflavor zmail-command-menu () (tv:command-menu-pane)
  (:default-init-plist :columns 5 :label nil :save-bits nil)
  (:documentation "A menu of ZMail's commands, which tells in the who line what each button does just now."))

(defmethod (zmail-command-menu :who-line-documentation-string) ()
  (let ((item (send self :current-item)))
    (and item (or (tv:menu-item-modifier item :documentation)
                  (button-documentation (cddr (assoc (car item) *zmail-menu-alist*)))))))

(defcom com-zmail-self-document "Tells what the next key, or the next menu item clicked on, does."
        ((:name "Self Document"))
  (report-progress "Type a key, or click on a command:")
  (let ((input (read-input)))
    (cond ((and (listp input) (eq (first input) :menu))
           (describe-command (tv:menu-item-argument (second input)))
           (format t "~&~@[~A~%~]" (button-documentation (cddr (assoc (car (second input)) *zmail-menu-alist*)))))
          ((and (listp input) (eq (first input) :summary-line))
           (format t "~&~A~%" (send (third input) :who-line-documentation-string)))
          (t (unread-input input)
             (com-self-document))))
  (typein-line "")
  dis-none)

(defcom com-zmail-documentation "Helps. The next key says how; Help again lists the choices." ((:name "Documentation"))
  (let ((*help-options* (subst 'com-zmail-self-document 'com-self-document *help-options*)))
    (com-documentation)))

;;; In the Experimental layout, two boxes say which messages the next command is for.

(defconst *messages-commands* '("Delete" "Undelete" "Reply" "Keywords" "Move to File")
  "The menu items that can act on many messages.")

(defvar *box-settings* (list :just-current-message t) "The universe and the predicate for the next command.")
(defvar *last-box-settings* (list :just-current-message t) "Those last chosen, which the middle button brings back.")

(defun box-items ()
  `((,(universe-name (first *box-settings*)) :value choose-box-universe
     :documentation "Which messages the next command looks at.  L: Menu.  M: As last time.  R: Menu.")
    (,(predicate-name (second *box-settings*)) :value choose-box-predicate
     :documentation "Which of them it acts on.  L: Choose.  M: As last time.  R: Choose.")))

(defun choose-box (index choose)
  (require-zmail-buffer)
  (unless (eq *zmail-command-button* :middle)
    (setf (nth index *last-box-settings*) (funcall choose)))
  (setf (nth index *box-settings*) (nth index *last-box-settings*)))

(defun choose-box-universe ()
  (choose-box 0 #'choose-universe))

(defun choose-box-predicate ()
  (choose-box 1 #'(lambda ()
                    (multiple-value-bind (predicate universe) (choose-predicate (first *box-settings*))
                      (setf (first *box-settings*) universe)
                      predicate))))

(defun take-boxed-msgs ()
  "The messages that the boxes ask for, or :SELECTED. The boxes go back to normal."
  (destructuring-bind (universe predicate) (shiftf *box-settings* (list :just-current-message t))
    (if (and (eq universe :just-current-message) (eq predicate t))
        :selected
      (or (msgs-fitting predicate universe) (barf "No message fits.")))))
