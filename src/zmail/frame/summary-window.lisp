;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The window that has a line for each message of the selected buffer, or of a survey.

(defflavor zmail-summary-window
        ((source nil)                           ;The buffer or the listing that is shown.
         (listing nil)                          ;An array of messages to show for now in place of the buffer.
         (template nil) (shown-msg nil) (shown-lines ()))
        (tv:mouse-sensitive-text-scroll-window tv:flashy-scrolling-mixin tv:basic-scroll-bar tv:borders-mixin
         tv:top-box-label-mixin tv:margin-scroll-mixin tv:margin-region-mixin tv:window)
  (:default-init-plist :label "" :flashy-scrolling-region '((20 0.4 0.6) (20 0.4 0.6))
                       :margin-scroll-regions '((:top "" "More Above") (:bottom "" "More Below")))
  (:documentation "Lists the messages of the selected buffer. A click on one gives a :SUMMARY-LINE blip."))

(defmethod (zmail-summary-window :print-item) (msg ignore index)
  (let ((line (summary-line msg (if listing (1- (msg-number msg)) index) template))
        (room (1- (values (send self :size-in-characters)))))
    (send self :item1 msg :summary-line
          #'(lambda (ignore window) (send window :string-out line 0 (max 0 (min room (string-length line))))))))

(defmethod (zmail-summary-window :show-listing) (msgs)
  "Shows the list MSGS in place of the selected buffer, until this is sent again with :NONE."
  (setq listing (and (neq msgs :none) (make-array (length msgs) :fill-pointer t :initial-contents msgs))))

(defmethod (zmail-summary-window :more-below-p) ()
  (< (+ tv:top-item (tv:sheet-number-of-inside-lines self)) (fill-pointer tv:items)))

(defmethod (zmail-summary-window :who-line-documentation-string) ()
  (format nil "L: Show this message.  M: ~A.  R: Menu of things to do with it."
          (alternative-name *summary-mouse-middle-mode*)))

(defmethod (zmail-summary-window :line-states) ()
  "For each line, everything that decides how it looks."
  (loop for index from tv:top-item
        repeat (tv:sheet-number-of-inside-lines self)
        as msg = (and (< index (fill-pointer tv:items)) (aref tv:items index))
        collect (and msg (list index msg (msg-stored msg) (msg-keywords msg) (msg-status-character msg)
                               (msg-marker msg) template))))

(defmethod (zmail-summary-window :after :scroll-redisplay) (&rest ignore)
  (setq shown-lines (send self :line-states)))

(defmethod (zmail-summary-window :update) ()
  "Follows the selected buffer and message, drawing only the lines that have changed."
  (let ((new-template (and *zmail-buffer* (summary-template *zmail-buffer*)))
        (msgs (cond (listing) (*zmail-buffer* (send *zmail-buffer* :msgs)) (t (make-array 0 :fill-pointer 0)))))
    (unless (equal template new-template)
      (send self :set-label (string-append "   No. " (summary-columns nil (setq template new-template)))))
    (unless (eq (shiftf source (or listing *zmail-buffer*)) source)
      (setq tv:top-item 0))
    (let ((moved-p (or (neq (shiftf tv:items msgs) msgs) (neq shown-msg *msg*))))
      (setq shown-msg *msg*
            tv:top-item (send self :top-for (and moved-p *msg* (not listing) (send source :position *msg*))))))
  (loop with old-lines = (shiftf shown-lines (send self :line-states))
        for state in shown-lines
        for line from 0
        as old-state = (pop old-lines)
        unless (and (eq (null state) (null old-state)) (loop for a in state for b in old-state always (eql a b)))
          do (send self :redisplay line (1+ line)))
  (send self :new-scroll-position))

;; The selected message is brought in with some of its neighbours, so that the next few moves need no scrolling.
(defmethod (zmail-summary-window :top-for) (index)
  (let* ((lines (tv:sheet-number-of-inside-lines self))
         (slack (max 0 (min (1- lines) (values (floor (* lines *summary-scroll-fraction*))))))
         (last-top (max 0 (- (fill-pointer tv:items) lines))))
    (cond ((null index) (if (< tv:top-item (fill-pointer tv:items)) tv:top-item last-top))
          ((< index tv:top-item) (max 0 (- index slack)))
          ((≥ index (+ tv:top-item lines)) (min last-top (- (+ index slack 1) lines)))
          (t tv:top-item))))

(defun survey-msgs (msgs)
  "List MSGS in the summary window until the next command, which may be a click on one of them."
  (let ((summary (send *editor* :get-pane 'summary)))
    (unwind-protect
        (keeping-configuration
          (send *editor* :show-pane 'summary)
          (send summary :show-listing msgs)
          (typein-line "~D message~:P listed.  Click on one to show it, or type Space." (length msgs))
          (loop as input = (read-mode-input)
                while (or (eql input #\c-m-v) (and (eql input #\space) (send summary :more-below-p)))
                do (com-zmail-scroll-summary-window)
                finally (or (eql input #\space) (unread-input input))))
      (typein-line "")
      (send summary :show-listing :none))))

(defun type-summary-lines (msgs)
  "List MSGS in the typeout window, where a click on one selects it."
  (let ((template (summary-template *zmail-buffer*))
        (*standard-output* (zmail-typeout)))
    (dolist (msg msgs)
      (print-item-line 'zmail-msg msg "~A"
                       (string-right-trim " " (column-text (summary-line msg (1- (msg-number msg)) template) 100))))))
