;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Commands for other messages than the selected one: Map Over, the summary's mouse commands, and Other.

(defun run-on-msgs (command msgs &optional (button *zmail-command-button*))
  (let ((*command-msgs* msgs)
        (*zmail-command-button* button))
    (funcall command)))

(defvar *last-map-mode* nil "What Map Over last did.")

(define-zmail-command com-zmail-map-over "Do something to every message in this buffer." (:msg)
  (let ((msgs (send *zmail-buffer* :msg-list))
        (mode (if (and (null *last-map-mode*) (neq *zmail-command-button* :middle))
                  (choose-alternative *map-modes*)
                (mode-for-button *last-map-mode* *map-middle-mode* *map-modes*))))
    (selectq (setq *last-map-mode* mode)
      (:delete (mapc #'delete-msg msgs))
      (:undelete (run-on-msgs 'com-zmail-undelete msgs))
      (:type (dolist (msg msgs) (format (zmail-typeout) "~&~A~&~%" (msg-text msg))))
      (:find-string
       (type-summary-lines (or (msgs-fitting `(msg-contains-p msg ,(read-msg-search-string)) :selected-buffer)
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
              (and subject `((,(format nil "Subject: ~A" subject) :value (msg-field-contains-p msg :subject ,subject))))
              (loop for keyword in (msg-keywords msg)
                    collect `(,(format nil "Keyword: ~A" keyword) :value (msg-has-keyword-p msg ,keyword)))
              (list (menu-action "Abort" :abort "Make no buffer."))))))

(defun act-on-summary-line (msg mode button)
  (selectq mode
    (:delete//undelete (act-on-summary-line msg (if (undeleted-msg-p msg) :delete :undelete) button))
    (:delete//remove (act-on-summary-line msg (if (typep *zmail-buffer* 'temp-zmail-buffer) :remove :delete) button))
    (:delete (delete-msg msg))
    (:undelete (msg-put msg 'deleted nil))
    (:remove (remove-msg msg))
    (:keywords (run-on-msgs 'com-zmail-keywords (list msg) button))
    (:reply (run-on-msgs 'com-zmail-reply (list msg) button))
    (:move (run-on-msgs 'com-zmail-move-to-file (list msg) button))
    (:append (concatenate-msgs (if (eq button :right) (choose-msg-from-summary "to add it to") *msg*) (list msg)))
    (:filter (select-zmail-buffer (make-subset-buffer (choose-likeness msg) :selected-buffer)))))

(defun summary-line-clicked (msg button)
  (selectq button
    (:left (select-msg-anywhere msg))
    (:middle (act-on-summary-line msg *summary-mouse-middle-mode* :left))
    (:right (multiple-value-call #'act-on-summary-line msg
              (choose-alternative `(:keywords :delete :undelete
                                    ,@(and (typep *zmail-buffer* 'temp-zmail-buffer) '(:remove))
                                    :reply :move :append :filter))))))

;;; Other

(defvar *other-commands* '(com-zmail-view-file com-zmail-list-buffers com-zmail-delete-duplicate-msgs)
  "The commands in the menu of Other.")

(defvar *last-other-command* nil "What the left button on Other repeats.")

(defmacro add-other-command (command)
  "Offer COMMAND, such as ZWEI:COM-ZMAIL-YANK-MSG, in the menu of Other."
  `(setq *other-commands* (append (remq ',command *other-commands*) (list ',command))))

(define-zmail-command com-zmail-other "Choose one of the less common commands from a menu." ()
  (unless (and *last-other-command* (eq *zmail-command-button* :left))
    (setq *last-other-command*
          (zmail-menu-choose (loop for command in *other-commands*
                                   collect (list (command-name command) :value command
                                                 :documentation (first-line (documentation command)))))))
  (let ((*zmail-command-button* :kbd))
    (funcall *last-other-command*)))

(define-zmail-command com-zmail-view-file "Show the text of any file." ()
  (viewf (read-mail-pathname "File to view") (zmail-typeout)))
