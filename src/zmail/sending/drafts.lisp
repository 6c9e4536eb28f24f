;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Drafts: messages being written. Each lasts for the session, whether it is sent or put aside.

(defvar *draft-list* () "Every draft, the one most recently edited first.")

(defun draft-intervals (draft)
  (remq nil (list (draft-interval draft) (draft-text-interval draft))))

(defun draft-unsaved-p (draft)
  (loop for interval in (draft-intervals draft) thereis (send interval :modified-p)))

(defun note-draft-safe (draft)
  (dolist (interval (draft-intervals draft))
    (send interval :not-modified)))

(defun draft-parts (draft)
  "The header and the text of DRAFT, as two strings."
  (with-interval ((draft-interval draft))
    (values (string-interval (first-bp) (header-end))
            (string-interval (text-start) (last-bp (text-interval))))))

(defun draft-string (draft &optional (delimiter *mail-header-delimiter*))
  (multiple-value-bind (header text) (draft-parts draft)
    (format nil "~A~&~A~%~A" header delimiter text)))

(defun attach-to-draft (interval draft)
  (send interval :putprop draft 'draft)
  (set-major-mode 'text-mode interval)
  interval)

(defun make-empty-draft (kind msgs &optional (interval (make-interval)))
  (let ((draft (make-draft interval interval kind kind msgs msgs configuration *default-mail-window-configuration*)))
    (attach-to-draft interval draft)
    (send interval :set-string (format nil "To: ~%~A~%" *mail-header-delimiter*))
    draft))

(defun fill-in-draft (draft template function)
  "Give DRAFT what FUNCTION adds, then the default fields, and then run TEMPLATE on it. Returns where typing begins."
  (with-interval ((draft-interval draft))
    (funcall function)
    (and *default-cc-list* (add-field :cc (format nil "~{~A~^, ~}" *default-cc-list*)))
    (and *default-fcc-list* (add-field :fcc (format nil "~{~A~^, ~}" *default-fcc-list*)))
    (and (eq *require-subjects* :initial-but-not-required) (default-field :subject ""))
    (run-mail-template template (draft-msgs draft))
    (note-draft-safe draft)
    (let ((to (find-field :to)))
      (if (and to (blank-string-p (field-contents to))) (field-end to) (last-bp)))))

(defun start-draft (kind msgs template function)
  "A new draft in ZMail. See FILL-IN-DRAFT."
  (let ((draft (make-empty-draft kind msgs)))
    (send (draft-interval draft) :set-name "Draft")
    (move-bp (first (send (draft-interval draft) :saved-places)) (fill-in-draft draft template function))
    (push draft *draft-list*)
    draft))

(defun send-draft (draft)
  (when (or (eq *require-subjects* t) (and (eq *require-subjects* :on-bug-reports) (eq (draft-kind draft) :bug)))
    (unless (and (find-field :subject) (not (blank-string-p (field-contents (find-field :subject)))))
      (default-field :subject (typein-line-readline "Subject, or Return for none:"))))
  (multiple-value-call #'send-message (draft-parts draft) (draft-interval draft))
  (setf (draft-sent-p draft) t)
  (note-draft-safe draft)
  (dolist (msg (draft-msgs draft))
    (msg-put msg (if (eq (draft-kind draft) :reply) 'answered 'forwarded) t)))

;;; Windows

(defun split-draft (draft)
  (unless (draft-text-interval draft)
    (let ((unsaved-p (draft-unsaved-p draft))
          (text (attach-to-draft (make-interval) draft)))
      (with-interval ((draft-interval draft))
        (insert (first-bp text) (string-interval (text-start) (last-bp)))
        (delete-interval (header-end) (last-bp)))
      (send text :set-name "Draft Text")
      (move-bp (first (send text :saved-places)) (last-bp text))
      (setf (draft-text-interval draft) text)
      (or unsaved-p (note-draft-safe draft)))))

(defun join-draft (draft)
  (when (draft-text-interval draft)
    (let ((unsaved-p (draft-unsaved-p draft))
          (end (last-bp (draft-interval draft))))
      (insert end (format nil "~:[~%~;~]~A~%~A" (beg-line-p end) *mail-header-delimiter*
                          (send (shiftf (draft-text-interval draft) nil) :string)))
      (or unsaved-p (note-draft-safe draft)))))

(defun show-draft (draft configuration)
  "Lay out the frame for DRAFT. CONFIGURATION is :SEND or :REPLY to split it, :NORMAL, or one for reading mail."
  (let* ((message (send *editor* :get-pane 'message))
         (header (send *editor* :get-pane 'draft-header))
         (text (send *editor* :get-pane 'draft-text))
         (split-p (memq configuration '(:send :reply))))
    (send message :set-interval (send *editor* :msg-interval))
    (setf (draft-configuration draft) configuration)
    (cond ((neq configuration :normal) (send *editor* :set-configuration configuration))
          (t (send *editor* :show-pane 'message)))
    (cond (split-p (let ((in-header-p (with-interval ((draft-interval draft))
                                        (and (not (draft-text-interval draft))
                                             (bp-< (first (send *interval* :saved-places)) (header-end))))))
                     (split-draft draft)
                     (send header :set-interval (draft-interval draft))
                     (send text :set-interval (draft-text-interval draft))
                     (make-window-current (if in-header-p header text))))
          (t (let ((was-in-text-p (eq *interval* (draft-text-interval draft))))
               (join-draft draft)
               (send message :set-interval (draft-interval draft))
               (make-window-current message)
               (and was-in-text-p (move-bp (point) (last-bp))))))
    (send *editor* :show-text (and (eq configuration :reply) (draft-msgs draft) (msgs-text (draft-msgs draft) "")))))

(defun msgs-text (msgs separator)
  "The text of all of MSGS, with the line SEPARATOR between them."
  (%decode-stored (mapcar #'msg-stored msgs))
  (format nil "~{~A~&~^~A~%~}" (cdr (loop for msg in msgs nconc (list separator (msg-text msg))))))

(defun edit-draft (draft)
  "Let the user work on DRAFT until it is sent or put aside. True if it was sent."
  (setq *draft-list* (cons draft (remq draft *draft-list*)))
  (let ((configuration (send *editor* :configuration))
        (message (send *editor* :get-pane 'message)))
    (unwind-protect
        (progn (show-draft draft (draft-configuration draft))
               (recursive-edit :comtab *draft-comtab*
                               :mode-line-list '("ZMAIL Writing a message.  End sends it, and Abort puts it aside.")))
      (send message :set-interval (send *editor* :msg-interval))
      (or (eq configuration (send *editor* :configuration)) (send *editor* :set-configuration configuration))
      (make-window-current message)
      (send *editor* :show-text nil))))

(defun draft-in-window ()
  "The draft being edited, even from the window of the message that it answers."
  (or (current-draft) (car *draft-list*)))

(defcom com-send-message "Sends the draft, and goes back to reading mail." ()
  (with-interval ((draft-interval (draft-in-window)))
    (send-draft (draft-in-window)))
  (throw 'exit-recursive-edit t))

(defcom com-abort-send "Puts the draft aside. The command Continue comes back to it." ()
  (typein-line "The draft is kept. Type C to go on with it.")
  (throw 'exit-recursive-edit nil))

(defun show-draft-in-one-window (draft)
  (show-draft draft (if (memq *default-mail-window-configuration* '(:normal :send))
                        :both
                      *default-mail-window-configuration*)))

(defcom com-reply-one-window "Shows the header and the text of the draft together." ()
  (show-draft-in-one-window (draft-in-window))
  dis-text)

(defcom com-reply-two-windows "Shows the header and the text of the draft in a window each." ()
  (show-draft (draft-in-window) :send)
  dis-text)

(defcom com-reply-three-windows "Shows the header, the text, and the message being replied to." ()
  (show-draft (draft-in-window) :reply)
  dis-text)

(set-comtab *draft-comtab*
            '("End" com-send-message
              "Abort" com-abort-send
              "C-X 1" com-reply-one-window
              "C-X 2" com-reply-two-windows
              "C-X 3" com-reply-three-windows
              "C-X O" com-other-window))
