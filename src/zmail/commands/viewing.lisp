;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading through the selected message, and changing its text.

(define-zmail-command com-zmail-start-of-msg "Go back to the top of this message." (:msg (:keys #/.))
  (move-bp (point) (first-bp)))

(define-zmail-command com-zmail-scroll-summary-window "Show the next windowful of the summary.
With an argument, scroll it that many lines." (:buffer (:keys #\c-m-v))
  (let ((summary (send *editor* :get-pane 'summary)))
    (send summary :update)
    (send summary :scroll-to
          (* *numeric-arg* (if (memq *numeric-arg-p* '(nil :sign)) (1- (tv:sheet-number-of-inside-lines summary)) 1))
          :relative)))

(define-zmail-command com-zmail-occur "List the lines of this message that have a string in them." (:msg)
  (let ((string (read-msg-search-string)))
    (format (zmail-typeout) "~&~{~A~%~}"
            (or (subset #'(lambda (line) (string-search string line)) (split-string (msg-text *msg*) '(#\return)))
                (barf "No line has ~S in it." string)))))

(defun view-text (text title)
  "Show TEXT in place of the message. The keys that scroll still do, and any other command puts the message back."
  (let ((*mode-line-list* `("ZMAIL " ,(format nil "~A " title) (:call window-scrolling-note))))
    (unwind-protect
        (keeping-configuration
          (send *editor* :use-configuration :message-only (send *editor* :get-pane 'message))
          (send *editor* :show-text text)
          (typein-line "Space and Rubout scroll.  End goes back to the message.")
          (loop as input = (read-mode-input)
                as command = (and (fixp input) (key-command input))
                until (or (eql input #\end) (and (eql input #\space) (not (nth-value 2 (window-extent *window*)))))
                while (or (memq command '(com-next-screen com-previous-screen com-goto-beginning com-goto-end))
                          (progn (unread-input input) nil))
                do (condition-case () (funcall command) (barf (beep)))))
      (typein-line "")
      (send *editor* :show-text nil))))

(define-zmail-command com-zmail-view-source "Show this message as its file has it, with no MIME decoded."
                      (:msg (:keys #/V))
  (view-text (msg-source *msg*) "The source of the message"))

(defvar *edited-msg-interval* nil "The text of the message that the user is editing, if any.")

(defun edit-msg ()
  (send *editor* :show-pane 'message)
  (send *editor* :show-msg)
  (let ((msg *msg*)
        (interval (send *editor* :msg-interval)))
    (unwind-protect
        ;; Editing what a MIME message shows would throw away the rest of it.
        (progn (or (equal (msg-source msg) (msg-text msg)) (send interval :set-string (msg-source msg)))
               (send interval :set-read-only-p nil)
               (setq *edited-msg-interval* interval)
               (recursive-edit :comtab *msg-edit-comtab*
                               :mode-line-list '("ZMAIL Editing the message.  End finishes.")))
      (when (send interval :modified-p)
        (set-msg-text msg (send interval :string)))
      (setq *edited-msg-interval* nil)
      (send interval :set-read-only-p t)
      (or (equal (msg-source msg) (msg-text msg)) (send *editor* :forget-shown)))))

(define-zmail-command com-zmail-edit-current-msg "Edit the text of this message, until End is typed."
                      (:msg (:keys #\c-r #\mouse-l-1))
  (edit-msg))

(defcom com-quit-zmail-edit "Go back to reading mail, keeping the changes." ((:name "Quit ZMail Edit"))
  (throw 'exit-recursive-edit t))

(set-comtab *msg-edit-comtab* '("End" com-quit-zmail-edit "Abort" com-quit-zmail-edit))

(defun concatenate-msgs (msg others)
  "Add OTHERS to the end of MSG, and delete them."
  (and (memq msg others) (barf "A message cannot be added to itself."))
  (and others (append-msg-text msg others))
  (dolist (other others)
    (note-departure other (msg-owner msg))
    (delete-msg other)))

(define-zmail-command com-zmail-yank-msg "Add the message last deleted to the end of this one.
With an argument, add the message of that number." (:msg)
  (append-msg-text *msg* (cond (*numeric-arg-p* (numbered-msg *numeric-arg*))
                               (*last-deleted-msg*)
                               (t (barf "No message has been deleted.")))))

(define-zmail-command com-zmail-concatenate "Add this message to the end of one that you click on, and delete it."
                      (:msg)
  (concatenate-msgs (choose-msg-from-summary "to add it to") (list *msg*)))
