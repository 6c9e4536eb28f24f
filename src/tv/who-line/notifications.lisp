;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Notifications: news from programs other than the one that has the keyboard.

;;; Each notification is a list (universal-time string window-of-interest). These lists have the newest first.
(defvar notification-history nil "Every notification so far.")
(defvar pending-notifications nil
  "The notifications that the selected window could not show. The who line counts them.")
(defvar deferred-notifications nil "The notifications that the user has put off with Terminal 2 N.")

(defun notify (window-of-interest format-string &rest arguments)
  "Tells the user something, in whatever way the selected window prefers. Terminal 0 S selects WINDOW-OF-INTEREST."
  (apply #'careful-notify window-of-interest nil format-string arguments))

(defun careful-notify (window-of-interest careful-p format-string &rest arguments)
  "Like NOTIFY, but if CAREFUL-P and the selected window is locked, does nothing and returns NIL."
  (let ((notification (list (get-universal-time) (apply #'format nil format-string arguments) window-of-interest))
        (window selected-window))
    (unless (and careful-p window (not (sheet-can-get-lock window)))
      (without-interrupts
        (push notification notification-history))
      (when window-of-interest
        (note-interesting-window window-of-interest))
      (if window
          (lexpr-send window :print-notification notification)
          (delay-notification notification))
      t)))

(defun delay-notification (notification)
  "Keeps NOTIFICATION until a window can show it."
  (without-interrupts
    (push notification pending-notifications))
  (beep 'notify default-screen))

(defun defer-notifications ()
  "Stops the who line from announcing the notifications that are waiting."
  (without-interrupts
    (setq deferred-notifications (append (shiftf pending-notifications nil) deferred-notifications))))

(defun take-waiting-notifications ()
  "The notifications that have not been shown, the oldest first. They are then no longer waiting."
  (without-interrupts
    (defer-notifications)
    (reverse (shiftf deferred-notifications nil))))

(defun print-notification-text (stream time string)
  "Prints a notification on a line of its own."
  (multiple-value-bind (ignore minutes hours) (decode-universal-time time)
    (format stream "~&[~2,'0D:~2,'0D ~A]~%" hours minutes string)))

(defun print-notifications (&optional (stream standard-output))
  "Prints every notification so far, the newest first."
  (if notification-history
      (loop for (time string) in notification-history
            do (print-notification-text stream time string))
      (format stream "~&There have been no notifications.~%")))

(defflavor delay-notification-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Leaves notifications waiting while this window is selected."))

(defmethod (delay-notification-mixin :print-notification) (time string window-of-interest)
  (delay-notification (list time string window-of-interest)))

(defflavor notification-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Prints notifications on the window itself while it is selected."))

(defmethod (notification-mixin :can-print-notification-p) ()
  (and (sheet-can-draw-p self) (>= (sheet-number-of-inside-lines self) 3)))

(defmethod (notification-mixin :print-notification) (time string window-of-interest)
  (if (send self :can-print-notification-p)
      (send self :print-notification-on-self time string window-of-interest)
      (delay-notification (list time string window-of-interest))))

(defmethod (notification-mixin :print-notification-on-self) (time string ignore)
  (let ((more-processing-global-enable nil))
    (lock-sheet (self)
      (send-if-handles self :hide-input)
      (print-notification-text self time string)
      (send-if-handles self :refresh-rubout-handler))))

(defmethod (notification-mixin :print-waiting-notifications) ()
  (when (and (or pending-notifications deferred-notifications)
             (eq self selected-window)
             (send self :can-print-notification-p))
    (dolist (notification (take-waiting-notifications))
      (lexpr-send self :print-notification-on-self notification))))

(defmethod (notification-mixin :after :select) (&rest ignore)
  (send self :print-waiting-notifications))

;;; What a window does when it needs the user. The combination is :OR, so a mixin can take over any event.

(defmethod (sheet :notice) (event &rest ignore)
  (selectq event
    (:input-wait (sheet-reset-more self)
                 (let ((blinker (sheet-following-blinker self)))
                   (when (and blinker (not (blinker-phase blinker)))
                     (restart-blinker blinker))))
    ((:input :output :error)
     (unless (sheet-visible-p self)
       (sheet-release-locks)
       (send self :activate)
       (notify self "Process ~A ~A. Type Terminal 0 S to see it." (send current-process :name)
               (selectq event (:input "wants typein") (:output "wants to type out") (:error "got an error")))
       (when (eq event :error)
         (send self :await-exposure)))))
  t)
