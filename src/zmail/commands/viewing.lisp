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

(defvar *edited-msg-interval* nil "The text of the message that the user is editing, if any.")

(defun edit-msg ()
  (send *editor* :show-pane 'message)
  (send *editor* :show-msg)
  (let ((msg *msg*)
        (interval (send *editor* :msg-interval)))
    (unwind-protect
        (progn (send interval :set-read-only-p nil)
               (setq *edited-msg-interval* interval)
               (recursive-edit :comtab *msg-edit-comtab*
                               :mode-line-list '("ZMAIL Editing the message.  End finishes.")))
      (when (send interval :modified-p)
        (set-msg-text msg (send interval :string)))
      (setq *edited-msg-interval* nil)
      (send interval :set-read-only-p t))))

(define-zmail-command com-zmail-edit-current-msg "Edit the text of this message, until End is typed."
                      (:msg (:keys #\c-r #\mouse-l-1))
  (edit-msg))

(defcom com-quit-zmail-edit "Go back to reading mail, keeping the changes." ((:name "Quit ZMail Edit"))
  (throw 'exit-recursive-edit t))

(set-comtab *msg-edit-comtab* '("End" com-quit-zmail-edit "Abort" com-quit-zmail-edit))

(defun concatenate-msgs (msg others)
  "Add OTHERS to the end of MSG, and delete them."
  (and (memq msg others) (barf "A message cannot be added to itself."))
  (dolist (other others)
    (append-msg-text msg other)
    (delete-msg other)))

(define-zmail-command com-zmail-yank-msg "Add the message last deleted to the end of this one.
With an argument, add the message of that number." (:msg)
  (append-msg-text *msg* (cond (*numeric-arg-p* (numbered-msg *numeric-arg*))
                               (*last-deleted-msg*)
                               (t (barf "No message has been deleted.")))))

(define-zmail-command com-zmail-concatenate "Add this message to the end of one that you click on, and delete it."
                      (:msg)
  (concatenate-msgs (choose-msg-from-summary "to add it to") (list *msg*)))

(defun bind-plain-digits (comtab)
  (loop for digit from #/0 to #/9 do (set-comtab comtab (list digit 'com-numbers))))

(bind-plain-digits *zmail-comtab*)
(bind-argument-keys *zmail-comtab*)

(set-comtab *zmail-comtab*
            '("-" com-negate-numeric-arg
              "C-U" com-universal-argument
              "X" com-extended-command
              "M-X" com-extended-command
              "Help" com-zmail-documentation
              "?" com-zmail-documentation
              "Space" com-next-screen
              "C-V" com-next-screen
              "Overstrike" com-previous-screen
              "Rubout" com-previous-screen
              "M-V" com-previous-screen
              "M-<" com-goto-beginning
              "M->" com-goto-end
              "Down" com-zmail-next
              "Up" com-zmail-previous
              "C-L" com-recenter-window
              "Clear-Screen" com-complete-redisplay
              "C-G" com-beep
              "Abort" com-abort-at-top-level))
