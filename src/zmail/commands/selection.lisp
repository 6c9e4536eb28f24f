;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Moving among messages and buffers.

(defun move-among-msgs (mode &optional (count 1))
  "Select another message. MODE is one of *NEXT-MODES* or *PREVIOUS-MODES*."
  (let ((predicate (selectq mode
                     ((:next :previous :first :last) #'identity)
                     ((:next-unseen :previous-unseen :first-unseen :last-unseen) #'unseen-msg-p)
                     (otherwise #'undeleted-msg-p)))
        (step (if (eq (minusp count) (not (memq mode *next-modes*))) 1 -1)))
    (selectq mode
      ((:first :first-unseen :first-undeleted)
       (select-msg (or (find-msg 0 1 predicate) (barf "There is no such message."))))
      ((:last :last-unseen :last-undeleted)
       (select-msg (or (find-msg (1- (send *zmail-buffer* :count)) -1 predicate) (barf "There is no such message."))))
      (otherwise
       (let ((msg *msg*))
         (loop repeat (abs count)
               as next = (neighbor-msg msg step predicate)
               while next do (setq msg next))
         (and (eq msg *msg*) (≠ count 0)
              (barf "There is no such message ~:[before~;after~] this one." (plusp step)))
         (select-msg msg nil))))))

(define-zmail-command com-zmail-next "Go to the next undeleted message.
With an argument, go that many." (:msg (:keys #/N))
  (move-among-msgs (mode-for-button :next-undeleted *next-middle-mode* *next-modes*) *numeric-arg*))

(define-zmail-command com-zmail-previous "Go to the previous undeleted message.
With an argument, go that many." (:msg (:keys #/P))
  (move-among-msgs (mode-for-button :previous-undeleted *previous-middle-mode* *previous-modes*) *numeric-arg*))

(define-zmail-command com-zmail-down-to-next "Go to the next message, even a deleted one." (:msg (:keys #\c-n))
  (move-among-msgs :next *numeric-arg*))

(define-zmail-command com-zmail-up-to-previous "Go to the previous message, even a deleted one." (:msg (:keys #\c-p))
  (move-among-msgs :previous *numeric-arg*))

(defconst *large-argument* 1000000 "The argument that Z gives, which J takes to mean the last message.")

(defcom com-zmail-large-argument "Give the next command a very large argument. Z J goes to the last message."
        ((:name "Large Argument"))
  (setq *numeric-arg* *large-argument* *numeric-arg-p* :digits)
  :argument)

(set-comtab *zmail-comtab* '(#/Z com-zmail-large-argument))

(defvar *last-jump* nil "The predicate and universe last given to Jump, as a list.")

(define-zmail-command com-zmail-jump "Go to the message whose number is the argument, or to the first undeleted one.
From the menu, go to the next message that fits a predicate." (:msg (:keys #/J))
  (selectq *zmail-command-button*
    (:kbd (cond ((null *numeric-arg-p*) (move-among-msgs :first-undeleted))
                ((= *numeric-arg* *large-argument*) (move-among-msgs :last))
                (t (select-msg (numbered-msg *numeric-arg*)))))
    (:middle (type-summary-lines (mapcar #'car (or *msg-point-pdl* (barf "You have not jumped anywhere yet.")))))
    (otherwise
     (when (or (null *last-jump*) (eq *zmail-command-button* :right))
       (setq *last-jump* (multiple-value-list (choose-predicate :rest-of-selected-buffer))))
     (select-msg-anywhere (or (find-if (predicate-function (first *last-jump*)) (universe-msgs (second *last-jump*)))
                              (barf "No further message fits."))))))

(define-zmail-command com-zmail-move-to-previous-point "Go back to the message last jumped from.
With an argument, cycle through that many places; with a negative one, the other way." (:msg (:keys #\c-m-space))
  (let* ((places (cons (cons *msg* *zmail-buffer*) (or *msg-point-pdl* (barf "You have not jumped anywhere yet."))))
         (count (min (length places) (if (> (abs *numeric-arg*) 1) (abs *numeric-arg*) 2)))
         (ring (firstn count places))
         (turned (append (if (minusp *numeric-arg*)
                             (append (last ring) (butlast ring))
                           (append (cdr ring) (list (car ring))))
                         (nthcdr count places))))
    (setq *msg-point-pdl* (cdr turned))
    (select-msg-anywhere (caar turned) (cdar turned) nil)))

(defvar *last-msg-search* nil "The string that Find String last looked for.")

(defun read-msg-search-string ()
  (let ((string (read-string "Find string:" :default *last-msg-search*)))
    (setq *last-msg-search* (if (plusp (string-length string)) string (barf "There is nothing to look for.")))))

(define-zmail-command com-zmail-find-string "Look for a string in the rest of this message, and then in later ones."
                      (:msg (:keys #\c-f))
  (let ((string (read-msg-search-string)))
    (unless (search-text (point) string)
      (select-msg (or (neighbor-msg *msg* 1 #'(lambda (msg) (%stored-contains-p (msg-stored msg) string)))
                      (barf "No later message has ~S in it." string)))
      (send *editor* :show-msg))
    (move-bp (point) (or (search-text (point) string) (point)))))

;;; Buffers

(defun buffer-menu-items (&optional (buffers *zmail-buffer-list*))
  "Menu items for BUFFERS, and for the primary mail file even if it has not been read."
  (append (loop for buffer in buffers collect (list (send buffer :name) :value buffer))
          (and (not (loaded-mail-buffer (primary-mail-pathname)))
               `((,(namestring (primary-mail-pathname)) :value ,(primary-mail-pathname))))))

(defun chosen-buffer (choice)
  (if (pathnamep choice) (find-mail-buffer choice t) choice))

(defun find-or-create-mail-file (pathname)
  "The buffer for PATHNAME. If there is no such file, the user first chooses its options."
  (if (or (loaded-mail-buffer pathname) (probef pathname))
      (find-mail-buffer pathname)
    (let ((buffer (find-mail-buffer pathname t)))
      (unless (choose-file-options buffer)
        (kill-zmail-buffer buffer)
        (barf))
      (send buffer :note-change)
      buffer)))

(define-zmail-command com-zmail-select-file "Show another buffer or mail file." ()
  (let ((choice (selectq *zmail-command-button*
                  (:middle :subset)
                  (:left (or (find-if #'(lambda (buffer) (neq buffer *zmail-buffer*)) *zmail-buffer-list*)
                             (barf "There is no other buffer. The right button can find a file.")))
                  (otherwise
                   (zmail-menu-choose `(,@(buffer-menu-items)
                                        ,(menu-action "Find File" :find-file "Read a mail file, or make one.")
                                        ,(menu-action "Mark Summary" :mark "Gather the messages you click on.")
                                        ,(menu-action "Subset" :subset "Gather the messages that fit a predicate.")
                                        ,(menu-action "Abort" :abort "Stay in this buffer.")))))))
    (select-zmail-buffer (selectq choice
                           (:find-file (find-or-create-mail-file (read-mail-pathname "Mail file")))
                           (:mark (mark-summary))
                           (:subset (multiple-value-call #'make-subset-buffer (choose-predicate :selected-buffer)))
                           (otherwise (chosen-buffer choice))))))

(define-zmail-command com-zmail-find-file "Show a mail file whose name you type." ((:keys #/I))
  (select-zmail-buffer (find-or-create-mail-file (read-mail-pathname "Mail file"))))

(defun mark-summary ()
  "A temporary buffer of the messages that the user clicks on."
  (require-msg)
  (let ((name (typein-line-readline "Name of the new buffer:")))
    (typein-line "Click on summary lines to mark or unmark them, then type End.")
    (unwind-protect
        (loop as msg = (read-summary-click)
              while msg
              do (setq *marked-msgs* (if (memq msg *marked-msgs*) (remq msg *marked-msgs*) (cons msg *marked-msgs*)))
              finally (return (make-temp-zmail-buffer (if (equal name "") "Temp" name)
                                                      (subset #'(lambda (msg) (memq msg *marked-msgs*))
                                                              (send *zmail-buffer* :msg-list)))))
      (typein-line "")
      (setq *marked-msgs* ()))))

(define-zmail-command com-zmail-list-buffers "List ZMail's buffers. Click on one to show it." (:buffer)
  (let ((stream (zmail-typeout)))
    (dolist (buffer *zmail-buffer-list*)
      (format stream "~&~:[ ~;*~] " (send buffer :send-if-handles :modified-p))
      (print-item 'zmail-buffer buffer "~A" buffer)
      (format stream "~50T~6D message~:P~%" (send buffer :count)))))

(define-zmail-command com-zmail-survey "List the messages that fit a predicate. Click on one to show it." (:buffer)
  (multiple-value-bind (predicate universe) (choose-predicate :selected-buffer)
    (type-summary-lines (or (msgs-fitting predicate universe) (barf "No message fits.")))))
